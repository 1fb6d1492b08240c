"""Which of the paper's bounds is best, for each n and m."""

from math import log2

from visualizer.charts.scene import figure_scene
from visualizer.drawing.sketch import Sketch
from visualizer.scene.document import Scene
from visualizer.scene.schema import Box, Step, Words

_NODES = [4**power for power in range(2, 11)]
_SPARSITIES = [4**power for power in range(11)]
"""n²/m, from the densest graph down."""
_LEFT, _TOP, _WIDTH, _HEIGHT = 130, 58, 82, 31


def bounds(nodes: int, edges: int) -> tuple[float, float, float]:
    """For link-cut trees, node batches and clusters. There are no constants, and log x is 1 + log₂ x."""
    return edges * (1 + log2(nodes)), nodes * nodes, edges * (1 + log2(nodes * nodes / edges))


def best_bound_scene() -> Scene:
    simpler = (
        "Kang and Payor cancel cycles in O(m log n) with link-cut trees, and in O(n²) with node batches. "
        "Each box is a size of graph, and shows the smaller bound. They cross where m is about n² / log n."
    )
    clusters = (
        "Clusters take O(m log(n²/m)). Each number is how many times smaller that is than the better of the "
        "other two. None is below 1, and they are largest near the crossing. These are "
        "bounds, not times on a clock."
    )
    steps = (
        Step("simpler", "Link-cut trees or node batches?", simpler),
        Step("clusters", "Clusters match both", clusters),
    )
    return figure_scene("The best bound", [(step, _picture(step.kind == "clusters")) for step in steps])


def _picture(with_clusters: bool) -> Sketch:
    sketch = Sketch()
    gain = "What clusters gain over the better of the other two"
    sketch.heading(gain if with_clusters else "The smaller bound, for n nodes and m edges")
    for column, nodes in enumerate(_NODES):
        x = _LEFT + _WIDTH * (column + 0.5)
        sketch.put(f"n {nodes}", Words(f"{nodes:,}", "ink"), x, _TOP - 14)
        for row, sparsity in enumerate(each for each in _SPARSITIES if each <= nodes):
            trees, batches, clusters = bounds(nodes, nodes * nodes // sparsity)
            text, colour = ("m log n", "blue") if trees <= batches else ("n²", "orange")
            if with_clusters:
                text = f"{min(trees, batches) / clusters:.1f}"
            cell = Box(text, _WIDTH - 4, _HEIGHT - 3, 4, 15, "", fill=f"{colour}Tint", ink=colour)
            sketch.put(f"{nodes} {sparsity}", cell, x, _TOP + _HEIGHT * (row + 0.5))
    sketch.put("n", Words("n =", "ink", anchor="end"), _LEFT - 8, _TOP - 14)
    for row, sparsity in enumerate(_SPARSITIES):
        label = Words(f"m = n²/{sparsity:,}" if row else "m = n²", "ink", anchor="end")
        sketch.put(f"m {sparsity}", label, _LEFT - 8, _TOP + _HEIGHT * (row + 0.5))
    for row, (text, colour) in enumerate(
        (("node batches: n²", "orange"), ("link-cut trees: m log n", "blue"))
    ):
        sketch.put(colour, Words(text, colour, 16, True, "start"), _LEFT + 24, _TOP + _HEIGHT * (8.5 + row))
    sketch.caption(
        "The lowest box of each column has m = n. Constant factors are left out, and log x is 1 + log₂ x."
    )
    return sketch
