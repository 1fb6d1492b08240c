"""Narration for the way from a rounding to the cheapest. It goes on from any algorithm's narration."""

from collections.abc import Iterable
from fractions import Fraction

from flowcore import events
from flowcore.model.fractional import Hop
from flowcore.model.promises import total_cost
from flowcore.tracing.followers import Optimum
from visualizer.narration import cards, cycles, start_and_end
from visualizer.narration.context import Context, Narrator
from visualizer.scene.document import overlaid
from visualizer.scene.schema import Channels, FactsCard, Level, Step
from visualizer.scene.words import counted, number, signed

_MOST_ROWS = 4
_CODE = {
    "reopen": "then find the cycle of moves of least mean cost",
    "improve": "  while that is negative: push one unit round it",
}
_LEGEND = ("can rise", "can fall", "integral")


def continued(narrator: Narrator) -> Narrator:
    def step(event: events.Event, run: Context) -> Step | list[Step] | None:
        if isinstance(event, events.Reopen):
            return _reopen(run)
        return _improve(event, run) if isinstance(event, events.Improve) else narrator.step(event, run)

    def overlay(event: events.Event, run: Context) -> Channels:
        if isinstance(event, events.Reopen | events.Improve):
            moves = run.state.follower(Optimum).moves()
            return {"edge": {edge: "can rise" if sign > 0 else "can fall" for edge, sign in moves}}
        return narrator.overlay(event, run) if narrator.overlay else {}

    return narrator._replace(code=narrator.code | _CODE, step=step, overlay=overlay, last_step=_last_step)


def _reopen(run: Context) -> Step:
    text = (
        "The flow is rounded, but is it the cheapest? Each edge that was fractional can still make one move: "
        "up from its floor, or down from its ceiling. The small number is what that move costs. We look "
        "for a cycle of moves that saves. After Goldberg and Tarjan, we take the one that saves most per "
        "move."
    )
    notes = _costs(run.state.follower(Optimum).moves(), run)
    return Step(
        "reopen",
        "From “no worse” to the best",
        text,
        Level.CYCLE,
        temporary=notes,
        card=_card(run),
        legend=_LEGEND,
    )


def _improve(event: events.Improve, run: Context) -> Step:
    savings = run.state.follower(Optimum).savings
    saving, length = savings[-1]
    text = (
        f"The moves round {run.walk(event.cycle)}, whose costs stand beside the flows, add up to "
        f"{signed(-saving)}"
    )
    if event.is_least:
        text += f". Their mean is {signed(-saving / length, 2)}, and no cycle had a lower mean"
    text += f". One unit has gone round it, so the cost falls to {number(_cost_now(run))}."
    temporary = overlaid(cycles.lit_cycle(event.cycle, run), _costs(event.cycle, run))
    told = Step("improve", f"Improvement {len(savings)}: save {number(saving)}", text, Level.CYCLE)
    told.temporary, told.card, told.motion, told.legend = (
        temporary,
        _card(run),
        event.cycle,
        ("cycle", *_LEGEND),
    )
    return told


def _last_step(run: Context) -> Step:
    count = len(run.state.follower(Optimum).savings)
    last = start_and_end.result(f"the rounding and {counted(count, 'improvement')}", run)
    last.headline = "The cheapest rounding"
    if last.card and last.card["kind"] == "facts":
        same = " of this value" if start_and_end.rounds_value_up(run.trace) else ""
        claim = True, f"No cycle of moves saves, so no rounding{same} is cheaper"  # `Optimum` has checked it.
        last.card["checks"] = [*last.card["checks"], claim]
    return last


def _costs(moves: Iterable[Hop], run: Context) -> Channels:
    return {"note": {move.edge: run.cost_text(run.state.cost_of([move])) for move in moves}}


def _cost_now(run: Context) -> Fraction:
    return total_cost(run.trace.network, run.state.flows[: len(run.trace.network.edges)])


def _card(run: Context) -> FactsCard:
    network, savings = run.trace.network, run.state.follower(Optimum).savings
    cost = _cost_now(run) + sum(saving for saving, _ in savings)
    given = total_cost(network, [edge.flow for edge in run.trace.edges[: len(network.edges)]])
    rows = [["the fractional flow", "", number(given)], ["its rounding", "", number(cost)]]
    for count, (saving, length) in enumerate(savings, 1):
        cost -= saving
        rows.append([f"improvement {count}", signed(-saving / length, 2), number(cost)])
    return cards.facts(["", "mean of a move", "cost"], rows[:2] + rows[2:][-_MOST_ROWS:])
