"""Chance: every outcome of a small graph, many runs of any graph, and what goes wrong otherwise."""

import streamlit as st

from flowcore import InputError, Network, Trace, round_flow
from flowcore.analysis.branches import Branch, branches
from visualizer.pages import controls, many_runs, outcome_tree, playing, texts
from visualizer.pages.visit import page_settings, visit
from visualizer.panes.limits import require_drawable
from visualizer.player import view
from visualizer.replay.run import build_scene
from visualizer.scene.document import Scene
from visualizer.scene.words import chance
from visualizer.views.settings import Settings

_VIEWS = {
    "tree": "Every outcome",
    "branch": "Play a branch",
    "runs": "Many runs",
}


def show() -> None:
    settings = page_settings("chance", graph="two-routes", algorithm="naive", mode="random", seed=3)
    if settings.view == "stripping":  # Links from before it moved still lead here.
        visit().move_link("chance", "methods", view="method", method="stripping")
        st.switch_page(st.session_state["pages"]["methods"])
    toolbar, messages = controls.toolbar(), playing.messages()
    with toolbar:
        controls.buttons(settings, "view", "View", _VIEWS)
        controls.graph_menu(settings)
        controls.menu(settings, "algorithm", "Algorithm", controls.ALGORITHM_TITLES, 175)
        if settings.view == "runs":
            controls.seed_field(settings)
        network = visit().network_of(settings)
        if settings.view != "branch":
            playing.share_button(settings, network)
    try:
        if settings.view == "runs":
            many_runs.show(network, settings)
        else:
            found = visit().remembered(
                "branches", (settings.graph, settings.keywords()), lambda: _branches(network, settings)
            )
            if settings.view == "tree":
                outcome_tree.show(found, network, settings)
                return
            with toolbar:
                titles = {
                    at: f"Branch {at + 1}: probability {chance(each.probability)}"
                    for at, each in enumerate(found)
                }
                controls.menu(settings, "branch", "Branch", titles, 270)
            _play(network, settings, found[settings.branch])
    except InputError as error:
        with messages:
            controls.refuse_options(error, settings)


def _branches(network: Network, settings: Settings) -> list[Branch]:
    options = controls.options_of(settings, mode="random")
    with texts.progress_bar():
        return list(branches(options.circulation_of(network), options))


def _play(network: Network, settings: Settings, branch: Branch) -> None:
    def run() -> tuple[Trace, Scene]:
        require_drawable(network)
        result = round_flow(network, trace=True, script=branch.script, **settings.keywords())
        return result.recorded, build_scene(result.recorded, with_structure=False)

    trace, scene = visit().remembered("chance", vars(settings).copy(), run)
    playing.play(view(scene), settings, network, (trace, scene), ["page", "slides", "trace"])
