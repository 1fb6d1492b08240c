"""One step's picture in TikZ, from the same drawing and styles as the player uses."""

from collections.abc import Iterator, Sequence

import numpy as np

from visualizer.drawing.geometry import Points, along, text_width
from visualizer.export.focus import close_up, focus_of
from visualizer.export.latex import escaped
from visualizer.scene import words
from visualizer.scene.document import Channels
from visualizer.scene.schema import DrawnGraph
from visualizer.scene.theme import EDGE_STYLES, LIGHT, NODE_STYLES

COLOURS = "".join(
    f"\\definecolor{{fr{name}}}{{HTML}}{{{code[1:].upper()}}}\n" for name, code in LIGHT.items()
)
NOTE_SCALE = 0.82
_FADED, _STUB, _MOST_NAMES = 0.3, 24, 70
_TAG = 0.36  # How round a flow's corners are, so that it is not taken for a node.
_TIMES = np.linspace(0, 1, 161)
_OTHER_TIMES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73)


def _point(point: Sequence[float] | Points) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _font(size: float) -> str:
    return f"\\fontsize{{{size:.1f}}}{{{size:.1f}}}\\selectfont"


def _part(curve: Points, first: float, last: float) -> Points:
    a, b, c, d = along(curve, np.linspace(first, last, 4))
    return np.array([a, (-5 * a + 18 * b - 9 * c + 2 * d) / 6, (2 * a - 9 * b + 18 * c - 5 * d) / 6, d])


def _around(point: Points, first: float, reach: Points) -> Points:
    """Where a box can stand off from a point. `reach` is its half size and a gap."""
    angles = np.append(first + np.array([0, 0.6, -0.6, 1.2, -1.2, 1.9, -1.9, 3.1]), [0, np.pi])
    ways = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    spots: Points = point + ways * (reach / np.maximum(np.abs(ways), 1e-9)).min(axis=1)[:, None]
    return spots


class Pictures:
    """One point in TikZ stands for one pixel of the drawing. The caller scales the picture to fit.

    Another format overrides `picture` and the three shapes: `_stroke`, `_pill` and `_text`.
    """

    def __init__(self, drawing: DrawnGraph) -> None:
        self.whole, self.radius, self.font = drawing, drawing["radius"], drawing["font"] * 1.12
        if drawing["isLarge"] and drawing["isNarrow"]:
            self.font = max(self.font, 17)  # Beside the structure, the picture is scaled down the most.
        self.frame = np.reshape(drawing["box"], (2, 2))

    def _aim(self, picture: Channels) -> None:
        """On a large graph the view follows the step."""
        self.focus = focus_of(self.whole, picture)
        self.drawing = (
            close_up(self.whole, self.focus) if self.focus and self.whole["follows"] else self.whole
        )
        self.curves = [np.array(edge["curve"]) for edge in self.drawing["edges"]]
        self.node_boxes = [
            (np.array(node["at"]), np.array([node["halfWidth"], self.radius]))
            for node in self.drawing["nodes"]
        ]

    def _is_in_view(self, points: Points, margin: Points | float = 0) -> bool:
        low, high = points.reshape(-1, 2).min(axis=0), points.reshape(-1, 2).max(axis=0)
        return bool((high - margin >= self.frame[0]).all() and (low + margin <= self.frame[1]).all())

    def picture(self, picture: Channels, turn: Sequence[float] | None = None) -> str:
        self._aim(picture)
        box, bound = self.drawing["box"], "clip" if self.focus else "useasboundingbox"
        lines = [
            r"\begin{tikzpicture}[x=1pt, y=-1pt, inner sep=0pt]",
            f"\\{bound} {_point(box[:2])} rectangle {_point(box[2:])};",
            *self._shapes(picture, [*self._pointers(picture), *self._turn(turn)]),
            r"\end{tikzpicture}%",
        ]
        return "\n".join(lines)

    def _stroke(
        self,
        curve: Points,
        colour: str,
        width: float,
        dash: Sequence[float] = (),
        head: float = 0,
        opacity: float = 1,
    ) -> str:
        shade = f"!{opacity * 100:.0f}" if opacity < 1 else ""
        options = f"fr{colour}{shade}, line width={width:.1f}pt"
        if head:
            options += f", -{{Triangle[length={head:.1f}pt, width={head * 0.87:.1f}pt]}}"
        if dash:
            pattern = (f"{'off' if at % 2 else 'on'} {length:.1f}pt" for at, length in enumerate(dash))
            options += f", dash pattern={' '.join(pattern)}"
        return "\\draw[{}] {} .. controls {} and {} .. {};".format(options, *map(_point, curve))

    def _pill(
        self, at: Points, half: Points, fill: str, line: str = "", width: float = 0, bend: float = 1
    ) -> str:
        half = np.maximum(half, half[1])
        outline = f"draw=fr{line}, line width={width:.1f}pt, " if line else ""
        corners = f"{_point(at - half)} rectangle {_point(at + half)}"
        return f"\\path[{outline}fill=fr{fill}, rounded corners={half[1] * bend - 0.1:.1f}pt] {corners};"

    def _text(self, at: Points, colour: str, size: float, text: str, note: str = "", tint: str = "") -> str:
        aside = f" {_font(size * NOTE_SCALE)}\\color{{fr{tint}}}{escaped(note)}" if note else ""
        style = f"text=fr{colour}, font={_font(size)}\\bfseries"
        return f"\\node[{style}] at {_point(at)} {{{escaped(text)}{aside}}};"

    def _shapes(self, picture: Channels, over_edges: Sequence[str] = ()) -> list[str]:
        """From the back to the front."""
        edges = {
            edge: style
            for edge, style in picture.get("edge", {}).items()
            if style != "hidden" and self._is_in_view(self.curves[edge])
        }
        back = [*self._clusters(picture), *self._edges(edges), *self._wires(edges, picture), *over_edges]
        return [*back, *self._nodes(picture), *self._labels(edges, picture)]

    def _parts(self, edge: int) -> list[Points]:
        """An edge between the rims of its nodes. Of a stub, only the two ends."""
        drawn, curve = self.drawing["edges"][edge], self.curves[edge]
        points, gaps = along(curve, _TIMES), np.full(len(_TIMES), np.inf)
        for at, half in (self.node_boxes[end] for end in drawn["ends"]):
            across, down = np.abs(points - at).T
            gaps = np.minimum(
                gaps, np.hypot(np.maximum(across - half[0] + self.radius, 0), down) - self.radius
            )
        first, last = _TIMES[gaps > 0][[0, -1]] if gaps.max() > 0 else (0.4, 0.6)
        is_used = edge in self.focus.edges if self.focus else drawn.get("returns")
        if self.drawing["isLarge"] and "purpose" in drawn and not is_used and gaps.max() > _STUB:
            away = _TIMES[gaps > _STUB]
            return [_part(curve, first, away[0]), _part(curve, away[-1], last)]
        return [_part(curve, first, last)]

    def _clusters(self, picture: Channels) -> Iterator[str]:
        for tint, rim in (("", 1.5), ("Tint", 0)):
            for edge, colour in picture.get("band", {}).items():
                if colour:
                    yield self._stroke(self.curves[edge], colour + tint, 1.44 * self.radius + 2 * rim)
            for index, colour in picture.get("cluster", {}).items():
                if colour:
                    at, half = self.node_boxes[index]
                    yield self._pill(at, half + 0.36 * self.radius + 1 + rim, colour + tint)

    def _edges(self, edges: dict[int, str]) -> Iterator[str]:
        weight = min(1, 0.32 + self.radius / 30)
        styles = {edge: EDGE_STYLES[name] for edge, name in edges.items()}
        parts = {edge: self._parts(edge) for edge in edges}
        faded = {edge for edge in edges if self.focus and edge not in self.focus.edges}
        for layer in (sorted(faded), [edge for edge in edges if edge not in faded]):
            for edge in layer:
                is_lit = styles[edge].halo and edge not in faded
                if is_lit or "purpose" in self.drawing["edges"][edge]:
                    tint = f"{styles[edge].colour if is_lit else 'green'}Tint"
                    yield from (self._stroke(part, tint, max(8, self.radius)) for part in parts[edge])
            for edge in layer:
                style, opacity = styles[edge], _FADED if edge in faded else 1
                head = max(7, self.radius * (0.74 if style.width > 2.9 else 0.55))
                dash = [length * weight for length in style.dash]
                for part in parts[edge]:
                    yield self._stroke(part, style.colour, style.width * weight, dash, head, opacity)

    def _wires(self, edges: dict[int, str], picture: Channels) -> Iterator[str]:
        for edge in edges.keys() & picture.get("wires", {}).keys():
            wires, curve = picture["wires"][edge], self._parts(edge)[0]
            dx, dy = curve[3] - curve[0]
            lane = min(7, 1.6 * self.radius / max(1, len(wires)))
            length = max(np.hypot(dx, dy), 1e-9)
            across = lane * np.array([-dy, dx]) / length
            curve = _part(curve, 0, max(0.5, 1 - self.radius / 2 / length))  # The arrowhead stays clear.
            for at, (colour, share) in enumerate(wires):
                if share:
                    yield self._stroke(
                        curve + across * (at - (len(wires) - 1) / 2), colour, lane * (0.15 + 0.7 * share)
                    )

    def _pointers(self, picture: Channels) -> Iterator[str]:
        for edge, towards in picture.get("points", {}).items():
            if towards and picture["edge"][edge] != "hidden" and self._is_in_view(self.curves[edge]):
                at = 0.75 if self.drawing["edges"][edge]["labelAt"] < 0.42 else 0.2
                start, end = along(self._parts(edge)[0], np.array([at - 0.06, at + 0.06]))[::towards]
                barb = f"Straight Barb[length={self.radius * 0.3:.1f}pt]"
                yield (
                    "\\path[frink, tips, line width=2pt, "
                    f"-{{{barb} {barb}}}] {_point(start)} -- {_point(end)};"
                )

    def _turn(self, turn: Sequence[float] | None) -> Iterator[str]:
        if turn:
            x, y, clockwise = turn
            start = -90 + 40 * clockwise
            arc = f"arc[start angle={start}, delta angle={290 * clockwise}, radius=16]"
            yield (
                "\\draw[frorange, line width=3.5pt, "
                f"-{{Triangle[length=10pt, width=11pt]}}] ({x},{y}) ++({start}:16) {arc};"
            )

    def _nodes(self, picture: Channels) -> Iterator[str]:
        for index, name in picture.get("node", {}).items():
            if name != "hidden" and self._is_in_view(self.node_boxes[index][0], -self.radius):
                name = "faded" if self.focus and index not in self.focus.nodes else name
                (at, half), style = self.node_boxes[index], NODE_STYLES[name]
                label = self.drawing["nodes"][index]["label"]
                width = style.width * min(1, 0.4 + self.radius / 30)
                size = self.drawing["font"] * (1.15 if len(label) < 3 else 0.98)
                yield self._pill(at, half, style.fill, style.line, width)
                if label:
                    yield self._text(at, style.text, size, label)

    def _labels(self, edges: dict[int, str], picture: Channels) -> Iterator[str]:
        """As in the player, a label that has no room is left out."""
        notes, small = picture.get("note", {}), self.font * NOTE_SCALE
        shown = [
            node
            for node, name in picture.get("node", {}).items()
            if name != "hidden" and self._is_in_view(self.node_boxes[node][0])
        ]
        taken = [self.node_boxes[node] for node in shown]

        def free_spot(spots: Points, half: Points) -> Points | None:
            centres, halves = np.reshape(taken, (-1, 2, 2)).transpose(1, 0, 2)
            for spot in spots:
                is_free = (np.abs(spot - centres) >= half + halves).any(axis=1).all()
                if is_free and (not self.drawing["isLarge"] or self._is_in_view(spot, half)):
                    taken.append((spot, half))
                    return np.array(spot)
            return None

        def beside(node: int, half: Points) -> Points | None:
            at, node_half = self.node_boxes[node]
            return free_spot(_around(at, self.drawing["nodes"][node]["free"], half + node_half + 1), half)

        def names(nodes: Sequence[int], colour: str, size: float) -> Iterator[str]:
            for node in nodes:
                name = words.name(self.drawing["nodes"][node]["name"])
                half = np.array([text_width(name, size) / 2, 0.6 * size])
                if not self.drawing["nodes"][node]["label"] and (spot := beside(node, half)) is not None:
                    yield self._pill(spot, half, "paper", bend=_TAG)
                    yield self._text(spot, colour, size, name)

        active = [edge for edge, name in edges.items() if EDGE_STYLES[name].halo or notes.get(edge)]
        if self.focus:
            active = sorted(self.focus.edges, key=lambda edge: not picture.get("stops", {}).get(edge))
            yield from names(self.focus.nodes, "ink", self.font)
        for edge in dict.fromkeys([*active, *edges] if self.drawing["labelsAll"] else active):
            flow = picture.get("change", {}).get(edge) or picture["flow"][edge]
            note, colour = notes.get(edge) or "", EDGE_STYLES[picture["edge"][edge]].colour
            width = text_width(flow, self.font) + text_width(note, small) * 0.9
            half = np.array([width / 2 + 0.4 * self.font, 0.72 * self.font])
            spots = along(
                self.curves[edge], np.array([self.drawing["edges"][edge]["labelAt"], *_OTHER_TIMES])
            )
            spot = free_spot(spots, half)
            if (
                spot is None
                and self.focus
                and (spot := free_spot(_around(spots[0], 1.6, half + 18), half)) is not None
            ):
                yield self._stroke(np.linspace(spots[0], spot, 4), "ink", 1)
            if spot is not None:
                solid, is_settled = picture.get("stops", {}).get(edge), colour == "faint"
                ink = "paper" if solid else "muted" if is_settled else "ink"
                yield self._pill(
                    spot, half, colour if solid else "paper", "" if is_settled else colour, 1.2, _TAG
                )
                tint = "purple" if picture.get("owed", {}).get(edge) else colour
                yield self._text(spot, ink, self.font, flow, note, "paper" if solid else tint)

        for index, badge in picture.get("badge", {}).items():
            half = np.array([text_width(badge or "", small) / 2 + 4, 0.7 * small])
            if (
                badge
                and (not self.focus or index in self.focus.nodes)
                and (spot := beside(index, half)) is not None
            ):
                fills = (picture.get(channel, {}).get(index) for channel in ("cluster", "badgeColour"))
                yield self._pill(spot, half, next(filter(None, fills), "purple"))
                yield self._text(spot, "paper", small, badge)
        if not self.focus and len(shown) <= _MOST_NAMES:
            yield from names(shown, "ink", small)
