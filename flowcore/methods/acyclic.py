"""Taking the flow that only goes round in cycles out of a network."""

from collections.abc import Sequence
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from flowcore import events
from flowcore.algorithms.acyclic import drain_cycles
from flowcore.algorithms.run import Run
from flowcore.errors import InputError, located
from flowcore.events import Event
from flowcore.graphs.networkx_graphs import NetworkLike, as_network
from flowcore.methods.method import Method
from flowcore.model.directions import Cheapest
from flowcore.model.exact import short_text
from flowcore.model.fractional import FractionalGraph, Hop
from flowcore.model.network import Network
from flowcore.model.scaled import ScaledFlow
from flowcore.model.work import Work
from flowcore.tracing.follower import Follower, require
from flowcore.tracing.recorder import Recorder
from flowcore.tracing.state import RunState
from flowcore.tracing.trace import Trace
from flowcore.tracing.trace_edge import own_edges


class Drained(NamedTuple):
    flows: list[Fraction]
    events: Sequence[Event]


def make_acyclic(network: NetworkLike) -> Network:
    """The same edges, with no directed cycle of flow. Every net flow is kept, and no edge's flow rises.

    Raises:
        InputError: A flow is negative, or would have to fall below its edge's lower bound.

    >>> from flowcore import Edge
    >>> network = Network([Edge("s", "t", 1.5), Edge("t", "s", 0.25)])
    >>> [float(edge.flow) for edge in make_acyclic(network).edges]
    [1.25, 0.0]
    """
    network = as_network(network)
    with located(network.origin):
        flows = drained(network, Work(), traced=False).flows
        for index, (edge, flow) in enumerate(zip(network.edges, flows, strict=True)):
            if edge.lower is not None and flow < min(edge.lower, edge.flow):
                raise InputError(
                    f"taking out the cycles leaves {short_text(flow)} on {network.place_of(index)}, "
                    "which is below its lower bound. Remove that bound."
                )
    return network.with_flows(flows)


def acyclic_trace(network: Network) -> Trace:
    """What `make_acyclic` does. It rounds nothing, so the trace ends with a fractional flow."""
    work = Work()
    with located(network.origin):
        happened = tuple(drained(network, work, traced=True).events)
    settings = (METHOD.name, "cost", None, "value", Fraction(0))
    return Trace(network, own_edges(network), happened, *settings, tuple(network.notes), work=work.total)


def drained(network: Network, work: Work, traced: bool) -> Drained:
    scaled = ScaledFlow.of(network)
    for index, flow in enumerate(scaled.flow):
        if flow < 0:
            raise InputError(
                f"{network.place_of(index)} has a negative flow, so its arrow does not say which way the "
                "flow goes. Turn that edge round, and drop the minus sign."
            )
    costs, ceiling = [0] * len(scaled.flow), max(scaled.flow, default=0) + 1
    graph = FractionalGraph(len(scaled.nodes), scaled.tail, scaled.head, costs, scaled.flow, ceiling)
    rule = Cheapest()  # It is never asked.
    log = Recorder(scaled, 1, rule, work) if traced else None
    drain_cycles(graph, Run(rule, work, log))
    return Drained([Fraction(flow, scaled.unit) for flow in graph.part], log.events if log else ())


def has_cycle(network: Network) -> bool:
    order = TopologicalSorter[str]()
    for edge in network.edges:
        if edge.flow:
            order.add(edge.target, edge.source)
    try:
        order.prepare()
    except CycleError:
        return True
    return False


def apply_drain(event: events.Drain, state: RunState) -> None:
    cycle = [Hop(edge, 1) for edge in event.cycle]
    require(state.is_closed(cycle), "it is not a directed cycle")
    require(0 < event.amount == min(map(state.flow, event.cycle)), "the amount is not its least flow")
    state.move(cycle, -event.amount)
    state.cycles += 1


class AcyclicFollower(Follower):
    def __init__(self, state: RunState) -> None:
        super().__init__(state)
        self.loosened: list[int] = []
        """The edges that left the forest when the latest node was finished."""
        self._emptied: set[int] = set()
        self._leaving: dict[str, list[int]] = {node: [] for node in state.trace.nodes}
        self._entering: dict[str, list[int]] = {node: [] for node in state.trace.nodes}
        for index, edge in enumerate(state.edges):
            self._leaving[edge.source].append(index)
            self._entering[edge.target].append(index)

    def apply(self, event: events.Event) -> None:
        require(isinstance(event, events.Cut) or not self._emptied, "a cut is missing before it")
        super().apply(event)

    def on_link(self, event: events.Link) -> None:
        tail, head = self.state.edges[event.edge].ends
        require(event.child == tail and tail not in self.state.parent_edge, "its edge does not leave a root")
        require(self._is_open(event.edge) and self.state.root_of(head) != tail, "this edge cannot be linked")
        self.state.parent_edge[tail] = event.edge

    def on_drain(self, event: events.Drain) -> None:
        apply_drain(event, self.state)
        require(all(map(self.state.in_forest, event.cycle[1:])), "the events before do not find this cycle")
        self._emptied = {edge for edge in event.cycle[1:] if not self.state.flow(edge)}

    def on_cut(self, event: events.Cut) -> None:
        require(event.edge in self._emptied, "this edge cannot be cut")
        self._emptied.remove(event.edge)
        del self.state.parent_edge[self.state.edges[event.edge].source]

    def on_finish(self, event: events.Finish) -> None:
        is_done = not any(map(self._is_open, self._leaving[event.node]))
        require(is_done and event.node not in self.state.finished, "flow may still go round through its node")
        self.state.finished.add(event.node)
        self.loosened = list(filter(self.state.in_forest, self._entering[event.node]))
        for edge in self.loosened:
            del self.state.parent_edge[self.state.edges[edge].source]

    def finish(self) -> None:
        require(self.state.finished == set(self.state.trace.nodes), "a node is not finished")

    def _is_open(self, edge: int) -> bool:
        """Could the edge still be on a directed cycle?"""
        return self.state.flow(edge) > 0 and self.state.edges[edge].target not in self.state.finished


METHOD = Method(
    name="acyclic",
    follower=AcyclicFollower,
    in_messages="making a flow acyclic",
    chooses_directions=False,
    keeps_bounds=False,
    uses_reduction=False,
)
