"""A plain picture of the data structure between two steps, with none of the last one's highlights."""

from collections.abc import Callable
from functools import reduce

from flowcore import events
from flowcore.tracing.trace import Trace
from visualizer.drawing.graph import Drawing
from visualizer.drawing.recording import Recording
from visualizer.drawing.sketch import Sketch
from visualizer.narration.context import Context
from visualizer.scene.document import Channels, Scene, Step, overlaid
from visualizer.scene.schema import Cue
from visualizer.scene.timeline import Painter
from visualizer.teaching.question import plain_cue


class Stills:
    """Follows a trace that adds a node at a time. The shapes that it records are added to the scene's."""

    def __init__(
        self, trace: Trace, scene: Scene, drawing: Drawing, painter: Callable[[Context], Painter]
    ) -> None:
        self._scene, self._painter, self._run = scene, painter, Context(trace, drawing)
        self._recording = Recording(scene.structure["shapes"] if scene.structure else ())
        self.trace, self.state, self.names = trace, self._run.state, drawing.edge_names
        self.place_of = {step.event: place for place, step in enumerate(scene.steps[:-1])}
        """The step that shows each event."""

    def apply(self, at: int) -> None:
        self.state.apply(self.trace[at])
        if isinstance(self.trace[at], events.AddNode):  # There no path is in use, so the painter stays there.
            self._run.at = at

    def sketch(self, place: int, *lit: str) -> Sketch:
        """Of the state as it is now, which must be as this step left it."""
        lasting: Channels = reduce(overlaid, (step.persistent for step in self._scene.steps[: place + 1]))
        shown = overlaid(lasting, {"node": {self._run.drawing.number_of[node]: "called" for node in lit}})
        return self._painter(self._run)(
            Step("add", "", ""), lambda channel, key: shown.get(channel, {}).get(key)
        )

    def cue(self, sketch: Sketch) -> Cue:
        shapes = self._recording.placed(sketch)
        self._scene.panes[1]["shapes"] = list(self._recording.shapes)
        return plain_cue("", "") | {"shapes": shapes, "legend": None}
