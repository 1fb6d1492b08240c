"""What every follower shares."""

from fractions import Fraction
from typing import ClassVar

from flowcore import events
from flowcore.errors import InputError
from flowcore.model.fractional import Hop, backwards
from flowcore.tracing.flow_forest import FlowForest


class Follower:
    """One phase of a run. It checks each of its events, and then applies it to the run's flow."""

    takes: ClassVar[tuple[type[events.Event], ...]]

    def __init__(self, run: FlowForest) -> None:
        self.run = run

    def apply(self, event: events.Event) -> None:
        raise NotImplementedError

    def finish(self) -> None:
        """Check that the phase is complete."""
        raise NotImplementedError


def require(holds: bool, fault: str) -> None:
    if not holds:
        raise InputError(fault)


def checked_push(
    choice: events.Choice, forward: Fraction, backward: Fraction, run: FlowForest
) -> events.Push:
    """The push that a choice leads to, given how far each way goes."""
    cycle, cost = choice.cycle, run.cost_of(choice.cycle)
    require(
        (choice.forward, choice.backward) == (forward, backward), "the availabilities are not the cycle's"
    )
    require(choice.cost == cost, "the cost is not the sum of the costs round the cycle")
    if run.trace.mode == "cost":
        require(choice.goes_forward == (cost <= 0), "its direction is not the one that the cost gives")
    elif run.trace.mode == "random":
        drawn = None if choice.draw is None else choice.draw < backward / (forward + backward)
        require(choice.goes_forward == drawn, "its direction is not the one that the draw gives")
    return (
        events.Push(forward, cycle) if choice.goes_forward else events.Push(backward, tuple(backwards(cycle)))
    )


def drain(event: events.Drain, run: FlowForest) -> None:
    cycle = [Hop(edge, 1) for edge in event.cycle]
    require(run.is_closed(cycle), "it is not a directed cycle")
    require(
        0 < event.amount == min(run.flows[edge] for edge in event.cycle), "the amount is not its least flow"
    )
    run.move(cycle, -event.amount)
    run.cycles += 1
