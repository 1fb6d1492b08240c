"""Follows routing: one commodity after another is rounded, by cycles among its own edges."""

from dataclasses import replace

from flowcore import events
from flowcore.tracing.flow_forest import FlowForest
from flowcore.tracing.followers.follower import Follower, checked_push, drain, require


class Routing(Follower):
    takes = (events.Commodity, events.Drain, events.Choice, events.Push)

    def __init__(self, run: FlowForest) -> None:
        super().__init__(run)
        self.rows: set[int] = set()
        """The edges of the commodity in hand."""
        self._waiting: dict[str, set[int]] = {}
        for row, name in enumerate(run.trace.network.commodities):
            self._waiting.setdefault(name, set()).add(row)
        self._due: events.Push | None = None

    def apply(self, event: events.Event) -> None:
        run = self.run
        require(isinstance(event, events.Push) or self._due is None, "a push is missing before it")
        match event:
            case events.Commodity(name):
                self._require_path()
                require(name in self._waiting, "its commodity is unknown, or has a path already")
                self.rows = self._waiting.pop(name)
            case events.Drain(cycle):
                require(self.rows.issuperset(cycle), "an edge of it is another commodity's")
                drain(event, run)
            case events.Choice(cycle):
                is_open = all(edge in self.rows and run.is_fractional(edge) for edge, _ in cycle)
                require(run.is_closed(cycle) and is_open, "it is not a fractional cycle of its commodity")
                forward, backward, _ = run.aggregates(cycle)
                self._due = checked_push(event, forward, backward, run)
            case events.Push(amount, cycle):
                require(replace(event, work=None) == self._due, "it is not the push that the choice leads to")
                run.move(cycle, amount)
                run.cycles, self._due = run.cycles + 1, None

    def finish(self) -> None:
        self._require_path()
        require(bool(self.rows) and not self._waiting, "a commodity is missing")

    def _require_path(self) -> None:
        require(all(self.run.flows[row] in (0, 1) for row in self.rows), "a commodity has no single path")
