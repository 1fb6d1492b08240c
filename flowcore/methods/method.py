"""All that the core knows about one method."""

from collections.abc import Callable
from dataclasses import dataclass

from flowcore.algorithms.run import Algorithm, Run
from flowcore.model.fractional import FractionalGraph
from flowcore.reduction.circulation import Circulation
from flowcore.reporting.notes import Kind
from flowcore.tracing.follower import Follower, PushFollower

DEFAULT_ALGORITHM = "clustered"

Rounding = Callable[[Circulation, Run, list[str]], FractionalGraph]
"""Gives the circulation's graph with every edge integral, and may add to the list of notes."""


@dataclass(frozen=True, kw_only=True)
class Method:
    name: str
    """As in `--algorithm`, and in saved traces."""
    rounds: Rounding | None = None
    """None if it does something other than round one flow."""
    follower: type[Follower] = PushFollower
    in_messages: str = "this method"

    chooses_directions: bool = True
    """It asks which way to go round each cycle. So it has cost mode, scripts and a tree of outcomes."""
    keeps_bounds: bool = True
    """Every edge ends at its floor or its ceiling."""
    is_unbiased: bool = True
    warning: Kind | None = None
    """A note on every result, about a promise that it does not make."""

    is_in_paper: bool = False
    takes_k: bool = False
    uses_reduction: bool = True
    """It works on the edges that close the flow into a circulation, so its traces have them."""
    trace_format: int = 3
    """The oldest format of a saved trace that can name it."""


def on_fractional_parts(algorithm: Algorithm) -> Rounding:
    """For an algorithm that needs only the fractional parts of the flows, as most do."""

    def rounds(circulation: Circulation, run: Run, _notes: list[str]) -> FractionalGraph:
        graph = circulation.fractional_graph()
        algorithm(graph, run)
        return graph

    return rounds
