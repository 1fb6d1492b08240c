"""How fast the algorithms round, as ratios within one run: python -m benchmarks.rounding_speed

Tracing is off, and every time is the best of three calls of `round_flow`, checks and reduction included.
A call is not repeated after thirty seconds.
"""

import gc
import resource
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import networkx
import numpy

from benchmarks.report import report
from flowcore import Network, round_flow
from flowcore.generators.families import generate
from flowcore.methods import ALGORITHMS
from flowcore.methods.method import DEFAULT_ALGORITHM
from flowcore.methods.optimum import floor_to_ceiling_problem
from flowcore.rounding.options import Options


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    times: list[float] = []
    while len(times) < repeats and sum(times) < 30:
        gc.collect()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def rounding_times(title: str, network: Network, *algorithms: str) -> dict[str, float]:
    times = {name: seconds(partial(round_flow, network, algorithm=name)) for name in algorithms}
    print(f"\n{title}: " + ", ".join(f"{name} {taken:.3f} s" for name, taken in times.items()))
    return times


def peak_bytes(network: Network, algorithm: str) -> int:
    tracemalloc.start()
    round_flow(network, algorithm=algorithm)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def or_tools(problem: "networkx.MultiDiGraph[Any]") -> Callable[[], None]:
    """Its fastest ordinary use: arrays in, and an array out. Making the arrays is not timed."""
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    tails, heads, costs = numpy.array(list(problem.edges(data="weight"))).T.copy()
    nodes, demands = numpy.array(list(problem.nodes(data="demand"))).T.copy()
    capacities = numpy.ones_like(costs)

    def solve() -> None:
        solver = SimpleMinCostFlow()
        arcs = solver.add_arcs_with_capacity_and_unit_cost(tails, heads, capacities, costs)
        solver.set_nodes_supplies(nodes, -demands)
        if solver.solve() != solver.OPTIMAL:
            raise RuntimeError("OR-Tools found no optimum")
        solver.flows(arcs)

    return solve


def sparse() -> None:
    mixed = generate("sparse", 5_000, 20_000)
    # The signs of the costs matter little to us, and a great deal to network_simplex.
    positive = replace(mixed, edges=[edge._replace(cost=abs(edge.cost)) for edge in mixed.edges])
    for costs, network in (("-9 to 9", mixed), ("0 to 9", positive)):
        times = rounding_times(f"sparse, n = 5,000, m = 20,000, costs {costs}", network, *ALGORITHMS)
        problem = floor_to_ceiling_problem(Options().circulation_of(network))
        simplex = seconds(partial(networkx.network_simplex, problem))
        peer = seconds(or_tools(problem))
        print(f"network_simplex {simplex:.3f} s, OR-Tools {peer:.3f} s")
        report(f"{DEFAULT_ALGORITHM} / OR-Tools", times[DEFAULT_ALGORITHM] / peer, at_most=6)
        for name, target in (("batch", 8), ("linkcut", 2), ("clustered", 2)):
            report(f"network_simplex / {name}", simplex / times[name], at_least=target)


def long_cycles() -> None:
    small, large = generate("long-cycles", 5_000, 10_000), generate("long-cycles", 50_000, 100_000)
    times = rounding_times("long cycles, n = 5,000, m = 10,000", small, *ALGORITHMS)
    larger = rounding_times("ten times the size", large, "linkcut", "clustered")
    for name in larger:
        report(f"naive / {name}", times["naive"] / times[name], at_least=4)
        report(f"{name}, growth in time", larger[name] / times[name], at_most=13)
        report(f"{name}, growth in memory", peak_bytes(large, name) / peak_bytes(small, name), at_most=11)


def dense() -> None:
    times = rounding_times("dense, n = 200, m = 20,000", generate("dense", 200, 20_000), *ALGORITHMS)
    report("linkcut / clustered", times["linkcut"] / times["clustered"], at_least=2)


def memory() -> None:
    program = (
        "import flowcore, flowcore.generators.families as g; "
        "flowcore.round_flow(g.generate('sparse', 25000, 100000))"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
    print("\nsparse, m = 100,000, in a process of its own")
    report("peak MB", resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1000, at_most=500)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (memory, sparse, long_cycles, dense)}
    for part_name in sys.argv[1:] or parts:
        parts[part_name]()
