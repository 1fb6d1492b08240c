"""`optimal` against networkx, on a problem that the test states by itself."""

from fractions import Fraction
from math import ceil, floor

import networkx
import pytest

from flowcore import InputError, events, replay, round_flow
from flowcore.algorithms import ALGORITHMS
from flowcore.generators.families import generate
from tests.support import in_sixteenths, multigraph, net_flows, network, validate


def least_cost(circulation):
    edges, problem = circulation.edges, networkx.MultiDiGraph()
    floors = [floor(edge.flow) for edge in edges]
    problem.add_nodes_from((node, {"demand": net}) for node, net in net_flows(edges, floors).items())
    for edge, low in zip(edges, floors, strict=True):
        problem.add_edge(*edge.ends, capacity=ceil(edge.flow) - low, weight=int(2 * edge.cost))
    fixed = sum(edge.cost * low for edge, low in zip(edges, floors, strict=True))
    return fixed + Fraction(networkx.network_simplex(problem)[0], 2)


@pytest.mark.parametrize("algorithm", [*ALGORITHMS, "scaling"])
def test_it_costs_the_same_as_network_simplex(algorithm):
    improved = 0
    for seed in range(120):
        graph = in_sixteenths(seed) if algorithm == "scaling" else multigraph(seed, cycles=9)
        result = round_flow(graph, algorithm=algorithm, optimal=True)
        validate(result)
        assert result.cost_after == least_cost(graph)
        improved += result.cost_after < round_flow(graph, algorithm=algorithm).cost_after
    assert improved > 5


def test_the_least_mean_never_falls():
    trace = round_flow(generate("sparse", 30, 120), optimal=True, trace=True).trace
    cycles = [event.cycle for event in trace if isinstance(event, events.Improve)]
    means = [sum(sign * trace.edges[edge].cost for edge, sign in cycle) / len(cycle) for cycle in cycles]
    assert len(means) > 3 and means == sorted(means) and means[-1] < 0


def test_beyond_the_players_size_networkx_takes_over_and_the_trace_still_replays():
    graph = generate("sparse", 300, 1_501)
    result = round_flow(graph, optimal=True, trace=True)
    assert result.cost_after == least_cost(graph) < round_flow(graph).cost_after
    assert "networkx" in result.notes[0] and replay(result.trace).rounded == result.rounded


@pytest.mark.parametrize(("prefer", "rounded"), [("value", [0, 1]), ("cost", [0, 0])])
def test_it_respects_the_choice_between_value_and_cost(prefer, rounded):
    assert round_flow(network("s t 0.25 3; s t 0.25 1"), optimal=True, prefer=prefer).rounded == rounded


@pytest.mark.parametrize("options", [{"mode": "random"}, {"algorithm": "walks"}, {"script": [True]}])
def test_it_is_refused_outside_cost_mode(options):
    with pytest.raises(InputError, match="cannot follow a random rounding"):
        round_flow(network("a b 0.5; b a 0.5"), optimal=True, **options)
