"""The sandbox's scene. Only its last request has steps, so a new call is quick to show."""

from collections.abc import Callable
from typing import NamedTuple

from flowcore import Edge, Network, events
from flowcore.reporting.progress import tracked
from flowcore.tracing.preferred_path import PreferredPath
from flowcore.tracing.sandbox import UNIT, Made, Sandbox
from flowcore.tracing.tree_replay import Paths, TreeReplay
from visualizer.charts.rotation_plot import RotationPlot
from visualizer.drawing.graph import draw
from visualizer.drawing.sketch import Area, Sketch
from visualizer.narration import sandbox as narration
from visualizer.narration import splay_steps
from visualizer.narration.trees import Trees
from visualizer.scene.document import Scene
from visualizer.scene.schema import CANVAS, Step
from visualizer.scene.timeline import Shown, Timeline
from visualizer.scene.words import signed
from visualizer.structures.link_cut import draw_link_cut_trees, spotlight
from visualizer.structures.splay_tree import Items, Spotlight

_WIDER = 150
"""With no graph beside it, the forest gets this much more room."""
_PLOT = Area(CANVAS[0] + 22, 0, CANVAS[0] + 250, CANVAS[1])


class Moment(NamedTuple):
    """The trees at one step."""

    kind: str
    event: events.TreeEvent | None
    calls: tuple[events.Call, ...]
    paths: Paths
    colour_of: Callable[[PreferredPath], str]


def sandbox_scene(sandbox: Sandbox, other: Sandbox, refusal: str = "") -> Scene:
    """`other` has the same calls under the other rule. A refusal is one step, after all the calls."""
    plot = RotationPlot(_PLOT, sandbox, other)

    def paint(script: Script, shown: Shown) -> Sketch:
        sketch = script.draw_trees(shown, _WIDER)
        plot.draw(sketch, script.finished, script.running)
        caption = sketch.items["caption"]
        sketch.items = {key: (shape, x + _WIDER, y) for key, (shape, x, y) in sketch.items.items()}
        sketch.items["caption"] = caption
        return sketch

    script = Script(sandbox, paint)
    first = len(sandbox.calls) if refusal else sandbox.latest
    for call in sandbox.calls[:first]:
        script.skip(call)
    if refusal or not sandbox.calls:
        script.add(narration.refusal(refusal) if refusal else narration.start(sandbox))
    elif len(sandbox.calls) - first > 1:
        script.add(narration.sweep(sandbox, other))
    for call in tracked(sandbox.calls[first:], "Writing the steps", len(sandbox.calls) - first):
        script.tell(call)
    return script.scene("Sandbox", (_WIDER + int(_PLOT.right), CANVAS[1]))


class Script:
    """Turns a sandbox's calls into steps, one call at a time."""

    def __init__(self, sandbox: Sandbox, paint: Callable[["Script", Shown], Sketch]) -> None:
        self._nodes, edges = sandbox.nodes, sandbox.edges
        flows = [edge.flow for edge in edges]
        self._replay = TreeReplay(self._nodes, edges, flows, zig_zig=sandbox.zig_zig, least_unit=UNIT)
        drawing = draw(Network([Edge(*edge[:4]) for edge in edges], self._nodes), edges)
        self.trees = Trees(self._replay, drawing, signed)
        self.stage = Timeline(lambda _, shown: paint(self, shown))
        self.moments: list[Moment] = []
        self.finished: list[int] = []
        self.running: int | None = None
        """The rotations of each call that has returned, and of the one that has not."""
        self._spot = Spotlight()
        for event in sandbox.setup:
            self._follow(event)

    def skip(self, call: Made) -> None:
        for event in call.told:
            self._follow(event)
        self.finished.append(call.rotations)

    def tell(self, call: Made, in_full: bool = True, opens: bool = True) -> None:
        """If not in full, the call is one step. If it opens, a first step says what it will do."""
        if not in_full:
            self.skip(call)
            return self.add(narration.summary(call))
        measure = "cost" if call.operation == "PathSum" else "forward"
        self.running, self._spot = 0, Spotlight(call.nodes, measure=measure, called=call.nodes)
        if opens:
            self.add(narration.opening(call, self.trees))
        for event in call.told[:-1]:
            self._follow(event)
            self.running += isinstance(event, events.Rotate)
            if step := splay_steps.step(self.trees):
                self._spot = spotlight(self._replay, step.kind, measure)
                self.add(step)
        self._follow(call.told[-1])
        self.finished.append(self.running)
        step = narration.closing(call, self.trees)
        self.running, self._spot = None, spotlight(self._replay, step.kind, measure)
        still_there = [item for item in self._spot.items if item in self._replay.paths]
        self._spot = self._spot._replace(items=[*still_there, *call.nodes])
        return self.add(step)

    def add(self, step: Step) -> None:
        calls, replay = len(self.finished) + (self.running is not None), self._replay
        step.figures = [("calls", str(calls)), ("rotations", str(sum(self.finished) + (self.running or 0)))]
        self._write_flows()
        self.stage.add(step)
        self.moments.append(
            Moment(step.kind, replay.event, (*replay.calls,), replay.paths, self.trees.colouring())
        )

    def draw_trees(self, shown: Shown, wider: int = 0) -> Sketch:
        items = Items(self.trees.drawing, shown, self._spot, signed)
        return draw_link_cut_trees(self._replay.paths, self._nodes, items, self.trees.colour_of, wider)

    def scene(self, title: str, canvas: tuple[int, int]) -> Scene:
        panes = [self.trees.drawing.pane(), self.stage.recording.pane(canvas)]
        return Scene(title, panes, self.stage.steps, "structure")

    def _follow(self, event: events.TreeEvent) -> None:
        self._replay.apply(event)
        self.trees.recolour()

    def _write_flows(self) -> None:
        """For the player's table of edges. A flow is the availability against its edge's arrow."""
        for edge, (_, head, *_) in enumerate(self.trees.drawing.edges):
            path = self._replay.paths.get(events.EdgeId(edge))
            self.stage.set("edge", edge, "tree" if path else "hidden")
            if path and (own := path.true[events.EdgeId(edge)]):
                order = list(path.true)
                points_down = head in order[order.index(events.EdgeId(edge)) :]
                self.stage.set_flow(edge, own.backward if points_down else own.forward)
