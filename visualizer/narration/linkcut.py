"""Narration for `linkcut`: the same steps as `naive`, and under them the splay trees, if recorded."""

from flowcore import events
from flowcore.model.fractional import Hop
from visualizer.narration import naive, splay_steps
from visualizer.narration.context import Context, Narrator
from visualizer.narration.picture import lit, lit_nodes
from visualizer.narration.trees import Trees
from visualizer.scene.document import overlaid
from visualizer.scene.schema import Channels, Level, Step
from visualizer.scene.words import name, number

_CODE = {
    "take": "for each fractional edge (u, v):",
    "close": "  if FindRoot(u) = FindRoot(v):",
    "measure": "    a, b ← PathMin each way; cost ← PathSum",
    "choice": "    {rule}",
    "push": "    PathAdd that direction's availability",
    "cut": "    Cut each edge that became integral",
    "link": "  if (u, v) is fractional: Link(u, v)",
}


_LINES = {"FindRoot": "close", "Link": "link", "PathAdd": "push"}
_REASONS_TO_CUT = {
    "PathSummary": "did the push make an edge integral?",
    "PathMin": "which edge became integral?",
    "Cut": "the edge has become integral",
}
_LEGEND = ("preferred", "tree", "adding", "waiting", "integral")
_OUTCOMES = {
    "push": "adds at the top, and owes the rest",
    "cut": "lets its two subtrees fall apart",
    "link": "hangs one splay tree from the other",
}


def step(event: events.Event, run: Context) -> Step | list[Step] | None:
    if run.trees and isinstance(event, events.TreeEvent):
        return _inside_the_trees(run.trees, run)
    if isinstance(event, events.Splay):
        return _old_rotation(event, *event.rotation, run) if event.rotation and not run.trees else None
    told = _operation(event, run)
    if run.trees and told and told.kind in _OUTCOMES:
        told.stack = [(splay_steps.stack(run.trees)[0][0], _OUTCOMES[told.kind])]
    return told


def overlay(event: events.Event, run: Context) -> Channels:
    return run.trees.recolour() if run.trees and isinstance(event, events.TreeEvent) else {}


def _operation(event: events.Event, run: Context) -> Step | None:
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
            told = naive.link(edge, f"FindRoot gave {roots[0]} for {u} and {roots[1]} for {v}", run)
            child = str(run.state.child_end(edge))
            parent = name(run.state.other_end(edge, child))
            told.text += f" The tree of {name(child)} is rooted at {name(child)}, and hung from {parent}."
            return told
    return naive.step(event, run)


def _inside_the_trees(trees: Trees, run: Context) -> list[Step]:
    call, *inner_calls = trees.replay.calls
    has_returned = not inner_calls and isinstance(trees.replay.event, events.Return)
    if call.operation == "PathSummary" and has_returned and len(set(call.items)) == 2:
        steps = [_check(trees, run)] if _has_pushed(run) else _measures(trees, run)
    elif inner := splay_steps.step(trees):
        steps = [inner]
    else:
        return []
    line = _LINES.get(call.operation) or ("cut" if _has_pushed(run) else "measure")
    new_edge = next(run.later(events.Take) if line == "close" else run.earlier(events.Take)).edge
    for each in steps:
        each.line, each.legend = list(_CODE).index(line), _LEGEND
        if run.state.is_fractional(new_edge):
            each.temporary = overlaid(lit([new_edge], "adding"), each.temporary)
        reason = {
            "close": f"does {run.names[new_edge]} close a cycle?",
            "measure": "how far can the cycle be pushed?" if each.kind != "cost" else "which way is cheaper?",
            "cut": _REASONS_TO_CUT.get(call.operation),
        }.get(line)
        each.stack = [(each.stack[0][0], reason or each.stack[0][1]), *each.stack[1:]]
    return steps


def _measures(trees: Trees, run: Context) -> list[Step]:
    """The tree has the path. The edge that closes the cycle is not in it yet."""
    edge = next(run.earlier(events.Take)).edge
    forward, backward, cost = run.state.aggregates([Hop(edge, 1)])
    steps = []
    for kind, own in (
        ("forward", f"can rise by {number(forward)}"),
        ("backward", f"can fall by {number(backward)}"),
        ("cost", f"costs {run.cost_text(cost)}"),
    ):
        steps.append(splay_steps.measure(kind, trees))
        steps[-1].text += f" The cycle also has {run.names[edge]}, which is not in the tree, and {own}."
    return steps


def _check(trees: Trees, run: Context) -> Step:
    """After a push, the least availability in its direction says whether there is an edge to cut."""
    goes_forward = next(run.earlier(events.Choice)).goes_forward
    told = splay_steps.measure("forward" if goes_forward else "backward", trees)
    start, end = map(trees.name, trees.replay.calls[0].items)
    least = next(run.earlier(events.Return)).values[0 if goes_forward else 1]
    outcome = "none of its edges is integral, and there is no more to cut"
    if not least:
        outcome = "an edge of it has become integral. We go down the tree to find it"
    told.kind = "check"
    told.text = (
        f"The top item says that the path between {start} and {end} can take {number(least)} more "
        f"in the push's direction. So {outcome}."
    )
    return told


def _has_pushed(run: Context) -> bool:
    """Has the edge that was taken up last had its cycle cancelled?"""
    return isinstance(
        next(e for e in run.earlier(events.Event) if isinstance(e, events.Take | events.Push)), events.Push
    )


def _old_rotation(event: events.Splay, lifted: int, lowered: int, run: Context) -> Step:
    """A trace of format 1 does not say which case of a splay this is, nor which call it is in."""
    items = event.items[lifted], event.items[lowered]
    up, down = (name(str(item.node)) if item.edge is None else run.names[item.edge] for item in items)
    side = "right" if lifted < lowered else "left"
    text = f"{up} is lifted over its parent {down}, which becomes its {side} child. The order is kept."
    temporary = lit((item.edge for item in items if item.edge is not None), "splayed")
    temporary |= lit_nodes((item.node for item in items if item.node is not None), "lit", run)
    return Step("rotation", f"Rotate {up} above {down}", text, Level.ROTATION, 0, temporary=temporary)


NARRATOR = Narrator(
    title="Link-cut trees",
    bound="O(m log n)",
    code=_CODE,
    legend=naive.NARRATOR.legend,
    step=step,
    overlay=overlay,
)
