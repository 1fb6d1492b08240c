"""What a rounding gives back."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from flowcore.graphs.networkx_graphs import to_networkx
from flowcore.model.network import Network
from flowcore.model.work import Work
from flowcore.tracing.trace import Trace, require_trace

if TYPE_CHECKING:
    import networkx


@dataclass(frozen=True)
class Result:
    network: Network = field(repr=False)
    rounded: list[int]
    """The integral flow, in the order of the network's edges."""
    repaired: list[Fraction] = field(repr=False)
    """The given flow with its noise removed. The promises about cost and expectation hold for this."""
    cost_before: Fraction
    cost_after: Fraction
    algorithm: str
    mode: str
    seed: int | None
    prefer: str
    tolerance: Fraction
    notes: list[str]
    k: int | None = None
    work: Work = field(default_factory=Work)
    trace: Trace | None = None
    graph: Any = field(default=None, repr=False, compare=False)
    """The networkx graph that was rounded, if it was one."""
    optimal: bool = False
    """The run went on to the cheapest rounding."""

    @property
    def recorded(self) -> Trace:
        """The trace, for callers that need one."""
        return require_trace(self.trace)

    def to_networkx(self) -> "networkx.DiGraph[Any]":
        """A new graph with the rounded `flow` on each edge, and the given one as `fractional_flow`."""
        return to_networkx(self.network, self.rounded, like=self.graph)
