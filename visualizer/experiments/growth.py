"""How work and time grow, measured on generated graphs. The Compare page draws it."""

from collections.abc import Callable, Sequence
from contextvars import Context
from functools import cache
from itertools import groupby
from threading import Lock
from time import perf_counter, thread_time
from typing import NamedTuple

from flowcore import Network, round_flow
from flowcore.generators.families import generate
from flowcore.methods import ALGORITHMS, METHODS
from flowcore.reporting.progress import tracked

SIZES: dict[str, list[tuple[int, int]]] = {
    "sparse": [(n, 4 * n) for n in (50, 100, 200, 400, 800, 1600)],
    "dense": [(n, n * (n - 1) // 2) for n in (20, 30, 45, 65, 90, 130)],
    "grid": [(side * side, 2 * side * (side - 1)) for side in (8, 12, 17, 25, 36, 50)],
    "long-cycles": [(n, 2 * n) for n in (50, 100, 200, 400, 800, 1600)],
    "deep": [(n, 16 * n) for n in (30, 60, 120, 240, 480)],
}
"""Each is a number of nodes and of edges, small enough that a family is measured in a few seconds."""
_SIZE_FOR_K = 3

SWEEP_NODES = 800
SWEEP_EDGES = (1_600, 3_200, 6_400, 12_800, 25_600, 51_200)
SWEEP_ALGORITHMS = ("linkcut", "batch", "clustered")
"""`naive` is left out, because it would take longer than these three together."""

_measuring = Lock()
"""Two measurements at once would slow each other's clocks."""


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
    # In an empty context nobody listens to its progress, which would add to its time.
    result = Context().run(round_flow, network, algorithm=algorithm, k=k)
    seconds = clock() - start
    return Measure(algorithm, len(network.nodes), len(network.edges), result.k, result.work.total, seconds)


def of_family(family: str) -> tuple[list[Measure], list[Measure]]:
    """Every algorithm at every size, and clusters at many values of k. They are measured only once."""
    with _measuring:
        return _by_size(family), _by_k(family)


def sweep() -> list[Measure]:
    """More and more edges on a fixed number of nodes. It is measured only once."""
    with _measuring:
        return _by_density()


@cache
def _by_size(family: str) -> list[Measure]:
    sizes = tracked(SIZES[family], "Measuring each size, once", len(SIZES[family]))
    networks = (generate(family, nodes, edges) for nodes, edges in sizes)
    return [measured(network, algorithm) for network in networks for algorithm in ALGORITHMS]


@cache
def _by_k(family: str) -> list[Measure]:
    """The paper's k first, and then powers of two up to n."""
    network = generate(family, *SIZES[family][_SIZE_FOR_K])
    ks = [None, *(2**power for power in range(len(network.nodes).bit_length() + 1))]
    algorithm = next(name for name in ALGORITHMS if METHODS[name].takes_k)
    return [measured(network, algorithm, k) for k in tracked(ks, "Measuring each k, once", len(ks))]


@cache
def _by_density() -> list[Measure]:
    """These runs are long enough to be timed in processor time, whose clock may tick coarsely."""
    sizes = tracked(SWEEP_EDGES, "Measuring each size, once", len(SWEEP_EDGES))
    networks = (generate("deep", SWEEP_NODES, edges) for edges in sizes)
    return [measured(each, name, clock=thread_time) for each in networks for name in SWEEP_ALGORITHMS]


def _by_graph(sweep: Sequence[Measure]) -> list[list[Measure]]:
    """The runs on each graph."""
    return [list(runs) for _, runs in groupby(sweep, key=lambda run: run.edges)]


def worst_ratio(sweep: Sequence[Measure], algorithm: str) -> tuple[float, int]:
    """The largest ratio of its work to that of the best other algorithm, and at how many edges."""
    return max(
        (own.work / min(run.work for run in runs if run is not own), own.edges)
        for runs in _by_graph(sweep)
        for own in runs
        if own.algorithm == algorithm
    )


def fastest_runs(sweep: Sequence[Measure]) -> list[Measure]:
    return [min(runs, key=lambda run: run.seconds) for runs in _by_graph(sweep)]


def disagreements(sweep: Sequence[Measure]) -> list[int]:
    """The numbers of edges at which the fastest algorithm did more work than another."""
    return [
        fastest.edges
        for fastest, runs in zip(fastest_runs(sweep), _by_graph(sweep), strict=True)
        if any(run.work < fastest.work for run in runs)
    ]
