"""Explore: any graph, any algorithm, step by step."""

from typing import NamedTuple

import streamlit as st

from flowcore import InputError, Network, Result, replay, round_flow
from flowcore.formats.results import result_csv, result_json, result_workbook
from flowcore.formats.workbook_writer import MOST_ROWS
from visualizer.pages import controls, editor, opening, playing, texts
from visualizer.pages.visit import computed, page_settings, visit
from visualizer.panes.limits import TooLargeToPlay, require_drawable
from visualizer.player import view
from visualizer.replay.run import build_scene, round_to_play
from visualizer.scene.document import Scene
from visualizer.scene.words import number
from visualizer.views.settings import OWN, Settings

_HINT = "Press → to step, or ? for all keys. New to this? Start with Lessons."


class Run(NamedTuple):
    result: Result
    scene: Scene | TooLargeToPlay


def show() -> None:
    settings = page_settings("explore")
    if editor.is_open():
        editor.show(settings)
        return
    toolbar, messages = controls.toolbar(), playing.messages()
    with toolbar:
        controls.graph_menu(settings)
        network = visit().network_of(settings)
        opening.open_button(settings, network)
        controls.buttons(settings, "algorithm", "Algorithm", controls.ALGORITHM_TITLES)
        controls.mode_buttons(settings)
        if settings.mode == "random":
            controls.seed_field(settings)
    run = None
    with messages:
        try:
            run = computed("run", settings, lambda: _run(network, settings))
        except InputError as error:
            controls.refuse_options(error, settings)
            editor.edit_button("Fix it in the editor", network)
    with toolbar:
        if run and run.result.k and settings.algorithm == "clustered":
            controls.k_slider(settings, run.result.k, len(network.nodes))
        if settings.algorithm == "linkcut":
            st.toggle("Splay trees", **controls.bound(settings, "detail"))
        controls.more_options(settings, network)

    if run and isinstance(run.scene, Scene):
        playing.play(view(run.scene, hint=_HINT), settings, network, (run.result.recorded, run.scene))
    elif run and isinstance(run.scene, TooLargeToPlay):
        _offer_result(run.result, run.scene)


def _run(network: Network, settings: Settings) -> Run:
    own, result = visit().own, None
    try:
        require_drawable(network)
        if (
            settings.graph == OWN
            and own
            and own.trace
            and own.trace_keywords == settings.keywords()
            and not settings.detail
        ):
            result = replay(own.trace)
        else:
            result = round_to_play(network, settings.detail, **settings.keywords())
        return Run(result, build_scene(result.recorded))
    except TooLargeToPlay as error:
        return Run(result or round_flow(network, **settings.keywords()), error)


def _offer_result(result: Result, error: TooLargeToPlay) -> None:
    texts.inform(f"It is rounded, but cannot be played: {error.in_app}")
    costs = f"The cost went from {number(result.cost_before)} to {number(result.cost_after)}."
    texts.say(
        f"{costs} {result.work.cycles:,} cycles were cancelled.",
        *texts.notes(result.notes),
        heading="The flow is integral",
    )
    with st.container(horizontal=True):
        st.download_button("Result as CSV", lambda: result_csv(result), "rounded.csv", on_click="ignore")
        st.download_button("Result as JSON", lambda: result_json(result), "rounded.json", on_click="ignore")
        if len(result.rounded) < MOST_ROWS:
            st.download_button(
                "As a workbook", lambda: result_workbook(result), "rounded.xlsx", on_click="ignore"
            )
