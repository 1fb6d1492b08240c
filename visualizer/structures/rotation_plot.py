"""Each call's rotations as a bar, beside their running mean and log n."""

from collections.abc import Sequence
from itertools import accumulate
from math import ceil, log2

from flowcore.tracing.sandbox import Sandbox
from visualizer.drawing.sketch import Area, Sketch
from visualizer.scene.schema import Box, Words

RULES = {True: "zig-zig", False: "single rotations"}
_LEAST_CALLS, _KEY_ROW, _DASH, _DOTS = 8, 21, (7, 5), (1, 5)


class RotationPlot:
    """`other` has the same calls under the other rule. Both rules get the same axes."""

    def __init__(self, area: Area, sandbox: Sandbox, other: Sandbox) -> None:
        own, self._other = ([call.rotations for call in each.calls] for each in (sandbox, other))
        self._area, self._nodes, self._zig_zig = area, len(sandbox.nodes), sandbox.zig_zig
        self._frame = Area(area.left + 26, area.top + 44 + 3 * _KEY_ROW, area.right - 4, area.bottom - 44)
        self._calls, self._most = max(_LEAST_CALLS, len(own)), 10 * ceil(max([1, *own, *self._other]) / 10)

    def draw(self, sketch: Sketch, finished: Sequence[int], running: int | None) -> None:
        """`running` is the rotations so far of a call that has not returned."""
        frame, bars = self._frame, [*finished, *([] if running is None else [running])]
        sketch.heading("Rotations in each call", int(self._area.left))
        for value in (0, self._most // 2, self._most):
            sketch.put(f"tick {value}", Words(str(value), anchor="end"), frame.left - 5, self._y(value))
        sketch.polyline("axes", [frame[:2], (frame.left, frame.bottom), frame[2:]], "faint", 1)
        for at in (0, self._calls - 1):
            sketch.put(
                f"call tick {bool(at)}", Words(str(at + 1)), self._x(at) - 6 * (at > 20), frame.bottom + 13
            )
        sketch.put("call axis", Words("call"), frame.middle[0], frame.bottom + 13)
        for at, count in enumerate(bars):
            is_latest, height = at == len(bars) - 1, max(2, round(frame.bottom - self._y(count)))
            width = max(1, round(0.75 * frame.width / self._calls))
            bar = Area(self._x(at) - width / 2, frame.bottom - height, self._x(at) + width / 2, frame.bottom)
            sketch.panel(f"bar {at}", bar, "orange" if is_latest else "faint", corner=0)

        self._mean(sketch, 1, self._other[: len(finished)], not self._zig_zig)
        self._mean(sketch, 0, finished, self._zig_zig)
        y, look = self._y(log2(self._nodes)), ("ink", 2.5, _DOTS)
        sketch.polyline("log n", [(frame.left, y), (frame.right, y)], *look)
        self._key(sketch, 2, f"log₂ n = {log2(self._nodes):.1f}", *look)

    def _mean(self, sketch: Sketch, row: int, counts: Sequence[int], zig_zig: bool) -> None:
        """The rule in use is solid, and the other dashed."""
        means = [total / calls for calls, total in enumerate(accumulate(counts), 1)]
        points = [(self._x(at), self._y(mean)) for at, mean in enumerate(means)]
        colour = "blue" if zig_zig else "pink"
        look = (colour, 2, _DASH) if row else (colour, 3.5, ())
        sketch.polyline(f"mean {row}", points, *look)
        if points:
            sketch.put(f"mean {row} end", Box("", 8, 8, 4, stroke="", fill=colour), *points[-1])
        self._key(sketch, row, f"mean, {RULES[zig_zig]}{f': {means[-1]:.1f}' if means else ''}", *look)

    def _key(self, sketch: Sketch, row: int, text: str, colour: str, *look: object) -> None:
        left, y = self._area.left + 2, self._area.top + 38 + row * _KEY_ROW
        sketch.polyline(f"key {row}", [(left, y), (left + 24, y)], colour, *look)
        sketch.put(f"key {row} words", Words(text, colour, bold=not row, anchor="start"), left + 30, y)

    def _x(self, call: int) -> float:
        return self._frame.left + (call + 0.5) * self._frame.width / self._calls

    def _y(self, rotations: float) -> float:
        return self._frame.bottom - rotations * self._frame.height / self._most
