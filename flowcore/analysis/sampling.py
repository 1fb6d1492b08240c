"""Many random roundings of one flow: the paper's, and three others to compare it with."""

from collections.abc import Callable
from fractions import Fraction
from math import floor
from random import Random

from flowcore.algorithms.run import Run
from flowcore.model.directions import FairCoin, Rule, Unbiased
from flowcore.model.work import Work
from flowcore.options import Options
from flowcore.reduction.circulation import Circulation
from flowcore.rounding import run_algorithm
from flowcore.stripping import strip_paths

Sampler = Callable[[], list[int]]
"""Each call gives one more rounding."""


def by_cycles(circulation: Circulation, options: Options, random: Random) -> Sampler:
    return _cancelling(circulation, options, Unbiased(random))


def by_fair_coin(circulation: Circulation, options: Options, random: Random) -> Sampler:
    """Valid, but biased."""
    return _cancelling(circulation, options, FairCoin(random))


def each_edge_alone(circulation: Circulation, options: Options, random: Random) -> Sampler:
    """Unbiased, but not balanced."""
    flows = circulation.repaired()

    def rounded(flow: Fraction) -> int:
        return floor(flow) + (random.randrange(flow.denominator) < flow.numerator % flow.denominator)

    return lambda: [rounded(flow) for flow in flows]


def by_stripping(circulation: Circulation, options: Options, random: Random) -> Sampler:
    """Unbiased and balanced, but an edge may end far from where it began."""
    paths = strip_paths(circulation.network, circulation.repaired())

    def sample() -> list[int]:
        flows = [0] * len(circulation.network.edges)
        for route in paths.draws(random):
            for edge in route.path:
                flows[edge] += 1
        return flows

    return sample


def _cancelling(circulation: Circulation, options: Options, rule: Rule) -> Sampler:
    run = Run(rule, Work(), k=options.k_for(circulation) or 1)
    return lambda: run_algorithm(circulation, options.algorithm, run)
