"""What the player is sent while a question is open."""

from flowcore import round_flow
from tests.support import network
from visualizer.teaching.practice import Practice


def questions():
    triangle = network("a b 0.3 1; b c 0.3 1; c a 0.3 1")
    return Practice(round_flow(triangle, algorithm="naive", trace=True).trace).questions


def test_each_cue_names_what_its_question_is_about():
    cues = [question.cue["headline"] for question in questions()]
    assert cues == ["Take a→b", "Take b→c", "Take c→a", "Cycle 1", "Cycle 1", "Cycle 1"]


def test_the_edge_in_question_is_highlighted():
    shown = [question.cue["shows"] for question in questions() if question.topic == "link"]
    assert shown == [{"edge": {edge: "adding"}} for edge in range(3)]


def test_a_question_is_sent_without_its_answer():
    way = next(question for question in questions() if question.topic == "way")
    assert way.document(closed=False) == {
        "prompt": "Which way is cheaper to push?",
        "kind": "choice",
        "options": [("forward", "Forward"), ("backward", "Backward")],
        "closed": False,
    }


def test_a_node_with_one_edge_is_told_why_it_closes_no_cycle():
    trace = round_flow(network("a b 0.3; b c 0.3; c a 0.3"), algorithm="batch", trace=True).trace
    asked = next(question for question in Practice(trace).questions if "add node b" in question.prompt)
    assert asked.reason == "A cycle through it would need two edges."
