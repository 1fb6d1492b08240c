"""Compare: two algorithms side by side, how they grow with size and density, and what they cost."""

from fractions import Fraction

import plotly.graph_objects as go
import streamlit as st

from flowcore import InputError, Network, round_flow
from flowcore.generators.families import FAMILIES
from flowcore.methods.optimum import best_cost
from visualizer.pages import charts, controls, growth_charts, playing, texts
from visualizer.pages.controls import ALGORITHM_TITLES
from visualizer.pages.visit import computed, page_settings, visit
from visualizer.panes.limits import require_drawable
from visualizer.player import view
from visualizer.replay.side_by_side import paired_scene
from visualizer.scene.document import Scene
from visualizer.scene.words import number
from visualizer.views.settings import Settings

_VIEWS = {"pair": "Side by side", "growth": "Growth", "density": "Sparse to dense", "cost": "Best cost"}
_FAMILIES = {family: family.replace("-", " ").capitalize() for family in FAMILIES}
_MOST_EDGES_OPTIMISED = 5000
_LARGEST_BAR = Fraction(10**300)


def show() -> None:
    settings = page_settings(
        "compare", graph="nested-cycles", family="long-cycles", algorithm="naive", rival="batch"
    )
    with controls.toolbar():
        controls.buttons(settings, "view", "View", _VIEWS)
        if settings.view == "growth":
            controls.buttons(settings, "family", "Family", _FAMILIES)
        elif settings.view != "density":
            controls.graph_menu(settings)
        if settings.view == "pair":
            controls.menu(settings, "algorithm", "Left", ALGORITHM_TITLES, 175)
            controls.menu(settings, "rival", "Right", ALGORITHM_TITLES, 175)
            controls.mode_buttons(settings)
            if settings.mode == "random":
                controls.seed_field(settings)
        else:
            playing.share_button(settings, visit().network_of(settings) if settings.view == "cost" else None)
    messages, network = playing.messages(), visit().network_of(settings)
    try:
        if settings.view == "growth":
            growth_charts.show(settings.family)
        elif settings.view == "density":
            growth_charts.show_sweep()
        elif settings.view == "pair":
            with messages:
                scene = computed("pair", settings, lambda: _pair(network, settings))
            playing.play(view(scene), settings, network)
        else:
            _show_costs(computed("costs", settings, lambda: _costs(network, settings)))
    except InputError as error:
        with messages:
            controls.refuse_options(error, settings)


def _pair(network: Network, settings: Settings) -> Scene:
    require_drawable(network)
    keywords = (settings.keywords() | {"algorithm": name} for name in (settings.algorithm, settings.rival))
    return paired_scene(*(round_flow(network, trace=True, **each).recorded for each in keywords))


def _costs(network: Network, settings: Settings) -> dict[str, Fraction]:
    if len(network.edges) > _MOST_EDGES_OPTIMISED:
        raise InputError(
            f"the best rounding is slow to find past {_MOST_EDGES_OPTIMISED:,} edges. Use a smaller graph."
        )
    keywords = settings.keywords() | {"mode": "cost"}
    results = {
        title: round_flow(network, **keywords | {"algorithm": name})
        for name, title in ALGORITHM_TITLES.items()
    }
    best = best_cost(controls.options_of(settings, mode="cost").circulation_of(network))
    before = next(iter(results.values())).cost_before
    return {
        "The fractional flow": before,
        **{title: result.cost_after for title, result in results.items()},
        "The best rounding": best,
    }


def _show_costs(costs: dict[str, Fraction]) -> None:
    before, *rounded, best = costs.values()
    missed = sum(cost > best for cost in rounded)
    verdict = f"Here {missed} of the 4 algorithms miss the best, by up to {number(max(rounded) - best)}."
    if not missed:
        verdict = "Here all four happen to find the best. Try the grid."
    rise = " The value is fractional, and rounding it up raises the cost." if max(rounded) > before else ""
    texts.say(
        "Cycle cancelling never pushes the costlier way, but an edge that is integral stays as it is. "
        "Finding the best rounding is a minimum-cost flow problem. To watch it solved, choose “On to the "
        "best” on the page “Other methods”.",
        verdict + rise,
        heading="“No worse” is not “optimal”",
    )
    colours = charts.colours()
    bars = go.Bar(
        orientation="h",
        y=list(costs),
        x=[float(max(-_LARGEST_BAR, min(_LARGEST_BAR, cost))) for cost in costs.values()],
        text=[number(cost) for cost in costs.values()],
        textposition="outside",
        textfont_size=18,
        cliponaxis=False,
        hoverinfo="skip",
        marker_color=[colours["muted"], *[colours["blue"]] * len(rounded), colours["green"]],
    )
    layout = go.Layout(
        xaxis_title="total cost", yaxis_autorange="reversed", yaxis_tickfont_size=16, margin_r=90
    )
    with st.container(width=1000):
        charts.chart([bars], layout, 440, "costs")
