"""From a key to its picture, beside a plain `st.plotly_chart` rerun: python -m benchmarks.key_to_paint

The baseline app is fed the very figures that the player drew: the graph, and never the data structure.
Each time runs from the key's event to the end of the page's painting in the first frame that has the new
picture. Rasterising is in neither time.
"""

import json
import shutil
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, sync_playwright

from benchmarks.report import report
from flowcore.formats.results import network_json
from flowcore.generators.families import generate
from scripts.driving import PROJECTOR, ROOT, STREAMLIT, launch, serving, wait_for_step

CASES = (  # Nodes, edges, and what is chosen to show a data structure.
    (12, 24, ""), (50, 150, ""), (200, 800, ""),
    (12, 24, "Splay trees"), (50, 150, "Node batches"), (50, 150, "Clusters"), (200, 800, "Both"),
)  # fmt: skip
PRESSES, BURST = 25, 20

_ARM = """(shown) => {
  const now = new Function(`return ${shown}`), before = now();
  window.measured = new Promise((resolve) => addEventListener("keydown", ({ timeStamp }) => {
    const afterPaint = () => setTimeout(() => resolve(performance.now() - timeStamp));
    const look = () => (now() !== before && now() !== undefined ? afterPaint() : requestAnimationFrame(look));
    requestAnimationFrame(look);
  }, { once: true, capture: true }));
}"""
_PLAYER_STEP = 'document.querySelector("[data-player]").dataset.step'
_BASELINE_STEP = 'document.querySelector(".js-plotly-plot")?._fullLayout?.meta'
_FIGURE = """() => {
  const { graph, colours } = document.querySelector("[data-player]").player;
  return JSON.stringify(graph.figure(colours));
}"""


def milliseconds(page: Page, key: str, shown: str) -> float:
    page.evaluate(_ARM, shown)
    page.keyboard.press(key)
    taken: float = page.evaluate("window.measured")
    page.wait_for_timeout(150)
    return taken


def wait_for_another_run(page: Page, steps: str | None) -> None:
    """`steps` is the length of the run before. A run of no steps is a long run's first picture."""
    selector = f'[data-player][data-step="0"]:not([data-steps="{steps}"], [data-steps="0"])'
    page.wait_for_selector(selector, timeout=60_000)


def time_player(page: Page, url: str, graph: Path, control: str) -> tuple[float, int, list[object]]:
    """The median, the quick presses that were kept, and the figures."""
    page.goto(url)
    wait_for_step(page, 0)
    page.get_by_role("button", name="Open or edit").click()
    page.locator("input[type=file]").set_input_files(graph)
    steps = page.get_attribute("[data-player]", "data-steps")
    page.get_by_role("button", name="Open it").click()
    wait_for_another_run(page, steps)
    if control == "Splay trees":
        page.get_by_label("Step size").select_option(label="Step by rotation (splay trees)")
        page.wait_for_selector('[data-view="both"]')
    elif control and control != "Both":
        steps = page.get_attribute("[data-player]", "data-steps")
        page.get_by_role("combobox", name="Method").click()
        page.get_by_role("option", name=control).click()
        wait_for_another_run(page, steps)
    if control:
        page.get_by_role("button", name="Both").click()  # A long run draws its structure only on request.
        page.wait_for_selector('[data-player][data-step="0"][data-view="both"]', timeout=120_000)
    page.wait_for_selector(".shape-group", state="attached")  # So that Plotly's share is in the time.
    page.wait_for_timeout(1000)
    # Start in the middle of the run, where there are cycles to draw.
    start = max(0, int(page.get_attribute("[data-player]", "data-steps") or 0) // 2 - PRESSES)
    page.get_by_label("Timeline").fill(str(start))
    wait_for_step(page, start)
    times, figures = [], [json.loads(page.evaluate(_FIGURE))]
    for _ in range(PRESSES):
        times.append(milliseconds(page, "ArrowRight", _PLAYER_STEP))
        figures.append(json.loads(page.evaluate(_FIGURE)))
    for _ in range(BURST):
        page.keyboard.press("ArrowRight")
    page.wait_for_timeout(1500)
    return median(times), int(page.evaluate(_PLAYER_STEP)) - start - PRESSES, figures


def time_baseline(page: Page, folder: Path) -> float:
    script = shutil.copy(Path(__file__).parent / "rerun_baseline.py", folder)
    shutil.copytree(ROOT / "app" / ".streamlit", folder / ".streamlit", dirs_exist_ok=True)
    with serving((*STREAMLIT, str(script), "--server.headless", "true", "--server.port"), folder) as server:
        page.goto(server.url)
        page.wait_for_selector(".js-plotly-plot")
        page.get_by_role("button", name="Next").focus()
        page.wait_for_timeout(1000)
        return median(milliseconds(page, "Enter", _BASELINE_STEP) for _ in range(PRESSES))


def main() -> None:
    with sync_playwright() as playwright, serving() as server, TemporaryDirectory() as name:
        browser, folder = launch(playwright), Path(name)
        for nodes, edges, control in CASES:
            graph = folder / "graph.json"
            graph.write_text(network_json(generate("sparse", nodes, edges, denominator=10)), encoding="utf-8")
            with browser.new_page(viewport=PROJECTOR) as page:
                ours, kept, figures = time_player(page, server.url, graph, control)
            (folder / "figures.json").write_text(json.dumps(figures), encoding="utf-8")
            with browser.new_page(viewport=PROJECTOR) as page:
                theirs = time_baseline(page, folder)
            case = f"{nodes} nodes, {edges} edges, {control or 'Graph'}"
            print(f"\n{case}: player {ours:.0f} ms, rerun {theirs:.0f} ms")
            report("rerun / player", theirs / ours, at_least=10 if (nodes, control) == (200, "") else 4)
            report(f"quick keys kept, of {BURST}", kept, at_least=BURST)


if __name__ == "__main__":
    main()
