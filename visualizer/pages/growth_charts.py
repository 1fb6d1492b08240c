"""The Compare page's growth plots, and its sweep from sparse to dense."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import chain, cycle
from threading import Lock

import plotly.graph_objects as go
import streamlit as st

from flowcore.errors import listed
from visualizer.experiments import growth
from visualizer.experiments.growth import Measure
from visualizer.methods import METHODS as NARRATORS
from visualizer.pages import charts, texts
from visualizer.pages.controls import ALGORITHM_TITLES

_COLOURS = ("orange", "blue", "purple", "green", "gold")
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x")
_LOOKS = dict(zip(ALGORITHM_TITLES, cycle(zip(_COLOURS, _SYMBOLS, strict=True)), strict=False))
_HEIGHT = 430
_WAITING = "Measuring on this machine. It is done only once."
_ROUND_NUMBERS = [digit * 10.0**power for power in range(-3, 4) for digit in (1, 2, 5)]
_SIMPLE = ("naive", "batch")
"""The algorithms that use no dynamic trees."""

_measured: dict[str, list[Measure]] = {}
"""By family, and the sweep. They hold nothing of any visitor's, so all share them."""
_measuring = Lock()


def show(family: str) -> None:
    runs = chain(growth.by_size(family), growth.by_k(family))
    _measure_and_draw(family, runs, growth.edges_to_round(family), partial(_draw_growth, family))


def show_sweep() -> None:
    all_edges = sum(growth.SWEEP_EDGES) * len(growth.SWEEP_ALGORITHMS)
    _measure_and_draw("sweep", growth.by_density(), all_edges, _draw_sweep)


def _measure_and_draw(
    name: str, runs: Iterable[Measure], all_edges: int, draw: Callable[[Sequence[Measure]], None]
) -> None:
    """The first visitor to ask waits for the runs, which must be lazy."""
    place = st.empty()  # The bar takes the plots' place, or the last view's plots would stay below it.
    if name not in _measured:
        place.progress(0.0, _WAITING)
        with _measuring:  # Two at once would slow each other's clocks.
            measures = []
            for each in () if name in _measured else runs:
                measures.append(each)
                place.progress(min(1.0, sum(done.edges for done in measures) / all_edges), _WAITING)
            _measured.setdefault(name, measures)
    with place.container():
        draw(_measured[name])


def _draw_growth(family: str, measures: Sequence[Measure]) -> None:
    count = len(growth.SIZES[family]) * len(_LOOKS)
    sized, by_k = measures[:count], measures[count:]
    series = _by_algorithm(sized, _LOOKS)
    texts.say(_verdict([each[-1] for each in series]), heading="How the four algorithms grow")
    edges = go.layout.XAxis(type="log", title="edges, m", tickvals=sorted({each.edges for each in sized}))
    layout = go.Layout(xaxis=edges, yaxis_type="log", yaxis_dtick=1)
    work, time, k = st.columns(3)
    with work:
        texts.say("Counted work. Each dotted line is that algorithm's bound, drawn from its first point.")
        legend = go.layout.Legend(x=0.01, y=1, bgcolor="rgba(0,0,0,0)", font_size=13)
        traces = [*map(_bound, series), *(_line(each, lambda run: run.work) for each in series)]
        charts.chart(traces, go.Layout(layout, showlegend=True, legend=legend), _HEIGHT, "work")
    with time:
        texts.say("Seconds on this machine, in one run. A splay rotation costs more than a step of a walk.")
        charts.chart([_line(each, lambda run: run.seconds) for each in series], layout, _HEIGHT, "time")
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


def _draw_sweep(sweep: Sequence[Measure]) -> None:
    series = _by_algorithm(sweep, growth.SWEEP_ALGORITHMS)
    texts.say(heading=f"More and more edges on {sweep[0].nodes:,} nodes")
    edges = go.layout.XAxis(type="log", title="edges, m", tickvals=growth.SWEEP_EDGES, tickformat=",")
    amounts = go.layout.YAxis(type="log", tickvals=_ROUND_NUMBERS, tickformat=".3~r")
    layout = go.Layout(xaxis=edges, yaxis=amounts, hovermode="x", margin_b=64)
    work, time = st.columns([3, 2])
    with work:
        texts.say("Counted work for each edge, on the Deep family: a ring with tiny random chords.")
        legend = go.layout.Legend(x=0.99, xanchor="right", y=0.94, bgcolor="rgba(0,0,0,0)", font_size=15)
        traces = [_line(each, lambda run: run.work / run.edges) for each in series]
        charts.chart(traces, go.Layout(layout, showlegend=True, legend=legend), _HEIGHT, "sweep-work")
        texts.say(_work_verdict(sweep))
    with time:
        texts.say("Seconds of processor time on this machine, in one run.")
        charts.chart([_line(each, lambda run: run.seconds) for each in series], layout, _HEIGHT, "sweep-time")
        texts.say(_clock_verdict(sweep))


def _work_verdict(sweep: Sequence[Measure]) -> str:
    worst = {algorithm: growth.worst_ratio(sweep, algorithm) for algorithm in growth.SWEEP_ALGORITHMS}
    ratio, edges = worst.pop("clustered")
    rivals = listed(f"{times:.1f} times for {_title(rival)}" for rival, (times, _) in worst.items())
    return (
        f"At these sizes, {_title('clustered')} does at worst {ratio:.1f} times the work of the better of "
        f"the other two, at {edges:,} edges. The worst is {rivals}."
    )


def _clock_verdict(sweep: Sequence[Measure]) -> str:
    def at(sizes: Iterable[int]) -> str:
        return f"at {listed(f'{edges:,}' for edges in sizes)} edges"

    wins = filter(None, _by_algorithm(growth.fastest_runs(sweep), growth.SWEEP_ALGORITHMS))
    winners = "; ".join(f"{_title(runs[0].algorithm)} {at(run.edges for run in runs)}" for runs in wins)
    if sizes := growth.disagreements(sweep):
        return f"The fastest in seconds: {winners}. The least work is not the least time {at(sizes)}."
    return f"The fastest in seconds: {winners}. At each size, the fastest also does the least work."


def _by_algorithm(measures: Sequence[Measure], algorithms: Iterable[str]) -> list[list[Measure]]:
    return [[each for each in measures if each.algorithm == algorithm] for algorithm in algorithms]


def _title(algorithm: str) -> str:
    return f"“{ALGORITHM_TITLES[algorithm]}”"


def _verdict(largest: Sequence[Measure]) -> str:
    fastest, slowest = (pick(largest, key=lambda each: each.seconds) for pick in (min, max))
    least = min(largest, key=lambda each: each.work)
    text = (
        f"At {least.edges:,} edges, {_title(least.algorithm)} does the least work, and "
        f"{'' if fastest is least else f'{_title(fastest.algorithm)} '}is the fastest on the clock: "
        f"{slowest.seconds / fastest.seconds:.1f} times as fast as {_title(slowest.algorithm)}. "
    )
    if (least.algorithm in _SIMPLE) != (fastest.algorithm in _SIMPLE):
        return text + "So the dynamic trees win by one measure, and a simple algorithm by the other."
    if fastest.algorithm in _SIMPLE:
        return text + "A simple algorithm wins here: the bounds are worst cases."
    return text + "The dynamic trees win here, since they never walk a cycle."


def _line(series: Sequence[Measure], quantity: Callable[[Measure], float]) -> go.Scatter:
    algorithm = series[0].algorithm
    colour, symbol = _LOOKS[algorithm]
    return go.Scatter(
        name=f"{ALGORITHM_TITLES[algorithm]}, {NARRATORS[algorithm].bound}",
        x=[each.edges for each in series],
        y=[quantity(each) for each in series],
        line=go.scatter.Line(color=charts.colours()[colour], width=2.5),
        marker=go.scatter.Marker(symbol=symbol, size=9),
    )


def _bound(series: Sequence[Measure]) -> go.Scatter:
    bounds = [growth.BOUNDS[each.algorithm](each.nodes, each.edges) for each in series]
    dotted = _line(series, lambda run: run.work)
    dotted.y = [series[0].work * bound / bounds[0] for bound in bounds]
    return dotted.update(mode="lines", line_dash="dot", line_width=1.5, showlegend=False, hoverinfo="skip")
