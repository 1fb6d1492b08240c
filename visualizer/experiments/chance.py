"""Many runs of each way to round at random, summed up as the Chance page shows them."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor
from random import Random
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flowcore.analysis import sampling
from flowcore.methods.stripping import acyclic_paths
from flowcore.model.work import Work
from flowcore.reduction.circulation import Circulation
from flowcore.reporting.progress import tracked
from flowcore.rounding.options import Options

CONFIDENCE = 0.99
_MOST_RUNS, _LEAST_RUNS, _EDGE_RUNS = 2000, 20, 80_000

MakeSampler = Callable[[Circulation, Options, Random], sampling.Sampler]
SAMPLERS: dict[str, MakeSampler] = {
    "Cycle cancelling": sampling.by_cycles,
    "A fair coin at each cycle": sampling.by_fair_coin,
    "Each edge by itself": sampling.each_edge_alone,
    "Path stripping": sampling.by_stripping,
}


class Check(NamedTuple):
    holds: bool
    label: str
    sentence: str


@dataclass(frozen=True)
class Tally:
    errors: NDArray[np.float64]
    """For each run and each edge, the mean so far minus the edge's flow."""
    bands: NDArray[np.float64]
    """In the same shape. With no bias, every error ends inside its band with probability CONFIDENCE."""
    unbalanced: int
    """Runs in which some node lost its balance, or the value passed its floor or ceiling."""
    strays: int
    """Runs in which some edge ended beyond its floor or ceiling."""
    costlier: int
    """Runs that cost more than the fractional flow."""
    overshoot: tuple[int, Fraction] | None = None
    """For path stripping, the edge that passed its ceiling most often, and the exact chance of that."""

    @property
    def biased_edges(self) -> list[int]:
        return [int(edge) for edge in np.flatnonzero(np.abs(self.errors[-1]) > self.bands[-1])]

    def checks(self) -> list[Check]:
        outside, runs = len(self.biased_edges), f"of {len(self.errors):,} runs"
        return [
            Check(False, "✗ biased", f"✗\u00a0Biased: {outside} of the means are outside their bands")
            if outside
            else Check(True, "✓ no bias seen", "✓\u00a0Every mean is inside its band"),
            Check(False, "✗ unbalanced", f"✗\u00a0Balance or value broken in {self.unbalanced:,} {runs}")
            if self.unbalanced
            else Check(True, "✓ balanced", "✓\u00a0Balanced in every run"),
            Check(
                False,
                "✗ past a floor or ceiling",
                f"✗\u00a0Past a floor or ceiling in {self.strays:,} {runs}",
            )
            if self.strays
            else Check(True, "✓ floor or ceiling", "✓\u00a0Always a floor or a ceiling"),
        ]


def run_count(edges: int) -> int:
    return max(_LEAST_RUNS, min(_MOST_RUNS, _EDGE_RUNS // max(1, edges)))


def tally(sampler: MakeSampler, circulation: Circulation, options: Options, runs: int) -> Tally:
    network, flows = circulation.network, circulation.repaired()
    sample = sampler(circulation, options, Random(options.seed))
    floors, parts = [floor(flow) for flow in flows], np.array([float(flow % 1) for flow in flows])
    # Counted from each edge's floor, so that a huge flow loses nothing as a float.
    rounded = [sample() for _ in tracked(range(runs), "Rounding many times", runs)]
    costlier = sum(after > before for before, after in map(circulation.costs, rounded))
    ups = np.array(
        [[flow - low for flow, low in zip(each, floors, strict=True)] for each in rounded], dtype=float
    )

    net_change = np.zeros((len(network.nodes), runs))
    np.add.at(net_change, circulation.scaled.tail[: len(flows)], ups.T)
    np.subtract.at(net_change, circulation.scaled.head[: len(flows)], ups.T)
    net_parts = network.net_flows(flow % 1 for flow in flows).values()
    low, high = (np.array([[bound(net)] for net in net_parts]) for bound in (floor, ceil))
    unbalanced = ((net_change < low) | (net_change > high)).any(axis=0)
    strays = ((ups < 0) | (ups > np.ceil(parts))).any(axis=1)

    counts = np.arange(1, runs + 1)[:, None]
    spread = np.sqrt(np.maximum(parts * (1 - parts), ups.var(axis=0) * strays.any()))
    z = NormalDist().inv_cdf(1 - (1 - CONFIDENCE) / (2 * len(flows)))
    # The second term allows for the rare outcomes of an edge that is nearly integral.
    bands = z * spread / np.sqrt(counts) + z * z / 3 / counts * (spread > 0)
    overshoot = None
    if sampler is sampling.by_stripping and (times := (ups > np.ceil(parts)).sum(axis=0)).any():
        edge = int(times.argmax())
        overshoot = edge, acyclic_paths(circulation, Work(), [])[0].overshoot_chance(edge, flows[edge])
    return Tally(
        ups.cumsum(axis=0) / counts - parts,
        bands,
        int(unbalanced.sum()),
        int(strays.sum()),
        costlier,
        overshoot,
    )
