"""From the command to the first picture, beside a one-line Streamlit app: python -m benchmarks.start_up

The browser is running, with an empty cache, and asks for the page as soon as the port is open. Both apps have
the same Streamlit settings. They take turns, and each time is the median of five.
"""

import shutil
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, sync_playwright

from benchmarks.report import report
from scripts.driving import PROJECTOR, ROOT, STREAMLIT, launch, serving

_ROUNDS = 5


def seconds(browser: Browser, command: Sequence[str], folder: Path, shown: str) -> float:
    with browser.new_page(viewport=PROJECTOR) as page:
        start = time.perf_counter()
        with serving(command, folder) as server:
            page.goto(server.url, wait_until="commit")
            page.wait_for_function("(shown) => document.querySelector(shown)", arg=shown)
            return time.perf_counter() - start


def main() -> None:
    with sync_playwright() as playwright, TemporaryDirectory() as name:
        browser, folder = launch(playwright), Path(name)
        shutil.copytree(ROOT / "app" / ".streamlit", folder / ".streamlit")
        (folder / "line.py").write_text('import streamlit as st; st.text("Hello")', encoding="utf-8")
        apps = (
            ((sys.executable, "-m", "visualizer", "app", "--no-browser", "--port"), ROOT, '[data-step="0"]'),
            (
                (*STREAMLIT, "line.py", "--server.headless", "true", "--server.port"),
                folder,
                "[data-testid=stText]",
            ),
        )
        rounds = [[seconds(browser, *app) for app in apps] for _ in range(_ROUNDS)]
    ours, theirs = map(median, zip(*rounds, strict=True))
    print(f"\nThe first picture {ours:.2f} s, one line of text {theirs:.2f} s")
    report("ours / one line", ours / theirs, at_most=1.5)


if __name__ == "__main__":
    main()
