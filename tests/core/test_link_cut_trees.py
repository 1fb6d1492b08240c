"""Link-cut trees against a forest so slow that it is plainly right."""

from math import log2
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from flowcore.forests.linkcut import LinkCutForest
from flowcore.model.fractional import FractionalGraph, Hop
from flowcore.model.work import Work
from tests.strategies import examples

UNIT = 8


class BruteForest:
    def __init__(self, graph):
        self.graph, self.part, self.edges = graph, list(graph.part), set()
        self.roots = set(range(graph.node_count))

    def paths_from(self, start):
        paths, waiting = {start: []}, [start]
        for node in waiting:
            for edge in self.edges:
                tail, head = self.graph.tail[edge], self.graph.head[edge]
                if node in (tail, head) and (other := tail + head - node) not in paths:
                    paths[other] = [*paths[node], Hop(edge, 1 if node == tail else -1)]
                    waiting.append(other)
        return paths

    def root(self, node):
        (root,) = self.roots & self.paths_from(node).keys()
        return root

    def evert(self, node):
        self.roots = self.roots - {self.root(node)} | {node}

    def room(self, edge, sign):
        return UNIT - self.part[edge] if sign > 0 else self.part[edge]


def run_sequence(random):
    count = random.randint(2, 10)
    tails, heads = zip(*(random.sample(range(count), 2) for _ in range(20)), strict=True)
    costs, parts = [random.randint(-5, 5) for _ in tails], [random.randint(1, UNIT - 1) for _ in tails]
    graph = FractionalGraph(count, list(tails), list(heads), costs, parts, UNIT)
    fast, slow = LinkCutForest(graph, Work()), BruteForest(graph)
    for _ in range(50):
        edge, node = random.randrange(len(tails)), random.randrange(count)
        paths = slow.paths_from(node)
        end = random.choice(list(paths))
        path = paths[end]
        match random.choice(["link", "link", "link", "cut", "root", "evert", "path", "add"]):
            case "link" if heads[edge] not in slow.paths_from(tails[edge]):
                child = random.choice((tails[edge], heads[edge]))
                slow.roots.remove(slow.root(child))
                slow.edges.add(edge)
                fast.link(edge, child)
            case "cut" if edge in slow.edges:
                root = slow.root(tails[edge])
                slow.edges.remove(edge)
                slow.roots.add(heads[edge] if root in slow.paths_from(tails[edge]) else tails[edge])
                fast.cut(edge)
                assert graph.part[edge] == slow.part[edge]
            case "root":
                assert (fast.find_root(node), fast.tree_size(node)) == (slow.root(node), len(paths))
            case "evert":
                slow.evert(node)
                fast.evert(node)
            case "path" if path:
                slow.evert(node)
                assert fast.path_steps(node, end) == path
                assert fast.path_sum(node, end) == sum(sign * costs[edge] for edge, sign in path)
                for way in (1, -1):
                    rooms = [slow.room(edge, sign * way) for edge, sign in path]
                    assert fast.path_summary(node, end)[way < 0] == min(rooms)
                    assert fast.path_min(node, end, way) == path[rooms.index(min(rooms))]
            case "add" if path:
                slow.evert(node)
                amount = random.randint(
                    -min(slow.room(e, -s) for e, s in path), min(slow.room(e, s) for e, s in path)
                )
                fast.path_add(node, end, amount)
                for edge, sign in path:
                    slow.part[edge] += sign * amount


@examples(40)
@given(st.randoms(use_true_random=False))
def test_drawn_sequences_agree_with_brute_force(random):
    run_sequence(random)


@pytest.mark.slow
def test_many_more_seeded_sequences_agree_with_brute_force():
    """A seed cannot be shrunk, but it makes a sequence many times faster than Hypothesis does."""
    for seed in range(3000):
        run_sequence(Random(seed))


def path_forest(count):
    edges, work = range(count - 1), Work()
    graph = FractionalGraph(count, list(edges), [e + 1 for e in edges], [1] * len(edges), [1] * len(edges), 2)
    forest = LinkCutForest(graph, work)
    for edge in edges:
        forest.link(edge, child=edge + 1)
    return forest, work


def test_rotations_are_logarithmic_on_a_path():
    count, random = 4096, Random(0)
    forest, work = path_forest(count)
    for node in range(count):
        forest.find_root(node)
        start, end = random.sample(range(count), 2)
        assert forest.path_sum(start, end) == end - start
    assert work.rotations / (2 * count) < 6 * log2(count)


def test_broken_preconditions_are_refused():
    forest, _ = path_forest(3)
    with pytest.raises(ValueError, match="cycle"):
        forest.link(0, child=1)
    forest.cut(1)
    with pytest.raises(ValueError, match="different trees"):
        forest.path_sum(0, 2)
