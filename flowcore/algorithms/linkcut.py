"""Cycle cancelling with dynamic trees, in O(m log n) (section 4 of the paper).

It cancels the same cycles as `naive`, but never walks one: the link-cut trees answer for a whole
path at once. Each edge is linked once and cut once at most, in O(log n) each time.
"""

from flowcore.algorithms.run import Run, rounding
from flowcore.model.fractional import FractionalGraph, Hop


def cancel_cycles(graph: FractionalGraph, run: Run) -> None:
    forest, log = run.link_cut_trees(graph), run.log
    for edge in rounding(graph.fractional_edges()):
        run.work.steps += 1
        u, v = graph.tail[edge], graph.head[edge]
        root_u, root_v = forest.find_root(u), forest.find_root(v)
        if log:
            log.take(edge, root_u, root_v)
        if root_u == root_v:
            # Forward is along the new edge from u to v, and home through the tree.
            forward, backward, cost = forest.path_summary(v, u)
            forward = min(forward, graph.availability(edge, 1))
            backward = min(backward, graph.availability(edge, -1))
            cost += graph.cost[edge]
            amount = run.choose(forward, backward, cost)
            if log:
                log.reroot(v)
                log.choice([Hop(edge, 1), *forest.path_steps(v, u)], forward, backward, cost, amount)
            graph.part[edge] += amount
            forest.path_add(v, u, amount)
            if log:
                log.push(amount)
            for tree_edge in forest.cut_integral(v, u, 1 if amount > 0 else -1):
                if log:
                    log.cut(tree_edge)
        if graph.is_fractional(edge):
            forest.link(edge, child=v)
            if log:
                log.link(edge, v)
