"""The picture of the primary trees, against the brute-force model."""

import re
from itertools import combinations

import networkx
import pytest

from flowcore import events, round_flow
from flowcore.generators.families import generate
from tests.scene.model import NUMBER, against, followed, names_cluster, numbers, said, styled, tenths
from visualizer.bundled.samples import samples
from visualizer.drawing.sketch import Area, area_of
from visualizer.replay.run import build_scene
from visualizer.scene.schema import CANVAS, Box, Panel, Words

RUNS = {
    **{f"seed {seed}": (tenths, (seed,), 1 + seed % 4) for seed in range(8)},
    "sample": (samples().get, ("clusters",), 3),
    "large trees": (generate, ("sparse", 30, 48), 2),
    "large clusters": (generate, ("sparse", 30, 48), 16),
}


@pytest.fixture(scope="module", params=RUNS)
def run(request):
    make, arguments, k = RUNS[request.param]
    trace = round_flow(make(*arguments), k=k, trace=True, allow_imbalance=True).trace
    return trace, build_scene(trace)


def steps(run):
    return ((model, step, picture, model.shapes) for model, step, picture in followed(*run))


def panels(shapes):
    return {key: shape for key, (shape, _, _) in shapes.items() if isinstance(shape, Panel)}


def test_each_box_is_a_cluster_with_its_nodes_size_and_colour(run):
    for model, _, picture, shapes in steps(run):
        for key, panel in panels(shapes).items():
            nodes, area = [model.trace.nodes[at] for at in panel.holds], area_of(*shapes[key])
            assert set(nodes) == model.joined(model.inner, nodes[0])
            assert {picture["cluster"][at] for at in panel.holds} == {panel.stroke}
            discs = (name for name in shapes if re.fullmatch(r"n\d+", name))
            inside = {int(name[1:]) for name in discs if area.holds(area_of(*shapes[name]))}
            assert inside == {at for at in panel.holds if f"n{at}" in shapes} >= {panel.holds[0]}
            size, sign, hidden = said(r"size (\d+)\s(.) k\s?(\d*)", shapes[f"{key} size"][0].text)
            assert (int(size), int(hidden or 0)) == (len(nodes), len(nodes) - len(inside))
            assert sign == ("<" if len(nodes) < model.trace.k else "≥")
            if len(nodes) > 1:
                _, x, y = shapes[f"{key} root"]
                root = area_of(*shapes[f"n{panel.holds[0]}"])
                assert 0 < root.left - x < 8 and root.top < y < root.bottom


def test_a_pointer_leads_up_from_a_root_and_other_arrows_follow_their_edges(run):
    for model, _, picture, shapes in steps(run):
        box_of = {f"n{at}": key for key, panel in panels(shapes).items() for at in panel.holds}
        for edge in range(len(model.edges)):
            ends = [f"n{model.trace.nodes.index(end)}" for end in model.edges[edge][:2]]
            if f"e{edge}" not in shapes:
                is_folded = not all(end in shapes for end in ends)
                assert edge not in model.forest or (is_folded and "folded" in shapes["caption"][0].text)
                continue
            line = shapes[f"e{edge}"][0]
            if edge in model.forest - model.inner:
                child, parent = shapes[box_of[line.start]], shapes[box_of[line.end]]
                assert (line.arrow, [line.start, line.end]) == ("open", ends[:: picture["points"][edge]])
                assert line.start == f"n{child[0].holds[0]}"
                assert area_of(*parent).bottom < area_of(*child).top
            else:
                assert (line.arrow, [line.start, line.end]) == ("filled", ends)


def test_folds_count_what_they_hide_and_nothing_overlaps(run):
    whole = Area(-1, -1, CANVAS[0] + 1, CANVAS[1] + 1)
    for model, _, _, shapes in steps(run):
        for key in (key for key in shapes if re.fullmatch(r"fold \d+ count", key)):
            ends = (model.trace.nodes[int(end[1:])] for end in shapes[key.removesuffix(" count")][0][:2])
            length = networkx.shortest_path_length(model.graph(model.forest), *ends)
            assert shapes[key][0].text == f"{length} edges"
        for kinds in (Panel, Box | Words):
            areas = [area_of(*item) for item in shapes.values() if isinstance(item[0], kinds)]
            areas = [Area(a.left + 1, a.top + 1, a.right - 1, a.bottom - 1) for a in areas if a.width]
            assert all(map(whole.holds, areas)) and not any(a.meets(b) for a, b in combinations(areas, 2))


def test_a_box_keeps_its_key_as_it_keeps_its_colour(run):
    before = {}
    for _, step, _, shapes in steps(run):
        now = panels(shapes)
        for (old_key, old), (key, new) in ((a, b) for a in before.items() for b in now.items()):
            if set(old.holds) == set(new.holds):
                assert key == old_key
            elif set(old.holds) & set(new.holds):
                assert step.kind in ("merge", "cut")
                if key == old_key and min(len(old.holds), len(new.holds)) > 1:
                    assert new.stroke == old.stroke
        if step.kind in ("merge", "cut") and "folded" not in shapes["caption"][0].text:
            (edge,) = step.temporary["edge"]
            ends = {run[0].nodes.index(end) for end in run[0].edges[edge][:2]}
            old, new = ({key for key in each if ends & set(each[key].holds)} for each in (before, now))
            assert not old or old & new
        before = now


def test_two_paths_and_the_way_between_them_have_their_numbers(run):
    for model, step, picture, shapes in steps(run):
        if step.kind != "pair":
            continue
        pair = model.last[events.Pair]
        for style, path in (("down", pair.down), ("up", pair.up)):
            rising, _ = model.hops(styled(picture, style), model.x)
            shown = numbers(rf"down {NUMBER}…?\n.* up {NUMBER}", shapes[f"path {path.edge}"][0].text)
            assert shown == pytest.approx([model.room(against(rising)), model.room(rising)], abs=0.001)
        assert ("middle" in shapes) == bool(pair.middle)
        if pair.middle:
            shown = numbers(rf"availability {NUMBER}…?\n.* back {NUMBER}", shapes["middle"][0].text)
            assert shown == pytest.approx(
                [model.room(pair.middle), model.room(against(pair.middle))], abs=0.001
            )


def test_the_stack_names_x_the_phase_and_a_cluster_of_the_step(run):
    phases, latest = {"merge": 1, "apart": 1, "reverse": 3, "link": 3}, 0
    for model, step, _, _ in steps(run):
        calls = [call for call, _ in step.stack]
        if step.kind in ("problem", "reduction", "end"):
            assert not calls
        elif step.kind == "add":
            assert calls == [f"add {model.x}"]
            latest = 0
        elif calls[1] == "a loop":
            assert len(model.last[events.Choice].cycle) == 1 and not latest
        else:
            phase = phases.get(step.kind, 2)
            assert calls[:2] == [f"add {model.x}", f"phase {phase}"] and phase >= latest
            latest = phase
            ends = {end for edge in step.temporary["edge"] for end in model.edges[edge][:2]}
            clusters = (model.joined(model.inner, end) for end in ends)
            assert step.kind == "cut" or any(names_cluster(calls[2][8:], each) for each in clusters)
