"""A student's answers are filed under an exercise's name and a question's identity, so both must stay.

Each line of `questions-1.jsonl` is an exercise of release 1.0.0. For each screen it has null, or the
question's identity and then its right answers. An identity is a digest of the prompt and the solution,
and a whole run's name is a digest of its questions and their reasons: rewording them loses saved answers.
"""

import json

import pytest

from flowcore import round_flow
from tests.support import SAVED
from visualizer.bundled.samples import samples
from visualizer.export import course
from visualizer.teaching.practice import Practice
from visualizer.teaching.problems import problem

RELEASED = list(map(json.loads, (SAVED / "questions-1.jsonl").read_text(encoding="utf-8").splitlines()))


def exercise_for(record):
    """As the browser gets it."""
    if "problem" in record:
        trace = problem(*record["problem"])
    elif "sample" in record:
        trace = round_flow(samples()[record["sample"]], trace=True, **record["options"]).trace
    else:
        return course.document(record["name"])
    return Practice(trace).exercise().document()


@pytest.mark.parametrize("released", RELEASED, ids=lambda released: released["name"])
def test_saved_progress_finds_its_screens_and_questions(released):
    exercise = exercise_for(released)
    questions = [screen["question"] for screen in exercise["screens"]]
    screens = [question and [question["identity"], *question["key"]["right"]] for question in questions]
    assert (exercise["name"], screens) == (released["name"], released["screens"])
