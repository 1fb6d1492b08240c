"""Lessons: the course."""

from visualizer.replay.request import Own
from visualizer.views.kinds import Course
from visualizer.views.requests import Lessons


def view(request: Lessons, _own: Own) -> Course:
    return Course("lessons", request.route)
