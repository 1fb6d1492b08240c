"""A student's place in one lesson. A screen's question must be answered before the next screen opens."""

from collections.abc import Mapping
from typing import Any

from visualizer.player import view
from visualizer.scene.schema import View
from visualizer.teaching.coaching import action, panel
from visualizer.teaching.lesson_files import Lesson
from visualizer.teaching.marking import Verdict


class LessonProgress:
    def __init__(self, lesson: Lesson, at: int = 0) -> None:
        self.lesson = lesson
        self.at = min(at, len(lesson.screens) - 1)
        self.verdicts: dict[int, Verdict] = {}
        self.is_finished = False

    @property
    def identity(self) -> str:
        return f"{self.lesson.title} {self.at}"

    @property
    def may_continue(self) -> bool:
        is_right = self.at in self.verdicts and self.verdicts[self.at].kind == "right"
        return is_right or self.lesson.screens[self.at].question is None

    @property
    def is_complete(self) -> bool:
        """The last screen is reached, and answered."""
        return self.at == len(self.lesson.screens) - 1 and self.may_continue

    def act(self, request: Mapping[str, Any]) -> None:
        if request.get("about") != self.identity:
            return
        question = self.lesson.screens[self.at].question
        if request["type"] == "answer" and question and not self.may_continue:
            self.verdicts[self.at] = question.hint(request.get("value"))
        elif request["type"] == "reveal" and question and not self.may_continue:
            self.verdicts[self.at] = question.reveal()
        elif request["type"] == "back":
            self.at = max(0, self.at - 1)
        elif request["type"] == "next" and self.may_continue:
            self.is_finished = self.is_complete
            self.at = min(self.at + 1, len(self.lesson.screens) - 1)

    def view(self, what_follows: str) -> View:
        screens = self.lesson.screens
        screen, (first, last) = screens[self.at], screens[self.at].steps
        question, start = screen.question, first
        if question and question.cue:  # It is about the last step held, so that is where to look.
            start = last = question.after if self.may_continue else question.before
        actions = [action("back", "Back")] if self.at else []
        if self.may_continue:
            actions.append(action("next", "Next" if self.at < len(screens) - 1 else what_follows, True))
        elif self.at in self.verdicts:
            actions.append(action("reveal", "Show me"))
        coach = panel(
            self.identity,
            self.lesson.title,
            f"{self.at + 1} of {len(screens)}",
            paragraphs=screen.paragraphs,
            verdict=self.verdicts.get(self.at),
            actions=actions,
            question=question.document(self.may_continue) if question else None,
            cue=screen.cue if last == screen.steps[1] else None,
            tab=screen.tab,
        )
        return view(screen.scene, hold=(first, last), start=start, coach=coach)
