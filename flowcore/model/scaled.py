"""A flow in integers: every value is a multiple of one small unit."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

from flowcore.model.exact import scale_to_integers
from flowcore.model.network import Network


@dataclass
class ScaledFlow:
    """Nodes and edges are numbered from 0, and edge e carries flow[e] / unit from tail[e] to head[e]."""

    nodes: list[str]
    tail: list[int]
    head: list[int]
    flow: list[int]
    unit: int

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
        return len(self.nodes) - 1

    def add_edge(self, tail: int, head: int, flow: int) -> None:
        self.tail.append(tail)
        self.head.append(head)
        self.flow.append(flow)

    def net_flows(self) -> list[int]:
        """What each node sends out less what it takes in."""
        net = [0] * len(self.nodes)
        for tail, head, flow in zip(self.tail, self.head, self.flow, strict=True):
            net[tail] += flow
            net[head] -= flow
        return net

    def degrees(self) -> Counter[int]:
        return Counter(self.tail + self.head)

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
