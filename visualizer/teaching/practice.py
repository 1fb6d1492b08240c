"""A practice problem: the student is the algorithm, and answers before each step is shown."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from flowcore import Trace
from visualizer.player import view
from visualizer.scene.build import build_scene
from visualizer.scene.narration import NARRATORS
from visualizer.scene.schema import CoachPanel, File, View
from visualizer.teaching.coaching import action, panel
from visualizer.teaching.marking import Verdict
from visualizer.teaching.questions import questions_of

_TOPICS = {
    "link": "Link or cycle",
    "way": "Direction",
    "chance": "Probability",
    "amount": "Amount",
    "leave": "Edges that leave",
    "marks": "Marks",
    "merge": "Merges",
}


class Practice:
    def __init__(self, trace: Trace) -> None:
        self.trace, self.scene = trace, build_scene(trace, with_structure=False)
        self.questions = questions_of(trace, self.scene)
        self.outcomes: list[str] = []
        """For each closed question: right, wrong, shown or skipped. Only the first earns anything."""
        self.at = 0
        self.verdict: Verdict | None = None

    @property
    def score(self) -> int:
        return self.outcomes.count("right")

    @property
    def identity(self) -> str:
        return f"{self.scene.identity} {self.at}"

    def act(self, request: Mapping[str, Any]) -> None:
        if request.get("about") != self.identity or self.at == len(self.questions):
            return
        question, is_open = self.questions[self.at], len(self.outcomes) == self.at
        match request["type"], is_open:
            case "answer" | "reveal" as kind, True:
                self.verdict = question.mark(request.get("value")) if kind == "answer" else question.reveal()
                if self.verdict.kind != "unread":
                    self.outcomes.append(self.verdict.kind)
            case ("skip", True) | ("next", False):
                if is_open:
                    self.outcomes.append("skipped")
                self.at, self.verdict = self.at + 1, None

    def view(self) -> View:
        if self.at == len(self.questions):
            last = len(self.scene.steps) - 1
            return view(self.scene, hold=(0, last), start=last, coach=self._closing_panel())
        question, is_closed = self.questions[self.at], len(self.outcomes) > self.at
        last = question.after if is_closed else question.before
        coach = panel(
            self.identity,
            "Your move",
            f"question {self.at + 1} of {len(self.questions)} · {self.score} right",
            verdict=self.verdict,
            actions=[action("next", "Next", True)]
            if is_closed
            else [action("reveal", "Show me"), action("skip", "Skip")],
            question=question.document(is_closed),
            cue=question.cue if last == question.before else None,
        )
        return view(self.scene, hold=(0, last), start=last, coach=coach)

    def by_topic(self) -> list[str]:
        topics = [question.topic for question in self.questions]
        asked, marks = Counter(topics), Counter(zip(topics, self.outcomes, strict=True))
        return [
            f"{_TOPICS[topic]}: {marks[topic, 'right']} of {asked[topic]}"
            for topic in _TOPICS
            if asked[topic]
        ]

    def summary(self) -> str:
        trace = self.trace
        lines = [
            f"{self.scene.title}: {NARRATORS[trace.algorithm].title}, {trace.mode} mode",
            f"Score: {self.score} of {len(self.questions)}",
            *self.by_topic(),
        ]
        for count, (question, outcome) in enumerate(zip(self.questions, self.outcomes, strict=True), start=1):
            lines += [
                "",
                f"{count}. [{outcome}] {question.on_paper}",
                f"   {question.solution}. {question.reason}",
            ]
        return "\n".join(lines) + "\n"

    def _closing_panel(self) -> CoachPanel:
        if not self.questions:
            return panel(
                self.identity, "Nothing to ask", "", paragraphs=[["This flow has no cycle to cancel."]]
            )
        file = File(name="practice-summary.txt", text=self.summary())
        return panel(
            self.identity,
            f"You scored {self.score} of {len(self.questions)}",
            "finished",
            paragraphs=[[". ".join(self.by_topic()) + "."]],
            actions=[action("save", "↓ Summary", file=file), action("another", "Another problem", True)],
        )
