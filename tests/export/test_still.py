from xml.etree import ElementTree

import networkx
import pytest

import visualizer
from flowcore import round_flow
from visualizer.scene.build import build_scene


@pytest.mark.parametrize(("steps", "flow"), [(None, "0.25"), ("last", "1")])
def test_a_notebooks_picture_shows_the_first_step_and_keeps_names_as_text(steps, flow):
    graph = networkx.DiGraph()
    networkx.add_cycle(graph, ["<b>", "a&b", "c\x01d"], flow=0.25, cost=-1)
    result = round_flow(graph, trace=True)
    last = len(build_scene(result.recorded).steps) - 1
    picture = ElementTree.fromstring(visualizer.show(result, steps=steps and (last, last)).still)
    words = [text.text.strip() for text in picture.findall("{*}text")]
    assert words[:2] == ["<b>", "a&b"] and words[3:] == [flow] * 3
