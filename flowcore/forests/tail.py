"""A path from the forest down to the node x being added."""

from dataclasses import dataclass, field

from flowcore.model.fractional import FractionalGraph


@dataclass(slots=True)
class Tail:
    """A path known only by its aggregates. Forward is down the path, towards x."""

    edge: int
    """Its last edge, the one at x. No other tail has it, so it names the tail."""
    sign: int
    """1 if that edge's arrow points to x."""
    last: int
    """The node of the forest that touches x."""
    top: int
    forward: int
    backward: int
    cost: int
    pushed: int = 0
    """The flow sent down it so far. Only its last edge has received any."""
    segments: list[tuple[int, int, int, int]] = field(default_factory=list)
    """For `clustered`, each cluster that it crosses: the pointer, the root, the exit, and `pushed` then."""

    def extend(self, top: int, forward: int, backward: int, cost: int) -> None:
        """Put one more path in front, which runs from the new top down to the old one."""
        self.top = top
        if forward < self.forward:
            self.forward = forward
        if backward < self.backward:
            self.backward = backward
        self.cost += cost

    def push(self, amount: int, graph: FractionalGraph) -> None:
        self.forward -= amount
        self.backward += amount
        self.pushed += amount
        graph.part[self.edge] += self.sign * amount

    @property
    def is_fractional(self) -> bool:
        return self.forward > 0 and self.backward > 0
