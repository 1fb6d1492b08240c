"""The run state refuses a trace that its algorithm cannot have written, and tracing changes nothing."""

from dataclasses import replace
from fractions import Fraction

import networkx
import pytest

import flowcore
from flowcore import events
from flowcore.methods import ALGORITHMS
from flowcore.generators.families import generate
from flowcore.tracing.state import RunState
from tests.support import multigraph, network

NAMES_AN_EVENT = r"event \d+ \([a-z_]+\)"


def traced(seed, algorithm, **options):
    options = {"mode": ("cost", "random")[seed % 2], "seed": seed, "k": 1 + seed % 4, **options}
    graph = multigraph(seed, nodes=10, paths=seed % 3)
    return flowcore.round_flow(graph, algorithm=algorithm, trace=True, allow_imbalance=True, **options).trace


def with_events(trace, at, *instead):
    return replace(trace, events=(*trace.events[:at], *instead, *trace.events[at + 1 :]))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_tracing_changes_neither_the_result_nor_the_work(algorithm):
    graphs = [multigraph(seed, nodes=12, cycles=9) for seed in range(30)] + [generate("grid", 36, 60, seed=1)]
    for seed, graph in enumerate(graphs):
        options = {"algorithm": algorithm, "mode": "random", "seed": seed, "k": 1 + seed % 5}
        plain, *others = (
            flowcore.round_flow(graph, trace=trace, detail=detail, **options)
            for trace, detail in ((False, False), (True, False), (True, True))
        )
        for other in others:
            assert (other.rounded, other.work) == (plain.rounded, plain.work)
            assert flowcore.replay(other.trace).rounded == plain.rounded


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_any_missing_event_is_refused(algorithm):
    for seed in range(12):
        trace = traced(seed, algorithm)
        for at in range(len(trace)):
            with pytest.raises(flowcore.InputError, match=NAMES_AN_EVENT):
                flowcore.replay(with_events(trace, at))


def test_a_missing_splay_is_refused():
    trace = traced(4, "linkcut", detail=True)
    splays = [at for at, event in enumerate(trace) if isinstance(event, events.Splay)]
    assert len(splays) > 20
    for at in splays[::3]:
        missing = "rotation" if trace[at].rotation else "splay"
        with pytest.raises(flowcore.InputError, match=f"a {missing} is missing"):
            flowcore.replay(with_events(trace, at))


def test_a_missing_strip_or_route_is_refused():
    trace = flowcore.round_by_stripping(network("s a 1.5; a t 1.5; s t 0.75; s t 1"), seed=1).trace
    assert len(trace) == 3 + 4
    for at in range(len(trace)):
        with pytest.raises(flowcore.InputError, match=NAMES_AN_EVENT):
            flowcore.replay(with_events(trace, at))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_changed_number_or_choice_is_refused_at_its_event(algorithm):
    tried = set()
    for seed in range(2, 8):
        trace = traced(seed, algorithm)
        for at, event in enumerate(trace):
            for field in ("goes_forward", "cost", "forward", "backward", "amount", "path", "down", "up"):
                if (value := getattr(event, field, None)) is None:
                    continue
                if isinstance(value, events.Aggregates):
                    changed = replace(value, cost=value.cost + 1)
                else:
                    changed = not value if field == "goes_forward" else value + Fraction(1, 7)
                with pytest.raises(flowcore.InputError, match=rf"^event {at} \("):
                    flowcore.replay(with_events(trace, at, replace(event, **{field: changed})))
                tried.add(field)
    assert {"goes_forward", "cost", "amount"} <= tried


def test_a_flipped_choice_in_a_scripted_trace_contradicts_its_push():
    trace = flowcore.round_flow(network("a a 0.3"), algorithm="naive", script=[True], trace=True).trace
    with pytest.raises(flowcore.InputError, match=r"event 2 \(push\)"):
        flowcore.replay(with_events(trace, 1, replace(trace[1], goes_forward=False)))


def test_a_tree_edge_is_owed_a_push_until_it_is_paid():
    # Adding c closes the triangle, and 0.3 goes round against the arrows. Only a→b is a tree edge.
    graph = network("a b 0.3 1; b c 0.3 1; c a 0.3 1")
    trace = flowcore.round_flow(graph, algorithm="batch", trace=True).trace
    state, seen = RunState(trace), {}
    for event in trace:
        state.apply(event)
        seen[type(event)] = (state.stored[0], state.owed(0), state.fractional_count(True), dict(state.marks))
    third = Fraction(3, 10)
    assert seen[events.Mark] == (third, -third, 1, {"a": -third, "b": third})
    assert seen[events.Pay] == (0, 0, 0, {"b": 0})


def test_clusters_are_the_components_of_the_merged_edges():
    for seed in range(1, 24):
        trace = traced(seed, "clustered")
        state, merged = RunState(trace), set()
        for event in trace:
            state.apply(event)
            if isinstance(event, events.Merge | events.Cut):
                merged = merged | {event.edge} if isinstance(event, events.Merge) else merged - {event.edge}
                groups = {node: {node} for node in trace.nodes}
                for source, target, *_ in (trace.edges[edge] for edge in merged):
                    union = groups[source] | groups[target]
                    groups.update(dict.fromkeys(union, union))
                for node, group in groups.items():
                    assert set(state.cluster_of(node)) == group
                    assert {state.cluster_root(member) for member in group} == {state.cluster_root(node)}


@pytest.mark.parametrize("seed", range(6))
def test_the_preferred_edges_are_paths_and_the_splay_tree_shown_is_one_of_them(seed):
    trace = traced(seed, "linkcut", detail=True)
    splays = [event for event in trace if isinstance(event, events.Splay)]
    assert splays
    for splay in splays:
        paths = networkx.Graph([(trace.edges[e].source, trace.edges[e].target) for e in splay.preferred])
        assert all(degree <= 2 for _, degree in paths.degree)
        if shown := [item.node for item in splay.items if item.node is not None]:
            paths.add_nodes_from(shown)
            assert networkx.node_connected_component(paths, shown[0]) == set(shown)


@pytest.mark.parametrize("algorithm", ["batch", "clustered"])
def test_the_cycles_at_a_node_are_the_pushes_since_it_was_added(algorithm):
    for seed in range(8):
        trace = traced(seed, algorithm)
        state, pushes = RunState(trace), 0
        for event in trace:
            state.apply(event)
            if isinstance(event, events.AddNode | events.Push):
                pushes = pushes + 1 if isinstance(event, events.Push) else 0
                assert state.cycles_at_x == pushes


def test_a_trace_that_ends_early_names_its_last_event_if_it_has_one():
    trace = flowcore.round_flow(network("a b 0.3; b a 0.3"), algorithm="naive", trace=True).trace
    for kept, place in ((0, "no events"), (1, r"event 0 \(take\)")):
        with pytest.raises(flowcore.InputError, match=f"^the end, after {place}: "):
            flowcore.replay(replace(trace, events=trace[:kept]))
