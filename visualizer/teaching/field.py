"""The examples that put the paper in its field: routing, the table of promises, and the best bound."""

from collections.abc import Callable
from fractions import Fraction

from flowcore import Network, Trace, replay
from flowcore.analysis.congestion import distribution
from flowcore.rounding.options import Options
from flowcore.rounding.routing import loads
from visualizer.charts.best_bound import best_bound_scene
from visualizer.charts.loads import loads_scene
from visualizer.charts.promises import promises_scene
from visualizer.experiments.chance import run_count
from visualizer.experiments.routing import busiest_first, loads_on
from visualizer.replay.run import build_scene
from visualizer.scene.words import edge_names, exact
from visualizer.teaching.examples import Example, one_of
from visualizer.teaching.facts import Fact


def routing_example(trace: Trace) -> Example:
    network, result = trace.network, replay(trace)
    busiest = busiest_first(network)[0]
    facts: dict[str, Fact] = {
        "share": next(edge.flow for edge in network.edges if edge.ends == busiest),
        "commodities": len(set(network.commodities)),
        "busiest": edge_names([busiest])[0],
        "congestion-before": max(loads(network, [edge.flow for edge in network.edges]).values()),
        "congestion-after": max(loads(network, result.rounded).values()),
    }
    return Example(build_scene(trace), [], one_of(facts))


def load_example(network: Network, options: Options) -> Example:
    found = loads_on(busiest_first(network)[0], network, options)
    facts: dict[str, Fact] = {
        "busiest": edge_names([found.channel])[0],
        "share": found.coins[0],
        "mean": sum(found.coins, Fraction(0)),
        "coins": " × ".join(map(exact, found.coins)),
        "all": distribution(found.coins)[-1],
    }
    return Example(loads_scene(found), [], one_of(facts))


def promises_example(network: Network, options: Options) -> Example:
    return Example(
        promises_scene(network, options), [], one_of({"runs": f"{run_count(len(network.edges)):,}"})
    )


def best_bound_example() -> Example:
    return Example(best_bound_scene(), [], one_of({}))


FIGURES: dict[str, Callable[[Network, Options], Example]] = {
    "load": load_example,
    "promises": promises_example,
}
