"""The promises of a rounding, checked on its result. The replay's last step shows these checks."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor

from flowcore.model.network import Network


def unbalanced_nodes(
    network: Network, before: Sequence[Fraction], after: Sequence[Fraction | int]
) -> list[str]:
    """Nodes whose net flow changed, other than a fractional one going to its floor or ceiling."""
    old, new = network.net_flows(before), network.net_flows(after)
    return [node for node in network.nodes if new[node] not in (floor(old[node]), ceil(old[node]))]


def values(
    network: Network, before: Sequence[Fraction], after: Sequence[Fraction | int]
) -> tuple[Fraction, Fraction]:
    """The value before and after: the total net flow of the nodes that were sources before."""
    old, new = network.net_flows(before), network.net_flows(after)
    sources = [node for node, net in old.items() if net > 0]
    return sum((old[v] for v in sources), Fraction(0)), sum((new[v] for v in sources), Fraction(0))


def total_cost(network: Network, flows: Sequence[Fraction | int]) -> Fraction:
    return sum((edge.cost * flow for edge, flow in zip(network.edges, flows, strict=True)), Fraction(0))
