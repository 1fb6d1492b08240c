"""Records the README's animation and screenshot from the real app: python -m scripts.readme_pictures"""

import io

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from scripts.driving import PROJECTOR, ROOT, launch, serving, wait_for_step

LAST_STEP = 16
MOTION_FRAMES, MOTION_MILLISECONDS = 7, 1100


def screenshot(page: Page) -> Image.Image:
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def frames_of_step(page: Page) -> list[tuple[Image.Image, int]]:
    """Each with its milliseconds. A push's motion is held still and wound on, so that no frame is missed."""
    frames = []
    if page.locator(".beads").count():
        for frame in range(1, MOTION_FRAMES + 1):
            wind = (
                "(at) => { const motion = (window.motion ??= "
                "document.querySelector('.beads').getAnimations()[0]);"
            )
            page.evaluate(
                f"{wind} motion.pause(); motion.currentTime = at; }}",
                MOTION_MILLISECONDS * frame / MOTION_FRAMES,
            )
            frames.append((screenshot(page), MOTION_MILLISECONDS // MOTION_FRAMES))
        page.evaluate("window.motion = null")
    kind = page.get_attribute("[data-player]", "data-kind")
    return [*frames, (screenshot(page), {"link": 600, "choice": 3200}.get(kind or "", 1400))]


def main() -> None:
    frames = []
    with sync_playwright() as playwright, serving() as server:
        browser = launch(playwright)
        page = browser.new_page(viewport=PROJECTOR)
        page.goto(server.url)
        for step in range(LAST_STEP + 1):
            wait_for_step(page, step)
            page.wait_for_timeout(0 if step else 1500)
            frames += frames_of_step(page)
            page.keyboard.press("ArrowRight")

        page = browser.new_page(viewport=PROJECTOR, color_scheme="dark")
        page.goto(server.url)
        page.get_by_role("combobox", name="Graph").click()
        page.keyboard.type("Clusters")
        page.get_by_role("option", name="Clusters at work").click()
        page.get_by_role("radio", name="Clusters").click()
        page.get_by_text("each box is a cluster, and k = 3").wait_for(state="attached")
        page.get_by_label("Timeline").fill("51")
        page.mouse.click(700, 20)
        page.wait_for_timeout(1500)
        page.screenshot(path=ROOT / "docs" / "clusters.png")

    palette = frames[len(frames) // 2][0].quantize(96)
    first, *rest = (image.quantize(palette=palette, dither=Image.Dither.NONE) for image, _ in frames)
    durations = [milliseconds for _, milliseconds in frames]
    first.save(ROOT / "docs" / "stepping.gif", save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    main()
