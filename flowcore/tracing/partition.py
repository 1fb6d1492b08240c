"""Which nodes share a cluster, as a trace's merges and cuts go by."""

from flowcore.tracing.flow_forest import FlowForest


class Partition:
    def __init__(self, forest: FlowForest, nodes: tuple[str, ...]) -> None:
        self._forest = forest
        self.members = {node: {node} for node in nodes}
        """Each node's cluster. The nodes of one cluster share one set."""
        self.inner_edges: dict[str, set[int]] = {node: set() for node in nodes}

    def root(self, node: str) -> str:
        while (edge := self._forest.parent_edge.get(node)) in self.inner_edges[node]:
            node = self._forest.other_end(edge, node)
        return node

    def merge(self, edge: int) -> None:
        smaller, larger = sorted((self.members[end] for end in self._forest.ends(edge)), key=len)
        larger |= smaller
        self.members.update(dict.fromkeys(smaller, larger))
        for end in self._forest.ends(edge):
            self.inner_edges[end].add(edge)

    def split(self, edge: int, child: str) -> None:
        """The child's subtree becomes a cluster of its own."""
        for end in self._forest.ends(edge):
            self.inner_edges[end].remove(edge)
        piece = [child]
        for node in piece:
            below = self.inner_edges[node] - {self._forest.parent_edge.get(node)}
            piece += [self._forest.other_end(inner, node) for inner in below]
        cluster = set(piece)
        self.members[child] -= cluster
        self.members.update(dict.fromkeys(piece, cluster))
