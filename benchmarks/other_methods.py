"""The methods that the paper cites, beside cycle cancelling: python -m benchmarks.other_methods

Tracing is off, and every time is the best of three whole calls.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import pairwise
from random import Random

from benchmarks.report import report
from benchmarks.rounding_speed import seconds
from flowcore import Edge, Network, make_acyclic, round_flow
from flowcore.generators.families import generate

_CANCELLING = ("linkcut", "batch", "clustered")


def rounding(algorithm: str) -> Callable[[Network], object]:
    return partial(round_flow, algorithm=algorithm, mode="random", seed=0)


def layered(layers: int, width: int, paths: int) -> Network:
    """An acyclic flow from s to t, to which every method applies: a sum of random paths, in eighths."""
    random, flows = Random(0), dict[tuple[str, str], Fraction]()
    for _ in range(paths):
        weight = Fraction(random.randint(1, 7), 8)
        for ends in pairwise(["s", *(f"{layer}.{random.randrange(width)}" for layer in range(layers)), "t"]):
            flows[ends] = flows.get(ends, Fraction(0)) + weight
    return Network([Edge(*ends, flow) for ends, flow in flows.items()])


def growth() -> None:
    print("\nsparse, in 1,024ths, from m = 10,000 to m = 100,000")
    small, large = (generate("sparse", m // 4, m, denominator=1024) for m in (10_000, 100_000))
    methods = {"scaling": rounding("scaling"), "walks": rounding("walks"), "make_acyclic": make_acyclic}
    for name, method in methods.items():
        before, after = seconds(partial(method, small)), seconds(partial(method, large))
        report(f"{name}, {before:.2f} s to {after:.2f} s", after / before, at_most=20)


def side_by_side() -> None:
    flows = {
        "sparse, in halves": generate("sparse", 5_000, 20_000, denominator=2),
        "sparse, in 1,024ths": generate("sparse", 5_000, 20_000, denominator=1024),
        "sparse, in units of 2^-19": generate("sparse", 5_000, 20_000, denominator=2**19),
        "1,000 paths through 20 layers": layered(20, 100, 1_000),
    }
    for title, network in flows.items():
        names = (*_CANCELLING, "scaling", "walks", *["stripping"] * ("s" in network.nodes))
        times = (f"{name} {seconds(partial(rounding(name), network)):.2f} s" for name in names)
        print(f"\n{title}, m = {len(network.edges):,}: {', '.join(times)}")


if __name__ == "__main__":
    growth()
    side_by_side()
