"""`optimal` against networkx, on a problem that the test states by itself."""

import pytest
from hypothesis import given

from flowcore import InputError, events, replay, round_flow
from flowcore.generators.families import generate
from flowcore.methods import ALGORITHMS
from tests.strategies import examples, problems
from tests.support import least_cost, network, validate


@pytest.mark.parametrize("algorithm", [*ALGORITHMS, "scaling"])
def test_it_costs_the_same_as_network_simplex(algorithm):
    savings = []

    @examples(80)
    @given(problems(algorithm, cycles=9, noise=False))
    def check(problem):
        best, plain = (problem.solved(optimal=on, mode="cost", script=None) for on in (True, False))
        validate(best)
        assert best.cost_after == least_cost(best.network, keep_value=best.prefer == "value")
        savings.append(plain.cost_after - best.cost_after)

    check()
    assert max(savings) > 0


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
