"""The terms of the bound of `clustered` against k, beside its measured work."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import log2

from visualizer.charts.scene import figure_scene
from visualizer.drawing.sketch import Area, Sketch
from visualizer.scene.document import Scene
from visualizer.scene.schema import CANVAS, Box, Step, Words
from visualizer.scene.words import exact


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
    return figure_scene("The choice of k", pictures)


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
