"""The cheapest rounding of all. Cycle cancelling promises only "no worse"."""

from collections.abc import Iterator
from fractions import Fraction
from math import lcm
from typing import TYPE_CHECKING, Any

from flowcore import events
from flowcore.algorithms import least_mean
from flowcore.algorithms.run import Run
from flowcore.model import limits
from flowcore.model.fractional import FractionalGraph, Hop
from flowcore.reduction.circulation import Circulation
from flowcore.reporting.notes import Kind
from flowcore.tracing.follower import Follower, require
from flowcore.tracing.state import RunState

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
    """The closed walks that turn a rounding into the best one. No such walk has a positive cost."""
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


def moves(state: RunState) -> list[Hop]:
    """For each edge that was fractional, the direction from its rounding to its other integer."""
    flows = enumerate(zip((edge.flow for edge in state.edges), state.flows(), strict=True))
    return [Hop(edge, 1 if now < given else -1) for edge, (given, now) in flows if now != given]


class OptimumFollower(Follower):
    """It takes over from any method's follower, at a `Reopen`."""

    def on_reopen(self, _event: events.Reopen) -> None:
        require(self.state.trace.mode == "cost", "only a rounding in cost mode can be reopened")

    def on_improve(self, event: events.Improve) -> None:
        state, cycle, cost = self.state, event.cycle, self.state.cost_of(event.cycle)
        can_move = all(sign * (state.edges[edge].flow - state.flow(edge)) > 0 for edge, sign in cycle)
        require(state.is_closed(cycle) and can_move, "it is not a cycle of moves")
        require(cost < 0, "it saves nothing")
        require(not (event.is_least and self._has_mean_below(cost / len(cycle))), "its mean is not the least")
        state.move(cycle, Fraction(1))

    def finish(self) -> None:
        require(not self._has_mean_below(Fraction(0)), "a cycle still saves")

    def _has_mean_below(self, mean: Fraction) -> bool:
        """A cycle has a lower mean cost exactly if it is negative once `mean` is taken off every move."""
        import networkx  # It is slow to start.

        state = self.state
        graph: networkx.MultiDiGraph[str] = networkx.MultiDiGraph()
        unit = lcm(mean.denominator, *(edge.cost.denominator for edge in state.edges))
        for move in moves(state):
            weight = int((state.cost_of([move]) - mean) * unit)
            graph.add_edge(state.start_of(move), state.end_of(move), weight=weight)
        return bool(networkx.negative_edge_cycle(graph))
