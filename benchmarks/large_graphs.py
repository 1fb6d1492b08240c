"""What a large graph costs beside a small one: python -m benchmarks.large_graphs [FILE]

It times `flowround export` as a whole command, and the app from "Open it" to the first picture. FILE is the
large graph for the app; the default is the generated one. If its flow does not balance, the time includes
the refusal and the click that accepts it. Each time is the median of three, taken in turns.
"""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, sync_playwright

from benchmarks.report import report
from scripts.driving import PROJECTOR, launch, serving
from visualizer.bundled.samples import sample_path

_ROUNDS = 3


def flowround(*arguments: object) -> float:
    start = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "visualizer", *map(str, arguments)], check=True, capture_output=True
    )
    return time.perf_counter() - start


def first_picture(browser: Browser, url: str, graph: Path, whole: bool = False) -> float:
    """A long run shows its first step before the others have come. `whole` waits for them too."""
    with browser.new_page(viewport=PROJECTOR) as page:
        page.goto(url)
        page.wait_for_selector(".shape-group", state="attached")  # Plotly has started.
        steps = page.get_attribute("[data-player]", "data-steps")
        page.get_by_role("button", name="Open or edit").click()
        page.locator("input[type=file]").set_input_files(graph)
        page.get_by_role("button", name="Open it").hover()
        start = time.perf_counter()
        page.get_by_role("button", name="Open it").click()
        picture = page.locator(f'[data-player][data-step="0"]:not([data-steps="{steps}"])')
        remedy = page.get_by_role("button", name="Treat those nodes as sources and sinks")
        picture.or_(remedy).first.wait_for()
        if remedy.count():
            remedy.click()
            picture.wait_for()
        if whole:
            page.wait_for_selector('[data-player][data-step="0"]:not([data-steps="0"])')
        return time.perf_counter() - start


def medians(tasks: Sequence[Callable[[], float]]) -> list[float]:
    return list(map(median, zip(*([task() for task in tasks] for _ in range(_ROUNDS)), strict=True)))


def main() -> None:
    with TemporaryDirectory() as name:
        small, large, page = (Path(name) / file for file in ("small.json", "large.json", "page.html"))
        flowround("generate", "sparse", "--nodes=15", "--edges=40", "-o", small)
        flowround("generate", "sparse", "--nodes=600", "--edges=1500", "-o", large)
        for options in ([], ["--view=both"], ["--view=both", "--steps=0-3"]):
            tasks = [partial(flowround, "export", graph, "-o", page, *options) for graph in (small, large)]
            quick, slow = medians(tasks)
            print(f"\n{' '.join(['export', *options])}: {quick:.1f} s at 15/40, {slow:.1f} s at 600/1,500")
            report("large / small", slow / quick, at_most=10)

        graphs = sample_path("nested-cycles"), Path(sys.argv[1]) if sys.argv[1:] else large
        with sync_playwright() as playwright, serving() as server:
            browser = launch(playwright)
            tasks = [partial(first_picture, browser, server.url, graph) for graph in graphs]
            quick, slow, whole = medians([*tasks, partial(tasks[1], whole=True)])
        print(f"\nThe first picture: {quick:.2f} s for a sample, {slow:.2f} s for {graphs[1].name}")
        print(f"  Its other steps can be played after {whole:.2f} s")
        report("large / sample", slow / quick, at_most=2)


if __name__ == "__main__":
    main()
