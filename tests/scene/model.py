"""A run worked out by brute force, sharing no code with the source, and ways to read a step's picture."""

import re
from fractions import Fraction
from math import ceil, floor
from random import Random
from string import ascii_uppercase

import networkx
from hypothesis import given
from hypothesis import strategies as st

from flowcore import Edge, Network, events, round_flow
from tests.strategies import TENTHS, examples, flows, method_options
from visualizer.replay.run import build_scene

NUMBER = r"([+−]?[\d.]+)"
EDGE = r"([A-Z]\*?→[A-Z]\*?(?: \(\d+\))?)"
CLUSTER = r"(\{.*?\})"


def tenths(seed):
    """A multigraph with loops, whose numbers are all shown exactly. Two in three have sources and sinks."""
    random, edges = Random(seed), []
    nodes = "ABCDEFGHIJ"[: random.randint(3, 10)]
    for is_cycle in [True] * random.randint(2, 7) + [False] * (seed % 3):
        walk = random.sample(nodes, random.randint(1, min(len(nodes), 5)))
        flow = Fraction(random.randint(-9, 19), 10)
        heads = walk[1:] + walk[:1] if is_cycle else walk[1:]
        edges += [Edge(u, v, flow, random.randint(-5, 5)) for u, v in zip(walk, heads, strict=False)]
    random.shuffle(edges)
    return Network(edges, list(nodes))


@st.composite
def lettered_runs(draw, algorithm, nodes=10, cycles=7, **fixed):
    """Traces on graphs like those of `tenths`, under drawn options."""
    graph = draw(flows(nodes, cycles, paths=2, amounts=TENTHS))
    letter = dict(zip(graph.nodes, ascii_uppercase, strict=False))
    edges = [Edge(letter[edge.source], letter[edge.target], edge.flow, 2 * edge.cost) for edge in graph.edges]
    options = draw(method_options(algorithm)) | {"optimal": False, "allow_imbalance": True} | fixed
    return round_flow(Network(edges, letter.values()), trace=True, **options).trace


def kinds_checked(runs, count, *checks):
    """Makes each check at each step of so many drawn runs, and returns the kinds of step that it met."""
    kinds = set()

    @examples(count)
    @given(runs)
    def check_run(trace):
        for model, step, picture in followed(trace, build_scene(trace, with_structure=True)):
            kinds.add(step.kind)
            for check in checks:
                check(model, step, picture)

    check_run()
    return kinds


def value(text):
    return Fraction(text.replace("−", "-"))


def said(pattern, text):
    found = re.search(pattern, text)
    assert found, f"{text!r} does not match {pattern!r}"
    return found.groups()


def numbers(pattern, text):
    return [value(each) for each in said(pattern, text)]


def is_fractional(flow):
    return flow != floor(flow)


def names_cluster(text, nodes):
    named = set(text[1:-1].split(", "))
    return named == nodes if len(nodes) <= 4 else named - {"…"} < nodes and len(named) == 4


class Model:
    """The run as sets of edges. Whatever else is needed is searched for afresh."""

    def __init__(self, trace, scene):
        self.trace, self.edges, self.scene = trace, trace.edges, scene
        self.index = {drawn["name"]: at for at, drawn in enumerate(scene.drawing["edges"])}
        self.flows = [edge.flow for edge in trace.edges]
        self.stored = list(self.flows)
        self.forest, self.inner, self.last, self.cycles = set(), set(), {}, 0
        self.notes = {}
        """What a check wants to remember from one step to the next."""

    def apply(self, event):
        self.last[type(event)] = event
        match event:
            case events.Push(amount, cycle):
                self.cycles += 1
                for edge, sign in cycle:
                    self.flows[edge] += sign * amount
                    if self.is_written_at_once(edge):
                        self.stored[edge] += sign * amount
            case events.Pay(amount, steps):
                for edge, sign in steps:
                    self.stored[edge] += sign * amount
            case events.Link(edge):
                self.forest.add(edge)
            case events.Merge(edge):
                self.inner.add(edge)
            case events.Cut(edge):
                self.forest.remove(edge)
                self.inner.discard(edge)

    @property
    def x(self):
        return self.last[events.AddNode].node if events.AddNode in self.last else None

    def is_written_at_once(self, edge):
        if self.x is None or self.x in self.edges[edge][:2]:
            return True
        return any(edge == inside for inside, _ in self.last[events.Pair].middle)

    def graph(self, edges):
        graph = networkx.MultiGraph()
        graph.add_nodes_from(self.trace.nodes)
        graph.add_edges_from((*self.edges[edge][:2], edge) for edge in edges)
        return graph

    def joined(self, edges, node):
        return networkx.node_connected_component(self.graph(edges), node)

    def named(self, text):
        return [self.index[name] for name in re.findall(EDGE, text)]

    def mark(self, node):
        """What the node has received and not yet passed on, going by the flows that are written."""
        return sum(
            (flow - stored) * ((edge.source == node) - (edge.target == node))
            for edge, flow, stored in zip(self.edges, self.flows, self.stored, strict=True)
            if node in edge[:2]
        )

    def room(self, hops):
        return min(ceil(sign * self.flows[edge]) - sign * self.flows[edge] for edge, sign in hops)

    def cost(self, hops):
        return sum(sign * self.edges[edge].cost for edge, sign in hops)

    def shows_cost(self, text, hops):
        if any(self.edges[edge].role == "return" and self.edges[edge].cost for edge, _ in hops):
            return text == ("−∞" if self.cost(hops) < 0 else "+∞")
        return value(text) == self.cost(hops)

    def hops(self, edges, start):
        """The edges of a path as a walk from one of its ends."""
        hops, left = [], set(edges)
        while left:
            (edge,) = (edge for edge in left if start in self.edges[edge][:2])
            left.remove(edge)
            source, target = self.edges[edge][:2]
            hops.append((edge, 1 if start == source else -1))
            start = target if start == source else source
        return hops, start


def styled(picture, *styles):
    return {edge for edge, style in picture["edge"].items() if style in styles}


def against(hops):
    return [(edge, -sign) for edge, sign in reversed(hops)]


def followed(trace, scene):
    """The model at each step, with that step and its picture."""
    model, applied = Model(trace, scene), 0
    for step, picture, model.shapes in zip(
        scene.steps, scene.pictures(), scene.structure_pictures(), strict=True
    ):
        for event in trace.log[applied : step.event + 1]:
            model.apply(event)
        applied = step.event + 1
        yield model, step, picture
        model.previous = picture
