"""One step's picture in TikZ, from the same drawing and styles as the player uses."""

from collections.abc import Iterator, Sequence

import numpy as np

from visualizer.export.latex import escaped
from visualizer.scene.layout.geometry import Points, along, text_width
from visualizer.scene.model import Channels
from visualizer.scene.schema import DrawnGraph
from visualizer.scene.theme import EDGE_STYLES, LIGHT, NODE_STYLES

COLOURS = "".join(
    f"\\definecolor{{fr{name}}}{{HTML}}{{{code[1:].upper()}}}\n" for name, code in LIGHT.items()
)
NOTE_SCALE = 0.82
_TIMES = np.linspace(0, 1, 161)
_OTHER_TIMES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73)


def _point(point: Sequence[float] | Points) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _font(size: float) -> str:
    return f"\\fontsize{{{size:.1f}}}{{{size:.1f}}}\\selectfont"


class Pictures:
    """One point in TikZ stands for one pixel of the drawing. The caller scales the picture to fit.

    Another format overrides `picture` and the three shapes: `_stroke`, `_pill` and `_text`.
    """

    def __init__(self, drawing: DrawnGraph) -> None:
        self.drawing, self.radius, self.font = drawing, drawing["radius"], drawing["font"] * 1.12
        self.curves = [np.array(edge["curve"]) for edge in drawing["edges"]]
        self.node_boxes = [
            (np.array(node["at"]), np.array([node["halfWidth"], self.radius])) for node in drawing["nodes"]
        ]
        self.trimmed = [
            self._trimmed(curve, edge["ends"])
            for curve, edge in zip(self.curves, drawing["edges"], strict=True)
        ]

    def picture(self, picture: Channels, turn: Sequence[float] | None = None) -> str:
        box = self.drawing["box"]
        lines = [
            r"\begin{tikzpicture}[x=1pt, y=-1pt, inner sep=0pt]",
            f"\\useasboundingbox {_point(box[:2])} rectangle {_point(box[2:])};",
            *self._shapes(picture, [*self._pointers(picture), *self._turn(turn)]),
            r"\end{tikzpicture}%",
        ]
        return "\n".join(lines)

    def _stroke(
        self, curve: Points, colour: str, width: float, dash: Sequence[float] = (), head: float = 0
    ) -> str:
        options = f"fr{colour}, line width={width:.1f}pt"
        if head:
            options += f", -{{Triangle[length={head:.1f}pt, width={head * 0.87:.1f}pt]}}"
        if dash:
            pattern = (f"{'off' if at % 2 else 'on'} {length:.1f}pt" for at, length in enumerate(dash))
            options += f", dash pattern={' '.join(pattern)}"
        return "\\draw[{}] {} .. controls {} and {} .. {};".format(options, *map(_point, curve))

    def _pill(self, at: Points, half: Points, fill: str, line: str = "", width: float = 0) -> str:
        half = np.maximum(half, half[1])
        outline = f"draw=fr{line}, line width={width:.1f}pt, " if line else ""
        corners = f"{_point(at - half)} rectangle {_point(at + half)}"
        return f"\\path[{outline}fill=fr{fill}, rounded corners={half[1] - 0.1:.1f}pt] {corners};"

    def _text(self, at: Points, colour: str, size: float, text: str, note: str = "", tint: str = "") -> str:
        aside = f" {_font(size * NOTE_SCALE)}\\color{{fr{tint}}}{escaped(note)}" if note else ""
        style = f"text=fr{colour}, font={_font(size)}\\bfseries"
        return f"\\node[{style}] at {_point(at)} {{{escaped(text)}{aside}}};"

    def _shapes(self, picture: Channels, over_edges: Sequence[str] = ()) -> list[str]:
        """From the back to the front."""
        edges = {edge: style for edge, style in picture.get("edge", {}).items() if style != "hidden"}
        back = [*self._clusters(picture), *self._edges(edges), *over_edges]
        return [*back, *self._nodes(picture), *self._labels(edges, picture)]

    def _trimmed(self, curve: Points, ends: Sequence[int]) -> Points:
        """The part of a curve between the rims of its nodes."""
        points, outside = along(curve, _TIMES), np.ones(len(_TIMES), dtype=bool)
        for at, half in (self.node_boxes[end] for end in ends):
            across, down = np.abs(points - at).T
            outside &= np.hypot(np.maximum(across - half[0] + self.radius, 0), down) > self.radius
        first, last = _TIMES[outside][[0, -1]] if outside.any() else (0.4, 0.6)
        a, b, c, d = along(curve, np.linspace(first, last, 4))
        return np.array([a, (-5 * a + 18 * b - 9 * c + 2 * d) / 6, (2 * a - 9 * b + 18 * c - 5 * d) / 6, d])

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
        for edge, style in styles.items():
            if style.halo or "purpose" in self.drawing["edges"][edge]:
                colour = style.colour if style.halo else "green"
                yield self._stroke(self.curves[edge], f"{colour}Tint", max(8, self.radius))
        for edge, style in styles.items():
            head = max(5.5, self.radius * (0.74 if style.width > 2.9 else 0.55))
            dash = [length * weight for length in style.dash]
            yield self._stroke(self.trimmed[edge], style.colour, style.width * weight, dash, head)

    def _pointers(self, picture: Channels) -> Iterator[str]:
        for edge, towards in picture.get("points", {}).items():
            if towards and picture["edge"][edge] != "hidden":
                at = 0.75 if self.drawing["edges"][edge]["labelAt"] < 0.42 else 0.2
                start, end = along(self.trimmed[edge], np.array([at - 0.06, at + 0.06]))[::towards]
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
            if name != "hidden":
                (at, half), style = self.node_boxes[index], NODE_STYLES[name]
                label = self.drawing["nodes"][index]["label"]
                width = style.width * min(1, 0.4 + self.radius / 30)
                size = self.drawing["font"] * (1.15 if len(label) < 3 else 0.98)
                yield self._pill(at, half, style.fill, style.line, width)
                yield self._text(at, style.text, size, label)

    def _labels(self, edges: dict[int, str], picture: Channels) -> Iterator[str]:
        """As in the player, a label that has no room is left out."""
        taken, notes, small = list(self.node_boxes), picture.get("note", {}), self.font * NOTE_SCALE

        def free_spot(spots: Points, half: Points) -> Points | None:
            spot = next(
                (s for s in spots if all((np.abs(s - at) >= half + other).any() for at, other in taken)), None
            )
            taken.extend([] if spot is None else [(spot, half)])
            return spot

        active = [edge for edge, name in edges.items() if EDGE_STYLES[name].halo or notes.get(edge)]
        for edge in dict.fromkeys([*active, *edges] if self.drawing["labelsAll"] else active):
            flow, note, colour = picture["flow"][edge], notes.get(edge) or "", EDGE_STYLES[edges[edge]].colour
            half = np.array(
                [
                    (text_width(flow, self.font) + text_width(note, small) * 0.9) / 2 + 0.4 * self.font,
                    0.72 * self.font,
                ]
            )
            times = np.array([self.drawing["edges"][edge]["labelAt"], *_OTHER_TIMES])
            if (spot := free_spot(along(self.curves[edge], times), half)) is not None:
                solid = picture.get("stops", {}).get(edge)
                ink = "paper" if solid else "muted" if colour == "faint" else "ink"
                yield self._pill(spot, half, colour if solid else "paper", colour, 1.2)
                tint = "purple" if picture.get("owed", {}).get(edge) else colour
                yield self._text(spot, ink, self.font, flow, note, "paper" if solid else tint)

        for index, badge in picture.get("badge", {}).items():
            at, node_half = self.node_boxes[index]
            half = np.array([text_width(badge or "", small) / 2 + 4, 0.7 * small])
            angles = self.drawing["nodes"][index]["free"] + np.array(
                [0, 0.6, -0.6, 1.2, -1.2, 1.9, -1.9, 3.1]
            )
            ways = np.stack([np.cos(angles), np.sin(angles)], axis=1)
            reach = ((half + node_half + 1) / np.maximum(np.abs(ways), 1e-9)).min(axis=1)
            if badge and (spot := free_spot(at + ways * reach[:, None], half)) is not None:
                yield self._pill(spot, half, picture.get("cluster", {}).get(index) or "purple")
                yield self._text(spot, "paper", small, badge)
