"""Practice problems from a seed: friendly numbers, and a run that really needs the idea in hand."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, zip_longest
from typing import NamedTuple

from flowcore import Network, Trace, events, round_flow
from flowcore.errors import require_one_of
from flowcore.generators.families import generate
from flowcore.tracing.flow_forest import availability
from flowcore.tracing.state import RunState


class Difficulty(NamedTuple):
    nodes: int
    edges: int
    k: int


DIFFICULTIES = {"easy": Difficulty(6, 7, 2), "medium": Difficulty(6, 9, 2), "hard": Difficulty(9, 14, 3)}


def problem(seed: int, difficulty: str, algorithm: str, mode: str) -> Trace:
    """The run on the first graph from this seed that has all that the difficulty asks for."""
    require_one_of("the difficulty", difficulty, DIFFICULTIES)
    size, wanted = DIFFICULTIES[difficulty], required_ideas(difficulty, algorithm, mode)
    traces = (
        round_flow(network, algorithm=algorithm, mode=mode, seed=seed, k=size.k, trace=True).recorded
        for network in friendly_networks(size, seed, f"Problem {seed}, {difficulty}")
    )
    return next(trace for trace in traces if wanted <= ideas(trace))


def required_ideas(difficulty: str, algorithm: str, mode: str) -> set[str]:
    wanted = {"against the arrow", "uneven chances" if mode == "random" else "both directions"}
    wanted |= {"batch": {"marks"}, "clustered": {"merge", "apart"}}.get(algorithm, set())
    if difficulty != "easy" and algorithm in ("batch", "clustered"):
        wanted.add("several cycles at a node")
    if difficulty == "hard":
        wanted.add("tie")
    return wanted


def ideas(trace: Trace) -> set[str]:
    """What a student must understand to get this run right."""
    state, found, ways = RunState(trace), set(), set()
    for event, following in zip_longest(trace, trace[1:]):
        match event, following:
            case events.Choice(forward=a, backward=b, cost=cost), events.Push(amount, cycle):
                ways.add(cost < 0 if cost else None)
                holds = {
                    "uneven chances": a != b,
                    "against the arrow": amount
                    != min(availability(state.flows[edge], 1) for edge, _ in cycle),
                    "tie": sum(availability(state.flows[edge], sign) == amount for edge, sign in cycle) > 1,
                    "both directions": ways >= {True, False},
                    "several cycles at a node": state.cycles_at_x > 0,
                }
                found |= {idea for idea, is_so in holds.items() if is_so}
            case events.Mark(first), events.Mark(second) if first != second:
                found.add("marks")
            case events.Merge() | events.KeepApart(), _:
                found.add("merge" if isinstance(event, events.Merge) else "apart")
        state.apply(event)
    return found


def friendly_networks(size: Difficulty, seed: int, name: str) -> Iterator[Network]:
    """Without end: circulations whose flows are all small tenths, and whose costs are 1 to 5."""
    for attempt in count():
        network = generate("grid", size.nodes, size.edges, seed * 1_000_000 + attempt, denominator=10)
        if all(edge.flow.denominator > 1 and edge.flow < 4 for edge in network.edges):
            edges = [edge._replace(cost=edge.cost % 5 + 1) for edge in network.edges]
            yield replace(network, edges=edges, name=name)
