"""From a trace to its scene."""

from pathlib import PurePath
from typing import Unpack

from flowcore import Network, Result, events, round_flow
from flowcore.formats.results import result_csv, result_json
from flowcore.options import Keywords
from flowcore.replay import replay
from flowcore.tracing.trace import Trace
from visualizer.scene.drawing import Drawing, draw
from visualizer.scene.model import Scene
from visualizer.scene.narration import NARRATORS
from visualizer.scene.narration.context import MOST_NODES_IN_DIAGRAMS, PSEUDOCODE, Context
from visualizer.scene.narration.linkcut import SPLAY
from visualizer.scene.narration.naive import FOREST
from visualizer.scene.narration.script import narrate, pseudocode
from visualizer.scene.stage import TooLargeToPlay, require_drawable, require_room


def round_to_play(network: Network, detail: bool, **keywords: Unpack[Keywords]) -> Result:
    """A traced run. Splay trees are slow to record, so an untraced run first counts their rotations."""
    if detail and keywords.get("algorithm") == "linkcut" and len(network.nodes) <= MOST_NODES_IN_DIAGRAMS:
        work = round_flow(network, **keywords).work
        require_room(work.rotations + 3 * work.cycles)  # A cycle is closed, chosen and pushed.
    return round_flow(network, trace=True, detail=detail, **keywords)


def drawing_of(trace: Trace) -> Drawing:
    require_drawable(trace.network)
    if not trace.nodes:
        raise TooLargeToPlay("this graph has no nodes, so there is nothing to draw. Add an edge.")
    return draw(trace.network, trace.edges)


def build_scene(trace: Trace, drawing: Drawing | None = None) -> Scene:
    drawing = drawing or drawing_of(trace)
    narrator, run = NARRATORS[trace.algorithm], Context(trace, drawing)
    if run.has_diagrams:
        # Each rotation is a step that lights its splay tree's edges, and every second item is an edge.
        sizes = [len(event.items) for event in trace if isinstance(event, events.Splay) and event.rotation]
        require_room(len(sizes), sum(size // 2 for size in sizes))
    result = replay(trace)
    stage = narrate(narrator, run)
    tabs = (SPLAY, FOREST, PSEUDOCODE) if run.state.has_splay_trees else narrator.tabs
    added = ["added"] if any(edge.role for edge in trace.edges) else []
    return Scene(
        title=trace.network.name or PurePath(trace.network.origin).name or "Flow rounding",
        drawing=drawing.document(),
        steps=stage.steps,
        code=pseudocode(narrator, run),
        legend=[*narrator.legend, *added],
        tabs=tabs if run.has_diagrams else [PSEUDOCODE],
        diagrams=stage.diagrams,
        downloads=[
            {"label": "Result as CSV", "name": "rounded.csv", "text": result_csv(result)},
            {"label": "Result as JSON", "name": "rounded.json", "text": result_json(result)},
        ],
    )
