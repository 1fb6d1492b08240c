"""The table of promises, filled in a method at a time from real runs on one flow."""

from collections.abc import Sequence

from flowcore import Network
from flowcore.rounding.options import Options
from visualizer.charts.scene import figure_scene
from visualizer.drawing.sketch import Sketch
from visualizer.experiments.chance import run_count
from visualizer.experiments.promises import Finding, Trial, trials
from visualizer.methods import METHODS
from visualizer.scene.document import Scene
from visualizer.scene.schema import Box, Step, Words
from visualizer.scene.words import name

_HEADINGS = ("floor or ceiling", "cost does not rise", "unbiased")
_LEFT, _TOP, _WIDTH, _HEIGHT = 232, 62, 215, 86


def promises_scene(network: Network, options: Options) -> Scene:
    found, flow = list(trials(network, options)), f"“{name(network.name or network.origin or 'your flow')}”"
    text = (
        f"Each method rounds the same flow {run_count(len(network.edges)):,} times at random, and once by "
        "cost if it can. Step on to check the three promises on what came out."
    )
    pictures = [(Step("table", "What can each method promise?", text), _picture(found, 0, flow))]
    for shown, trial in enumerate(found, 1):
        pictures.append((Step(trial.algorithm, trial.title, trial.verdict), _picture(found, shown, flow)))
    return figure_scene("Promises", pictures)


def _picture(trials: Sequence[Trial], shown: int, flow: str) -> Sketch:
    sketch = Sketch()
    sketch.heading(f"Every method on {flow}")
    for column, heading in enumerate(_HEADINGS):
        sketch.put(heading, Words(heading, "ink", 17, True), _LEFT + _WIDTH * (column + 0.5), _TOP - 16)
    for row, trial in enumerate(trials):
        y, colour = _TOP + _HEIGHT * (row + 0.5), "orange" if row == shown - 1 else "ink"
        sketch.put(trial.title, Words(trial.title, colour, 18, True, "start"), 2, y - 20)
        method = METHODS[trial.algorithm]
        sketch.put(
            f"{row} scope", Words(f"{method.scope}\n{method.bound}", anchor="start", size=15), 2, y + 13
        )
        if row < shown and not trial.findings:
            cell = Box("does not apply to this flow", 3 * _WIDTH - 8, _HEIGHT - 8, 8, 16, stroke="")
            cell = cell._replace(fill="mutedTint", ink="muted")
            sketch.put(f"{row} refused", cell, _LEFT + 1.5 * _WIDTH, y)
            continue
        for column in range(len(_HEADINGS)):
            cell = _cell(trial.findings[column] if row < shown else None)
            sketch.put(f"{row} {column}", cell, _LEFT + _WIDTH * (column + 0.5), y)
    is_lucky = any(each.held and not each.is_promised for trial in trials[:shown] for each in trial.findings)
    luck = " A grey box is luck: the method does not promise it." if is_lucky else ""
    sketch.caption(f"Runs can break a promise, but cannot prove one.{luck}")
    return sketch


def _cell(finding: Finding | None) -> Box:
    empty = Box("?", _WIDTH - 8, _HEIGHT - 8, 8, 16, "rule", 1, ink="muted")
    if finding is None:
        return empty
    sign, colour = ("✗ no", "orange") if not finding.held else ("✓ yes", "green")
    if finding.held and not finding.is_promised:
        sign, colour = "yes, by luck", "muted"
    return empty._replace(text=f"{sign}\n{finding.evidence}", stroke="", fill=f"{colour}Tint", ink=colour)
