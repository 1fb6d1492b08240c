"""From a flow to an exact circulation (section 2.2 of the paper)."""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Literal

from flowcore.errors import InputError
from flowcore.model.exact import exact_text, short_text
from flowcore.model.fractional import FractionalGraph
from flowcore.model.network import Network
from flowcore.model.scaled import ScaledFlow, scale_to_integers
from flowcore.reduction.balance import check_balance, check_bounds, imbalances
from flowcore.reduction.precision import DEFAULT_TOLERANCE, tolerance_of
from flowcore.reduction.repair import repair
from flowcore.reporting.notes import Kind

Role = Literal["return", "source", "sink"]
"""Why the reduction added an edge: to carry the value back, to feed a source, or to drain a sink."""


@dataclass(frozen=True)
class Circulation:
    """A flow in which every node's net flow is an integer, so every fractional edge lies on a cycle.

    The network's edges come first, in order, and then those that the reduction added.
    """

    network: Network
    scaled: ScaledFlow
    cost: list[int]
    cost_unit: int
    roles: list[Role]
    notes: list[str]
    tolerance: Fraction
    is_as_given: bool = False
    """Known to have needed no repair."""

    def fractional_graph(self) -> FractionalGraph:
        """A fresh copy of the fractional parts, for one run of an algorithm."""
        scaled = self.scaled
        part = [flow % scaled.unit for flow in scaled.flow]
        return FractionalGraph(len(scaled.nodes), scaled.tail, scaled.head, self.cost, part, scaled.unit)

    def rounded(self, graph: FractionalGraph) -> list[int]:
        """The flow on the network's own edges, once an algorithm has finished with the graph."""
        unit, own = self.scaled.unit, self.scaled.flow[: len(self.network.edges)]
        return [flow // unit + part // unit for flow, part in zip(own, graph.part, strict=False)]

    def repaired(self) -> list[Fraction]:
        """The flow on the network's own edges that the algorithms start from."""
        if self.is_as_given:
            return [edge.flow for edge in self.network.edges]
        unit = self.scaled.unit
        return [
            edge.flow if edge.flow.numerator * unit == flow * edge.flow.denominator else Fraction(flow, unit)
            for edge, flow in zip(self.network.edges, self.scaled.flow, strict=False)
        ]

    def costs(self, rounded: list[int]) -> tuple[Fraction, Fraction]:
        """The total cost before and after a rounding. Added edges stay out of it."""
        own = self.cost[: len(rounded)]
        before = sum(cost * flow for cost, flow in zip(own, self.scaled.flow, strict=False))
        after = sum(cost * flow for cost, flow in zip(own, rounded, strict=True))
        return Fraction(before, self.cost_unit * self.scaled.unit), Fraction(after, self.cost_unit)


def to_circulation(
    network: Network, tolerance: Fraction | None, allow_imbalance: bool, keep_value: bool
) -> Circulation:
    """Check the flow, close it into a circulation, and repair its noise.

    With `keep_value` the return edge's negative cost outweighs all other costs together, so cost mode
    never lowers the value. It is an exact stand-in for the paper's cost of −∞.
    With no tolerance, one is worked out from the flows' digits.
    """
    scaled, notes = ScaledFlow.of(network), list[str]()
    if tolerance is None:
        tolerance = chosen_tolerance(network, scaled, notes)
    notes += check_balance(network, scaled, tolerance, allow_imbalance, partial(_can_round, network))
    check_bounds(network, tolerance)

    given = list(scaled.flow)
    roles, value_edges = _close_up(scaled, tolerance)
    wanted_net = [net - scaled.excess(net) for net in scaled.net]
    if noise := scaled.slack(tolerance):
        for edge, flow in enumerate(given):
            scaled.set_flow(edge, scaled.snapped(flow, noise))
    if "return" in roles:
        scaled.set_flow(-1, scaled.snapped(scaled.flow[-1], scaled.slack(tolerance, value_edges)))
    repair(scaled, wanted_net)
    if changes := [abs(new - old) for old, new in zip(given, scaled.flow, strict=False) if new != old]:
        largest = short_text(Fraction(max(changes), scaled.unit))
        count = f"{len(changes):,} edge{'s' if len(changes) > 1 else ''}"
        notes.append(Kind.REPAIR.note(count, largest))

    cost, cost_unit = scale_to_integers([edge.cost for edge in network.edges], "costs")
    outweighing_cost = 2 * sum(map(abs, cost)) + 1
    cost += [-outweighing_cost if role == "return" and keep_value else 0 for role in roles]
    return Circulation(
        network, scaled.in_lowest_terms(), cost, cost_unit, roles, notes, tolerance, not changes
    )


def chosen_tolerance(network: Network, scaled: ScaledFlow, notes: list[str]) -> Fraction:
    if (tolerance := tolerance_of(network, scaled)) != DEFAULT_TOLERANCE:
        notes.append(Kind.TOLERANCE.note(exact_text(tolerance)))
    return tolerance


def _can_round(network: Network, tolerance: Fraction) -> bool:
    if any(imbalances(network, ScaledFlow.of(network), tolerance)):
        return False
    try:
        to_circulation(network, tolerance, allow_imbalance=False, keep_value=False)
    except InputError:
        return False
    return True


def _close_up(scaled: ScaledFlow, tolerance: Fraction) -> tuple[list[Role], int]:
    """Add the edges that make every net flow an integer, up to noise. A return edge comes last.

    Returns their roles, and the number of given edges whose noise the value can hold.
    """
    degree = list(scaled.degree)
    net = [
        flow and scaled.snapped(flow, scaled.slack(tolerance, degree[node]))
        for node, flow in enumerate(scaled.net)
    ]
    terminals = [node for node, flow in enumerate(net) if flow]
    if len(terminals) != 2 or net[terminals[0]] * net[terminals[1]] > 0:
        terminals = [node for node in terminals if net[node] % scaled.unit]
    sources = [node for node in terminals if net[node] > 0]
    sinks = [node for node in terminals if net[node] < 0]

    if len(sources) == len(sinks) == 1 and _round_together(scaled, net[sources[0]], -net[sinks[0]]):
        scaled.add_edge(sinks[0], sources[0], net[sources[0]])
        return ["return"], degree[sources[0]]

    # A terminal with an integral net flow needs no edge: pushing around cycles cannot change it.
    sources, sinks = ([node for node in side if net[node] % scaled.unit] for side in (sources, sinks))
    roles: list[Role] = []
    if sources:
        super_source = scaled.add_node("S*")
        for node in sources:
            scaled.add_edge(super_source, node, net[node])
            roles.append("source")
    if sinks:
        super_sink = scaled.add_node("T*")
        for node in sinks:
            scaled.add_edge(node, super_sink, -net[node])
            roles.append("sink")
    if sources and sinks:
        scaled.add_edge(super_sink, super_source, sum(net[node] for node in sources))
        roles.append("return")
    return roles, sum(degree[node] for node in sources)


def _round_together(scaled: ScaledFlow, sent: int, received: int) -> bool:
    """Can one return edge stand for both terminals? Not if noise puts an integer between them."""
    sent_part, received_part = sent % scaled.unit, received % scaled.unit
    return bool(sent_part) == bool(received_part) and 2 * abs(sent_part - received_part) < scaled.unit
