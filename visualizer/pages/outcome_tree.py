"""The exact tree of a random rounding's outcomes, and the sums that show it to be unbiased."""

from collections.abc import Sequence
from fractions import Fraction
from statistics import fmean

import plotly.graph_objects as go
import streamlit as st

from flowcore import Network
from flowcore.analysis.branches import Branch, merged
from visualizer.pages import charts, controls, playing, texts
from visualizer.player import view
from visualizer.scene.words import chance, counted, edge_names, number
from visualizer.views.editing import flow_picture
from visualizer.views.settings import Settings

_MOST_BRANCHES_DRAWN, _MOST_TERMS, _MOST_EDGES = 64, 5, 60
_MOST_EDGES_PICTURED = 12


def show(branches: list[Branch], network: Network, settings: Settings) -> None:
    left, right = st.columns([6, 6], gap="medium")
    with left:
        roundings = counted(len(merged(branches)), "different rounding")
        texts.say(
            f"Each fork is a cycle: its upper branch is forward. There are {roundings} at the ends of "
            f"{len(branches):,} branches. Click an end to play it.",
            heading="Every way it can go",
        )
        if len(branches) <= _MOST_BRANCHES_DRAWN:
            _draw_tree(branches, settings)
        else:
            texts.inform(f"We draw trees of up to {_MOST_BRANCHES_DRAWN} branches. The sums are still exact.")
    with right:
        texts.say(
            "Weigh each branch's value by its probability, and the fractional flow comes back.",
            heading="Each edge's expectation",
        )
        flows = controls.options_of(settings, mode="random").circulation_of(network).repaired()
        names = edge_names([edge.ends for edge in network.edges])
        rows = [_sum_row(branches, edge, names[edge], flow) for edge, flow in enumerate(flows[:_MOST_EDGES])]
        texts.table([["edge", "sum of probability × value", "flow"], *rows], "wordy")
        if len(flows) > _MOST_EDGES:
            texts.say(f"These are the first {_MOST_EDGES} edges.")
        elif 0 < len(flows) <= _MOST_EDGES_PICTURED:
            playing.mount(view(flow_picture(network), still=True), key="picture")


def _sum_row(branches: Sequence[Branch], edge: int, name: str, flow: Fraction) -> list[str]:
    """With many branches, those that give the edge one value make one term."""
    terms = [(branch.probability, branch.rounded[edge]) for branch in branches]
    if len(terms) > _MOST_TERMS:
        terms = [
            (sum((p for p, v in terms if v == value), Fraction(0)), value)
            for value in sorted({v for _, v in terms})
        ]
    expected = sum((p * value for p, value in terms), Fraction(0))
    written = " + ".join(f"{chance(p)}\u00a0×\u00a0{number(value)}" for p, value in terms)
    return [name, f"{written} = {number(expected)}", f"{number(flow)} {'✓' if expected == flow else '✗'}"]


def _draw_tree(branches: Sequence[Branch], settings: Settings) -> None:
    rows: dict[tuple[bool, ...], list[int]] = {}
    chances: dict[tuple[bool, ...], Fraction] = {}
    for at, branch in enumerate(branches):
        for depth in range(len(branch.script) + 1):
            rows.setdefault(branch.script[:depth], []).append(at)
        chances |= {branch.script[: depth + 1]: each for depth, each in enumerate(branch.chances)}
    depth = max(1, *map(len, rows))
    place = {script: (len(script), fmean(leaves)) for script, leaves in rows.items()}
    colours, size = charts.colours(), 16 if len(branches) <= 12 else 13

    elbows = [
        point
        for script in chances
        for point in (place[script[:-1]], (len(script) - 1, place[script][1]), place[script], (None, None))
    ]
    tails = [
        point for at, each in enumerate(branches) for point in (place[each.script], (depth, at), (None, None))
    ]
    forks = [place[script] for script in rows if (*script, True) in rows]
    traces = [
        _series([*elbows, *tails], "lines").update(line_color=colours["faint"], line_width=2),
        _series([(len(script) - 0.5, place[script][1]) for script in chances], "text").update(
            text=[chance(each) for each in chances.values()],
            textposition="top center",
            textfont={"size": size, "color": colours["ink"]},
        ),
        _series(forks, "markers").update(marker_size=11, marker_color=colours["orange"]),
        _series([(depth, at) for at in range(len(branches))], "markers+text").update(
            text=[f" <b>{chance(each.probability)}</b>  branch {at + 1}" for at, each in enumerate(branches)],
            textposition="middle right",
            textfont={"size": size, "color": colours["blue"]},
            marker={"size": 20, "color": colours["blue"], "symbol": "triangle-right"},
            hoverinfo="none",
        ),
    ]

    def open_branch() -> None:
        if points := st.session_state["tree"]["selection"]["points"]:
            settings.view, settings.branch = "branch", round(points[0]["y"])

    x = go.layout.XAxis(visible=False, range=[-0.1, depth * 1.4])
    y = go.layout.YAxis(visible=False, range=[len(branches) - 0.5, -0.9])
    charts.chart(traces, go.Layout(xaxis=x, yaxis=y), max(480, 24 * len(branches)), "tree", open_branch)


def _series(points: Sequence[tuple[float | None, float | None]], mode: str) -> go.Scatter:
    return go.Scatter(x=[x for x, _ in points], y=[y for _, y in points], mode=mode, hoverinfo="skip")
