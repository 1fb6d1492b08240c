"""What the steps inside the link-cut trees say, checked against the picture beside them."""

import re
from collections import Counter

import networkx
import pytest

import flowcore
from flowcore import events, round_flow
from tests.scene.model import NUMBER, followed, said, tenths, value
from tests.support import ROOT
from visualizer.replay.run import build_scene
from visualizer.scene.schema import Box, Line, Panel, Words


class Drawn:
    """The splay trees as a viewer reads them, with each item known by its name in the narration."""

    def __init__(self, shapes, drawing):
        names = {f"n{at}": node["name"] for at, node in enumerate(drawing["nodes"])}
        names |= {f"e{at}": edge["name"] for at, edge in enumerate(drawing["edges"])}
        self.shapes, self.keys = shapes, {name: f"splay {thing}" for thing, name in names.items()}
        self.at = {name: shapes[key][1:] for name, key in self.keys.items() if key in shapes}
        lines = [shape for key, (shape, _, _) in shapes.items() if key.startswith("above")]
        self.parent = {names[line.start[6:]]: names[line.end[6:]] for line in lines}
        forest = [s for s, _, _ in shapes.values() if isinstance(s, Line) and s.thing]
        self.above = {names[line.start]: (names[line.end], not line.dash) for line in forest}

    def top(self, item):
        return self.top(self.parent[item]) if item in self.parent else item

    def order(self, item):
        return sorted((each for each in self.at if self.top(each) == self.top(item)), key=self.at.get)

    def beside(self, item, kind):
        return self.shapes[f"{self.keys[item]} {kind}"][0].text


def path_between(model, start, end):
    (walk,) = networkx.all_simple_edge_paths(model.graph(model.forest), start, end)
    return [(edge, 1 if model.edges[edge].source == tail else -1) for tail, _, edge in walk]


def check(model, step, now, before):
    if step.kind == "rotation":
        up, down = said("rotate (.*) above (.*)", step.headline)
        assert now.parent[down] == up and now.at[up][1] < now.at[down][1]
        if up in before.at:
            assert before.parent[up] == down and before.order(up) == now.order(up)
        if sides := re.search(r"both (\w+) children|was a (left|right) child", step.text):
            assert (sides[1] or sides[2]) == ("left" if now.at[up] < now.at[down] else "right")
    elif step.kind == "hand-down":
        item, children = said(r"noted at (.*)\. We .* level down, to (.*?)\. ", step.text)
        assert set(children.split(" and ")) == {child for child, up in now.parent.items() if up == item}
        assert f"{now.keys[item]} owes" not in now.shapes
    elif step.kind == "prefer" and "becomes the" in step.headline:
        child, node = said("(.*) becomes the preferred child of (.*)", step.headline)
        assert now.above[child] == (node, True) and now.top(child) == node and now.at[node] < now.at[child]
    elif step.kind == "prefer":
        (node,) = said("ends at (.*)", step.headline)
        assert now.order(node)[-1] == node and (node, True) not in now.above.values()
    elif step.kind in ("root", "reversal"):
        (root,) = said(r"(\S+)(?: is the root)?$", step.headline)
        assert root not in now.above and now.order(root)[0] == root == now.top(root)
        assert step.kind == "root" or "reverse" in now.beside(root, "owes")
    elif step.kind in ("forward", "backward", "cost", "check"):
        start, end, shown = said(r"\((.*), (.*)\) is (.*)", step.headline)
        path = path_between(model, start, end)
        assert model.shows_cost(shown, path) if step.kind == "cost" else value(shown) == model.room(path)
        assert now.beside(now.top(start), "number").endswith(shown)
        assert ("has become integral" in step.text) == (step.kind == "check" and shown == "0")
    elif step.kind == "least":
        (edge,) = model.named(step.headline)
        assert edge == next(e for e in model.trace.log[step.event :] if isinstance(e, events.Cut)).edge


def test_every_step_is_true_of_its_picture():
    kinds, formulas = Counter(), 0
    for seed in range(6):
        options = {"mode": "random" if seed % 2 else "cost", "seed": seed, "allow_imbalance": True}
        trace = round_flow(tenths(seed), algorithm="linkcut", trace=True, detail=True, **options).trace
        scene, before = build_scene(trace), None
        for (model, step, _), shapes in zip(followed(trace, scene), scene.structure_pictures(), strict=True):
            now = Drawn(shapes, scene.drawing)
            check(model, step, now, before)
            kinds[step.kind], before = 1, now
            for shape, _, _ in shapes.values():
                if isinstance(shape, Words) and shape.text.startswith("min("):
                    *terms, result = map(value, re.findall(NUMBER, shape.text))
                    assert min(terms) == result
                    formulas += 1
            if step.level == 2:
                assert step.stack and "(" in step.stack[0][0]
    assert formulas and {"rotation", "hand-down", "prefer", "root", "reversal", "check", "least"} < set(kinds)


@pytest.mark.parametrize("path", sorted((ROOT / "tests/saved/traces-1").glob("*.json")), ids=lambda p: p.stem)
def test_an_older_trace_shows_each_rotation_that_it_has(path):
    trace = flowcore.load_trace(path)
    scene, items = build_scene(trace), []
    for step, shapes in zip(scene.steps, scene.structure_pictures(), strict=True):
        if step.kind == "rotation":
            items.append(sum(isinstance(s, Box) and bool(s.text and s.thing) for s, _, _ in shapes.values()))
    assert items == [len(e.items) for e in trace if isinstance(e, events.Splay) and e.rotation]


def test_an_opened_cluster_holds_its_own_nodes_and_edges():
    opened = 0
    for seed in range(8):
        options = {"mode": "random", "seed": seed, "k": 3, "allow_imbalance": True}
        trace = round_flow(tenths(seed), algorithm="clustered", trace=True, detail=True, **options).trace
        scene = build_scene(trace)
        for (model, _, _), shapes in zip(followed(trace, scene), scene.structure_pictures(), strict=True):
            for panel, _, _ in shapes.values():
                if isinstance(panel, Panel) and panel.opens is not None:
                    nodes = model.joined(model.inner, trace.nodes[panel.holds[0]])
                    things = {f"n{trace.nodes.index(node)}" for node in nodes}
                    things |= {f"e{edge}" for edge in model.inner if trace.edges[edge].source in nodes}
                    keys = [key.split() for key in scene.structure["insides"][panel.opens]]
                    assert {key[1] for key in keys if key[0] == "splay"} == things
                    opened += 1
    assert opened > 50
