"""Narration for scaling: the flows in binary, and the closed walks that clear each bit."""

from dataclasses import replace
from fractions import Fraction
from math import floor

from flowcore import events
from flowcore.model.fractional import Hop, backwards
from flowcore.tracing.followers import Scaling
from visualizer.narration import cards, cycles, picture, start_and_end
from visualizer.narration.context import Context, Narrator
from visualizer.scene.document import overlaid
from visualizer.scene.schema import Channels, FactsCard, Level, Step
from visualizer.scene.words import counted, exact, nodes_of, number

_MOST_ROWS, _MOST_DIGITS = 6, 7
_CODE = {
    "bit": "for each binary place, from the last:",
    "walks": "  split the edges with a 1 there into closed walks",
    "choice": "  for each walk, choose a way: {coin}",
    "push": "    push that place's value round it",
}


def binary(flow: Fraction, bit: Fraction) -> str:
    """A flow down to the place of this bit. A long one keeps its last digits, and an integer stays as it is.

    >>> [binary(Fraction(flow), Fraction(1, 8)) for flow in ("2.25", "-0.375", "3", "1000.125")]
    ['10.010₂', '−0.011₂', '3', '…0.001₂']
    """
    if flow.denominator == 1:
        return number(flow)
    whole, places = (
        f"{floor(abs(flow)):b}",
        f"{int(abs(flow) % 1 / bit):0{bit.denominator.bit_length() - 1}b}",
    )
    digits = f"{whole}.{places}"
    return f"{'−' * (flow < 0)}{digits if len(digits) <= _MOST_DIGITS else f'…{digits[-5:]}'}₂"


def overlay(event: events.Event, run: Context) -> Channels:
    flows, bit = run.state.flows, run.state.follower(Scaling).bit
    edges = range(len(flows)) if isinstance(event, events.Bit) else picture.changed_edges(event, run)
    return {
        "flow": {edge: binary(flows[edge], bit) for edge in edges},
        "exact": {edge: exact(flows[edge]) for edge in edges},
        "edge": {edge: _style(edge, run) for edge in edges},
    }


def _style(edge: int, run: Context) -> str:
    return "odd" if edge in run.state.follower(Scaling).odd else picture.plain_style(edge, run)


def step(event: events.Event, run: Context) -> Step | None:
    match event:
        case events.Bit(bit, edges):
            text = (
                f"The flows are in binary, and the last place is worth {_worth(bit)}. It holds a 1 on "
                f"{counted(len(edges), 'edge')}. Every net flow is an integer, so such edges meet each node "
                "an even number of times, and fall into closed walks."
            )
            return Step("bit", f"Clear the place worth {_worth(bit)}", text, Level.CYCLE)
        case events.Choice(cycle):
            nodes = nodes_of(run.trace.edges, cycle)
            repeats = " It passes a node twice, which does no harm." * (len(set(nodes)) < len(cycle))
            text = (
                f"Each edge of {run.walk(cycle)} ends in 1, so adding or taking {_worth(event.forward)} "
                f"clears it.{repeats} {_reason(event, run)}"
            )
            taken = cycle if event.goes_forward else tuple(backwards(cycle))
            told = Step("choice", f"Closed walk {run.state.cycles + 1}: which way?", text)
            notes = {edge: "+" if sign > 0 else "−" for edge, sign in taken}
            told.temporary = overlaid(_lit(cycle, run), {"note": notes})
            told.card = _card(taken, event.forward, Fraction(0), run)
            return told
        case events.Push(amount, cycle):
            text = (
                f"Edges along the push gain {_worth(amount)}, and any against it lose that, so no net flow "
                "changes. Now each has a 0 in that place, and none has passed an integer."
            )
            headline = f"Closed walk {run.state.cycles}: push {_worth(amount)}"
            card = _card(cycle, amount, amount, run)
            return Step(
                "push", headline, text, Level.CYCLE, temporary=_lit(cycle, run), card=card, motion=cycle
            )
    return None


def _reason(choice: events.Choice, run: Context) -> str:
    way = "forward" if choice.goes_forward else "backward"
    if run.trace.mode == "random":
        return f"Both ways move equally far, so a fair coin is unbiased. It says {way}."
    if run.trace.mode == "scripted":
        return f"This run goes {way}."
    if not choice.cost:
        return "It costs nothing either way, so we go forward."
    cost = run.cost_text(choice.cost)
    if "∞" in cost:
        return f"We go {way}, since that raises the value."
    return f"In that order its edges' costs add up to {cost} a unit, so we go {way}."


def _worth(bit: Fraction) -> str:
    return str(bit) if bit.denominator < 10_000 else f"1/2^{bit.denominator.bit_length() - 1}"


def _lit(walk: tuple[Hop, ...], run: Context) -> Channels:
    return overlaid(cycles.lit_cycle(walk, run), picture.lit((edge for edge, _ in walk), "closed"))


def _card(walk: tuple[Hop, ...], bit: Fraction, pushed: Fraction, run: Context) -> FactsCard:
    rows = []
    for edge, sign in walk[:_MOST_ROWS]:
        before = run.state.flows[edge] - sign * pushed
        after = before + sign * bit
        pairs = f"{binary(before, bit)} → {binary(after, bit)}", f"{number(before)} → {number(after)}"
        rows.append([run.names[edge], *pairs])
    if len(walk) > _MOST_ROWS:
        rows[-1] = [f"{len(walk) - _MOST_ROWS + 1:,} more", "", ""]
    return cards.facts(["edge", "in binary", "in decimal"], rows)


def first_step(run: Context) -> Step:
    told, bit = start_and_end.problem(run), run.state.follower(Scaling).bit
    if bit == 1:
        return told
    text = (
        f"Every flow is a multiple of {_worth(bit)}, so it has at most "
        f"{counted(bit.denominator.bit_length() - 1, 'binary place')}. Scaling clears them one at a time, "
        "from the last."
    )
    return replace(told, headline="Scaling, after Cohen", text=text)


NARRATOR = Narrator(
    title="Scaling",
    bound="O(mL)",
    code=_CODE,
    legend=("odd", "fractional", "closed", "integral"),
    step=step,
    overlay=overlay,
    first_step=first_step,
    last_step=lambda run: start_and_end.result(counted(run.state.cycles, "closed walk"), run),
    edge_style=picture.plain_style,
)
