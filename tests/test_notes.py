"""The command line's notes and errors name its flags, and the app's never do."""

import ast
import pickle
import re
from dataclasses import replace

import pytest

from flowcore import InputError, load, load_trace, round_flow
from flowcore.reporting.notes import Kind, as_note
from tests.support import INPUTS, ROOT, SAVED, network
from visualizer.replay.run import build_scene

FLAG = re.compile(r"(?<![\w-])--[a-z]|flowround ")


def remarks(trace):
    return build_scene(trace).steps[0].card["remarks"]


@pytest.mark.parametrize("kind", Kind)
def test_a_note_keeps_its_kind_when_saved_as_text_or_pickled(kind):
    note = kind.note("one", "two", "three")
    assert not FLAG.search(note.in_app)
    for copy in (as_note(str(note)), pickle.loads(pickle.dumps(note))):
        assert (copy, copy.kind, copy.in_app) == (note, kind, note.in_app)


def test_a_saved_trace_plays_without_flags():
    trace = load_trace(SAVED / "traces-1" / "drawn-seed.json")
    assert trace.notes[-1] == "The seed was drawn at random. Pass --seed 355205 to repeat this run."
    assert remarks(trace)[-1] == "The seed was drawn at random. It is 355205."


def test_the_first_step_keeps_the_users_text_and_does_not_give_away_the_final_cost():
    text = "Tolls raised the cost. Solved with --sheet 2."
    result = round_flow(replace(network("s t 0.5 1"), description=text, notes=[text]), trace=True)
    assert "--prefer cost" in result.notes[-1]
    assert remarks(result.trace) == [text, text]


@pytest.mark.parametrize("name", ["thirds-short.csv", "typo.csv", "no-flow.csv"])
def test_an_error_has_a_wording_for_the_app(name):
    with pytest.raises(InputError, match=FLAG) as caught:
        round_flow(load(INPUTS / name))
    assert name in caught.value.in_app and not FLAG.search(caught.value.in_app)


def flags_in(node):
    """The strings that name a flag, other than docstrings and advice for the command line."""
    match node:
        case ast.keyword(arg="cli") | ast.Expr(value=ast.Constant()):
            return
        case ast.Constant(value=str(text)) if FLAG.search(text):
            yield text
    for child in ast.iter_child_nodes(node):
        yield from flags_in(child)


def test_only_advice_for_the_command_line_names_a_flag():
    paths = [path for path in (ROOT / "flowcore").rglob("*.py") if path.name != "notes.py"]
    assert list(flags_in(ast.parse('say("Pass --seed 1.", cli="Or --k 2.")'))) == ["Pass --seed 1."]
    assert paths
    assert not [text for path in paths for text in flags_in(ast.parse(path.read_text(encoding="utf-8")))]
