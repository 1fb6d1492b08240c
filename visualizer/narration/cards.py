"""The small tables under the narration."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import floor

from flowcore.events import Choice
from flowcore.tracing.flow_forest import availability
from flowcore.tracing.trace import Trace
from visualizer.scene.schema import ChoiceCard, ChoiceRow, FactsCard, Way
from visualizer.scene.words import chance, number, signed

_MOST_ROWS = 6


def facts(head: Sequence[str], rows: Sequence[Sequence[str]]) -> FactsCard:
    return {"kind": "facts", "head": list(head), "rows": [list(row) for row in rows]}


def cost_text(trace: Trace, cost: Fraction, places: int = 3) -> str:
    """The return edge's exact cost stands for −∞, and so does any sum that has it."""
    returning = trace.edges[-1]
    if returning.role == "return" and returning.cost and 2 * abs(cost) > abs(returning.cost):
        return "−∞" if cost < 0 else "+∞"
    return signed(cost, places)


def has_costs(trace: Trace) -> bool:
    """Where no edge has a cost, nothing speaks of costs."""
    return any(edge.cost for edge in trace.network.edges)


def forward_chance(choice: Choice) -> Fraction:
    return choice.backward / (choice.forward + choice.backward)


def choice_card(
    trace: Trace, choice: Choice, flows: Mapping[int, Fraction], names: Sequence[str], owed: bool
) -> ChoiceCard:
    """Each edge of the cycle between its floor and ceiling, and where each direction would take it."""
    taken, other = choice.forward, -choice.backward
    if not choice.goes_forward:
        taken, other = other, taken

    def stops(at: int, amount: Fraction) -> bool:
        edge, sign = choice.cycle[at]
        return availability(flows[edge], sign if amount > 0 else -sign) == abs(amount)

    ranked = sorted(range(len(choice.cycle)), key=lambda at: (not stops(at, taken), not stops(at, other)))
    shown = sorted(ranked if len(ranked) <= _MOST_ROWS else ranked[: _MOST_ROWS - 1])
    is_wordy = any(len(number(flows[choice.cycle[at].edge])) > 6 for at in shown)  # The bar has the old flow.
    rows: list[ChoiceRow] = []
    for at in shown:
        edge, sign = choice.cycle[at]
        flow, low = flows[edge], floor(flows[edge])
        rows.append(
            {
                "edge": names[edge],
                "bounds": [number(low), number(low + 1)],
                "bar": [round(float(flow - low + sign * amount), 3) for amount in (0, taken, other)],
                "flow": f"{'' if is_wordy else number(flow)} → {number(flow + sign * taken)}".strip(),
                "cost": cost_text(trace, sign * trace.edges[edge].cost),
                "stops": stops(at, taken),
            }
        )

    forward, costs = forward_chance(choice), trace.mode != "random" and bool(choice.cost or has_costs(trace))
    ways: list[Way] = []
    for way, room, cost, probability in (
        ("forward", choice.forward, choice.cost, forward),
        ("backward", choice.backward, -choice.cost, 1 - forward),
    ):
        reasons = [f"cost {cost_text(trace, cost)} a unit"] if costs else []
        if trace.mode != "cost":
            reasons.append(f"probability {chance(probability)}")
        chosen = (way == "forward") == choice.goes_forward
        ways.append(
            {"name": way, "lines": [f"availability {number(room)}", ", ".join(reasons)], "chosen": chosen}
        )
    more = len(ranked) - len(shown)
    card = ChoiceCard(kind="choice", rows=rows, more=more, ways=ways, costs=costs, owed=owed)
    if choice.draw is not None:
        card["draw"] = {
            "split": float(forward),
            "at": float(choice.draw),
            "text": f"drew {chance(choice.draw)}",
        }
    return card
