"""How work and time grow, measured on generated graphs. The Compare page draws it."""

from collections.abc import Callable, Iterator
from math import log2
from time import perf_counter
from typing import NamedTuple

from flowcore import Network, round_flow
from flowcore.algorithms import ALGORITHMS
from flowcore.generators.families import generate

SIZES: dict[str, list[tuple[int, int]]] = {
    "sparse": [(n, 4 * n) for n in (50, 100, 200, 400, 800, 1600)],
    "dense": [(n, n * (n - 1) // 2) for n in (20, 30, 45, 65, 90, 130)],
    "grid": [(side * side, 2 * side * (side - 1)) for side in (8, 12, 17, 25, 36, 50)],
    "long-cycles": [(n, 2 * n) for n in (50, 100, 200, 400, 800, 1600)],
}
"""Nodes and edges. They keep a whole family to a few seconds."""

BOUNDS: dict[str, Callable[[int, int], float]] = {
    "naive": lambda n, m: n * m,
    "linkcut": lambda n, m: m * log2(n),
    "batch": lambda n, m: n * n,
    "clustered": lambda n, m: m * log2(2 + n * n / m),
}


class Measure(NamedTuple):
    algorithm: str
    nodes: int
    edges: int
    k: int | None
    work: int
    seconds: float


def measured(network: Network, algorithm: str, k: int | None = None) -> Measure:
    start = perf_counter()
    result = round_flow(network, algorithm=algorithm, k=k)
    seconds = perf_counter() - start
    return Measure(algorithm, len(network.nodes), len(network.edges), result.k, result.work.total, seconds)


def by_size(family: str) -> Iterator[Measure]:
    for nodes, edges in SIZES[family]:
        network = generate(family, nodes, edges)
        yield from (measured(network, algorithm) for algorithm in ALGORITHMS)


def values_of_k(family: str) -> list[int | None]:
    """The paper's choice first, then powers of two up to n."""
    return [None, *(2**power for power in range(SIZES[family][3][0].bit_length() + 1))]


def by_k(family: str) -> Iterator[Measure]:
    network = generate(family, *SIZES[family][3])
    return (measured(network, "clustered", k) for k in values_of_k(family))
