"""Follows path stripping: the paths come off, and then each unit draws one."""

from fractions import Fraction
from math import ceil

from flowcore import events
from flowcore.model.fractional import Hop
from flowcore.tracing.flow_forest import FlowForest
from flowcore.tracing.followers.follower import Follower, require


class Stripping(Follower):
    takes = (events.Strip, events.Route)

    def __init__(self, run: FlowForest) -> None:
        super().__init__(run)
        self.strips: list[events.Strip] = []
        self.draws = 0
        self._value = Fraction(0)

    def apply(self, event: events.Event) -> None:
        run = self.run
        if isinstance(event, events.Strip):
            path = [Hop(edge, 1) for edge in event.path]
            require(bool(path) and run.is_walk(path), "it is not a path")
            least = min(run.flows[edge] for edge in event.path)
            require(0 < event.weight == least and not self.draws, "the weight is not the path's")
            run.move(path, -event.weight)
            self.strips.append(event)
            self._value += event.weight
        elif isinstance(event, events.Route):
            require(self.draws > 0 or not any(run.flows), "a strip is missing before it")
            require(event.chance == min(1, self._value - self.draws), "its chance is wrong")
            known = any(event.path == strip.path for strip in self.strips)
            require(known or (not event.path and event.chance < 1), "its path was not stripped")
            run.move([Hop(edge, 1) for edge in event.path], Fraction(1))
            self.draws += 1

    def finish(self) -> None:
        require(not self.run.fractional_count(), "edges are still fractional")
        require(self.draws == ceil(self._value), "a route is missing")
        require(bool(self.strips) or not any(self.run.flows), "a strip is missing")
