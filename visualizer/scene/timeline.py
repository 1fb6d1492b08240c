"""Collects a scene's steps. Each step holds only what changed in the graph's picture."""

from fractions import Fraction

from visualizer.scene import words
from visualizer.scene.schema import Channels, Step


def flow_marks(flow: Fraction) -> dict[str, object]:
    """The channels that show an edge's flow."""
    short, exact = words.number(flow), words.exact(flow)
    return {"flow": short, "exact": None if exact == short else exact, "fractional": flow.denominator > 1}


class Timeline:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self._picture: Channels = {}
        self._changes: Channels = {}

    def set(self, channel: str, key: int, value: object) -> None:
        """Change the picture from the next step on. None takes a value away."""
        self.update({channel: {key: value}})

    def set_flow(self, edge: int, flow: Fraction) -> None:
        self.update({channel: {edge: value} for channel, value in flow_marks(flow).items()})

    def update(self, channels: Channels) -> None:
        for channel, values in channels.items():
            shown = self._picture.setdefault(channel, {})
            if changed := {key: value for key, value in values.items() if shown.get(key) != value}:
                shown.update(changed)
                self._changes.setdefault(channel, {}).update(changed)

    def add(self, step: Step) -> None:
        # Sorted, since some changes come from sets, and the same run must always give the same file.
        step.persistent = {channel: dict(sorted(values.items())) for channel, values in self._changes.items()}
        self._changes = {}
        self.steps.append(step)
