"""Finds room for a note near the shape that it is about, clear of the lines as well as the words."""

from bisect import bisect
from math import hypot

from visualizer.drawing.sketch import BODY, Sketch, area_of
from visualizer.scene.schema import Box, Line

_GAPS = (4, 20, 46, 70, 100, 140, 190, 250, 320, 400, 500, 600)
_SIDES = [(across, down) for down in (0, -0.5, 0.5, -1, 1) for across in (1, -1)] + [(0, -1), (0, 1)]
_DETOUR = 36
"""How much further a note goes to uncover one point of a line."""


class Placer:
    """Make it once the lines are drawn."""

    def __init__(self, sketch: Sketch) -> None:
        self.sketch = sketch
        self._points = sorted(
            sketch.bowed(line.start, line.end, line.bend, (at + 0.5) / count)
            for line, _, _ in sketch.items.values()
            if isinstance(line, Line)  # A lit edge has a halo too, and so counts twice.
            for count in [1 + int(self._distance(line.start, line.end) / 16)]
            for at in range(count)
        )

    def put_near(
        self, key: str, shape: Box, owner: str, reach: int = 400, tied: bool = False, towards: str = ""
    ) -> bool:
        """Within `reach` of its owner, and if it can, on the side of the shape `towards`.

        A line joins it to its owner if it is tied, or stands apart.
        """
        sketch = self.sketch
        own, (x, y) = sketch.area(owner), sketch.place_of(owner)
        side = sketch.place_of(towards)[0] - x if towards in sketch else 0
        best: tuple[float, int, float, float] | None = None
        for gap in _GAPS:
            if gap > reach or (best and best[0] <= gap):
                break
            for across, down in _SIDES:
                spot_x = x + across * ((own.width + shape.width) / 2 + gap)
                spot_y = y + down * ((own.height + shape.height) / 2 + gap)
                spot_y = min(max(spot_y, BODY.top + shape.height / 2), BODY.bottom - shape.height / 2)
                spot_x = min(max(spot_x, shape.width / 2), BODY.right - shape.width / 2)
                area = area_of(shape, spot_x, spot_y)
                first, last = bisect(self._points, (area.left - 4,)), bisect(self._points, (area.right + 4,))
                top, bottom = area.top - 4, area.bottom + 4
                covered = len([py for _, py in self._points[first:last] if top < py < bottom])
                cost = gap + _DETOUR * (covered + 2 * (across * side < 0))
                if (best is None or cost < best[0]) and sketch.is_free(area):
                    best = cost, gap, spot_x, spot_y
        if best:
            sketch.put(key, shape, *best[2:])
            if tied or best[1] > _GAPS[0]:
                sketch.line(f"{key} leader", key, owner, shape.stroke or "faint", 1)
        return best is not None

    def _distance(self, start: str, end: str) -> float:
        (x0, y0), (x1, y1) = self.sketch.place_of(start), self.sketch.place_of(end)
        return hypot(x1 - x0, y1 - y0)
