"""A whole run as a problem: the student is the algorithm, and answers before each step is shown."""

from flowcore import Trace
from visualizer.narration import NARRATORS
from visualizer.replay.run import build_scene
from visualizer.teaching.exercise import Exercise, Screen, digest_of
from visualizer.teaching.questions import questions_of

FIGURES = ("fractional", "total cost")


class Practice:
    def __init__(self, trace: Trace) -> None:
        self.trace, self.scene = trace, build_scene(trace, with_structure=False)
        self.questions = questions_of(trace, self.scene)

    def exercise(self) -> Exercise:
        """Its name depends only on what is asked, so a student's answers are found again on any server."""
        title = f"{self.scene.title}: {NARRATORS[self.trace.algorithm].title}, {self.trace.mode} mode"
        name = digest_of(title, *(f"{each.on_paper} {each.reason}" for each in self.questions))
        screens = [
            Screen([], self.scene, (0, each.before), each, each.cue, each.after, figures=FIGURES)
            for each in self.questions
        ]
        ending = Screen([], self.scene, (0, len(self.scene.steps) - 1), figures=FIGURES)
        return Exercise(f"run-{name}", title, [*screens, ending])
