"""What a narration function is given, and the record that collects one algorithm's functions."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeVar

from flowcore import events
from flowcore.model.fractional import Hop
from flowcore.tracing.state import RunState
from flowcore.tracing.trace import Trace
from visualizer.drawing.graph import Drawing
from visualizer.narration import cards
from visualizer.narration.trees import Trees
from visualizer.scene import words
from visualizer.scene.schema import Channels, Step

Kind = TypeVar("Kind", bound=events.Event)

PSEUDOCODE = "Pseudocode"


class Context:
    """A run at one of its events. The state has that event applied already."""

    def __init__(self, trace: Trace, drawing: Drawing) -> None:
        self.trace, self.drawing, self.state = trace, drawing, RunState(trace, keeps_paths=True)
        self.at = -1
        self.is_optimal = trace.optimal
        self.names = drawing.edge_names
        self.trees = Trees(self.state.trees, drawing, self.cost_text) if self.state.trees else None
        self.cluster_colours: dict[frozenset[str], str] = {}
        """Remembered from step to step, so that a cluster keeps its colour while it lasts."""

    def earlier(self, kind: type[Kind]) -> Iterator[Kind]:
        """The events of this kind from the current one back to the first."""
        return (event for at in range(self.at, -1, -1) if isinstance(event := self.trace[at], kind))

    def later(self, kind: type[Kind]) -> Iterator[Kind]:
        """The events of this kind after the current one."""
        places = range(self.at + 1, len(self.trace))
        return (event for at in places if isinstance(event := self.trace[at], kind))

    def walk(self, steps: Sequence[Hop]) -> str:
        return words.walk(self.trace.edges, steps)

    def cost_text(self, cost: Fraction) -> str:
        return cards.cost_text(self.trace, cost)

    @property
    def x(self) -> str:
        """The name of the node being added, as a sentence has it."""
        return words.name(self.state.x or "")


class Narrator(NamedTuple):
    title: str
    """The algorithm's name in the app."""
    bound: str
    code: dict[str, str]
    """The pseudocode. A step that sets no line of its own lights the one whose key is its kind."""
    legend: tuple[str, ...]
    step: Callable[[events.Event, Context], Step | list[Step] | None]
    """Most events get one step, or none."""
    overlay: Callable[[events.Event, Context], Channels] | None = None
    """Lasting changes to the picture, beyond the flows and styles that every algorithm shows."""
    first_step: Callable[[Context], Step] | None = None
    last_step: Callable[[Context], Step] | None = None
    """These two replace the usual ones."""
    edge_style: Callable[[int, Context], str] | None = None
    """In place of the styles of cycle cancelling."""
