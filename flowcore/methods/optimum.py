"""The cheapest rounding of all. Cycle cancelling promises only "no worse"."""

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from flowcore.algorithms import least_mean
from flowcore.algorithms.run import Run
from flowcore.model import limits
from flowcore.model.fractional import FractionalGraph, Hop
from flowcore.reduction.circulation import Circulation
from flowcore.reporting.notes import Kind

if TYPE_CHECKING:
    import networkx


def go_to_optimum(circulation: Circulation, graph: FractionalGraph, run: Run, notes: list[str]) -> None:
    """`graph` holds a rounding of the circulation, and ends with the cheapest."""
    if run.log:
        run.log.reopen()
    network = circulation.network
    if len(network.nodes) <= limits.DRAWN_NODES and len(network.edges) <= limits.DRAWN_EDGES:
        least_mean.improve(graph, circulation.fractional_graph().fractional_edges(), run)
        return
    notes.append(Kind.BY_NETWORKX.note())
    for cycle in _cycles_between(graph, _solved(circulation)):
        if sum(sign * graph.cost[edge] for edge, sign in cycle):
            least_mean.move(cycle, graph, run, is_least=False)


def floor_to_ceiling_problem(circulation: Circulation) -> "networkx.MultiDiGraph[Any]":
    """A minimum-cost flow problem: each fractional edge carries its floor, and may carry one unit more."""
    import networkx  # It is slow to start.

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
    return circulation.costs(circulation.rounded(_solved(circulation)))[1]


def _solved(circulation: Circulation) -> FractionalGraph:
    import networkx

    graph = circulation.fractional_graph()
    if edges := graph.fractional_edges():
        _, flows = networkx.network_simplex(floor_to_ceiling_problem(circulation))
        for edge in edges:
            graph.part[edge] = graph.unit * flows[graph.tail[edge]][graph.head[edge]][edge]
    return graph


def _cycles_between(graph: FractionalGraph, best: FractionalGraph) -> Iterator[list[Hop]]:
    """Two roundings differ by a circulation, which falls into closed walks. None costs more than nothing."""
    leaving: dict[int, list[Hop]] = {}
    for edge, (part, wanted) in enumerate(zip(graph.part, best.part, strict=True)):
        if part != wanted:
            start, sign = (graph.tail[edge], 1) if wanted else (graph.head[edge], -1)
            leaving.setdefault(start, []).append(Hop(edge, sign))
    for start, exits in leaving.items():
        while exits:
            cycle, node = list[Hop](), start
            while not cycle or node != start:
                cycle.append(hop := leaving[node].pop())
                node = graph.other_end(hop.edge, node)
            yield cycle
