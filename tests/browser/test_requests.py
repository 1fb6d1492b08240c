"""What the player asks of Python, and what it does with the answers. The tests play Python's part."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from flowcore import round_flow
from scripts.driving import wait_for_step
from tests.browser.acting import press
from visualizer.bundled.samples import samples
from visualizer.charts.scene import figure_scene
from visualizer.drawing.sketch import Sketch, box
from visualizer.player import view
from visualizer.replay.run import build_scene
from visualizer.scene.schema import Step

pytestmark = pytest.mark.browser

PLAYER = "document.querySelector('[data-player]').player"
NEW_PLAYER = f"""(view) => {{
  const old = {PLAYER};
  old.close();
  window.sent = [];
  new old.constructor(document.querySelector("main"), (request) => sent.push(request)).show(view);
}}"""


def scene_of(algorithm, **options):
    return build_scene(round_flow(samples()["overlapping"], algorithm=algorithm, trace=True, **options).trace)


def answer(page, scene, **presentation):
    page.evaluate(f"(view) => {PLAYER}.show(view)", view(scene, **presentation))


@pytest.fixture
def opened(stage):
    def open_at(scene, start=0, **presentation):
        page = stage(scene)
        page.evaluate(NEW_PLAYER, view(scene, start=start, **presentation))
        wait_for_step(page, start)
        return page

    return open_at


def test_the_structure_is_asked_for_and_shown_at_the_same_step(opened):
    whole = scene_of("naive")
    bare = replace(whole, panes=whole.panes[:1], steps=[replace(step, shapes={}) for step in whole.steps])
    page = opened(bare, 5, canMake=["structure"])
    press(page, "Structure")
    page.keyboard.press("ArrowRight")
    assert page.evaluate("sent") == [{"type": "make", "what": "structure", "step": 5}]
    answer(page, whole, start=5)
    wait_for_step(page, 6)
    expect(page.locator("[data-player]")).to_have_attribute("data-view", "structure")
    answer(page, bare)
    expect(page.get_by_role("button", name="Structure")).to_be_hidden()


def test_the_step_size_menu_asks_for_the_splay_trees_and_gives_them_up(opened):
    plain, detailed = scene_of("linkcut"), scene_of("linkcut", detail=True)
    pushes = [[step.kind for step in scene.steps].index("push") for scene in (plain, detailed)]
    page = opened(plain, pushes[0], canMake=["rotations"])
    menu = page.get_by_label("Step size")
    menu.select_option(label="Step by rotation (splay trees)")
    answer(page, detailed, canMake=["rotations"], keepsOperation=True, level=2)
    wait_for_step(page, pushes[1])
    expect(page.locator("[data-structure]")).to_be_visible()
    for _ in range(2):
        page.keyboard.press(",")
    answer(page, plain, canMake=["rotations"], keepsOperation=True, level=1)
    wait_for_step(page, pushes[0])
    expect(menu).to_have_value("0")
    assert page.evaluate("sent") == [{"type": "make", "what": "rotations", "on": on} for on in (True, False)]


@pytest.mark.parametrize("keys", ["", "v", "vv", "f", "vf"])
def test_a_way_is_chosen_once_in_every_view(opened, keys):
    scene = scene_of("naive")
    at = [step.kind for step in scene.steps].index("choice")
    card = scene.steps[at].card
    card |= {"cycle": 3, "ways": [way | {"chosen": False} for way in card["ways"]]}
    page = opened(scene, at, chooses=True)
    for key in keys:
        page.keyboard.press(key)
    backward = page.get_by_role("button", name="backward")
    backward.dblclick()
    assert backward.bounding_box()["height"] > 60
    page.get_by_role("button", name="forward availability").press("Enter")
    page.keyboard.press("2")
    assert page.evaluate("sent") == [
        {"type": "choose", "cycle": 3, "forward": forward} for forward in (False, True, False)
    ]
    page.keyboard.press("Escape")


def test_a_chart_needs_no_graph_and_its_boxes_can_be_buttons(opened):
    sketch = Sketch()
    sketch.put("leaf", box("Play this run", action="branch 2"), 200, 100)
    page = opened(figure_scene("A chart", [(Step("figure", "A leaf", "Press it."), sketch)]))
    for key in "+0tcvd":
        page.keyboard.press(key)
    press(page, "Play this run")
    page.get_by_role("button", name="Play this run").press("Enter")
    assert page.evaluate("sent") == [{"type": "act", "action": "branch 2"}] * 2
    expect(page.locator(".graph")).to_be_hidden()


def test_on_a_phone_the_way_already_chosen_only_steps_on(opened):
    scene = scene_of("naive")
    at = [step.kind for step in scene.steps].index("choice")
    page = opened(scene, at, chooses=True)
    page.set_viewport_size({"width": 390, "height": 844})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.get_by_role("button", name="forward ✓").click()
    wait_for_step(page, at + 1)
    assert page.evaluate("sent") == []
