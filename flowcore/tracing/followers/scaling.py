"""Follows scaling: a bit, then a choice and a push for each closed walk that has it."""

from dataclasses import replace
from fractions import Fraction

from flowcore import events
from flowcore.tracing.flow_forest import FlowForest
from flowcore.tracing.followers.follower import Follower, checked_push, require


class Scaling(Follower):
    takes = (events.Bit, events.Choice, events.Push)

    def __init__(self, run: FlowForest) -> None:
        super().__init__(run)
        self.bit = Fraction(1, max((flow.denominator for flow in run.flows), default=1))
        self.odd: set[int] = set()
        """The edges that still have the bit."""
        self._due: events.Push | None = None

    def apply(self, event: events.Event) -> None:
        run = self.run
        if isinstance(event, events.Push):
            require(replace(event, work=None) == self._due, "it is not the push that the choice leads to")
            run.move(event.cycle, event.amount)
            run.cycles += 1
            self.odd.difference_update(edge for edge, _ in event.cycle)
            self._due = None
            return
        require(self._due is None, "a push is missing before it")
        if isinstance(event, events.Bit):
            require(not self.odd, "a closed walk is missing before it")
            finest = max(flow.denominator for flow in run.flows)
            self.bit = Fraction(1, finest)
            self.odd = {edge for edge, flow in enumerate(run.flows) if flow.denominator == finest}
            is_lowest = finest > 1 and finest.bit_count() == 1 and event.value == self.bit
            require(is_lowest and set(event.edges) == self.odd, "it is not the lowest bit, with its edges")
        elif isinstance(event, events.Choice):
            require(run.is_closed(event.cycle), "it is not a closed walk")
            require(all(edge in self.odd for edge, _ in event.cycle), "an edge of its walk lacks the bit")
            self._due = checked_push(event, self.bit, self.bit, run)

    def finish(self) -> None:
        require(not self.run.fractional_count(), "edges are still fractional")
