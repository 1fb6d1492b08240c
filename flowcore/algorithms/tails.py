"""What `batch` and `clustered` share: starting the paths to a node x, and pairing them into cycles."""

from flowcore.algorithms.naive import cancel
from flowcore.algorithms.run import Run
from flowcore.forests.tail import Tail
from flowcore.model.fractional import FractionalGraph, Hop


def batches(graph: FractionalGraph) -> list[list[int]]:
    """For each node, its fractional edges to itself and to the nodes before it."""
    edges_at: list[list[int]] = [[] for _ in range(graph.node_count)]
    for edge in graph.fractional_edges():
        edges_at[max(graph.tail[edge], graph.head[edge])].append(edge)
    return edges_at


def start_tails(x: int, edges: list[int], graph: FractionalGraph, run: Run) -> list[Tail]:
    """A tail of one edge for each edge of x. A loop is a cycle already, and is cancelled at once."""
    run.work.steps += len(edges)
    tails = []
    for edge in edges:
        if (node := graph.other_end(edge, x)) == x:
            cancel([Hop(edge, 1)], graph, run)
        else:
            tails.append(Tail(edge, node, graph))
    return tails


def cycle_of(down: Tail, up: Tail) -> tuple[int, int, int]:
    """The availabilities and the cost of going down one tail to x, and back up the other."""
    return min(down.forward, up.backward), min(down.backward, up.forward), down.cost - up.cost
