"""A forest as parent pointers. Simple, and linear in the length of the path for most operations."""

from flowcore.model.fractional import FractionalGraph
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

    def path(self, above_start: list[int], above_end: list[int]) -> tuple[list[int], list[int]]:
        """Given the ancestors of two nodes of one tree, the edges from one to the other, and their signs."""
        ups, downs = len(above_start), len(above_end)
        while ups and downs and above_start[ups - 1] == above_end[downs - 1]:
            ups, downs = ups - 1, downs - 1
        up, down = above_start[:ups], above_end[:downs][::-1]
        edge_above, tail = self.parent_edge, self._graph.tail
        signs = [1 if tail[edge_above[node]] == node else -1 for node in up]
        signs += [-1 if tail[edge_above[node]] == node else 1 for node in down]
        return [edge_above[node] for node in up + down], signs
