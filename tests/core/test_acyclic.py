import networkx
import pytest

from flowcore import InputError, make_acyclic
from tests.support import multigraph, net_flows, network


def flows(graph):
    return [edge.flow for edge in graph.edges]


def test_it_keeps_every_net_flow_raises_no_edge_and_leaves_no_cycle():
    for seed in range(400):
        graph = multigraph(seed, nodes=10, cycles=9, paths=seed % 4)
        graph = graph.with_flows([abs(flow) for flow in flows(graph)])
        acyclic = make_acyclic(graph)
        assert [(edge.ends, edge.cost) for edge in acyclic.edges] == [(e.ends, e.cost) for e in graph.edges]
        assert net_flows(graph.edges, flows(acyclic)) == net_flows(graph.edges, flows(graph))
        assert all(0 <= new <= old for old, new in zip(flows(graph), flows(acyclic), strict=True))
        carrying = networkx.DiGraph([edge.ends for edge in acyclic.edges if edge.flow])
        assert networkx.is_directed_acyclic_graph(carrying)
        assert flows(make_acyclic(acyclic)) == flows(acyclic)


@pytest.mark.parametrize(
    ("edges", "reason"),
    [("a b -1; b a -1", "'a' → 'b'.* negative"), ("a b 2 0 5 1; b a 2", "'a' → 'b'.*lower bound")],
)
def test_it_says_why_it_does_not_apply(edges, reason):
    with pytest.raises(InputError, match=reason):
        make_acyclic(network(edges))
