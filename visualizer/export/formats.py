"""The files that a run can be carried away as. The Share menu and `flowround export` both come here."""

from typing import NamedTuple

from flowcore import InputError, Trace, replay
from flowcore.formats.json_text import write_json
from flowcore.formats.results import result_workbook
from flowcore.formats.trace_json import trace_document
from visualizer.export.page import page
from visualizer.export.slides import slides
from visualizer.export.worksheet import worksheet
from visualizer.replay.run import build_scene
from visualizer.scene.document import Level, Scene


class Format(NamedTuple):
    label: str
    hint: str
    file_name: str


FORMATS = {
    "page": Format("Web page", "One HTML file with this player. It needs no network.", "flow-rounding.html"),
    "slides": Format("Slides", "Beamer and TikZ, a slide for each step at this step size.", "slides.tex"),
    "worksheet": Format("Worksheet", "LaTeX: questions on the whole run, and their key.", "worksheet.tex"),
    "workbook": Format("Workbook", "The result for Excel, with a row for each edge.", "rounded.xlsx"),
    "trace": Format("Trace", "Every event of the run, in JSON. It opens here again.", "trace.json"),
}


def exported(
    trace: Trace,
    kind: str,
    steps: tuple[int, int] | None = None,
    level: int = Level.OPERATION,
    scene: Scene | None = None,
) -> str | bytes:
    if kind == "workbook":
        return result_workbook(replay(trace))
    if kind == "trace":
        return write_json(trace_document(trace))
    scene = scene or build_scene(trace)
    if kind == "worksheet":
        return worksheet(trace, scene)
    hold = held(scene, steps)
    return page(scene, hold, level) if kind == "page" else slides(scene, hold, level)


def held(scene: Scene, steps: tuple[int, int] | None) -> tuple[int, int]:
    most = len(scene.steps) - 1
    first, last = steps or (0, most)
    if not 0 <= first <= last <= most:
        raise InputError(f"there are no steps {first} to {last}. Choose a range from 0 to {most}.")
    return first, last
