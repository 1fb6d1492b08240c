"""Lets the user open each cluster of a picture, to see the link-cut tree that it is."""

from itertools import cycle

from flowcore.events import NodeName
from flowcore.tracing.tree_replay import Paths
from visualizer.drawing.sketch import WHOLE, Sketch
from visualizer.narration.context import Context
from visualizer.scene.schema import OPENING_HINT, Panel, Step, Words
from visualizer.scene.theme import PATH_COLOURS
from visualizer.scene.timeline import Painter, Shown
from visualizer.scene.words import name, node_set
from visualizer.structures.link_cut import SPLAY_AREA, draw_link_cut_trees
from visualizer.structures.splay_tree import Items, Spotlight


class OpeningClusters:
    def __init__(self, painter: Painter, run: Context) -> None:
        self._painter, self._run = painter, run
        self._drawn: dict[tuple[int, ...], tuple[object, Sketch]] = {}
        """Each cluster's latest inside, with all that it was drawn from. Most steps change one at most."""

    def __call__(self, step: Step, shown: Shown) -> Sketch:
        sketch, trees = self._painter(step, shown), self._run.trees
        for key, (shape, _, _) in sketch.items.items():
            if trees and isinstance(shape, Panel) and len(shape.holds) > 1:
                sketch.insides[key] = self._inside(shape, trees.replay.paths, shown)
        if sketch.insides:
            sketch.put_if_free(
                OPENING_HINT, Words("Click a box to open it", "blue", anchor="end"), WHOLE.right, 12, WHOLE
            )
        return sketch

    def _inside(self, panel: Panel, paths: Paths, shown: Shown) -> Sketch:
        run, holds = self._run, panel.holds
        nodes = [NodeName(run.drawing.nodes[node]) for node in sorted(holds)]
        own = {paths[node].nodes[0]: paths[node] for node in nodes}
        edges = [item for path in own.values() for item in path.stored if isinstance(item, int)]
        styles = [shown("node", node) for node in holds], [shown("edge", edge) for edge in edges]
        source = own, styles, panel.stroke, run.state.cluster_root(nodes[0])
        if holds not in self._drawn or self._drawn[holds][0] != source:
            (root,) = (head for head, path in own.items() if path.hangs_from is None)
            others = cycle(colour for colour in PATH_COLOURS if colour != panel.stroke)
            colours = {head: panel.stroke if head == root else next(others) for head in own}
            items = Items(run.drawing, shown, Spotlight(), run.cost_text)
            sketch = draw_link_cut_trees(paths, nodes, items, lambda path: colours[path.nodes[0]])
            heading = f"Inside {node_set(nodes)}"
            if root != source[-1]:
                heading += f", now rooted at {name(root, 8)} by a query"
            sketch.heading(heading, int(SPLAY_AREA.left))
            self._drawn[holds] = source, sketch
        return self._drawn[holds][1]
