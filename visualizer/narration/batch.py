"""Narration for `batch`: Cancel climbs the tree and leaves marks, and UpdateFlow pays them."""

from fractions import Fraction
from itertools import islice

from flowcore import events
from flowcore.tracing.flow_forest import availability
from visualizer.narration import cards, cycles, paths_to_x
from visualizer.narration.context import Context, Narrator
from visualizer.narration.picture import lit, lit_nodes, mark_badge
from visualizer.replay.limits import MOST_NODES_FOR_EVERY_HOP
from visualizer.scene.document import overlaid
from visualizer.scene.schema import Channels, Step
from visualizer.scene.words import name, number, signed

_CODE = {
    "add": "for each node x, with its edges to the forest:",
    "cancel": "  Cancel(u) for each u, children first:",
    "pair": "    while u has two paths to x:",
    "choice": "      {rule}",
    "push": "      push: update aggregates and x's edges",
    "mark": "      mark both paths' last nodes with ±push",
    "extend": "    hand the path that is left to u's parent",
    "update": "  UpdateFlow(u) for each u, children first:",
    "pay": "    pay u's mark on the edge to its parent",
    "cut": "    cut that edge if it became integral",
    "link": "  link each tree that x still touches to x",
}
_REASONS = {
    "pair": "two paths make a cycle",
    "choice": "two paths make a cycle",
    "push": "cancel the cycle of two paths",
    "mark": "note the push, to write it later",
    "extend": "hand its one path to the parent",
    "pay": "pay what the edge above is owed",
    "cut": "drop the edge above, now integral",
}


def step(event: events.Event, run: Context) -> Step | None:
    if made := _step(event, run):
        why = "link the edges that are left" if made.kind == "link" else "cancel all cycles through it"
        made.stack = [(f"Add node {name(str(run.state.x), 12)}", why)]
        if called_node(run) is not None:
            made.stack = [*made.stack, (_call(run, 12), _REASONS[made.kind])]
    return made


def _step(event: events.Event, run: Context) -> Step | None:
    match event:
        case events.AddNode():
            return paths_to_x.add_node(event, run)
        case events.Pair():
            return _pair(event, run)
        case events.Choice():
            return _with_way(cycles.choice(event, _lit_cycle(run), run), run)
        case events.Push():
            deferred = paths_to_x.deferred_edges(event, run)
            return _with_way(cycles.push(event, _lit_cycle(run), run, deferred), run)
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


def called_node(run: Context) -> str | None:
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


def mark_changes(run: Context) -> dict[str, list[Fraction]]:
    """What the current step adds to each node's mark."""
    added: dict[str, list[Fraction]] = {}
    event = run.trace[run.at]
    if isinstance(event, events.Pay):
        added[run.state.end_of(event.steps[0])] = [event.amount]
    elif isinstance(event, events.Mark):
        for mark in islice(run.earlier(events.Mark), 2):
            added.setdefault(mark.node, []).append(mark.amount)
    return added


def _call(run: Context, longest: int = 24) -> str:
    function = "UpdateFlow" if isinstance(run.trace[run.at], events.Pay | events.Cut) else "Cancel"
    return f"{function}({name(str(called_node(run)), longest)})"


def _lit_call(run: Context) -> Channels:
    return lit_nodes([str(called_node(run))], "called", run)


def _lit_cycle(run: Context) -> Channels:
    if not (paths := paths_to_x.paired_paths(run)):
        return cycles.lit_cycle(next(run.earlier(events.Choice)).cycle, run)
    return {"edge": {hop.edge: style for style, hops in paths.items() for hop in hops}} | _lit_call(run)


def _with_way(made: Step, run: Context) -> Step:
    """Says which path the push goes down, since a backward one goes down the second."""
    if paths_to_x.paired_paths(run):
        down, up = ("first", "second")[:: 1 if next(run.earlier(events.Choice)).goes_forward else -1]
        way = f"down the {down} path and up the {up}"
        if made.kind == "push":
            made.headline += f" {way}"
        else:
            made.text += f" The push goes {way}."
    return made


def _pair(event: events.Pair, run: Context) -> Step:
    text = (
        f"Two paths lead from {name(run.state.top_of(event.down.edge))} down to {run.x}, so they make a "
        "cycle. Forward is down the first and back up the second. Each path's three numbers are all that we "
        "need to cancel it."
    )
    card = paths_to_x.paths_card({"first": event.down, "second": event.up}, run)
    return Step("pair", f"{_call(run)}: two paths meet", text, temporary=_lit_cycle(run), card=card)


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
            f"{left}, making {totals[0]}, and +{amount} to that of {back}, making {totals[1]}. "
            "Two marks save a walk: the tree edges between keep their old flow, and are owed the push."
        )
    temporary = overlaid(_lit_cycle(run), lit_nodes((minus.node, plus.node), "lit", run))
    return Step("mark", f"{_call(run)}: leave two marks", text, temporary=temporary)


def _extend(event: events.Extend, run: Context) -> Step | None:
    following = run.trace[run.at + 1]
    if (
        len(run.drawing.nodes) > MOST_NODES_FOR_EVERY_HOP
        and isinstance(following, events.Extend)
        and following.path.edge == event.path.edge
    ):
        return None  # On a large graph, a long climb is one step.
    edge, sign = hop = event.steps[0]
    down, up = (number(availability(run.state.flows[edge], way)) for way in (sign, -sign))
    text = (
        f"{name(run.state.end_of(hop))} has just one path to {run.x}, and hands it to its parent "
        f"{name(run.state.start_of(hop))}, where it may meet another and close a cycle. The edge between "
        f"them can take {down} down or {up} up, and costs {run.cost_text(sign * run.trace.edges[edge].cost)} "
        "down. The path keeps the lesser of each availability, and adds the cost."
    )
    temporary = paths_to_x.lit_paths({"path": event.path}, run) | _lit_call(run)
    card = paths_to_x.paths_card({"": event.path}, run)
    legend = "tree", "offered", "path", "owed", "integral"
    return Step(
        "extend", f"{_call(run)} hands a path up", text, temporary=temporary, card=card, legend=legend
    )


def _pay(event: events.Pay, run: Context) -> Step:
    state, mark = run.state, signed(event.amount)
    edge, sign = hop = event.steps[0]
    u, parent = name(state.start_of(hop)), name(state.end_of(hop))
    way = f"from {u} to its parent {parent}" if event.amount > 0 else f"to {u} from its parent {parent}"
    stored, total = state.stored[edge], state.marks[state.end_of(hop)]
    text = (
        f"Earlier pushes were only noted as marks. Those at and below {u} add up to {mark}, so "
        f"{number(abs(event.amount))} goes {way}. That is "
        f"{'along' if sign * event.amount > 0 else 'against'} "
        f"the edge's arrow: it now holds {number(stored)}, and is owed nothing. "
        f"The mark joins that of {parent}."
    )
    rows = [
        [f"mark of {u}", mark, "0"],
        [f"mark of {parent}", signed(total - event.amount), signed(total)],
        [f"stored on {run.names[edge]}", number(stored - sign * event.amount), number(stored)],
    ]
    paid: Channels = {"badge": {run.drawing.number_of[state.start_of(hop)]: f"was {mark}"}}
    return Step(
        "pay",
        f"{_call(run)} pays {run.names[edge]}",
        text,
        temporary=lit([edge], "paid") | _lit_call(run) | paid,
        card=cards.facts(["", "before", "after"], rows),
        motion=[(edge, sign if event.amount > 0 else -sign)],
    )


NARRATOR = Narrator(
    title="Node batches",
    bound="O(n²)",
    code=_CODE,
    legend=("tree", "offered", "down", "up", "owed", "integral"),
    step=step,
    overlay=overlay,
)
