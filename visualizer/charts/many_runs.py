"""Four ways to round at random, each run many times on one flow."""

from collections.abc import Iterator, Mapping, Sequence
from math import ceil

import numpy as np
from numpy.typing import NDArray

from flowcore import InputError
from visualizer.charts.axes import Axes, Pen, Scale, ticks
from visualizer.charts.scene import figure_scene
from visualizer.drawing.sketch import Area, Sketch
from visualizer.experiments.chance import CONFIDENCE, Tally
from visualizer.scene.document import Scene
from visualizer.scene.schema import CANVAS, Step, Words
from visualizer.scene.words import chance

_MOST_LINES, _POINTS, _FIRST_RUN = 12, 32, 5


def many_runs_scene(tallies: Mapping[str, Tally | InputError], edges: Sequence[str], runs: int) -> Scene:
    """All the ways side by side, and then a step for each. An error says why a way does not apply."""
    which = f", of the {_MOST_LINES} that end furthest from 0" if len(edges) > _MOST_LINES else ""
    text = (
        f"Each line is one edge{which}: its mean so far, minus its flow. With no bias the lines approach 0, "
        f"and {CONFIDENCE:.0%} of the time each ends inside its own confidence band. "
        "The widest band is dashed. Step on to see each way by itself."
    )
    pictures = [(Step("all", f"{runs:,} runs of four ways to round at random", text), _side_by_side(tallies))]
    for title, found in tallies.items():
        sketch = Sketch()
        if isinstance(found, InputError):
            step = Step("way", title, f"It does not apply: {found.in_app}")
            sketch = _side_by_side(tallies)
        else:
            findings = [*(f"{check.sentence}." for check in found.checks()), *_overshoot(found, edges)]
            step = Step("way", title, " ".join(findings))
            sketch.heading("Each edge's mean so far, minus its flow")
            _plot(sketch, Area(50, 36, CANVAS[0] - 30, CANVAS[1] - 46), _error_scale(tallies), found, title)
        pictures.append((step, sketch))
    return figure_scene("Many runs", pictures)


def _overshoot(found: Tally, edges: Sequence[str]) -> Iterator[str]:
    if found.overshoot:
        edge, probability = found.overshoot
        yield f"Exactly: {edges[edge]} passes its ceiling with probability {chance(probability)}."


def _side_by_side(tallies: Mapping[str, Tally | InputError]) -> Sketch:
    sketch, width = Sketch(), CANVAS[0] / len(tallies)
    for column, (title, found) in enumerate(tallies.items()):
        left = column * width
        sketch.heading(title, left)
        if isinstance(found, InputError):
            sketch.put(f"{title} refused", Words("does not apply", size=16, anchor="start"), left + 2, 176)
            continue
        _plot(sketch, Area(left + 44, 36, left + width - 18, 316), _error_scale(tallies), found, title)
        for row, check in enumerate(found.checks()):
            words = Words(check.label, "green" if check.holds else "orange", 15, not check.holds, "start")
            sketch.put(f"{title} check {row}", words, left + 2, 380 + 23 * row)
    return sketch


def _error_scale(tallies: Mapping[str, Tally | InputError]) -> Scale:
    """One scale for all the plots, with room for where every line ends."""
    ends = [np.abs(found.errors[-1]).max() for found in tallies.values() if isinstance(found, Tally)]
    reach = max(0.5, ceil(2.2 * max(ends, default=0)) / 2)
    return Scale(-reach, reach, ticks(reach * share for share in (-1, -0.5, 0, 0.5, 1)))


def _plot(sketch: Sketch, frame: Area, y: Scale, found: Tally, name: str) -> None:
    last = len(found.errors)
    runs = np.unique(np.geomspace(_FIRST_RUN, last, _POINTS).round().astype(int))
    x = Scale(_FIRST_RUN, last, ticks(run for run in (10, 100, 1000) if run <= last), "runs", is_log=True)
    axes = Axes(sketch, frame, x, y, name)

    def draw(key: str, values: NDArray[np.float64], pen: Pen) -> None:
        """A line starts after its last point beyond the scale."""
        first = max(np.flatnonzero(np.abs(values) > y.high), default=-1) + 1
        axes.curve(key, zip(runs[first:], values[first:], strict=True), pen)

    for sign in (1, -1):
        draw(f"band {sign}", sign * found.bands[runs - 1].max(axis=1), Pen("muted", 1.5, (4, 4)))
    for edge in np.argsort(np.abs(found.errors[-1]))[-_MOST_LINES:]:
        pen = Pen("orange", 2.5) if edge in found.biased_edges else Pen("blue", 1.3)
        draw(f"edge {edge}", found.errors[runs - 1, edge], pen)
