"""From a figure's pictures to a scene."""

from collections.abc import Iterable
from fractions import Fraction

from flowcore import Edge, Network
from flowcore.tracing.trace import TraceEdge
from visualizer.drawing.graph import draw
from visualizer.drawing.recording import Recording
from visualizer.drawing.sketch import Sketch
from visualizer.scene.document import Scene
from visualizer.scene.schema import Step


def figure_scene(title: str, pictures: Iterable[tuple[Step, Sketch]]) -> Scene:
    """The player always holds a graph, so this one has a single edge that is never shown."""
    recording, steps, zero = Recording(), [], Fraction(0)
    for step, sketch in pictures:
        step.shapes, step.persistent = recording.changes(sketch), {"edge": {0: "hidden"}}
        steps.append(step)
    graph = draw(Network([Edge("s", "t", zero)]), [TraceEdge("s", "t", zero, zero)]).pane()
    return Scene(title, [graph, recording.pane()], steps, "structure")
