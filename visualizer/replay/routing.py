"""A routing as a scene. Each commodity is a wire in its own colour, and each edge's label is its load."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import PurePath

from flowcore import Edge, Routing, events
from flowcore.analysis.congestion import heaviest_path
from flowcore.errors import listed
from flowcore.formats.results import routing_csv, routing_json
from flowcore.model.fractional import Hop
from flowcore.reporting.notes import as_note
from flowcore.rounding.options import Options
from flowcore.rounding.routing import by_row, commodities_of, loads, path_through
from flowcore.tracing.followers import Routing as Follower
from flowcore.tracing.state import RunState
from flowcore.tracing.trace import Trace, own_edges
from visualizer.drawing.graph import draw
from visualizer.narration import cards
from visualizer.scene.document import Scene
from visualizer.scene.schema import Channels, FactsCard, Level, Step
from visualizer.scene.theme import WIRE_COLOURS, EdgeStyle
from visualizer.scene.timeline import Timeline
from visualizer.scene.words import chance, counted, name, number, shortened, walk

Flows = Sequence[Fraction | int]
_MOST_IN_LEGEND, _MOST_ROWS = 8, 6


def routing_scene(trace: Trace) -> Scene:
    return _Wiring(trace).scene()


class _Wiring:
    """The trace has an edge for each commodity in a channel. The picture has one edge for the channel."""

    def __init__(self, trace: Trace) -> None:
        self.trace, self.state, self.stage = trace, RunState(trace), Timeline()
        network, self.owner = trace.network, trace.network.commodities
        self.rows_of: dict[tuple[str, str], list[int]] = {}
        for row, edge in enumerate(network.edges):
            self.rows_of.setdefault(edge.ends, []).append(row)
        place = {ends: at for at, ends in enumerate(self.rows_of)}
        self.channel = [place[edge.ends] for edge in network.edges]
        self.given = loads(network, self.state.flows)
        channels = replace(network, edges=[Edge(*ends, load) for ends, load in self.given.items()])
        self.drawing = draw(channels, own_edges(channels))
        names = dict.fromkeys(self.owner)
        self.colour = {each: WIRE_COLOURS[at % len(WIRE_COLOURS)] for at, each in enumerate(names)}

    def scene(self) -> Scene:
        trace, flows = self.trace, self.state.flows
        commodities = commodities_of(trace.network, Options(mode="random", tolerance=trace.tolerance), [])
        self.stage.update({"node": dict.fromkeys(range(len(self.drawing.nodes)), "plain")})
        for each in commodities:
            for node, net in each.acyclic.network.net_flows().items():
                if net:
                    self.stage.set("badge", self.drawing.number_of[node], name(each.name, 8))
                    self.stage.set("badgeColour", self.drawing.number_of[node], self.colour[each.name])
        tempting = by_row(commodities, map(heaviest_path, commodities))
        self._add(self._problem(), flows)
        self._add(self._tempting(tempting), tempting)
        for at, event in enumerate(trace):
            self.state.apply(event)
            if told := self._step(event, at):
                self._add(told, flows, self.state.follower(Follower).rows)
            if at + 1 == len(trace) or isinstance(trace[at + 1], events.Commodity):
                self._add(self._path(), flows, self.state.follower(Follower).rows)
        self._add(self._end(tempting), flows)

        styles = {
            f"wire {at}": EdgeStyle(name(each, 12), self.colour[each], 5)
            for at, each in enumerate(self.colour)
        }
        before = max(loads(trace.network, [edge.flow for edge in trace.network.edges]).values())
        rounded, after = list(map(int, flows)), int(self._congestion(flows))
        result = Routing(trace.network, rounded, before, after, trace.seed or 0, list(trace.notes))
        return Scene(
            trace.network.name or PurePath(trace.network.origin).name or "Routing",
            [self.drawing.pane()],
            self.stage.steps,
            legend=list(styles)[:_MOST_IN_LEGEND],
            downloads=[
                {"label": "Paths as CSV", "name": "routed.csv", "text": routing_csv(result)},
                {"label": "Paths as JSON", "name": "routed.json", "text": routing_json(result)},
            ],
            styles=styles,
        )

    def _add(self, step: Step, flows: Flows, bright: Collection[int] = ()) -> None:
        """If some rows are `bright`, the other wires fade."""

        def wire(row: int) -> tuple[str, float]:
            faded = "Tint" if bright and row not in bright else ""
            return self.colour[self.owner[row]] + faded, round(float(min(1, flows[row])), 2)

        for channel, rows in enumerate(self.rows_of.values()):
            load = Fraction(sum(flows[row] for row in rows))
            self.stage.set_flow(channel, load)
            self.stage.set("edge", channel, "channel" if load else "empty")
            self.stage.set("wires", channel, [wire(row) for row in rows if flows[row]])
        step.figures = [("congestion", number(self._congestion(flows), 2))]
        self.stage.add(step)

    def _congestion(self, flows: Flows) -> Fraction:
        return max(loads(self.trace.network, flows).values())

    def _busiest(self, flows: Flows) -> tuple[str, Channels]:
        totals = list(loads(self.trace.network, flows).values())
        most = max(totals)
        edges = [at for at, load in enumerate(totals) if load == most]
        text = f"{number(most)}, on {listed([self.drawing.edge_names[edge] for edge in edges], 2)}"
        return text, {"edge": dict.fromkeys(edges, "lit channel"), "stops": dict.fromkeys(edges, True)}

    def _problem(self) -> Step:
        busiest, temporary = self._busiest(self.state.flows)
        text = (
            "Each colour is a commodity: one unit of flow between its own two terminals. A thicker line is a "
            "larger share of it. Each must end on a single path. An edge's number is its load, the sum "
            f"over all colours. The greatest load is the congestion: {busiest}."
        )
        remarks = [self.trace.network.description, *(as_note(note).in_app for note in self.trace.notes)]
        told = Step("problem", "Give each commodity one path", text, Level.CYCLE, temporary=temporary)
        told.card = {"kind": "remarks", "remarks": list(filter(None, remarks))} if any(remarks) else None
        return told

    def _tempting(self, flows: Flows) -> Step:
        busiest, temporary = self._busiest(flows)
        outcome = "Here that does no harm"
        if self._congestion(flows) >= max(self.given.values()) + 1:
            outcome = "Their paths pile up"
        text = (
            "Why not give each commodity its heaviest path, the one whose thinnest part is thickest? "
            f"{outcome}: the congestion would be {busiest}. We go back, and round at random instead."
        )
        return Step("heaviest", "The tempting rule", text, Level.CYCLE, temporary=temporary)

    def _step(self, event: events.Event, at: int) -> Step | None:
        state, edges = self.state, self.trace.edges
        if isinstance(event, events.Commodity):
            text = (
                f"We round {name(event.name)} by itself, at random and without bias. So the chance that its "
                "path uses an edge is its share there, shown in brackets."
            )
            if at + 1 < len(self.trace) and isinstance(self.trace[at + 1], events.Drain):
                text = (
                    f"Some of {name(event.name)} only goes round in cycles. That comes off before we round "
                    "it."
                )
            shares = self._summed({row: state.flows[row] for row in state.follower(Follower).rows})
            notes: Channels = {"note": {edge: f"({number(share)})" for edge, share in shares.items()}}
            return Step("commodity", f"Round {name(event.name)}", text, temporary=notes)
        if isinstance(event, events.Drain):
            cycle = [Hop(edge, 1) for edge in event.cycle]
            text = (
                f"{walk(edges, cycle)} is a directed cycle, and {number(event.amount)} comes off all of it."
            )
            return Step("drain", "Take off a cycle", text, temporary=self._pushed(cycle, -event.amount))
        if isinstance(event, events.Push) and isinstance(choice := self.trace[at - 1], events.Choice):
            other = choice.forward + choice.backward - event.amount
            text = (
                f"Its fractional edges make the cycle {walk(edges, event.cycle)}. Its own shares had room "
                f"for {number(event.amount)} in this direction, and {number(other)} in the other. So this "
                f"one had probability {chance(other / (other + event.amount))}, and was drawn. The old "
                "loads are in brackets."
            )
            headline = f"{name(self.owner[event.cycle[0].edge])}: push {number(event.amount)}"
            motion = [(self.channel[row], sign) for row, sign in event.cycle]
            temporary = self._pushed(event.cycle, event.amount)
            return Step("push", headline, text, temporary=temporary, card=self._shares(event), motion=motion)
        return None

    def _shares(self, push: events.Push) -> FactsCard:
        flows, names = self.state.flows, self.drawing.edge_names
        rows = [
            [names[self.channel[row]], f"{number(flows[row] - sign * push.amount)} → {number(flows[row])}"]
            for row, sign in push.cycle
        ]
        if len(rows) > _MOST_ROWS:
            rows[_MOST_ROWS - 1 :] = [[f"{len(rows) - _MOST_ROWS + 1:,} more", ""]]
        return cards.facts(["edge", "its share"], rows)

    def _summed(self, by_rows: Mapping[int, Fraction]) -> dict[int, Fraction]:
        totals: dict[int, Fraction] = {}
        for row, amount in sorted(by_rows.items()):
            totals[self.channel[row]] = totals.get(self.channel[row], 0) + amount
        return totals

    def _pushed(self, cycle: Sequence[Hop], amount: Fraction) -> Channels:
        changes = self._summed({row: sign * amount for row, sign in cycle})
        now = list(loads(self.trace.network, self.state.flows).values())
        notes = {channel: f"({number(now[channel] - by)})" for channel, by in changes.items()}
        return {"edge": dict.fromkeys(changes, "lit channel"), "note": notes}

    def _path(self) -> Step:
        rows = [row for row in sorted(self.state.follower(Follower).rows) if self.state.flows[row]]
        owner, nodes = name(self.owner[rows[0]]), path_through(map(self.state.ends, rows))
        text = f"None of its edges is fractional, so all of {owner} goes along {shortened(nodes)}."
        lit: Channels = {"edge": {self.channel[row]: "lit channel" for row in rows}}
        return Step("path", f"{owner} has its path", text, Level.CYCLE, temporary=lit)

    def _end(self, tempting: Flows) -> Step:
        busiest, temporary = self._busiest(self.state.flows)
        text = f"The congestion is {busiest}."
        if self.drawing.labels_all:
            temporary["note"] = {at: f"({number(load)})" for at, load in enumerate(self.given.values())}
            text += " Each edge's old load is in brackets."
        found = {
            "the fractional flows": [edge.flow for edge in self.trace.edges],
            "the tempting rule": tempting,
        }
        found["this random rounding"] = self.state.flows
        rows = [[what, number(self._congestion(flows))] for what, flows in found.items()]
        mean = "at most " * any(isinstance(event, events.Drain) for event in self.trace)
        card: FactsCard = cards.facts(["", "congestion"], rows)
        card["checks"] = [
            (all(flow in (0, 1) for flow in self.state.flows), "Every commodity has a single path"),
            (None, f"On average, each edge's load is {mean}its old load. One run may be above or below"),
        ]
        card["downloads"] = True
        headline = f"{counted(len(self.colour), 'path')}, one for each commodity"
        return Step("end", headline, text, Level.CYCLE, temporary=temporary, card=card)
