"""Practice: the student is the algorithm."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from flowcore import InputError, round_flow
from visualizer.pages import controls, playing
from visualizer.pages.visit import computed, page_settings, visit
from visualizer.panes.limits import require_drawable
from visualizer.teaching.free_play import FreePlay
from visualizer.teaching.practice import Practice
from visualizer.teaching.problems import DIFFICULTIES, problem
from visualizer.views.settings import GENERATED, Settings

_ACTIVITIES = {"skills": "One skill", "questions": "Questions", "free": "Free play"}
_DEFAULTS = Settings(graph=GENERATED, algorithm="naive", view="skills")


def show() -> None:
    is_linked, settings = "s" in st.query_params, page_settings("practice", **vars(_DEFAULTS))
    settings.view = settings.view or "questions"
    if is_linked or settings != _DEFAULTS:
        st.session_state["practice chosen"] = True
    with controls.toolbar():
        controls.buttons(settings, "view", "Activity", _ACTIVITIES)
        if settings.view != "skills":
            _run_controls(settings)
    messages, course = playing.messages(), playing.course("practice")
    if settings.view == "skills":
        course["resumes"] = "practice chosen" not in st.session_state
        return playing.play(course, settings, act=_resume)
    with messages:
        try:
            session = computed("practice", settings, lambda: _session(settings))
        except InputError as error:
            return controls.refuse_options(error, settings)

    def another(_: Mapping[str, Any]) -> None:
        settings.choose_graph(GENERATED)
        settings.seed += 1

    network = None if settings.graph == GENERATED else visit().network_of(settings)
    if isinstance(session, FreePlay):
        course["free"] = session.view()
        return playing.play(course, settings, network, act=session.act)
    course["problem"] = session.exercise().document()
    return playing.play(course, settings, network, (session.trace, session.scene), ["worksheet"], another)


def _run_controls(settings: Settings) -> None:
    controls.graph_menu(settings, first={GENERATED: "A problem from a seed"})
    if settings.graph == GENERATED:
        controls.menu(
            settings, "difficulty", "Difficulty", {name: name.title() for name in DIFFICULTIES}, 125
        )
    controls.menu(settings, "algorithm", "Algorithm", controls.ALGORITHM_TITLES, 175)
    if settings.view == "questions":
        controls.mode_buttons(settings)
    if settings.graph == GENERATED or settings.mode == "random":
        controls.seed_field(settings)


def _resume(request: Mapping[str, Any]) -> None:
    """The browser keeps the page's last settings, as a link, and offers them at the start of a visit."""
    st.session_state["practice chosen"] = True
    st.query_params.from_dict(dict(parse_qsl(str(request.get("query")))))


def _session(settings: Settings) -> Practice | FreePlay:
    keywords = settings.keywords()
    if settings.graph == GENERATED:
        trace = problem(settings.seed, settings.difficulty, settings.algorithm, settings.mode)
        keywords["k"] = trace.k
    else:
        network = visit().network_of(settings)
        require_drawable(network)
        trace = round_flow(network, trace=True, **keywords).recorded
    return FreePlay(trace.network, keywords) if settings.view == "free" else Practice(trace)
