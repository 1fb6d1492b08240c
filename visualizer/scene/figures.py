"""Scenes that are one figure, built up step by step: a tree of outcomes, and the bound of `clustered`."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import log2
from statistics import fmean
from typing import NamedTuple

from flowcore import Edge, Network
from flowcore.tracing.trace import TraceEdge
from visualizer.scene.drawing import draw
from visualizer.scene.model import Scene
from visualizer.scene.schema import CANVAS, Box, Step, Structure, Words
from visualizer.scene.sketching.recording import Recording
from visualizer.scene.sketching.sketch import BODY, Area, Sketch, box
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
    return _scene("Every outcome", pictures)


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


def bound_terms(nodes: int, edges: int, k: int) -> tuple[float, float]:
    """The edges' work and the climbs', with log k read as 1 + log₂ k."""
    return edges * (1 + log2(k)), nodes * nodes / k * (1 + log2(k))


def bound_scene(nodes: int, edges: int, measured: Mapping[int, int]) -> Scene:
    """`measured` has the counted work of real runs by k, or nothing."""
    ks = [2**power for power in range(nodes.bit_length())]
    for_edges, for_climbs = zip(*(bound_terms(nodes, edges, k) for k in ks), strict=True)
    curves = [
        ("edges: m log k", "blue", for_edges),
        ("climbs: (n²/k) log k", "orange", for_climbs),
        ("their sum", "ink", [sum(terms) for terms in zip(for_edges, for_climbs, strict=True)]),
    ]
    crossing = exact(Fraction(nodes * nodes, edges))
    steps = [
        Step("edges", "The edges' work", "Each edge needs a few operations in a cluster, at log k each."),
        Step("climbs", "The climbs' work", "Each of n nodes climbs about n/k clusters, at log k each."),
        Step("sum", "Their sum", f"The two terms are equal where n²/k = m, which is at k = {crossing}."),
    ]
    if measured:
        best = min(measured, key=measured.__getitem__)
        text = (
            f"The real algorithm, run once for each k on a graph with long cycles, does least at k = {best}."
        )
        steps.append(Step("measured", "The counted work", text))
    pictures = []
    for shown, step in enumerate(steps, 1):
        sketch, width = Sketch(), CANVAS[0] / 2 if measured else CANVAS[0] - 100
        title = f"The bound, for n = {nodes:,} and m = {edges:,}"
        _chart(sketch, title, Area(0, 0, width, CANVAS[1]), ks, curves[:shown], max(curves[-1][2]))
        if step.kind == "measured":
            work = [measured[k] for k in ks]
            area = Area(width, 0, *CANVAS)
            _chart(sketch, "Measured", area, ks, [("counted work", "green", work)], max(work))
        pictures.append((step, sketch))
    return _scene("The choice of k", pictures)


def _chart(
    sketch: Sketch,
    title: str,
    area: Area,
    ks: Sequence[int],
    curves: Sequence[tuple[str, str, Sequence[float]]],
    most: float,
) -> None:
    frame = Area(area.left + 64, area.top + 44, area.right - 24, area.bottom - 46)
    unit = 10 ** (len(str(int(most))) - 1)
    top = -(-int(most) // unit) * unit

    def point(at: int, work: float) -> tuple[float, float]:
        return frame.left + frame.width * at / (len(ks) - 1), frame.bottom - frame.height * work / top

    sketch.heading(title, int(area.left))
    sketch.polyline(f"{title} axes", [frame[:2], (frame.left, frame.bottom), frame[2:]], "faint", 1)
    for work in (0, top // 2, top):
        sketch.put(f"{title} {work}", Words(f"{work:,}", anchor="end"), frame.left - 8, point(0, work)[1])
    for at, k in enumerate(ks):
        sketch.put(f"{title} k {k}", Words(str(k)), point(at, 0)[0], frame.bottom + 15)
    sketch.put(f"{title} k", Words("k", "ink", 15, True), frame.middle[0], frame.bottom + 35)
    for row, (label, colour, works) in enumerate(curves):
        points = [point(at, work) for at, work in enumerate(works)]
        sketch.polyline(label, points, colour, 3)
        for at, place in enumerate(points):
            sketch.put(f"{label} dot {at}", Box("", 8, 8, 4, stroke="", fill=colour), *place)
        sketch.put(f"{label} key", Words(label, colour, 16, True, "end"), frame.right, frame.top + 24 * row)


def _scene(title: str, pictures: Iterable[tuple[Step, Sketch]]) -> Scene:
    """The player always holds a graph, so this one has a single edge that is never shown."""
    recording, steps, zero = Recording(), [], Fraction(0)
    for step, sketch in pictures:
        step.shapes, step.persistent = recording.changes(sketch), {"edge": {0: "hidden"}}
        steps.append(step)
    graph = draw(Network([Edge("s", "t", zero)]), [TraceEdge("s", "t", zero, zero)]).document()
    structure = Structure(
        canvas=CANVAS, shapes=list(recording.shapes), insides=[], narrow=graph, view="structure"
    )
    return Scene(title, graph, steps, structure=structure)
