"""The tree of a random run's outcomes, folded from its leaves."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from statistics import fmean
from typing import NamedTuple

from visualizer.charts.scene import figure_scene
from visualizer.drawing.sketch import BODY, Sketch, box
from visualizer.scene.document import Scene
from visualizer.scene.schema import Step, Words
from visualizer.scene.words import exact

Script = tuple[bool, ...]
"""The directions taken so far. True is forward."""


class Outcome(NamedTuple):
    """A moment of a random run."""

    chance: Fraction
    """Of the last direction, given the ones before."""
    flow: Fraction
    """On the edge that we follow."""


def forks_of(tree: Mapping[Script, Outcome]) -> list[Script]:
    """In the order in which they are folded: the latest first."""
    return sorted((script for script in tree if (*script, True) in tree), key=len, reverse=True)


def weighted_sum(tree: Mapping[Script, Outcome], fork: Script) -> str:
    return " + ".join(f"{tree[*fork, way].chance} × {exact(tree[*fork, way].flow)}" for way in (True, False))


def outcome_scene(tree: Mapping[Script, Outcome], edge: str) -> Scene:
    forks = forks_of(tree)
    text = (
        "Each fork is one cycle, with the probability of each way. "
        f"Each end is the flow that {edge} ends with."
    )
    pictures = [(Step("tree", "Every way that the run can go", text), _outcomes(tree, edge, forks, None))]
    for done, fork in enumerate(forks, 1):
        text = (
            f"{weighted_sum(tree, fork)} = {exact(tree[fork].flow)}. That is just what {edge} carried "
            f"{'before this push' if fork else 'at the start'}."
        )
        pictures.append((Step("mean", "The mean of a fork", text), _outcomes(tree, edge, forks[done:], fork)))
    return figure_scene("Every outcome", pictures)


def _outcomes(
    tree: Mapping[Script, Outcome], edge: str, unknown: Sequence[Script], lit: Script | None
) -> Sketch:
    sketch, depth = Sketch(), max(1, *map(len, tree))
    ends = [script for script in tree if (*script, True) not in tree]
    for script, (chance, flow) in tree.items():
        row = fmean(at for at, end in enumerate(ends) if end[: len(script)] == script)
        x, y = 70 + 720 * len(script) / depth, BODY.top + BODY.height * (row + 0.5) / len(ends)
        colour = "orange" if script == lit else "blue" if script in ends else "ink"
        shape = box("?" if script in unknown else exact(flow), 18, 8, stroke=colour, ink=colour)
        sketch.put(str(script), shape._replace(width=max(54, shape.width)), x, y)
        if script:
            is_lit = script[:-1] == lit
            sketch.line(f"to {script}", str(script[:-1]), str(script), "orange" if is_lit else "faint", 2.5)
            label = Words(f"{'forward' if script[-1] else 'backward'}, {chance}", "ink", 16)
            sketch.put(f"chance {script}", label, *sketch.bowed(str(script[:-1]), str(script), 0, 0.55))
    sketch.heading(f"The flow on {edge}, from the start on the left to each end on the right")
    return sketch
