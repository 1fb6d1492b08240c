"""Four ways to round at random, each run many times on one flow."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from flowcore import InputError
from visualizer.charts.axes import Axes, Pen, Scale, ticks
from visualizer.charts.scene import figure_scene
from visualizer.drawing.sketch import Area, Sketch
from visualizer.experiments.chance import CONFIDENCE, Tally
from visualizer.scene.document import Scene
from visualizer.scene.schema import CANVAS, Step, Words
from visualizer.scene.words import chance

_MOST_LINES, _POINTS, _FIRST_RUN = 12, 32, 5
_ERRORS = Scale(-0.5, 0.5, ticks((-0.4, -0.2, 0, 0.2, 0.4)))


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
            _plot(sketch, Area(44, 36, CANVAS[0] - 30, CANVAS[1] - 46), found, title)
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
        _plot(sketch, Area(left + 38, 36, left + width - 22, 316), found, title)
        for row, check in enumerate(found.checks()):
            words = Words(check.label, "green" if check.holds else "orange", 15, not check.holds, "start")
            sketch.put(f"{title} check {row}", words, left + 2, 380 + 23 * row)
    return sketch


def _plot(sketch: Sketch, frame: Area, found: Tally, name: str) -> None:
    last = len(found.errors)
    runs = np.unique(np.geomspace(_FIRST_RUN, last, _POINTS).round().astype(int))
    x = Scale(_FIRST_RUN, last, ticks(run for run in (10, 100, 1000) if run <= last), "runs", is_log=True)
    axes, band = Axes(sketch, frame, x, _ERRORS, name), found.bands[runs - 1].max(axis=1)
    for sign in (1, -1):
        shown = [(run, sign * width) for run, width in zip(runs, band, strict=True) if width <= _ERRORS.high]
        axes.curve(f"band {sign}", shown, Pen("muted", 1.5, (4, 4)))
    for edge in np.argsort(np.abs(found.errors[-1]))[-_MOST_LINES:]:
        pen = Pen("orange", 2.5) if edge in found.biased_edges else Pen("blue", 1.3)
        axes.curve(f"edge {edge}", zip(runs, found.errors[runs - 1, edge], strict=True), pen)
