"""The picture of the primary trees, against the brute-force model."""

import re
from itertools import combinations
from typing import NamedTuple

import networkx
import pytest
from hypothesis import strategies as st

from flowcore import events, round_flow
from flowcore.generators.families import generate
from tests.scene.model import (
    NUMBER,
    against,
    kinds_checked,
    lettered_runs,
    names_cluster,
    numbers,
    said,
    styled,
)
from visualizer.bundled.samples import samples
from visualizer.drawing.sketch import Area, area_of
from visualizer.scene.schema import CANVAS, Box, Panel, Words

WHOLE = Area(-1, -1, CANVAS[0] + 1, CANVAS[1] + 1)
PHASES = {"merge": 1, "apart": 1, "reverse": 3, "link": 3}


class Drawn(NamedTuple):
    """A box as a viewer reads it."""

    panel: Panel
    discs: set[int]
    root: int
    """The disc that is marked as the root, or the only one."""
    cluster: set[int]
    """The true cluster of that root."""


def boxes(model):
    shapes, nodes, found = model.shapes, model.trace.nodes, {}
    discs = {int(key[1:]): area_of(*shapes[key]) for key in shapes if re.fullmatch(r"n\d+", key)}
    for key, (panel, _, _) in shapes.items():
        if isinstance(panel, Panel):
            inside = marked = {at for at, disc in discs.items() if area_of(*shapes[key]).holds(disc)}
            if f"{key} root" in shapes:
                _, x, y = shapes[f"{key} root"]
                marked = {
                    at for at in inside if 0 < discs[at].left - x < 8 and discs[at].top < y < discs[at].bottom
                }
            (root,) = marked
            found[key] = Drawn(
                panel, inside, root, set(map(nodes.index, model.joined(model.inner, nodes[root])))
            )
    return found


def each_box_is_a_cluster_with_its_nodes_size_and_colour(model, step, picture):
    for key, (panel, discs, root, cluster) in boxes(model).items():
        assert discs == {at for at in cluster if f"n{at}" in model.shapes}
        assert {picture["cluster"][at] for at in cluster} == {panel.stroke}
        size, sign, hidden = said(r"size (\d+)\s(.) k\s?(\d*)", model.shapes[f"{key} size"][0].text)
        assert (int(size), int(hidden or 0)) == (len(cluster), len(cluster) - len(discs))
        assert sign == ("<" if len(cluster) < model.trace.k else "≥")
        assert (f"{key} root" in model.shapes) == (len(cluster) > 1)
        assert list(panel.holds) == ([] if panel.opens is None else [root, *sorted(cluster - {root})])


def a_pointer_leads_up_from_a_root_and_other_arrows_follow_their_edges(model, step, picture):
    shapes = model.shapes
    drawn = boxes(model)
    box_of = {f"n{at}": key for key, box in drawn.items() for at in box.discs}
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
            assert line.start == f"n{drawn[box_of[line.start]].root}"
            assert area_of(*parent).bottom < area_of(*child).top
        else:
            assert (line.arrow, [line.start, line.end]) == ("filled", ends)


def folds_count_what_they_hide_and_nothing_overlaps(model, step, picture):
    shapes = model.shapes
    for key in (key for key in shapes if re.fullmatch(r"fold \d+ count", key)):
        ends = (model.trace.nodes[int(end[1:])] for end in shapes[key.removesuffix(" count")][0][:2])
        length = networkx.shortest_path_length(model.graph(model.forest), *ends)
        assert shapes[key][0].text == f"{length} edges"
    for kinds in (Panel, Box | Words):
        areas = [area_of(*item) for item in shapes.values() if isinstance(item[0], kinds)]
        areas = [Area(a.left + 1, a.top + 1, a.right - 1, a.bottom - 1) for a in areas if a.width]
        assert all(map(WHOLE.holds, areas)) and not any(a.meets(b) for a, b in combinations(areas, 2))


def a_box_keeps_its_key_as_it_keeps_its_colour(model, step, picture):
    shapes = model.shapes
    before, now = model.notes.get("boxes", {}), boxes(model)
    for (old_key, old), (key, new) in ((a, b) for a in before.items() for b in now.items()):
        if old.cluster == new.cluster:
            assert key == old_key
        elif old.cluster & new.cluster:
            assert step.kind in ("merge", "cut")
            if key == old_key and min(len(old.cluster), len(new.cluster)) > 1:
                assert new.panel.stroke == old.panel.stroke
    if step.kind in ("merge", "cut") and "folded" not in shapes["caption"][0].text:
        (edge,) = step.temporary["edge"]
        ends = {model.trace.nodes.index(end) for end in model.trace.edges[edge][:2]}
        old, new = ({key for key in each if ends & each[key].cluster} for each in (before, now))
        assert not old or old & new
    model.notes["boxes"] = now


def two_paths_and_the_way_between_them_have_their_numbers(model, step, picture):
    shapes = model.shapes
    if step.kind != "pair":
        return
    pair = model.last[events.Pair]
    for style, path in (("down", pair.down), ("up", pair.up)):
        rising, _ = model.hops(styled(picture, style), model.x)
        shown = numbers(rf"down {NUMBER}…?\n.* up {NUMBER}", shapes[f"path {path.edge}"][0].text)
        assert shown == pytest.approx([model.room(against(rising)), model.room(rising)], abs=0.001)
    assert ("middle" in shapes) == bool(pair.middle)
    if pair.middle:
        shown = numbers(rf"availability {NUMBER}…?\n.* back {NUMBER}", shapes["middle"][0].text)
        assert shown == pytest.approx([model.room(pair.middle), model.room(against(pair.middle))], abs=0.001)


def the_stack_names_x_the_phase_and_a_cluster_of_the_step(model, step, picture):
    calls, latest = [call for call, _ in step.stack], model.notes.get("phase", 0)
    if step.kind in ("problem", "reduction", "end"):
        assert not calls
    elif step.kind == "add":
        assert calls == [f"add {model.x}"]
        model.notes["phase"] = 0
    elif calls[1] == "a loop":
        assert len(model.last[events.Choice].cycle) == 1 and not latest
    else:
        phase = PHASES.get(step.kind, 2)
        assert calls[:2] == [f"add {model.x}", f"phase {phase}"] and phase >= latest
        model.notes["phase"] = phase
        ends = {end for edge in step.temporary["edge"] for end in model.edges[edge][:2]}
        clusters = (model.joined(model.inner, end) for end in ends)
        assert step.kind == "cut" or any(names_cluster(calls[2][8:], each) for each in clusters)


def a_new_pointer_leads_towards_x(model, step, picture):
    if step.kind in ("link", "reverse"):
        (edge,) = styled(picture, "pointed")
        _, head = model.edges[edge].ends[:: picture["points"][edge]]
        link = next(event for event in model.trace.log[step.event :] if isinstance(event, events.Link))
        assert model.x in model.joined((model.forest | {link.edge}) - {edge}, head)


CHECKS = (
    each_box_is_a_cluster_with_its_nodes_size_and_colour,
    a_pointer_leads_up_from_a_root_and_other_arrows_follow_their_edges,
    folds_count_what_they_hide_and_nothing_overlaps,
    a_box_keeps_its_key_as_it_keeps_its_colour,
    two_paths_and_the_way_between_them_have_their_numbers,
    the_stack_names_x_the_phase_and_a_cluster_of_the_step,
    a_new_pointer_leads_towards_x,
)


def test_every_step_of_drawn_runs():
    assert kinds_checked(lettered_runs("clustered"), 15, *CHECKS) > {
        "merge",
        "apart",
        "pair",
        "cut",
        "reverse",
    }


@pytest.mark.slow
@pytest.mark.parametrize(("is_large", "k"), [(False, 3), (True, 2), (True, 16)])
def test_every_step_of_the_sample_and_of_large_trees_and_clusters(is_large, k):
    graph = generate("sparse", 30, 48) if is_large else samples()["clusters"]
    trace = round_flow(graph, k=k, trace=True, detail=not is_large).trace
    assert kinds_checked(st.just(trace), 1, *CHECKS) > {"merge", "apart", "pair", "cut"}
