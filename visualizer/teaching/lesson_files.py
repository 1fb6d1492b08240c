"""Lessons, read from TOML files. docs/lessons.md describes the format."""

import os
import re
import tomllib
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

import msgspec

from flowcore import InputError
from flowcore.errors import quoted, require_one_of
from flowcore.model.exact import to_exact
from visualizer.scene.document import Channels, overlaid
from visualizer.scene.schema import Cue
from visualizer.scene.words import number
from visualizer.teaching.examples import Example, nearest_cue
from visualizer.teaching.exercise import Exercise, Paragraph, Screen
from visualizer.teaching.facts import filled
from visualizer.teaching.lesson_keys import ExampleKeys, ScreenKeys, example_of
from visualizer.teaching.question import Question
from visualizer.teaching.skills import skill_problem

FORMATS = (1, 2)
FOLDER_VARIABLE = "FLOWROUND_LESSONS"
BUILT_IN = Path(__file__).parent / "lessons"

STRUCTURE = "Structure"
_OLDER_NAMES_OF_STRUCTURE = ("Rooted forest", "Splay tree", "Rooted tree", "Primary tree")
_VIEWS = ("graph", "both", "structure")


def lesson_paths(folder: Path | None = None) -> dict[str, Path]:
    """By name, which is the file's name without its leading number. So renumbering breaks no link."""
    folder = folder or Path(os.environ.get(FOLDER_VARIABLE) or BUILT_IN)
    if not (paths := sorted(folder.glob("*.toml"))):
        raise InputError(
            f"{folder}: there is no .toml lesson here. Copy one in.", cli="Or leave out --lessons."
        )
    names = [re.sub(r"^\d+[-_ ]+(?=\D)", "", path.stem) for path in paths]
    uses = Counter(names)
    return {name if uses[name] == 1 else path.stem: path for name, path in zip(names, paths, strict=True)}


def read_lesson(path: Path, name: str = "") -> Exercise:
    document = lesson_document(path)
    shared = {key: document[key] for key in (*ExampleKeys.__struct_fields__, "view") if key in document}
    if document.get("format", 1) > 1:
        shared["figures"] = document.get("figures", ())
    made: dict[ExampleKeys, Example] = {}
    screens = []
    for count, keys in enumerate(document["screen"], start=1):
        place = f"{path.name}, screen {count}"
        try:
            entry = msgspec.convert(shared | keys if isinstance(keys, dict) else keys, ScreenKeys)
            if entry.practice is not None:
                if count < len(document["screen"]):
                    raise InputError("only the last screen can have 'practice'. Move it to the end.")
                screens += _practice(entry.practice, entry.text)
                continue
            chosen = msgspec.convert(msgspec.structs.asdict(entry), ExampleKeys)
            if chosen not in made:
                made[chosen] = example_of(chosen, path.parent)
            screens.append(_screen(entry, made[chosen]))
        except InputError as error:
            raise error.at(place) from None
        except msgspec.ValidationError as error:
            raise InputError(f"{place}: {error}. Compare it with a built-in lesson.") from None
    return Exercise(f"lesson-{name or path.stem}", str(document.get("title", path.stem)), screens)


def lesson_document(path: Path) -> dict[str, Any]:
    try:
        document = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as error:
        raise InputError(f"{path.name}: this is not TOML in UTF-8 ({error}). Fix it there.") from None
    if document.get("format", 1) not in FORMATS:
        raise InputError(f"{path.name}: its format is newer than we read. Upgrade flow-rounding.")
    if not isinstance(document.get("screen"), list) or not document["screen"]:
        raise InputError(f"{path.name}: it has no screens. Start each with [[screen]].")
    return document


def _paragraphs(text: str, example: Example | None) -> list[Paragraph]:
    texts = (" ".join(each.split()) for each in text.strip().split("\n\n"))
    return [[filled(run, example.fact) if example else run for run in each.split("**")] for each in texts]


def _practice(wanted: str, text: str) -> list[Screen]:
    """A skill's problem, with the lesson's own words before its first question."""
    skill, _, seed = wanted.partition(" ")
    if not seed.isdecimal():
        raise InputError(f"practice cannot be {quoted(wanted)}. Write a skill and a seed, like 'rotation 3'.")
    first, *rest, _ = skill_problem(skill, int(seed)).screens
    return [replace(first, paragraphs=[*_paragraphs(text, None), *first.paragraphs]), *rest]


def _screen(entry: ScreenKeys, example: Example) -> Screen:
    scene = example.scene
    kinds = [step.kind for step in scene.steps]
    held = [_place(kinds, wanted, "step") for wanted in entry.steps]
    shows = None if entry.shows is None else _place(kinds, entry.shows, "step")
    tab, view = _tab_and_view(entry, example)
    screen = Screen(
        _paragraphs(entry.text, example), scene, (0, 0), tab=tab, view=view, figures=entry.figures
    )
    if entry.ask is not None:
        question = example.questions[
            _place([each.topic for each in example.questions], entry.ask, "question")
        ]
        steps = min([*held, question.before]), question.before
        return replace(
            screen, steps=steps, question=question, cue=question.cue, shows=shows or question.after
        )
    first, last = min(held, default=0), max(held, default=0)
    written = None if entry.question is None else _written_question(entry.question, entry, example)
    cue = _cue(entry, example, scene.steps[last].temporary)
    return replace(screen, steps=(first, last), question=written, cue=cue, shows=shows)


def _tab_and_view(entry: ScreenKeys, example: Example) -> tuple[str | None, str]:
    structure = example.scene.structure
    tabs = [*example.scene.tabs, *([STRUCTURE] if structure else [])]
    tab = STRUCTURE if entry.tab in _OLDER_NAMES_OF_STRUCTURE else entry.tab
    if tab is not None and tab not in tabs:
        raise InputError(f"this run has no tab {quoted(str(entry.tab))}. Choose from {', '.join(tabs)}.")
    if structure and example.facts is None:  # The example has no graph to show.
        return None, "structure"
    view = entry.view or ("both" if tab == STRUCTURE else "graph")
    require_one_of("view", view, _VIEWS if structure else _VIEWS[:1])
    return tab, view


def _place(kinds: list[str], wanted: str, what: str) -> int:
    """The index of the step or question that a lesson names, such as 'push 2' or 'push last'."""
    kind, _, count = wanted.partition(" ")
    places = [place for place, each in enumerate(kinds) if each == kind]
    count = str(len(places)) if count.strip() == "last" else count.strip() or "1"
    if not (count.isdecimal() and 1 <= int(count) <= len(places)):
        there = ", ".join(f"{kinds.count(each)} × {each}" for each in dict.fromkeys(kinds))
        raise InputError(f"this run has no {what} {quoted(wanted)}. It has {there or 'none'}.")
    return places[int(count) - 1]


def _written_question(prompt: str, entry: ScreenKeys, example: Example) -> Question:
    """A question that the lesson's author wrote. With `ask`, a lesson takes a generated one instead."""

    def fill(text: str) -> str:
        return filled(text, example.fact)

    if entry.options is None:
        if entry.answer is None or entry.why is None:
            raise InputError("a question needs 'answer' and 'why', or 'options'. Add what is missing.")
        answer = fill(str(entry.answer))
        return Question(
            topic="written",
            prompt=fill(prompt),
            kind="number",
            right=[to_exact(answer)],
            solution=answer,
            reason=fill(entry.why),
        )
    options = {str(key): option for key, option in enumerate(entry.options)}
    if not (right := [key for key, option in options.items() if option.right]):
        raise InputError("no option is right. Give one 'right = true'.")
    return Question(
        topic="written",
        prompt=fill(prompt),
        kind="choice",
        options=[(key, fill(option.text)) for key, option in options.items()],
        right=right,
        solution=fill(options[right[0]].text),
        reason=fill(options[right[0]].why),
        slips={key: fill(option.why) for key, option in options.items()},
    )


def _cue(entry: ScreenKeys, example: Example, temporary: Channels) -> Cue | None:
    cue = Cue(card=None, headline="", text="") if entry.quiet else Cue(card=None)
    if entry.light is None and entry.picture is None:
        return None if entry.quiet is None else cue
    if (facts := example.facts) is None:
        raise InputError("'light' and 'picture' need a graph on the screen. Leave them out.")
    nodes, network, lit = facts.trace.nodes, facts.trace.network, entry.light or ()
    more: Channels = {
        "edge": {facts.edge(name): "cycle" for name in lit if name not in nodes},
        "node": {nodes.index(name): "lit" for name in lit if name in nodes},
    }
    if entry.picture == "nearest":
        return nearest_cue(network, overlaid(temporary, more))
    if entry.picture == "costs":
        more["note"] = {at: f"cost {number(edge.cost)}" for at, edge in enumerate(network.edges)}
    elif entry.picture is not None:
        raise InputError(f"there is no picture {quoted(entry.picture)}. Choose costs or nearest.")
    return cue | {"temporary": overlaid(temporary, more)}
