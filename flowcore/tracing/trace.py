"""A run written down: all that a replay needs, and nothing about how to draw it."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from fractions import Fraction
from functools import cached_property
from typing import Any, Generic, TypeVar, overload

from flowcore.errors import InputError
from flowcore.events import Event, Reopen, Take, TreeEvent
from flowcore.model.network import Network
from flowcore.tracing.snapshots import recorded_places, with_snapshots
from flowcore.tracing.trace_edge import TraceEdge

Item = TypeVar("Item")


class _WithSnapshots(Generic[Item]):
    """A field of a trace that has one item for each event. Reading it adds the items for `Splay` events."""

    def __set_name__(self, _owner: type, name: str) -> None:
        self._name = name

    def __set__(self, trace: "Trace", items: tuple[Item, ...]) -> None:
        vars(trace)[f"_given_{self._name}"] = items

    def __get__(self, trace: "Trace | None", _owner: type) -> tuple[Item, ...]:
        return () if trace is None else trace._with_snapshots[self._name]


@dataclass(frozen=True, repr=False)
class Trace(Sequence[Event]):
    """The sequence of a run's events, with what they refer to.

    A detailed run of link-cut trees also has `Splay` snapshots in that sequence. They are large, so they are
    worked out only when it is read. Our own code reads `log`, which leaves them out.
    """

    network: Network
    """The input, with its flow as given."""
    edges: tuple[TraceEdge, ...]
    events: _WithSnapshots[Event] = _WithSnapshots()
    algorithm: str = ""
    mode: str = "scripted"
    seed: int | None = None
    prefer: str = "value"
    tolerance: Fraction = Fraction(0)
    notes: tuple[str, ...] = ()
    k: int | None = None
    work: int | None = None
    work_at: _WithSnapshots[int] = _WithSnapshots()
    """The work counted up to each event. It is empty in older traces, which have it only in their pushes."""

    @cached_property
    def log(self) -> tuple[Event, ...]:
        """The events that were recorded."""
        given = vars(self)["_given_events"]
        return tuple(given[place] for place in recorded_places(given))

    @cached_property
    def work_log(self) -> tuple[int, ...]:
        """The work counted up to each event of `log`, or nothing."""
        given, work = vars(self)["_given_events"], vars(self)["_given_work_at"]
        return tuple(work[place] for place in recorded_places(given)) if len(work) == len(given) else ()

    @cached_property
    def _with_snapshots(self) -> dict[str, tuple[Any, ...]]:
        # Only the algorithm that takes an edge at a time ever had snapshots.
        if not (self.has_tree_events and Take in map(type, self.log)):
            return {"events": self.log, "work_at": self.work_log}
        groups = list(with_snapshots(self.nodes, self.edges, self.log))
        return {
            "events": tuple(event for group in groups for event in group),
            "work_at": tuple(work for group, work in zip(groups, self.work_log, strict=False) for _ in group),
        }

    def __eq__(self, other: object) -> bool:
        """The counts of work are left out, since older traces lack them."""
        names = {each.name for each in fields(self)} - {"events", "work_at"} | {"log"}
        return isinstance(other, Trace) and all(getattr(self, n) == getattr(other, n) for n in names)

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

    @cached_property
    def has_tree_events(self) -> bool:
        return any(isinstance(event, TreeEvent) for event in self.log)

    @cached_property
    def optimal(self) -> bool:
        """Does the run go on to the cheapest rounding?"""
        return any(isinstance(event, Reopen) for event in self.log)

    @cached_property
    def nodes(self) -> tuple[str, ...]:
        """The network's nodes, then any that the reduction added."""
        ends = (end for edge in self.edges for end in edge.ends)
        return tuple(dict.fromkeys([*self.network.nodes, *ends]))


def require_trace(given: object) -> Trace:
    """A result's `trace` is None unless it was asked for, which is easy to forget."""
    if not isinstance(given, Trace):
        raise InputError(
            "there is no trace here. Run again with trace=True. "
            "Where a trace is asked for, give the result's `trace`."
        )
    return given
