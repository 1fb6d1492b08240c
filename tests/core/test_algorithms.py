from dataclasses import replace
from fractions import Fraction

import networkx
import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

import flowcore
from flowcore import Edge, InputError, Network, events, round_flow
from flowcore.generators.families import FAMILIES, generate
from flowcore.methods import ALGORITHMS
from flowcore.methods.optimum import best_cost
from flowcore.rounding.options import Options
from tests.strategies import examples, flows, problems
from tests.support import least_cost, multigraph, network, validate

SETUPS = [(name, None) for name in ALGORITHMS] + [("clustered", k) for k in (1, 2, 3, 5, 100)]
each_setup = pytest.mark.parametrize(("algorithm", "k"), SETUPS)
each_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)


@each_setup
@pytest.mark.parametrize("family", FAMILIES)
def test_every_promise_holds_on_the_families(algorithm, k, family):
    validate(round_flow(generate(family, 40, 110, seed=3), algorithm=algorithm, k=k, trace=True))


@pytest.mark.parametrize("algorithm", [*ALGORITHMS, "scaling"])
@examples(60)
@given(data=st.data())
def test_each_edge_has_exactly_its_flow_as_expectation(algorithm, data):
    graph, options, _ = data.draw(problems(algorithm, nodes=5, cycles=3, noise=False))
    assume(len(graph.edges) <= 12)
    options = {name: value for name, value in options.items() if name not in ("script", "optimal")}
    outcomes = flowcore.outcomes(graph, **options)
    chances = [probability for probability, _ in outcomes]
    assert sum(chances) == 1 and chances == sorted(chances, reverse=True)
    assert len({tuple(rounded) for _, rounded in outcomes}) == len(outcomes)
    for index, edge in enumerate(graph.edges):
        assert sum(probability * rounded[index] for probability, rounded in outcomes) == edge.flow


def test_random_mode_draws_as_the_outcomes_say():
    ups = sum(round_flow(network("a a 0.1"), mode="random", seed=seed).rounded[0] for seed in range(1000))
    assert 70 < ups < 130


def test_too_many_outcomes_are_refused_with_the_limit():
    with pytest.raises(InputError, match=r"too many outcomes.*limit is 16"):
        flowcore.outcomes(generate("sparse", 20, 60))


@pytest.mark.slow
@each_algorithm
def test_a_long_path_needs_no_recursion(algorithm):
    count = 20_000  # Python allows 1,000 calls inside each other.
    ring = Network([Edge(str(at), str((at + 1) % count), Fraction(1, 2), Fraction(1)) for at in range(count)])
    if algorithm == "naive":  # It would walk to the root for each edge, so each is listed leaf last.
        ring = Network([edge._replace(source=edge.target, target=edge.source) for edge in ring.edges])
    assert round_flow(ring, algorithm=algorithm).rounded == [0] * count


@each_setup
def test_tracing_changes_neither_the_work_nor_the_result(algorithm, k):
    graph = generate("sparse", 30, 80)
    plain, traced, detailed = (
        round_flow(graph, algorithm=algorithm, k=k, **asked)
        for asked in ({}, {"trace": True}, {"trace": True, "detail": True})
    )
    assert plain.rounded == traced.rounded == detailed.rounded
    assert plain.work == traced.work == detailed.work


def test_splay_detail_is_recorded_only_when_asked_and_has_every_rotation():
    graph = generate("grid", 9, 14)
    assert not any(
        isinstance(e, events.Splay) for e in round_flow(graph, algorithm="linkcut", trace=True).trace
    )
    result = round_flow(graph, algorithm="linkcut", trace=True, detail=True)
    assert (
        sum(isinstance(e, events.Splay) and e.rotation is not None for e in result.trace)
        == result.work.rotations
    )


@examples(50)
@given(problems("naive"))
def test_linkcut_cancels_the_cycles_that_naive_does(problem):
    runs = [problem.solved(algorithm=name, trace=True).trace for name in ("naive", "linkcut")]
    naive, linkcut = ([event for event in run if isinstance(event, events.Choice)] for run in runs)
    assert naive == linkcut and bool(naive) == any(edge.flow % 1 for edge in runs[0].edges)


@pytest.mark.slow
@pytest.mark.parametrize("nodes", [40, 5_000, 50_000])
def test_no_chord_of_the_long_cycles_is_lost_as_noise(nodes):
    circulation = Options().circulation_of(generate("long-cycles", nodes, 2 * nodes))
    assert len(circulation.fractional_graph().fractional_edges()) == 2 * nodes and not circulation.notes


def test_dynamic_trees_do_not_walk_long_cycles():
    small, large = (generate("long-cycles", n, 2 * n) for n in (200, 800))
    growth = {
        name: round_flow(large, algorithm=name).work.total / round_flow(small, algorithm=name).work.total
        for name in ("naive", "linkcut", "clustered")
    }
    assert growth["naive"] > 14 and growth["linkcut"] < 6 and growth["clustered"] < 6


def test_the_same_seed_gives_the_same_trace_and_a_drawn_seed_is_reported():
    drawn = round_flow(multigraph(5), mode="random", trace=True)
    assert f"--seed {drawn.seed}" in drawn.notes[-1]
    assert (
        round_flow(multigraph(5), mode="random", seed=drawn.seed, trace=True).trace.events
        == drawn.trace.events
    )


@each_algorithm
@pytest.mark.parametrize(
    ("edges", "rounded"),
    [
        ("a b 2; b a 2", [2, 2]),
        ("a a 0.5 -1; a a 0.5 1", [1, 0]),
        ("a b -0.5 1; b a -0.5 1", [-1, -1]),
        ("a b 0.5 1; a b 0.5 2", [1, 0]),
        ("a b 0.5 1; b a 0.5 1; c d 0.25 -1; d c 0.25", [0, 0, 1, 1]),
    ],
)
def test_awkward_shapes(algorithm, edges, rounded):
    assert round_flow(network(edges), algorithm=algorithm).rounded == rounded


def test_an_empty_network_rounds_to_nothing():
    assert round_flow(Network([])).rounded == []


def test_a_tie_in_cost_goes_forward():
    assert round_flow(network("a a 0.5 0")).rounded == [1]


def test_k_is_the_ceiling_of_n_squared_over_m():
    assert round_flow(network("a b 0.5; b c 0.5; c a 0.5; a a 0.5; a b 1; b a 1")).k == 3
    assert round_flow(network("a b 1; b a 1")).k == 1
    assert round_flow(network("a a 0.5"), algorithm="batch").k is None


@examples(40)
@given(flows(nodes=5, cycles=3, paths=2), st.sampled_from(["value", "cost"]))
@example(network("a b 0.5 1; a b 0.25 5; a b 0.25 -2; b a 1"), "value")
def test_the_best_cost_is_the_least_of_any_rounding(graph, prefer):
    circulation = Options(prefer=prefer, allow_imbalance=True).circulation_of(graph)
    assert best_cost(circulation) == least_cost(graph, keep_value=prefer == "value")


@pytest.mark.parametrize("kind", [networkx.DiGraph, networkx.MultiDiGraph])
def test_a_networkx_graph_goes_in_and_comes_back(kind):
    graph = kind()
    graph.add_edge(1, (2, 3), flow=0.1, weight=-1, colour="red")
    graph.add_edge((2, 3), 1, flow=0.1)
    back = round_flow(graph).to_networkx()
    assert type(back) is kind and list(back.edges(data="flow")) == [(1, (2, 3), 1), ((2, 3), 1, 1)]
    assert next(iter(back.edges(data="colour")))[2] == "red"
    assert [flow for _, _, flow in graph.edges(data="flow")] == [0.1, 0.1]


@pytest.mark.parametrize(
    "options",
    [
        {"algorithm": "fast"},
        {"mode": "x"},
        {"k": 0},
        {"seed": -1},
        {"seed": 1.5},
        {"tolerance": "a"},
        {"source": "z"},
    ],
)
def test_a_bad_option_is_an_input_error(options):
    with pytest.raises(InputError):
        round_flow(network("a a 0.5"), **options)


def test_a_tampered_trace_does_not_replay():
    trace = round_flow(network("a b 0.3; b a 0.3"), trace=True).trace
    tampered = [replace(e, amount=e.amount / 2) if isinstance(e, events.Push) else e for e in trace]
    with pytest.raises(InputError, match=r"event 3 \(push\)"):
        flowcore.replay(replace(trace, events=tuple(tampered)))
