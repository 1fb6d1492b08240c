"""Cycle cancelling at its plainest, in O(nm) (section 3 of the paper).

The fractional edges seen so far form a forest. A new edge either joins two trees, or closes one
cycle, which we walk edge by edge.

`graph.part[edge]` is the fractional part of an edge's flow. A `Hop` is an edge with the direction in which
a walk takes it: the sign is 1 with its arrow, and -1 against it. The lines under `if log` only record the
run for the visualiser, and can be skipped on a first reading.
"""

from flowcore.algorithms.run import Run, rounding
from flowcore.forests.plain import PlainForest
from flowcore.model.fractional import FractionalGraph, Hop


def cancel_cycles(graph: FractionalGraph, run: Run) -> None:
    forest, log = PlainForest(graph, run.work), run.log
    for edge in rounding(graph.fractional_edges()):
        u, v = graph.tail[edge], graph.head[edge]
        root_u, root_v = forest.find_root(u), forest.find_root(v)
        if log:
            log.take(edge, root_u, root_v)

        if root_u == root_v:
            # The forest joins u and v already. The cycle is the new edge, and then the path back to u.
            path = forest.path(v, u)
            cancel([Hop(edge, 1), *path], graph, run)
            for hop in path:
                if not graph.is_fractional(hop.edge):
                    forest.cut(hop.edge)
                    if log:
                        log.cut(hop.edge)

        # If the new edge is still fractional, then any cycle that it closed has just been cut.
        if graph.is_fractional(edge):
            forest.link(edge, child=v)
            if log:
                log.link(edge, v)


def cancel(cycle: list[Hop], graph: FractionalGraph, run: Run) -> None:
    """Push flow round a cycle until one of its edges is integral. No node's net flow changes."""
    # The cycle's availability in a direction is the least of its edges' availabilities.
    forward = min(graph.availability(hop.edge, hop.sign) for hop in cycle)
    backward = min(graph.availability(hop.edge, -hop.sign) for hop in cycle)
    cost = sum(hop.sign * graph.cost[hop.edge] for hop in cycle)

    amount = run.choose(forward, backward, cost)  # It is negative if the push goes backward.
    for hop in cycle:
        graph.part[hop.edge] += hop.sign * amount

    run.work.steps += len(cycle)
    if run.log:
        run.log.choice(cycle, forward, backward, cost, amount)
        run.log.push(amount)
