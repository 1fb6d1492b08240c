"""One edge's load under routing: in many runs, exactly, and by the Chernoff bound."""

from fractions import Fraction
from math import ceil

from flowcore.analysis.congestion import chernoff, distribution
from flowcore.errors import listed
from visualizer.charts.axes import Axes, Pen, Scale, legend
from visualizer.charts.scene import figure_scene
from visualizer.drawing.sketch import Area, Sketch
from visualizer.experiments.routing import Loads
from visualizer.scene.document import Scene
from visualizer.scene.schema import Step, Words
from visualizer.scene.words import edge_names, number

_MOST_LOADS = 7
_FRAME = Area(30, 96, 860, 390)
Series = tuple[str, str, list[float]]
"""A name, a colour, and a probability for each load."""


def loads_scene(found: Loads) -> Scene:
    edge, mean, runs = edge_names([found.channel])[0], sum(found.coins, Fraction(0)), sum(found.seen.values())
    exact = distribution(found.coins)
    first = max(0, min(round(mean) - _MOST_LOADS // 2, len(exact) - _MOST_LOADS))
    loads = range(first, min(len(exact), first + _MOST_LOADS))
    seen: Series = f"in {runs:,} runs", "blue", [found.seen[load] / runs for load in loads]
    exactly: Series = "in theory", "green", [float(exact[load]) for load in loads]
    tails: list[Series] = [
        (
            seen[0],
            "blue",
            [sum(n for each, n in found.seen.items() if each >= load) / runs for load in loads],
        ),
        ("in theory", "green", [float(sum(exact[load:])) for load in loads]),
        ("the Chernoff bound", "orange", [chernoff(mean, load) for load in loads]),
    ]
    high = max(loads[-1], ceil(mean))
    average = sum(load * count for load, count in found.seen.items()) / runs
    texts = (
        f"We routed everything {runs:,} times, and counted the paths on {edge}. The mean was {average:.2f}, "
        f"and the expected load is {number(mean)}. Giving each commodity its heaviest path puts "
        f"{found.by_heaviest_paths} there every time.",
        "Each commodity is rounded by itself, so the load is a sum of independent coins. Their "
        "probabilities are the commodities' shares of this edge: "
        f"{listed(map(number, found.coins), 5) or 'none has any'}. That gives the exact distribution.",
        "For independent coins with mean μ, a load of (1 + δ)μ or more has probability at most "
        f"exp(μδ − μ(1 + δ) ln(1 + δ)). For {high} or more, that is {_per_cent(chernoff(mean, high))}, "
        f"and the truth is {_per_cent(float(sum(exact[high:])))}. Summed over the edges, such bounds "
        "limit the congestion.",
    )
    title = f"The probability of each load on {edge}"
    return figure_scene(
        "An edge's load",
        [
            (Step("runs", "Many runs", texts[0]), _bars(title, loads, [seen], "")),
            (Step("exact", "The exact distribution", texts[1]), _bars(title, loads, [seen, exactly], "")),
            (
                Step("chernoff", "The Chernoff bound", texts[2]),
                _bars(f"The probability of each load or more on {edge}", loads, tails, "≥ "),
            ),
        ],
    )


def _per_cent(probability: float) -> str:
    return "<0.1%" if 0 < probability < 0.001 else f"{probability:.{0 if probability > 0.0995 else 1}%}"


def _bars(title: str, loads: range, series: list[Series], prefix: str) -> Sketch:
    sketch, most = Sketch(), max(max(values) for _, _, values in series) or 1
    sketch.heading(title)
    x = Scale(loads[0] - 0.5, loads[-1] + 0.5, {load: f"{prefix}{load}" for load in loads}, "load")
    axes = Axes(sketch, _FRAME, x, Scale(0, most, {}))
    width = min(0.07 * len(loads), 0.92 / len(series))
    size = 15 if len(loads) * len(series) <= 15 else 12
    for place, (_, colour, values) in enumerate(series):
        offset = width * (place - (len(series) - 1) / 2)
        for load, value in zip(loads, values, strict=True):
            label = Words(_per_cent(value), colour, size, True)
            axes.bar(f"{colour} {load}", load + offset, 0.92 * width, value, colour, label)
    legend(sketch, _FRAME.right - 170, 12, {label: Pen(colour, 8) for label, colour, _ in series})
    return sketch
