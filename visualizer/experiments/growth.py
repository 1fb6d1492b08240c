"""How work and time grow, measured on generated graphs. The Compare page draws it."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from math import log2
from time import perf_counter, thread_time
from typing import NamedTuple

from flowcore import Network, round_flow
from flowcore.generators.families import generate
from flowcore.methods import ALGORITHMS

SIZES: dict[str, list[tuple[int, int]]] = {
    "sparse": [(n, 4 * n) for n in (50, 100, 200, 400, 800, 1600)],
    "dense": [(n, n * (n - 1) // 2) for n in (20, 30, 45, 65, 90, 130)],
    "grid": [(side * side, 2 * side * (side - 1)) for side in (8, 12, 17, 25, 36, 50)],
    "long-cycles": [(n, 2 * n) for n in (50, 100, 200, 400, 800, 1600)],
    "deep": [(n, 16 * n) for n in (30, 60, 120, 240, 480)],
}
"""Nodes and edges. They keep a whole family to a few seconds."""
_SIZE_FOR_K = 3

SWEEP_NODES = 800
SWEEP_EDGES = (1_600, 3_200, 6_400, 12_800, 25_600, 51_200)
SWEEP_ALGORITHMS = ("linkcut", "batch", "clustered")
"""Walking every cycle would take longer than these three together."""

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


def measured(
    network: Network, algorithm: str, k: int | None = None, clock: Callable[[], float] = perf_counter
) -> Measure:
    start = clock()
    result = round_flow(network, algorithm=algorithm, k=k)
    seconds = clock() - start
    return Measure(algorithm, len(network.nodes), len(network.edges), result.k, result.work.total, seconds)


def by_size(family: str) -> Iterator[Measure]:
    for nodes, edges in SIZES[family]:
        network = generate(family, nodes, edges)
        yield from (measured(network, algorithm) for algorithm in ALGORITHMS)


def values_of_k(family: str) -> list[int | None]:
    """The paper's choice first, then powers of two up to n."""
    return [None, *(2**power for power in range(SIZES[family][_SIZE_FOR_K][0].bit_length() + 1))]


def by_k(family: str) -> Iterator[Measure]:
    network = generate(family, *SIZES[family][_SIZE_FOR_K])
    yield from (measured(network, "clustered", k) for k in values_of_k(family))


def edges_to_round(family: str) -> int:
    """In all the runs of `by_size` and `by_k`, as a measure of progress."""
    edges = [edges for _, edges in SIZES[family]]
    return len(ALGORITHMS) * sum(edges) + len(values_of_k(family)) * edges[_SIZE_FOR_K]


def by_density() -> Iterator[Measure]:
    """The sweep of m at a fixed n. Its runs are long enough for processor time, which may tick coarsely."""
    for edges in SWEEP_EDGES:
        network = generate("deep", SWEEP_NODES, edges)
        yield from (measured(network, algorithm, clock=thread_time) for algorithm in SWEEP_ALGORITHMS)


def _races(sweep: Sequence[Measure]) -> list[list[Measure]]:
    """The runs on each graph."""
    return [list(race) for _, race in groupby(sweep, key=lambda run: run.edges)]


def worst_ratio(sweep: Sequence[Measure], algorithm: str) -> tuple[float, int]:
    """The largest ratio of its work to that of the best other algorithm, and at how many edges."""
    return max(
        (own.work / min(run.work for run in race if run is not own), own.edges)
        for race in _races(sweep)
        for own in race
        if own.algorithm == algorithm
    )


def fastest_runs(sweep: Sequence[Measure]) -> list[Measure]:
    return [min(race, key=lambda run: run.seconds) for race in _races(sweep)]


def disagreements(sweep: Sequence[Measure]) -> list[int]:
    """The numbers of edges at which the fastest algorithm did more work than another."""
    return [
        fastest.edges
        for fastest, race in zip(fastest_runs(sweep), _races(sweep), strict=True)
        if any(run.work < fastest.work for run in race)
    ]
