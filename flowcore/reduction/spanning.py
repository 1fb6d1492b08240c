"""A spanning forest, along which leftovers can be moved from the leaves inwards."""

from collections.abc import Iterable, Iterator


def spanning_forest(nodes: int, edges: Iterable[tuple[int, tuple[int, int]]]) -> Iterator[tuple[int, int]]:
    """Given numbered edges with their ends, each node with the edge to its parent, parents first."""
    neighbours: list[list[tuple[int, int]]] = [[] for _ in range(nodes)]
    for edge, (tail, head) in edges:
        neighbours[tail].append((head, edge))
        neighbours[head].append((tail, edge))
    reached = [False] * nodes
    for root in range(nodes):
        if reached[root]:
            continue
        reached[root] = True
        queue = [root]
        for node in queue:
            for child, edge in neighbours[node]:
                if not reached[child]:
                    reached[child] = True
                    queue.append(child)
                    yield child, edge
