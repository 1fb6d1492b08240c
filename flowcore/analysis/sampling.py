"""Many random roundings of one flow: the paper's, and three others to compare it with."""

from collections.abc import Callable
from fractions import Fraction
from math import floor
from random import Random

from flowcore.algorithms.run import Run
from flowcore.methods.stripping import acyclic_paths, sent_along
from flowcore.model.directions import FairCoin, Rule, Unbiased
from flowcore.model.work import Work
from flowcore.reduction.circulation import Circulation
from flowcore.rounding.flows import run_method
from flowcore.rounding.options import Options

Sampler = Callable[[], list[int]]
"""Each call gives one more rounding."""


def by_cycles(circulation: Circulation, options: Options, random: Random) -> Sampler:
    """By the options' algorithm, in random mode."""
    return _cancelling(circulation, options, Unbiased(random), random)


def by_fair_coin(circulation: Circulation, options: Options, random: Random) -> Sampler:
    """Valid, but biased."""
    return _cancelling(circulation, options, FairCoin(random), random)


def each_edge_alone(circulation: Circulation, options: Options, random: Random) -> Sampler:
    """Unbiased, but not balanced."""
    flows = circulation.repaired()

    def rounded(flow: Fraction) -> int:
        return floor(flow) + (random.randrange(flow.denominator) < flow.numerator % flow.denominator)

    return lambda: [rounded(flow) for flow in flows]


def by_stripping(circulation: Circulation, options: Options, random: Random) -> Sampler:
    """Unbiased and balanced, but an edge may end far from where it began."""
    paths, _ = acyclic_paths(circulation, Work(), [])
    return lambda: sent_along(paths.draws(random), len(circulation.network.edges))


def _cancelling(circulation: Circulation, options: Options, rule: Rule, random: Random) -> Sampler:
    run = Run(rule, Work(), k=options.k_for(circulation) or 1, random=random)
    return lambda: run_method(circulation, options.method, run)
