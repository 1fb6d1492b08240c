"""The traces of the methods that the paper cites: saved, replayed, exported, and told truly."""

import re
from dataclasses import replace

import pytest

import flowcore
from flowcore import InputError, round_flow
from flowcore.methods.acyclic import acyclic_trace
from tests.support import SAVED, commodities, in_sixteenths, looping_flow, multigraph, view_in
from visualizer.bundled.samples import samples
from visualizer.export.formats import exported
from visualizer.replay.run import build_scene


def rounded(graph, **options):
    result = round_flow(graph, trace=True, allow_imbalance=True, **options)
    return result.trace, result.rounded


def drained(seed):
    graph = looping_flow(seed)
    return acyclic_trace(graph), [edge.flow for edge in flowcore.make_acyclic(graph).edges]


def routed(seed):
    flows = {name: looping_flow(seed + at, value=1, prefix=name) for at, name in enumerate("xy")}
    routing = flowcore.route(commodities(flows), seed=seed, trace=True)
    return routing.trace, routing.rounded


RUNS = {
    "scaling": lambda seed: rounded(
        in_sixteenths(seed, seed % 3), algorithm="scaling", mode=("cost", "random")[seed % 2], seed=seed
    ),
    "walks": lambda seed: rounded(multigraph(seed, paths=seed % 3), algorithm="walks", seed=seed),
    "stripping": lambda seed: rounded(looping_flow(seed), algorithm="stripping", seed=seed),
    "optimal": lambda seed: rounded(multigraph(seed, cycles=9, paths=seed % 2), optimal=True),
    "acyclic": drained,
    "routing": routed,
}


@pytest.mark.parametrize("method", RUNS)
def test_a_trace_saves_loads_replays_and_plays(method, tmp_path):
    for seed in range(20):
        trace, flows = RUNS[method](seed)
        flowcore.save_trace(trace, tmp_path / "trace.json")
        loaded = flowcore.load_trace(tmp_path / "trace.json")
        assert loaded.events == trace.events and flowcore.replay(loaded).rounded == flows
        steps = build_scene(loaded).steps
        assert [step.text for step in steps] == [step.text for step in build_scene(trace).steps]
        assert steps[-1].kind == "end"


@pytest.mark.parametrize("method", RUNS)
def test_a_trace_exports_as_a_page_and_as_slides(method):
    trace, _ = RUNS[method](4)
    steps = build_scene(trace).steps
    assert view_in(exported(trace, "page", None, 1))["scene"] == build_scene(trace).json
    assert exported(trace, "workbook").startswith(b"PK")
    assert exported(trace, "slides", None, 1).count(r"\begin{frame}") == len(steps)


@pytest.mark.parametrize("method", ["scaling", "walks", "acyclic"])
def test_any_missing_event_is_refused(method):
    for seed in range(8):
        trace, _ = RUNS[method](seed)
        # A link that no cycle uses changes nothing, so its absence cannot show.
        for at in (at for at, event in enumerate(trace) if not isinstance(event, flowcore.events.Link)):
            with pytest.raises(InputError, match=r"event \d+ \([a-z_]+\)|after no events"):
                flowcore.replay(replace(trace, events=trace.events[:at] + trace.events[at + 1 :]))


def test_a_trace_that_stops_short_of_the_optimum_is_refused():
    trace = round_flow(samples()["far-from-best"], algorithm="linkcut", optimal=True, trace=True).trace
    assert isinstance(trace[-1], flowcore.events.Improve)
    with pytest.raises(InputError, match="the end"):
        flowcore.replay(replace(trace, events=trace.events[:-1]))


@pytest.mark.parametrize(
    ("method", "never"),
    [
        ("walks", "cost|unbiased"),
        ("stripping", "cost|ceiling"),
        ("acyclic", "cost|ceiling|unbiased"),
        ("routing", "cost"),
    ],
)
def test_the_last_step_ticks_no_promise_that_the_method_does_not_make(method, never):
    for seed in range(20):
        checks = build_scene(RUNS[method](seed)[0]).steps[-1].card["checks"]
        broken = [claim for held, claim in checks if held is False]
        assert any(held for held, _ in checks) and all(
            method == "stripping" and "ceiling" in claim for claim in broken
        )
        assert not [claim for held, claim in checks if held and re.search(never, claim)]


@pytest.mark.parametrize(
    "line", (SAVED / "traces-3" / "flows.txt").read_text().splitlines(), ids=lambda line: line.split()[0]
)
def test_a_saved_trace_of_format_3_plays(line):
    method, *flows = line.split()
    trace = flowcore.load_trace(SAVED / "traces-3" / f"{method}.json")
    assert [str(flow) for flow in flowcore.replay(trace).rounded] == flows
    assert build_scene(trace).steps[-1].kind == "end"
