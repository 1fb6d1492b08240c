"""What is special to scaling, random walks and path stripping. test_options.py has the common promises."""

from collections import Counter
from math import ceil, floor

import networkx
import pytest
from hypothesis import example, given

from flowcore import InputError, events, make_acyclic, round_flow
from tests.strategies import Problem, examples, flows, nets_of, problems, seeds
from tests.support import net_flows, network


@examples(60)
@given(problems("scaling"))
def test_scaling_pushes_one_bit_round_closed_walks_and_so_clears_it(problem):
    trace = problem.solved(trace=True).trace
    flows, bit = [edge.flow for edge in trace.edges], None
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
    assert {flow % 1 for flow in flows} == {0}


def test_scaling_refuses_tenths_and_names_the_edge():
    with pytest.raises(InputError, match=r"power of two.*'c' → 'd' carries 0\.1,"):
        round_flow(network("a b 0.5; b a 0.5; c d 0.1; d c 0.1"), algorithm="scaling")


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
    erased = []

    @given(flows(), seeds)
    def check(graph, seed):
        trace = round_flow(graph, algorithm="walks", seed=seed, trace=True).trace
        walks = [event.steps for event in trace if isinstance(event, events.Walk)]
        for walk, send in zip(walks, (e for e in trace if isinstance(e, events.Send)), strict=True):
            walked, sent = ([trace.edges[at][:2][::sign] for at, sign in hops] for hops in (walk, send.path))
            assert (sent[0][0], sent[-1][1]) == (walked[0][0], walked[-1][1])
            assert len({start for start, _ in sent}) == len(sent) and set(send.path) <= set(walk)
            erased.append(len(sent) < len(walked))

    check()
    assert sum(erased) > 5


@given(problems("stripping"))
@example(Problem(network("s a 0.5; a b 1; b a 0.5; b t 0.5"), {"algorithm": "stripping", "seed": 1}))
def test_stripping_takes_flows_with_cycles_and_says_what_it_is_unbiased_for(problem):
    graph, result = problem.network, problem.solved()
    acyclic = make_acyclic(graph)
    value, net = nets_of(graph)["s"], net_flows(graph.edges, result.rounded)
    assert floor(value) <= net.pop("s") == -net.pop("t") <= ceil(value) and not any(net.values())
    assert all(edge.flow for edge, used in zip(acyclic.edges, result.rounded, strict=True) if used)
    has_cycle = not networkx.is_directed_acyclic_graph(networkx.DiGraph(edge.ends for edge in graph.edges))
    assert any("acyclic" in note for note in result.notes) == has_cycle


@pytest.mark.parametrize("algorithm", ["walks", "stripping"])
def test_a_method_with_no_cost_mode_is_random_by_default_and_refuses_cost(algorithm):
    flow = network("s a 0.5; a t 0.5; s t 0.5")
    assert round_flow(flow, algorithm=algorithm, seed=1).mode == "random"
    with pytest.raises(InputError, match="no cost mode"):
        round_flow(flow, algorithm=algorithm, mode="cost")
