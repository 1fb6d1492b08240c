"""The traces of the methods that the paper cites: saved, replayed, exported, and told truly."""

import io
import json
import re
from dataclasses import replace
from fractions import Fraction
from functools import partial

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import flowcore
from flowcore import InputError, events, round_flow
from flowcore.methods.acyclic import acyclic_trace
from tests.strategies import examples, flows_from_s_to_t, problems, seeds
from tests.support import SAVED, commodities, view_in
from visualizer.bundled.samples import samples
from visualizer.export.formats import exported
from visualizer.replay.run import build_scene

SAVED_FLOWS = (SAVED / "traces-3" / "flows.txt").read_text(encoding="utf-8").splitlines()


def rounded(problem, **more):
    result = problem.solved(trace=True, **more)
    return result.trace, result.rounded


def drained(graph):
    return acyclic_trace(graph), [edge.flow for edge in flowcore.make_acyclic(graph).edges]


def routed(wires, seed):
    routing = flowcore.route(commodities(wires), seed=seed, trace=True)
    return routing.trace, routing.rounded


WIRES = st.fixed_dictionaries({name: flows_from_s_to_t(value=1, prefix=name) for name in "xy"})
RUNS = {
    **{
        name: problems(name).map(partial(rounded, optimal=False))
        for name in ("scaling", "walks", "stripping")
    },
    "optimal": problems("clustered").map(partial(rounded, optimal=True, mode="cost", script=None)),
    "acyclic": flows_from_s_to_t().map(drained),
    "routing": st.builds(routed, WIRES, seeds),
}
"""Each gives a trace, and the flows that it ends with."""
NEVER_PROMISED = {
    "walks": "cost|unbiased",
    "stripping": "cost|ceiling",
    "acyclic": "cost|ceiling|unbiased",
    "routing": "cost",
}


@pytest.mark.slow
@pytest.mark.parametrize("method", RUNS)
@examples(15)
@given(data=st.data())
def test_a_trace_saves_loads_replays_and_plays(method, tmp_path_factory, data):
    (trace, flows), path = data.draw(RUNS[method]), tmp_path_factory.getbasetemp() / "trace.json"
    flowcore.save_trace(trace, path)
    loaded = flowcore.load_trace(path)
    assert loaded.events == trace.events and flowcore.replay(loaded).rounded == flows
    steps = build_scene(loaded, with_structure=False).steps
    assert [step.text for step in steps] == [step.text for step in build_scene(trace).steps]
    assert steps[-1].kind == "end"


@pytest.mark.parametrize("line", SAVED_FLOWS, ids=lambda line: line.split()[0])
def test_a_saved_trace_exports_as_a_page_a_workbook_and_slides(line):
    method, *flows = line.split()
    trace = flowcore.load_trace(SAVED / "traces-3" / f"{method}.json")
    steps = json.loads(view_in(exported(trace, "page", None, 1))["scene"])["steps"]
    assert (steps[0]["kind"], steps[-1]["kind"]) == ("problem", "end")
    assert exported(trace, "slides", None, 1).count(r"\begin{frame}") == len(steps)
    _, *rows = openpyxl.load_workbook(io.BytesIO(exported(trace, "workbook"))).active.values
    assert [Fraction(str(row[-1])) for row in rows] == list(map(Fraction, flows))


@pytest.mark.parametrize("method", ["scaling", "walks", "acyclic"])
@examples(10)
@given(data=st.data())
def test_a_missing_event_is_refused_unless_it_is_a_link_that_no_cycle_uses(method, data):
    trace, flows = data.draw(RUNS[method])
    on_cycles = {edge for event in trace if isinstance(event, events.Drain) for edge in event.cycle[1:]}
    for at, event in enumerate(trace):
        shorter = replace(trace, events=trace.events[:at] + trace.events[at + 1 :])
        if isinstance(event, events.Link) and event.edge not in on_cycles:
            assert flowcore.replay(shorter).rounded == flows
        else:
            with pytest.raises(InputError, match=r"event \d+ \([a-z_]+\)|after no events"):
                flowcore.replay(shorter)


def test_a_trace_that_stops_short_of_the_optimum_is_refused():
    trace = round_flow(samples()["far-from-best"], algorithm="linkcut", optimal=True, trace=True).trace
    assert isinstance(trace[-1], events.Improve)
    with pytest.raises(InputError, match="the end"):
        flowcore.replay(replace(trace, events=trace.events[:-1]))


@pytest.mark.parametrize("method", NEVER_PROMISED)
@examples(15)
@given(data=st.data())
def test_the_last_step_ticks_no_promise_that_the_method_does_not_make(method, data):
    trace, flows = data.draw(RUNS[method])
    checks = build_scene(trace, with_structure=False).steps[-1].card["checks"]
    ticked, crossed = ([claim for holds, claim in checks if holds is mark] for mark in (True, False))
    assert ticked and not re.search(NEVER_PROMISED[method], " ".join(ticked))
    strays = method == "stripping" and any(
        abs(new - edge.flow) >= 1 for edge, new in zip(trace.edges, flows, strict=True)
    )
    assert crossed == ["Every edge is at its floor or its ceiling"] * strays


@pytest.mark.parametrize("line", SAVED_FLOWS, ids=lambda line: line.split()[0])
def test_a_saved_trace_of_format_3_plays(line):
    method, *flows = line.split()
    trace = flowcore.load_trace(SAVED / "traces-3" / f"{method}.json")
    assert [str(flow) for flow in flowcore.replay(trace).rounded] == flows
    assert build_scene(trace).steps[-1].kind == "end"
