import re
from math import dist
from xml.etree import ElementTree

import networkx
import numpy as np
import pytest

import visualizer
from flowcore import round_flow
from tests.scene.large import first, streets
from visualizer.charts.scene import figure_scene
from visualizer.drawing.sketch import Sketch, box
from visualizer.export.slides import slides
from visualizer.export.svg import still
from visualizer.replay.run import build_scene
from visualizer.scene.schema import Step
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
    texts = picture.findall("{*}text")
    bold = {text.text: place(text) for text in texts if text.get("font-weight") == "700"}
    assert bold.keys() == {"n00", "n10", "…4.25 → …4"}
    assert dist(bold["n00"], bold["n10"]) > 120
    opacities = [float(edge.get("opacity")) for edge in picture.findall("{*}path")]
    assert min(opacities) < 0.5 and len(opacities) < len(scene.drawing["edges"]) / 2


def test_the_reductions_edges_are_stubs_until_a_step_uses_them():
    picture = ElementTree.fromstring(still(streets(), first(streets(), "reduction")))
    halos = [path.get("d") for path in picture.iterfind(f"{{*}}path[@stroke='{LIGHT['greenTint']}']")]
    curves = [np.array(re.findall(r"-?[\d.]+", halo), dtype=float).reshape(4, 2) for halo in halos]
    *stubs, returning = sorted(dist(curve[3], curve[0]) for curve in curves)
    assert len(stubs) == 8 and max(stubs) < 30 and returning > 400


def test_a_chart_is_a_picture_and_a_slide_too():
    sketch = Sketch()
    sketch.put("leaf", box("a < b"), 200, 100)
    scene = figure_scene("A chart", [(Step("figure", "A leaf", "Look."), sketch)])
    (text,) = ElementTree.fromstring(still(scene, 0)).findall("{*}text")
    assert text.text == "a < b" and place(text) == pytest.approx((200, 105), abs=1)
    assert r"a~\textless{}~b" in slides(scene, (0, 0), 1)


def place(text):
    return float(text.get("x")), float(text.get("y"))
