"""The load on one edge, over many random routings of a network."""

from collections import Counter
from fractions import Fraction
from random import Random
from typing import NamedTuple

from flowcore import Network
from flowcore.analysis.congestion import coins, heaviest_path
from flowcore.reporting.progress import tracked
from flowcore.rounding.options import Options
from flowcore.rounding.routing import Channel, by_row, commodities_of, loads
from visualizer.experiments.chance import run_count


class Loads(NamedTuple):
    channel: Channel
    coins: list[Fraction]
    """For each commodity that may use the edge, the probability that it does."""
    seen: Counter[int]
    """How many runs gave each load."""
    by_heaviest_paths: int
    """The load if each commodity takes its heaviest path."""


def busiest_first(network: Network) -> list[Channel]:
    totals = loads(network, [edge.flow for edge in network.edges])
    return sorted(totals, key=totals.__getitem__, reverse=True)


def loads_on(channel: Channel, network: Network, options: Options) -> Loads:
    commodities, random = commodities_of(network, options, []), Random(options.seed)
    rows = [row for row, edge in enumerate(network.edges) if edge.ends == channel]
    runs, seen = min(1000, run_count(len(network.edges))), Counter[int]()
    for _ in tracked(range(runs), "Routing", runs):
        flows = by_row(commodities, (each.rounded(random) for each in commodities))
        seen[sum(flows[row] for row in rows)] += 1
    by_heaviest_paths = by_row(commodities, map(heaviest_path, commodities))
    return Loads(channel, coins(commodities, channel), seen, sum(by_heaviest_paths[row] for row in rows))
