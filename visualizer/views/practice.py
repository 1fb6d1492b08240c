"""Practice: the student is the algorithm."""

from visualizer.replay.request import Own
from visualizer.teaching import practice
from visualizer.teaching.problems import problem
from visualizer.views.kinds import Course, Played
from visualizer.views.requests import GENERATED, Practice


def view(request: Practice, own: Own) -> Course:
    if request.view == "skills":
        return Course("practice")
    if request.graph == GENERATED:
        trace = problem(request.seed or 0, request.difficulty, request.algorithm, request.mode)
    else:
        trace = request.trace(own)
    run = practice.Practice(trace)
    worksheet = Played(run.scene, trace=trace, formats=["worksheet"])
    return Course("practice", problem=run.exercise().document(), run=worksheet)
