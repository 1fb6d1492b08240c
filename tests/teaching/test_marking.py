"""How an answer is read, and what the player is sent about it."""

from fractions import Fraction

import pytest

from visualizer.teaching.marking import Question


def question(kind, right, options=(), slips=None):
    texts = {"topic": "written", "prompt": "Which?", "solution": "This", "reason": "Because."}
    return Question(kind=kind, right=[right], options=options, slips=slips or {}, **texts)


CHOICE = question("choice", "a", [("a", "This"), ("b", "That"), ("c", "Neither")], {"b": "Not that."})
EDGES = question("edges", frozenset([0, 2]), [(0, "p→q"), (1, "q→r"), (2, "r→p")])
NUMBER = question("number", Fraction(1, 3))


@pytest.mark.parametrize("closed", [False, True])
def test_a_question_is_sent_without_its_answer(closed):
    options = [("a", "This"), ("b", "That"), ("c", "Neither")]
    assert CHOICE.document(closed) == {
        "prompt": "Which?",
        "kind": "choice",
        "options": options,
        "closed": closed,
    }


@pytest.mark.parametrize(
    ("verdict", "kind", "title", "text"),
    [
        (lambda: CHOICE.mark("a"), "right", "Right.", "Because."),
        (lambda: CHOICE.mark("b"), "wrong", "Not quite.", "Not that. Because."),
        (lambda: CHOICE.mark("c"), "wrong", "Not quite.", "Because."),
        (lambda: CHOICE.hint("a"), "right", "Right.", "Because."),
        (lambda: CHOICE.hint("b"), "wrong", "Not quite.", "Not that."),
        (lambda: CHOICE.hint("c"), "wrong", "Not quite.", "Look again, or ask to be shown."),
        (lambda: CHOICE.hint("d"), "unread", "", "Choose one."),
        (CHOICE.reveal, "shown", "The answer:", "This. Because."),
    ],
)
def test_each_verdict_as_it_is_sent(verdict, kind, title, text):
    assert verdict().document() == {"kind": kind, "title": title, "text": text}


@pytest.mark.parametrize(
    ("asked", "answers", "says"),
    [
        (CHOICE, [None, 1, "1", "This", ["a"]], "Choose one."),
        (EDGES, [None, 0, "0", [], [0, 3], (0, 2)], "Pick at least one edge."),
        (NUMBER, [None, 1, "", " ", ["1/3"]], "Type a number."),
    ],
)
def test_an_answer_of_the_wrong_kind_is_asked_for_again(asked, answers, says):
    assert {asked.mark(answer) for answer in answers} == {("unread", says)}


def test_edges_may_be_picked_in_any_order():
    assert [EDGES.mark(picked).kind for picked in ([2, 0], [0], [0, 1, 2])] == ["right", "wrong", "wrong"]


@pytest.mark.parametrize(
    ("right", "typed", "is_cut_short"),
    [
        ("1/3", "0.33", True),
        ("1/3", "0.34", True),
        ("1/3", "0.32", False),
        ("1/7", "0.14", True),
        ("0.0625", "0.06", True),
        ("0.0625", "0.0525", False),
        ("0.0005", "0.001", True),
        ("0.125", "0.12", False),
    ],
)
def test_a_near_answer_is_asked_for_again_only_if_the_right_one_is_long(right, typed, is_cut_short):
    again = ("unread", "That is close, but marking is exact. Write it as a fraction, with a slash.")
    assert question("number", Fraction(right)).mark(typed) == (
        again if is_cut_short else ("wrong", "Because.")
    )
