"""A graph's labels at one step, and where they may go. `player/graph_labels.js` has the same rules."""

from cmath import rect
from collections.abc import Callable, Iterable, Iterator, Sequence
from math import ceil, inf, pi
from typing import NamedTuple

from visualizer.drawing.geometry import Area, text_width
from visualizer.drawing.placer import Lines, Room, Spot
from visualizer.export.focus import GraphView
from visualizer.export.marks import Bezier, heading_at, point_at
from visualizer.scene.schema import LabelGroup, LabelLook


class Label(NamedTuple):
    look: LabelLook
    text: str
    note: str
    half: complex


def _beside(point: complex, way: complex, reach: complex) -> complex:
    """Go from the point in this direction, to the edge of a box whose half size is `reach`."""
    return point + way / max(abs(way.real) / reach.real, abs(way.imag) / reach.imag)


def _spots(points: Iterable[complex], leader_to: complex | None = None) -> list[Spot]:
    end = None if leader_to is None else (leader_to.real, leader_to.imag)
    return [Spot(point.real, point.imag, leader_to=end) for point in points]


class Labels:
    def __init__(self, view: GraphView) -> None:
        self.view, self.rules, self.drawing = view, view.look.placing, view.drawing
        self.focal = view.focus.nodes if view.focus else []
        self.lit = [edge for edge in view.edges if view.is_lit(edge)]
        self._lit_lines = Lines([self._points_along(edge) for edge in self.lit], self.rules.line_gap / 6)
        self._room = Room(self._area(node) for node in view.nodes if not self._is_faded_dot(node))
        self._placed: list[tuple[Label, Spot]] = []

    def placed(self) -> list[tuple[Label, Spot]]:
        """A label that has no room is left out."""
        view, rules, nodes = self.view, self.rules, self.drawing["nodes"]
        stopping = [edge for edge in view.edges if view.value("stops", edge)]
        unlit = [edge for edge in view.edges if edge not in stopping and edge not in self.lit]
        noted = [edge for edge in unlit if view.value("note", edge)]
        others = [node for node in view.nodes if node not in self.focal and self._sees(view.points[node])]
        needed = sorted(self._needed_nodes(), key=lambda node: -len(nodes[node]["name"]))
        letters = sum(len(nodes[node]["name"]) for node in others) if view.focus else 0
        has_room = len(self.focal) <= rules.most_in_focus and len(others) <= rules.most_names
        has_room &= letters * rules.room_for_a_letter <= view.frame.width * view.frame.height
        labels_all = self.drawing["labelsAll"]
        groups: dict[LabelGroup, tuple[Callable[[int], None], Sequence[int]]] = {
            "needed names": (lambda node: self._add_name(node, is_needed=True), needed),
            "focal names": (self._add_name, [node for node in self.focal if node not in needed]),
            "stopping flows": (self._add_flow, stopping),
            "lit flows": (self._add_flow, [edge for edge in self.lit if edge not in stopping]),
            "focal badges": (self._add_badge, self.focal),
            "faded dots": (
                lambda node: self._room.take(self._area(node)),
                [*filter(self._is_faded_dot, view.nodes)],
            ),
            "noted flows": (self._add_flow, [] if view.focus else noted),
            "other flows": (self._add_flow, [edge for edge in unlit if labels_all and edge not in noted]),
            "other badges": (self._add_badge, [] if view.focus else others),
            "other names": (self._add_name, [node for node in others if has_room or nodes[node]["isAdded"]]),
            "purposes": (self._add_purpose, [] if view.focus else view.edges),
        }
        for group in rules.order:
            add, members = groups[group]
            for member in members:
                add(member)
        return self._placed

    def _needed_nodes(self) -> list[int]:
        """Those whose names must be shown. Round a long cycle, only the ends of its decisive edges."""
        view = self.view
        if len(self.focal) <= self.rules.most_in_focus:
            return self.focal
        style = view.look.focus.decisive_edge
        decisive = [
            edge for edge in view.edges if view.value("stops", edge) or view.value("edge", edge) == style
        ]
        return list(
            dict.fromkeys(end for edge in decisive[:3] for end in self.drawing["edges"][edge]["ends"])
        )

    def _add_flow(self, edge: int, with_note: bool = True) -> None:
        view, rules, curve = self.view, self.rules, self.view.curves[edge]
        stops, is_owed, change = (view.value(channel, edge) for channel in ("stops", "owed", "change"))
        kind = "stop" if stops else "owed" if is_owed else "flow"
        colour = view.look.edges[view.value("edge", edge)].colour
        note = view.value("note", edge) if with_note else ""
        label = self._label(f"{kind} {colour}", change or view.value("flow", edge), note or "")
        spots = _spots(
            point_at(curve, time) for time in (self.drawing["edges"][edge]["labelAt"], *rules.along)
        )
        if self.drawing["labelsAll"]:
            if self._place(label, spots):
                return
            if note and is_owed:  # The edge's own style still says that it is owed flow.
                self._add_flow(edge, with_note=False)
            else:
                self._place_on_leader(label, curve, rules.far_gaps)
            return
        # On a crowded graph, a label must hide neither its own lit edge nor another.
        covered = abs(_beside(0, heading_at(curve, 0.5), label.half)) + self.drawing["radius"]
        is_long = 2 * (abs(point_at(curve, 0.5) - curve[0]) - covered) > rules.line_showing
        is_lit = edge in self.lit
        if ((is_long or not is_lit) and self._place(label, spots, avoids_lit=True, own=edge)) or not is_lit:
            return
        count = len(view.focus.edges) if view.focus and not stops else 1
        if count <= rules.most_for_far:
            self._place_on_leader(label, curve, rules.far_gaps)
        elif count <= rules.most_in_focus or change:
            self._place_on_leader(label, curve, rules.near_gaps)

    def _add_badge(self, node: int) -> None:
        text, cluster, drawn = (
            self.view.value("badge", node),
            self.view.value("cluster", node),
            self.drawing["nodes"][node],
        )
        if text and (drawn["label"] or cluster != "muted"):
            label = self._label(f"badge {cluster or self.view.value('badgeColour', node) or 'purple'}", text)
            self._place(label, self._around(node, label, drawn["free"]))

    def _add_name(self, node: int, is_needed: bool = False) -> None:
        """Beside a dot. A needed name with no clear place covers a lit edge, or takes a leader line."""
        drawn, longest = self.drawing["nodes"][node], self.rules.longest_name
        if drawn["label"]:
            return
        text = drawn["name"] if len(drawn["name"]) <= longest else f"{drawn['name'][: longest - 1]}…"
        label = self._label(
            "focal name" if node in self.focal else "faded name" if self.focal else "name", text
        )
        spots = self._around(node, label, drawn["free"] if len(text) <= 4 else -pi / 2)
        if not self._place(label, spots, avoids_lit=True) and is_needed and not self._place(label, spots):
            self._place_on_leader(label, [self.view.points[node]] * 4, self.rules.far_gaps)

    def _add_purpose(self, edge: int) -> None:
        drawn, curve = self.drawing["edges"][edge], self.view.curves[edge]
        if "purpose" in drawn and (drawn.get("returns") or self.drawing["labelsAll"]):
            spots = _spots(point_at(curve, time) for time in self.rules.purpose_along)
            self._place(self._label("purpose", drawn["purpose"]), spots)

    def _label(self, kind: str, text: str, note: str = "") -> Label:
        look = self.view.look.labels[kind]
        width = text_width(text, look.font)
        if note:
            width += text_width(f" {note}", look.font * self.view.look.sizes.note_scale)
        half_width = max(width / 2 + look.padding, 0.9 * look.half_height, look.corner)
        return Label(look, text, note, complex(half_width, look.half_height))

    def _around(self, node: int, label: Label, first: float) -> list[Spot]:
        """Round a node, and then above and below it with the label running off to one side."""
        outline = self.view.outline(node)
        reach, shift = outline.half + label.half + 2 + 1j, label.half.real - self.drawing["radius"]
        ring = [_beside(outline.at, rect(1, first + turn), reach) for turn in self.rules.node_turns]
        corners = [outline.at + complex(x, y) for y in (-reach.imag, reach.imag) for x in (-shift, shift)]
        return _spots(ring + corners)

    def _place_on_leader(self, label: Label, curve: Bezier, gaps: Sequence[float]) -> None:
        def spots() -> Iterator[Spot]:
            for gap in gaps:
                for time in self.rules.leader_along:
                    if self._sees(end := point_at(curve, time)):
                        ways = (heading_at(curve, time) * rect(1, turn) for turn in self.rules.leader_turns)
                        yield from _spots(
                            (_beside(end, way, label.half + gap * (1 + 1j)) for way in ways), end
                        )

        self._place(label, spots(), avoids_lit=True)

    def _place(self, label: Label, spots: Iterable[Spot], avoids_lit: bool = False, own: int = -1) -> bool:
        """With `avoids_lit`, it may cover no lit edge except its `own`."""
        own_line = self.lit.index(own) if own in self.lit else None

        def penalty(area: Area) -> float:
            return inf if avoids_lit and self._lit_lines.points_under(area, own_line) else 0

        half = label.half.real, label.half.imag
        spot = self._room.best_spot(Area.around(0, 0, *half), spots, self.view.frame, penalty)
        if spot is None or len(self._placed) >= self.rules.most_labels:
            return False
        self._room.take(Area.around(spot.x, spot.y, *half))
        self._placed.append((label, spot))
        return True

    def _points_along(self, edge: int) -> list[tuple[float, float]]:
        curve = self.view.curves[edge]
        count = min(80, ceil(3 * abs(curve[1] - curve[0]) / self.rules.line_gap))
        points = (point_at(curve, (at + 0.5) / count) for at in range(count))
        return [(point.real, point.imag) for point in points]

    def _area(self, node: int) -> Area:
        _, at, half, _ = self.view.outline(node)
        return Area.around(at.real, at.imag, half.real, half.imag)

    def _is_faded_dot(self, node: int) -> bool:
        return bool(self.focal) and node not in self.focal and not self.drawing["nodes"][node]["label"]

    def _sees(self, point: complex) -> bool:
        return self.view.frame.holds(Area.around(point.real, point.imag, 0, 0))
