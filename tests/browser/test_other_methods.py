import pytest
from playwright.sync_api import expect

from flowcore import round_flow, route
from flowcore.methods.acyclic import acyclic_trace
from scripts.driving import wait_for_step
from tests.browser.acting import INSPECT_STEPS, choose, headline, shared_link, switch
from visualizer.bundled.samples import chip, samples
from visualizer.export.link import link_query
from visualizer.replay.run import build_scene
from visualizer.views.settings import Settings

pytestmark = pytest.mark.browser

TRACES = {
    "scaling": lambda: round_flow(samples()["eighths"], algorithm="scaling", trace=True).trace,
    "walks": lambda: round_flow(samples()["roundabout"], algorithm="walks", seed=9, trace=True).trace,
    "stripping": lambda: round_flow(samples()["roundabout"], algorithm="stripping", seed=4, trace=True).trace,
    "optimal": lambda: (
        round_flow(samples()["far-from-best"], algorithm="naive", optimal=True, trace=True).trace
    ),
    "acyclic": lambda: acyclic_trace(samples()["roundabout"]),
    "routing": lambda: route(chip(), seed=3, trace=True).trace,
}


@pytest.mark.parametrize("method", TRACES)
def test_every_step_is_legible(stage, method):
    assert stage(build_scene(TRACES[method]())).evaluate(INSPECT_STEPS) == []


def test_each_view_opens_with_its_controls_on_one_row(app, visit):
    page = visit(f"{app}/methods")

    def shows(words):
        expect(headline(page).first).to_contain_text(words)
        assert page.locator(".st-key-toolbar").bounding_box()["height"] < 60

    shows("stripping")
    choose(page, "Method", "Scaling")
    shows("Scaling, after Cohen")
    choose(page, "Graph", "Two routes")
    expect(page.get_by_text("binary digits never end")).to_be_visible()
    page.get_by_role("button", name="Try the sample").click()
    shows("Scaling, after Cohen")
    for method, words in (
        ("Random walks", "Random walks"),
        ("On to the best", "the best"),
        ("Making it acyclic", "acyclic"),
    ):
        choose(page, "Method", method)
        shows(words)
    page.get_by_text("Beside link-cut trees").click()
    expect(headline(page)).to_have_count(2)
    for view, words in (
        ("Promises", "promise"),
        ("Best bound", "node batches?"),
        ("Routing", "each commodity"),
    ):
        switch(page, view)
        shows(words)
    page.keyboard.press("ArrowRight")
    wait_for_step(page, 1)
    wait_for_step(visit(shared_link(page)), 1)
    switch(page, "Many runs")
    shows("Many runs")


def test_a_released_link_to_path_stripping_still_opens_at_its_step(app, visit):
    settings = Settings(graph="two-routes", algorithm="naive", mode="random", seed=3, view="stripping")
    page = visit(f"{app}/chance?{link_query(settings, None)}&step=2")
    wait_for_step(page, 2)
    expect(page.get_by_role("combobox", name="Method")).to_have_value("Path stripping")
    expect(page.get_by_role("spinbutton", name="Seed")).to_have_value("3")
