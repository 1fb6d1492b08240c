"""The paper's three properties, as docs/algorithms.md corrects them, on the real clusters."""

import runpy
from dataclasses import replace

import pytest

from flowcore import round_flow
from flowcore.generators.families import generate
from flowcore.methods import METHODS
from flowcore.methods.method import on_fractional_parts
from tests.support import ROOT


@pytest.mark.parametrize("k", [1, 2, 3, 5, 8, 60])
@pytest.mark.parametrize(
    ("family", "edges"), [("sparse", 100), ("grid", 100), ("long-cycles", 90), ("dense", 400)]
)
def test_after_each_step_1(monkeypatch, family, edges, k):
    # From the source, since compiled functions call each other directly.
    cancel_cycles = runpy.run_path(ROOT / "flowcore" / "algorithms" / "clustered.py")["cancel_cycles"]
    nodes, real, checked = 60, cancel_cycles.__globals__["merge_clusters"], []

    def merge_and_check(tails, clusters, graph, run):
        reached, trees = real(tails, clusters, graph, run), clusters.trees
        pointers = {root: clusters.pointer[root] for root in reached if clusters.pointer[root] is not None}
        parents = {root: trees.find_root(graph.other_end(edge, root)) for root, edge in pointers.items()}
        assert all(trees.tree_size(node) < 2 * k for node in range(nodes))
        assert all(max(map(trees.tree_size, pair)) >= k for pair in parents.items())
        assert len(set(parents.values())) <= 2 * nodes / k
        assert all(reached.index(child) < reached.index(parent) for child, parent in parents.items())
        checked.append(len(reached))
        return reached

    cancel_cycles.__globals__["merge_clusters"] = merge_and_check
    watched = replace(METHODS["clustered"], rounds=on_fractional_parts(cancel_cycles))
    monkeypatch.setitem(METHODS, "clustered", watched)
    for seed in range(3):
        round_flow(generate(family, nodes, edges, seed), k=k)
    assert sum(checked) > nodes
