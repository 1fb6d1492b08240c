"""The few marks that any picture is made of, for SVG and TikZ. A point is a complex number, x + yi."""

from collections.abc import Callable, Iterator, Sequence
from math import hypot
from typing import NamedTuple

from visualizer.drawing.geometry import Area
from visualizer.scene.schema import Glyph, Pen

Bezier = Sequence[complex]
"""The four points of a cubic curve."""
BASELINE = 0.35
"""How far a line of text stands below its middle, as a share of its size."""


class Curve(NamedTuple):
    pen: Pen
    points: Bezier
    round_ends: bool = False


class Polyline(NamedTuple):
    """It is closed if the pen fills."""

    pen: Pen
    points: Sequence[complex]


class Rectangle(NamedTuple):
    pen: Pen
    at: complex
    half: complex
    corner: float

    def is_near(self, point: complex, gap: float = 0) -> bool:
        """Is the point inside it, or less than `gap` outside?"""
        across = abs(point.real - self.at.real) - self.half.real + self.corner
        down = abs(point.imag - self.at.imag) - self.half.imag + self.corner
        return hypot(max(across, 0), max(down, 0)) <= self.corner + gap


class Text(NamedTuple):
    text: str
    at: complex
    size: float
    colour: str
    room: float  # A font that would be wider than this is scaled down.
    bold: bool = True
    anchor: str = "middle"
    backing: str = ""  # The colour behind it.
    note: "Text | None" = None  # It follows on the same line, in its own size and colour.


Mark = Curve | Polyline | Rectangle | Text


class Figure(NamedTuple):
    frame: Area
    marks: Sequence[Mark]  # From the back to the front.
    is_clipped: bool = False


def _blossom(curve: Bezier, first: float, second: float, third: float) -> complex:
    """De Casteljau's construction, with a time for each round. Equal times give a point on the curve."""
    a, b, c, d = curve
    a, b, c = a + (b - a) * first, b + (c - b) * first, c + (d - c) * first
    a, b = a + (b - a) * second, b + (c - b) * second
    return a + (b - a) * third


def point_at(curve: Bezier, time: float) -> complex:
    return _blossom(curve, time, time, time)


def direction(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1


def heading_at(curve: Bezier, time: float) -> complex:
    return direction(point_at(curve, time + 0.01) - point_at(curve, time - 0.01))


def part_of(curve: Bezier, s: float, t: float) -> Bezier:
    return [_blossom(curve, *times) for times in ((s, s, s), (s, s, t), (s, t, t), (t, t, t))]


def crossing(curve: Bezier, inner: float, outer: float, is_inside: Callable[[complex], bool]) -> float:
    """The time, between `inner` and `outer`, at which the curve stops being inside."""
    for _ in range(12):
        middle = (inner + outer) / 2
        inner, outer = (middle, outer) if is_inside(point_at(curve, middle)) else (inner, middle)
    return outer


def arrow_along(curve: Bezier, start: float, end: float, neck: float) -> tuple[float, complex, complex]:
    """For an arrow between two times: when its line stops, `neck` short of the tip; the tip; its heading."""
    tip = point_at(curve, end)
    stop = crossing(curve, end, start, lambda point: abs(point - tip) < neck)
    return stop, tip, direction(tip - point_at(curve, stop - 0.001))


def stamp(pen: Pen, glyph: Glyph, at: complex, pointing: complex, mirror: float = 1) -> Iterator[Polyline]:
    """A glyph, turned and scaled so that it points along this vector. A `mirror` of -1 flips it first."""
    for line in glyph:
        yield Polyline(pen, [at + pointing * complex(mirror * x, y) for x, y in line])
