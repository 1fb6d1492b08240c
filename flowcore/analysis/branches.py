"""Every way that random mode can go, with exact probabilities.

The real algorithm is run once for each branch, with a script in place of the dice.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from math import prod
from typing import NamedTuple, Unpack

from flowcore.algorithms.run import Run
from flowcore.errors import InputError
from flowcore.graphs.networkx_graphs import NetworkLike, as_network
from flowcore.model import limits
from flowcore.model.directions import Scripted
from flowcore.model.work import Work
from flowcore.reduction.circulation import Circulation
from flowcore.rounding.flows import run_method
from flowcore.rounding.options import Keywords, Options


class Outcome(NamedTuple):
    probability: Fraction
    rounded: list[int]


@dataclass(frozen=True)
class Branch:
    """One complete run. Pass its script to `round_flow` to replay it."""

    script: tuple[bool, ...]
    chances: tuple[Fraction, ...]
    """The probability of each choice in the script, given those before it."""
    rounded: list[int]

    @property
    def probability(self) -> Fraction:
        return prod(self.chances, start=Fraction(1))


def outcomes(network: NetworkLike, **keywords: Unpack[Keywords]) -> list[Outcome]:
    """The roundings that random mode can give, likeliest first, with equal ones merged.

    >>> from flowcore import Edge, Network
    >>> [(str(p), rounded) for p, rounded in outcomes(Network([Edge("s", "t", 0.3)]))]
    [('7/10', [0]), ('3/10', [1])]
    """
    options = Options(**keywords)
    return merged(branches(options.circulation_of(as_network(network)), options))


def merged(runs: Iterable[Branch]) -> list[Outcome]:
    total: dict[tuple[int, ...], Fraction] = {}
    for branch in runs:
        rounded = tuple(branch.rounded)
        total[rounded] = total.get(rounded, 0) + branch.probability
    return [Outcome(p, list(rounded)) for rounded, p in sorted(total.items(), key=lambda item: -item[1])]


def branches(circulation: Circulation, options: Options) -> Iterator[Branch]:
    """The leaves of the tree of choices, forward before backward."""
    options.require_directions("tree of outcomes")
    replace(options, mode="random")  # This refuses `optimal`.
    script: list[bool] = []
    k = options.k_for(circulation) or 1
    for _ in range(max(2, limits.OUTCOME_WORK // max(1, len(circulation.cost)))):
        rule = Scripted(script)
        rounded = run_method(circulation, options.method, Run(rule, Work(), k=k))
        if len(rule.asked) > limits.OUTCOME_CYCLES:
            cause = f"a run cancels {len(rule.asked):,} cycles, and the limit is {limits.OUTCOME_CYCLES}"
            break
        script += [True] * (len(rule.asked) - len(script))
        chances = (
            Fraction(backward if went_forward else forward, forward + backward)
            for went_forward, (forward, backward) in zip(script, rule.asked, strict=True)
        )
        yield Branch(tuple(script), tuple(chances), rounded)

        # The next leaf: turn the last forward choice backward, and forget all after it.
        while script and not script[-1]:
            script.pop()
        if not script:
            return
        script[-1] = False
    else:
        cause = f"its branches times its edges pass the limit of {limits.OUTCOME_WORK:,}"
    raise InputError(
        f"this flow has too many outcomes to list: {cause}.",
        cli="Use a smaller graph, or sample it with --mode random and several seeds.",
        app="Use a smaller graph, or sample it under Many runs.",
    ).at(circulation.network.origin)
