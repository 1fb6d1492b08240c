"""What the tests share: seeded multigraphs, and the one validator that every algorithm goes through."""

import base64
import gzip
import json
import os
import re
from collections import Counter
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor
from pathlib import Path
from random import Random

import networkx
import pandas
import pytest

from flowcore import Edge, Network, events
from flowcore.graphs.networkx_graphs import as_network

INPUTS = Path(__file__).parent / "inputs"
SAVED = Path(__file__).parent / "saved"
ROOT = Path(__file__).parent.parent


def missing(what):
    """Skip loudly on a desk, and fail in CI, which installs everything."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"NOT TESTED: {what}")


def network(text, **more):
    """From 'a b 0.5 2; b a 0.5': each edge's ends, flow, and then any cost, capacity and lower bound."""
    return Network([Edge(*edge.split()) for edge in text.split(";")], **more)


def multigraph(seed, nodes=8, cycles=6, paths=0):
    """A sum of cycles and paths, with loops, parallel and opposite edges, and negative flows and costs."""
    random, edges = Random(seed), []
    count = random.randint(2, nodes)
    for is_cycle in [True] * random.randint(1, cycles) + [False] * paths:
        walk = [str(node) for node in random.sample(range(count), random.randint(1, min(count, 6)))]
        amount = Fraction(random.randint(-20, 40), random.choice((1, 2, 3, 4, 10, 10)))
        for tail, head in zip(walk, walk[1:] + walk[:1] * is_cycle, strict=False):
            twin = next((at for at, edge in enumerate(edges) if edge[:2] == (tail, head)), None)
            if twin is not None and random.random() < 0.6:
                edges[twin] = edges[twin]._replace(flow=edges[twin].flow + amount)
            else:
                edges.append(Edge(tail, head, amount, Fraction(random.randint(-9, 9), random.choice((1, 2)))))
    random.shuffle(edges)
    return Network(edges, [str(node) for node in range(count)])


def net_flows(edges, flows):
    net = Counter()
    for edge, flow in zip(edges, flows, strict=True):
        net[edge.source] += flow
        net[edge.target] -= flow
    return net


def validate(result):
    """Every promise of a rounding, and of its trace if it has one. It shares no logic with the product."""
    edges, before, after = result.network.edges, result.repaired, result.rounded
    assert all(
        type(new) is int and floor(old) <= new <= ceil(old) for old, new in zip(before, after, strict=True)
    )
    was, now = net_flows(edges, before), net_flows(edges, after)
    assert all(floor(was[node]) <= now[node] <= ceil(was[node]) for node in was)
    value, value_after = (sum(net[node] for node in was if was[node] > 0) for net in (was, now))
    assert floor(value) <= value_after <= ceil(value)
    costs = [
        sum(edge.cost * flow for edge, flow in zip(edges, flows, strict=True)) for flows in (before, after)
    ]
    assert costs == [result.cost_before, result.cost_after]
    if result.mode == "cost" and result.prefer == "value" and value != ceil(value):
        assert value_after == ceil(value)
    elif result.mode == "cost":
        assert costs[1] <= costs[0]
    if result.trace is not None:
        _validate_trace(result.trace, after)


def _validate_trace(trace, rounded):
    flows, forest, inner = [edge.flow for edge in trace.edges], {}, {}

    def joined(edges, node):
        graph = networkx.Graph(list(edges.values()))
        return networkx.node_connected_component(graph, node) if node in graph else {node}

    for event in trace:
        match event:
            case events.Push(amount, cycle):
                hops = [trace.edges[edge][:2][::sign] for edge, sign in cycle]
                assert [start for start, _ in hops] == [end for _, end in hops[-1:] + hops[:-1]]
                assert len({start for start, _ in hops}) == len({edge for edge, _ in cycle}) == len(cycle)
                assert (
                    0 < amount == min(ceil(sign * flows[edge]) - sign * flows[edge] for edge, sign in cycle)
                )
                for edge, sign in cycle:
                    flows[edge] += sign * amount
            case events.Choice(cycle, cost=cost):
                assert cost == sum(sign * trace.edges[edge].cost for edge, sign in cycle)
                assert [event.forward, event.backward] == [
                    min(ceil(way * sign * flows[edge]) - way * sign * flows[edge] for edge, sign in cycle)
                    for way in (1, -1)
                ]
                assert (event.draw is not None) == (trace.mode == "random")
                if trace.mode == "cost":
                    assert event.goes_forward == (cost <= 0)
                elif trace.mode == "random":
                    chance = event.backward / (event.forward + event.backward)
                    assert 0 <= event.draw < 1 and event.goes_forward == (event.draw < chance)
            case events.Link(edge):
                source, target = trace.edges[edge][:2]
                assert flows[edge].denominator > 1 and target not in joined(forest, source)
                forest[edge] = source, target
            case events.Cut(edge):
                assert flows[edge].denominator == 1
                del forest[edge]
                inner.pop(edge, None)
            case events.Improve(cycle):
                for edge, sign in cycle:
                    flows[edge] += sign
            case events.Merge(edge):
                assert edge not in inner and all(len(joined(inner, end)) < trace.k for end in forest[edge])
                inner[edge] = forest[edge]
    assert not forest
    assert flows[: len(rounded)] == rounded


def least_cost(given, keep_value=False):
    """Of any rounding of the edges, the net flows and the value, by network simplex. Costs are in halves."""
    nets = net_flows(given.edges, [edge.flow for edge in given.edges])
    value = sum(net for net in nets.values() if net > 0)
    edges = [*given.edges, Edge("sinks", "sources", ceil(value) if keep_value else value)]
    edges += [Edge("sources", node, net) for node, net in nets.items() if net > 0]
    edges += [Edge(node, "sinks", -net) for node, net in nets.items() if net < 0]
    floors, problem = [floor(edge.flow) for edge in edges], networkx.MultiDiGraph()
    problem.add_nodes_from((node, {"demand": net}) for node, net in net_flows(edges, floors).items())
    for edge, low in zip(edges, floors, strict=True):
        problem.add_edge(*edge.ends, capacity=ceil(edge.flow) - low, weight=int(2 * edge.cost))
    fixed = sum(edge.cost * low for edge, low in zip(edges, floors, strict=True))
    return fixed + Fraction(networkx.network_simplex(problem)[0], 2)


def in_sixteenths(seed, paths=0):
    """Like `multigraph`, but every flow is a multiple of 1/16."""
    graph = multigraph(seed, paths=paths)
    return graph.with_flows([edge.flow * 60 / 16 for edge in graph.edges])


def looping_flow(seed, value=None, prefix=""):
    """A non-negative flow from s to t: weighted paths, and cycles that include loops and parallel edges."""
    random, edges = Random(seed), []
    inner = [str(node) for node in range(random.randint(1, 6))]
    weights = [Fraction(random.randint(1, 15), 10) for _ in range(random.randint(1, 4))]
    if value is not None:
        weights = [weight * value / sum(weights) for weight in weights]
    walks = [
        ([f"{prefix}s", *random.sample(inner, random.randint(0, len(inner))), f"{prefix}t"], weight)
        for weight in weights
    ]
    for _ in range(random.randint(0, 3)):
        cycle = random.sample(inner, random.randint(1, len(inner)))
        walks.append(([*cycle, cycle[0]], Fraction(random.randint(1, 15), 10)))
    for walk, weight in walks:
        edges += [Edge(tail, head, weight, random.randint(-9, 9)) for tail, head in pairwise(walk)]
    random.shuffle(edges)
    return Network(edges)


def commodities(flows):
    """One network from each commodity's own, by way of a table with a column that names them."""
    rows = [(name, *edge.ends, str(edge.flow)) for name, flow in flows.items() for edge in flow.edges]
    return as_network(pandas.DataFrame(rows, columns=["commodity", "source", "target", "flow"]))


def view_in(page):
    """What an exported page hands to its player."""
    return unpacked(re.search(r'id="view">([^<]*)<', page)[1])


def unpacked(packed):
    return json.loads(gzip.decompress(base64.b85decode(packed.translate(str.maketrans(",./", "&<>")))))
