"""Practice: the student is the algorithm."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any
from urllib.parse import parse_qsl

from flowcore import InputError
from visualizer.bundled.samples import samples
from visualizer.export.link import read_link
from visualizer.pages import controls, showing
from visualizer.pages.visit import visit
from visualizer.teaching.problems import DIFFICULTIES
from visualizer.views.requests import GENERATED, Practice


def show() -> None:
    request = visit().request(Practice)
    with controls.toolbar():
        controls.buttons(request, "view", "Activity", {"skills": "One skill", "questions": "Questions"})
        if request.view == "questions":
            controls.graph_menu(
                request, {GENERATED: "A problem from a seed"} | controls.sample_titles(*samples())
            )
            if request.graph == GENERATED:
                controls.menu(request, "difficulty", "Difficulty", {d: d.title() for d in DIFFICULTIES}, 125)
            controls.menu(request, "algorithm", "Algorithm", request.methods, 175)
            controls.mode_buttons(request)
            if request.graph == GENERATED or request.mode == "random":
                controls.seed_field(request)

    def act(action: Mapping[str, Any]) -> None:
        if action["type"] == "resume":
            _resume(str(action.get("query")))
        else:  # The student wants another problem.
            visit().change(request, graph=GENERATED, seed=(request.seed or 0) + 1)

    is_new = Practice.page not in visit().requests
    showing.show(request, showing.view_or_refusal(request), act, resumes=is_new)


def _resume(query: str) -> None:
    """The browser keeps the page's last request as a link, and offers it at the start of a visit."""
    visit().go(Practice())
    with suppress(InputError):
        request, own, _ = read_link(Practice.page, dict(parse_qsl(query))) or (None, None, 0)
        if isinstance(request, Practice):  # A link to Free play would lead away to Explore.
            if own is not None:
                visit().set_own(own)
            visit().go(request)
