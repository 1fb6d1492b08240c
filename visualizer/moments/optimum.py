"""The moments on the way from a rounding to the cheapest one."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from flowcore import events
from flowcore.methods.optimum import moves
from flowcore.model.fractional import Hop
from flowcore.model.promises import total_cost
from flowcore.tracing.state import RunState
from visualizer.moments.moment import Moment
from visualizer.scene.schema import Level


class Improvement(NamedTuple):
    number: int
    cost: Fraction
    """Of one unit round its cycle. It is negative."""
    saving: Fraction
    mean: Fraction
    total_after: Fraction


@dataclass(kw_only=True)
class Optimising(Moment):
    kind: str = "reopen"
    level: Level = Level.CYCLE
    move_costs: Mapping[int, Fraction]
    """The cost of each move that the moment is about, by its edge."""
    given_cost: Fraction
    rounded_cost: Fraction
    improvements: tuple[Improvement, ...] = ()


@dataclass(kw_only=True)
class Improved(Optimising):
    kind: str = "improve"
    cycle: tuple[Hop, ...]
    is_least: bool


def reopened(state: RunState) -> Optimising:
    network = state.trace.network
    return Optimising(
        move_costs={move.edge: state.cost_of([move]) for move in moves(state)},
        given_cost=total_cost(network, [edge.flow for edge in state.edges[: len(network.edges)]]),
        rounded_cost=state.total_cost(),
    )


def improved(event: events.Improve, latest: Optimising, state: RunState) -> Improved:
    cycle, cost = event.cycle, state.cost_of(event.cycle)
    improvement = Improvement(
        len(latest.improvements) + 1, cost, -cost, cost / len(cycle), state.total_cost()
    )
    return Improved(
        cycle=cycle,
        is_least=event.is_least,
        move_costs={move.edge: state.cost_of([move]) for move in cycle},
        given_cost=latest.given_cost,
        rounded_cost=latest.rounded_cost,
        improvements=(*latest.improvements, improvement),
        edge_roles={edge: "cycle" for edge, _ in cycle},
        node_roles=dict.fromkeys(state.nodes_of(cycle), "lit"),
        motion=cycle,
    )
