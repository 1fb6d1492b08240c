"""The steps that all cycle-cancelling algorithms share: a choice of direction, a push and a cut."""

from collections.abc import Collection, Sequence
from fractions import Fraction

from flowcore import events
from flowcore.errors import listed
from flowcore.model.fractional import Hop, backwards
from visualizer.narration import cards
from visualizer.narration.context import Context
from visualizer.narration.picture import lit, lit_nodes
from visualizer.scene.document import Channels, Level, Step, overlaid
from visualizer.scene.words import chance, exact, nodes_of, number, signed

_LONGEST_FLOW, _MOST_TERMS = 9, 6


def lit_cycle(cycle: Sequence[Hop], run: Context) -> Channels:
    nodes = nodes_of(run.trace.edges, cycle)
    return lit((hop.edge for hop in cycle), "cycle") | lit_nodes(nodes, "lit", run)


def choice(event: events.Choice, temporary: Channels, run: Context) -> Step:
    state = run.state
    cycle = event.cycle if event.goes_forward else backwards(event.cycle)
    amount = event.forward if event.goes_forward else event.backward
    stops = [edge for edge, sign in cycle if (state.flows[edge] + sign * amount).denominator == 1]
    text = f"{_reason(event, cycle, run)} A push of {number(amount)} makes {_listed(stops, run)} integral"
    owed = {edge for edge, _ in cycle if state.owed(edge)}
    text += ", counting what is owed." if owed else "."
    # An edge that is owed flow keeps that note: its label alone is not its whole flow.
    moves = {edge: sign * amount for edge, sign in cycle if edge not in owed}
    changes = _changes({edge: (state.flows[edge], state.flows[edge] + by) for edge, by in moves.items()}, run)
    notes = {edge: signed(by) for edge, by in moves.items() if edge not in changes.get("change", ())}
    return Step(
        "choice",
        f"Cycle {state.cycles + 1}: which way to push?",
        text,
        temporary=overlaid(temporary, {"stops": dict.fromkeys(stops, True), "note": notes, **changes}),
        card=cards.choice_card(
            run.trace, event, {edge: state.flows[edge] for edge, _ in cycle}, run.names, bool(owed)
        ),
        turn=run.drawing.turning_sign(cycle),
    )


def push(event: events.Push, temporary: Channels, run: Context, deferred: Collection[int] = ()) -> Step:
    """`deferred` holds the edges of the cycle to which the algorithm does not write the push yet."""
    state, amount = run.state, number(event.amount)
    signs = {hop.sign for hop in event.cycle}
    if len(signs) == 2:
        text = f"Edges along the push gain {amount}, and edges against it lose {amount}"
    elif signs == {1}:
        text = f"Every edge of the cycle points along the push and gains {amount}"
    else:
        text = f"Every edge of the cycle points against the push and loses {amount}"
    text += ", so no node's net flow changes. "

    stops = [edge for edge, _ in event.cycle if edge not in deferred and state.flows[edge].denominator == 1]
    if deferred:
        text += f"Writing it to {_listed(deferred, run, 2)} is put off, which saves a walk."
        if stops:
            text += f" Now {_listed(stops, run)} {'is' if len(stops) == 1 else 'are'} integral."
    else:
        text += f"Now {_listed(stops, run)} {'is' if len(stops) == 1 else 'are'} integral."
        edges = run.trace.edges
        if cost := sum(sign * edges[edge].cost for edge, sign in event.cycle if not edges[edge].role):
            text += f" The cost {'rises' if cost > 0 else 'falls'} by {number(abs(cost) * event.amount)}."

    before = {edge: state.flows[edge] - sign * event.amount for edge, sign in event.cycle}
    written = [edge for edge in before if edge not in deferred and not state.owed(edge)]
    changes = _changes({edge: (before[edge], state.flows[edge]) for edge in written}, run)
    return Step(
        "push",
        f"Cycle {state.cycles}: push {amount}",
        text,
        Level.CYCLE,
        temporary=overlaid(temporary, {"stops": dict.fromkeys(stops, True)} | changes),
        card=cards.choice_card(
            run.trace, next(run.earlier(events.Choice)), before, run.names, bool(deferred)
        ),
        turn=run.drawing.turning_sign(event.cycle),
        motion=event.cycle,
    )


def cut(edge: int, run: Context, effect: str = "It leaves the forest, and its tree falls in two.") -> Step:
    flow = number(run.state.flows[edge])
    text = f"{run.names[edge]} carries {flow}, an integer, so it will never change again. {effect}"
    return Step("cut", f"Cut {run.names[edge]}", text, temporary=lit([edge], "cut"))


def change_text(before: Fraction, after: Fraction) -> str | None:
    """Two flows, cut short, without the leading digits that they share. None if a few places cannot show it.

    >>> change_text(Fraction("4494.7218"), Fraction("4494.41")), change_text(Fraction("12.004"), Fraction(12))
    ('…4.72 → …4.41', '12.004 → 12')
    """
    for places in (2, 3, 4):
        old, new = (Fraction(int(flow * 10**places), 10**places) for flow in (before, after))
        if old != new and (old % 1 == 0, new % 1 == 0) == (before % 1 == 0, after % 1 == 0):
            texts = [exact(old), exact(new)]
            wholes = [text.partition(".")[0] for text in texts]
            shared = max(at for at in range(len(wholes[0])) if wholes[0][:at] == wholes[1][:at])
            if shared > 1 and min(old, new) > 0 and len(wholes[0]) == len(wholes[1]):
                texts = [f"…{text[shared:]}" for text in texts]
            return " → ".join(texts) if max(map(len, texts)) <= _LONGEST_FLOW else None
    return None


def _changes(flows: dict[int, tuple[Fraction, Fraction]], run: Context) -> Channels:
    """A large graph has no room for whole flows, so its labels keep to the digits that a push changes."""
    if not run.drawing.is_large:
        return {}
    return {"change": {edge: text for edge, pair in flows.items() if (text := change_text(*pair))}}


def _reason(event: events.Choice, taken: Sequence[Hop], run: Context) -> str:
    forward, way = _direction(event.cycle, run), "forward" if event.goes_forward else "backward"
    if event.draw is not None:
        side = "below" if event.goes_forward else "not below"
        a, b = number(event.forward), number(event.backward)
        formula = f"{b}/({a} + {b}) = {chance(cards.forward_chance(event))}".replace(" ", "\u00a0")
        return (
            f"Forward, {forward}, has room for {a} and backward for {b}. So that the mean push is 0, "
            f"forward gets probability {formula}. "
            f"The draw, {chance(event.draw)}, is {side} that, so we go {way}."
        )
    if run.trace.mode != "cost" or not (event.cost or cards.has_costs(run.trace)):
        return f"Forward is {forward}. Either way keeps the flow valid, and this run goes {way}."
    if any(run.trace.edges[edge].role == "return" and run.trace.edges[edge].cost for edge, _ in taken):
        return f"Going {way}, {_direction(taken, run)}, raises the value, and that outranks any cost."
    if not event.cost:
        return f"Going forward, {forward}, costs nothing, and on a tie we go forward."
    total = signed(event.cost)
    if 1 < len(event.cycle) <= _MOST_TERMS:
        terms = [signed(sign * run.trace.edges[edge].cost) for edge, sign in event.cycle]
        total = f"{' '.join(term.rjust(2, '+') for term in terms)} = {total}".replace(" ", "\u00a0")
    return f"Going forward, {forward}, costs {total} a unit, so {way} is the way that saves."


def _direction(cycle: Sequence[Hop], run: Context) -> str:
    """A cycle of one or two edges passes the same nodes both ways round, so its edges are named."""
    if len(cycle) > 2:
        return run.walk(cycle)
    return " and ".join(f"{'along' if sign > 0 else 'against'} {run.names[edge]}" for edge, sign in cycle)


def _listed(edges: Collection[int], run: Context, most: int = 3) -> str:
    return listed([run.names[edge] for edge in edges], most)
