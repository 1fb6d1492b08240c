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
                log.choice([Hop(*hop) for hop in walk], bit, bit, cost, amount)
                log.push(amount)


def closed_walks(edges: list[int], graph: FractionalGraph) -> Iterator[list[tuple[int, int]]]:
    """Pair off the edges at each node. A walk that comes in by one of a pair goes out by the other."""
    # End 2i is the tail of edges[i], and end 2i + 1 is its head.
    partner = [0] * (2 * len(edges))
    unpaired: dict[int, int] = {}
    for end, node in enumerate(node for edge in edges for node in (graph.tail[edge], graph.head[edge])):
        if node in unpaired:
            partner[end] = other = unpaired.pop(node)
            partner[other] = end
        else:
            unpaired[node] = end
    is_walked = bytearray(len(edges))
    for first in range(len(edges)):
        walk, end = [], 2 * first
        while not is_walked[end // 2]:
            is_walked[end // 2] = True
            walk.append((edges[end // 2], -1 if end % 2 else 1))
            end = partner[end ^ 1]
        if walk:
            yield walk
