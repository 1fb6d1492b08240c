"""A whole run as a problem: the student is the algorithm, and answers before each step is shown."""

from flowcore import Trace
from visualizer.replay.run import Replay
from visualizer.teaching.exercise import Exercise, Screen, digest_of
from visualizer.teaching.questions import questions_of


class Practice:
    def __init__(self, trace: Trace) -> None:
        self.trace, self._replay = trace, Replay(trace)
        self.scene, self.questions = self._replay.scene(with_structure=False), questions_of(self._replay)

    def exercise(self) -> Exercise:
        """Its name depends only on what is asked, so a student's answers are found again on any server."""
        title = f"{self.scene.title}: {self._replay.view.title}, {self.trace.mode} mode"
        name = digest_of(title, *(f"{each.on_paper} {each.reason}" for each in self.questions))
        screens = [
            Screen([], self.scene, (0, each.before), each, each.cue, each.after) for each in self.questions
        ]
        ending = Screen([], self.scene, (0, len(self.scene.steps) - 1))
        return Exercise(f"run-{name}", title, [*screens, ending])
