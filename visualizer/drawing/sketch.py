"""One picture of a data structure as it is put together. It keeps words from landing on one another."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import lru_cache
from math import ceil, hypot
from typing import Any, NamedTuple

from visualizer.drawing.geometry import text_width
from visualizer.scene.schema import CANVAS, LINE_SPACING, Box, Line, Panel, Shape, Words

Side = tuple[int, int]
"""A direction from a shape: -1, 0 or 1 across, and the same down."""
LEFT, RIGHT, ABOVE, BELOW = (-1, 0), (1, 0), (0, -1), (0, 1)
AROUND = (RIGHT, LEFT, ABOVE, BELOW, (1, -1), (-1, -1), (1, 1), (-1, 1))
_STRIP = 64


class Area(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def middle(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def meets(self, other: "Area") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def holds(self, other: "Area") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.top <= other.top and other.bottom <= self.bottom


WHOLE = Area(0, 0, *CANVAS)
BODY = Area(0, 28, CANVAS[0], CANVAS[1] - 24)
"""Between the headings and the caption."""


@lru_cache(8192)
def size_of(text: str, size: int = 14) -> tuple[int, int]:
    lines = text.split("\n")
    return ceil(max(text_width(line, size) for line in lines)), ceil(len(lines) * size * LINE_SPACING)


def box(text: str, size: int = 14, corner: int = 5, **look: Any) -> Box:
    """A box that fits its text."""
    width, height = size_of(text, size)
    return Box(text, width + 8, height + 4, corner, size, **look)


def disc(text: str, size: int = 14, **look: Any) -> Box:
    """A node: a circle, drawn out sideways for a long name."""
    height = 2 * size
    return Box(text, max(height, size_of(text, size)[0] + 10), height, size, size, **look)


PIN = Box("", 0, 0, 0, stroke="", fill="")
"""Unseen: somewhere for a line to end."""


def area_of(shape: Panel | Box | Words, x: float, y: float) -> Area:
    if isinstance(shape, Words):
        width, height = size_of(shape.text, shape.size)
        x += {"start": 0.5, "middle": 0, "end": -0.5}[shape.anchor] * width
    else:
        width, height = shape.width, shape.height
    return Area(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


class Sketch:
    def __init__(self) -> None:
        self.items: dict[str, tuple[Shape, int, int]] = {}
        self.insides: dict[str, Sketch] = {}
        """By a panel's key, the picture that the user sees on opening it."""
        self._taken: dict[int, list[Area]] = defaultdict(list)
        """The boxes and words so far, filed under each upright strip of the canvas that they touch."""

    def __contains__(self, key: str) -> bool:
        return key in self.items

    def place_of(self, key: str) -> tuple[int, int]:
        return self.items[key][1:]

    def area(self, key: str) -> Area:
        shape, x, y = self.items[key]
        assert not isinstance(shape, Line)
        return area_of(shape, x, y)

    def put(self, key: str, shape: Box | Words, x: float, y: float) -> None:
        self.items[key] = shape, round(x), round(y)
        if (area := area_of(shape, x, y)).width:
            for strip in _strips(area):
                self._taken[strip].append(area)

    def is_free(self, area: Area, within: Area = BODY) -> bool:
        """Drawing a run asks this more than anything else, so it spells out `Area.meets`."""
        left, top, right, bottom = area
        for strip in _strips(area):
            for its_left, its_top, its_right, its_bottom in self._taken[strip]:
                if top < its_bottom and its_top < bottom and left < its_right and its_left < right:
                    return False
        return within.holds(area)

    def put_if_free(self, key: str, shape: Box | Words, x: float, y: float, within: Area = BODY) -> bool:
        if is_free := self.is_free(area_of(shape, x, y), within):
            self.put(key, shape, x, y)
        return is_free

    def put_beside(
        self,
        key: str,
        shape: Box | Words,
        owner: str,
        sides: Iterable[Side] = AROUND,
        within: Area = BODY,
        insist: bool = False,
    ) -> bool:
        """On the first side of the owner that has room. To insist is to go further out, on a leader."""
        own, (x, y), sides = self.area(owner), self.place_of(owner), tuple(sides)
        wanted = area_of(shape, 0, 0)
        for distance in range(3, 200 if insist else 4, 12):
            for across, down in AROUND if distance > 3 else sides:
                closer = 0.3 * own.height if across and down else 0  # A round owner has free corners.
                dx = across * ((own.width + wanted.width) / 2 + distance - closer)
                dy = down * ((own.height + wanted.height) / 2 + distance - 2)
                if self.put_if_free(key, shape, x + dx - wanted.middle[0], y + dy, within):
                    if distance > 15:
                        self.line(f"{key} leader", key, owner, "faint", 1)
                    return True
        return False

    def bowed(self, start: str, end: str, bend: int, share: float) -> tuple[float, float]:
        """The point that lies this share of the way along a line."""
        (x0, y0), (x1, y1) = self.place_of(start), self.place_of(end)
        out = 4 * share * (1 - share) * bend / (hypot(x1 - x0, y1 - y0) or 1)
        return x0 + share * (x1 - x0) + out * (y1 - y0), y0 + share * (y1 - y0) - out * (x1 - x0)

    def put_between(self, key: str, shape: Box | Words, start: str, end: str, bend: int = 0) -> bool:
        """On the line between two shapes, as near its middle as there is room."""
        points = (self.bowed(start, end, bend, share) for share in (0.5, 0.42, 0.58, 0.34, 0.66))
        return any(self.put_if_free(key, shape, x, y) for x, y in points)

    def line(self, key: str, start: str, end: str, *look: Any, **more: Any) -> None:
        self.items[key] = Line(start, end, *look, **more), 0, 0

    def polyline(self, key: str, points: Iterable[tuple[float, float]], *look: object) -> None:
        for at, point in enumerate(points):
            self.put(f"{key} point {at}", PIN, *point)
            if at:
                self.line(f"{key} line {at}", f"{key} point {at - 1}", f"{key} point {at}", *look)

    def remove(self, keys: Collection[str]) -> None:
        """With the lines that end at them. Their room stays taken, so that nothing else moves."""
        self.items = {
            key: item
            for key, item in self.items.items()
            if not any(end in keys for end in (key, *(item[0][:2] if isinstance(item[0], Line) else ())))
        }

    def panel(self, key: str, area: Area, fill: str, **look: Any) -> None:
        x, y = area.middle
        self.items[key] = Panel(round(area.width), round(area.height), fill, **look), round(x), round(y)

    def heading(self, text: str, left: float = 0) -> None:
        self.put(f"heading {left}", Words(text, "ink", 15, True, "start"), left + 2, 12)

    def caption(self, text: str) -> None:
        """One line under the picture, which says how to read it."""
        self.put("caption", Words(text, anchor="start"), 2, WHOLE.bottom - 10)


def _strips(area: Area) -> range:
    return range(int(area.left // _STRIP), int(area.right // _STRIP) + 1)
