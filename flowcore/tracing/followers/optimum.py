"""Follows the way from a rounding to the cheapest one."""

from fractions import Fraction
from math import lcm

from flowcore import events
from flowcore.model.fractional import Hop
from flowcore.tracing.flow_forest import FlowForest
from flowcore.tracing.followers.follower import Follower, require


class Optimum(Follower):
    takes = (events.Reopen, events.Improve)

    def __init__(self, run: FlowForest) -> None:
        super().__init__(run)
        self.savings: list[tuple[Fraction, int]] = []
        """What each cycle so far saved, and its length."""
        self._has_started = False

    def moves(self) -> list[Hop]:
        """Each edge that was fractional, and the way to its other integer."""
        pairs = enumerate(zip(self.run.edges, self.run.flows, strict=True))
        return [Hop(at, 1 if flow < edge.flow else -1) for at, (edge, flow) in pairs if flow != edge.flow]

    def apply(self, event: events.Event) -> None:
        run = self.run
        require(
            self._has_started != isinstance(event, events.Reopen), "it must reopen the rounding once, first"
        )
        self._has_started = True
        if isinstance(event, events.Improve):
            cycle, cost = event.cycle, run.cost_of(event.cycle)
            can_move = all(sign * (run.edges[edge].flow - run.flows[edge]) > 0 for edge, sign in cycle)
            require(run.is_closed(cycle) and can_move, "it is not a cycle of moves")
            require(cost < 0, "it saves nothing")
            require(
                not event.is_least or not self._has_mean_below(cost / len(cycle)), "its mean is not the least"
            )
            run.move(cycle, Fraction(1))
            self.savings.append((-cost, len(cycle)))

    def finish(self) -> None:
        require(not self._has_started or not self._has_mean_below(Fraction(0)), "a cycle still saves")

    def _has_mean_below(self, mean: Fraction) -> bool:
        """With the mean taken off every move, such a cycle is a negative one."""
        import networkx  # It is slow to start.

        run = self.run
        graph: networkx.MultiDiGraph[str] = networkx.MultiDiGraph()
        unit = lcm(mean.denominator, *(edge.cost.denominator for edge in run.edges))
        for move in self.moves():
            graph.add_edge(
                run.start_of(move), run.end_of(move), weight=int((run.cost_of([move]) - mean) * unit)
            )
        return bool(networkx.negative_edge_cycle(graph))
