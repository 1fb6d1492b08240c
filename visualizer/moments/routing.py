"""The moments of a routing.

The trace has an edge, called a row, for each commodity that uses a channel. The picture has one edge for the
channel. In these moments an edge number is a channel's, except in a walk.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, TypedDict

from flowcore import Network, events
from flowcore.analysis.congestion import heaviest_path
from flowcore.methods.routing import RoutingFollower
from flowcore.model.fractional import Hop
from flowcore.rounding.options import Options
from flowcore.rounding.routing import by_row, commodities_of, loads, path_through
from flowcore.tracing.follower import Follower
from visualizer.moments.cycles import Cycle, cycle_of
from visualizer.moments.moment import Moment
from visualizer.moments.observer import Observer
from visualizer.scene.schema import Level

Shares = Sequence[Fraction | int]
"""A flow for each row."""


class Congestion(NamedTuple):
    load: Fraction
    channels: tuple[int, ...]
    """Those that have that load."""


@dataclass(kw_only=True)
class RoutingMoment(Moment):
    """By itself it is the first moment, or the one that shows the tempting rule."""

    shares: Shares
    congestion: Congestion
    commodity: str = ""
    """The one that is being rounded."""
    bracketed: Mapping[int, Fraction]
    """For some channels, a number to show beside the load: an old load, or the commodity's share."""


@dataclass(kw_only=True)
class Tempted(RoutingMoment):
    """Each commodity is on its heaviest path."""

    piles_up: bool


@dataclass(kw_only=True)
class CommodityTaken(RoutingMoment):
    has_cycles: bool


@dataclass(kw_only=True)
class CommodityDrained(RoutingMoment):
    walk: tuple[Hop, ...]
    amount: Fraction


@dataclass(kw_only=True)
class CommodityPushed(RoutingMoment):
    cycle: Cycle


@dataclass(kw_only=True)
class CommodityRouted(RoutingMoment):
    path: tuple[str, ...]


@dataclass(kw_only=True)
class Routed(RoutingMoment):
    given: Fraction
    tempting: Fraction
    """The congestion of the fractional flows, and of the tempting rule."""
    is_integral: bool
    was_drained: bool


class _Fields(TypedDict):
    shares: Shares
    congestion: Congestion
    commodity: str
    bracketed: Mapping[int, Fraction]
    edge_roles: Mapping[int, str]


def channels_of(network: Network) -> list[int]:
    """Each row's channel."""
    numbers = {ends: number for number, ends in enumerate(dict.fromkeys(edge.ends for edge in network.edges))}
    return [numbers[edge.ends] for edge in network.edges]


class RoutingObserver(Observer):
    follower: RoutingFollower

    def __init__(self, follower: Follower) -> None:
        super().__init__(follower)
        network, options = self.trace.network, Options(mode="random", tolerance=self.trace.tolerance)
        commodities = commodities_of(network, options, [])
        self._channel, self._given = channels_of(network), self.state.flows()
        self._tempting = by_row(commodities, map(heaviest_path, commodities))
        self._commodity = ""

    def opening(self) -> Iterator[Moment]:
        given, tempting = self._congestion(self._given), self._congestion(self._tempting)
        yield _with_busiest(RoutingMoment(kind="problem", shares=self._given, congestion=given, bracketed={}))
        piles_up = tempting.load >= given.load + 1
        yield _with_busiest(
            Tempted(
                kind="heaviest", shares=self._tempting, congestion=tempting, bracketed={}, piles_up=piles_up
            )
        )

    def observe(self, event: events.Event) -> Iterator[Moment]:
        yield from super().observe(event)
        if isinstance(self._following(), events.Commodity | None):
            rows = [row for row in sorted(self.follower.rows) if self.state.flow(row)]
            path = tuple(path_through(self.state.edges[row].ends for row in rows))
            yield CommodityRouted(kind="path", level=Level.CYCLE, path=path, **self._now({}, rows))

    def on_commodity(self, event: events.Commodity) -> Iterator[Moment]:
        self._commodity = event.name
        shares = self._by_channel({row: self.state.flow(row) for row in self.follower.rows})
        has_cycles = isinstance(self._following(), events.Drain)
        yield CommodityTaken(kind="commodity", has_cycles=has_cycles, **self._now(shares))

    def on_drain(self, event: events.Drain) -> Iterator[Moment]:
        walk = tuple(Hop(row, 1) for row in event.cycle)
        now = self._now(self._old_loads(walk, -event.amount), event.cycle)
        yield CommodityDrained(kind="drain", walk=walk, amount=event.amount, **now)

    def on_choice(self, event: events.Choice) -> Iterable[Moment]:
        self._cycle = cycle_of(event, self.state)
        return ()

    def on_push(self, event: events.Push) -> Iterator[Moment]:
        cycle, rows = self._cycle, [row for row, _ in event.cycle]
        yield CommodityPushed(
            kind="push",
            cycle=cycle,
            motion=[Hop(self._channel[row], sign) for row, sign in event.cycle],
            **self._now(self._old_loads(event.cycle, event.amount), rows),
        )

    def ending(self) -> Moment:
        self._commodity = ""
        routed = Routed(
            kind="end",
            given=self._congestion(self._given).load,
            tempting=self._congestion(self._tempting).load,
            is_integral=all(flow in (0, 1) for flow in self.state.flows()),
            was_drained=any(isinstance(event, events.Drain) for event in self.trace.log),
            **self._now(dict(enumerate(self._loads(self._given)))),
        )
        return _with_busiest(routed)

    def _now(self, bracketed: Mapping[int, Fraction], lit_rows: Iterable[int] = ()) -> _Fields:
        shares = self.state.flows()
        return {
            "shares": shares,
            "congestion": self._congestion(shares),
            "commodity": self._commodity,
            "bracketed": bracketed,
            "edge_roles": {self._channel[row]: "lit channel" for row in lit_rows},
        }

    def _following(self) -> events.Event | None:
        return self.trace.log[self.at + 1] if self.at + 1 < len(self.trace.log) else None

    def _loads(self, shares: Shares) -> list[Fraction]:
        return list(loads(self.trace.network, shares).values())

    def _congestion(self, shares: Shares) -> Congestion:
        most = max(totals := self._loads(shares))
        return Congestion(most, tuple(channel for channel, load in enumerate(totals) if load == most))

    def _by_channel(self, by_rows: Mapping[int, Fraction]) -> dict[int, Fraction]:
        totals: dict[int, Fraction] = {}
        for row, amount in sorted(by_rows.items()):
            totals[self._channel[row]] = totals.get(self._channel[row], 0) + amount
        return totals

    def _old_loads(self, walk: Sequence[Hop], amount: Fraction) -> dict[int, Fraction]:
        now, changes = (
            self._loads(self.state.flows()),
            self._by_channel({row: sign * amount for row, sign in walk}),
        )
        return {channel: now[channel] - change for channel, change in changes.items()}


def _with_busiest(moment: RoutingMoment) -> RoutingMoment:
    """For the moments that are about the whole network."""
    busiest = moment.congestion.channels
    moment.level, moment.edge_roles, moment.stops = (
        Level.CYCLE,
        dict.fromkeys(busiest, "lit channel"),
        busiest,
    )
    return moment
