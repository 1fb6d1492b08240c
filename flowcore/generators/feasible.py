"""Integral flows by a maximum-flow algorithm, which on a large network is far quicker than simplex."""

from collections import Counter
from collections.abc import Mapping, Sequence
from random import Random
from typing import Any

import networkx

Arc = tuple[str, str, int]
"""Its tail, its head and its capacity."""


def maximum_flow(arcs: Sequence[Arc], sends: Mapping[str, int], random: Random) -> tuple[int, list[int]]:
    """The most of `sends` that can arrive, and each arc's flow. A random order picks one such flow."""
    order = random.sample(range(len(arcs)), len(arcs))
    capacities = Counter[tuple[Any, Any]]()
    for at in order:
        capacities[arcs[at][:2]] += arcs[at][2]
    capacities.update(
        {(0, node) if amount > 0 else (node, 1): abs(amount) for node, amount in sends.items() if amount}
    )
    # Nodes are numbered, since the algorithm keeps sets of them, and names hash differently in each run.
    numbers: dict[object, int] = {0: 0, 1: 1}
    graph: networkx.DiGraph[int] = networkx.DiGraph()
    graph.add_nodes_from(numbers.values())
    for ends, capacity in capacities.items():
        tail, head = (numbers.setdefault(end, len(numbers)) for end in ends)
        graph.add_edge(tail, head, capacity=capacity)
    value, left = networkx.maximum_flow(graph, 0, 1)
    flows = [0] * len(arcs)
    for at in order:  # Parallel arcs were one edge, and share its flow.
        tail, head = numbers[arcs[at][0]], numbers[arcs[at][1]]
        flows[at] = min(arcs[at][2], left[tail][head])
        left[tail][head] -= flows[at]
    return int(value), flows
