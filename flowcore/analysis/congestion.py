"""What routing does to an edge's load: exactly, by the Chernoff bound, and under a tempting rule."""

from collections.abc import Iterable
from fractions import Fraction
from graphlib import TopologicalSorter
from math import exp, log

from flowcore.rounding.routing import Channel, Commodity


def coins(commodities: Iterable[Commodity], channel: Channel) -> list[Fraction]:
    """For each commodity that can use the channel, the probability that its path does."""
    chances = (
        sum((edge.flow for edge in each.acyclic.network.edges if edge.ends == channel), Fraction(0))
        for each in commodities
    )
    return [chance for chance in chances if chance]


def distribution(chances: Iterable[Fraction]) -> list[Fraction]:
    """The probability of each number of heads, from 0 up, among independent coins.

    >>> [str(p) for p in distribution([Fraction(1, 2), Fraction(1, 3)])]
    ['1/3', '1/2', '1/6']
    """
    ways, never = [Fraction(1)], Fraction(0)
    for chance in chances:
        pairs = zip([*ways, never], [never, *ways], strict=True)
        ways = [same * (1 - chance) + fewer * chance for same, fewer in pairs]
    return ways


def chernoff(mean: Fraction, load: int) -> float:
    """A bound on the probability of this load or more: (e^δ / (1 + δ)^(1 + δ))^μ, for a load of (1 + δ)μ."""
    if load <= mean:
        return 1.0
    return exp(load - mean - load * (log(load * mean.denominator) - log(mean.numerator))) if mean else 0.0


def heaviest_path(commodity: Commodity) -> list[int]:
    """The path whose least flow is greatest, as a flow on the commodity's rows."""
    edges = commodity.acyclic.network.edges
    entering: dict[str, list[int]] = {}
    for index, edge in enumerate(edges):
        if edge.flow:
            entering.setdefault(edge.target, []).append(index)
    weight: dict[str, Fraction] = {}
    best: dict[str, int] = {}
    order = TopologicalSorter({node: [edges[at].source for at in own] for node, own in entering.items()})
    for node in order.static_order():
        weights = {at: min(weight[edges[at].source], edges[at].flow) for at in entering.get(node, ())}
        weight[node] = max(weights.values(), default=Fraction(1))
        if weights:
            best[node] = max(weights, key=weights.__getitem__)
    path = [0] * len(edges)
    while node in best:  # The sink comes last in the order.
        path[best[node]] = 1
        node = edges[best[node]].source
    return path
