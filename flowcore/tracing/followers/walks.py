"""Follows random walks: every edge goes down, and then each unit is walked and sent."""

from collections import Counter
from fractions import Fraction

from flowcore import events
from flowcore.model.fractional import Hop
from flowcore.tracing.flow_forest import FlowForest
from flowcore.tracing.followers.follower import Follower, require


class Walks(Follower):
    takes = (events.RoundDown, events.Walk, events.Send)

    def __init__(self, run: FlowForest) -> None:
        super().__init__(run)
        self.surplus = Counter[str]()
        """The units that each node has yet to send. It is negative at a node that is short."""
        self.sent = 0
        self._has_started = False
        self._due: tuple[Hop, ...] | None = None

    def remainder(self, edge: int) -> Fraction:
        """The given flow less the flow now. It is negative on an edge that was rounded up."""
        return self.run.edges[edge].flow - self.run.flows[edge]

    def apply(self, event: events.Event) -> None:
        run = self.run
        require(self._has_started != isinstance(event, events.RoundDown), "it must round down once, first")
        self._has_started = True
        if isinstance(event, events.RoundDown):
            left = dict.fromkeys(run.trace.nodes, Fraction(0))
            for index, edge in enumerate(run.edges):
                run.move([Hop(index, 1)], -(edge.flow % 1))
                left[edge.source] += edge.flow % 1
                left[edge.target] -= edge.flow % 1
            require(all(net.denominator == 1 for net in left.values()), "a net flow is fractional")
            self.surplus = Counter({node: int(net) for node, net in left.items()})
        elif isinstance(event, events.Walk):
            require(self._due is None, "a send is missing before it")
            self._due = self._checked_path(event.steps)
        elif isinstance(event, events.Send):
            require(event.path == self._due, "it is not the walk without its loops")
            run.move(event.path, Fraction(1))
            self.surplus[run.start_of(event.path[0])] -= 1
            self.surplus[run.end_of(event.path[-1])] += 1
            self._due, self.sent = None, self.sent + 1

    def finish(self) -> None:
        require(self._has_started and not any(self.surplus.values()), "a unit was not sent")

    def _checked_path(self, walk: tuple[Hop, ...]) -> tuple[Hop, ...]:
        run = self.run
        require(bool(walk) and run.is_walk(walk), "it is not a walk")
        require(all(sign * self.remainder(edge) > 0 for edge, sign in walk), "it leaves the remainders")
        node, last_exit = run.start_of(walk[0]), {run.start_of(hop): hop for hop in walk}
        stops = self.surplus[run.end_of(walk[-1])] < 0 <= min(self.surplus[each] for each in last_exit)
        require(self.surplus[node] > 0 and stops, "it is not from a sender to the first node that is short")
        path = []
        while node in last_exit:
            path.append(last_exit[node])
            node = run.end_of(last_exit[node])
        return tuple(path)
