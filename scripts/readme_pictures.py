"""Records the README's animation and screenshot from the real app: python -m scripts.readme_pictures"""

import io

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from scripts.driving import PROJECTOR, ROOT, launch, serving, wait_for_step
from visualizer.export.link import link_query
from visualizer.views.requests import Explore

STEPS = range(42, 65)
"""The first cycle, from the edge that closes it to the cut."""
GLIDE = (0.1, 0.35, 0.65, 0.9)


def screenshot(page: Page) -> Image.Image:
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def frames_of_step(page: Page) -> list[tuple[Image.Image, int]]:
    """Each frame with its milliseconds. The animation is set to each point in turn, so no frame is missed."""
    frames, kind = [], page.get_attribute("[data-player]", "data-kind")
    page.wait_for_timeout(1200)
    for share in (*GLIDE, 1) if kind == "rotation" else (1,):
        page.evaluate(
            "(share) => document.querySelector('[data-player]').player.structure.pose(share)", share
        )
        frames.append((screenshot(page), 90 if share < 1 else 1500))
    return frames


def main() -> None:
    frames = []
    with sync_playwright() as playwright, serving() as server:
        browser = launch(playwright)
        page = browser.new_page(viewport=PROJECTOR)
        page.goto(server.url)
        page.get_by_label("Step size").select_option(label="Step by rotation (splay trees)")
        page.wait_for_selector("[data-view=both]")
        page.get_by_label("Timeline").fill(str(STEPS[0]))
        page.mouse.click(1200, 20)
        for step in STEPS:
            wait_for_step(page, step)
            frames += frames_of_step(page)
            page.keyboard.press("ArrowRight")

        page = browser.new_page(viewport=PROJECTOR, color_scheme="dark")
        page.goto(
            f"{server.url}/?{link_query(Explore(graph='clusters', algorithm='clustered', k=3))}&step=51"
        )
        wait_for_step(page, 51)
        page.mouse.click(1200, 20)
        page.wait_for_timeout(1500)
        page.screenshot(path=ROOT / "docs" / "clusters.png")

    palette = frames[len(frames) // 2][0].quantize(96)
    first, *rest = (image.quantize(palette=palette, dither=Image.Dither.NONE) for image, _ in frames)
    durations = [milliseconds for _, milliseconds in frames]
    first.save(ROOT / "docs" / "stepping.gif", save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    main()
