"""The terms of the bound of `clustered` against k, beside its measured work."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import log2

from visualizer.charts.axes import Axes, Pen, Scale, from_zero, legend, ticks
from visualizer.charts.scene import figure_scene
from visualizer.drawing.sketch import Area, Sketch
from visualizer.scene.document import Scene
from visualizer.scene.schema import CANVAS, Step
from visualizer.scene.words import exact


def bound_terms(nodes: int, edges: int, k: int) -> tuple[float, float]:
    """The work for the edges, and the work of climbing the clusters. log k is read as 1 + log₂ k."""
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
    sketch.heading(title, int(area.left))
    axes = Axes(sketch, frame, Scale(1, ks[-1], ticks(ks), "k", is_log=True), from_zero(most), title)
    for label, colour, works in curves:
        axes.curve(label, zip(ks, works, strict=True), Pen(colour), dots=True)
    legend(
        sketch, frame.middle[0] - 60, frame.top, {label: Pen(colour) for label, colour, _ in curves}, title
    )
