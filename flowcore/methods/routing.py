"""Routing: one commodity after another is rounded, by cycles among its own edges. `route` runs it."""

from fractions import Fraction

from flowcore import events
from flowcore.methods.acyclic import apply_drain
from flowcore.methods.method import Method
from flowcore.model.fractional import Hop
from flowcore.tracing.follower import PushFollower, require
from flowcore.tracing.state import RunState


class RoutingFollower(PushFollower):
    needs_choice = True

    def __init__(self, state: RunState) -> None:
        super().__init__(state)
        self.rows: set[int] = set()
        """The edges of the commodity that is being rounded."""
        self._waiting: dict[str, set[int]] = {}
        for row, name in enumerate(state.trace.network.commodities):
            self._waiting.setdefault(name, set()).add(row)

    def on_commodity(self, event: events.Commodity) -> None:
        self._require_path()
        require(event.name in self._waiting, "its commodity is unknown, or has a path already")
        self.rows = self._waiting.pop(event.name)

    def on_drain(self, event: events.Drain) -> None:
        require(self.rows.issuperset(event.cycle), "an edge of it is another commodity's")
        apply_drain(event, self.state)

    def pushes_round(self, cycle: tuple[Hop, ...]) -> tuple[Fraction, Fraction]:
        require(all(edge in self.rows for edge, _ in cycle), "an edge of it is another commodity's")
        return super().pushes_round(cycle)

    def finish(self) -> None:
        self._require_path()
        require(bool(self.rows) and not self._waiting, "a commodity is missing")

    def _require_path(self) -> None:
        require(all(self.state.flow(row) in (0, 1) for row in self.rows), "a commodity has no single path")


METHOD = Method(
    name="routing",
    follower=RoutingFollower,
    in_messages="routing",
    chooses_directions=False,
    uses_reduction=False,
)
