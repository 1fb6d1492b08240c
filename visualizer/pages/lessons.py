"""Lessons: the course."""

from visualizer.pages import showing
from visualizer.pages.visit import visit
from visualizer.views.requests import Lessons


def show() -> None:
    # A link's place is used once. After that, the browser knows where the student is.
    request = visit().requests.pop(Lessons.page, Lessons())
    showing.show(request, showing.view_or_refusal(request))
