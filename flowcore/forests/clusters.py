"""A forest cut into clusters (section 6 of the paper).

Each cluster is one link-cut tree. Its root may hold a parent pointer: an edge to a node of another
cluster. The clusters and their pointers form the primary trees.
"""

from flowcore.forests.linkcut import LinkCutForest
from flowcore.model.fractional import FractionalGraph
from flowcore.model.work import Work


class Clusters:
    def __init__(self, graph: FractionalGraph, work: Work, trees: LinkCutForest) -> None:
        self._graph = graph
        self._work = work
        self.trees = trees
        self.pointer: list[int | None] = [None] * graph.node_count
        """The parent pointer at each cluster's root. Whoever re-roots a cluster must root it back."""

    def merge(self, root: int, pointer: int) -> None:
        """Make the cluster part of its parent cluster, which keeps its root."""
        self.pointer[root] = None
        self.trees.link(pointer, child=root)

    def hang(self, edge: int, child: int) -> list[int]:
        """Hang the child's primary tree from the edge. Returns the pointers that had to be reversed."""
        chain = []  # Each cluster on the way up: its root, its new root, and its new pointer.
        pointer: int | None = edge
        while pointer is not None:
            root = self.trees.find_root(child)
            chain.append((root, child, pointer))
            if (pointer := self.pointer[root]) is not None:
                child = self._graph.other_end(pointer, root)
        self._work.steps += len(chain)
        for root, new_root, new_pointer in reversed(chain):
            self.pointer[root] = None
            if new_root != root:
                self.trees.evert(new_root)
            self.pointer[new_root] = new_pointer
        return [new_pointer for _, _, new_pointer in reversed(chain[1:])]
