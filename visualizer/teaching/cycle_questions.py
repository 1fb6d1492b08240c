"""The questions about one cycle: which way or how likely, how much, and which edges leave."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil, floor

from flowcore.errors import listed
from flowcore.events import Choice
from flowcore.model.fractional import Hop, backwards
from flowcore.tracing.flow_forest import availability
from flowcore.tracing.state import RunState
from flowcore.tracing.trace import Trace
from visualizer.narration import cards
from visualizer.scene.schema import Channels, Cue
from visualizer.scene.words import exact, name, nodes_of, number, walk
from visualizer.teaching.question import Answer, Placement, Question

_MOST_TERMS = 8


def route(trace: Trace, names: Sequence[str], hops: Sequence[Hop], in_full: bool = False) -> str:
    """A walk by its nodes. It also names each edge that its two nodes do not identify."""
    ends = [frozenset((edge.source, edge.target)) for edge in trace.edges]
    named = [
        f"{'along' if sign > 0 else 'against'} {names[edge]}"
        for edge, sign in hops
        if len(ends[edge]) == 1 or ends.count(ends[edge]) > 1
    ]
    nodes = " → ".join(map(name, nodes_of(trace.edges, hops))) if in_full else walk(trace.edges, hops)
    return nodes + (f", {listed(named, len(named))}" if named else "")


def cost_of(trace: Trace, cost: Fraction) -> str:
    """A signed cost with all its digits, since answers are worked out from it."""
    short = cards.cost_text(trace, cost)
    return short if "∞" in short else ("+" if cost > 0 else "") + exact(cost)


class Cycle:
    """A cycle at the moment of its choice. It copies what it needs, since the state moves on."""

    def __init__(
        self,
        state: RunState,
        names: Sequence[str],
        choice: Choice,
        place: int,
        turn: tuple[float, float, float] | None,
    ) -> None:
        """`place` is the choice's among the scene's steps, and `turn` is that step's turning arrow."""
        self.trace, self.x, self.count = state.trace, state.x, state.cycles + 1
        self.names, self.choice, self.place, self.turn = names, choice, place, turn
        self.flows = {edge: state.flows[edge] for edge, _ in choice.cycle}
        self.owed = {edge: state.owed(edge) for edge, _ in choice.cycle}
        self.way = "forward" if choice.goes_forward else "backward"
        self.taken = list(choice.cycle) if choice.goes_forward else backwards(choice.cycle)
        self.amount = choice.forward if choice.goes_forward else choice.backward

    def route(self, hops: Sequence[Hop]) -> str:
        return route(self.trace, self.names, hops)

    def cue(self, turned: bool = False) -> Cue:
        """The cycle's flows and costs, walked forward or else the way taken, and nothing more."""
        hops, way = (self.taken, self.way) if turned else (self.choice.cycle, "forward")
        rows = [
            [
                self.names[edge],
                "with its arrow" if sign > 0 else "against it",
                self._flow_text(edge),
                cost_of(self.trace, self.trace.edges[edge].cost).lstrip("+"),
            ]
            for edge, sign in hops
        ]
        head = ["edge", f"{way} goes", "flow", "cost"][
            : 3 + bool(self.choice.cost or cards.has_costs(self.trace))
        ]
        turn = self.turn
        if turn and way != self.way:
            x, y, clockwise = turn
            turn = x, y, -clockwise
        return {
            "headline": f"Cycle {self.count}",
            "text": f"{way.capitalize()} is {self.route(hops)}.",
            "temporary": self._highlights(),
            "card": cards.facts(head, [row[: len(head)] for row in rows]),
            "turn": turn,
        }

    def questions(self) -> Iterator[Question]:
        yield self._chance() if self.trace.mode == "random" else self._way()
        yield self._amount()
        yield self._leave()

    def _highlights(self) -> Channels:
        nodes = nodes_of(self.trace.edges, self.choice.cycle)
        styles = dict.fromkeys(self.flows, "cycle")
        if self.trace.algorithm == "batch" and len(styles) > 1:  # Forward is down to x, and up again.
            styles = {
                edge: "down" if at < nodes.index(str(self.x)) else "up" for at, edge in enumerate(styles)
            }
        lit = {at: "lit" for at, node in enumerate(self.trace.nodes) if node in nodes and node != self.x}
        return {"edge": styles, "node": lit}

    def _flow_text(self, edge: int) -> str:
        """The picture has the stored flow, so the card shows how what is owed changes that."""
        flow, owed = self.flows[edge], self.owed[edge]
        stored = f"{exact(flow - owed)} {'+' if owed > 0 else '−'} {exact(abs(owed))} = "
        return (stored if owed else "") + exact(flow)

    def _paper_name(self) -> str:
        if self.trace.algorithm in ("naive", "linkcut"):
            return f"Cycle {self.count}"
        forward = route(self.trace, self.names, self.choice.cycle, in_full=True)
        return f"Cycle {self.count} (forward is {forward})"

    def _way(self) -> Question:
        cost, total = self.choice.cost, cost_of(self.trace, self.choice.cost)
        terms = [cost_of(self.trace, sign * self.trace.edges[edge].cost) for edge, sign in self.choice.cycle]
        if 1 < len(terms) <= _MOST_TERMS:
            total = f"{' '.join(term if term != '0' else '+0' for term in terms)} = {total}"
        # A scripted run may go the more expensive way, so the key comes from the cost.
        cheaper = "forward" if cost < 0 else "backward"
        verdict = f"so {cheaper} is cheaper" if cost else "a tie, so either way is right"
        if not cost or cheaper != self.way:
            verdict += f". This run goes {self.way}"
        unsigned = sum(self.trace.edges[edge].cost for edge, _ in self.choice.cycle)
        slips: dict[Answer, str] = {}
        if unsigned * cost < 0:
            slips["forward" if unsigned < 0 else "backward"] = (
                "An edge walked against its arrow loses flow, so subtract its cost."
            )
        return Question(
            topic="way",
            prompt="Which way is cheaper to push?",
            on_paper=f"{self._paper_name()}: which way is cheaper?",
            kind="choice",
            options=[("forward", "Forward"), ("backward", "Backward")],
            right=[cheaper] if cost else ["forward", "backward"],
            solution=cheaper.capitalize() if cost else "Either way",
            reason=f"A unit forward costs {total}, {verdict}.",
            slips=slips,
            **self._placed(),
        )

    def _chance(self) -> Question:
        a, b, p = self.choice.forward, self.choice.backward, cards.forward_chance(self.choice)
        slips: dict[Answer, str] = {
            b: "That is b itself. Divide it by a + b.",
            Fraction(1, 2): "A fair coin would drift towards the longer push.",
            1 - p: (
                "That is a/(a + b), the probability of going backward. The longer push must be the rarer one."
            ),
        }
        return Question(
            topic="chance",
            prompt="With what probability do we push forward?",
            on_paper=f"{self._paper_name()}: with what probability do we push forward?",
            kind="number",
            right=[p],
            solution=exact(p),
            reason=(
                f"The availability is a = {exact(a)} forward and b = {exact(b)} backward, "
                f"and b/(a + b) = {p}."
            ),
            slips=slips,
            **self._placed(),
        )

    def _amount(self) -> Question:
        flows, taken, amount = self.flows, self.taken, self.amount
        rooms = [availability(flows[edge], sign) for edge, sign in taken]
        edge, sign = taken[rooms.index(amount)]
        bound = f"rise to {exact(ceil(flows[edge]))}" if sign > 0 else f"fall to {exact(floor(flows[edge]))}"
        slips: dict[Answer, str] = dict.fromkeys(
            rooms, "One edge has that much room, but another stops us sooner."
        )
        slips[min(availability(flows[e], -s) for e, s in taken)] = (
            "That is the availability the other way round."
        )
        against = [self.names[e] for e, s in taken if s < 0]
        if 0 < len(against) < len(taken):
            slips[min(availability(flows[e], 1) for e, _ in taken)] = (
                f"We walk {listed(against, 3)} against the arrow. There the flow falls, "
                "so the room is down to the floor."
            )
        on_paper = "how much do we push?"
        if self.choice.draw is not None:
            on_paper = f"the draw is {exact(self.choice.draw)}. How much do we push?"
        elif self.trace.mode == "scripted":
            on_paper = f"this run goes {self.way}. How much do we push?"
        return Question(
            topic="amount",
            prompt=f"We go {self.way}, {self.route(taken)}. How much can we push?",
            on_paper=f"Cycle {self.count}: {on_paper}",
            kind="number",
            right=[amount],
            solution=exact(amount),
            reason=(
                f"{self.names[edge]} has the least room: "
                f"{exact(flows[edge])} can {bound}, which is {exact(amount)}."
            ),
            slips=slips,
            **self._placed(turned=True),
        )

    def _leave(self) -> Question:
        after = {edge: self.flows[edge] + sign * self.amount for edge, sign in self.taken}
        leaving = [edge for edge, flow in after.items() if flow.denominator == 1]
        right = frozenset(leaving)
        slips: dict[Answer, str] = {
            right | {edge}: f"{self.names[edge]} ends at {number(flow)}, which is still fractional."
            for edge, flow in after.items()
        }
        slips |= {frozenset([edge]): "That one does, but it is not alone." for edge in leaving}
        moves = [
            f"{self.names[edge]} goes from {number(self.flows[edge])} to {number(after[edge])}"
            for edge in leaving
        ]
        return Question(
            topic="leave",
            prompt=(
                f"We push {exact(self.amount)} {self.way}. "
                "Which edges become integral? Pick them here or on the picture."
            ),
            on_paper=f"Cycle {self.count}: which edges become integral?",
            kind="edges",
            options=[(edge, self.names[edge]) for edge, _ in self.choice.cycle],
            right=[right],
            solution=listed([self.names[edge] for edge in leaving], len(leaving)),
            reason=f"{listed(moves)}.",
            slips=slips,
            **self._placed(turned=True, reveals=2),
        )

    def _placed(self, turned: bool = False, reveals: int = 0) -> Placement:
        return {"before": self.place - 1, "after": self.place - 1 + reveals, "cue": self.cue(turned)}
