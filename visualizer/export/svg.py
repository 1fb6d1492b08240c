"""One step's picture in SVG, laid out as on the slides."""

from collections.abc import Sequence
from html import escape
from itertools import islice

import numpy as np

from visualizer.drawing.geometry import Points
from visualizer.export.tikz import NOTE_SCALE, Pictures
from visualizer.scene.document import Channels, Scene
from visualizer.scene.theme import FONT, LIGHT


def still(scene: Scene, step: int) -> str:
    return _SvgPictures(scene.drawing).picture(next(islice(scene.pictures(), step, None)))


def _printable(text: str) -> str:
    """XML has no way to write a control character."""
    return escape("".join(character if character.isprintable() else " " for character in text))


class _SvgPictures(Pictures):
    def picture(self, picture: Channels, turn: Sequence[float] | None = None) -> str:
        self._aim(picture)
        left, top, right, bottom = self.drawing["box"]
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left} {top} {right - left} {bottom - top}" '
            f'width="{right - left}" style="background:{LIGHT["paper"]}" font-family="{FONT}" '
            f'font-weight="bold" text-anchor="middle">{"".join(self._shapes(picture))}</svg>'
        )

    def _stroke(
        self,
        curve: Points,
        colour: str,
        width: float,
        dash: Sequence[float] = (),
        head: float = 0,
        opacity: float = 1,
    ) -> str:
        tip, towards = curve[3], curve[3] - curve[2]
        back = -head * towards / (np.hypot(*towards) or 1)
        side = 0.435 * np.array([-back[1], back[0]])
        # The line stops inside the arrowhead, so that it does not blunt the tip.
        line = "M{},{}C{},{} {},{} {},{}".format(*np.round([*curve[:3], tip + 0.8 * back], 1).flat)
        arrow = "M{},{}L{},{} {},{}Z".format(*np.round([tip, tip + back + side, tip + back - side], 1).flat)
        dashes = " ".join(f"{length:.1f}" for length in dash) or "none"
        return (
            f'<g opacity="{opacity}"><path d="{line}" fill="none" stroke="{LIGHT[colour]}" '
            f'stroke-width="{width:.1f}" stroke-dasharray="{dashes}"/>'
            f'<path d="{arrow}" fill="{LIGHT[colour]}"/></g>'
        )

    def _pill(
        self, at: Points, half: Points, fill: str, line: str = "", width: float = 0, bend: float = 1
    ) -> str:
        half = np.maximum(half, half[1])
        box = 'x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"'.format(*(at - half), *(2 * half))
        outline = f'stroke="{LIGHT[line]}" stroke-width="{width:.1f}"' if line else ""
        return f'<rect {box} rx="{half[1] * bend:.1f}" fill="{LIGHT[fill]}" {outline}/>'

    def _text(self, at: Points, colour: str, size: float, text: str, note: str = "", tint: str = "") -> str:
        words = _printable(text)
        if note:
            words += f' <tspan font-size="{NOTE_SCALE:.0%}" fill="{LIGHT[tint]}">{_printable(note)}</tspan>'
        place = f'x="{at[0]:.1f}" y="{at[1] + 0.35 * size:.1f}"'
        return f'<text {place} font-size="{size:.1f}" fill="{LIGHT[colour]}">{words}</text>'
