"""Narration for `batch`: Cancel climbs the tree and leaves marks, and UpdateFlow pays them."""

from flowcore import events
from visualizer.scene.narration import cycles, paths_to_x
from visualizer.scene.narration.context import Context, Narrator
from visualizer.scene.narration.picture import lit, lit_nodes, mark_badge
from visualizer.scene.schema import Channels, Step
from visualizer.scene.words import name, number, signed

_MOST_NODES_FOR_EVERY_HOP = 40
_CODE = {
    "add": "for each node x, with its edges to the forest:",
    "cancel": "  Cancel(u) for each u, children first:",
    "pair": "    while u has paths pathDown, pathUp to x:",
    "choice": "      {rule}",
    "push": "      push: update aggregates and x's edges",
    "mark": "      mark both paths' last nodes with ±push",
    "extend": "    hand the path that is left to u's parent",
    "update": "  UpdateFlow(u) for each u, children first:",
    "pay": "    pay u's mark on the edge to its parent",
    "cut": "    cut that edge if it became integral",
    "link": "  link each tree that x still touches to x",
}


def step(event: events.Event, run: Context) -> Step | None:
    match event:
        case events.AddNode():
            return paths_to_x.add_node(event, run)
        case events.Pair():
            return _pair(event, run)
        case events.Choice():
            return cycles.choice(event, _lit_cycle(run), run)
        case events.Push():
            return cycles.push(event, _lit_cycle(run), run, paths_to_x.deferred_edges(event, run))
        case events.Mark() if isinstance(first := run.trace[run.at - 1], events.Mark):
            minus, plus = sorted((first, event), key=lambda mark: mark.amount)
            return _marks(minus, plus, run)
        case events.Extend():
            return _extend(event, run)
        case events.Pay():
            return _pay(event, run)
        case events.Cut(edge):
            return cycles.cut(edge, run)
        case events.Link(edge):
            child = name(str(run.state.child_end(edge)))
            text = f"{paths_to_x.why_linked(edge, run)} We root the tree of {child} at {child}, "
            text += f"and make {run.x} its parent."
            return Step("link", f"Link {run.names[edge]}", text, temporary=lit([edge], "linked"))
    return None


def overlay(event: events.Event, run: Context) -> Channels:
    """Each node's mark, as a badge."""
    nodes: tuple[str, ...] = ()
    if isinstance(event, events.Mark):
        nodes = (event.node,)
    elif isinstance(event, events.Pay):
        nodes = run.state.ends(event.steps[0].edge)
    return {"badge": {run.drawing.number_of[node]: mark_badge(node, run) for node in nodes}}


def _called_node(run: Context) -> str | None:
    """The u of the call of Cancel(u) or UpdateFlow(u) that the current event is part of."""
    state = run.state
    match run.trace[run.at]:
        case events.Pair(down):
            return state.top_of(down.edge)
        case events.Choice() | events.Push() | events.Mark():
            cycle = next(run.earlier(events.Choice)).cycle
            return state.start_of(cycle[0]) if len(cycle) > 1 else None
        case events.Extend(steps=steps):
            return state.end_of(steps[0])
        case events.Pay() | events.Cut():
            return state.start_of(next(run.earlier(events.Pay)).steps[0])
    return None


def _call(run: Context) -> str:
    function = "UpdateFlow" if isinstance(run.trace[run.at], events.Pay | events.Cut) else "Cancel"
    return "" if (u := _called_node(run)) is None else f"{function}({name(u)})"


def _lit_call(run: Context) -> Channels:
    return lit_nodes([str(_called_node(run))], "called", run)


def _lit_cycle(run: Context) -> Channels:
    """Forward, a cycle runs down pathDown to x, and then up pathUp."""
    cycle = next(run.earlier(events.Choice)).cycle
    if len(cycle) == 1:
        return cycles.lit_cycle(cycle, run)
    turn = [run.state.start_of(hop) for hop in cycle].index(str(run.state.x))
    return {"edge": {hop.edge: "down" if at < turn else "up" for at, hop in enumerate(cycle)}} | _lit_call(
        run
    )


def _pair(event: events.Pair, run: Context) -> Step:
    text = (
        f"Forward is down pathDown to {run.x} and back up pathUp, which is a cycle. "
        "Three numbers for each path are all that we need to cancel it."
    )
    temporary = paths_to_x.lit_paths({"down": event.down, "up": event.up}, run) | _lit_call(run)
    card = paths_to_x.paths_card({"pathDown": event.down, "pathUp": event.up}, run)
    return Step("pair", f"{_call(run)}: two paths meet", text, temporary=temporary, card=card)


def _marks(minus: events.Mark, plus: events.Mark, run: Context) -> Step:
    left, back, amount = name(minus.node), name(plus.node), number(plus.amount)
    if minus.node == plus.node:
        text = (
            f"Both edges meet the tree at {back}, so −{amount} and +{amount} cancel in its mark. "
            "This push changes no tree edge."
        )
    else:
        totals = [signed(run.state.marks.get(mark.node, 0)) for mark in (minus, plus)]
        text = (
            f"The push left the tree at {left} and came back at {back}. So we add −{amount} to the mark of "
            f"{left}, making {totals[0]}, and +{amount} to that of {back}, making {totals[1]}."
        )
    temporary = lit_nodes((minus.node, plus.node), "lit", run)
    return Step("mark", f"{_call(run)}: leave two marks", text, temporary=temporary)


def _extend(event: events.Extend, run: Context) -> Step | None:
    following = run.trace[run.at + 1]
    if (
        len(run.drawing.nodes) > _MOST_NODES_FOR_EVERY_HOP
        and isinstance(following, events.Extend)
        and following.path.edge == event.path.edge
    ):
        return None  # On a large graph, a long climb is one step.
    hop = event.steps[0]
    text = (
        f"{name(run.state.end_of(hop))} is left with one path to {run.x}, and a cycle takes two. "
        f"It hands the path to its parent {name(run.state.start_of(hop))}, "
        f"and the path's three numbers now include {run.names[hop.edge]}."
    )
    temporary = paths_to_x.lit_paths({"path": event.path}, run) | _lit_call(run)
    card = paths_to_x.paths_card({"": event.path}, run)
    return Step("extend", f"{_call(run)} returns a path", text, temporary=temporary, card=card)


def _pay(event: events.Pay, run: Context) -> Step:
    edge, sign = hop = event.steps[0]
    u, parent = name(run.state.start_of(hop)), name(run.state.end_of(hop))
    way = f"from {u} to its parent {parent}" if event.amount > 0 else f"to {u} from its parent {parent}"
    text = (
        f"The marks in the subtree of {u} added up to {signed(event.amount)}, so {number(abs(event.amount))} "
        f"goes {way}. {run.names[edge]} now holds {number(run.state.stored[edge])}, "
        f"and the sum is added to the mark of {parent}."
    )
    temporary, motion = lit([edge], "paid") | _lit_call(run), [(edge, sign if event.amount > 0 else -sign)]
    return Step("pay", f"{_call(run)} pays {run.names[edge]}", text, temporary=temporary, motion=motion)


NARRATOR = Narrator(
    title="Node batches",
    bound="O(n²)",
    code=_CODE,
    legend=("tree", "offered", "down", "up", "owed", "integral"),
    step=step,
    overlay=overlay,
)
