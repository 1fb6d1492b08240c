"""Questions for running Cancel and UpdateFlow by hand, on the picture of the forest and its cards."""

import re
from collections.abc import Iterator
from fractions import Fraction

from flowcore import events
from flowcore.errors import listed
from flowcore.tracing.flow_forest import availability
from flowcore.tracing.trace import Trace
from visualizer.scene.drawing import Drawing
from visualizer.scene.model import Channels, Scene, Step
from visualizer.scene.narration import picture
from visualizer.scene.narration.context import Context
from visualizer.scene.sketching.recording import Recording
from visualizer.scene.structure.batch import READING_MARKS, BatchPicture
from visualizer.scene.words import exact, name, number, signed
from visualizer.teaching.cycle_questions import cost_of
from visualizer.teaching.question import Answer, Placement, Question, choice, numeric, plain_cue


class BatchExaminer:
    """Follows the trace one event behind, so that each question sees the state before its step."""

    def __init__(self, trace: Trace, scene: Scene, drawing: Drawing) -> None:
        self.trace, self._run = trace, Context(trace, drawing)
        self.state, self.names = self._run.state, drawing.edge_names
        self._place_of = {step.event: place for place, step in enumerate(scene.steps[:-1])}
        self.recording = Recording(scene.structure["shapes"] if scene.structure else ())
        """The scene's shapes, and then those that the questions' own pictures add."""

    def questions(self) -> Iterator[Question]:
        has_paid = False
        for at, event in enumerate(self.trace):
            match event, self.trace[at - 1]:
                case events.AddNode(), _:
                    has_paid, self._run.at = False, at
                case events.Extend() as extend, _ if at in self._place_of:
                    yield from self._hand_up(self._place_of[at], extend)
                case events.Choice() as chosen, events.Pair() as pair:
                    yield from self._pair(self._place_of[at], pair, chosen)
                case events.Pay(), _ if not has_paid:
                    has_paid = True
                    yield from self._payments(at)
            self.state.apply(event)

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

    def _pair(self, place: int, pair: events.Pair, chosen: events.Choice) -> Iterator[Question]:
        first, second, trace = pair.down, pair.up, self.trace
        u = name(self.state.top_of(first.edge))
        if trace.mode == "cost" and chosen.cost:
            costs = [cost_of(trace, cost) for cost in (first.cost, second.cost, chosen.cost)]
            slip = "Going up a path undoes its cost down, so take the path with the lesser cost downwards."
            ways = "Down the first, up the second", "Down the second, up the first"
            reason = (
                f"Down the first and up the second costs {costs[0]} − ({costs[1]}) = {costs[2]} a unit, "
                f"so {'that' if chosen.goes_forward else 'the other'} way saves."
            )
            prompt, right = f"Two paths meet at {u}. Which way is cheaper?", ways[not chosen.goes_forward]
            yield choice("cheaper", prompt, dict.fromkeys(ways, slip), right, reason, _placed(place - 1))

        down, up = (first, second) if chosen.goes_forward else (second, first)
        ordinals = ("first", "second") if chosen.goes_forward else ("second", "first")
        amount = chosen.forward if chosen.goes_forward else chosen.backward
        pushing = f"down the {ordinals[0]} path and up the {ordinals[1]}"
        slips: dict[Answer, str] = {
            max(down.forward, up.backward): "One path has that much room, but the other stops us sooner.",
            min(down.backward, up.forward): "That is the availability the other way round.",
            min(down.forward, up.forward): f"We go up the {ordinals[1]} path, so read its availability up.",
        }
        reason = (
            f"The {ordinals[0]} path can take {exact(down.forward)} down, and the {ordinals[1]} "
            f"{exact(up.backward)} up. The lesser is {exact(amount)}."
        )
        yield numeric("cards", f"We push {pushing}. How much?", amount, reason, slips, _placed(place - 1))

        rooms = dict(zip(ordinals, (down.forward - amount, up.backward - amount), strict=True))
        left = next((f"The {ordinal} path" for ordinal, room in rooms.items() if room), "Neither")
        slip = "A path that has no room left has an integral edge, so it is dropped."
        options = {"The first path": slip, "The second path": slip, "Neither": "One of them has room left."}
        reason = f"After the push, the first has {exact(rooms['first'])} left that way, and the second {exact(rooms['second'])}."
        prompt = f"We push {exact(amount)} {pushing}. Which path is still fractional, and lives on?"
        yield choice("survivor", prompt, options, left, reason, _placed(place - 1, place + 1))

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
                f"At and below {name(u)} we have {terms}. So {exact(abs(change))} goes {way}, {arrow} the arrow: "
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
        """The forest as it stands, with only u lit. The run stays at x's event, where no path is in use."""
        run, state = self._run, self.state
        channels: Channels = {
            "node": {**picture.node_styles(state.x, run), run.drawing.number_of[u]: "called"},
            "edge": {edge: picture.edge_style(edge, run) for edge in range(len(state.edges))},
            "flow": dict(enumerate(map(number, state.stored))),
        }
        sketch = BatchPicture(run)(
            Step("add", "", ""), lambda channel, key: channels.get(channel, {}).get(key)
        )
        cue = plain_cue("", "") | {"legend": ["tree", "offered", "owed", "integral"]}
        if paying:
            sketch.remove([key for key in sketch.items if re.fullmatch(r"path .*|.* owed|caption", key)])
            sketch.caption(READING_MARKS)
        return {"before": before, "after": after, "cue": cue | {"shapes": self.recording.placed(sketch)}}


def _placed(before: int, after: int = 0) -> Placement:
    return {"before": before, "after": max(before, after), "cue": plain_cue("", "")}
