"""Rounding a binary digit at a time, after Cohen (1995): O(mL) for flows that are multiples of 1/2^L.

Every net flow is an integer, so each node meets an even number of edges that have the lowest bit. Those
edges fall into closed walks. Pushing one bit's worth round a walk, either way, clears the bit on all of it.
"""

from collections.abc import Iterator

from flowcore.algorithms.run import Run, rounding
from flowcore.model.fractional import FractionalGraph, Hop


def clear_bits(graph: FractionalGraph, run: Run) -> None:
    """The graph's unit must be a power of two."""
    log, edges = run.log, graph.fractional_edges()
    for bit in rounding([1 << place for place in range(graph.unit.bit_length() - 1)]):
        run.work.steps += len(edges)
        odd = [edge for edge in edges if graph.part[edge] & bit]
        if log and odd:
            log.bit(bit, odd)
        for walk in closed_walks(odd, graph):
            cost = sum(sign * graph.cost[edge] for edge, sign in walk)
            amount = run.choose(bit, bit, cost)  # Both ways are equally far, so random mode's coin is fair.
            for edge, sign in walk:
                graph.part[edge] += sign * amount
            run.work.steps += len(walk)
            if log:
                log.choice(walk, bit, bit, cost, amount)
                log.push(amount)


def closed_walks(edges: list[int], graph: FractionalGraph) -> Iterator[list[Hop]]:
    """Each node has an even number of these edges, so a walk can leave every node but its first."""
    unwalked = set(edges)
    edges_at: dict[int, list[int]] = {}
    for edge in reversed(edges):
        edges_at.setdefault(graph.tail[edge], []).append(edge)
        edges_at.setdefault(graph.head[edge], []).append(edge)
    for first in edges:
        if first not in unwalked:
            continue
        unwalked.remove(first)
        walk, node = [Hop(first, 1)], graph.head[first]
        while node != graph.tail[first]:
            if (edge := edges_at[node].pop()) in unwalked:
                unwalked.remove(edge)
                walk.append(Hop(edge, graph.sign_from(node, edge)))
                node = graph.other_end(edge, node)
        yield walk
