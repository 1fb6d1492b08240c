"""networkx graphs, in and out. networkx is imported only if it is used."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias

from flowcore.errors import InputError
from flowcore.graphs.attributes import UNDIRECTED, node_name, read_attributed
from flowcore.graphs.fields import match_fields
from flowcore.model.exact import to_exact
from flowcore.model.network import Network

if TYPE_CHECKING:
    import networkx
    import pandas

NetworkLike: TypeAlias = "Network | networkx.DiGraph[Any] | pandas.DataFrame"


class _NodeAttributes(dict[str, Any]):
    """GraphML cannot hold a pair, so a position is stored as x and y. `pos` still gives the pair."""

    def __contains__(self, key: object) -> bool:
        return super().__contains__(key) or (key == "pos" and self.keys() >= {"x", "y"})

    def __missing__(self, key: str) -> tuple[Any, Any]:
        if key not in self:
            raise KeyError(key)
        return self["x"], self["y"]

    def get(self, key: str, default: Any = None) -> Any:
        return self[key] if key in self else default  # noqa: SIM401 (this is get)


def as_network(graph: NetworkLike) -> Network:
    """The network itself, or a directed networkx graph's, with the edges in `graph.edges` order."""
    if isinstance(graph, Network):
        return graph
    if hasattr(graph, "iloc") and hasattr(graph, "columns"):
        return _from_data_frame(graph)
    import networkx

    if isinstance(graph, networkx.Graph) and not graph.is_directed():
        raise InputError(UNDIRECTED)
    if not isinstance(graph, networkx.DiGraph):
        raise InputError(
            f"a {type(graph).__name__} is not a network. "
            "Pass what flowcore.load returns, a networkx DiGraph or MultiDiGraph, or a DataFrame of edges."
        )
    nodes = [(node_name(node), attributes) for node, attributes in graph.nodes(data=True)]
    edges = [(node_name(u), node_name(v), attributes) for u, v, attributes in graph.edges(data=True)]
    parsed = read_attributed(graph.graph, nodes, edges)
    if edges and parsed.no_flow:
        raise InputError(f"the graph has no flow: {parsed.no_flow}. Set 'flow' on each edge.")
    return parsed.network


def _from_data_frame(frame: Any) -> Network:
    ends, names = match_fields(frame.columns, ("source", "target")), list(frame.columns)
    if len(ends) < 2 or "flow" not in match_fields(names, ["flow"]):
        raise InputError(
            "a DataFrame of edges needs the columns source, target and flow. For a table, use round_table."
        )
    # Column by column, so that an integer or a float32 stays one beside a double.
    columns = (
        zip(frame.iloc[:, at].to_numpy(), frame.iloc[:, at].isna(), strict=True) for at in range(len(names))
    )
    rows = [
        {name: value for name, (value, is_missing) in zip(names, row, strict=True) if not is_missing}
        for row in zip(*columns, strict=True)
    ]
    if (
        gap := next((at for at, row in enumerate(rows, 1) if not row.keys() >= {*ends.values()}), None)
    ) is not None:
        raise InputError(f"row {gap} lacks a source or a target. Give it both.")
    edges = [(node_name(row.pop(ends["source"])), node_name(row.pop(ends["target"])), row) for row in rows]
    return read_attributed({}, [], edges).network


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
            attributes.update(flow=flow, fractional_flow=_plain(edge.flow))
        return graph

    import networkx

    has_parallel = len({edge.ends for edge in network.edges}) < len(network.edges)
    graph = networkx.MultiDiGraph() if has_parallel else networkx.DiGraph()
    vars(graph)["node_attr_dict_factory"] = _NodeAttributes
    graph.graph.update({key: value for key in ("name", "source", "sink") if (value := getattr(network, key))})
    extras = network.extras if network.extras and len(network.extras.edges) == len(rounded) else None
    for node in network.nodes:
        given = _saveable(extras.nodes.get(node, {}), ("id", "label")) if extras else {}
        if network.supplies and not given.keys() & {"supply", "demand"}:
            given["demand"] = _plain(-network.supplies.get(node, 0))
        graph.add_nodes_from([(node, given | dict(zip("xy", network.positions.get(node, ()), strict=False)))])
    for at, (edge, flow) in enumerate(zip(network.edges, rounded, strict=True)):
        given = _saveable(extras.edges[at], ("id", "key", "source", "target")) if extras else {}
        own = {
            key: _plain(value)
            for key in ("cost", "capacity", "lower")
            if (value := getattr(edge, key)) is not None
        }
        given |= dict.fromkeys([*match_fields(given, ["flow"]).values(), "flow"], flow)
        graph.add_edges_from(
            [(edge.source, edge.target, given | own | {"fractional_flow": _plain(edge.flow)})]
        )
    return graph


def _plain(number: Fraction | int) -> int | float:
    """networkx's writers take no Fraction."""
    return int(number) if number.denominator == 1 else float(number)


def _saveable(attributes: Mapping[Any, Any], reserved: Sequence[str]) -> dict[str, Any]:
    """Those that every writer takes. A file's numbers were kept as text, to be read exactly."""
    kept: dict[str, Any] = {}
    for key, value in attributes.items():
        if key not in reserved and isinstance(value, str | Real):
            try:
                kept[str(key)] = _plain(to_exact(value))
            except InputError:
                kept[str(key)] = value if isinstance(value, bool) else str(value)
    return kept
