from fractions import Fraction

import pytest

from flowcore import events, round_flow
from flowcore.algorithms import ALGORITHMS
from tests.support import network
from tests.teaching.answers import right_answer, wrong_answer
from visualizer.samples import samples
from visualizer.teaching.free_play import FreePlay
from visualizer.teaching.practice import Practice
from visualizer.teaching.problems import DIFFICULTIES, problem


def practice(given, **options):
    return Practice(round_flow(given, trace=True, **{"algorithm": "naive", **options}).trace)


def first(session, topic):
    return next(question for question in session.questions if question.topic == topic)


def act(session, kind, value=None):
    session.act({"type": kind, "value": value, "about": session.identity})


@pytest.mark.parametrize("typed", ["0.2", "1/5", " .20 ", "0,2", "0,200", "2e-1", "20%", "20,0 %"])
def test_one_number_is_one_answer_however_it_is_written(typed):
    assert first(practice(samples()["overlapping"]), "amount").mark(typed).kind == "right"


@pytest.mark.parametrize(
    ("mode", "topic", "typed", "kind", "words"),
    [
        ("cost", "amount", "0.3", "wrong", "against the arrow"),
        ("cost", "amount", "0.9", "wrong", "C→F has the least room: 0.2 can fall to 0"),
        ("cost", "amount", "0.20001", "wrong", "least room"),
        ("cost", "amount", "a bit", "unread", "not a number"),
        ("cost", "amount", "1,250", "unread", "could mean 1250 or 1.250"),
        ("cost", "amount", "1,000,000", "wrong", "least room"),
        ("cost", "amount", " ", "unread", "Type a number"),
        ("cost", "way", "sideways", "unread", "Choose one"),
        ("cost", "leave", [2, 0], "unread", "at least one"),
        ("random", "chance", "0.7", "wrong", "a = 0.2 forward and b = 0.5 backward, and b/(a + b) = 5/7"),
        ("cost", "way", "backward", "wrong", "subtract its cost. A unit forward costs +2 −6 +1 +2 = −1"),
        ("cost", "leave", [2, 3], "wrong", "C→D ends at 1.7"),
        ("cost", "leave", [], "unread", "at least one"),
        ("random", "chance", "2/7", "wrong", "probability of going backward"),
        ("random", "chance", "0.5", "wrong", "fair coin"),
        ("random", "chance", "0.714", "unread", "exact"),
    ],
)
def test_a_slip_gets_its_reason(mode, topic, typed, kind, words):
    verdict = first(practice(samples()["overlapping"], mode=mode, seed=1), topic).mark(typed)
    assert verdict.kind == kind and words in verdict.text


def test_both_ways_are_right_in_a_tie():
    question = first(practice(network("a b 0.5 1; a b 0.5 1")), "way")
    assert question.mark("forward").kind == question.mark("backward").kind == "right"


def test_only_a_first_right_answer_earns_a_point():
    session = practice(samples()["one-cycle"])
    for kind, answer in (
        ("reveal", right_answer),
        ("answer", wrong_answer),
        ("skip", right_answer),
        ("answer", right_answer),
    ):
        question = session.questions[session.at]
        act(session, kind, answer(question))
        if kind != "skip":
            act(session, "answer", right_answer(question))
            act(session, "next")
    assert (session.outcomes, session.score) == (["shown", "wrong", "skipped", "right"], 1)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("name", samples())
def test_any_sample_can_be_finished_and_no_step_shows_early(name, algorithm):
    session = practice(samples()[name], algorithm=algorithm, k=3)
    for question in session.questions:
        last = session.view()["hold"][1]
        hidden = {"link": ("link", "close", "add"), "marks": ("mark",), "merge": ("merge", "apart")}
        assert session.scene.steps[last + 1].kind in hidden.get(question.topic, ("choice",))
        assert question.mark(wrong_answer(question)).kind != "right" or len(question.right) > 1
        act(session, "answer", right_answer(question))
        act(session, "next")
    assert f"Score: {len(session.questions)} of {len(session.questions)}" in session.summary()


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("difficulty", DIFFICULTIES)
def test_problems_are_friendly_distinct_and_need_their_idea(difficulty, algorithm):
    traces = [problem(seed, difficulty, algorithm, "cost") for seed in range(6)]
    assert (
        len({trace.edges for trace in traces}) == 6 and problem(0, difficulty, algorithm, "cost") == traces[0]
    )
    for trace in traces:
        assert all(
            0 < edge.flow < 4 and (edge.flow / Fraction(1, 10)).denominator == 1 for edge in trace.edges
        )
        assert {event.goes_forward for event in trace if isinstance(event, events.Choice)} == {True, False}
        topics = {question.topic for question in Practice(trace).questions}
        assert {"batch": "marks", "clustered": "merge"}.get(algorithm, "link") in topics


def test_free_play_follows_the_student_and_stays_valid():
    play = FreePlay(samples()["tie"], {"algorithm": "naive"})
    act(play, "answer", "backward")
    assert play.view()["coach"]["paragraphs"][0] == ["Cost: 12.5 → ", "12.1"]
    act(play, "undo")
    while play.view()["coach"]["question"]:
        act(play, "answer", "forward")
        assert play.view()["coach"]["paragraphs"][1][0].startswith("✓")
        act(play, "next")
    assert (
        play.view()["coach"]["progress"] == "finished"
        and float(play.view()["coach"]["paragraphs"][0][1]) > 12.5
    )
