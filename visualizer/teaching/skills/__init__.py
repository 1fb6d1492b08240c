"""The skills that a student can practise one at a time. A skill and a seed fix a problem."""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from flowcore.errors import require_one_of
from visualizer.teaching.exercise import Exercise, Screen
from visualizer.teaching.skills import batches, bounds, cancelling, trees


class Skill(NamedTuple):
    title: str
    part: str
    make: Callable[[Random], list[Screen]]


_CYCLES, _TREES, _BATCHES, _CLUSTERS = "Cancelling cycles", "Link-cut trees", "Node batches", "Clusters"
SKILLS = {
    "alone": Skill("Round each edge alone", _CYCLES, cancelling.alone),
    "cost": Skill("Cancel by cost", _CYCLES, cancelling.by_cost),
    "chance": Skill("Cancel by chance", _CYCLES, cancelling.by_chance),
    "mean": Skill("Fold a tree of outcomes", _CYCLES, cancelling.mean),
    "circulation": Skill("Close a flow", _CYCLES, cancelling.circulation),
    "path": Skill("Read a splay tree", _TREES, trees.path),
    "rotation": Skill("Rotate", _TREES, trees.rotation),
    "access": Skill("Access a node", _TREES, trees.access),
    "pending": Skill("Hand notes down", _TREES, trees.pending),
    "amortised": Skill("Amortised cost", _TREES, trees.amortised),
    "cancel": Skill("Cancel and UpdateFlow", _BATCHES, batches.cancel),
    "phases": Skill("The three phases", _CLUSTERS, batches.phases),
    "k": Skill("Choose k", _CLUSTERS, batches.choose_k),
    "bound": Skill("Pick the best bound", "The paper in its field", bounds.best_bound),
}


def skill_problem(skill: str, seed: int) -> Exercise:
    require_one_of("the skill", skill, SKILLS)
    title, _, make = SKILLS[skill]
    return Exercise(f"skill-{skill}-{seed}", title, make(Random(f"{skill} {seed}")))
