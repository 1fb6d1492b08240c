"""Raghavan and Thompson's path stripping (1985), the baseline that the paper improves on.

It splits an acyclic s–t flow into weighted paths, and sends each unit along a path drawn by weight.
That is unbiased, but several units may draw one edge and take it past its ceiling.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import ceil, comb, floor
from random import Random

from flowcore import events
from flowcore.algorithms.run import Run
from flowcore.errors import InputError, listed, located, quoted
from flowcore.methods.acyclic import AcyclicFollower, drained, has_cycle
from flowcore.methods.method import DEFAULT_ALGORITHM, Method
from flowcore.model import limits
from flowcore.model.fractional import FractionalGraph, Hop
from flowcore.model.network import Network
from flowcore.model.scaled import scale_to_integers
from flowcore.model.work import Work
from flowcore.reduction.circulation import Circulation
from flowcore.reporting.notes import Kind
from flowcore.tracing.follower import Follower, require
from flowcore.tracing.state import RunState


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
        _, unit = scale_to_integers((strip.weight for strip in self.strips), "flows")
        ends = list(accumulate(int(strip.weight * unit) for strip in self.strips))
        for number in range(ceil(value)):
            chance = min(Fraction(1), value - number)
            if random.randrange(chance.denominator) >= chance.numerator:
                yield events.Route((), chance)
            else:
                yield events.Route(self.strips[bisect_right(ends, random.randrange(ends[-1]))].path, chance)

    def overshoot_chance(self, edge: int, given: Fraction) -> Fraction:
        """The exact probability that the edge ends above the ceiling of its given flow."""
        flow = sum((strip.weight for strip in self.strips if edge in strip.path), Fraction(0))
        units, most, hit = floor(self.value), ceil(given), flow / self.value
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
    """Follow an acyclic flow from the source to the sink, take off the path's least flow, and repeat."""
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


def acyclic_paths(
    circulation: Circulation, work: Work, notes: list[str]
) -> tuple[Paths, Sequence[events.Event]]:
    """The paths of the repaired flow, once any cycles are out of it, and the events of taking them out."""
    network, flows = circulation.network, circulation.repaired()
    _terminals(network, flows)
    happened: Sequence[events.Event] = ()
    if has_cycle(repaired := network.with_flows(flows)):
        flows, happened = drained(repaired, work, traced=True)
        lowered = sum(edge.flow != flow for edge, flow in zip(repaired.edges, flows, strict=True))
        notes.append(Kind.MADE_ACYCLIC.note(f"{lowered:,} edge{'s' if lowered > 1 else ''}"))
    paths = strip_paths(network, flows)
    work.steps += sum(len(strip.path) for strip in paths.strips)
    return paths, happened


def sent_along(routes: Iterable[events.Route], edge_count: int) -> list[int]:
    flows = [0] * edge_count
    for route in routes:
        for edge in route.path:
            flows[edge] += 1
    return flows


def _terminals(network: Network, flows: Sequence[Fraction]) -> tuple[str, str]:
    def refusal(cause: str) -> InputError:
        return InputError(
            f"path stripping needs a flow from one source to one sink, but {cause}. "
            "Cycle cancelling has no such limit.",
            [{"algorithm": DEFAULT_ALGORITHM}],
        )

    for index, flow in enumerate(flows):
        if flow < 0:
            raise refusal(f"{network.place_of(index)} has a negative flow")
    net = network.net_flows(flows)
    sources, sinks = ([node for node in net if sign * net[node] > 0] for sign in (1, -1))
    if not sources:
        raise refusal("this is a circulation, with no source to start a path from")
    for role, nodes in (("sources", sources), ("sinks", sinks)):
        if len(nodes) > 1:
            raise refusal(f"{listed(map(quoted, nodes), 3)} are all {role}")
    if net[sources[0]] > limits.STRIPPING_VALUE:
        raise InputError(
            f"path stripping draws once a unit, up to a value of {limits.STRIPPING_VALUE:,}. "
            "Scale the flow down."
        )
    return sources[0], sinks[0]


def strip_and_draw(circulation: Circulation, run: Run, notes: list[str]) -> FractionalGraph:
    with located(circulation.network.origin):
        paths, draining = acyclic_paths(circulation, run.work, notes)
    routes = list(paths.draws(run.random or Random()))
    if run.log:
        for event in (*draining, *paths.strips, *routes):
            run.log.tell(event)
    # An edge may end far from its given flow, so here a part may be negative, or several units.
    graph, given = circulation.fractional_graph(), circulation.repaired()
    for edge, flow in enumerate(sent_along(routes, len(given))):
        graph.part[edge] = (flow - floor(given[edge])) * graph.unit
    return graph


class StrippingFollower(AcyclicFollower):
    """Any directed cycles are drained first. Then the paths come off, and then each unit draws one."""

    def __init__(self, state: RunState) -> None:
        super().__init__(state)
        self.strips: list[events.Strip] = []
        self.draws = 0
        self._value = Fraction(0)

    def apply(self, event: events.Event) -> None:
        is_draining = not isinstance(event, events.Strip | events.Route)
        require(not (is_draining and self.strips), "cycles must be drained before paths are stripped")
        super().apply(event)

    def on_strip(self, event: events.Strip) -> None:
        if self.previous and not self.strips:
            super().finish()
        path = [Hop(edge, 1) for edge in event.path]
        require(bool(path) and self.state.is_walk(path), "it is not a path")
        least = min(map(self.state.flow, event.path))
        require(0 < event.weight == least and not self.draws, "the weight is not the path's")
        self.state.move(path, -event.weight)
        self.strips.append(event)
        self._value += event.weight

    def on_route(self, event: events.Route) -> None:
        require(self.draws > 0 or not any(self.state.flows()), "a strip is missing before it")
        require(event.chance == min(1, self._value - self.draws), "its chance is wrong")
        was_stripped = any(event.path == strip.path for strip in self.strips)
        require(was_stripped or (not event.path and event.chance < 1), "its path was not stripped")
        self.state.move([Hop(edge, 1) for edge in event.path], Fraction(1))
        self.draws += 1

    def finish(self) -> None:
        Follower.finish(self)
        require(self.draws == ceil(self._value), "a route is missing")
        require(bool(self.strips) or not any(self.state.flows()), "a strip is missing")


METHOD = Method(
    name="stripping",
    rounds=strip_and_draw,
    follower=StrippingFollower,
    in_messages="path stripping",
    chooses_directions=False,
    keeps_bounds=False,
    warning=Kind.MAY_STRAY,
    uses_reduction=False,
    trace_format=1,
)
