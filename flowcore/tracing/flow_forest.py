"""A trace's flow and its rooted forest of fractional edges, with the questions that can be asked of them."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from flowcore.model.fractional import Hop
from flowcore.tracing.trace import Trace


def availability(flow: Fraction, sign: int) -> Fraction:
    """How much a fractional edge can take, with its arrow or against it, before it is integral."""
    return Fraction(-sign * flow.numerator % flow.denominator, flow.denominator)


class FlowForest:
    def __init__(self, trace: Trace) -> None:
        self.trace, self.edges = trace, trace.edges
        self.flows = [edge.flow for edge in trace.edges]
        """The flow after every push so far, whether or not the algorithm has written it yet."""
        self.stored = list(self.flows)
        """The flow that the algorithm has written on each edge. It lags behind in `batch` and `clustered`."""
        self.cycles = 0
        self.parent_edge: dict[str, int] = {}
        """For each node of the forest that is not a root, the edge to its parent."""

    def move(self, steps: Sequence[Hop], amount: Fraction) -> None:
        """Send flow along a walk, and write it at once."""
        for edge, sign in steps:
            self.flows[edge] = self.stored[edge] = self.flows[edge] + sign * amount

    def fractional_count(self, stored: bool = False) -> int:
        return sum(flow.denominator > 1 for flow in (self.stored if stored else self.flows))

    def ends(self, edge: int) -> tuple[str, str]:
        return self.edges[edge].source, self.edges[edge].target

    def other_end(self, edge: int, node: str) -> str:
        source, target = self.ends(edge)
        return target if node == source else source

    def start_of(self, step: Hop) -> str:
        return self.edges[step.edge].source if step.sign > 0 else self.edges[step.edge].target

    def end_of(self, step: Hop) -> str:
        return self.other_end(step.edge, self.start_of(step))

    def is_fractional(self, edge: int) -> bool:
        return self.flows[edge].denominator > 1

    def child_end(self, edge: int) -> str | None:
        """None if the edge is not in the forest."""
        return next((end for end in self.ends(edge) if self.parent_edge.get(end) == edge), None)

    def climb(self, node: str) -> Iterator[tuple[int, str]]:
        """Each edge on the way up to the root, with its upper end."""
        while (edge := self.parent_edge.get(node)) is not None:
            node = self.other_end(edge, node)
            yield edge, node

    def root_of(self, node: str) -> str:
        return [node, *(above for _, above in self.climb(node))][-1]

    def reroot(self, node: str) -> None:
        reversed_path = {above: edge for edge, above in self.climb(node)}
        self.parent_edge.pop(node, None)
        self.parent_edge.update(reversed_path)

    def availability(self, steps: Sequence[Hop]) -> Fraction:
        return min(availability(self.flows[edge], sign) for edge, sign in steps)

    def aggregates(self, steps: Sequence[Hop]) -> tuple[Fraction, Fraction, Fraction]:
        """The walk's availability forward, its availability backward, and its cost forward."""
        backward = min(availability(self.flows[edge], -sign) for edge, sign in steps)
        return self.availability(steps), backward, self.cost_of(steps)

    def cost_of(self, steps: Sequence[Hop]) -> Fraction:
        return sum((sign * self.edges[edge].cost for edge, sign in steps), Fraction(0))

    def is_closed(self, steps: Sequence[Hop]) -> bool:
        """Is it a walk that ends where it starts, and has no edge twice?"""
        return 0 < len({edge for edge, _ in steps}) == len(steps) and self.is_walk([*steps, steps[0]])

    def is_walk(self, steps: Sequence[Hop]) -> bool:
        """Does each step start where the one before it ends?"""
        return all(self.end_of(steps[at - 1]) == self.start_of(steps[at]) for at in range(1, len(steps)))
