"""The steps inside the link-cut trees. They say nothing of rounding, so any caller can use them."""

from fractions import Fraction

from flowcore import events
from flowcore.errors import listed
from visualizer.narration.trees import Trees
from visualizer.scene.schema import Level, Step
from visualizer.scene.words import counted, number

_REASONS = {
    "FindRoot": "finds the root of its tree",
    "Evert": "makes sure that it is its tree's root",
    "Link": "joins two trees by this edge",
    "Cut": "takes this edge out of its tree",
    "PathSummary": "measures the path",
    "PathSum": "adds up the path's costs",
    "PathMin": "finds the tightest edge",
    "PathAdd": "pushes flow along the path",
    "Access": "joins its way to the root into one path",
}
_REASONS_TO_SPLAY = {
    "FindRoot": "lifts the root, just found",
    "PathMin": "lifts the edge, just found",
    "Cut": "lifts it between the two halves",
}


def stack(trees: Trees) -> list[tuple[str, str]]:
    lines = []
    for outer, call in zip([None, *trees.replay.calls], trees.replay.calls, strict=False):
        operation, items = call.operation, call.items
        reason = _REASONS.get(operation, "lifts it to the top of its splay tree")
        if operation == "Splay" and outer:
            reason = _REASONS_TO_SPLAY.get(outer.operation, reason)
            if outer.operation == "Access" and outer.items != items:
                reason = "lifts the node that the path hangs from"
        if operation in ("PathMin", "PathAdd") and (call.amount or 0) < 0:
            items = items[::-1]
        names = [trees.name(item) for item in items[: 1 if operation == "Link" else 2]]
        if operation == "PathAdd":
            names.append(number(abs(call.amount or Fraction(0))))
        title = {"Access": "access", "Splay": "splay", "PathSummary": "PathMin"}.get(operation, operation)
        lines.append((f"{title}({', '.join(names)})", reason))
    return lines


def step(trees: Trees) -> Step | None:
    """For the latest event. What a Link, a Cut, a PathAdd or a measure means is for the caller to say."""
    match trees.replay.event:
        case events.Rotate() as rotation:
            return _rotation(rotation, trees)
        case events.HandDown() as handed:
            return _hand_down(handed, trees)
        case events.Prefer() as change:
            return _prefer(change, trees)
        case events.Return(item):
            call = trees.replay.calls[-1]
            if call.operation == "Evert":
                return _reversal(call.items[0], trees)
            if call.operation == "FindRoot" and item is not None:
                return _root(call.items[0], item, trees)
            if call.operation == "PathMin" and item is not None:
                return _least(item, (call.amount or 0) > 0, trees)
    return None


def measure(kind: str, trees: Trees) -> Step:
    """A path is one splay tree, and its top is read: "forward", "backward" or "cost"."""
    start, end = trees.replay.calls[0].items
    path = trees.replay.paths[end]
    total, u, v = path.stored[path.top].total, trees.name(start), trees.name(end)
    assert total is not None
    edges = counted(len(path.nodes) - 1, "edge")
    headline, what = {
        "forward": (f"PathMin({u}, {v}) is {number(total.forward)}", f"least availability from {u} to {v}"),
        "backward": (f"PathMin({v}, {u}) is {number(total.backward)}", f"least availability back to {u}"),
        "cost": (f"PathSum({u}, {v}) is {trees.cost_text(total.cost)}", f"cost of a unit from {u} to {v}"),
    }[kind]
    text = (
        f"The path from {u} to {v}, of {edges}, is now one splay tree. "
        f"So its top item already holds the {what}, and no edge is visited."
    )
    made = inner_step(kind, headline, text, trees, path.top)
    made.stack = [(headline.rpartition(" is ")[0], "reads the top of the splay tree")]
    return made


def inner_step(kind: str, headline: str, text: str, trees: Trees, *items: events.Item) -> Step:
    return Step(
        kind, headline, text, Level.ROTATION, temporary=trees.lit(items[0], items[1:]), stack=stack(trees)
    )


def _rotation(event: events.Rotate, trees: Trees) -> Step:
    up, down = trees.name(event.item), trees.name(event.over)
    order = list(trees.replay.paths[event.item].stored)
    side, other = (
        ("left", "right") if order.index(event.item) < order.index(event.over) else ("right", "left")
    )
    why = {
        ("zig", False): f"It was a child of the top, {down}, so one rotation does it.",
        ("zig-zig", False): (
            f"It and its parent {up} were both {side} children, so the parent goes first: "
            "that folds a deep tree."
        ),
        ("zig-zig", True): f"Its parent {down} has been lifted, and now it follows: two levels in all.",
        ("zig-zag", False): f"It was a {side} child and its parent {down} a {other} one, so it rises twice.",
        ("zig-zag", True): "It rises again, and its old parent and grandparent are now its children.",
        ("single", False): f"It rises over its parent {down}, whatever the shape above them.",
    }[event.case, event.is_second]
    half = f", {1 + event.is_second} of 2" if "-" in event.case else ""
    headline = f"{event.case.capitalize()}{half}: rotate {up} above {down}"
    text = f"{_why_splay(trees)} {why} The left-to-right order, which is the path, is kept."
    return inner_step("rotation", headline, text, trees, event.item, event.over)


def _why_splay(trees: Trees) -> str:
    *outer, call = trees.replay.calls
    target, caller = trees.name(call.items[0]), outer[-1] if outer else call
    if caller.operation in ("FindRoot", "PathMin"):
        return f"We walked down to {target}. Lifting it to the top shortens that walk for next time."
    if caller.operation == "Cut":
        return f"With {target} at the top, the path's two halves will be its two subtrees."
    if caller.operation == "Access" and caller.items != call.items:
        return f"{target} must be at the top before the path that hangs from it can be joined on."
    return f"We want {target} at the top, where the path can be read, split or joined."


def _hand_down(event: events.HandDown, trees: Trees) -> Step:
    children = trees.replay.paths[event.item].children(event.item)
    name, amount = trees.name(event.item), number(abs(event.amount))
    way = "rightwards" if event.amount > 0 else "leftwards"
    what = " and ".join(["a reversal"] * event.reversal + [f"a push of {amount} {way}"] * bool(event.amount))
    cause = "A change of root reversed a path" if event.reversal else "Flow was pushed along a path"
    text = (
        f"{cause}, but to save a walk that was only noted at {name}. We now pass {name}, "
        f"so the note goes one level down, to {listed(list(map(trees.name, children)), 2)}."
    )
    if event.reversal:
        text += " There, rightwards and leftwards change places."
    if event.amount:
        then = "Then the" if event.reversal else "The"
        text += f" {then} push leaves {amount} less availability {way}, and {amount} more the other way."
    return inner_step("hand-down", f"{name} hands down {what}", text, trees, event.item, *children)


def _prefer(event: events.Prefer, trees: Trees) -> Step:
    node, target = trees.name(event.node), trees.name(trees.replay.calls[-1].items[0])
    old = "" if event.old is None else trees.name(event.old)
    if event.new is None:
        headline = f"The preferred path now ends at {node}"
        text = (
            f"We want one path from the root to {node}, and no further. So the right subtree of {node}, "
            f"which held the path from {old} down, becomes a splay tree of its own that hangs from {node}."
        )
    else:
        new = trees.name(event.new)
        headline = f"{new} becomes the preferred child of {node}"
        text = (
            f"We want one path from the root to {target}, and it goes from {node} down to {new} in the "
            f"forest. So that edge turns solid, and the splay tree that holds {new} becomes the right "
            f"subtree of {node}."
        )
        if event.old is not None:
            text += f" A node prefers one child only, so {old} now starts a path of its own."
    children = [child for child in (event.new, event.old) if child is not None]
    return inner_step("prefer", headline, text, trees, event.node, *children)


def _reversal(node: events.Item, trees: Trees) -> Step | None:
    *above, old_root = trees.replay.paths[node].nodes
    if not above:
        return None
    name = trees.name(node)
    text = (
        f"A path is read from its root, so {name} must take over from {trees.name(old_root)}. The path "
        f"between them is one splay tree, and read backwards it starts at {name}. To save a walk, only "
        "the top item swaps its left and right now, and it owes the reversal to the rest."
    )
    return inner_step("reversal", f"Reverse the path: {name} is the root", text, trees, node)


def _root(node: events.Item, root: events.Item, trees: Trees) -> Step:
    u, top = trees.name(node), trees.name(root)
    text = (
        f"The path from the root to {u} was made one splay tree, which lists it from left to right. "
        f"So the leftmost item, {top}, is the root. We lifted it to the top, where it is quick to find again."
    )
    if node == root:
        text = (
            f"Nothing is to the left of {u} in its splay tree, and that hangs from nothing. So {u} is a root."
        )
    return inner_step("root", f"FindRoot({u}) is {top}", text, trees, root, node)


def _least(edge: events.Item, is_forward: bool, trees: Trees) -> Step:
    own = trees.replay.paths[edge].true[edge]
    assert own is not None
    least = number(own.forward if is_forward else own.backward)
    text = (
        f"From the top, we followed the least availability, {least}, down to an edge that has it, "
        f"{trees.name(edge)}, and lifted that to the top."
    )
    text += (
        " It is a tightest edge of the path."
        if least != "0"
        else " With no room left it is integral, so it must leave the forest."
    )
    return inner_step("least", f"PathMin finds {trees.name(edge)}", text, trees, edge)
