"""Narration for random walks: round down, then walk, erase the loops and send, for each unit."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from flowcore import events
from flowcore.model.fractional import Hop
from flowcore.tracing.followers import Walks
from visualizer.narration import cards, picture, start_and_end
from visualizer.narration.context import Context, Narrator
from visualizer.narration.picture import lit, lit_nodes
from visualizer.scene.document import overlaid
from visualizer.scene.schema import Channels, FactsCard, Level, Step
from visualizer.scene.words import chance, counted, name, nodes_of, signed

_MOST_ROWS = 6
_CODE = {
    "floor": "round every edge down; r is the remainder",
    "while": "while some node has a unit to send:",
    "walk": "  walk at random along r to a node that is short",
    "erase": "  erase the walk's loops",
    "send": "  send one unit along what is left",
}
_LEGEND = ("remainder", "overdrawn", "integral")


def overlay(event: events.Event, run: Context) -> Channels:
    walks = run.state.follower(Walks)
    left = {edge: walks.remainder(edge) for edge in picture.changed_edges(event, run)}
    surplus = {run.drawing.number_of[node]: units for node, units in walks.surplus.items()}
    return {
        "edge": {at: "remainder" if r > 0 else "overdrawn" if r else "integral" for at, r in left.items()},
        "note": {at: signed(r) if r else None for at, r in left.items()},
        "badge": {
            at: f"{'sends' if n > 0 else 'short'} {abs(n)}" if n else None for at, n in surplus.items()
        },
        "badgeColour": {at: "green" if units > 0 else "pink" for at, units in surplus.items()},
    }


def step(event: events.Event, run: Context) -> Step | list[Step] | None:
    walks = run.state.follower(Walks)
    match event:
        case events.RoundDown():
            units = sum(units for units in walks.surplus.values() if units > 0)
            outcome = (
                f"{counted(units, 'unit')} must go from the nodes marked “sends” to those marked “short”"
            )
            text = (
                "Each edge keeps its floor, and the small number is its remainder. "
                f"{f'To restore the balance, {outcome}' if units else 'Every node still balances'}."
            )
            return Step("floor", "Round every edge down", text, Level.CYCLE)
        case events.Walk(walk):
            path = next(run.later(events.Send)).path
            return [_walk(walk, run), *([_erase(walk, path, run)] if len(path) < len(walk) else [])]
        case events.Send(path):
            text = f"One unit goes along {run.walk(path)}."
            if any(sign > 0 for _, sign in path):
                text += " An edge that goes up gets a negative remainder, so a later walk may undo it."
            if any(sign < 0 for _, sign in path):
                text += " An edge that was walked backwards goes down to its floor again."
            told = Step("send", f"Send unit {walks.sent}", text, Level.CYCLE, motion=path)
            return replace(told, temporary=_lit(path, "sent", run), legend=("sent", *_LEGEND))
    return None


def _walk(walk: Sequence[Hop], run: Context) -> Step:
    start, end = name(run.state.start_of(walk[0])), name(run.state.end_of(walk[-1]))
    text = (
        f"From {start}, which has a unit to send, the walk leaves each node by an edge drawn in proportion "
        f"to its remainder. It goes {run.walk(walk)}, and stops since {end} is short."
    )
    if any(sign < 0 for _, sign in walk):
        text += " A negative remainder is walked against its arrow."
    told = Step(
        "walk", f"Walk {run.state.follower(Walks).sent + 1}", text, motion=walk, card=_card(walk, run)
    )
    return replace(told, temporary=_lit(walk, "walked", run), legend=("walked", *_LEGEND))


def _erase(walk: Sequence[Hop], path: Sequence[Hop], run: Context) -> Step:
    text = (
        "The walk came back to a node that it had left. We keep only its last exit from each node, which "
        f"erases {len(walk) - len(path):,} of its {len(walk):,} moves and leaves {run.walk(path)}."
    )
    temporary = overlaid(lit((edge for edge, _ in walk), "erased"), _lit(path, "walked", run))
    return Step("erase", "Erase the loops", text, temporary=temporary, legend=("walked", "erased", *_LEGEND))


def _lit(steps: Sequence[Hop], style: str, run: Context) -> Channels:
    return lit((edge for edge, _ in steps), style) | lit_nodes(nodes_of(run.trace.edges, steps), "lit", run)


def _card(walk: Sequence[Hop], run: Context) -> FactsCard:
    state, remainder, rows = run.state, run.state.follower(Walks).remainder, []
    for hop in walk[:_MOST_ROWS]:
        node = state.start_of(hop)
        total = Fraction(0)
        for at, edge in enumerate(state.edges):
            leaving = ((edge.source == node) - (edge.target == node)) * remainder(at)
            total += max(leaving, Fraction(0))
        way = run.names[hop.edge] + ", backwards" * (hop.sign < 0)
        rows.append([name(node), way, chance(abs(remainder(hop.edge)) / total)])
    if len(walk) > _MOST_ROWS:
        rows[-1] = ["", f"{len(walk) - _MOST_ROWS + 1:,} more", ""]
    return cards.facts(["at", "it drew", "probability"], rows)


def first_step(run: Context) -> Step:
    text = (
        "This method, after Lee, Rao and Srivastava and after Mądry, rounds every edge down, and then "
        "restores the balance one unit at a time, along random walks."
    )
    return replace(start_and_end.problem(run), headline="Random walks", text=text)


def last_step(run: Context) -> Step:
    last = start_and_end.result(counted(run.state.follower(Walks).sent, "walk"), run)
    if any(edge.flow.denominator > 1 for edge in run.trace.edges):
        last.text += " The last remainders only went round in cycles, and were dropped."
    return last


NARRATOR = Narrator(
    title="Random walks",
    bound="O(m log m) expected",
    code=_CODE,
    legend=_LEGEND,
    step=step,
    overlay=overlay,
    first_step=first_step,
    last_step=last_step,
    edge_style=picture.plain_style,
)
