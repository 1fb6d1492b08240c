"""What the picture of node batches shows, against the brute-force model."""

import re
from collections import Counter
from itertools import combinations

import networkx
import pytest

from flowcore import Edge, Network, events, round_flow
from flowcore.generators.families import generate
from tests.scene.model import (
    against,
    followed,
    is_fractional,
    kinds_checked,
    lettered_runs,
    said,
    styled,
    value,
)
from visualizer.bundled.samples import samples
from visualizer.drawing.sketch import WHOLE, area_of
from visualizer.replay.run import build_scene
from visualizer.scene.schema import Box, Line, Words


def moments_of(network, **options):
    trace = round_flow(network, algorithm="batch", trace=True, allow_imbalance=True, **options).trace
    scene = build_scene(trace, with_structure=True)
    for (model, step, graph), shapes in zip(followed(trace, scene), scene.structure_pictures(), strict=True):
        if step.kind not in ("problem", "reduction", "end"):
            yield model, step, graph, shapes


def texts(shapes, pattern):
    boxes = {key: shape for key, (shape, _, _) in shapes.items() if isinstance(shape, Box)}
    return {key: shape.text for key, shape in boxes.items() if re.fullmatch(pattern, key)}


def key_of(model, node):
    return f"n{model.trace.nodes.index(node)}"


def old_and_new(text):
    return text.split(" → ")[0], text.split(" → ")[-1]


def check_x(model, step, graph, shapes):
    heights = {key: shapes[key][2] for key in texts(shapes, r"n\d+")}
    own = heights.pop(key_of(model, model.x))
    assert all(own <= y if step.kind == "link" else own > y for y in heights.values())
    assert model.x in step.stack[0][0]
    calls = {"pay": "UpdateFlow", "cut": "UpdateFlow", "pair": "Cancel", "mark": "Cancel", "extend": "Cancel"}
    assert step.kind not in calls or step.stack[1][0].startswith(calls[step.kind])


def check_edges(model, step, graph, shapes):
    for at, edge in enumerate(model.edges):
        if line := shapes.get(f"e{at}"):
            assert line[0][:2] == (key_of(model, edge.source), key_of(model, edge.target))
        if label := shapes.get(f"e{at} flow"):
            old, new = map(value, old_and_new(label[0].text.removeprefix("loop ")))
            assert new == model.stored[at]
            assert old == value(model.previous["flow"][at]) or edge.source == edge.target
            owed = value(shapes[f"e{at} owed"][0].text[5:]) if f"e{at} owed" in shapes else 0
            assert owed == model.flows[at] - model.stored[at]


def check_cards(model, step, graph, shapes):
    in_use = 0
    for key, text in texts(shapes, r"path \d+").items():
        edge, (title, *lines) = int(key[5:]), text.split("\n")
        top = shapes[shapes[f"{key} leader"][0].end][0].text
        tree = model.graph(model.forest | {edge})
        nodes = networkx.shortest_path(tree, top, model.x)
        hops, _ = model.hops([min(tree[u][v]) for u, v in networkx.utils.pairwise(nodes)], top)
        assert re.fullmatch(title.split()[-1].replace("…", ".+").replace("*", r"\*"), "→".join(nodes))
        down, up, cost = (old_and_new(re.sub(r"^[a-z ]+", "", line)) for line in lines[:3])
        assert model.shows_cost(cost[1], hops)
        is_live = all(is_fractional(model.flows[edge]) for edge, _ in hops)
        assert ("used up" in text) != is_live
        if is_live:
            assert [value(down[1]), value(up[1])] == [model.room(hops), model.room(against(hops))]
        if "availability" not in text:
            continue
        in_use += 1
        style = {"first": "down", "second": "up", "path": "path"}[title.split()[0]]
        assert styled(graph, style) == {edge for edge, _ in hops}
        if step.kind == "extend":
            assert [value(down[0]), value(up[0])] == [model.room(hops[1:]), model.room(against(hops[1:]))]
        elif step.kind in ("push", "mark"):
            push = model.last[events.Push]
            flow = push.amount if hops[-1] in push.cycle else -push.amount
            assert value(down[0]) - value(down[1]) == flow == value(up[1]) - value(up[0])
            amount, way = said(r"pushed (\S+) (down|up)", text)
            assert (value(amount), way) == (push.amount, "down" if flow > 0 else "up")
            assert step.kind == "mark" or (f"down the {title.split()[0]}" in step.headline) == (flow > 0)
    is_loop = bool(styled(graph, "cycle"))
    assert in_use == (
        0 if is_loop else {"extend": 1, "pair": 2, "choice": 2, "push": 2, "mark": 2}.get(step.kind, 0)
    )


def check_marks(model, step, graph, shapes):
    if step.kind == "push":  # Its marks are left at the next step.
        return
    shown, summed = [], []
    for text in texts(shapes, r"mark n\d+").values():
        total = value(text.split()[-1])
        shown += [total] if total else []
        if found := re.fullmatch(r"mark of (\S+)\n(.*) = \S+", text):
            terms = found[2].replace("+ ", "+").replace("− ", "−").split()
            assert sum(map(value, terms)) == total == model.mark(found[1])
            summed.append((found[1], value(terms[-1])))
    drawn = (node for node in model.trace.nodes if key_of(model, node) in shapes)
    assert sorted(shown) == sorted(filter(None, map(model.mark, drawn)))
    assert bool(summed) == (step.kind in ("mark", "pay"))
    if step.kind == "pay":
        pay = model.last[events.Pay]
        ((edge, sign),) = pay.steps
        assert summed == [(model.edges[edge][:2][::sign][1], pay.amount)]
        assert value(shapes["paid"][0].text.split()[1]) == pay.amount
        assert "=" in shapes[shapes["paid arrow"][0].end][0].text


def check_room(shapes):
    areas = [area_of(*each) for each in shapes.values() if isinstance(each[0], Box | Words) and each[0].text]
    shrunk = [area._replace(left=area.left + 1, top=area.top + 1) for area in areas]  # Places are rounded.
    assert not any(one.meets(other) for one, other in combinations(shrunk, 2))
    assert all(area.left >= -1 and area.right <= WHOLE.right + 1 for area in areas)
    assert all({*shape[:2]} <= shapes.keys() for shape, _, _ in shapes.values() if isinstance(shape, Line))


def test_all_that_is_drawn_is_true():
    headlines = []

    def check_step(model, step, graph):
        if step.kind not in ("problem", "reduction", "end"):
            for check in (check_x, check_edges, check_cards, check_marks):
                check(model, step, graph, model.shapes)
            check_room(model.shapes)
            headlines.append(step.headline)

    kinds = kinds_checked(lettered_runs("batch"), 15, check_step)
    assert kinds > {"add", "extend", "pair", "choice", "push", "mark", "pay", "cut", "link"}
    assert any("down the second" in headline for headline in headlines)


def test_a_card_and_a_mark_keep_their_keys_as_they_climb():
    before, climbs = {}, Counter()
    for _, step, _, shapes in moments_of(samples()["nested-cycles"]):
        if step.kind == "add" and "X" in step.headline:
            assert len(texts(shapes, r"path \d+")) == 5
        if step.kind in ("extend", "pay"):
            sign = "availability" if step.kind == "extend" else "="
            (key,) = (key for key, text in texts(shapes, r"path \d+|mark n\d+").items() if sign in text)
            assert key in before and shapes[key][1:] != before[key][1:]
            climbs[step.kind] += 1
        before = shapes
    assert climbs == {"extend": 6, "pay": 6}  # One of each for every edge of the tree.


@pytest.mark.slow
@pytest.mark.parametrize("family", ["dense", "long-cycles"])
def test_a_large_forest_with_long_names_folds_and_keeps_its_cards(family):
    given = generate(family, 30, 70)
    names = {node: f"{at} pumping station" for at, node in enumerate(given.nodes)}
    edges = [Edge(names[edge.source], names[edge.target], edge.flow, edge.cost) for edge in given.edges]
    folds = 0
    for _, step, _, shapes in moments_of(Network(edges, list(names.values()))):
        check_room(shapes)
        in_use = sum("availability" in text for text in texts(shapes, r"path \d+").values())
        assert in_use == {"extend": 1, "pair": 2, "choice": 2, "push": 2, "mark": 2}.get(step.kind, 0)
        assert ("paid arrow" in shapes) == (step.kind == "pay")
        folds += "folded" in shapes
    assert folds
