"""The sandbox's scene. Only its last request has steps, so a new call is quick to show."""

from flowcore import Edge, Network, events
from flowcore.progress import tracked
from flowcore.sandbox import UNIT, Made, Sandbox
from flowcore.tracing.tree_replay import TreeReplay
from visualizer.scene.drawing import draw
from visualizer.scene.model import Scene
from visualizer.scene.narration import sandbox as narration
from visualizer.scene.narration import splay_steps
from visualizer.scene.narration.trees import Trees
from visualizer.scene.schema import CANVAS, Step, Structure
from visualizer.scene.sketching.sketch import Area, Sketch
from visualizer.scene.stage import Shown, Stage
from visualizer.scene.structure.link_cut import draw_link_cut_trees, spotlight
from visualizer.scene.structure.rotation_plot import RotationPlot
from visualizer.scene.structure.splay_tree import Items, Spotlight
from visualizer.scene.words import signed

_WIDER = 150
"""With no graph beside it, the forest gets this much more room."""
_PLOT = Area(CANVAS[0] + 22, 0, CANVAS[0] + 250, CANVAS[1])


def sandbox_scene(sandbox: Sandbox, other: Sandbox, refusal: str = "") -> Scene:
    """`other` has the same calls under the other rule. A refusal is one step, after all the calls."""
    script = _Script(sandbox, other)
    first = len(sandbox.calls) if refusal else sandbox.latest
    for event in sandbox.setup:
        script.follow(event)
    for call in sandbox.calls[:first]:
        script.skip(call)
    if refusal or not sandbox.calls:
        script.add(narration.refusal(refusal) if refusal else narration.start(sandbox))
    elif len(sandbox.calls) - first > 1:
        script.add(narration.sweep(sandbox, other))
    for call in tracked(sandbox.calls[first:], "Writing the steps", len(sandbox.calls) - first):
        script.tell(call)

    graph, shapes = script.trees.drawing.document(), list(script.stage.recording.shapes)
    canvas = _WIDER + int(_PLOT.right), CANVAS[1]
    structure = Structure(canvas=canvas, shapes=shapes, insides=[], narrow=graph, view="structure")
    return Scene("Sandbox", graph, script.stage.steps, structure=structure)


class _Script:
    def __init__(self, sandbox: Sandbox, other: Sandbox) -> None:
        nodes, edges = sandbox.nodes, sandbox.edges
        flows = [edge.flow for edge in edges]
        self._replay = TreeReplay(nodes, edges, flows, zig_zig=sandbox.zig_zig, least_unit=UNIT)
        drawing = draw(Network([Edge(*edge[:4]) for edge in edges], nodes), edges)
        self.trees, self.stage = Trees(self._replay, drawing, signed), Stage(self._paint)
        own, others = ([call.rotations for call in each.calls] for each in (sandbox, other))
        self._nodes, self._plot = nodes, RotationPlot(_PLOT, len(nodes), own, others, sandbox.zig_zig)
        self._finished: list[int] = []
        self._running: int | None = None
        self._spot = Spotlight()

    def follow(self, event: events.TreeEvent) -> None:
        self._replay.apply(event)
        self.trees.recolour()

    def skip(self, call: Made) -> None:
        for event in call.told:
            self.follow(event)
        self._finished.append(call.rotations)

    def tell(self, call: Made) -> None:
        measure = "cost" if call.operation == "PathSum" else "forward"
        self._running, self._spot = 0, Spotlight(call.nodes, measure=measure, called=call.nodes)
        self.add(narration.opening(call, self.trees))
        for event in call.told[:-1]:
            self.follow(event)
            self._running += isinstance(event, events.Rotate)
            if step := splay_steps.step(self.trees):
                self._spot = spotlight(self._replay, step.kind, measure)
                self.add(step)
        self.follow(call.told[-1])
        self._finished.append(self._running)
        step = narration.closing(call, self.trees)
        self._running, self._spot = None, spotlight(self._replay, step.kind, measure)
        still_there = [item for item in self._spot.items if item in self._replay.paths]
        self._spot = self._spot._replace(items=[*still_there, *call.nodes])
        self.add(step)

    def add(self, step: Step) -> None:
        calls = len(self._finished) + (self._running is not None)
        step.figures = [("calls", str(calls)), ("rotations", str(sum(self._finished) + (self._running or 0)))]
        self._write_flows()
        self.stage.add(step)

    def _write_flows(self) -> None:
        """For the player's table of edges. A flow is the availability against its edge's arrow."""
        for edge, (_, head, *_) in enumerate(self.trees.drawing.edges):
            path = self._replay.paths.get(events.EdgeId(edge))
            self.stage.set("edge", edge, "tree" if path else "hidden")
            if path and (own := path.true[events.EdgeId(edge)]):
                order = list(path.true)
                points_down = head in order[order.index(events.EdgeId(edge)) :]
                self.stage.set_flow(edge, own.backward if points_down else own.forward)

    def _paint(self, _: Step, shown: Shown) -> Sketch:
        items = Items(self.trees.drawing, shown, self._spot, signed)
        sketch = draw_link_cut_trees(self._replay.paths, self._nodes, items, self.trees.colour_of, _WIDER)
        self._plot.draw(sketch, self._finished, self._running)
        caption = sketch.items["caption"]
        sketch.items = {key: (shape, x + _WIDER, y) for key, (shape, x, y) in sketch.items.items()}
        sketch.items["caption"] = caption
        return sketch
