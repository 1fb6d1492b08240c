"""A student's answers are filed under an exercise's name and a question's identity, so both must stay.

Each line of `questions-1.jsonl` is an exercise of release 1.0.0. For each screen it has null, or the
question's identity and then its right answers. An identity is a digest of the prompt and the solution,
and a whole run's name is a digest of its questions and their reasons: rewording them loses saved answers.
"""

import json

import pytest

from flowcore import round_flow
from tests.support import SAVED
from tests.teaching.built_in import lesson_named, problem_of
from visualizer.bundled.samples import samples
from visualizer.teaching.practice import Practice
from visualizer.teaching.problems import problem

RELEASED = list(map(json.loads, (SAVED / "questions-1.jsonl").read_text(encoding="utf-8").splitlines()))


def exercise_for(record):
    kind, _, rest = record["name"].partition("-")
    if kind == "lesson":
        return lesson_named(rest)
    if kind == "skill":
        skill, seed = rest.split("-")
        return problem_of(skill, int(seed))
    if "problem" in record:
        return Practice(problem(*record["problem"])).exercise()
    return Practice(round_flow(samples()[record["sample"]], trace=True, **record["options"]).trace).exercise()


@pytest.mark.parametrize("released", RELEASED, ids=lambda released: released["name"])
def test_saved_progress_finds_its_screens_and_questions(released):
    exercise = exercise_for(released).document()
    questions = [screen["question"] for screen in exercise["screens"]]
    screens = [question and [question["identity"], *question["key"]["right"]] for question in questions]
    assert (exercise["name"], screens) == (released["name"], released["screens"])
