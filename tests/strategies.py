"""Flows and options for Hypothesis to draw.

A flow is a sum of walks, so it stays a flow as Hypothesis drops a walk, shortens one or changes its amount.
"""

from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from hypothesis import settings
from hypothesis import strategies as st

from flowcore import Edge, Network, round_flow
from flowcore.methods import ALGORITHMS
from tests.support import net_flows

METHODS = (*ALGORITHMS, "scaling", "walks", "stripping")
RANDOM_ONLY = ("walks", "stripping")

seeds = st.integers(0, 999)
costs = st.sampled_from(
    [Fraction(sign * halves, 2) for halves in (0, 2, 4, 1, 3, 6, 10, 18) for sign in (1, -1)]
)


def examples(count):
    """A test's own number of examples. The soak profile multiplies it."""
    return settings(max_examples=count * settings.default.max_examples // 100)


def amounts(denominators, most=4):
    """From -2 up to `most`, and seldom whole. The simplest come first, for shrinking."""
    values = {Fraction(top, bottom) for bottom in denominators for top in range(-2 * bottom, most * bottom)}
    ordered = sorted(
        values, key=lambda value: (value.denominator == 1, value < 0, value.denominator, abs(value))
    )
    return st.sampled_from(ordered)


MIXED, TENTHS, SIXTEENTHS = amounts([3, 4, 10]), amounts([10]), amounts([16])
POSITIVE_TENTHS = st.integers(1, 15).map(lambda tenths: Fraction(tenths, 10))


def _routes(nodes, least, most):
    return st.lists(st.sampled_from(nodes), min_size=least, max_size=min(most, len(nodes)), unique=True)


def _summed(draw, walks):
    """The walks' edges in a drawn order. Where two walks take one step, they may share an edge."""
    edges = []
    for route, amount in walks:
        for ends in pairwise(route):
            twin = next((at for at, edge in enumerate(edges) if edge.ends == ends), None)
            if twin is not None and draw(st.booleans()):
                edges[twin] = edges[twin]._replace(flow=edges[twin].flow + amount)
            else:
                edges.append(Edge(*ends, amount, draw(costs)))
    return draw(st.permutations(edges))


@st.composite
def flows(draw, nodes=8, cycles=6, paths=0, amounts=MIXED):
    """Up to so many cycles and paths, with loops, parallel and opposite edges, and nodes that have no edge.

    With no paths it is a circulation. The ends of a path may need `allow_imbalance`.
    """
    names = [str(node) for node in range(draw(st.integers(2, nodes)))]
    # Hypothesis favours short lists. These bounds lengthen them, and are the first things that it shrinks.
    fewest, shortest = draw(st.integers(1, cycles // 2 + 1)), draw(st.integers(1, min(3, len(names))))
    closed = draw(st.lists(st.tuples(_routes(names, shortest, 8), amounts), min_size=fewest, max_size=cycles))
    opened = draw(st.lists(st.tuples(_routes(names, 2, 6), amounts), max_size=paths))
    walks = [([*route, route[0]], amount) for route, amount in closed] + opened
    return Network(_summed(draw, walks), names)


@st.composite
def flows_from_s_to_t(draw, nodes=6, cycles=3, amounts=POSITIVE_TENTHS, value=None, prefix=""):
    """Weighted paths from s to t, and cycles among the other nodes. The paths are scaled to any `value`."""
    inner = [str(node) for node in range(draw(st.integers(1, nodes)))]
    paths = draw(st.lists(st.tuples(_routes(inner, 0, 6), amounts), min_size=1, max_size=4))
    closed = draw(st.lists(st.tuples(_routes(inner, 1, 6), amounts), max_size=cycles))
    scale = 1 if value is None else value / sum(amount for _, amount in paths)
    walks = [([f"{prefix}s", *route, f"{prefix}t"], amount * scale) for route, amount in paths]
    return Network(_summed(draw, walks + [([*route, route[0]], amount) for route, amount in closed]))


def tables(most=5, cells=TENTHS):
    """Lists of rows."""
    return st.integers(1, most).flatmap(
        lambda width: st.lists(st.lists(cells, min_size=width, max_size=width), min_size=1, max_size=most)
    )


class Problem(NamedTuple):
    """The arguments of `round_flow`, and the flow as it was before any noise was added."""

    network: Network
    options: dict
    exact: Network | None = None

    def solved(self, **more):
        return round_flow(self.network, **self.options | more)


@st.composite
def method_options(draw, algorithm):
    """Any valid combination of the options that steer a method. One that is left out has its default."""
    optional = {"prefer": st.sampled_from(["value", "cost"]), "k": st.sampled_from([1, 2, 3, 4, 5, 100])}
    options = draw(st.fixed_dictionaries({"seed": seeds}, optional=optional)) | {"algorithm": algorithm}
    if algorithm in RANDOM_ONLY:
        return options | draw(st.sampled_from([{}, {"mode": "random"}]))
    ways = [{}, {"mode": "random"}, {"mode": "cost"}, {"mode": "random"}, {"optimal": True}, {"script": None}]
    options |= draw(st.sampled_from(ways))
    if "script" in options:
        options["script"] = draw(st.lists(st.booleans(), max_size=12))
    return options


@st.composite
def problems(draw, algorithm, nodes=8, cycles=6, noise=True):
    """A flow that the method takes, with options that it accepts, in any combination."""
    options = draw(method_options(algorithm))
    sizes = SIXTEENTHS if algorithm == "scaling" else MIXED
    shapes = ["s to t"] if algorithm == "stripping" else ["circulation", "paths", "s to t", "two-sided"]
    match draw(st.sampled_from(shapes)):
        case "circulation":
            exact = draw(flows(nodes, cycles, amounts=sizes))
        case "paths":
            exact, options["allow_imbalance"] = draw(flows(nodes, cycles, 3, sizes)), True
        case "two-sided":
            exact, options["two_sided"] = draw(flows(nodes, cycles, 3, sizes.map(abs))), True
        case "s to t":
            sizes = POSITIVE_TENTHS if algorithm == "stripping" else sizes.filter(lambda amount: amount > 0)
            exact = draw(flows_from_s_to_t(nodes - 2, cycles, sizes))
            named = [{}, {"source": "s", "sink": "t"}, {"source": "s"}, {"sink": "t"}]
            options |= draw(st.sampled_from(named))
    options |= draw(st.sampled_from([{}, {"tolerance": 0}, {"tolerance": "0.0001"}]))
    # Scaling would refuse noise that is not repaired, and it changes which paths there are to strip.
    if not noise or options.get("tolerance") == 0 or algorithm in ("scaling", "stripping"):
        return Problem(exact, options, exact)
    unit = Fraction(options.get("tolerance", "0.000001")) / 10
    errors = draw(st.lists(st.integers(-9, 9), max_size=len(exact.edges))) + [0] * len(exact.edges)
    noisy = exact.with_flows(
        edge.flow + unit * error for edge, error in zip(exact.edges, errors, strict=False)
    )
    return Problem(noisy, options, exact)


def nets_of(network):
    return net_flows(network.edges, [edge.flow for edge in network.edges])
