import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from flowcore.methods import ALGORITHMS
from scripts.driving import wait_for_step
from tests.browser.acting import (
    answer,
    choose,
    downloaded,
    headline,
    point_of,
    press,
    shared_link,
    switch,
    verdict_is,
)
from tests.teaching.answers import right_answer, wrong_answer
from visualizer.export.link import link_query
from visualizer.teaching.practice import Practice
from visualizer.teaching.problems import problem
from visualizer.views.settings import GENERATED, Settings

pytestmark = pytest.mark.browser


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("is_right", [True, False])
def test_a_practice_problem_to_its_summary(app, visit, algorithm, is_right):
    mode = "random" if algorithm == "linkcut" else "cost"
    page = visit(
        f"{app}/practice?{link_query(Settings(graph=GENERATED, algorithm=algorithm, mode=mode), None)}"
    )
    *screens, _ = Practice(problem(1, "easy", algorithm, mode)).exercise().document()["screens"]
    for at, screen in enumerate(screens, start=1):
        if at == 4:  # A new visit, which knows nothing of the link.
            page.goto(f"{app}/practice")
        expect(page.locator(".coach-head")).to_contain_text(f"question {at} of")
        answer(page, screen["question"], (right_answer if is_right else wrong_answer)(screen["question"]))
        verdict_is(page, "right" if is_right else "wrong")
        press(page, "Next")
    assert f"Score: {len(screens) * is_right} of {len(screens)}" in downloaded(page, "↓ Summary").decode()
    press(page, "Another problem")
    expect(page.get_by_role("spinbutton", name="Seed")).to_have_value("2")
    expect(page.locator(".coach-head")).to_contain_text("question 1 of")


def test_edges_are_picked_on_the_picture_and_the_keyboard_goes_on(app, visit):
    page = visit(f"{app}/lessons?{link_query(Settings(lesson=2, screen=3), None)}")
    wait_for_step(page, 6)
    page.mouse.click(*point_of(page, "drawing.edges[2].curve[1]"))
    expect(page.get_by_role("button", name="C→F")).to_have_attribute("aria-pressed", "true")
    press(page, "Check")
    verdict_is(page, "right")
    page.keyboard.press("Enter")
    expect(page.locator(".coach-head")).to_contain_text("5 of 6")


def test_free_play(app, visit):
    page = visit(f"{app}/practice")
    switch(page, "Free play")
    page.get_by_role("button", name="Backward by").click()
    expect(page.locator(".coach")).to_contain_text("→")
    expect(headline(page)).to_contain_text("Cycle 1: push")


def test_chance(app, visit):
    page = visit(f"{app}/chance")
    expect(page.get_by_role("row", name="s→a")).to_contain_text("= 1.4")
    page.wait_for_timeout(1500)  # The chart is sized again after it first shows.
    leaf = page.locator(".scatterlayer .trace").last.locator(".point").nth(2).bounding_box()
    page.mouse.move(leaf["x"] + 5, leaf["y"] + 8)
    page.wait_for_timeout(300)  # Plotly takes a click only on a point that it has seen hovered.
    page.mouse.down()
    page.mouse.up()
    expect(page.get_by_role("combobox", name="Branch")).to_have_value("Branch 3: probability 1/10")
    wait_for_step(page, 0)
    switch(page, "Many runs")
    expect(page.locator(".broken")).to_have_count(3)
    choose(page, "Graph", "A tie")
    expect(page.get_by_text("this is a circulation")).to_be_visible()


def test_compare(app, visit):
    page = visit(f"{app}/compare")
    wait_for_step(page, 0)
    page.keyboard.press("End")
    expect(headline(page).nth(1)).to_contain_text("Node batches: work")
    wait_for_step(visit(shared_link(page)), int(page.get_attribute("[data-player]", "data-steps")))
    switch(page, "Best cost")
    expect(page.get_by_text("miss the best")).to_be_visible()
    switch(page, "Growth")
    expect(page.locator(".js-plotly-plot")).to_have_count(3, timeout=120_000)
    switch(page, "Sparse to dense")
    expect(page.get_by_text("The fastest in seconds")).to_be_visible(timeout=180_000)
    expect(page.locator(".scatterlayer .trace")).to_have_count(2 * 3, timeout=60_000)
    switch(page, "Side by side")
    wait_for_step(page, 0)


@pytest.mark.parametrize(
    ("name", "view", "words"),
    [("compare", "Best cost", "is not “optimal”"), ("chance", "Many runs", "four ways to round")],
)
def test_a_view_with_only_charts_has_a_link(app, visit, name, view, words):
    page = visit(f"{app}/{name}")
    switch(page, view)
    choose(page, "Graph", "A tie")
    expect(page.get_by_text(words)).to_be_visible()
    page.get_by_role("button", name="Share").click()
    expect(page.locator("code")).to_contain_text(f"{app}/{name}?v=3&s=")
    friend = visit(page.locator("code").inner_text())
    expect(friend.get_by_text(words)).to_be_visible()
    expect(friend.get_by_role("combobox", name="Graph")).to_have_value("A tie")


def test_tables(app, visit):
    page = visit(f"{app}/tables")
    expect(page.locator(".flow-table mark")).to_have_count(4)
    press(page, "Assignment example")
    expect(page.get_by_text("A lottery over matchings")).to_be_visible()
    press(page, "Your table…")
    page.get_by_label("Or type or paste it").fill(",<i>x</i>,y,Total\n*a*,0.5,0.5,1\nb,0.5,0.5,1")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_text("2 rows and 2 columns")).to_be_visible()
    press(page, "Round it")
    expect(page.get_by_role("columnheader", name="<i>x</i>").first).to_be_visible()
    assert downloaded(page, "Rounded table as CSV").decode().splitlines()[0].endswith(",y,Total")
    switch(page, "Round it as a flow")
    wait_for_step(page, 0)
    page.get_by_label("Step size").select_option("0")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".cells .stops")).to_have_count(4)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_our_markup(app, visit, scheme):
    page, ours = visit(app, color_scheme=scheme), "[data-step], .flow-table, .flow-text"
    for name in ("Lessons", "Practice", "Sandbox", "Chance", "Compare", "Other methods", "Tables"):
        page.wait_for_selector("[data-step], .flow-table").evaluate(
            "(old) => old.setAttribute('data-old', '')"
        )
        page.get_by_role("link", name=name, exact=True).click()
        expect(page.locator("[data-old]")).to_have_count(0)
        page.wait_for_selector("[data-step], .flow-table")
        violations = Axe().run(page, context=ours).response["violations"]
        assert [v for v in violations if v["impact"] in ("serious", "critical")] == [], name
