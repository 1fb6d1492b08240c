"""Two runs on one graph as one scene, side by side and stepped together cycle by cycle."""

from flowcore import events
from flowcore.model.fractional import Hop
from flowcore.tracing.trace import Trace
from visualizer.narration import NARRATORS
from visualizer.replay.run import build_scene, drawing_of
from visualizer.scene.document import Scene, overlaid
from visualizer.scene.schema import Channels, DrawnEdge, DrawnGraph, DrawnNode, Level, Point, Step
from visualizer.scene.timeline import Timeline
from visualizer.scene.words import counted, number, walk

_NODE_CHANNELS = ("node", "badge", "badgeColour", "cluster")
_GAP = 30


def acyclic_beside_linkcut(acyclic: Trace, linkcut: Trace) -> Scene:
    scene = paired_scene(acyclic, linkcut)
    ideas = (
        "Link edges into a forest. When one closes a directed cycle, take flow off until an edge is empty.",
        "Link edges into a forest. When one closes any fractional cycle, push until an edge is an integer.",
    )
    for caption, idea in zip(scene.steps[0].captions, ideas, strict=True):
        caption["text"] = idea
    return scene


def paired_scene(left: Trace, right: Trace) -> Scene:
    """The right run may have edges of the reduction that the left one lacks."""
    drawing = drawing_of(right)
    sides = [_by_cycle(trace, build_scene(trace, drawing, with_structure=False)) for trace in (left, right)]
    counts = len(drawing.nodes), len(drawing.edges)
    stage = Timeline()
    stage.update({"edge": dict.fromkeys(range(len(left.edges), counts[1]), "hidden")})
    for step in sides[0]:
        unused = dict.fromkeys(range(len(left.nodes), counts[0]), "hidden")
        step.temporary = overlaid(step.temporary, {"node": unused})
    cycles = max(len(side) - 2 for side in sides)
    for at in range(cycles + 2):
        ours, theirs = (side[min(at, len(side) - 1)] for side in sides)
        # A side with fewer cycles waits at its last step, whose changes are made once.
        persistent = [
            step.persistent if at < len(side) else {}
            for step, side in zip((ours, theirs), sides, strict=True)
        ]
        for channel, values in overlaid(persistent[0], _shifted(persistent[1], *counts)).items():
            for key, value in values.items():
                stage.set(channel, key, value)
        step = Step("push" if 0 < at <= cycles else "pair", ours.headline, ours.text, Level.CYCLE)
        step.temporary = overlaid(ours.temporary, _shifted(theirs.temporary, *counts))
        step.motion = [*ours.motion, *((edge + counts[1], sign) for edge, sign in theirs.motion)]
        step.captions = [{"headline": side.headline, "text": side.text} for side in (ours, theirs)]
        step.legend = ours.legend if ours.legend == theirs.legend else ()
        stage.add(step)
    legend = dict.fromkeys(name for trace in (left, right) for name in NARRATORS[trace.algorithm].legend)
    return Scene(
        "Two algorithms",
        [{"kind": "graph", "drawing": _doubled(drawing.document()), "narrow": None}],
        stage.steps,
        legend=list(legend),
    )


def _by_cycle(trace: Trace, scene: Scene) -> list[Step]:
    """The first step, each push and the last step, each with all the changes that led to it."""
    narrator = NARRATORS[trace.algorithm]
    kept: list[Step] = []
    changes: Channels = {}
    for step in scene.steps:
        for channel, values in step.persistent.items():
            changes.setdefault(channel, {}).update(values)
        cost = dict(step.figures)["total cost"]
        if step.kind == "push" and isinstance(push := trace[step.event], events.Push):
            headline = f"work {push.work:,} after {counted(len(kept), 'cycle')}"
            text = (
                f"Pushes {number(push.amount)} round {walk(trace.edges, push.cycle)}. The cost is now {cost}."
            )
        elif isinstance(drain := trace[step.event] if step.kind == "drain" else None, events.Drain):
            headline = f"after {counted(len(kept), 'cycle')}"
            text = f"Takes {number(drain.amount)} off {walk(trace.edges, [Hop(e, 1) for e in drain.cycle])}."
        elif step.kind == "end" and trace.algorithm == "acyclic":
            headline, text = "done", f"No directed cycle is left, after {counted(len(kept) - 1, 'cycle')}."
        elif step.kind == "end":
            headline = f"work {trace.work:,} in all"
            text = f"Done after {counted(len(kept) - 1, 'cycle')}, at a cost of {cost}."
        elif step.kind == "problem":
            headline, text = (
                narrator.bound,
                "Work counts edges walked, nodes and clusters visited, and splay rotations.",
            )
        else:
            continue
        headline = f"{narrator.title}: {headline}"
        kept.append(
            Step(
                step.kind,
                headline,
                text,
                persistent=changes,
                temporary=step.temporary,
                motion=step.motion,
                legend=step.legend,
            )
        )
        changes = {}
    return kept


def _shifted(channels: Channels, nodes: int, edges: int) -> Channels:
    return {
        name: {key + (nodes if name in _NODE_CHANNELS else edges): value for key, value in values.items()}
        for name, values in channels.items()
    }


def _doubled(drawing: DrawnGraph) -> DrawnGraph:
    left, top, right, bottom = drawing["box"]
    shift, count = right - left + _GAP, len(drawing["nodes"])

    def moved(point: Point) -> Point:
        return [point[0] + shift, point[1]]

    nodes: list[DrawnNode] = [{**node, "at": moved(node["at"])} for node in drawing["nodes"]]
    edges: list[DrawnEdge] = [
        {
            **edge,
            "name": f"{edge['name']} (right)",
            "ends": [end + count for end in edge["ends"]],
            "curve": list(map(moved, edge["curve"])),
        }
        for edge in drawing["edges"]
    ]
    return {
        **drawing,
        "box": [left, top, right + shift, bottom],
        "follows": False,  # Each side stays under its caption.
        "nodes": drawing["nodes"] + nodes,
        "edges": drawing["edges"] + edges,
    }
