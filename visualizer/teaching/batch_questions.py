"""Questions for running Cancel and UpdateFlow by hand, on the picture of the forest and its cards."""

import re
from collections.abc import Iterator
from fractions import Fraction

from flowcore import events
from flowcore.errors import listed
from flowcore.tracing.flow_forest import availability
from flowcore.tracing.trace import Trace
from visualizer.drawing.graph import Drawing
from visualizer.scene.document import Scene
from visualizer.scene.words import exact, name, signed
from visualizer.structures.batch import READING_MARKS, BatchPicture
from visualizer.teaching.cycle_questions import cost_of
from visualizer.teaching.pair_questions import pair_questions
from visualizer.teaching.question import Answer, Placement, Question, numeric
from visualizer.teaching.stills import Stills


class BatchExaminer:
    """Follows the trace one event behind, so that each question sees the state before its step."""

    def __init__(self, trace: Trace, scene: Scene, drawing: Drawing) -> None:
        self._stills = stills = Stills(trace, scene, drawing, BatchPicture)
        self.trace, self.state, self.names, self._place_of = (
            trace,
            stills.state,
            stills.names,
            stills.place_of,
        )

    def questions(self) -> Iterator[Question]:
        has_paid = False
        for at, event in enumerate(self.trace):
            match event, self.trace[at - 1]:
                case events.AddNode(), _:
                    has_paid = False
                case events.Extend() as extend, _ if at in self._place_of:
                    yield from self._hand_up(self._place_of[at], extend)
                    yield self._cost(self._place_of[at], extend)
                case events.Choice() as chosen, events.Pair() as pair:
                    yield from pair_questions(self.state, pair, chosen, self._place_of[at] - 1)
                case events.Pay(), _ if not has_paid:
                    has_paid = True
                    yield from self._payments(at)
            self._stills.apply(at)

    def _hand_up(self, place: int, event: events.Extend) -> Iterator[Question]:
        state, (edge, sign) = self.state, event.steps[0]
        parent, u = name(state.start_of(event.steps[0])), name(state.end_of(event.steps[0]))
        old, flow = state.aggregates(state.paths[event.path.edge]), state.flows[edge]
        start = f"Cancel({u}) hands its one path up to {parent}."
        for topic, way, before, after, along in (
            ("down", "down", old[0], event.path.forward, sign),
            ("up", "up", old[1], event.path.backward, -sign),
        ):
            room = availability(flow, along)
            how = (
                "along the arrow, so its flow rises" if along > 0 else "against the arrow, so its flow falls"
            )
            slips: dict[Answer, str] = {
                before + room: "Availabilities do not add up: the least one stops the push.",
                max(before, room): "Keep the lesser of the card's number and the new edge's.",
                min(before, 1 - room): f"On {self.names[edge]}, {way} is {how}.",
            }
            reason = (
                f"{way.capitalize()}, {self.names[edge]} has room for {exact(room)}, and the card had "
                f"{exact(before)}. The lesser is {exact(after)}."
            )
            prompt = f"{start} What will its card's availability {way} be?"
            yield numeric(
                topic,
                prompt,
                after,
                reason,
                slips,
                self._still(place - 1, place, state.end_of(event.steps[0])),
            )

    def _cost(self, place: int, event: events.Extend) -> Question:
        state, trace, (edge, sign) = self.state, self.trace, event.steps[0]
        u, cost = state.end_of(event.steps[0]), trace.edges[edge].cost
        old = state.aggregates(state.paths[event.path.edge])[2]
        arrow = "along its arrow, which adds" if sign > 0 else "against its arrow, which subtracts"
        prompt = (
            f"Cancel({name(u)}) hands its one path up across {self.names[edge]}, whose cost is "
            f"{cost_of(trace, cost).lstrip('+')}. What will its card's cost down be?"
        )
        reason = (
            f"The card had {cost_of(trace, old)}. Down that edge is {arrow} its cost: "
            f"{cost_of(trace, event.path.cost)}."
        )
        slips: dict[Answer, str] = {
            old - sign * cost: f"Going down, we walk {self.names[edge]} {arrow} its cost."
        }
        return numeric("price", prompt, event.path.cost, reason, slips, self._still(place - 1, place, u))

    def _payments(self, at: int) -> Iterator[Question]:
        """All are asked on the marks as Cancel left them, with what each edge is owed hidden."""
        state, place = self.state, self._place_of[at] - 1
        for event in self.trace[at:]:
            if isinstance(event, events.AddNode | events.Link):
                return
            if not isinstance(event, events.Pay):
                continue
            (edge, sign), u = event.steps[0], state.start_of(event.steps[0])
            marks = {
                node: mark
                for node, mark in state.marks.items()
                if mark and (node == u or edge in dict(state.climb(node)))
            }
            old, change = state.stored[edge], sign * event.amount
            terms = listed([f"{signed(mark)} at {name(node)}" for node, mark in marks.items()], len(marks))
            way, arrow = "up" if event.amount > 0 else "down", "along" if change > 0 else "against"
            reason = (
                f"At and below {name(u)} we have {terms}. So {exact(abs(change))} goes {way}, "
                f"{arrow} the arrow: "
                f"{exact(old)} {'+' if change > 0 else '−'} {exact(abs(change))} = {exact(old + change)}."
            )
            slips: dict[Answer, str] = {
                old + sign * marks.get(u, Fraction(0)): f"Add up all the marks at and below {name(u)}.",
                abs(change): "That is the change. Give the edge's new flow.",
                old - change: f"The flow goes {way}, and that is {arrow} this edge's arrow.",
            }
            prompt = f"What will {self.names[edge]} carry after UpdateFlow({name(u)})?"
            yield numeric(
                "flow", prompt, old + change, reason, slips, self._still(place, place, u, paying=True)
            )

    def _still(self, before: int, after: int, u: str, paying: bool = False) -> Placement:
        sketch = self._stills.sketch(before, u)
        if paying:
            sketch.remove([key for key in sketch.items if re.fullmatch(r"path .*|.* owed|caption", key)])
            sketch.caption(READING_MARKS)
        return {"before": before, "after": after, "cue": self._stills.cue(sketch)}
