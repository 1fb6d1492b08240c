"""Lessons, read from TOML files. docs/teaching.md describes the format."""

import os
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import msgspec

from flowcore import InputError, Trace, load, round_flow
from flowcore.errors import quoted
from flowcore.model.exact import to_exact
from flowcore.reduction.balance import DEFAULT_TOLERANCE
from visualizer.samples import samples
from visualizer.scene.build import build_scene
from visualizer.scene.model import Channels, Scene, overlaid
from visualizer.scene.schema import Cue
from visualizer.scene.words import number, signed
from visualizer.teaching.coaching import Paragraph
from visualizer.teaching.facts import Facts, nearest
from visualizer.teaching.marking import Question
from visualizer.teaching.questions import questions_of

FORMAT = 1
FOLDER_VARIABLE = "FLOWROUND_LESSONS"

STRUCTURE = "Structure"
_OLDER_NAMES_OF_STRUCTURE = ("Rooted forest", "Splay tree", "Rooted tree", "Primary tree")


class _RunKeys(msgspec.Struct, kw_only=True, frozen=True):
    """The keys that choose a run. A screen inherits them from its lesson."""

    graph: str
    detail: bool = False
    algorithm: str = "naive"
    mode: str = "cost"
    seed: int = 1
    k: int | None = None
    source: str | int | float | None = None
    sink: str | int | float | None = None
    prefer: str = "value"
    allow_imbalance: bool = False
    tolerance: str | int | float = str(DEFAULT_TOLERANCE)


class _Option(msgspec.Struct):
    text: str
    why: str
    right: bool = False


class _ScreenKeys(_RunKeys, kw_only=True, frozen=True, forbid_unknown_fields=True):
    text: str
    steps: tuple[str, ...] = ()
    tab: str | None = None
    light: tuple[str, ...] | None = None
    picture: str | None = None
    quiet: bool | None = None
    ask: str | None = None
    question: str | None = None
    answer: str | int | float | None = None
    why: str | None = None
    options: tuple[_Option, ...] | None = None


@dataclass(frozen=True)
class Screen:
    paragraphs: list[Paragraph]
    scene: Scene
    steps: tuple[int, int]
    question: Question | None
    cue: Cue | None
    tab: str | None


@dataclass(frozen=True)
class Lesson:
    title: str
    screens: list[Screen]


def lesson_paths() -> list[Path]:
    folder = Path(os.environ.get(FOLDER_VARIABLE) or Path(__file__).parent / "lessons")
    if not (paths := sorted(folder.glob("*.toml"))):
        raise InputError(
            f"{folder}: there is no .toml lesson here. Copy one in.", cli="Or leave out --lessons."
        )
    return paths


def lesson_title(path: Path) -> str:
    try:
        return str(_document(path).get("title", path.stem))
    except InputError:
        return path.stem  # Opening the lesson says what is wrong.


def read_lesson(path: Path) -> Lesson:
    document = _document(path)
    shared = {key: document[key] for key in _RunKeys.__struct_fields__ if key in document}
    runs: dict[_RunKeys, tuple[Trace, Scene]] = {}
    screens = []
    for count, keys in enumerate(document["screen"], start=1):
        place = f"{path.name}, screen {count}"
        try:
            entry = msgspec.convert(shared | keys if isinstance(keys, dict) else keys, _ScreenKeys)
            run = msgspec.convert(msgspec.structs.asdict(entry), _RunKeys)
            if run not in runs:
                runs[run] = _run(run, path.parent)
            screens.append(_screen(entry, *runs[run]))
        except InputError as error:
            raise error.at(place) from None
        except msgspec.ValidationError as error:
            raise InputError(f"{place}: {error}. Compare it with a built-in lesson.") from None
    return Lesson(lesson_title(path), screens)


def _document(path: Path) -> dict[str, Any]:
    try:
        document = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as error:
        raise InputError(f"{path.name}: this is not TOML in UTF-8 ({error}). Fix it there.") from None
    if document.get("format", FORMAT) != FORMAT:
        raise InputError(f"{path.name}: its format is newer than we read. Upgrade flow-rounding.")
    if not isinstance(document.get("screen"), list) or not document["screen"]:
        raise InputError(f"{path.name}: it has no screens. Start each with [[screen]].")
    return document


def _run(run: _RunKeys, folder: Path) -> tuple[Trace, Scene]:
    options = msgspec.structs.asdict(run)
    graph = options.pop("graph")
    trace = round_flow(samples().get(graph) or load(folder / graph), trace=True, **options).recorded
    return trace, build_scene(trace)


def _screen(entry: _ScreenKeys, trace: Trace, scene: Scene) -> Screen:
    facts = Facts(trace)
    texts = (" ".join(text.split()) for text in entry.text.strip().split("\n\n"))
    paragraphs: list[Paragraph] = [[facts.filled(run) for run in text.split("**")] for text in texts]
    kinds = [step.kind for step in scene.steps]
    held = [_place(kinds, wanted, "step") for wanted in entry.steps]
    tabs = [*scene.tabs, *([STRUCTURE] if scene.structure else [])]
    tab = STRUCTURE if entry.tab in _OLDER_NAMES_OF_STRUCTURE else entry.tab
    if tab is not None and tab not in tabs:
        raise InputError(f"this run has no tab {quoted(str(entry.tab))}. Choose from {', '.join(tabs)}.")
    if entry.ask is not None:
        asked = questions_of(trace, scene)
        question = asked[_place([each.topic for each in asked], entry.ask, "question")]
        first = min([*held, question.before])
        return Screen(paragraphs, scene, (first, question.before), question, question.cue, tab)
    first, last = min(held, default=0), max(held, default=0)
    written = None
    if entry.question is not None:
        written = _written_question(facts.filled(entry.question), entry, facts)
    cue = _cue(entry, facts, scene.steps[last].temporary)
    return Screen(paragraphs, scene, (first, last), written, cue, tab)


def _place(kinds: list[str], wanted: str, what: str) -> int:
    """'push 2' is the second push."""
    kind, _, count = wanted.partition(" ")
    places = [place for place, each in enumerate(kinds) if each == kind]
    count = count.strip() or "1"
    if not (count.isdecimal() and 1 <= int(count) <= len(places)):
        there = ", ".join(f"{kinds.count(each)} × {each}" for each in dict.fromkeys(kinds))
        raise InputError(f"this run has no {what} {quoted(wanted)}. It has {there}.")
    return places[int(count) - 1]


def _written_question(prompt: str, entry: _ScreenKeys, facts: Facts) -> Question:
    """A question that the lesson's author wrote, where `ask` takes one from Practice."""
    if entry.options is None:
        if entry.answer is None or entry.why is None:
            raise InputError("a question needs 'answer' and 'why', or 'options'. Add what is missing.")
        answer, why = facts.filled(str(entry.answer)), facts.filled(entry.why)
        return Question(
            topic="written",
            prompt=prompt,
            kind="number",
            right=[to_exact(answer)],
            solution=answer,
            reason=why,
        )
    options = {str(key): option for key, option in enumerate(entry.options)}
    if not (right := [key for key, option in options.items() if option.right]):
        raise InputError("no option is right. Give one 'right = true'.")
    return Question(
        topic="written",
        prompt=prompt,
        kind="choice",
        options=[(key, facts.filled(option.text)) for key, option in options.items()],
        right=right,
        solution=facts.filled(options[right[0]].text),
        reason=facts.filled(options[right[0]].why),
        slips={key: facts.filled(option.why) for key, option in options.items()},
    )


def _cue(entry: _ScreenKeys, facts: Facts, temporary: Channels) -> Cue | None:
    if entry.light is None and entry.picture is None and entry.quiet is None:
        return None
    network = facts.trace.network
    cue = Cue(card=None, headline="", text="") if entry.quiet else Cue(card=None)
    more: Channels = {"edge": {facts.edge(name): "cycle" for name in entry.light or ()}}
    if entry.picture == "costs":
        more["note"] = {at: f"cost {number(edge.cost)}" for at, edge in enumerate(network.edges)}
    elif entry.picture == "nearest":
        flows = [nearest(edge.flow) for edge in network.edges]
        was, now = network.net_flows(), network.net_flows(flows)
        more["flow"] = dict(enumerate(map(number, flows)))
        more["note"] = {at: f"({number(edge.flow)})" for at, edge in enumerate(network.edges)}
        more["badge"] = {
            at: f"off by {signed(was[node] - now[node])}"
            for at, node in enumerate(was)
            if was[node] != now[node]
        }
        cue |= {
            "headline": "Each edge rounded alone",
            "text": "Each edge went to its nearest integer. Its old flow is in brackets.",
            "legend": ["rounded"],
        }
    elif entry.picture is not None:
        raise InputError(f"there is no picture {quoted(entry.picture)}. Choose costs or nearest.")
    return cue | {"temporary": overlaid(temporary, more)}
