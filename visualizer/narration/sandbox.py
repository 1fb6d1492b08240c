"""Narration for the sandbox: what a call is asked to do, and what it has done. `splay_steps` has the rest."""

from flowcore.tracing.sandbox import Made, Sandbox
from visualizer.narration import splay_steps
from visualizer.narration.trees import Trees
from visualizer.scene.schema import Level, Step
from visualizer.scene.words import counted, number

NOTE = (
    "Each edge has a cost, and a flow between 0 and 1, which “As a table” lists. "
    "Its availability is how far that flow can move: up to 1 along its arrow, or down to 0 against it."
)
_EXPOSE = "It first makes {u} the root, and then the path down to {v} one splay tree."
_PLANS = {
    "Link": "It makes {u} the root of its own tree, and then hangs that tree from {v} by a new edge.",
    "Cut": "It lifts the edge between {u} and {v} to the top of its splay tree, and then takes it out.",
    "FindRoot": "It makes the path from the root down to {u} one splay tree, and goes to its leftmost item.",
    "Evert": "It makes the path from the root down to {u} one splay tree, and then reverses it.",
    "PathMin": f"Which edge has the least availability on the way from {{u}} to {{v}}? {_EXPOSE}",
    "PathSum": f"What does a unit cost from {{u}} to {{v}}? Against its arrow, an edge pays back. {_EXPOSE}",
    "PathAdd": f"It pushes {{amount}} along every edge on the way from {{u}} to {{v}}. {_EXPOSE}",
}


def start(sandbox: Sandbox) -> Step:
    text = (
        "Choose an operation above, and then click its nodes below, or name them and press Call. "
        "The forest is split into preferred paths, each held in a splay tree. "
        "A dashed edge is not preferred, and so far none is."
    )
    return Step("start", f"A {sandbox.title.lower()} of {len(sandbox.nodes)} nodes", text)


def refusal(reason: str) -> Step:
    return Step(
        "refusal", "That call is not allowed, and nothing has changed", reason[0].upper() + reason[1:]
    )


def title(call: Made) -> str:
    amount = [number(call.amount)] if call.amount else []
    return f"{call.operation}({', '.join([*call.nodes, *amount])})"


def opening(call: Made, trees: Trees) -> Step:
    text = _PLANS[call.operation].format(u=call.nodes[0], v=call.nodes[-1], amount=number(call.amount))
    lit = trees.lit(call.nodes[0], call.nodes[1:])
    return Step("call", f"Call {title(call)}", text, Level.ROTATION, temporary=lit)


def summary(call: Made) -> Step:
    return Step("summary", title(call), f"This call took {counted(call.rotations, 'rotation')}.")


def sweep(sandbox: Sandbox, other: Sandbox) -> Step:
    """`other` has the same calls under the other rule."""
    zig_zig, single = (
        counted(sum(call.rotations for call in each.calls[each.latest :]), "rotation")
        for each in ((sandbox, other) if sandbox.zig_zig else (other, sandbox))
    )
    text = (
        f"These calls take {zig_zig} with zig-zig, and {single} with single rotations. Both lift an item "
        "to the top, but only zig-zig also roughly halves the depth of the items that it passes. "
        "After a few calls, flip the switch and compare the splay trees."
    )
    return Step("sweep", f"FindRoot on every node, from {sandbox.nodes[-1]} back to A", text)


def closing(call: Made, trees: Trees) -> Step:
    """The call has just returned."""
    step = splay_steps.measure("cost", trees) if call.operation == "PathSum" else splay_steps.step(trees)
    if call.operation == "PathMin":
        path = trees.replay.paths[call.nodes[0]]
        own = path.true[path.top]
        assert step is not None and own is not None
        step.headline = f"{title(call)} is {number(own.forward)}, at {trees.name(path.top)}"
    step = step or _change(call, trees)
    step.level = Level.OPERATION
    step.text += f" The call took {counted(call.rotations, 'rotation')}."
    return step


def _change(call: Made, trees: Trees) -> Step:
    u, v, paths = call.nodes[0], call.nodes[-1], trees.replay.paths
    first = trees.replay.calls[0].items[0]
    if call.operation == "Link":
        edge = trees.drawing.edges[int(first)]
        text = (
            f"The new edge has a flow of {number(edge.flow)} and a cost of {number(edge.cost)}. "
            f"It joins the splay tree of {u}, which now hangs from {v}. No other item moves."
        )
        return splay_steps.inner_step("link", f"{trees.name(first)} is linked", text, trees, first, u, v)
    if call.operation == "Cut":
        text = (
            "The edge was on top of its splay tree, with the path above it to its left and the path below "
            f"to its right. Without it they fall apart, so {u} and {v} are in different trees."
        )
        return splay_steps.inner_step("cut", f"{trees.name(first)} is cut", text, trees, u, v)
    if call.operation == "PathAdd":
        total = paths[v].stored[v].total
        assert total is not None
        text = (
            f"Only the top item, {v}, has changed: the least availability from {u} to {v} is now "
            f"{number(total.forward)}. It owes the push to the items below, and pays when one is needed."
        )
        headline = f"{number(call.amount)} is pushed from {u} to {v}"
        return splay_steps.inner_step("push", headline, text, trees, v, u)
    text = f"Nothing is to the left of {u} in its splay tree, so there is no path to reverse."
    return splay_steps.inner_step("root", f"{u} is the root already", text, trees, u)
