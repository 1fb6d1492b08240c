"""A question, and the exact marking of an answer to it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple, TypedDict

from flowcore.errors import InputError
from flowcore.formats.decimals import typed_number
from flowcore.model.exact import parse_number
from visualizer.scene.schema import CoachQuestion, CoachVerdict, Cue

Answer = str | Fraction | frozenset[int]
"""An option's key, a number, or some edges."""

_TITLES = {"right": "Right.", "wrong": "Not quite.", "shown": "The answer:", "unread": ""}
_REQUESTS = {"choice": "Choose one.", "edges": "Pick at least one edge.", "number": "Type a number."}
_NEARLY = Fraction(1, 100)


class Verdict(NamedTuple):
    kind: Literal["right", "wrong", "shown", "unread"]
    """An answer that we could not read is not held against the student."""
    text: str

    def document(self) -> CoachVerdict:
        return {"kind": self.kind, "title": _TITLES[self.kind], "text": self.text}


class Placement(TypedDict):
    """The fields of a `Question` that place it in a scene."""

    before: int
    after: int
    cue: Cue


@dataclass(frozen=True, kw_only=True)
class Question:
    topic: str
    prompt: str
    kind: Literal["choice", "number", "edges"]
    options: Sequence[tuple[str | int, str]] = ()
    right: Sequence[Answer]
    """In a tie there are several."""
    solution: str
    reason: str
    slips: Mapping[Answer, str] = field(default_factory=dict)
    """The usual wrong answers, and what went wrong in each."""
    on_paper: str = ""
    """The prompt on a worksheet, where it must not give away an earlier answer."""
    before: int = 0
    after: int = 0
    """The last step that may be seen while the question is open, and once it is closed."""
    cue: Cue | None = None
    """What the player shows at `before`, in place of that step."""

    def mark(self, given: object) -> Verdict:
        try:
            answer = self._read(given)
        except InputError as error:
            return Verdict("unread", str(error))
        if answer in self.right:
            return Verdict("right", self.reason)
        if answer in self.slips:
            return Verdict("wrong", f"{self.slips[answer]} {self.reason}".strip())
        if isinstance(answer, Fraction) and any(_is_cut_short(answer, right) for right in self.right):
            return Verdict(
                "unread", "That is close, but marking is exact. Write it as a fraction, with a slash."
            )
        return Verdict("wrong", self.reason)

    def hint(self, given: object) -> Verdict:
        """As `mark`, but a wrong answer is told only of its own slip, so that it can be tried again."""
        verdict = self.mark(given)
        if verdict.kind != "wrong":
            return verdict
        return Verdict("wrong", self.slips.get(self._read(given)) or "Look again, or ask to be shown.")

    def reveal(self) -> Verdict:
        return Verdict("shown", f"{self.solution}. {self.reason}")

    def document(self, closed: bool) -> CoachQuestion:
        return {"prompt": self.prompt, "kind": self.kind, "options": list(self.options), "closed": closed}

    def _read(self, given: object) -> Answer:
        keys = [key for key, _ in self.options]
        if self.kind == "choice" and given in keys:
            return str(given)
        if self.kind == "edges" and isinstance(given, list) and given and all(edge in keys for edge in given):
            return frozenset(given)
        if self.kind == "number" and isinstance(given, str) and (text := given.strip()):
            number = parse_number(typed_number(text.removesuffix("%").strip()))
            return number / 100 if text.endswith("%") else number
        raise InputError(_REQUESTS[self.kind])


def _is_cut_short(answer: Fraction, right: Answer) -> bool:
    """Such as 0.33 for 1/3. A right answer of three decimal places or fewer must be given in full."""
    return isinstance(right, Fraction) and (right * 1000).denominator > 1 and abs(answer - right) < _NEARLY
