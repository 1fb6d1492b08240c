"""A flow in integers: every value is a multiple of one small unit."""

from collections.abc import Iterable
from fractions import Fraction
from math import gcd, lcm

from flowcore.errors import InputError
from flowcore.model import limits
from flowcore.model.network import Network


class ScaledFlow:
    """Nodes and edges are numbered from 0, and edge e carries flow[e] / unit from tail[e] to head[e]."""

    def __init__(
        self, nodes: list[str], tail: list[int], head: list[int], flow: list[int], unit: int
    ) -> None:
        self.nodes, self.tail, self.head, self.flow, self.unit = nodes, tail, head, flow, unit
        self.net = [0] * len(nodes)
        """What each node sends out less what it takes in. `set_flow` keeps it up to date."""
        self.degree = [0] * len(nodes)
        for edge in range(len(flow)):
            self._count(edge)

    @classmethod
    def of(cls, network: Network) -> "ScaledFlow":
        number = {node: index for index, node in enumerate(network.nodes)}
        tail = [number[edge.source] for edge in network.edges]
        head = [number[edge.target] for edge in network.edges]
        flow, unit = scale_to_integers([edge.flow for edge in network.edges], "flows")
        return cls(list(network.nodes), tail, head, flow, unit)

    def add_node(self, name: str) -> int:
        taken = set(self.nodes)
        while name in taken:
            name += "*"
        self.nodes.append(name)
        self.net.append(0)
        self.degree.append(0)
        return len(self.nodes) - 1

    def add_edge(self, tail: int, head: int, flow: int) -> None:
        self.tail.append(tail)
        self.head.append(head)
        self.flow.append(flow)
        self._count(len(self.flow) - 1)

    def _count(self, edge: int) -> None:
        tail, head, flow = self.tail[edge], self.head[edge], self.flow[edge]
        self.net[tail] += flow
        self.net[head] -= flow
        self.degree[tail] += 1
        self.degree[head] += 1

    def set_flow(self, edge: int, flow: int) -> None:
        if change := flow - self.flow[edge]:
            self.flow[edge] = flow
            self.net[self.tail[edge]] += change
            self.net[self.head[edge]] -= change

    def in_lowest_terms(self) -> "ScaledFlow":
        if (common := gcd(self.unit, *self.flow)) == 1:
            return self
        flows = [flow // common for flow in self.flow]
        return ScaledFlow(self.nodes, self.tail, self.head, flows, self.unit // common)

    def excess(self, value: int) -> int:
        """How far a value lies above the nearest integer; negative if below."""
        half = self.unit // 2
        return (value + half) % self.unit - half

    def slack(self, tolerance: Fraction, edges: int = 1) -> int:
        """How wrong a sum of so many edges may be."""
        return tolerance.numerator * edges * self.unit // tolerance.denominator

    def snapped(self, value: int, slack: int) -> int:
        """The nearest integer if it is within the slack, else the value itself."""
        excess = self.excess(value)
        return value - excess if abs(excess) <= slack else value


def scale_to_integers(values: Iterable[Fraction], what: str) -> tuple[list[int], int]:
    """The numerators over the least common denominator, and that denominator, unless it is past the limit."""
    ratios = [value.as_integer_ratio() for value in values]
    unit, too_fine = 1, 10**limits.DENOMINATOR_DIGITS
    for _, denominator in ratios:
        if unit % denominator and (unit := lcm(unit, denominator)) > too_fine:
            raise InputError(
                f"the {what} need a common denominator of over {limits.DENOMINATOR_DIGITS} digits. "
                "Write them as decimals, or with fewer different denominators."
            )
    return [numerator * (unit // denominator) for numerator, denominator in ratios], unit
