"""Collects a scene's steps, as a narrator changes the picture."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from flowcore.errors import InputError
from flowcore.model.network import Network
from visualizer.scene import words
from visualizer.scene.schema import Channels, Step
from visualizer.scene.sketching.recording import Recording
from visualizer.scene.sketching.sketch import Sketch

MOST_NODES, MOST_EDGES, MOST_CHANGES = 600, 1500, 600_000

Shown = Callable[[str, int], Any]
"""What the graph shows at one step, by channel and by edge or node."""
Painter = Callable[[Step, Shown], Sketch]
"""Draws the data structure as it is at a step."""


class TooLargeToPlay(InputError):
    """The run is sound, but the player cannot draw it."""


def require_drawable(network: Network) -> None:
    nodes, edges = len(network.nodes), len(network.edges)
    if nodes > MOST_NODES or edges > MOST_EDGES:
        raise TooLargeToPlay(
            f"this graph has {words.counted(nodes, 'node')} and {words.counted(edges, 'edge')}, "
            f"and the player draws up to {MOST_NODES:,} and {MOST_EDGES:,}. "
            "Use a smaller part of it to watch the steps."
        )


def require_room(steps: int, changes: int = 0) -> None:
    """A step's text takes about as much room as twenty changes to the picture."""
    if 20 * steps + changes > MOST_CHANGES:
        raise TooLargeToPlay(
            f"this run changes the picture over {MOST_CHANGES:,} times, which is more than the player "
            "holds. Use a smaller graph or another algorithm to watch the steps."
        )


class Stage:
    def __init__(self, painter: Painter | None = None) -> None:
        self.steps: list[Step] = []
        self.recording = Recording()
        self._painter = painter
        self._picture: Channels = {}
        self._changes: Channels = {}
        self._change_count = 0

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
        self._change_count += sum(map(len, [*step.persistent.values(), *step.temporary.values()]))
        require_room(len(self.steps), self._change_count + self.recording.size)
