"""Answers to a question as the player gets it: what a student would type or pick."""

from fractions import Fraction


def right_answer(asked):
    return asked["key"]["right"][0]


def wrong_answer(asked):
    """None where every answer is right."""
    right, keys = asked["key"]["right"], [str(key) for key, _ in asked["options"]]
    tries = {
        "number": lambda: [str(Fraction(right[0]) + 7)],
        "choice": lambda: keys,
        "edges": lambda: keys,
        "order": lambda: [",".join(right[0].split(",")[::-1])],
    }[asked["kind"]]()
    return next((each for each in tries if each not in right), None)
