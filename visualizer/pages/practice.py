"""Practice: the student is the algorithm."""

from collections.abc import Mapping
from typing import Any

from flowcore import InputError, round_flow
from visualizer.pages import controls, playing
from visualizer.pages.visit import computed, page_settings, visit
from visualizer.scene.limits import require_drawable
from visualizer.settings import GENERATED, Settings
from visualizer.teaching.free_play import FreePlay
from visualizer.teaching.practice import Practice
from visualizer.teaching.problems import DIFFICULTIES, problem


def show() -> None:
    settings = page_settings("practice", graph=GENERATED, algorithm="naive")
    with controls.toolbar():
        controls.buttons(settings, "view", "Activity", {"questions": "Questions", "free": "Free play"})
        controls.graph_menu(settings, {GENERATED: "A problem from a seed"})
        if settings.graph == GENERATED:
            controls.menu(
                settings, "difficulty", "Difficulty", {name: name.title() for name in DIFFICULTIES}, 125
            )
        controls.menu(settings, "algorithm", "Algorithm", controls.ALGORITHM_TITLES, 175)
        if settings.view == "questions":
            controls.mode_buttons(settings)
        if settings.graph == GENERATED or settings.mode == "random":
            controls.seed_field(settings)
    with playing.messages():
        try:
            session = computed("practice", settings, lambda: _session(settings))
        except InputError as error:
            controls.refuse_options(error, settings)
            return

    def act(request: Mapping[str, Any]) -> None:
        if request["type"] == "another":
            settings.choose_graph(GENERATED)
            settings.seed += 1
        else:
            session.act(request)

    network = None if settings.graph == GENERATED else visit().network_of(settings)
    run = (session.trace, session.scene) if isinstance(session, Practice) else None
    playing.play(session.view(), settings, network, run, ["worksheet"], act)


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
