"""Every method on one flow, with each promise checked on its runs."""

from dataclasses import replace
from typing import NamedTuple

from flowcore import InputError, Network
from flowcore.model.exact import short_text
from flowcore.rounding.flows import round_circulation
from flowcore.rounding.options import Options
from visualizer.experiments.chance import Tally, run_count, tally


class Finding(NamedTuple):
    held: bool
    is_promised: bool
    evidence: str


class Trial(NamedTuple):
    algorithm: str
    title: str
    scope: str
    bound: str
    verdict: str
    """What the method promises, or why it does not apply."""
    findings: tuple[Finding, ...] = ()
    """Floor or ceiling, no dearer, and unbiased."""


_METHODS = (
    Trial(
        "stripping",
        "Path stripping",
        "only flows from s to t",
        "O(m²)",
        "Raghavan and Thompson's method is unbiased if no flow goes in circles. It ignores cost, and two "
        "units can draw one edge and take it past its ceiling.",
    ),
    Trial(
        "scaling",
        "Scaling",
        "only flows of L binary places",
        "O(mL)",
        "Scaling, after Cohen, keeps all three promises. But every denominator must be a power of two, and "
        "each binary place costs another pass.",
    ),
    Trial(
        "walks",
        "Random walks",
        "any flow",
        "O(m log m) expected",
        "Random walks take any flow to its floors and ceilings. But they ignore cost, and are biased. "
        "Rounding down comes first, and no walk makes up exactly for what each edge lost.",
    ),
    Trial(
        "clustered",
        "Cycle cancelling",
        "any flow",
        "O(m log(n²/m))",
        "The paper's method takes any flow to its floors and ceilings: no dearer in cost mode, and "
        "unbiased in random mode. Scaling promises the same, but only for some flows.",
    ),
)


def trials(network: Network, options: Options) -> list[Trial]:
    """The cost is kept in preference to the value, so that "no dearer" means the same for every method."""
    options = replace(options, mode="random", prefer="cost", optimal=False)
    circulation, runs, found = options.circulation_of(network), run_count(len(network.edges)), []
    for method in _METHODS:
        own = replace(options, algorithm=method.algorithm)
        sampler = "Path stripping" if method.algorithm == "stripping" else "Cycle cancelling"
        try:
            counts = tally(sampler, circulation, own, options.seed or 0, runs)
        except InputError as error:
            found.append(method._replace(verdict=f"It does not apply: {error.in_app}"))
            continue
        dearer = Finding(not counts.dearer, False, _failures("dearer", counts.dearer, runs))
        if method.algorithm in ("scaling", "clustered"):
            result = round_circulation(circulation, replace(own, mode="cost"))
            change = result.cost_after - result.cost_before
            saved = f"cost mode saved {short_text(-change, 2)}" if change < 0 else "cost mode saved nothing"
            dearer = Finding(change <= 0, True, saved)
        strays = Finding(
            not counts.strays, method.algorithm != "stripping", _failures("outside", counts.strays, runs)
        )
        found.append(method._replace(findings=(strays, dearer, _bias(counts, method.algorithm != "walks"))))
    return found


def _failures(what: str, count: int, runs: int) -> str:
    return (
        f"{what} in {count:,} runs" if count > 1 else f"{what} in 1 run" if count else f"in all {runs:,} runs"
    )


def _bias(counts: Tally, is_promised: bool) -> Finding:
    if not counts.biased_edges:
        return Finding(True, is_promised, "no mean is off by\nmore than chance")
    worst = max(abs(counts.errors[-1][edge]) for edge in counts.biased_edges)
    return Finding(False, is_promised, f"an edge's mean\nis off by {worst:.2f}")
