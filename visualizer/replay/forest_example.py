"""Calls on link-cut trees for a lesson: the sandbox's steps, with parts left out of the picture."""

import re
from collections.abc import Collection, Sequence

from flowcore.events import Item
from flowcore.tracing.sandbox import Sandbox
from visualizer.charts.rotation_plot import RotationPlot
from visualizer.drawing.sketch import WHOLE, Sketch
from visualizer.replay.sandbox import Script
from visualizer.scene.document import Scene
from visualizer.scene.schema import CANVAS, Placed, Step
from visualizer.scene.timeline import Shown
from visualizer.scene.words import signed
from visualizer.structures.link_cut import draw_link_cut_trees
from visualizer.structures.splay_tree import Items, Spotlight

PARTS = {
    "numbers": r".* number|caption",
    "path": r"path .*",
    "forest": r"n\d+|fold .*|heading 0",
    "headings": r"heading .*",
    "stack": "",
    "calls": "",
}
"""What can be hidden, and the keys of its shapes. `calls` is each call's first step."""


class ForestExample:
    """The calls before `first` have no steps. `plot` is the same calls under the other rule, to plot both."""

    def __init__(
        self, sandbox: Sandbox, first: int, hidden: Collection[str] = (), plot: Sandbox | None = None
    ) -> None:
        self.sandbox, self.first, self._hidden = sandbox, first, [PARTS[part] for part in hidden]
        self._plot = plot and RotationPlot(WHOLE._replace(left=40, right=WHOLE.right - 40), sandbox, plot)
        self.script = script = Script(sandbox, self._paint)
        for call in sandbox.calls[:first]:
            script.skip(call)
        script.add(Step("start", "", ""))
        for call in sandbox.calls[first:]:
            script.tell(call, in_full=plot is None, opens="calls" not in hidden)
        if "stack" in hidden:
            for step in script.stage.steps:
                step.stack = ()

    def still(self, at: int, lit: Sequence[Item] = (), hidden: Collection[str] = ()) -> dict[str, Placed]:
        """The trees as they are at a step, with only these items lit. `hidden` has patterns of keys."""
        script, moment = self.script, self.script.moments[at]
        channels = script.trees.lit(lit[0], lit[1:]) if lit else {}
        items = Items(
            script.trees.drawing, lambda c, key: channels.get(c, {}).get(key), Spotlight(lit), signed
        )
        sketch = draw_link_cut_trees(moment.paths, self.sandbox.nodes, items, moment.colour_of)
        return script.stage.recording.placed(_without(sketch, [*self._hidden, *hidden]))

    def scene(self) -> Scene:
        """Call it after the last `still`, whose shapes it must hold."""
        return self.script.scene("Link-cut trees", CANVAS)

    def _paint(self, script: Script, shown: Shown) -> Sketch:
        if not self._plot:
            return _without(script.draw_trees(shown), self._hidden)
        sketch = Sketch()
        self._plot.draw(sketch, script.finished, script.running)
        return sketch


def _without(sketch: Sketch, patterns: Sequence[str]) -> Sketch:
    sketch.remove([key for key in sketch.items if any(re.fullmatch(pattern, key) for pattern in patterns)])
    return sketch
