"""Randomised routing, after Raghavan and Thompson: the use that unbiased rounding was wanted for.

Each commodity is a fractional unit flow between two terminals of its own. Rounding it leaves one path. An
edge's load is the sum over the commodities, and the congestion is the largest load.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from random import Random
from typing import TypeVar

from flowcore import events
from flowcore.algorithms.run import Run
from flowcore.errors import InputError, listed, located, quoted
from flowcore.events import EdgeId
from flowcore.graphs.networkx_graphs import NetworkLike, as_network
from flowcore.methods import linkcut, routing
from flowcore.methods.acyclic import drained
from flowcore.model.directions import Unbiased
from flowcore.model.exact import Number, short_text
from flowcore.model.fractional import Hop
from flowcore.model.network import Edge, Network
from flowcore.model.work import Work
from flowcore.reduction.circulation import Circulation
from flowcore.reporting.notes import Kind
from flowcore.rounding.flows import draw_seed, run_method
from flowcore.rounding.options import Options
from flowcore.tracing.recorder import Recorder
from flowcore.tracing.trace import Trace
from flowcore.tracing.trace_edge import own_edges

Flow = TypeVar("Flow", int, Fraction)
Channel = tuple[str, str]
"""A source and a target. The rows that share them are one edge, used by several commodities."""


@dataclass(frozen=True)
class Routing:
    network: Network = field(repr=False)
    """One edge for each commodity that uses a channel."""
    rounded: list[int]
    """For each of those edges, 1 if it is on its commodity's path, and 0 if not."""
    congestion_before: Fraction
    congestion_after: int
    seed: int
    notes: list[str]
    trace: Trace | None = None

    def paths(self) -> dict[str, list[str]]:
        """Each commodity's nodes, from its source to its sink."""
        hops: dict[str, list[Channel]] = {}
        for name, edge, flow in zip(self.network.commodities, self.network.edges, self.rounded, strict=True):
            hops.setdefault(name, []).extend([edge.ends] * flow)
        return {name: path_through(channels) for name, channels in hops.items()}


@dataclass(frozen=True)
class Commodity:
    name: str
    rows: list[int]
    """Its edges' places in the whole network."""
    repaired: list[Fraction]
    drains: list[events.Drain]
    acyclic: Circulation

    def rounded(self, random: Random, happened: list[events.Event] | None = None) -> list[int]:
        """One path, as a flow on its rows. The events go into `happened`, in the whole network's terms."""
        rule, work, circulation = Unbiased(random), Work(), self.acyclic
        log = None if happened is None else Recorder(circulation.scaled, 1, rule, work)
        path = run_method(circulation, linkcut.METHOD, Run(rule, work, log))
        if log and happened is not None:
            happened += [events.Commodity(self.name), *self.drains]
            for event in log.events:
                if isinstance(event, events.Choice | events.Push):
                    cycle = tuple(Hop(self.rows[edge], sign) for edge, sign in event.cycle)
                    happened.append(replace(event, cycle=cycle))
        return path


def route(
    network: NetworkLike, *, seed: int | None = None, tolerance: Number | None = None, trace: bool = False
) -> Routing:
    """Give each commodity one path, so that each edge's expected load is its fractional load.

    Each edge of the network names its `commodity`. The keywords are those of `round_flow`.

    Raises:
        InputError: A commodity is not a unit flow between two terminals.
    """
    options = Options(mode="random", seed=seed, tolerance=tolerance)
    network = as_network(network)
    # Routing takes no notice of costs.
    network = replace(network, edges=[edge._replace(cost=Fraction(0)) for edge in network.edges])
    notes = list(network.notes)
    commodities = commodities_of(network, options, notes)
    seed = draw_seed(notes) if options.seed is None else options.seed
    happened: list[events.Event] | None = [] if trace else None
    random = Random(seed)
    rounded = by_row(commodities, (each.rounded(random, happened) for each in commodities))
    recorded = None
    if happened is not None:
        repaired = network.with_flows(by_row(commodities, (each.repaired for each in commodities)))
        edges = own_edges(repaired)
        noise = max(each.acyclic.tolerance for each in commodities)
        recorded = Trace(
            network, edges, tuple(happened), routing.METHOD.name, "random", seed, "value", noise, tuple(notes)
        )
    before = max(loads(network, [edge.flow for edge in network.edges]).values())
    return Routing(
        network, rounded, before, int(max(loads(network, rounded).values())), seed, notes, recorded
    )


def loads(network: Network, flows: Sequence[Fraction | int]) -> dict[Channel, Fraction]:
    totals = dict.fromkeys((edge.ends for edge in network.edges), Fraction(0))
    for edge, flow in zip(network.edges, flows, strict=True):
        totals[edge.ends] += flow
    return totals


def path_through(channels: Iterable[Channel]) -> list[str]:
    """The nodes of the path that these channels make, in any order."""
    after = dict(channels)
    nodes = list(after.keys() - after.values())
    while nodes[-1] in after:
        nodes.append(after[nodes[-1]])
    return nodes


def by_row(commodities: Sequence[Commodity], flows: Iterable[Sequence[Flow]]) -> list[Flow]:
    """Each commodity's flows, put back in the order of the network's edges."""
    found = {
        row: flow
        for each, own in zip(commodities, flows, strict=True)
        for row, flow in zip(each.rows, own, strict=True)
    }
    return [found[row] for row in range(len(found))]


def commodities_of(network: Network, options: Options, notes: list[str]) -> list[Commodity]:
    with located(network.origin):
        if not (names := network.commodities):
            raise InputError(
                "routing gives one path to each of several flows, called commodities, and no edge names its "
                "commodity. Add a column 'commodity' that does."
            )
        rows: dict[str, list[int]] = {}
        for row, name in enumerate(names):
            if not name:
                raise InputError(f"{network.place_of(row)} has no commodity. Fill it in.")
            rows.setdefault(name, []).append(row)
        commodities = [_commodity(name, own, network, options) for name, own in rows.items()]
    given = [[network.edges[row].flow for row in each.rows] for each in commodities]
    if noisy := [each.name for each, flows in zip(commodities, given, strict=True) if each.repaired != flows]:
        notes.append(Kind.COMMODITY_NOISE.note(listed(map(quoted, noisy), 3)))
    if cyclic := [each.name for each in commodities if each.drains]:
        notes.append(Kind.COMMODITY_CYCLES.note(listed(map(quoted, cyclic), 3)))
    return commodities


def _commodity(name: str, rows: list[int], network: Network, options: Options) -> Commodity:
    def refusal(cause: str) -> InputError:
        return InputError(
            f"the commodity {quoted(name)} is not a unit flow between two terminals: {cause}. "
            "Make one node send 1, one receive 1, and the rest balance."
        )

    if negative := [row for row in rows if network.edges[row].flow < 0]:
        raise refusal(f"{network.place_of(negative[0])} has a negative flow")
    own = Network([network.edges[row] for row in rows])
    with located(f"the commodity {quoted(name)}"):
        circulation = replace(options, allow_imbalance=True).circulation_of(own)
    own = own.with_flows(circulation.repaired())
    terminals = {node: net for node, net in own.net_flows().items() if net}
    if sorted(terminals.values()) != [-1, 1]:
        sums = (
            f"{quoted(node)} {'sends' if net > 0 else 'receives'} {short_text(abs(net), 8)}"
            for node, net in terminals.items()
        )
        raise refusal(listed(sums, 4) or "no node sends anything")

    flows, happened = drained(own, Work(), traced=True)
    drains = [
        events.Drain(tuple(EdgeId(rows[edge]) for edge in event.cycle), event.amount)
        for event in happened
        if isinstance(event, events.Drain)
    ]
    unbounded = Network([Edge(*edge.ends, flow) for edge, flow in zip(own.edges, flows, strict=True)])
    acyclic = replace(
        Options(mode="random", tolerance=0).circulation_of(unbounded), tolerance=circulation.tolerance
    )
    return Commodity(name, rows, [edge.flow for edge in own.edges], drains, acyclic)
