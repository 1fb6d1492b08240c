"""Cycle cancelling at its plainest, in O(nm) (section 3 of the paper).

The fractional edges seen so far form a forest. A new edge either joins two trees, or closes one
cycle, which we walk edge by edge.
"""

from flowcore.algorithms.run import Run, rounding
from flowcore.forests.plain import PlainForest
from flowcore.model.fractional import FractionalGraph, Hop, backwards


def cancel_cycles(graph: FractionalGraph, run: Run) -> None:
    forest, log = PlainForest(graph, run.work), run.log
    for edge in rounding(graph.fractional_edges()):
        u, v = graph.tail[edge], graph.head[edge]
        above_u, above_v = forest.ancestors(u), forest.ancestors(v)
        if log:
            log.take(edge, above_u[-1], above_v[-1])
        if above_u[-1] == above_v[-1]:
            while above_u and above_v and above_u[-1] == above_v[-1]:
                del above_u[-1], above_v[-1]
            path = forest.steps_up(above_v) + backwards(forest.steps_up(above_u))
            push_round([Hop(edge, 1), *path], graph, run)
            for tree_edge, _ in path:
                if not graph.is_fractional(tree_edge):
                    forest.cut(tree_edge)
                    if log:
                        log.cut(tree_edge)
        if graph.is_fractional(edge):
            forest.link(edge, child=v)
            if log:
                log.link(edge, v)


def push_round(cycle: list[Hop], graph: FractionalGraph, run: Run) -> None:
    """Cancel one cycle: push flow round it until an edge is integral."""
    forward = min(graph.availability(edge, sign) for edge, sign in cycle)
    backward = min(graph.availability(edge, -sign) for edge, sign in cycle)
    cost = sum(sign * graph.cost[edge] for edge, sign in cycle)
    amount = run.choose(forward, backward, cost)
    for edge, sign in cycle:
        graph.part[edge] += sign * amount
    run.work.steps += len(cycle)
    if run.log:
        run.log.choice(cycle, forward, backward, cost, amount)
        run.log.push(amount)
