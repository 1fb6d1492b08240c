"""The link-cut trees' events, and the splay trees that are worked out from them."""

from dataclasses import replace
from math import ceil

import pytest

import flowcore
from flowcore import events
from flowcore.rounding.replay import follow, follower_of
from tests.scene.model import tenths
from tests.support import ROOT


def traced(seed, algorithm="linkcut"):
    options = {"mode": "random", "seed": seed, "k": 3, "allow_imbalance": True}
    return flowcore.round_flow(tenths(seed), algorithm=algorithm, trace=True, detail=True, **options)


def followed(trace):
    """Each event, with the state and the link-cut trees as it leaves them."""
    follower = follower_of(trace)
    follower.trees.keep_paths()
    return ((event, follower.state, follower.trees) for event, _ in follow(follower))


def subtree(path, item):
    return {item}.union(*(subtree(path, child) for child in path.children(item)))


@pytest.mark.parametrize("algorithm", ["linkcut", "clustered"])
@pytest.mark.parametrize("seed", range(8))
def test_each_path_is_a_path_of_the_graph_with_its_true_numbers(seed, algorithm):
    trace = traced(seed, algorithm).trace
    for event, state, trees in followed(trace):
        if not isinstance(event, events.Rotate | events.HandDown | events.Push | events.Pay):
            continue
        for path in {id(path): path for path in trees.paths.values()}.values():
            order = [path.hangs_from] * (path.hangs_from is not None) + list(path.true)
            for above, edge, below in zip(order[::2], order[1::2], order[2::2], strict=False):
                sign = {trace.edges[edge][:2]: 1, trace.edges[edge][1::-1]: -1}[above, below]
                flow, (forward, backward, cost) = sign * state.stored(edge), path.true[edge]
                assert forward + backward == 1 and cost == sign * trace.edges[edge].cost
                assert forward == ceil(flow) - flow or (forward == 1 and flow.denominator == 1)
            for item, stored in path.stored.items():
                edges = [path.true[each] for each in subtree(path, item) if isinstance(each, int)]
                assert bool(edges) == bool(stored.total)
                if edges and not stored.is_stale:
                    forwards, backwards, costs = zip(*edges, strict=True)
                    assert stored.total == (min(forwards), min(backwards), sum(costs))


def test_each_rotation_is_named_by_the_shape_before_it():
    seen = set()
    for seed in range(8):
        paths_before = None
        for event, _, trees in followed(traced(seed).trace):
            if isinstance(event, events.Rotate) and not event.is_second:
                (target,) = trees.calls[-1].items
                stored = paths_before[target].stored
                parent = stored[target].parent
                line = [
                    list(stored).index(i) for i in (target, parent, stored[parent].parent) if i is not None
                ]
                is_straight = line in (sorted(line), sorted(line)[::-1])
                assert event.case == ("zig" if len(line) == 2 else "zig-zig" if is_straight else "zig-zag")
                seen.add(event.case)
            paths_before = trees.paths
    assert len(seen) == 3


@pytest.mark.parametrize("algorithm", ["linkcut", "clustered"])
def test_watching_changes_no_work_and_shows_all_of_it(algorithm):
    for seed in range(8):
        result = traced(seed, algorithm)
        options = {"mode": "random", "seed": seed, "k": 3, "allow_imbalance": True}
        plain = flowcore.round_flow(tenths(seed), algorithm=algorithm, **options)
        assert (result.rounded, result.work) == (plain.rounded, plain.work)
        assert sum(isinstance(event, events.Rotate) for event in result.trace) == plain.work.rotations
        assert list(result.trace.work_at) == sorted(result.trace.work_at)


def test_a_missing_or_changed_tree_event_is_refused():
    trace = traced(4).trace
    places = [at for at, event in enumerate(trace.log) if isinstance(event, events.TreeEvent)]
    assert len({type(trace.log[at]) for at in places[::4]}) == 5
    for at in places[::4]:
        for damaged in ((), (events.Call("Cut", (0, 1)),)):
            with pytest.raises(flowcore.InputError, match=r"event \d+"):
                flowcore.replay(replace(trace, events=(*trace.log[:at], *damaged, *trace.log[at + 1 :])))


def test_only_a_trace_with_tree_events_needs_format_2(tmp_path):
    """The nodes are named like edges, and must stay nodes."""
    network = flowcore.Network([flowcore.Edge(u, v, 0.5) for u, v in ("01", "12", "20")])
    for detail, version in ((False, 1), (True, 2)):
        trace = flowcore.round_flow(network, algorithm="linkcut", trace=True, detail=detail).trace
        flowcore.save_trace(trace, tmp_path / "trace.json")
        assert f'"format": {version}' in (tmp_path / "trace.json").read_text()
        loaded = flowcore.load_trace(tmp_path / "trace.json")
        assert (loaded.events, loaded.work_at) == (trace.events, trace.work_at)


def test_the_saved_trace_of_format_2_opens():
    trace = flowcore.load_trace(ROOT / "tests" / "saved" / "trace-2.json")
    assert flowcore.replay(trace).rounded == [1, 1, 1]
    assert any(isinstance(event, events.HandDown) for event in trace)
