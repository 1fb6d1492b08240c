"""From a trace to its scene."""

from collections.abc import Callable
from pathlib import PurePath
from typing import Unpack

from flowcore import Network, Result, events, round_flow
from flowcore.formats.results import result_csv, result_json
from flowcore.rounding.options import Keywords, Options
from flowcore.rounding.replay import replay
from flowcore.tracing.trace import Trace
from visualizer.drawing.graph import NARROW, Drawing, draw
from visualizer.narration import NARRATORS, optimum
from visualizer.narration.context import PSEUDOCODE, Context
from visualizer.narration.script import narrate, pseudocode
from visualizer.replay.limits import (
    MOST_STEPS_WITH_STRUCTURE,
    TooLargeToPlay,
    require_drawable,
    require_room,
    require_room_for_rotations,
    size_of_scene,
)
from visualizer.replay.routing import routing_scene
from visualizer.scene.document import Scene
from visualizer.scene.schema import Download
from visualizer.scene.timeline import Painter
from visualizer.structures.batch import BatchPicture
from visualizer.structures.clusters import ClusterPicture
from visualizer.structures.forest import ForestPicture
from visualizer.structures.inside_clusters import OpeningClusters
from visualizer.structures.link_cut import link_cut_painter

PAINTERS: dict[str, Callable[[Context], Painter]] = {
    "naive": ForestPicture,
    "linkcut": link_cut_painter,
    "acyclic": lambda run: ForestPicture(run, "edges with flow"),
    "batch": BatchPicture,
    "clustered": lambda run: OpeningClusters(ClusterPicture(run), run),
}
_MOST_EDGES_TO_OPEN_CLUSTERS = 200


def round_to_play(network: Network, detail: bool, **keywords: Unpack[Keywords]) -> Result:
    """A traced run. Splay trees are slow to record, so an untraced run first counts their rotations."""
    require_drawable(network)
    algorithm = Options(**keywords).algorithm
    if algorithm == "clustered":
        detail = len(network.edges) <= _MOST_EDGES_TO_OPEN_CLUSTERS
    elif detail and algorithm == "linkcut":
        require_room_for_rotations(round_flow(network, **keywords).work.rotations)
    return round_flow(network, trace=True, detail=detail, **keywords)


def drawing_of(trace: Trace) -> Drawing:
    require_drawable(trace.network)
    if not trace.nodes:
        raise TooLargeToPlay("this graph has no nodes, so there is nothing to draw. Add an edge.")
    return draw(trace.network, trace.edges)


def build_scene(trace: Trace, drawing: Drawing | None = None, with_structure: bool = True) -> Scene:
    steps, changes = size_of_scene(trace)
    require_room(steps, changes)
    require_room_for_rotations(sum(isinstance(e, events.Splay) and e.rotation is not None for e in trace))
    if trace.algorithm == "routing":
        require_drawable(trace.network)
        replay(trace)  # It names a damaged event.
        return routing_scene(trace)
    drawing = drawing or drawing_of(trace)
    narrator, run = NARRATORS[trace.algorithm], Context(trace, drawing)
    if run.is_optimal:
        narrator, with_structure = optimum.continued(narrator), False
    with_structure &= steps <= MOST_STEPS_WITH_STRUCTURE or run.state.has_splay_trees
    result = replay(trace)
    painter = PAINTERS[trace.algorithm](run) if with_structure and trace.algorithm in PAINTERS else None
    stage = narrate(narrator, run, painter)
    added = ["added"] if any(edge.role for edge in trace.edges) else []
    return Scene(
        title=trace.network.name or PurePath(trace.network.origin).name or "Flow rounding",
        panes=[drawing.pane(draw(trace.network, trace.edges, frame=NARROW)), stage.recording.pane()]
        if painter
        else [drawing.pane()],
        steps=stage.steps,
        code=pseudocode(narrator, run),
        legend=[*narrator.legend, *added],
        tabs=[PSEUDOCODE],
        view="both"
        if painter and (trace.algorithm in ("batch", "clustered") or run.state.has_splay_trees)
        else "graph",
        downloads=[] if trace.algorithm == "acyclic" else _downloads(result),
    )


def _downloads(result: Result) -> list[Download]:
    return [
        {"label": "Result as CSV", "name": "rounded.csv", "text": result_csv(result)},
        {"label": "Result as JSON", "name": "rounded.json", "text": result_json(result)},
    ]
