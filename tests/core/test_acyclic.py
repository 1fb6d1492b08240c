import networkx
import pytest
from hypothesis import given

from flowcore import InputError, make_acyclic
from tests.strategies import MIXED, examples, flows, nets_of
from tests.support import network


def flows_of(graph):
    return [edge.flow for edge in graph.edges]


@examples(200)
@given(flows(nodes=10, cycles=9, paths=3, amounts=MIXED.map(abs)))
def test_it_keeps_every_net_flow_raises_no_edge_and_leaves_no_cycle(graph):
    acyclic = make_acyclic(graph)
    assert [(edge.ends, edge.cost) for edge in acyclic.edges] == [(e.ends, e.cost) for e in graph.edges]
    assert nets_of(acyclic) == nets_of(graph)
    assert all(0 <= new <= old for old, new in zip(flows_of(graph), flows_of(acyclic), strict=True))
    carrying = networkx.DiGraph([edge.ends for edge in acyclic.edges if edge.flow])
    assert networkx.is_directed_acyclic_graph(carrying)
    assert flows_of(make_acyclic(acyclic)) == flows_of(acyclic)


@pytest.mark.parametrize(
    ("edges", "reason"),
    [("a b -1; b a -1", "'a' → 'b'.* negative"), ("a b 2 0 5 1; b a 2", "'a' → 'b'.*lower bound")],
)
def test_it_says_why_it_does_not_apply(edges, reason):
    with pytest.raises(InputError, match=reason):
        make_acyclic(network(edges))
