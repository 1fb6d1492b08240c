"""The one pass over a trace."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from flowcore import events
from flowcore.reporting.progress import tracked
from flowcore.rounding.replay import follow, follower_of
from flowcore.tracing.follower import Follower
from flowcore.tracing.trace import Trace
from visualizer.moments import ends, optimum
from visualizer.moments.moment import Colours, Moment

Kind = TypeVar("Kind", bound=events.Event)


class Observer:
    """Turns one method's events into moments. Its method `on_link` gets each `Link`, and so on.

    The follower has checked and applied an event before the observer gets it.
    """

    def __init__(self, follower: Follower) -> None:
        self.follower, self.state, self.trace = follower, follower.state, follower.state.trace
        self.at = -1
        """The index of the latest event."""
        self.colours: Colours = {}

    def opening(self) -> Iterator[Moment]:
        yield ends.problem(self.state)
        if any(edge.role for edge in self.trace.edges):
            yield ends.reduction(self.state)

    def observe(self, event: events.Event) -> Iterable[Moment]:
        handler = getattr(self, f"on_{events.type_name(event)}", None)
        return handler(event) if handler else ()

    def ending(self) -> Moment:
        return ends.ending(self.state, rounds=self.state.cycles)

    def complete(self, moment: Moment) -> None:
        """Add to a new moment what this observer knows about the whole run."""
        moment.colours = self.colours

    def upcoming(self, kind: type[Kind]) -> Kind:
        """The next event of this kind. A sound trace has one wherever this is asked."""
        log = self.trace.log
        return next(event for at in range(self.at + 1, len(log)) if isinstance(event := log[at], kind))


class _OptimumObserver(Observer):
    """It takes over from any other at a `Reopen`."""

    def on_reopen(self, _event: events.Reopen) -> Iterator[Moment]:
        self._latest: optimum.Optimising = optimum.reopened(self.state)
        yield self._latest

    def on_improve(self, event: events.Improve) -> Iterator[Moment]:
        self._latest = optimum.improved(event, self._latest, self.state)
        yield self._latest

    def ending(self) -> Moment:
        return ends.ending(self.state, rounds=len(self._latest.improvements))


def moments_of(trace: Trace, kind: type[Observer]) -> Iterator[Moment]:
    """Lazily. The trace must be sound, as one is that was just recorded, loaded or replayed."""
    follower = follower_of(trace)
    observer, snapshot = kind(follower), follower.state

    def completed(moment: Moment) -> Moment:
        nonlocal snapshot
        moment.state = snapshot = observer.state.snapshot(snapshot)
        moment.event = observer.at
        return moment

    yield from map(completed, observer.opening())
    followed = tracked(follow(follower), "Following the run", len(trace.log))
    for at, (event, follower) in enumerate(followed):
        if isinstance(event, events.Reopen):
            observer = _OptimumObserver(follower)
        observer.at = at
        for moment in observer.observe(event):
            observer.complete(completed(moment))
            yield moment
    yield completed(observer.ending())
