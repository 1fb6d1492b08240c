"""The generated families keep their shape, and `deep` is one on which clusters win."""

from hashlib import sha256

import pytest

from flowcore import round_flow
from flowcore.generators.families import generate
from flowcore.rounding.options import MODES, Options
from tests.support import net_flows


@pytest.mark.parametrize(
    ("family", "released_digest"),
    [
        ("sparse", "1ce7f8109766d4d3"),
        ("dense", "4879db9eecff50ca"),
        ("grid", "7af24d2fadb576a6"),
        ("long-cycles", "0bd0f0a3f819aaea"),
    ],
)
def test_a_seed_keeps_its_network(family, released_digest):
    edges = generate(family, 30, 200, seed=7).edges
    text = ";".join(f"{edge.source} {edge.target} {edge.flow} {edge.cost}" for edge in edges)
    assert sha256(text.encode()).hexdigest().startswith(released_digest)


def test_deep_is_a_free_ring_with_costly_chords_back_from_anywhere():
    made = generate("deep", 40, 640)
    ring = [(int(edge.source), int(edge.target)) for edge in made.edges if edge.cost == 0]
    chords = [(int(edge.source), int(edge.target)) for edge in made.edges if edge.cost == 1]
    assert ring == [(node, node % 40 + 1) for node in range(1, 41)]
    assert len(chords) == 600 and all(tail > head for tail, head in chords)
    assert {node for chord in chords for node in chord} == set(range(1, 41))


@pytest.mark.slow
@pytest.mark.parametrize(("nodes", "edges"), [(4, 4), (4, 500), (1_600, 76_800)])
def test_deep_balances_and_loses_no_chord_as_noise(nodes, edges):
    made = generate("deep", nodes, edges)
    assert set(net_flows(made.edges, [edge.flow for edge in made.edges]).values()) == {0}
    circulation = Options().circulation_of(made)
    assert len(circulation.fractional_graph().fractional_edges()) == edges and not circulation.notes


@pytest.mark.slow
@pytest.mark.parametrize("mode", MODES)
def test_clusters_do_less_work_on_deep_than_both_of_their_parts(mode):
    """`benchmarks/deep_family.py` has four times the edges, more seeds, and `naive`."""
    made = generate("deep", 800, 19_200)
    clustered, linkcut, batch = (
        round_flow(made, algorithm=name, mode=mode, seed=0).work.total
        for name in ("clustered", "linkcut", "batch")
    )
    assert clustered < min(linkcut, batch)
