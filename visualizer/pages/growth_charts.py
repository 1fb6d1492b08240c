"""The Compare page's growth plots."""

from collections.abc import Sequence
from itertools import chain, cycle
from threading import Lock

import plotly.graph_objects as go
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
    series = [[each for each in sized if each.algorithm == algorithm] for algorithm in _LOOKS]
    texts.say(_verdict([each[-1] for each in series]), heading="How the four algorithms grow")
    edges = go.layout.XAxis(type="log", title="edges, m", tickvals=sorted({each.edges for each in sized}))
    layout = go.Layout(xaxis=edges, yaxis_type="log", yaxis_dtick=1)
    work, time, k = st.columns(3)
    with work:
        texts.say("Counted work. Each dotted line is that algorithm's bound, drawn from its first point.")
        legend = go.layout.Legend(x=0.01, y=1, bgcolor="rgba(0,0,0,0)", font_size=13)
        traces = [*map(_bound, series), *(_line(each, "work") for each in series)]
        charts.chart(traces, go.Layout(layout, showlegend=True, legend=legend), _HEIGHT, "work")
    with time:
        texts.say("Seconds on this machine, in one run. A splay rotation costs more than a step of a walk.")
        charts.chart([_line(each, "seconds") for each in series], layout, _HEIGHT, "time")
    with k:
        _show_work_by_k(*by_k)


def _show_work_by_k(paper: Measure, *others: Measure) -> None:
    texts.say(
        f"The work of clusters against k, at n = {paper.nodes:,} and m = {paper.edges:,}. "
        "The star, k = n²/m, is best in the worst case."
    )
    colours, ks = charts.colours(), [each.k for each in others]
    star = go.scatter.Marker(symbol="star", size=18, color=colours["orange"])
    traces = [
        go.Scatter(name="work", x=ks, y=[each.work for each in others], line_color=colours["green"]),
        go.Scatter(name="n²/m", x=[paper.k], y=[paper.work], marker=star),
    ]
    layout = go.Layout(xaxis_type="log", xaxis_title="k", xaxis_tickvals=ks, yaxis_rangemode="tozero")
    charts.chart(traces, layout, _HEIGHT, "k")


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


def _line(series: Sequence[Measure], quantity: str) -> go.Scatter:
    algorithm = series[0].algorithm
    colour, symbol = _LOOKS[algorithm]
    return go.Scatter(
        name=f"{ALGORITHM_TITLES[algorithm]}, {NARRATORS[algorithm].bound}",
        x=[each.edges for each in series],
        y=[getattr(each, quantity) for each in series],
        line=go.scatter.Line(color=charts.colours()[colour], width=2.5),
        marker=go.scatter.Marker(symbol=symbol, size=9),
    )


def _bound(series: Sequence[Measure]) -> go.Scatter:
    bounds = [growth.BOUNDS[each.algorithm](each.nodes, each.edges) for each in series]
    dotted = _line(series, "work")
    dotted.y = [series[0].work * bound / bounds[0] for bound in bounds]
    return dotted.update(mode="lines", line_dash="dot", line_width=1.5, showlegend=False, hoverinfo="skip")
