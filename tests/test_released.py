"""Results recorded with release 1.0.0. The same input, options and seed must always give them."""

import json
from functools import cache
from hashlib import sha256

import pytest

import flowcore
from flowcore.methods.acyclic import acyclic_trace
from tests.formats.examples import opened
from tests.support import ROOT, SAVED
from visualizer.bundled.samples import chip, samples
from visualizer.cli import main
from visualizer.replay.run import build_scene


def records_in(name):
    lines = (SAVED / name).read_text(encoding="utf-8").splitlines()
    return {record["name"]: record for record in map(json.loads, lines)}


RECORDS, BY_METHOD = records_in("roundings-1.jsonl"), records_in("methods-1.jsonl")
ROUTINGS = BY_METHOD.pop("chip")["routings"]
TRACES = {
    "naive-random": ([2, 0, 1, 1, 2, 0], 20),
    "naive-scripted": ([2, 2, 1, 3, 3], 16),
    "linkcut-splay-trees": ([2, 2, 0, 2, 2], 92),  # Its 47 steps gain those that tree events add.
    "batch": ([2, 2, 0, 0, 0, 0, 2, 2, 0, 0, 0], 46),
    "clustered": ([0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0, 1], 103),
    "stripping": ([1, 1, 0, 1, 1], 7),
    "table": ([0, 1, 3, -1], 35),
    "drawn-seed": ([1, 2, 1, 2, 0, 0, 3], 15),
}


@cache
def network_of(name):
    return opened(json.dumps(RECORDS[name]["network"]))


@pytest.mark.parametrize("name", RECORDS)
def test_roundings_and_counted_work(name):
    for run in RECORDS[name]["runs"]:
        result = flowcore.round_flow(network_of(name), **run["options"])
        assert (result.rounded, result.work.total) == (run["rounded"], run["work"]), run["options"]
    if stripped := RECORDS[name]["stripped"]:
        assert flowcore.round_by_stripping(network_of(name), seed=5).rounded == stripped


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in RECORDS if len(RECORDS[name]["network"]["edges"]) < 20])
def test_a_link_to_a_step_still_leads_to_that_step(name):
    for run in RECORDS[name]["runs"][::2]:
        trace = flowcore.round_flow(network_of(name), trace=True, detail=True, **run["options"]).trace
        steps = build_scene(trace, with_structure=False).steps
        kinds = " ".join(step.kind for step in steps if step.level < 2 or step.kind == "rotation")
        assert sha256(kinds.encode()).hexdigest()[:8] == run["steps"], run["options"]


@pytest.mark.parametrize("name", TRACES)
def test_a_saved_trace_plays(name):
    trace = flowcore.load_trace(SAVED / "traces-1" / f"{name}.json")
    assert (flowcore.replay(trace).rounded, len(build_scene(trace).steps)) == TRACES[name]


@pytest.mark.parametrize(
    ("saved", "command"),
    [
        ("outcomes-1.json", ["outcomes", SAVED / "network-1.json"]),
        ("table-1.json", ["table", ROOT / "sample_graphs/tables/survey.csv", "--mode=random", "--seed=4"]),
    ],
)
def test_outcomes_and_tables_are_written_as_released(saved, command, tmp_path):
    assert main([*map(str, command), "-o", str(tmp_path / saved)]) == 0
    assert json.loads((tmp_path / saved).read_bytes()) == json.loads((SAVED / saved).read_bytes())


def digests(trace):
    """Of every event as a program reads it, and of the kinds of the steps that links count."""
    kinds = " ".join(step.kind for step in build_scene(trace, with_structure=False).steps)
    texts = {"events": repr(trace.events) + repr(trace.work_at), "steps": kinds}
    return {name: sha256(text.encode()).hexdigest()[:8] for name, text in texts.items()}


@pytest.mark.slow
@pytest.mark.parametrize("name", BY_METHOD)
def test_every_method_gives_its_released_result_events_and_steps(name):
    record = BY_METHOD[name]
    network = opened(json.dumps(record["network"])) if record["network"] else samples()[name]
    for run in record["runs"]:
        result = flowcore.round_flow(network, trace=True, **run["options"])
        found = {"options": run["options"], "rounded": result.rounded, "work": result.work.total}
        assert found | digests(result.trace) == run
    if "acyclic" in record:
        flows = [str(edge.flow) for edge in flowcore.make_acyclic(network).edges]
        assert {"flows": flows} | digests(acyclic_trace(network)) == record["acyclic"]


@pytest.mark.parametrize("released", ROUTINGS, ids=lambda released: released["seed"])
def test_routing_gives_its_released_paths(released):
    routing = flowcore.route(chip(), seed=released["seed"], trace=True)
    assert {"seed": routing.seed, "rounded": routing.rounded} | digests(routing.trace) == released
