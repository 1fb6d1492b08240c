"""The cheapest rounding of all, from networkx. Cycle cancelling promises only "no worse"."""

from fractions import Fraction
from typing import Any

import networkx

from flowcore.reduction.circulation import Circulation


def floor_to_ceiling_problem(circulation: Circulation) -> "networkx.MultiDiGraph[Any]":
    """A minimum-cost flow problem: each fractional edge carries its floor, and may carry one unit more."""
    scaled, graph = circulation.scaled, circulation.fractional_graph()
    problem: networkx.MultiDiGraph[Any] = networkx.MultiDiGraph()
    sent = [0] * graph.node_count
    for edge in graph.fractional_edges():
        problem.add_edge(graph.tail[edge], graph.head[edge], edge, capacity=1, weight=graph.cost[edge])
        sent[graph.tail[edge]] += graph.part[edge]
        sent[graph.head[edge]] -= graph.part[edge]
    problem.add_nodes_from((node, {"demand": -part // scaled.unit}) for node, part in enumerate(sent))
    return problem


def best_cost(circulation: Circulation) -> Fraction:
    """The least cost of any rounding that keeps the same promises."""
    graph = circulation.fractional_graph()
    if not graph.node_count:
        return Fraction(0)
    _, flows = networkx.network_simplex(floor_to_ceiling_problem(circulation))
    for edge in graph.fractional_edges():
        graph.part[edge] = graph.unit * flows[graph.tail[edge]][graph.head[edge]][edge]
    return circulation.costs(circulation.rounded(graph))[1]
