"""Raghavan and Thompson's path stripping (1985), the baseline that the paper improves on.

It splits an acyclic s–t flow into weighted paths, and sends each unit along a path drawn by weight.
That is unbiased, but several units may draw one edge and take it past its ceiling.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate
from math import ceil, comb, floor
from random import Random
from typing import Unpack

from flowcore import events, limits
from flowcore.errors import InputError, listed, quoted
from flowcore.model.exact import common_denominator
from flowcore.model.network import Network
from flowcore.options import Keywords, Options
from flowcore.replay import replay
from flowcore.result import Result
from flowcore.rounding import draw_seed
from flowcore.tracing.trace import Trace, TraceEdge

NAME = "stripping"


@dataclass(frozen=True)
class Paths:
    """A flow as a sum of weighted paths."""

    strips: list[events.Strip]

    @property
    def value(self) -> Fraction:
        return sum((strip.weight for strip in self.strips), Fraction(0))

    def draws(self, random: Random) -> Iterator[events.Route]:
        """One draw for each whole unit, and one more with the probability of the value's fractional part."""
        value = self.value
        unit = common_denominator((strip.weight for strip in self.strips), "flows")
        ends = list(accumulate(int(strip.weight * unit) for strip in self.strips))
        for number in range(ceil(value)):
            chance = min(Fraction(1), value - number)
            if random.randrange(chance.denominator) >= chance.numerator:
                yield events.Route((), chance)
            else:
                yield events.Route(self.strips[bisect_right(ends, random.randrange(ends[-1]))].path, chance)

    def overshoot_chance(self, flow: Fraction) -> Fraction:
        """The exact probability that an edge with this flow ends above its ceiling."""
        units, most, hit = floor(self.value), ceil(flow), flow / self.value
        if most > units:
            return Fraction(0)
        # The binomial sum is in integers, since reducing a fraction this long at each term takes minutes.
        hits, misses = hit.numerator, hit.denominator - hit.numerator
        within, power = 0, 1
        for load in range(most + 1):
            within, power = within * misses + comb(units, load) * power, power * hits
        at_ceiling: int = comb(units, most) * hits**most
        scale = Fraction(misses ** (units - most), hit.denominator**units)
        return 1 - scale * (within - at_ceiling * hit * (self.value % 1))


def strip_paths(network: Network, flows: Sequence[Fraction]) -> Paths:
    """Follow flow from the source to the sink, take off the path's least flow, and repeat."""
    source, sink = _terminals(network, flows)
    left = list(flows)
    leaving: dict[str, list[int]] = {node: [] for node in network.nodes}
    for index in reversed(range(len(left))):
        if left[index]:
            leaving[network.edges[index].source].append(index)
    strips = []
    while leaving[source]:
        path, node = [], source
        while node != sink:
            path.append(events.EdgeId(leaving[node][-1]))
            node = network.edges[path[-1]].target
        weight = min(left[edge] for edge in path)
        for edge in path:
            left[edge] -= weight
            if not left[edge]:
                leaving[network.edges[edge].source].pop()
        strips.append(events.Strip(tuple(path), weight))
    return Paths(strips)


def round_by_stripping(network: Network, **keywords: Unpack[Keywords]) -> Result:
    """One traced run. Of the promises of `round_flow` it keeps only balance and the expected flow."""
    options = replace(Options(**keywords), mode="random")
    circulation = options.circulation_of(network)
    network, flows = circulation.network, circulation.repaired()
    notes = [*network.notes, *circulation.notes]
    seed = draw_seed(notes) if options.seed is None else options.seed
    paths = strip_paths(network, flows)
    edges = tuple(
        TraceEdge(*edge.ends, flow, edge.cost) for edge, flow in zip(network.edges, flows, strict=True)
    )
    happened = (*paths.strips, *paths.draws(Random(seed)))
    settings = (NAME, "random", seed, options.prefer, circulation.tolerance)
    return replay(Trace(network, edges, happened, *settings, tuple(notes)))


def _terminals(network: Network, flows: Sequence[Fraction]) -> tuple[str, str]:
    def refusal(cause: str) -> InputError:
        return InputError(
            f"path stripping needs an acyclic flow from one source to one sink, but {cause}. "
            "Cycle cancelling has no such limit."
        )

    order = TopologicalSorter[str]()
    for index, (edge, flow) in enumerate(zip(network.edges, flows, strict=True)):
        if flow < 0:
            raise refusal(f"{network.place_of(index)} has a negative flow")
        if flow:
            order.add(edge.target, edge.source)
    net = network.net_flows(flows)
    sources, sinks = ([node for node in net if sign * net[node] > 0] for sign in (1, -1))
    if not sources:
        raise refusal("this is a circulation, with no source to start a path from")
    for role, nodes in (("sources", sources), ("sinks", sinks)):
        if len(nodes) > 1:
            raise refusal(f"{listed(map(quoted, nodes), 3)} are all {role}")
    try:
        order.prepare()
    except CycleError as cycle:
        raise refusal(f"flow goes around a cycle through {quoted(cycle.args[1][0])}") from None
    if net[sources[0]] > limits.STRIPPING_VALUE:
        raise InputError(
            f"path stripping draws once a unit, up to a value of {limits.STRIPPING_VALUE:,}. "
            "Scale the flow down."
        )
    return sources[0], sinks[0]
