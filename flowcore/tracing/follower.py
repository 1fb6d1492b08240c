"""A follower replays a trace without its algorithm. It checks each event, and applies it to the state."""

from collections import deque
from dataclasses import replace
from fractions import Fraction

from flowcore import events
from flowcore.errors import InputError
from flowcore.model.fractional import Hop, backwards
from flowcore.tracing.state import RunState


def require(holds: bool, fault: str) -> None:
    if not holds:
        raise InputError(fault)


class Follower:
    """It accepts an event of type `link` if it has a method `on_link`, and so on."""

    def __init__(self, state: RunState) -> None:
        self.state = state
        self.previous: events.Event | None = None
        self._expected: deque[events.Event] = deque()
        """The events that must come next, in order."""

    def apply(self, event: events.Event) -> None:
        """Raises InputError if the event cannot come next."""
        handler = getattr(self, f"on_{events.type_name(event)}", None)
        if handler is None:
            raise InputError(f"{self.state.trace.algorithm} has no such event")
        if self._expected:
            expected = self._expected.popleft()
            given = replace(event, work=None) if isinstance(event, events.Push) else event
            require(given == expected, f"it is not the {events.type_name(expected)} that must come next")
        handler(event)
        self.previous = event

    def finish(self) -> None:
        """Raises InputError if the run is not complete."""
        require(not self._expected, "a push or a mark is missing")
        edges = range(len(self.state.edges))
        require(not any(map(self.state.is_fractional, edges)), "edges are still fractional")


class PushFollower(Follower):
    """It knows only what makes a push legal, so it can follow any algorithm that cancels cycles.

    A push goes round a cycle of fractional edges, and takes none of them past its floor or its ceiling.
    A `Choice` may come before it, to say how its direction was chosen.
    """

    needs_choice = False

    def on_choice(self, event: events.Choice) -> None:
        cycle, mode = event.cycle, self.state.trace.mode
        forward, backward = self.pushes_round(cycle)
        is_measured = (event.forward, event.backward) == (forward, backward)
        require(is_measured, "the availabilities are not the cycle's")
        require(event.cost == self.state.cost_of(cycle), "the cost is not the cycle's")
        if mode == "cost":
            require(event.goes_forward == (event.cost <= 0), "its direction is not the cheaper one")
        elif mode == "random":
            drawn = None if event.draw is None else event.draw < backward / (forward + backward)
            require(event.goes_forward == drawn, "its direction is not the one that the draw gives")
        if event.goes_forward:
            self._expected.append(events.Push(forward, cycle))
        else:
            self._expected.append(events.Push(backward, tuple(backwards(cycle))))

    def on_push(self, event: events.Push) -> None:
        if not isinstance(self.previous, events.Choice):  # A choice has checked its push already.
            require(not self.needs_choice, "no choice leads to it")
            most, _ = self.pushes_round(event.cycle)
            require(event.amount > 0, "its amount is not positive")
            require(event.amount <= most, "its amount is more than the cycle's availability")
        self.state.move(event.cycle, event.amount)
        self.state.cycles += 1

    def pushes_round(self, cycle: tuple[Hop, ...]) -> tuple[Fraction, Fraction]:
        """How far a push goes forward, and how far backward. Raises InputError if the cycle is not legal."""
        require(self.state.is_closed(cycle), "it is not a cycle")
        forward, backward, _ = self.state.aggregates(cycle)
        require(forward > 0, "an edge of its cycle is integral")
        return forward, backward
