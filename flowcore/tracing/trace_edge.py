"""The edges that a trace's events refer to."""

from fractions import Fraction
from typing import NamedTuple

from flowcore.model.network import Network
from flowcore.reduction.circulation import Role


class TraceEdge(NamedTuple):
    """An edge of the circulation, with its repaired flow."""

    source: str
    target: str
    flow: Fraction
    cost: Fraction
    role: Role | None = None
    """Why the reduction added it; None on the network's own edges."""

    @property
    def ends(self) -> tuple[str, str]:
        return self.source, self.target


def own_edges(network: Network) -> tuple[TraceEdge, ...]:
    """For a method that needs no reduction."""
    return tuple(TraceEdge(edge.source, edge.target, edge.flow, edge.cost) for edge in network.edges)
