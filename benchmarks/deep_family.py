"""Where do clusters do the least work? python -m benchmarks.deep_family

It prints counted work for each edge, and the processor time of one call of `round_flow`.
"""

import sys
from collections.abc import Sequence
from time import process_time

from flowcore import round_flow
from flowcore.generators.families import generate
from flowcore.rounding.options import MODES
from visualizer.experiments.growth import SWEEP_ALGORITHMS, SWEEP_EDGES, SWEEP_NODES


def race(
    family: str,
    nodes: int,
    edges: int,
    seed: int = 0,
    mode: str = "cost",
    algorithms: Sequence[str] = SWEEP_ALGORITHMS,
) -> None:
    network, figures = generate(family, nodes, edges, seed), []
    for algorithm in algorithms:
        start = process_time()
        work = round_flow(network, algorithm=algorithm, mode=mode, seed=seed).work.total
        figures.append(f"{algorithm} {work / edges:.1f} in {process_time() - start:.2f} s")
    print(f"{family}, n = {nodes:,}, m = {edges:,}, seed {seed}, {mode}: {', '.join(figures)}", flush=True)


def seeds() -> None:
    for mode in MODES:
        for seed in range(5):
            race("deep", 1_600, 76_800, seed, mode)


def walking() -> None:
    race("deep", 1_600, 76_800, algorithms=["naive"])


def sweep() -> None:
    """The Compare page's sweep, two sizes more than it has time for, and a sparse graph's short cycles."""
    for edges in (*SWEEP_EDGES, 2 * SWEEP_EDGES[-1], 4 * SWEEP_EDGES[-1]):
        race("deep", SWEEP_NODES, edges)
    race("sparse", SWEEP_NODES, SWEEP_EDGES[-1])


if __name__ == "__main__":
    parts = {part.__name__: part for part in (sweep, seeds, walking)}
    for part_name in sys.argv[1:] or parts:
        parts[part_name]()
