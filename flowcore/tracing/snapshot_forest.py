"""Watched link-cut trees that also write the `Splay` snapshots of format 1, which programs may read."""

from flowcore.forests.splay import SplayNode
from flowcore.model.fractional import FractionalGraph
from flowcore.model.work import Work
from flowcore.tracing.recorder import Recorder
from flowcore.tracing.watched_forest import WatchedForest


class SnapshotForest(WatchedForest):
    def __init__(self, graph: FractionalGraph, work: Work, log: Recorder) -> None:
        super().__init__(graph, work, log.names, log.cost_unit, log.tell)
        self._log = log
        self._operation = ""

    def find_root(self, node: int) -> int:
        self._operation = "FindRoot"
        root = super().find_root(node)
        self._snapshot(self._nodes[root])
        return root

    def evert(self, node: int) -> None:
        self._operation = "Evert"
        super().evert(node)
        if self._nodes[node].right is not None:
            self._log.reroot(node)
        self._snapshot(self._nodes[node])

    def link(self, edge: int, child: int) -> None:
        super().link(edge, child)
        self._operation = "Link"
        self._snapshot(self._nodes[child])

    def cut(self, edge: int) -> None:
        self._operation = "Cut"
        joint = self._edges[edge]
        super().cut(edge)
        self._snapshot(joint.left or self._nodes[self._graph.tail[edge]])

    def path_add(self, start: int, end: int, amount: int) -> None:
        super().path_add(start, end, amount)
        self._operation = "PathAdd"
        self._snapshot(self._nodes[end])

    def _expose(self, start: int, end: int) -> SplayNode:
        fresh = not self._is_exposed(start, end)
        top = super()._expose(start, end)
        if fresh:
            self._snapshot(top)
        self._operation = "PathMin"  # The one path operation that goes on to splay.
        return top

    def _access(self, index: int) -> SplayNode:
        top = super()._access(index)
        if self._operation == "Evert":
            self._operation = "Expose"  # An evert is always the first half of something.
        return top

    def rotated(self, node: SplayNode, parent: SplayNode, case: str) -> None:
        super().rotated(node, parent, case)
        self._snapshot(node, lifted_over=parent)

    def _snapshot(self, node: SplayNode, lifted_over: SplayNode | None = None) -> None:
        tail, head, nodes = self._graph.tail, self._graph.head, self._nodes
        preferred = [edge for edge in self._edges if _top(nodes[tail[edge]]) is _top(nodes[head[edge]])]
        rotation = None if lifted_over is None else (node, lifted_over)
        self._log.splay(self._operation, _top(node), preferred, rotation)


def _top(node: SplayNode) -> SplayNode:
    while node.parent is not None:
        node = node.parent
    return node
