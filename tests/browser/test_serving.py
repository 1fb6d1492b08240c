import pytest
from playwright.sync_api import expect

from scripts.driving import serving, wait_for_step
from tests.browser.acting import shared_link

pytestmark = pytest.mark.browser


def test_the_player_and_its_links_work_under_a_base_path(visit, monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_BASE_URL_PATH", "course/flows")
    with serving() as server:
        base = f"{server.url}/course/flows"
        page = visit(base)
        wait_for_step(page, 0)
        # A proxy forwards only what is under the base path.
        script = page.locator("script[src*=plotly-]").evaluate("(script) => script.src")
        assert script.startswith(f"{base}/")
        page.keyboard.press("ArrowRight")
        wait_for_step(page, 1)
        friend, student = visit(shared_link(page)), visit(f"{base}/lessons")
        wait_for_step(friend, 1)
        expect(student.locator("[data-player]")).to_be_visible()
        for opened in (page, friend, student):
            expect(opened.get_by_test_id("stException")).to_have_count(0)
            # A page that outlives its server logs errors.
            opened.goto("about:blank")
