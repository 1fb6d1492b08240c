"""Cycle cancelling at its plainest, in O(nm) (section 3 of the paper).

The fractional edges seen so far form a forest. A new edge either joins two trees, or closes one
cycle, which we walk edge by edge.
"""

from flowcore.algorithms.run import Run, rounding
from flowcore.forests.plain import PlainForest
from flowcore.model.fractional import FractionalGraph, Hop


def cancel_cycles(graph: FractionalGraph, run: Run) -> None:
    forest, log = PlainForest(graph, run.work), run.log
    part, unit = graph.part, graph.unit
    for edge in rounding(graph.fractional_edges()):
        u, v = graph.tail[edge], graph.head[edge]
        above_u, above_v = forest.ancestors(u), forest.ancestors(v)
        if log:
            log.take(edge, above_u[-1], above_v[-1])
        if above_u[-1] == above_v[-1]:
            path, signs = forest.path(above_v, above_u)
            push_round([edge, *path], [1, *signs], graph, run)
            for tree_edge in [each for each in path if not 0 < part[each] < unit]:
                forest.cut(tree_edge)
                if log:
                    log.cut(tree_edge)
        if graph.is_fractional(edge):
            forest.link(edge, child=v)
            if log:
                log.link(edge, v)


def push_round(edges: list[int], signs: list[int], graph: FractionalGraph, run: Run) -> None:
    """Cancel one cycle: push flow round it until an edge is integral. A sign of 1 goes with the arrow."""
    part, costs, unit = graph.part, graph.cost, graph.unit
    least, most, cost = unit, 0, 0
    for edge, sign in zip(edges, signs):  # noqa: B905 (the two lists are made together)
        if sign > 0:
            room, cost = unit - part[edge], cost + costs[edge]
        else:
            room, cost = part[edge], cost - costs[edge]
        if room < least:
            least = room
        if room > most:
            most = room
    forward, backward = least, unit - most  # An edge's two availabilities add up to one unit.
    amount = run.choose(forward, backward, cost)
    for edge, sign in zip(edges, signs):  # noqa: B905
        part[edge] += sign * amount
    run.work.steps += len(edges)
    if run.log:
        run.log.choice(map(Hop, edges, signs), forward, backward, cost, amount)
        run.log.push(amount)
