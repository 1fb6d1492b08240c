"""A run written down: all that a replay needs, and nothing about how to draw it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, overload

from flowcore.errors import InputError
from flowcore.events import Event, Reopen
from flowcore.model.network import Network
from flowcore.reduction.circulation import Role


class TraceEdge(NamedTuple):
    """An edge of the circulation, with its repaired flow."""

    source: str
    target: str
    flow: Fraction
    cost: Fraction
    role: Role | None = None
    """Why the reduction added it; None on the network's own edges."""


def own_edges(network: Network) -> tuple[TraceEdge, ...]:
    """For a method that needs no reduction."""
    return tuple(TraceEdge(edge.source, edge.target, edge.flow, edge.cost) for edge in network.edges)


@dataclass(frozen=True, repr=False)
class Trace(Sequence[Event]):
    """The sequence of a run's events, with what they refer to."""

    network: Network
    """The input, with its flow as given."""
    edges: tuple[TraceEdge, ...]
    events: tuple[Event, ...]
    algorithm: str
    mode: str
    seed: int | None
    prefer: str
    tolerance: Fraction
    notes: tuple[str, ...] = ()
    k: int | None = None
    work: int | None = None
    work_at: tuple[int, ...] = field(default=(), compare=False)
    """The work counted up to each event. Older traces have it only in their pushes."""

    def __len__(self) -> int:
        return len(self.events)

    @overload
    def __getitem__(self, index: int) -> Event: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Event]: ...
    def __getitem__(self, index: int | slice) -> Event | Sequence[Event]:
        return self.events[index]

    def __repr__(self) -> str:
        return f"<Trace of {self.algorithm}: {len(self.edges)} edges, {len(self)} events>"

    @property
    def optimal(self) -> bool:
        """Does the run go on to the cheapest rounding?"""
        return any(isinstance(event, Reopen) for event in self.events)

    @property
    def nodes(self) -> tuple[str, ...]:
        """The network's nodes, then any that the reduction added."""
        ends = (end for edge in self.edges for end in (edge.source, edge.target))
        return tuple(dict.fromkeys([*self.network.nodes, *ends]))


def require_trace(given: object) -> Trace:
    """A result's `trace` is None unless it was asked for, which is an easy slip."""
    if not isinstance(given, Trace):
        raise InputError(
            "there is no trace here. Run again with trace=True. "
            "Where a trace is asked for, give the result's `trace`."
        )
    return given
