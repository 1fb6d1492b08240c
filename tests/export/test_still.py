import re
from xml.etree import ElementTree

import networkx
import numpy as np
import pytest

import visualizer
from flowcore import round_flow
from tests.scene.large import first, streets
from visualizer.export.svg import still
from visualizer.replay.run import build_scene
from visualizer.scene.theme import LIGHT


@pytest.mark.parametrize(("steps", "flow"), [(None, "0.25"), ("last", "1")])
def test_a_notebooks_picture_shows_the_first_step_and_keeps_names_as_text(steps, flow):
    graph = networkx.DiGraph()
    networkx.add_cycle(graph, ["<b>", "a&b", "c\x01d"], flow=0.25, cost=-1)
    result = round_flow(graph, trace=True)
    last = len(build_scene(result.recorded).steps) - 1
    picture = ElementTree.fromstring(visualizer.show(result, steps=steps and (last, last)).still)
    words = [text.text.strip() for text in picture.findall("{*}text")]
    assert words[:2] == ["<b>", "a&b"] and words[3:] == [flow] * 3


def test_a_large_graph_is_shown_close_up_as_in_the_player():
    scene = streets()
    picture = ElementTree.fromstring(still(scene, first(scene, "push")))
    at = {
        text.text: np.array([float(text.get(axis)) for axis in "xy"]) for text in picture.findall("{*}text")
    }
    assert at.keys() == {"n00", "n10", "…4.25 → …4"}
    assert np.hypot(*(at["n00"] - at["n10"])) > 120
    opacities = [float(group.get("opacity")) for group in picture.findall("{*}g")]
    assert min(opacities) < 0.5 and len(opacities) < len(scene.drawing["edges"]) / 2


def test_the_reductions_edges_are_stubs_until_a_step_uses_them():
    picture = ElementTree.fromstring(still(streets(), first(streets(), "reduction")))
    halos = [path.get("d") for path in picture.iterfind(f".//{{*}}path[@stroke='{LIGHT['greenTint']}']")]
    curves = [np.array(re.findall(r"-?[\d.]+", halo), dtype=float).reshape(4, 2) for halo in halos]
    *stubs, returning = sorted(np.hypot(*(curve[3] - curve[0])) for curve in curves)
    assert len(stubs) == 8 and max(stubs) < 30 and returning > 400
