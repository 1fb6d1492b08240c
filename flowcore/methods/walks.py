"""Random walks: every edge is rounded down, and then each missing unit is walked and sent."""

from collections import Counter
from fractions import Fraction

from flowcore import events
from flowcore.algorithms.walks import send_units
from flowcore.methods.method import Method, on_fractional_parts
from flowcore.model.fractional import Hop
from flowcore.reporting.notes import Kind
from flowcore.tracing.follower import Follower, require
from flowcore.tracing.state import RunState


def remainder(state: RunState, edge: int) -> Fraction:
    """The given flow less the flow now. It is negative on an edge that was rounded up."""
    return state.edges[edge].flow - state.flow(edge)


class WalksFollower(Follower):
    def __init__(self, state: RunState) -> None:
        super().__init__(state)
        self.surplus = Counter[str]()
        """The units that each node has yet to send. It is negative at a node that is short."""

    def on_round_down(self, _event: events.RoundDown) -> None:
        require(self.previous is None, "it must round down once, first")
        state = self.state
        left = dict.fromkeys(state.trace.nodes, Fraction(0))
        for index, edge in enumerate(state.edges):
            state.move([Hop(index, 1)], -(edge.flow % 1))
            left[edge.source] += edge.flow % 1
            left[edge.target] -= edge.flow % 1
        require(all(net.denominator == 1 for net in left.values()), "a net flow is fractional")
        self.surplus = Counter({node: int(net) for node, net in left.items()})

    def on_walk(self, event: events.Walk) -> None:
        state, walk = self.state, event.steps
        require(self.previous is not None, "it must round down once, first")
        require(bool(walk) and state.is_walk(walk), "it is not a walk")
        require(all(sign * remainder(state, edge) > 0 for edge, sign in walk), "it leaves the remainders")
        node, last_exit = state.start_of(walk[0]), {state.start_of(hop): hop for hop in walk}
        stops = self.surplus[state.end_of(walk[-1])] < 0 <= min(self.surplus[each] for each in last_exit)
        require(self.surplus[node] > 0 and stops, "it is not from a sender to the first node that is short")
        path = []
        while node in last_exit:
            path.append(last_exit[node])
            node = state.end_of(last_exit[node])
        self._expected.append(events.Send(tuple(path)))

    def on_send(self, event: events.Send) -> None:
        require(isinstance(self.previous, events.Walk), "no walk leads to it")
        self.state.move(event.path, Fraction(1))
        self.surplus[self.state.start_of(event.path[0])] -= 1
        self.surplus[self.state.end_of(event.path[-1])] += 1

    def finish(self) -> None:
        require(self.previous is not None and not any(self.surplus.values()), "a unit was not sent")


METHOD = Method(
    name="walks",
    rounds=on_fractional_parts(send_units),
    follower=WalksFollower,
    in_messages="a random walk",
    chooses_directions=False,
    is_unbiased=False,
    warning=Kind.BIASED,
)
