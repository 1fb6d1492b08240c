"""Choosing an algorithm by its bound."""

from fractions import Fraction
from random import Random

from visualizer.charts.best_bound import best_bound_scene
from visualizer.teaching.exercise import Screen
from visualizer.teaching.question import Placement, choice, numeric, plain_cue
from visualizer.teaching.skills.screens import screens_of

_LINKCUT, _BATCH = "Link-cut trees, m log n", "Node batches, n²"


def best_bound(random: Random) -> list[Screen]:
    log_n = random.choice((8, 10, 12, 14, 16))
    log_k = random.choice((0, 1, 2, 3, 3, 5, 6, 7, log_n))
    n, k = 2**log_n, 2**log_k
    linkcut, clustered = 1 + log_n, 1 + log_k
    place: Placement = {"before": 0, "after": 0, "cue": plain_cue("", "")}
    sums = f"m log n is {linkcut}m here, and n² is {k:,}m."
    questions = [
        numeric(
            "sparsity",
            "How many times m is n²?",
            k,
            f"n² = {n * n:,}, and that is {k:,} × {n * n // k:,}.",
            {Fraction(1, k): "That is m/n², upside down.", Fraction(n, k): "That is m/n."},
            place,
        ),
        choice(
            "simpler",
            f"log₂ n is {log_n}. Which of the two simpler bounds is the smaller?",
            {_LINKCUT: sums, _BATCH: sums},
            _LINKCUT if linkcut < k else _BATCH,
            sums,
            place,
        ),
        numeric(
            "clusters",
            "How many times m is the bound of clusters, m log(n²/m)?",
            clustered,
            f"1 + log₂ {k:,} = {clustered}, against {min(linkcut, k)} for the better of the other two.",
            {Fraction(log_k): "Add the 1: no operation is free.", Fraction(linkcut): "That is log n."},
            place | {"after": 1},
        ),
    ]
    text = f"A graph has n = {n:,} nodes and m = {n * n // k:,} edges. Read log x as 1 + log₂ x."
    return screens_of(best_bound_scene(), questions, text)
