"""Practice problems from a seed: friendly numbers, and a run that needs the idea being practised."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from flowcore import Network, Trace, round_flow
from flowcore.errors import require_one_of
from flowcore.generators.families import generate
from flowcore.tracing.state import availability
from visualizer.methods import METHODS
from visualizer.moments.batch import Marked
from visualizer.moments.cycles import Choosing
from visualizer.moments.nodes import NodeAdded
from visualizer.replay.run import Replay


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
    wanted.update(own := METHODS[algorithm].kinds_to_practise)
    if difficulty != "easy" and own:
        wanted.add("several cycles at a node")
    if difficulty == "hard":
        wanted.add("tie")
    return wanted


def ideas(trace: Trace) -> set[str]:
    """What a student must understand to get this run right."""
    found, ways, cycles_at_x = set(), set(), 0
    for moment in Replay(trace).moments():
        match moment:
            case Choosing(cycle=cycle):
                ways.add(cycle.forward.cost < 0 if cycle.forward.cost else None)
                holds = {
                    "uneven chances": cycle.forward.room != cycle.backward.room,
                    "against the arrow": cycle.amount
                    != min(availability(each.before, 1) for each in cycle.edges),
                    "tie": len(cycle.stops) > 1,
                    "both directions": ways >= {True, False},
                    "several cycles at a node": cycles_at_x > 0,
                }
                found |= {idea for idea, is_so in holds.items() if is_so}
                cycles_at_x += 1
            case NodeAdded():
                cycles_at_x = 0
            case Marked() if moment.minus.node == moment.plus.node:
                pass  # The two marks cancel, so they teach nothing.
            case _:
                found.add(moment.kind)
    return found


def friendly_networks(size: Difficulty, seed: int, name: str) -> Iterator[Network]:
    """An endless supply of circulations whose flows are all small tenths, and whose costs are 1 to 5."""
    for attempt in count():
        network = generate("grid", size.nodes, size.edges, seed * 1_000_000 + attempt, denominator=10)
        if all(edge.flow.denominator > 1 and edge.flow < 4 for edge in network.edges):
            edges = [edge._replace(cost=edge.cost % 5 + 1) for edge in network.edges]
            yield replace(network, edges=edges, name=name)
