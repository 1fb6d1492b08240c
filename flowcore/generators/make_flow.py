"""A seeded fractional flow for a network that has none: a weighted mean of a few integral flows."""

from dataclasses import replace
from fractions import Fraction
from math import ceil, floor
from random import Random
from typing import Any

import networkx

from flowcore.errors import InputError, quoted
from flowcore.model.exact import common_denominator, short_text
from flowcore.model.network import Edge, Network
from flowcore.notes import Kind


def make_flow(network: Network, seed: int) -> Network:
    """The network with a flow that meets its supplies or, if it declares none, has maximum value."""
    notes: list[str] = []
    if network.supplies is None:
        network = _with_terminals(network, notes)
        value = _maximum_value(network)
        supplies = {str(network.source): Fraction(value), str(network.sink): Fraction(-value)}
        notes.append(Kind.FLOW_MADE.note(f"of the maximum value, {value},", seed))
    else:
        supplies = dict(network.supplies)
        notes.append(Kind.FLOW_MADE.note("that meets the supplies", seed))
    if total := sum(supplies.values()):
        raise InputError(f"the supplies add up to {short_text(total)}, so no flow meets them. Make that 0.")

    # Random costs pick out different corners of the set of flows. Positive costs keep flow off cycles.
    random = Random(seed)
    costs = [[random.randint(1, 10**6) for _ in network.edges] for _ in range(3)]
    corners = [_cheapest_flow(network, supplies, cost) for cost in costs]
    if corners[0] == corners[1] == corners[2]:
        corners[1] = _cheapest_flow(network, supplies, [-cost for cost in costs[0]])
    differ = not corners[0] == corners[1] == corners[2]
    parts = 10
    while True:
        first, second = sorted(random.sample(range(1, parts), 2))
        flows = [
            (first * a + (second - first) * b + (parts - second) * c) / parts
            for a, b, c in zip(*corners, strict=True)
        ]
        if any(flow.denominator > 1 for flow in flows):
            edges = [edge._replace(flow=flow) for edge, flow in zip(network.edges, flows, strict=True)]
            return replace(network, edges=edges, notes=[*network.notes, *notes])
        if not differ:
            raise InputError(
                "this network has only one such flow, and it is integral, so there is nothing to round. "
                "Add a second route with room to spare, or type a flow of your own."
            )
        parts *= 2


def _with_terminals(network: Network, notes: list[str]) -> Network:
    tails, heads = {edge.source for edge in network.edges}, {edge.target for edge in network.edges}
    starts, ends = tails - heads, heads - tails
    source = network.source if network.source is not None or len(starts) != 1 else starts.pop()
    sink = network.sink if network.sink is not None or len(ends) != 1 else ends.pop()
    if source is None or sink is None:
        raise InputError(
            "there are no supplies, and no source and sink, to make a flow from.",
            cli="Name them with --source and --sink.",
            app="Name them below.",
        )
    if (source, sink) != (network.source, network.sink):
        notes.append(Kind.TERMINALS.note(quoted(source), quoted(sink)))
    return replace(network, source=source, sink=sink)


def _bounds(network: Network, unbounded: int) -> list[tuple[int, int]]:
    """Whole bounds, so that neither the floor nor the ceiling of a flow between them breaks the real ones."""
    bounds = []
    for index, edge in enumerate(network.edges):
        low = ceil(edge.lower or 0)
        high = low + unbounded if edge.capacity is None else floor(edge.capacity)
        if low > high:
            raise InputError(f"{network.place_of(index)}: no integer lies between its bounds. Widen them.")
        bounds.append((low, high))
    return bounds


def _above_all_bounds(network: Network) -> int:
    """More than all the stated bounds together."""
    return 1 + sum(
        ceil(abs(bound)) for edge in network.edges for bound in (edge.capacity, edge.lower) if bound
    )


def _maximum_value(network: Network) -> int:
    """The most that a free return edge can carry."""
    back = Edge(str(network.sink), str(network.source), Fraction(0))
    closed = replace(network, edges=[*network.edges, back], lines=())
    value = int(_cheapest_flow(closed, {}, [0] * len(network.edges) + [-1])[-1])
    if value >= _above_all_bounds(network):
        raise InputError(
            "no capacities limit the flow from the source to the sink, so it has no maximum. "
            "Add a capacity column."
        )
    return value


def _cheapest_flow(network: Network, supplies: dict[str, Fraction], costs: list[int]) -> list[Fraction]:
    unit = common_denominator(supplies.values(), "supplies")
    bounds = _bounds(network, _above_all_bounds(network) + ceil(sum(map(abs, supplies.values()))))
    problem: networkx.MultiDiGraph[Any] = networkx.MultiDiGraph()
    demand = {node: -int(supplies.get(node, 0) * unit) for node in network.nodes}
    for index, (edge, (low, high)) in enumerate(zip(network.edges, bounds, strict=True)):
        problem.add_edge(edge.source, edge.target, index, capacity=(high - low) * unit, weight=costs[index])
        demand[edge.source] += low * unit
        demand[edge.target] -= low * unit
    problem.add_nodes_from((node, {"demand": amount}) for node, amount in demand.items())
    try:
        _, flows = networkx.network_simplex(problem)
    except (networkx.NetworkXException, OverflowError):
        raise InputError("no flow meets the supplies within the bounds. Raise some capacities.") from None
    return [
        low + Fraction(flows[edge.source][edge.target][index], unit)
        for index, (edge, (low, _)) in enumerate(zip(network.edges, bounds, strict=True))
    ]
