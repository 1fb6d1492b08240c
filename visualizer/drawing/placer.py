"""The label placer. Its callers say where a label could go, best first, and it picks the place."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Iterable
from math import inf
from typing import NamedTuple

from visualizer.drawing.geometry import Area

_COLUMN_WIDTH = 64


class Spot(NamedTuple):
    """A place for a label. A higher `cost` is a worse place."""

    x: float
    y: float
    cost: float = 0
    leader_to: tuple[float, float] | None = None  # Where its leader line ends, if it needs one here.


class Room:
    """The areas that are taken, and that no label may cover."""

    def __init__(self, taken: Iterable[Area] = ()) -> None:
        # Each area is listed under every column that it touches, so that a search is short.
        self._columns: dict[int, list[Area]] = defaultdict(list)
        for area in taken:
            self.take(area)

    def take(self, area: Area) -> None:
        for column in _columns(area.left, area.right):
            self._columns[column].append(area)

    def is_free(self, left: float, top: float, right: float, bottom: float) -> bool:
        """This is the inner loop of drawing a run, so it makes no `Area` and calls no `Area.meets`."""
        for column in _columns(left, right):
            for its_left, its_top, its_right, its_bottom in self._columns[column]:
                if top < its_bottom and its_top < bottom and left < its_right and its_left < right:
                    return False
        return True

    def best_spot(
        self,
        label: Area,
        spots: Iterable[Spot],
        within: Area,
        penalty: Callable[[Area], float] | None = None,
    ) -> Spot | None:
        """The cheapest free spot, or None. `label` is the area that the label would cover at (0, 0).

        The spots must come in order of cost. `penalty` adds to a spot's cost, for the lines that it covers.
        """
        best, least = None, inf
        for spot in spots:
            x, y, cost, _ = spot
            if cost >= least:
                break
            left, top, right, bottom = x + label.left, y + label.top, x + label.right, y + label.bottom
            is_within = within.left <= left and right <= within.right
            if (
                is_within
                and within.top <= top
                and bottom <= within.bottom
                and self.is_free(left, top, right, bottom)
            ):
                if penalty:
                    cost += penalty(Area(left, top, right, bottom))
                if cost < least:
                    best, least = spot, cost
                if least == spot.cost:
                    break
        return best


class Lines:
    """Lines that a label should keep clear of. Each is given as points along it."""

    def __init__(self, lines: Iterable[Iterable[Iterable[float]]], margin: float) -> None:
        self._points = sorted((x, y, number) for number, line in enumerate(lines) for x, y in line)
        self._margin = margin

    def points_under(self, area: Area, except_line: int | None = None) -> int:
        margin = self._margin
        first = bisect(self._points, (area.left - margin, inf))
        last = bisect(self._points, (area.right + margin,))
        top, bottom = area.top - margin, area.bottom + margin
        return len([y for _, y, line in self._points[first:last] if top < y < bottom and line != except_line])


def _columns(left: float, right: float) -> range:
    return range(int(left // _COLUMN_WIDTH), int(right // _COLUMN_WIDTH) + 1)
