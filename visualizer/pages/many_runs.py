"""Four ways to round at random, run many times on one flow."""

from html import escape

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from flowcore import InputError, Network
from visualizer.experiments.chance import CONFIDENCE, METHODS, Tally, run_count, tally
from visualizer.pages import charts, controls, texts
from visualizer.pages.visit import computed
from visualizer.scene.words import chance, edge_names
from visualizer.views.settings import Settings

_MOST_LINES, _POINTS = 40, 60


def show(network: Network, settings: Settings) -> None:
    tallies = computed("runs", settings, lambda: _tallies(network, settings))
    which = f" (the {_MOST_LINES} that end furthest out)" if len(network.edges) > _MOST_LINES else ""
    texts.say(
        f"Each line is one edge{which}: its mean so far, minus its flow. With no bias the lines approach 0, "
        f"and {CONFIDENCE:.0%} of the time each ends inside its own confidence band. "
        "The widest band is shaded.",
        heading=f"{run_count(len(network.edges)):,} runs of four ways to round at random",
    )
    names = edge_names([edge.ends for edge in network.edges])
    for column, (method, found) in zip(st.columns(len(tallies)), tallies.items(), strict=True):
        with column:
            texts.say(heading=method)
            if isinstance(found, InputError):
                texts.inform(f"It does not apply: {found.in_app}")
            else:
                _plot(found, names, method)
                texts.say(*found.findings())
                if found.overshoot:
                    edge, probability = found.overshoot
                    texts.say(
                        f"Exactly: {names[edge]} passes its ceiling with probability {chance(probability)}."
                    )


def _tallies(network: Network, settings: Settings) -> dict[str, Tally | InputError]:
    options = controls.options_of(settings, mode="random")
    circulation, runs = options.circulation_of(network), run_count(len(network.edges))
    tallies: dict[str, Tally | InputError] = {}
    for method in METHODS:
        try:
            tallies[method] = tally(method, circulation, options, settings.seed, runs)
        except InputError as error:
            tallies[method] = error
    return tallies


def _plot(found: Tally, names: list[str], key: str) -> None:
    colours, biased = charts.colours(), found.biased_edges
    runs = np.unique(np.geomspace(5, len(found.errors), _POINTS).round().astype(int))
    band = found.bands[runs - 1].max(axis=1)
    outline = go.Scatter(x=[*runs, *runs[::-1]], y=[*band, *-band[::-1]], mode="none", hoverinfo="skip")
    traces = [outline.update(fill="toself", fillcolor=colours["mutedTint"])]
    for edge in np.argsort(np.abs(found.errors[-1]))[-_MOST_LINES:]:
        colour, width = ("orange", 2.5) if edge in biased else ("blue", 1.3)
        line, name = go.scatter.Line(color=colours[colour], width=width), escape(names[edge], quote=False)
        traces.append(go.Scatter(x=runs, y=found.errors[runs - 1, edge], mode="lines", line=line, name=name))
    x = go.layout.XAxis(type="log", dtick=1, title="runs", range=np.log10(runs[[0, -1]]).tolist())
    charts.chart(traces, go.Layout(xaxis=x, yaxis_range=[-0.5, 0.5]), 340, key)
