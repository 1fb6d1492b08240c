"""Each option of `round_flow` does what the manual says, whichever others come with it."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from flowcore import InputError, events, load_trace, replay, round_flow, save_trace
from flowcore.methods import ALGORITHMS
from flowcore.reporting.notes import Kind
from tests.strategies import METHODS, RANDOM_ONLY, examples, flows, nets_of, problems
from tests.support import net_flows, validate


def mode_of(options):
    usual = "random" if options["algorithm"] in RANDOM_ONLY else "cost"
    return "scripted" if "script" in options else options.get("mode", usual)


def check_settings(result, options):
    mode, edges = mode_of(options), result.trace.edges
    fractional = sum(edge.flow.denominator > 1 for edge in edges)
    usual_k = ceil(Fraction(len(result.trace.nodes) ** 2, fractional)) if fractional else 1
    expected = {
        "algorithm": options["algorithm"],
        "mode": mode,
        "seed": options["seed"] if mode == "random" else None,
        "prefer": options.get("prefer", "value"),
        "tolerance": Fraction(options.get("tolerance", "0.000001")),
        "k": options.get("k", usual_k) if options["algorithm"] == "clustered" else None,
    }
    for holder in (result, result.trace, replay(result.trace)):
        assert {name: getattr(holder, name) for name in expected} == expected
    assert result.optimal == replay(result.trace).optimal == ("optimal" in options)


def check_whole_numbers_stay(result, problem):
    """Noise must not move a flow or a net flow that is whole without it."""
    exact = result.network.with_flows(edge.flow for edge in problem.exact.edges)
    assert all(
        floor(edge.flow) <= new <= ceil(edge.flow)
        for edge, new in zip(exact.edges, result.rounded, strict=True)
    )
    after = net_flows(exact.edges, result.rounded)
    assert all(floor(net) <= after[node] <= ceil(net) for node, net in nets_of(exact).items())


def check_notes(result, problem):
    written = [edge.flow for edge in problem.network.edges]
    changes = [abs(new - old) for old, new in zip(written, result.repaired, strict=True) if new != old]
    assert sum(changes) <= result.tolerance * len(written) ** 2
    expected = {
        Kind.REPAIR: bool(changes),
        Kind.COST_ROSE: result.mode == "cost" and result.cost_after > result.cost_before,
        Kind.BIASED: result.algorithm == "walks",
        Kind.MAY_STRAY: result.algorithm == "stripping",
        Kind.SEED: False,
    }
    notes = {note.kind: note for note in result.notes}
    assert {kind: kind in notes for kind in expected} == expected
    count = "1 edge;" if len(changes) == 1 else f"{len(changes)} edges;"
    assert (f"repaired on {count}" in " ".join(result.notes)) == bool(changes)
    assert list(result.trace.notes) == result.notes


@pytest.mark.parametrize("algorithm", METHODS)
@examples(120)
@given(data=st.data())
def test_every_promise_holds_under_any_options(algorithm, data):
    problem = data.draw(problems(algorithm, nodes=14, cycles=12))
    result, plain = problem.solved(trace=True), problem.solved()
    check_settings(result, problem.options)
    check_notes(result, problem)
    assert replace(result, trace=None) == plain and replay(result.trace).rounded == result.rounded
    if algorithm != "stripping":  # It has other promises, which test_earlier_methods.py checks.
        validate(result if algorithm in ALGORITHMS else plain)
        check_whole_numbers_stay(result, problem)


@pytest.mark.parametrize("algorithm", [*ALGORITHMS, "scaling"])
@examples(40)
@given(data=st.data(), script=st.lists(st.booleans(), max_size=12))
def test_a_script_sets_each_direction_and_then_goes_forward(algorithm, data, script):
    trace = data.draw(problems(algorithm)).solved(trace=True, script=script, optimal=False).trace
    went = [event.goes_forward for event in trace if isinstance(event, events.Choice)]
    assert went == (script + [True] * len(went))[: len(went)]


@given(problems("clustered"))
def test_two_sided_keeps_what_each_name_sends_and_what_it_receives(problem):
    network = problem.exact.with_flows(abs(edge.flow) for edge in problem.exact.edges)
    options = problem.options | {"two_sided": True, "source": None, "sink": None}
    before, after = Counter(), Counter()
    for edge, flow in zip(network.edges, round_flow(network, **options).rounded, strict=True):
        for side in (("sends", edge.source), ("receives", edge.target)):
            before[side] += edge.flow
            after[side] += flow
    assert all(floor(before[side]) <= after[side] <= ceil(before[side]) for side in before)


def unbalanced(network, source, sink):
    """The rules under "Balance" in docs/files.md."""
    nets = {node: net for node, net in nets_of(network).items() if node not in (source, sink)}
    if source and sink:
        return {node for node, net in nets.items() if net}
    moves = [edge.ends[:: 1 if edge.flow > 0 else -1] for edge in network.edges if edge.flow]
    senders, receivers = ({move[end] for move in moves if move[0] != move[1]} for end in (0, 1))
    return {node for node, net in nets.items() if net.denominator > 1 and node in senders & receivers}


@examples(300)
@given(flows(nodes=6, cycles=3, paths=3), st.data())
def test_a_flow_is_refused_just_where_it_does_not_balance(network, data):
    source, sink, *_ = data.draw(st.permutations([*network.nodes, None, None]))
    faults = unbalanced(network, source, sink)

    def named(text):
        return {node for node in network.nodes if f"'{node}'" in text}

    try:
        refusal = " ".join(round_flow(network, source=source, sink=sink).notes)
    except InputError as error:
        refusal = str(error)
    allowed = round_flow(network, source=source, sink=sink, allow_imbalance=True)
    assert ("does not balance" in refusal, named(refusal)) == (bool(faults), faults)
    assert named(" ".join(allowed.notes)) == faults
    validate(allowed)


@pytest.mark.parametrize("algorithm", METHODS)
@examples(25)
@given(data=st.data(), detail=st.booleans())
def test_a_trace_reads_back_equal(tmp_path_factory, algorithm, data, detail):
    trace = data.draw(problems(algorithm)).solved(trace=True, detail=detail).trace
    path = tmp_path_factory.getbasetemp() / "trace.json"
    save_trace(trace, path)
    assert load_trace(path) == trace
