"""What the algorithms work on: the fractional parts of a circulation, as integers."""

from dataclasses import dataclass
from typing import NamedTuple


class Hop(NamedTuple):
    """One edge of a walk: sign 1 goes with the edge's arrow, and -1 against it."""

    edge: int
    sign: int


def backwards(steps: "list[Hop] | tuple[Hop, ...]") -> list[Hop]:
    """The same walk from its other end."""
    return [Hop(edge, -sign) for edge, sign in reversed(steps)]


@dataclass(slots=True)
class FractionalGraph:
    """Edge e runs from tail[e] to head[e], and carries part[e] / unit above its floor.

    It is integral when its part is 0 or unit. An algorithm's whole job is to get every part there.
    """

    node_count: int
    tail: list[int]
    head: list[int]
    cost: list[int]
    part: list[int]
    unit: int

    def is_fractional(self, edge: int) -> bool:
        return 0 < self.part[edge] < self.unit

    def fractional_edges(self) -> list[int]:
        return [edge for edge, part in enumerate(self.part) if 0 < part < self.unit]

    def availability(self, edge: int, sign: int) -> int:
        """How much can be pushed this way along the edge before it is integral."""
        return self.unit - self.part[edge] if sign > 0 else self.part[edge]

    def summary(self, edge: int, sign: int) -> tuple[int, int, int]:
        """The edge's availability this way, its availability back, and its cost this way."""
        part, cost = self.part[edge], self.cost[edge]
        return (self.unit - part, part, cost) if sign > 0 else (part, self.unit - part, -cost)

    def other_end(self, edge: int, node: int) -> int:
        return self.tail[edge] + self.head[edge] - node

    def sign_from(self, node: int, edge: int) -> int:
        """The sign of walking the edge away from this end of it."""
        return 1 if self.tail[edge] == node else -1
