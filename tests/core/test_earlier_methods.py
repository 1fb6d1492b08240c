"""Scaling, random walks and path stripping each keep the promises that they make, and claim no others."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor

import pytest

from flowcore import InputError, events, make_acyclic, outcomes, round_flow
from tests.support import in_sixteenths, looping_flow, multigraph, net_flows, network, validate


@pytest.mark.parametrize("mode", ["cost", "random"])
def test_scaling_keeps_every_promise_of_a_rounding(mode):
    for seed in range(300):
        graph = in_sixteenths(seed, paths=seed % 3)
        prefer = ("value", "cost")[seed % 2]
        validate(
            round_flow(graph, algorithm="scaling", mode=mode, seed=seed, prefer=prefer, allow_imbalance=True)
        )


def test_scaling_is_exactly_unbiased():
    branching = 0
    for seed in range(60):
        graph = in_sixteenths(seed, paths=seed % 2)
        if len(graph.edges) > 12:
            continue
        found = list(outcomes(graph, algorithm="scaling", allow_imbalance=True))
        branching += len(found) > 2
        assert sum(chance for chance, _ in found) == 1
        for at, edge in enumerate(graph.edges):
            assert sum(chance * rounded[at] for chance, rounded in found) == edge.flow
    assert branching > 15


def test_scaling_pushes_one_bit_round_closed_walks_and_so_clears_it():
    for seed in range(60):
        trace = round_flow(in_sixteenths(seed), algorithm="scaling", trace=True).trace
        flows, bit = [edge.flow for edge in trace.edges], Fraction(1, 16)
        for event in trace:
            if isinstance(event, events.Bit):
                bit = event.value
                assert all(flow % bit == 0 for flow in flows)
                assert set(event.edges) == {at for at, flow in enumerate(flows) if flow / bit % 2}
            elif isinstance(event, events.Push):
                hops = [trace.edges[edge][:2][::sign] for edge, sign in event.cycle]
                assert [start for start, _ in hops] == [end for _, end in hops[-1:] + hops[:-1]]
                for edge, sign in event.cycle:
                    flows[edge] += sign * event.amount
                    assert event.amount == bit and flows[edge] % (2 * bit) == 0


def test_scaling_refuses_tenths_and_names_the_edge():
    with pytest.raises(InputError, match=r"power of two.*'c' → 'd' carries 0\.1,"):
        round_flow(network("a b 0.5; b a 0.5; c d 0.1; d c 0.1"), algorithm="scaling")


def test_walks_keep_floor_ceiling_and_balance():
    for seed in range(300):
        graph = multigraph(seed, paths=seed % 3)
        validate(round_flow(graph, algorithm="walks", seed=seed, allow_imbalance=True))


def test_walks_are_biased_and_ignore_cost():
    halves = network("a b 0.5 -1; b c 0.5 -1; c a 0.5 -1")
    for seed in range(20):
        result = round_flow(halves, algorithm="walks", seed=seed)
        assert (result.rounded, result.cost_before, result.cost_after) == ([0, 0, 0], -1.5, 0)
        assert "biased" in result.notes[0]


def test_a_walk_takes_each_edge_in_proportion_to_its_remainder():
    fork = network("s t 0.1; s t 0.2; s t 0.7")
    taken = Counter(round_flow(fork, algorithm="walks", seed=seed).rounded.index(1) for seed in range(1000))
    assert [taken[at] for at in range(3)] == pytest.approx([100, 200, 700], abs=45)


def test_what_is_sent_is_the_walk_without_its_loops():
    erased = 0
    for seed in range(150):
        trace = round_flow(multigraph(seed), algorithm="walks", seed=seed, trace=True).trace
        walks = [event.steps for event in trace if isinstance(event, events.Walk)]
        for walk, send in zip(walks, (e for e in trace if isinstance(e, events.Send)), strict=True):
            walked, sent = ([trace.edges[at][:2][::sign] for at, sign in hops] for hops in (walk, send.path))
            assert (sent[0][0], sent[-1][1]) == (walked[0][0], walked[-1][1])
            assert len({start for start, _ in sent}) == len(sent) and set(send.path) <= set(walk)
            erased += len(sent) < len(walked)
    assert erased > 5


def test_stripping_takes_flows_with_cycles_and_says_what_it_is_unbiased_for():
    drained = 0
    for seed in range(150):
        graph = looping_flow(seed)
        result, acyclic = round_flow(graph, algorithm="stripping", seed=seed), make_acyclic(graph)
        value, net = net_flows(graph.edges, result.repaired)["s"], net_flows(graph.edges, result.rounded)
        assert floor(value) <= net.pop("s") == -net.pop("t") <= ceil(value) and not any(net.values())
        assert all(edge.flow or not used for edge, used in zip(acyclic.edges, result.rounded, strict=True))
        assert any("acyclic" in note for note in result.notes) == (acyclic.edges != graph.edges)
        drained += acyclic.edges != graph.edges
    assert 50 < drained < 150


@pytest.mark.parametrize("algorithm", ["walks", "stripping"])
def test_a_method_with_no_cost_mode_is_random_by_default_and_refuses_cost(algorithm):
    flow = network("s a 0.5; a t 0.5; s t 0.5")
    assert round_flow(flow, algorithm=algorithm, seed=1).mode == "random"
    with pytest.raises(InputError, match="no cost mode"):
        round_flow(flow, algorithm=algorithm, mode="cost")


@pytest.mark.parametrize("algorithm", ["scaling", "walks", "stripping"])
def test_tracing_changes_neither_the_result_nor_the_work(algorithm):
    for seed in range(30):
        graph = looping_flow(seed) if algorithm == "stripping" else in_sixteenths(seed)
        plain, traced = (
            round_flow(graph, algorithm=algorithm, mode="random", seed=seed, trace=trace)
            for trace in (False, True)
        )
        assert replace(traced, trace=None) == plain
