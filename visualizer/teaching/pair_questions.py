"""Cancelling the cycle of two paths from their cards. In a cluster, the way between has a third."""

from collections.abc import Iterator

from flowcore import events
from flowcore.errors import listed
from flowcore.tracing.state import RunState
from visualizer.scene.words import exact
from visualizer.teaching.cycle_questions import cost_of
from visualizer.teaching.question import Answer, Placement, Question, choice, numeric, plain_cue

_WAYS = "Down the first, up the second", "Down the second, up the first"


def pair_questions(
    state: RunState, pair: events.Pair, chosen: events.Choice, place: int
) -> Iterator[Question]:
    """`place` is the step that shows the pair, and the state is as that step left it."""
    at_pair = Placement(before=place, after=place, cue=plain_cue("", ""))
    if state.trace.mode == "cost" and chosen.cost:
        yield _cheaper(state, pair, chosen, at_pair)

    way = 1 if chosen.goes_forward else -1
    (down, up), ordinals = (pair.down, pair.up)[::way], ("first", "second")[::way]
    amount, pushing = (
        (chosen.forward, chosen.backward)[::way][0],
        f"down the {ordinals[0]} path and up the {ordinals[1]}",
    )
    rooms = {
        f"{exact(down.forward)} down the {ordinals[0]}": down.forward,
        f"{exact(up.backward)} up the {ordinals[1]}": up.backward,
    }
    slips: dict[Answer, str] = {
        max(rooms.values()): "One path has that much room, but there is less elsewhere.",
        min(down.backward, up.forward): "That is the availability the other way round.",
        min(down.forward, up.forward): f"We go up the {ordinals[1]} path, so read its availability up.",
    }
    if pair.middle:
        slips[min(rooms.values())] = "The way inside the cluster counts too."
        inside = state.aggregates(pair.middle)[not chosen.goes_forward]
        rooms[f"{exact(inside)} {'inside' if chosen.goes_forward else 'back inside'}"] = inside
    reason = f"There is room for {listed(list(rooms))}. The least is {exact(amount)}."
    yield numeric("cards", f"We push {pushing}. How much?", amount, reason, slips, at_pair)

    left = dict(zip(ordinals, (down.forward - amount, up.backward - amount), strict=True))
    alive = [f"The {ordinal} path" for ordinal, room in left.items() if room]
    options = dict.fromkeys(
        ["The first path", "The second path", *(["Both"] if pair.middle else []), "Neither"],
        "A path lives on just if it has room left the way that it was pushed.",
    )
    reason = (
        f"After the push, the first has {exact(left['first'])} left that way, "
        f"and the second {exact(left['second'])}."
    )
    prompt = f"We push {exact(amount)} {pushing}. Which path is still fractional, and lives on?"
    right = ["Neither", *alive][len(alive)] if len(alive) < 2 else "Both"
    yield choice("survivor", prompt, options, right, reason, at_pair | {"after": place + 2})


def _cheaper(state: RunState, pair: events.Pair, chosen: events.Choice, place: Placement) -> Question:
    trace = state.trace
    terms = f"{cost_of(trace, pair.down.cost)} − ({cost_of(trace, pair.up.cost)})"
    slip = "Going up a path costs minus its cost down."
    if pair.middle:
        terms += f" + ({cost_of(trace, state.aggregates(pair.middle)[2])})"
        slip += " And the way inside the cluster counts too."
    reason = (
        f"Down the first and up the second costs {terms} = {cost_of(trace, chosen.cost)} a unit, "
        f"so {'that' if chosen.goes_forward else 'the other'} way saves."
    )
    prompt = "The two paths make a cycle. Which way round is cheaper?"
    return choice(
        "cheaper", prompt, dict.fromkeys(_WAYS, slip), _WAYS[not chosen.goes_forward], reason, place
    )
