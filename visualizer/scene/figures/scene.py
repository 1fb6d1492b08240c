"""From a figure's pictures to a scene."""

from collections.abc import Iterable
from fractions import Fraction

from flowcore import Edge, Network
from flowcore.tracing.trace import TraceEdge
from visualizer.scene.drawing import draw
from visualizer.scene.model import Scene
from visualizer.scene.schema import CANVAS, Step, Structure
from visualizer.scene.sketching.recording import Recording
from visualizer.scene.sketching.sketch import Sketch


def figure_scene(title: str, pictures: Iterable[tuple[Step, Sketch]]) -> Scene:
    """The player always holds a graph, so this one has a single edge that is never shown."""
    recording, steps, zero = Recording(), [], Fraction(0)
    for step, sketch in pictures:
        step.shapes, step.persistent = recording.changes(sketch), {"edge": {0: "hidden"}}
        steps.append(step)
    graph = draw(Network([Edge("s", "t", zero)]), [TraceEdge("s", "t", zero, zero)]).document()
    structure = Structure(
        canvas=CANVAS, shapes=list(recording.shapes), insides=[], narrow=graph, view="structure"
    )
    return Scene(title, graph, steps, structure=structure)
