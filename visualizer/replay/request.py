"""A request for one run: a graph, a method and its options. Pages and lessons both make these."""

from dataclasses import replace
from typing import Annotated, Literal, cast

from msgspec import Meta, Struct

from flowcore import Network, Trace
from flowcore.formats.files import network_in
from flowcore.methods.method import DEFAULT_ALGORITHM
from flowcore.rounding.options import Keywords, Options
from visualizer.bundled.samples import every_sample
from visualizer.methods import ALGORITHM_TITLES, METHODS

OWN = "own"
"""In place of a sample's name: the user's own graph, which is passed beside the request."""
Own = Network | Trace | None

LARGEST_NUMBER = 10**15
"""A browser's number fields are exact up to here."""
Whole = Annotated[int, Meta(ge=0, le=LARGEST_NUMBER)]


class RunRequest(Struct, frozen=True, kw_only=True):
    """The options are those of `round_flow`. One that the method does not take is kept, but not used."""

    graph: str = "overlapping"
    algorithm: str = "linkcut"
    mode: Literal["cost", "random", "scripted"] = "cost"
    seed: Whole | None = 1
    k: Whole | None = None
    optimal: bool = False
    prefer: str = "value"
    source: str | None = None
    sink: str | None = None
    allow_imbalance: bool = False
    two_sided: bool = False
    tolerance: str = ""
    """If it is empty, the flows' digits decide."""

    @property
    def mode_used(self) -> str | None:
        modes = METHODS[self.algorithm].modes
        return self.mode if self.mode in modes else next(iter(modes), None)

    def keywords(self) -> Keywords:
        # A script replaces only the choice of directions. The flow is prepared as in cost mode.
        mode = "cost" if self.mode_used == "scripted" else self.mode_used
        return cast(Keywords, {name: getattr(self, name) for name in Keywords.__annotations__}) | {
            "mode": mode,
            "optimal": self.optimal and self.mode_used == "cost",
            "tolerance": self.tolerance.strip() or None,
        }

    def options(self, mode: str) -> Options:
        """For an experiment of its own on the graph. It cancels cycles, whatever the request's method."""
        algorithm = self.algorithm if self.algorithm in ALGORITHM_TITLES else DEFAULT_ALGORITHM
        return Options(**self.keywords() | {"algorithm": algorithm, "mode": mode, "optimal": False})

    def network(self, own: Own) -> Network:
        if self.graph == OWN and own is not None:
            return network_in(own)
        return replace(every_sample()[self.graph], origin="")  # Messages need not name the sample's file.

    def trace(self, own: Own, rotations: bool = False, script: tuple[bool, ...] | None = None) -> Trace:
        return METHODS[self.algorithm].record(self.network(own), self.keywords(), rotations, script)
