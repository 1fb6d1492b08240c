"""The Compare page's growth plots."""

from collections.abc import Sequence
from itertools import chain, cycle
from threading import Lock

import streamlit as st

from visualizer.experiments import growth
from visualizer.experiments.growth import Measure
from visualizer.pages import charts, texts
from visualizer.pages.controls import ALGORITHM_TITLES
from visualizer.scene.narration import NARRATORS

_COLOURS = ("orange", "blue", "purple", "green", "gold")
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x")
_LOOKS = dict(zip(ALGORITHM_TITLES, cycle(zip(_COLOURS, _SYMBOLS, strict=True)), strict=False))
_HEIGHT = 430

_measured: dict[str, list[Measure]] = {}
"""By family. They hold nothing of any visitor's, so all share them."""
_measuring = Lock()


def show(family: str) -> None:
    count = len(growth.SIZES[family]) * len(_LOOKS)
    measures = _measures(family, count + len(growth.values_of_k(family)))
    sized, by_k = measures[:count], measures[count:]
    texts.say(_verdict(sized[-len(_LOOKS) :]), heading="How the four algorithms grow")
    edges = {"type": "log", "title": {"text": "edges, m"}, "tickvals": sorted({each.edges for each in sized})}
    work, time, k = st.columns(3)
    with work:
        texts.say("Counted work. Each dotted line is that algorithm's bound, drawn from its first point.")
        legend = {
            "showlegend": True,
            "legend": {"x": 0.01, "y": 1, "bgcolor": "rgba(0,0,0,0)", "font": {"size": 13}},
        }
        traces = [*_bounds(sized), *_lines(sized, "work")]
        charts.chart(traces, _HEIGHT, "work", edges, {"type": "log", "dtick": 1}, **legend)
    with time:
        texts.say("Seconds on this machine, in one run. A splay rotation costs more than a step of a walk.")
        charts.chart(_lines(sized, "seconds"), _HEIGHT, "time", edges, {"type": "log", "dtick": 1})
    with k:
        paper, *others = by_k
        texts.say(
            f"The work of clusters against k, at n = {paper.nodes:,} and m = {paper.edges:,}. "
            "The star, k = n²/m, is best in the worst case."
        )
        colours = charts.colours()
        line = {
            "x": [each.k for each in others],
            "y": [each.work for each in others],
            "line": {"color": colours["green"]},
        }
        star = {
            "x": [paper.k],
            "y": [paper.work],
            "marker": {"symbol": "star", "size": 18, "color": colours["orange"]},
        }
        axis = {"type": "log", "title": {"text": "k"}, "tickvals": line["x"]}
        charts.chart(
            [line | {"name": "work"}, star | {"name": "n²/m"}], _HEIGHT, "k", axis, {"rangemode": "tozero"}
        )


def _measures(family: str, total: int) -> list[Measure]:
    if family not in _measured:
        bar = st.progress(0.0, "Measuring…")
        with _measuring:  # Two at once would slow each other's clocks.
            measures = []
            for each in () if family in _measured else chain(growth.by_size(family), growth.by_k(family)):
                measures.append(each)
                bar.progress(len(measures) / total, f"Measuring {each.algorithm} on {each.edges:,} edges…")
            _measured.setdefault(family, measures)
        bar.empty()
    return _measured[family]


def _verdict(largest: Sequence[Measure]) -> str:
    fastest, slowest = (pick(largest, key=lambda each: each.seconds) for pick in (min, max))
    least = min(largest, key=lambda each: each.work)
    text = (
        f"At {least.edges:,} edges, “{ALGORITHM_TITLES[least.algorithm]}” does the least work, and "
        f"“{ALGORITHM_TITLES[fastest.algorithm]}” is the fastest on the clock: "
        f"{slowest.seconds / fastest.seconds:.1f} "
        f"times as fast as “{ALGORITHM_TITLES[slowest.algorithm]}”. "
    )
    if fastest.algorithm in ("naive", "batch"):
        return text + (
            "A simple algorithm wins here. The bounds are worst cases, "
            "and dynamic trees pay off on long cycles."
        )
    return text + "The dynamic trees win here, since they never walk a cycle."


def _lines(measures: Sequence[Measure], quantity: str) -> list[charts.Json]:
    return [
        {
            "name": f"{ALGORITHM_TITLES[algorithm]}, {NARRATORS[algorithm].bound}",
            "x": [each.edges for each in measures if each.algorithm == algorithm],
            "y": [getattr(each, quantity) for each in measures if each.algorithm == algorithm],
            "line": {"color": charts.colours()[colour], "width": 2.5},
            "marker": {"symbol": symbol, "size": 9},
        }
        for algorithm, (colour, symbol) in _LOOKS.items()
    ]


def _bounds(measures: Sequence[Measure]) -> list[charts.Json]:
    traces = []
    for algorithm, (colour, _) in _LOOKS.items():
        own = [each for each in measures if each.algorithm == algorithm]
        bounds = [growth.BOUNDS[algorithm](each.nodes, each.edges) for each in own]
        points = {
            "x": [each.edges for each in own],
            "y": [own[0].work * bound / bounds[0] for bound in bounds],
        }
        line = {"color": charts.colours()[colour], "dash": "dot", "width": 1.5}
        traces.append({**points, "mode": "lines", "line": line, "showlegend": False, "hoverinfo": "skip"})
    return traces
