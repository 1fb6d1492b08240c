"""How the algorithms' work and time grow with the size of a graph, and with its density."""

from collections.abc import Callable, Iterable, Sequence
from itertools import cycle

from flowcore.errors import listed
from visualizer.charts.axes import Axes, Pen, Scale, from_zero, legend, logarithmic, ticks
from visualizer.charts.scene import figure_scene
from visualizer.drawing.sketch import Area, Sketch
from visualizer.experiments import growth
from visualizer.experiments.growth import Measure
from visualizer.methods import ALGORITHM_TITLES, METHODS
from visualizer.scene.document import Scene
from visualizer.scene.schema import Step, Words

_COLOURS = dict(zip(ALGORITHM_TITLES, cycle(("orange", "blue", "purple", "green", "gold")), strict=False))
_FRAME = Area(84, 40, 850, 394)
_CLOCK_TICK = 1e-5
"""In seconds. A run may seem to take no time, which a logarithmic axis cannot show."""


def growth_scene(by_size: Sequence[Measure], by_k: Sequence[Measure]) -> Scene:
    """The first of `by_k` is the run at the paper's k."""
    largest = [run for run in by_size if run.edges == by_size[-1].edges]
    least, paper = min(largest, key=lambda run: run.work), by_k[0]
    work = (
        f"At {least.edges:,} edges, {_title(least.algorithm)} does the least work. "
        "Each dotted line is that algorithm's bound, drawn from its first point."
    )
    clock = f"A splay rotation costs more than a step of a walk. {_clock_verdict(least, largest)}"
    k = (
        f"This graph has n = {paper.nodes:,} and m = {paper.edges:,}. The orange dot is at k = {paper.k}, "
        "which is the paper's choice: n²/m, rounded up. It is best in the worst case."
    )
    work_plot = _plot("Counted work", by_size, lambda run: run.work, with_bounds=True)
    pictures = [
        (Step("work", "How the four algorithms grow", work), work_plot),
        (Step("time", "On the clock", clock), _plot_seconds(by_size)),
        (Step("k", "The work of clusters against k", k), _plot_by_k(*by_k)),
    ]
    return figure_scene("Growth", pictures)


def density_scene(sweep: Sequence[Measure]) -> Scene:
    work = f"The graph is from the Deep family: a ring with tiny random chords. {_worst_ratios(sweep)}"
    work_plot = _plot("Counted work for each edge", sweep, lambda run: run.work / run.edges)
    pictures = [
        (Step("work", f"More and more edges on {sweep[0].nodes:,} nodes", work), work_plot),
        (Step("time", "On the clock", _fastest_at_each_size(sweep)), _plot_seconds(sweep)),
    ]
    return figure_scene("Sparse to dense", pictures)


def _title(algorithm: str) -> str:
    return f"“{ALGORITHM_TITLES[algorithm]}”"


def _clock_verdict(least_work: Measure, runs: Sequence[Measure]) -> str:
    fastest, slowest = (pick(runs, key=lambda run: run.seconds) for pick in (min, max))
    agreement = (
        "also does the least work" if fastest.work == least_work.work else "does not do the least work"
    )
    return (
        f"At {fastest.edges:,} edges, {_title(fastest.algorithm)} is the fastest: "
        f"{slowest.seconds / max(_CLOCK_TICK, fastest.seconds):.1f} times as fast as "
        f"{_title(slowest.algorithm)}. It {agreement}. The bounds are worst cases."
    )


def _worst_ratios(sweep: Sequence[Measure]) -> str:
    """The sweep's last algorithm is the one whose bound matches both of the others'."""
    *rivals, matching = _by_algorithm(sweep)
    ratio, edges = growth.worst_ratio(sweep, matching)
    others = listed(
        f"{growth.worst_ratio(sweep, rival)[0]:.1f} times for {_title(rival)}" for rival in rivals
    )
    return (
        f"At these sizes, {_title(matching)} does at worst {ratio:.1f} times the work of the better of "
        f"the other two, at {edges:,} edges. The worst is {others}."
    )


def _fastest_at_each_size(sweep: Sequence[Measure]) -> str:
    def at(sizes: Iterable[int]) -> str:
        return f"at {listed(f'{edges:,}' for edges in sizes)} edges"

    wins = _by_algorithm(growth.fastest_runs(sweep))
    winners = "; ".join(f"{_title(name)} {at(run.edges for run in runs)}" for name, runs in wins.items())
    if sizes := growth.disagreements(sweep):
        return f"The fastest in seconds: {winners}. The least work is not the least time {at(sizes)}."
    return f"The fastest in seconds: {winners}. At each size, the fastest also does the least work."


def _by_algorithm(runs: Sequence[Measure]) -> dict[str, list[Measure]]:
    names = dict.fromkeys(run.algorithm for run in runs)
    return {name: [run for run in runs if run.algorithm == name] for name in names}


def _plot_seconds(runs: Sequence[Measure]) -> Sketch:
    return _plot("Seconds on this machine, in one run", runs, lambda run: max(_CLOCK_TICK, run.seconds))


def _plot(
    heading: str, runs: Sequence[Measure], quantity: Callable[[Measure], float], with_bounds: bool = False
) -> Sketch:
    sketch, series, sizes = Sketch(), _by_algorithm(runs), sorted({run.edges for run in runs})
    bounds = {name: _scaled_bound(own) for name, own in series.items() if with_bounds}
    values = [*map(quantity, runs), *(work for bound in bounds.values() for _, work in bound)]
    x = Scale(sizes[0] / 1.1, sizes[-1] * 1.1, ticks(sizes), "edges, m", is_log=True)
    # The top is raised, to leave room for the legend.
    axes = Axes(sketch, _FRAME, x, logarithmic([*values, max(values) * (1 if with_bounds else 3)]))
    for name, bound in bounds.items():
        axes.curve(f"{name} bound", bound, Pen(_COLOURS[name], 1.5, (2, 5)))
    for name, own in series.items():
        axes.curve(name, [(run.edges, quantity(run)) for run in own], Pen(_COLOURS[name]), dots=True)
    pens = {f"{METHODS[name].title}, {METHODS[name].bound}": Pen(_COLOURS[name]) for name in series}
    legend(sketch, _FRAME.left + 16, _FRAME.top + 4, pens)
    sketch.heading(heading)
    return sketch


def _scaled_bound(runs: Sequence[Measure]) -> list[tuple[int, float]]:
    """One algorithm's bound at each number of edges, scaled to pass through its first run."""
    first, bound = runs[0], METHODS[runs[0].algorithm].growth
    assert bound is not None
    scale = first.work / bound(first.nodes, first.edges)
    return [(run.edges, scale * bound(run.nodes, run.edges)) for run in runs]


def _plot_by_k(paper: Measure, *others: Measure) -> Sketch:
    sketch, works, k = Sketch(), {run.k or 1: run.work for run in others}, paper.k or 1
    x = Scale(0.8, max(k, *works) * 1.1, ticks(works), "k", is_log=True)
    axes = Axes(sketch, _FRAME, x, from_zero(max(paper.work, *works.values())))
    axes.curve("work", works.items(), Pen("green"), dots=True)
    axes.dot("paper", k, paper.work, "orange", 16)
    sketch.put_beside("paper label", Words(f"k = {k}", "orange", 16, True), "paper", [(0, 1), (0, -1)])
    sketch.heading("Counted work")
    return sketch
