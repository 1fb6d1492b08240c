"""Collects a scene's steps, as a narrator changes the picture."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from visualizer.drawing.recording import Recording
from visualizer.drawing.sketch import Sketch
from visualizer.scene import words
from visualizer.scene.schema import Channels, Step

Shown = Callable[[str, int], Any]
"""What the graph shows at one step, by channel and by edge or node."""
Painter = Callable[[Step, Shown], Sketch]
"""Draws the data structure as it is at a step."""


class Timeline:
    def __init__(self, painter: Painter | None = None) -> None:
        self.steps: list[Step] = []
        self.recording = Recording()
        self._painter = painter
        self._picture: Channels = {}
        self._changes: Channels = {}

    def set(self, channel: str, key: int, value: object) -> None:
        """Change the picture from the next step on. None takes a value away."""
        if self._picture.get(channel, {}).get(key) != value:
            self._picture.setdefault(channel, {})[key] = value
            self._changes.setdefault(channel, {})[key] = value

    def set_flow(self, edge: int, flow: Fraction) -> None:
        short, exact = words.number(flow), words.exact(flow)
        self.set("flow", edge, short)
        self.set("exact", edge, None if exact == short else exact)
        self.set("fractional", edge, flow.denominator > 1)

    def update(self, channels: Channels) -> None:
        for channel, values in channels.items():
            for key, value in values.items():
                self.set(channel, key, value)

    def add(self, step: Step) -> None:
        def shown(channel: str, key: int) -> Any:
            return step.temporary.get(channel, {}).get(key, self._picture.get(channel, {}).get(key))

        step.persistent, self._changes = self._changes, {}
        if self._painter:
            step.shapes = self.recording.changes(self._painter(step, shown))
        self.steps.append(step)
