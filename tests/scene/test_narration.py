"""Each step's numbers and claims, against a brute-force model that shares no code with the source."""

import re
from collections import Counter
from fractions import Fraction
from math import ceil

import networkx
import pytest

from flowcore import events, round_by_stripping, round_flow
from flowcore.generators.families import generate
from flowcore.tracing.recorder import Recorder
from tests.scene.model import (
    CLUSTER,
    NUMBER,
    against,
    followed,
    is_fractional,
    names_cluster,
    numbers,
    said,
    styled,
    tenths,
    value,
)
from tests.support import net_flows, network
from visualizer.bundled.samples import samples
from visualizer.methods import METHODS
from visualizer.panes.limits import TooLargeToPlay
from visualizer.replay.run import build_scene


def check_labels(model, step, picture):
    own = range(len(model.trace.network.edges))
    for edge, stored in enumerate(model.stored):
        assert value(picture["flow"][edge]) == stored
        note = picture.get("note", {}).get(edge) or ""
        assert (value(note[5:]) if note.startswith("owed") else 0) == model.flows[edge] - stored
    figures = dict(step.figures)
    assert figures["fractional"] == f"{sum(is_fractional(model.stored[edge]) for edge in own)} of {len(own)}"


def check_problem(model, step, picture):
    if step.headline == "Round this flow" and "every edge" not in step.text:
        own = model.flows[: len(model.trace.network.edges)]
        assert numbers(r"(\d+) of the (\d+)", step.text) == [sum(map(is_fractional, own)), len(own)]


def check_reduction(model, step, picture):
    own = len(model.trace.network.edges)
    before, after = net_flows(model.edges[:own], model.flows[:own]), net_flows(model.edges, model.flows)
    if found := re.match(rf"(\w) sends {NUMBER} and (\w) receives {NUMBER}\. ", step.text):
        assert (before[found[1]], before[found[3]]) == (value(found[2]), -value(found[4]))
    assert ("every node balances" in step.text) == (not any(after.values()))
    assert not any(map(is_fractional, after.values()))
    fractional = model.graph(edge for edge, flow in enumerate(model.flows) if is_fractional(flow))
    assert not networkx.has_bridges(fractional)


def check_close(model, step, picture):
    (edge,) = model.named(step.headline)
    u, v = model.edges[edge][:2]
    if u != v:
        path = networkx.shortest_path(model.graph(model.forest), v, u)
        assert " → ".join(path) in step.text
        assert model.trace.algorithm != "naive" or f"cycle of {len(path)} edges" in step.text


def check_add(model, step, picture):
    earlier = set(model.trace.nodes[: model.trace.nodes.index(model.x) + 1])
    edges = {
        at
        for at, edge in enumerate(model.edges)
        if model.x in edge[:2] and set(edge[:2]) <= earlier and is_fractional(model.flows[at])
    }
    assert styled(picture, "adding") == edges >= set(model.named(step.text))
    loops = {edge for edge in edges if model.edges[edge].source == model.edges[edge].target}
    assert ("A loop" in step.text) == bool(loops)
    assert ("no cycle" in step.text) == networkx.is_forest(model.graph(model.forest | edges))
    assert ("close a cycle" in step.text) != networkx.is_forest(model.graph(model.forest | edges - loops))


def check_choice(model, step, picture):
    choice = model.last[events.Choice]
    a, b = model.room(choice.cycle), model.room(against(choice.cycle))
    taken = choice.cycle if choice.goes_forward else against(choice.cycle)
    amount = model.room(taken)
    assert f"Cycle {model.cycles + 1}:" in step.headline
    assert numbers(f"A push of {NUMBER} makes", step.text) == [amount]
    stops = {edge for edge, sign in taken if not is_fractional(model.flows[edge] + sign * amount)}
    assert set() < set(model.named(step.text.split("A push of")[1])) <= stops == set(picture["stops"])
    if model.trace.mode == "random":
        assert numbers(f"room for {NUMBER} and backward for {NUMBER}\\. ", step.text) == [a, b]
        assert Fraction(*said(r"=\s([\d/]+)\.", step.text)) == b / (a + b)
        assert ("not below" in step.text) == ("go backward" in step.text) == (choice.draw >= b / (a + b))
    elif "raises the value" in step.text:
        assert any(model.edges[edge].role == "return" and sign > 0 for edge, sign in taken)
    elif cost := model.cost(choice.cycle):
        *terms, total = map(value, re.findall(NUMBER, said("costs (.*) a unit", step.text)[0]))
        assert total == cost and terms in ([], [model.cost([hop]) for hop in choice.cycle])
        assert ("backward is the way" in step.text) == (cost > 0)
    else:
        assert "costs nothing" in step.text
    check_choice_card(model, step.card, taken, model.flows)


def check_choice_card(model, card, taken, flows):
    amount = min(ceil(sign * flows[edge]) - sign * flows[edge] for edge, sign in taken)
    for row in card["rows"]:
        edge = model.index[row["edge"]]
        after = flows[edge] + dict(taken)[edge] * amount
        assert numbers(f"{NUMBER} → {NUMBER}", row["flow"]) == [flows[edge], after]
        assert row["stops"] != is_fractional(after)


def check_push(model, step, picture):
    push = model.last[events.Push]
    changes = {sign * push.amount for _, sign in push.cycle}
    gains = {value(each) for each in re.findall(rf"gains? {NUMBER}", step.text)}
    assert gains | {-value(each) for each in re.findall(rf"loses? {NUMBER}", step.text)} == changes
    later = {edge for edge, _ in push.cycle if not model.is_written_at_once(edge)}
    assert ("put off" in step.text) == bool(later)
    if later:
        put_off, _, now = step.text.partition("saves a walk.")
        assert set(model.named(put_off)) <= later
        assert not any(is_fractional(model.stored[edge]) for edge in model.named(now))
    else:
        assert not any(is_fractional(model.stored[edge]) for edge in model.named(step.text))
        change = push.amount * model.cost([hop for hop in push.cycle if not model.edges[hop[0]].role])
        assert ("rises" in step.text, "falls" in step.text) == (change > 0, change < 0)
        assert not change or numbers(rf"by {NUMBER}\.$", step.text) == [abs(change)]
    before = {edge: model.flows[edge] - sign * push.amount for edge, sign in push.cycle}
    check_choice_card(model, step.card, push.cycle, before)


def check_cut(model, step, picture):
    (edge,) = model.named(step.headline)
    assert numbers(f"carries {NUMBER},", step.text) == [model.stored[edge]] == [model.flows[edge]]
    was_inner = events.Merge(edge) in model.trace
    assert ("splits into" in step.text) == was_inner
    if was_inner:
        halves = zip(said(f"{CLUSTER} and {CLUSTER}", step.text), model.edges[edge][:2], strict=True)
        assert all(names_cluster(text, model.joined(model.inner, end)) for text, end in halves)


def check_link(model, step, picture):
    (edge,) = model.named(step.headline)
    assert is_fractional(model.flows[edge]) and networkx.is_forest(model.graph(model.forest))
    assert "lies on no cycle" not in step.text
    if model.x is None:
        was_pushed = model.flows[edge] != model.edges[edge].flow
        assert ("broke its cycle" in step.text) == was_pushed
        assert not was_pushed or model.named(step.text) == [edge, model.last[events.Cut].edge]
    elif model.trace.algorithm == "clustered":
        check_pointer(model, step, picture)


def check_pointer(model, step, picture):
    """The sentence, the arrow and the primary tree agree, and after phase 3 the pointer leads towards x."""
    (edge,) = styled(picture, "pointed")
    tail, head = model.edges[edge][:2][:: picture["points"][edge]]
    start, end = said(f"from {CLUSTER} to {CLUSTER}", step.text)
    assert names_cluster(start, model.joined(model.inner, tail))
    assert names_cluster(end, model.joined(model.inner, head))
    arrow = model.shapes[f"e{edge}"][0]
    boxes = [item for item in model.shapes.values() if item[0].kind == "panel"]
    child, parent = (next(box for box in boxes if int(key[1:]) in box[0].holds) for key in arrow[:2])
    for text, (panel, _, _) in ((start, child), (end, parent)):
        assert names_cluster(text, {model.trace.nodes[at] for at in panel.holds})
    assert arrow.arrow == "open" and parent[2] < child[2]
    if step.kind == "reverse":
        assert said(r"and (\S+), which holds it", step.text) == (model.trace.nodes[child[0].holds[0]],)
    if step.kind == "apart":
        large, size = said(rf"^{CLUSTER} has (\d+)", step.text)
        sizes = {start: len(model.joined(model.inner, tail)), end: len(model.joined(model.inner, head))}
        assert sizes[large] == int(size) >= model.trace.k
    else:
        link = next(event for event in model.trace.log[step.event :] if isinstance(event, events.Link))
        assert model.x in model.joined((model.forest | {link.edge}) - {edge}, head)


def check_merge(model, step, picture):
    (edge,) = styled(picture, "merged")
    child, child_size, parent, parent_size = said(rf"{CLUSTER} had (\d+) .* {CLUSTER} had (\d+)", step.text)
    halves = [model.joined(model.inner - {edge}, end) for end in model.edges[edge][:2]]
    if not names_cluster(child, halves[0]):
        halves.reverse()
    assert names_cluster(child, halves[0]) and names_cluster(parent, halves[1])
    assert [int(child_size), int(parent_size)] == [len(half) for half in halves]
    source, target = model.edges[edge][:2]
    assert (source if model.previous["points"][edge] == 1 else target) in halves[0]


def check_paths(model, step, picture):
    styles = ["down", "up"] if step.kind == "pair" else ["path"]
    for style, (_, walk, down, up, cost) in zip(styles, step.card["rows"], strict=True):
        hops, end = model.hops(styled(picture, style), walk.split(" → ")[0])
        assert end == model.x == walk.split(" → ")[-1]
        assert [value(down), value(up)] == [model.room(hops), model.room(against(hops))]
        assert model.shows_cost(cost, hops)
    if step.kind == "pair":
        cycle = model.graph(styled(picture, "down", "up", "middle"))
        assert {degree for _, degree in cycle.degree} <= {0, 2}
    assert "no cycle here" not in step.text


def check_mark(model, step, picture):
    push = model.last[events.Push]
    hops = [model.edges[edge][:2][::sign] for edge, sign in push.cycle]
    left, back = next(u for u, v in hops if v == model.x), next(v for u, v in hops if u == model.x)
    if left == back:
        assert len(hops) == 2 and "changes no tree edge" in step.text
    else:
        assert f"left the tree at {left} and came back at {back}" in step.text
        pattern = rf"add {NUMBER} .* making {NUMBER}, and {NUMBER} .* making {NUMBER}\. "
        assert numbers(pattern, step.text) == [-push.amount, model.mark(left), push.amount, model.mark(back)]


def check_pay(model, step, picture):
    moved = {edge: flow - value(model.previous["flow"][edge]) for edge, flow in enumerate(model.stored)}
    (amount,) = numbers(r"(?:so|come to) (\d+(?:\.\d+)?)", step.text)
    assert {edge: change for edge, change in moved.items() if change} == {
        edge: sign * amount for edge, sign in step.motion
    }
    if model.trace.algorithm == "batch":
        ((edge, sign),) = step.motion
        sender, receiver = model.edges[edge][:2][::sign]
        ways = f"from {sender} to its parent {receiver}.", f"to {receiver} from its parent {sender}."
        assert any(way in step.text for way in ways)
        assert numbers(f"now holds {NUMBER},", step.text) == [model.stored[edge]]


def check_end(model, step, picture):
    changes = [new - edge.flow for new, edge in zip(model.flows, model.edges, strict=True) if not edge.role]
    counts = [model.cycles, sum(change > 0 for change in changes), sum(change < 0 for change in changes)]
    assert numbers(r"After (\d+) cycles?, (\d+) edges? went up and (\d+) went down", step.text) == counts


CHECKS = {
    "problem": check_problem,
    "reduction": check_reduction,
    "close": check_close,
    "add": check_add,
    "choice": check_choice,
    "push": check_push,
    "cut": check_cut,
    "link": check_link,
    "merge": check_merge,
    "apart": check_pointer,
    "reverse": check_pointer,
    "pair": check_paths,
    "extend": check_paths,
    "mark": check_mark,
    "pay": check_pay,
    "end": check_end,
}


def check_run(trace):
    scene = build_scene(trace)
    for model, step, picture in followed(trace, scene):
        check_labels(model, step, picture)
        if step.level < 2:  # test_splay_trees.py has the others.
            CHECKS[step.kind](model, step, picture)
    return scene.steps


@pytest.mark.parametrize(
    ("algorithm", "seeds", "own_kinds"),
    [
        ("naive", 9, {"close"}),
        ("linkcut", 6, {"close"}),
        ("batch", 12, {"add", "pair", "extend", "mark", "pay"}),
        ("clustered", 18, {"add", "pair", "extend", "pay", "merge", "apart", "reverse"}),
    ],
)
def test_every_claim_on_seeded_multigraphs(algorithm, seeds, own_kinds):
    kinds = Counter()
    for seed in range(seeds):
        options = {"mode": "random" if seed % 2 else "cost", "seed": seed, "k": 2 + seed % 3}
        result = round_flow(
            tenths(seed), algorithm=algorithm, trace=True, detail=True, allow_imbalance=True, **options
        )
        kinds.update(step.kind for step in check_run(result.trace) if step.level < 2)
    assert set(kinds) == own_kinds | {"problem", "reduction", "choice", "push", "cut", "link", "end"}


def steps_of(given, **options):
    return build_scene(round_flow(given, trace=True, **options).trace).steps


def test_a_sink_that_receives_only_part_of_the_value():
    reduction = steps_of(network("s t 0.5; s u 1"), allow_imbalance=True)[1]
    assert reduction.text.startswith("s sends 1.5 and t receives 0.5.")
    assert "balances" not in reduction.text and "circulation" not in reduction.headline


def test_no_higher_cost_is_promised_only_where_it_holds():
    assert "no higher cost" not in steps_of(samples()["rising-cost"])[0].text
    assert "no higher cost" in steps_of(samples()["rising-cost"], prefer="cost")[0].text


def test_the_direction_of_a_two_edge_cycle_is_named_by_its_edges():
    steps = steps_of(network("a b 0.5 1; a b 0.5 2"), algorithm="naive")
    choice = next(step for step in steps if step.kind == "choice")
    assert "forward, along a→b (2) and against a→b (1), costs +2\u00a0−1\u00a0=\u00a0+1" in choice.text


def test_path_stripping_counts_its_draws_and_marks_the_edges_that_stray():
    given, strays_seen = samples()["two-routes"], 0
    for seed in range(12):
        result = round_by_stripping(given, seed=seed)
        scene = build_scene(result.trace)
        draws = [step.headline for step in scene.steps if step.kind == "route"]
        total = max(net_flows(given.edges, [edge.flow for edge in given.edges]).values())
        assert draws == [f"Draw {count + 1}" for count in range(ceil(total))]
        assert sum(Fraction(row[2]) for row in scene.steps[-2].card["rows"]) == 1
        strays = {at for at, edge in enumerate(given.edges) if abs(result.rounded[at] - edge.flow) >= 1}
        assert styled(list(scene.pictures())[-1], "stray") == strays
        strays_seen += len(strays)
    assert strays_seen


def test_too_many_rotations_are_refused_before_any_splay_tree_is_recorded(monkeypatch):
    monkeypatch.setattr(Recorder, "splay", lambda *_: pytest.fail("a splay tree was recorded"))
    with pytest.raises(TooLargeToPlay, match="more than the player holds"):
        METHODS["linkcut"].record(generate("dense", 38, 1500), {}, rotations=True)
