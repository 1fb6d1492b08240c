import re
from contextlib import closing
from pathlib import Path

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from scripts.driving import BROWSERS, HEADLESS_SHELL, PROJECTOR, launch, serving, wait_for_step
from tests.support import missing
from visualizer.export.page import page as html_of
from visualizer.player import view

expect.set_options(timeout=30_000)
# Streamlit finds its own root by asking for these under each page's address first.
ROOT_PROBE = re.compile(r"/\w+/_stcore/(health|host-config)$")
NEW_PLAYER = """(view) => {
  const old = document.querySelector("[data-player]").player;
  old.close();
  new old.constructor(document.querySelector("main")).show(view);
}"""


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            yield launch(playwright, [HEADLESS_SHELL, *BROWSERS])
        except Error as error:
            missing(f"no Chromium was found or could be installed: {str(error).splitlines()[0]}")


@pytest.fixture(scope="session")
def app(browser):
    with serving() as server:
        yield server.url


class Visitors:
    """Each page is a new visitor's. Any error in it is a fault, and so is any request to the outside."""

    def __init__(self, browser):
        self.browser, self.contexts, self.faults = browser, [], []

    def open(self, url, **options):
        faults = self.faults
        self.contexts.append(self.browser.new_context(**{"viewport": PROJECTOR, **options}))
        page = self.contexts[-1].new_page()
        page.add_init_script(path=Path(__file__).parent / "each_step.js")
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on(
            "console",
            lambda m: (
                m.type == "error" and not ROOT_PROBE.search(m.location["url"]) and faults.append(m.text)
            ),
        )
        page.on(
            "request",
            lambda r: re.match("file:|data:|blob:|http://127.0.0.1:", r.url) or faults.append(r.url),
        )
        page.goto(url)
        return page

    def play(self, scene, folder, hold=None, **options):
        path = folder / f"{scene.identity}.html"
        path.write_text(html_of(scene, hold), encoding="utf-8")
        page = self.open(path.as_uri(), **options)
        wait_for_step(page, hold[0] if hold else 0)
        return page

    def close(self):
        for context in self.contexts:
            self.faults += context.pages[0].locator("[data-testid=stException]").all_inner_texts()
            context.close()
        assert not self.faults


@pytest.fixture
def visitors(browser):
    with closing(Visitors(browser)) as visitors:
        yield visitors


@pytest.fixture
def visit(visitors):
    return visitors.open


@pytest.fixture
def play(visitors, tmp_path):
    """Opens a scene as an exported page."""
    return lambda scene, hold=None, **options: visitors.play(scene, tmp_path, hold, **options)


@pytest.fixture(scope="module")
def stage(browser, tmp_path_factory):
    """Shows a scene with no motion, in a new player. The page is kept, since plotly.js is slow to start."""
    with closing(Visitors(browser)) as visitors:

        def show(scene, viewport=PROJECTOR):
            if not visitors.contexts:
                visitors.play(scene, tmp_path_factory.mktemp("stage"), reduced_motion="reduce")
            page = visitors.contexts[0].pages[0]
            page.set_viewport_size(viewport)
            page.evaluate(NEW_PLAYER, view(scene))
            wait_for_step(page, 0)
            return page

        yield show
