"""Narration for `linkcut`: the same steps as `naive`, and under them the splay trees, if recorded."""

from itertools import islice

from flowcore import events
from visualizer.scene.model import overlaid
from visualizer.scene.narration import naive
from visualizer.scene.narration.context import Context, Narrator
from visualizer.scene.narration.picture import lit
from visualizer.scene.schema import Level, Step
from visualizer.scene.words import name

_CODE = {
    "take": "for each fractional edge (u, v):",
    "close": "  if FindRoot(u) = FindRoot(v):",
    "measure": "    a, b ← PathMin each way; cost ← PathSum",
    "choice": "    {rule}",
    "push": "    PathAdd that direction's availability",
    "cut": "    Cut each edge that became integral",
    "link": "  if (u, v) is fractional: Link(u, v)",
}


def step(event: events.Event, run: Context) -> Step | None:
    match event:
        case events.Take(edge, (root_u, root_v)) if root_u == root_v:
            u, v = map(name, run.state.ends(edge))
            cycle = next(run.later(events.Choice)).cycle
            text = (
                f"FindRoot gives {name(root_u)} for both {u} and {v}, so the tree joins them: "
                f"{run.walk(cycle[1:])}. PathMin and PathSum will measure that path without walking it."
            )
            return naive.close(cycle, text, run)
        case events.Link(edge):
            u, v = map(name, run.state.ends(edge))
            roots = [name(root) for root in next(run.earlier(events.Take)).roots]
            return naive.link(edge, f"FindRoot({u}) is {roots[0]} and FindRoot({v}) is {roots[1]}", run)
        case events.Splay(rotation=(lifted, lowered)):
            return _rotation(event, lifted, lowered, run)
    return naive.step(event, run)


def _rotation(event: events.Splay, lifted: int, lowered: int, run: Context) -> Step:
    up, down = (
        name(str(item.node)) if item.edge is None else run.names[item.edge]
        for item in (event.items[lifted], event.items[lowered])
    )
    depth = event.items[lifted].depth
    text = (
        f"{up} is lifted over its parent {down}, which becomes its {'right' if lifted < lowered else 'left'} "
        f"child. {up} is now {f'at depth {depth}' if depth else 'the top of its splay tree'}. "
        "A rotation keeps the left-to-right order."
    )
    operation, line = _purpose(event, run)
    if operation == "PathMin":
        text += " PathMin is finding the edge to cut."
    temporary = lit((item.edge for item in event.items if item.edge is not None), "splayed")
    new_edge = (
        lit([next(run.later(events.Take)).edge], "adding") if line == "close" else naive.lit_new_edge(run)
    )
    headline = f"{operation}: rotate {up} above {down}"
    return Step(
        "rotation",
        headline,
        text,
        Level.ROTATION,
        list(_CODE).index(line),
        temporary=overlaid(temporary, new_edge),
    )


def _purpose(event: events.Splay, run: Context) -> tuple[str, str]:
    """The operation that a rotation is part of, and the key of its line of pseudocode."""
    if event.operation == "FindRoot":
        return "FindRoot", "close"
    # A Link re-roots one tree and then accesses the other. Each half ends in a Splay with no rotation.
    endings = (splay.operation for splay in run.later(events.Splay) if splay.rotation is None)
    if "Link" in islice(endings, 2):
        return "Link", "link"
    previous = next(each for each in run.earlier(events.Event) if isinstance(each, events.Take | events.Push))
    return event.operation, "measure" if isinstance(previous, events.Take) else "cut"


NARRATOR = Narrator(
    title="Link-cut trees",
    bound="O(m log n)",
    code=_CODE,
    legend=naive.NARRATOR.legend,
    step=step,
)
