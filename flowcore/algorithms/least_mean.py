"""From any rounding to the cheapest, after Goldberg and Tarjan: cancel cycles of least mean cost.

An edge that was fractional has one move left: up if it is at its floor, and down if not. A rounding is the
cheapest exactly when no cycle of such moves saves anything.
"""

from flowcore.algorithms.run import Run
from flowcore.model.fractional import FractionalGraph, Hop
from flowcore.reporting.progress import tracked


def improve(graph: FractionalGraph, movable: list[int], run: Run) -> None:
    """`graph` is rounded, and `movable` holds the edges that were fractional."""
    while cycle := saving_cycle(graph, movable, run):
        move(cycle, graph, run, is_least=True)


def move(cycle: list[Hop], graph: FractionalGraph, run: Run, is_least: bool) -> None:
    for edge, sign in cycle:
        graph.part[edge] += sign * graph.unit
    run.work.cycles += 1
    if run.log:
        run.log.improve(cycle, is_least)


def saving_cycle(graph: FractionalGraph, movable: list[int], run: Run) -> list[Hop]:
    """A cycle of least mean cost if that is negative, or else nothing. This is Karp's method, in O(nm)."""
    moves = [
        (graph.head[edge], graph.tail[edge], -graph.cost[edge], edge)
        if graph.part[edge]
        else (graph.tail[edge], graph.head[edge], graph.cost[edge], edge)
        for edge in movable
    ]
    n = graph.node_count
    # No cycle saves more than all the costs together, so n times that is as good as infinite.
    endless = 2 * (n + 1) * (sum(abs(graph.cost[edge]) for edge in movable) + 1)

    # cheapest[k][v] is the least cost of k moves that end at v, and last[k][v] is the edge of the last one.
    cheapest, last = [[0] * n], [[-1] * n]
    for _ in tracked(range(n), "Looking for a cheaper rounding", n):
        before, costs, edges = cheapest[-1], [2 * endless] * n, [-1] * n
        for start, end, cost, edge in moves:
            if (total := before[start] + cost) < costs[end]:
                costs[end], edges[end] = total, edge
        cheapest.append(costs)
        last.append(edges)
    run.work.steps += n * len(moves)

    # The least mean is the least over v of the most over k of (cheapest[n][v] - cheapest[k][v]) / (n - k).
    node, least, least_length = -1, 0, 1
    for v in range(n):
        if cheapest[n][v] < endless:
            most, length = cheapest[n][v], n
            for k in range(1, n):
                if (cheapest[n][v] - cheapest[k][v]) * length > most * (n - k):
                    most, length = cheapest[n][v] - cheapest[k][v], n - k
            if most * least_length < least * length:
                node, least, least_length = v, most, length
    if node < 0:
        return []

    # The n moves to that node pass some node twice, and any cycle among them has the least mean.
    walk: list[Hop] = []
    reached_at: dict[int, int] = {}
    while node not in reached_at:
        reached_at[node] = len(walk)
        edge = last[n - len(walk)][node]
        walk.append(Hop(edge, -1 if graph.part[edge] else 1))
        node = graph.other_end(edge, node)
    return walk[reached_at[node] :][::-1]
