"""Notes near the shapes of a sketch, clear of its lines as well as its words."""

from collections.abc import Iterator
from math import dist

from visualizer.drawing.placer import Lines, Spot
from visualizer.drawing.sketch import BODY, Sketch, point_on_line
from visualizer.scene.schema import Box, Line

_GAPS = (4, 20, 46, 70, 100, 140, 190, 250, 320, 400, 500, 600)
_SIDES = [(across, down) for down in (0, -0.5, 0.5, -1, 1) for across in (1, -1)] + [(0, -1), (0, 1)]
# A place's cost is its gap from the owner, in pixels, plus these.
_COST_OF_COVERING_A_POINT, _COST_OF_THE_WRONG_SIDE = 36, 72
_PIXELS_BETWEEN_POINTS = 16


def _places(side: int) -> list[tuple[int, int, float, float]]:
    """Each place's cost, gap and direction, cheapest first. The wanted side is -1, 1, or 0 for either."""
    places = [
        (gap + _COST_OF_THE_WRONG_SIDE if across * side < 0 else gap, gap, float(across), float(down))
        for gap in _GAPS
        for across, down in _SIDES
    ]
    return sorted(places, key=lambda place: place[0])


_PLACES = {side: _places(side) for side in (-1, 0, 1)}


class Annotator:
    """Make it after the sketch's lines are drawn."""

    def __init__(self, sketch: Sketch) -> None:
        self.sketch = sketch
        lines = [shape for shape, _, _ in sketch.items.values() if isinstance(shape, Line)]
        self._lines = Lines(map(self._points_along, lines), margin=4)

    def put_near(
        self, key: str, shape: Box, owner: str, reach: int = 400, tied: bool = False, towards: str = ""
    ) -> bool:
        """Within `reach` of its owner, and if it can, on the same side as the shape `towards`.

        A leader line joins it to its owner if it is `tied`, or if it cannot stand right beside it.
        """
        sketch = self.sketch
        own, (x, y) = sketch.area(owner), sketch.place_of(owner)
        other_x = sketch.place_of(towards)[0] if towards in sketch else x
        half_width, half_height = shape.width / 2, shape.height / 2
        apart_x, apart_y = own.width / 2 + half_width, own.height / 2 + half_height

        def spots() -> Iterator[Spot]:
            for cost, gap, across, down in _PLACES[0 if other_x == x else 1 if other_x > x else -1]:
                if gap <= reach:
                    spot_x = min(max(x + across * (apart_x + gap), half_width), BODY.right - half_width)
                    spot_y = min(
                        max(y + down * (apart_y + gap), BODY.top + half_height), BODY.bottom - half_height
                    )
                    yield Spot(spot_x, spot_y, cost, (x, y) if tied or gap > _GAPS[0] else None)

        spot = sketch.put_at_best(
            key, shape, spots(), BODY, lambda area: _COST_OF_COVERING_A_POINT * self._lines.points_under(area)
        )
        if spot and spot.leader_to:
            sketch.line(f"{key} leader", key, owner, shape.stroke or "faint", 1)
        return spot is not None

    def _points_along(self, line: Line) -> list[tuple[float, float]]:
        start, end = self.sketch.place_of(line.start), self.sketch.place_of(line.end)
        count = 1 + int(dist(start, end) / _PIXELS_BETWEEN_POINTS)
        return [point_on_line(start, end, line.bend, (at + 0.5) / count) for at in range(count)]
