"""networkx graphs, in and out. networkx is imported only if it is used."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from flowcore.errors import InputError
from flowcore.graphs.attributes import UNDIRECTED, node_name, read_attributed
from flowcore.graphs.fields import match_fields
from flowcore.model.network import Network

if TYPE_CHECKING:
    import networkx

NetworkLike: TypeAlias = "Network | networkx.DiGraph[Any]"


def as_network(graph: NetworkLike) -> Network:
    """The network itself, or a directed networkx graph's, with the edges in `graph.edges` order."""
    if isinstance(graph, Network):
        return graph
    import networkx

    if isinstance(graph, networkx.Graph) and not graph.is_directed():
        raise InputError(UNDIRECTED)
    if not isinstance(graph, networkx.DiGraph):
        raise InputError(
            f"a {type(graph).__name__} is not a network. "
            "Pass what flowcore.load returns, or a networkx DiGraph or MultiDiGraph."
        )
    nodes = [(node_name(node), attributes) for node, attributes in graph.nodes(data=True)]
    edges = [(node_name(u), node_name(v), attributes) for u, v, attributes in graph.edges(data=True)]
    parsed = read_attributed(graph.graph, nodes, edges)
    if edges and parsed.no_flow:
        raise InputError(f"the graph has no flow: {parsed.no_flow}. Set 'flow' on each edge.")
    return parsed.network


def to_networkx(
    network: Network, rounded: Sequence[int], like: "networkx.DiGraph[Any] | None"
) -> "networkx.DiGraph[Any]":
    """A copy of `like` that carries the rounded flow or, with none to copy, a new graph."""
    if like is not None:
        graph = like.copy()
        for (_, _, attributes), edge, flow in zip(
            graph.edges(data=True), network.edges, rounded, strict=True
        ):
            attributes[match_fields(attributes, ["flow"])["flow"]] = flow
            attributes.update(flow=flow, fractional_flow=edge.flow)
        return graph

    import networkx

    has_parallel = len({edge.ends for edge in network.edges}) < len(network.edges)
    graph = networkx.MultiDiGraph() if has_parallel else networkx.DiGraph()
    graph.graph.update({key: value for key in ("name", "source", "sink") if (value := getattr(network, key))})
    graph.add_nodes_from(network.nodes)
    networkx.set_node_attributes(graph, dict(network.positions), "pos")
    for edge, flow in zip(network.edges, rounded, strict=True):
        bounds = {key: value for key in ("capacity", "lower") if (value := getattr(edge, key)) is not None}
        graph.add_edge(
            edge.source, edge.target, flow=flow, fractional_flow=edge.flow, cost=edge.cost, **bounds
        )
    return graph
