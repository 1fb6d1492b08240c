from collections import Counter
from fractions import Fraction
from itertools import pairwise, product
from math import e, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st

from flowcore import InputError, route
from flowcore.analysis import congestion
from flowcore.rounding.options import Options
from flowcore.rounding.routing import commodities_of
from tests.strategies import examples, flows_from_s_to_t, seeds
from tests.support import commodities, network
from visualizer.bundled.samples import chip


@examples(60)
@given(st.fixed_dictionaries({name: flows_from_s_to_t(value=1, prefix=name) for name in "xyz"}), seeds)
def test_each_commodity_gets_one_path_along_its_own_edges(flows, seed):
    routing = route(commodities(flows), seed=seed)
    assert set(routing.rounded) <= {0, 1} and list(routing.paths()) == list(flows)
    for name, nodes in routing.paths().items():
        assert (nodes[0], nodes[-1]) == (f"{name}s", f"{name}t") and len(set(nodes)) == len(nodes)
        rows = zip(routing.network.commodities, routing.network.edges, routing.rounded, strict=True)
        used = [edge.ends for owner, edge, flow in rows if flow and owner == name]
        assert sorted(used) == sorted(pairwise(nodes))
    before, after = Counter(), Counter(hop for nodes in routing.paths().values() for hop in pairwise(nodes))
    for edge in (edge for flow in flows.values() for edge in flow.edges):
        before[edge.ends] += edge.flow
    assert (routing.congestion_before, routing.congestion_after) == (
        max(before.values()),
        max(after.values()),
    )
    assert route(routing.network, seed=seed, trace=True).rounded == routing.rounded


def test_an_edges_load_follows_independent_coins():
    flows = {"x": network("a b 0.2; a c 0.8; c b 0.8"), "y": network("a b 0.5; a d 0.5; d b 0.5")}
    both = commodities(flows)
    runs = (route(both, seed=seed).rounded for seed in range(600))
    loads = Counter(rounded[0] + rounded[3] for rounded in runs)
    assert [loads[load] for load in range(3)] == pytest.approx([240, 300, 60], abs=35)


@pytest.mark.parametrize(
    ("edges", "cause"),
    [
        ("a b 0.5", "'a' sends 0.5"),
        ("a b 2", "'a' sends 2"),
        ("a b 0.5; a c 0.5", "'c' receives 0.5"),
        ("a b 1; b a 1", "no node sends anything"),
        ("a b -1", "negative"),
    ],
)
def test_a_commodity_that_is_not_a_unit_flow_is_refused_by_name(edges, cause):
    with pytest.raises(InputError, match=f"commodity 'clock' is not a unit flow.*{cause}"):
        route(commodities({"data": network("a b 1"), "clock": network(edges)}), seed=1)


def test_a_network_without_commodities_is_told_to_name_them():
    with pytest.raises(InputError, match="Add a column 'commodity'"):
        route(network("a b 1"), seed=1)


def test_the_distribution_is_exact_and_the_chernoff_bound_is_above_its_tail():
    chances = [Fraction(tenths, 10) for tenths in (1, 4, 4, 7, 9, 2)]
    exact = [0] * 7
    for heads in product((0, 1), repeat=6):
        exact[sum(heads)] += prod(p if head else 1 - p for p, head in zip(chances, heads, strict=True))
    assert congestion.distribution(chances) == exact
    mean = sum(chances)
    for load in range(3, 7):
        delta = load / mean - 1
        assert congestion.chernoff(mean, load) == pytest.approx(
            (e**delta / (1 + delta) ** (1 + delta)) ** mean
        )
        assert congestion.chernoff(mean, load) > sum(exact[load:])


def test_on_the_chip_the_heaviest_paths_all_share_an_edge():
    wires = commodities_of(chip(), Options(mode="random"), [])
    loads = Counter(
        chip().edges[row].ends
        for wire in wires
        for row, flow in zip(wire.rows, congestion.heaviest_path(wire), strict=True)
        if flow
    )
    assert max(loads.values()) == len(wires) == 4
    assert route(chip(), seed=1).congestion_before == Fraction("1.6")
