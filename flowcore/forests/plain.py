"""A forest as parent pointers. Simple, and linear in the length of the path for most operations."""

from flowcore.model.fractional import FractionalGraph, Hop, backwards
from flowcore.model.work import Work


class PlainForest:
    def __init__(self, graph: FractionalGraph, work: Work) -> None:
        self._graph = graph
        self._work = work
        self.parent: list[int] = [-1] * graph.node_count
        """Each node's parent, or -1 at a root."""
        self.parent_edge: list[int] = [-1] * graph.node_count

    def ancestors(self, node: int) -> list[int]:
        """The node, its parent, and so on up to the root."""
        parent, line = self.parent, []
        while node >= 0:
            line.append(node)
            node = parent[node]
        self._work.steps += len(line)
        return line

    def find_root(self, node: int) -> int:
        return self.ancestors(node)[-1]

    def children_first(self, nodes: list[int]) -> list[int]:
        """These nodes and all their ancestors, each once, and each before its parent."""
        parent, seen = self.parent, {-1}
        climbs = []
        for node in nodes:
            climb = []
            while node not in seen:
                seen.add(node)
                climb.append(node)
                node = parent[node]
            climbs.append(climb)
        self._work.steps += len(seen) - 1
        # A climb ends at a node that an earlier climb visited, so later climbs first puts children first.
        return [node for climb in reversed(climbs) for node in climb]

    def link(self, edge: int, child: int) -> None:
        """Re-root the child's tree at the child, and hang it from the edge's other end."""
        above = self._graph.other_end(edge, child)
        for node in self.ancestors(child):
            self.parent[node], above = above, node
            self.parent_edge[node], edge = edge, self.parent_edge[node]

    def cut(self, edge: int) -> None:
        """Remove a tree edge, in O(1). Its child end becomes a root."""
        tail = self._graph.tail[edge]
        child = tail if self.parent_edge[tail] == edge else self._graph.head[edge]
        self.parent[child] = self.parent_edge[child] = -1

    def path(self, start: int, end: int) -> list[Hop]:
        """The path between two nodes of one tree. Finding their roots has counted its work already."""
        up, down = self._path_to_root(start), self._path_to_root(end)
        while up and down and up[-1].edge == down[-1].edge:  # Above the two nodes' lowest common ancestor.
            up.pop()
            down.pop()
        return up + backwards(down)

    def _path_to_root(self, node: int) -> list[Hop]:
        path = []
        while (edge := self.parent_edge[node]) >= 0:
            path.append(Hop(edge, self._graph.sign_from(node, edge)))
            node = self.parent[node]
        return path
