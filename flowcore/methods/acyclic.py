"""Taking the flow that only goes round in cycles out of a network."""

from collections.abc import Sequence
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from flowcore.algorithms.acyclic import drain_cycles
from flowcore.algorithms.run import Run
from flowcore.errors import InputError, located
from flowcore.events import Event
from flowcore.graphs.networkx_graphs import NetworkLike, as_network
from flowcore.model.directions import Cheapest
from flowcore.model.exact import short_text
from flowcore.model.fractional import FractionalGraph
from flowcore.model.network import Network
from flowcore.model.scaled import ScaledFlow
from flowcore.model.work import Work
from flowcore.tracing.recorder import Recorder
from flowcore.tracing.trace import Trace, own_edges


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
    settings = ("acyclic", "cost", None, "value", Fraction(0))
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
