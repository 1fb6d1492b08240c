"""Each shape is compiled, and looked at on the page. One pixel there is one of the picture."""

import shutil
import subprocess

import numpy as np
import pytest

from tests.support import missing
from visualizer.export.shape_marks import shapes_figure
from visualizer.export.slides import OPENING
from visualizer.export.tikz import tikz
from visualizer.scene.schema import Box, Line, Panel, Words
from visualizer.scene.theme import LIGHT

PIN, DISC = Box("", 0, 0, 0, stroke="", fill=""), Box("", 40, 40, 20, fill="")
SHAPES = {
    "name": (Box("中文字", 50, 24, 5, stroke="", fill="", ink="pink"), 320, 20),
    "start": (Words("min(…, −1)\nA→B", "purple", anchor="start", backing=""), 320, 60),
    "end": (Words("to the left", "gold", anchor="end", backing="goldTint"), 320, 120),
    "through": (Line("e", "f", "muted", 4), 0, 0),
    "bent": (Line("a", "b", "blue", 4, bend=30), 0, 0),
    "open": (Line("a", "b", "green", 4, arrow="open"), 0, 0),
    "filled": (Line("c", "d", "orange", 4, (10, 10), "filled"), 0, 0),
    "band": (Line("a", "b", "blueTint", 24), 0, 0),
    "panel": (Panel(240, 80, "mutedTint"), 120, 50),
    "a": (PIN, 20, 60),
    "b": (DISC, 200, 60),
    "c": (PIN, 20, 120),
    "d": (PIN, 200, 120),
    "e": (PIN, 230, 120),
    "f": (PIN, 390, 120),
}


@pytest.fixture(scope="module")
def painted(tmp_path_factory):
    """For each colour, which pixels have it, by x and then y."""
    if not (shutil.which("pdflatex") and shutil.which("pdftoppm")):
        missing("pdflatex or pdftoppm is not installed")
    folder, picture = tmp_path_factory.mktemp("shapes"), tikz(shapes_figure(SHAPES, (400, 150)))
    page = f"\\hoffset=-1in\\voffset=-1in\\pdfprimitive\\shipout\\hbox{{{picture}\n}}\\end{{document}}"
    (folder / "a.tex").write_text(OPENING + page, encoding="utf-8")
    subprocess.run(["pdflatex", "-interaction=batchmode", "-halt-on-error", "a.tex"], cwd=folder, check=True)
    command = "pdftoppm -r 72.27 -W 400 -H 150 -aa no -aaVector no a.pdf"
    pixels = np.frombuffer(subprocess.check_output(command.split(), cwd=folder)[-400 * 150 * 3 :], np.uint8)
    pixels = pixels.reshape(150, 400, 3).astype(int)
    return {
        name: (abs(pixels - list(bytes.fromhex(code[1:]))) <= 1).all(axis=2).T for name, code in LIGHT.items()
    }


def test_lines_lie_over_bands_and_bands_over_panels(painted):
    assert painted["green"][100, 60] and painted["blueTint"][100, 68] and painted["mutedTint"][100, 80]


def test_a_line_bows_to_the_left_of_its_direction(painted):
    assert painted["blue"][110, 30] and not painted["blue"][:, 65:].any()


def test_an_arrow_stops_short_of_the_rim_and_a_band_runs_on(painted):
    assert 175 <= painted["green"].nonzero()[0].max() < 179 and painted["blueTint"][205, 60]


def test_only_an_open_arrow_is_hollow(painted):
    assert painted["paper"][168, 60] and painted["orange"][190, 120]


def test_dashes_have_their_lengths(painted):
    assert list(painted["orange"][25:65:10, 120]) == [True, False, True, False]


def test_words_keep_to_their_anchor_and_their_lines_are_centred(painted):
    across, down = painted["purple"].nonzero()
    assert 320 <= across.min() <= 323 and 42 <= down.min() <= 48 and 72 <= down.max() <= 78
    assert 316 <= painted["gold"].nonzero()[0].max() <= 320


def test_words_hide_the_line_behind_them(painted):
    assert painted["muted"][330, 120] and not painted["muted"][275:320, 120].any()


def test_a_name_that_tex_writes_longer_stays_in_its_box(painted):
    across, _ = painted["pink"].nonzero()
    assert 295 <= across.min() < 305 and 335 < across.max() <= 345
