"""The rooted forest of fractional edges."""

from visualizer.drawing.sketch import BODY, Area, Sketch
from visualizer.moments.moment import Moment
from visualizer.panes.graph import GraphPainter
from visualizer.panes.neighbourhood import Neighbourhoods
from visualizer.panes.structure import StructureSketch, folded

_AREA = Area(40, BODY.top + 6, BODY.right - 40, BODY.bottom - 6)


class ForestPicture:
    """The forest, and the edge that is being taken up."""

    def __init__(self, graph: GraphPainter, holds: str = "fractional edges") -> None:
        self._graph, self._holds = graph, holds
        self._forest = Neighbourhoods(graph.number_of.__getitem__)

    def __call__(self, moment: Moment) -> Sketch:
        sketch, state, forest = StructureSketch(self._graph, moment), moment.state, self._forest
        sketch.heading(f"The forest of {self._holds}, with its roots at the top")
        forest.update(state.parent_edge, state)
        # If only some of a cycle fits, the new edge and those that stop the push come first.
        lit = [edge for edge, role in moment.edge_roles.items() if role != "hidden" and sketch.is_lit(edge)]
        lit.sort(key=lambda edge: (moment.edge_roles[edge] == "cycle", edge not in moment.stops))
        first = [end for edge in lit for end in state.edges[edge].ends]
        if not (everything := forest.nodes().union(first)):
            sketch.caption("The forest has no edges just now: each node is a tree by itself.")
            return sketch

        nodes, parents = forest.around(first, (node for node in self._graph.number_of if node in everything))
        fitted = sketch.draw_forest(
            {node: sketch.disc(node) for node in nodes}, parents, first, _AREA, (26, 46)
        )
        in_forest = [state.parent_edge[node] for node, skipped in fitted.skipped.items() if not skipped]
        for edge in filter(sketch.can_draw, dict.fromkeys([*in_forest, *lit])):
            ends = sketch.ends_of(edge)
            bend = 0 if edge in in_forest else sketch.clear_bend(*ends)
            sketch.draw_edge(edge, bend)
            sketch.put_between(f"e{edge} flow", sketch.flow_box(edge), *ends, bend)
        left_out = folded(len(everything) - len(fitted.row))
        sketch.caption(f"Two nodes are in one tree if they have the same root.{left_out}")
        return sketch
