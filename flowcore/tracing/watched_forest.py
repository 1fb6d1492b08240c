"""Link-cut trees that describe their splay trees as they work. The operations are the parent class's."""

from flowcore.forests.linkcut import LinkCutForest
from flowcore.forests.splay import SplayNode, rotate
from flowcore.model.fractional import FractionalGraph
from flowcore.model.work import Work
from flowcore.tracing.recorder import Recorder


class WatchedForest(LinkCutForest):
    def __init__(self, graph: FractionalGraph, work: Work, log: Recorder) -> None:
        super().__init__(graph, work)
        self._log = log
        self._rotate = self._rotate_and_tell
        self._operation = ""

    def find_root(self, node: int) -> int:
        self._operation = "FindRoot"
        root = super().find_root(node)
        self._tell(self._nodes[root])
        return root

    def evert(self, node: int) -> None:
        self._operation = "Evert"
        super().evert(node)
        if self._nodes[node].right is not None:
            self._log.reroot(node)
        self._tell(self._nodes[node])

    def link(self, edge: int, child: int) -> None:
        super().link(edge, child)
        self._operation = "Link"
        self._tell(self._nodes[child])

    def cut(self, edge: int) -> None:
        self._operation = "Cut"
        joint = self._edges[edge]
        super().cut(edge)
        self._tell(joint.left or self._nodes[self._graph.tail[edge]])

    def path_add(self, start: int, end: int, amount: int) -> None:
        super().path_add(start, end, amount)
        self._operation = "PathAdd"
        self._tell(self._nodes[end])

    def _expose(self, start: int, end: int) -> SplayNode:
        fresh = self._exposed != (start, end)
        top = super()._expose(start, end)
        if fresh:
            self._tell(top)
        self._operation = "PathMin"  # The one path operation that goes on to splay.
        return top

    def _access(self, index: int) -> SplayNode:
        top = super()._access(index)
        if self._operation == "Evert":
            self._operation = "Expose"  # An evert is always the first half of something.
        return top

    def _rotate_and_tell(self, node: SplayNode, parent: SplayNode) -> None:
        rotate(node, parent)
        node.update()  # A splay leaves this to its end; the picture needs it now.
        self._tell(node, lifted_over=parent)

    def _tell(self, node: SplayNode, lifted_over: SplayNode | None = None) -> None:
        tail, head, nodes = self._graph.tail, self._graph.head, self._nodes
        preferred = [edge for edge in self._edges if _top(nodes[tail[edge]]) is _top(nodes[head[edge]])]
        rotation = None if lifted_over is None else (node, lifted_over)
        self._log.splay(self._operation, _top(node), preferred, rotation)


def _top(node: SplayNode) -> SplayNode:
    while node.parent is not None:
        node = node.parent
    return node
