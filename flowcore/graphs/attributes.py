"""Graphs whose nodes and edges carry named attributes, as networkx and its file formats have them."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from flowcore.errors import InputError, listed, located, quoted
from flowcore.graphs.fields import (
    NUMBERS,
    Parsed,
    field_of,
    match_fields,
    ranked_names,
    read_edge,
    read_position,
)
from flowcore.model.exact import to_exact
from flowcore.model.limits import NESTING
from flowcore.model.network import Extras, Network, Position, is_commodity
from flowcore.reporting.notes import Kind
from flowcore.reporting.progress import tracked

Attributes = Mapping[Any, Any]
Nodes = Sequence[tuple[str, Attributes]]
Edges = Sequence[tuple[str, str, Attributes]]

_ROLES = ("source", "sink")
UNDIRECTED = "the graph is undirected, so its flows have no direction. Make it a directed graph."


def read_attributed(
    graph: Attributes, nodes: Nodes, edges: Edges, columns: Mapping[str, str] | None = None
) -> Parsed:
    # networkx keeps a GraphML file's defaults here, and not on each node and edge.
    if isinstance(defaults := graph.get("node_default"), Mapping) and defaults:
        nodes = [(name, {**defaults, **attributes}) for name, attributes in nodes]
    if isinstance(defaults := graph.get("edge_default"), Mapping) and defaults:
        edges = [(source, target, {**defaults, **attributes}) for source, target, attributes in edges]
    names: dict[str, None] = {}
    positions: dict[str, Position] = {}
    supplies: dict[str, Fraction] = {}
    for name, attributes in nodes:
        if name in names:
            raise InputError(f"two nodes are called {quoted(name)}. Give each its own name.")
        names[name] = None
        if position := _position(attributes):
            positions[name] = position
        # networkx's `demand` is what a node takes in, so it is minus the supply.
        for key, sign in (("supply", 1), ("demand", -1)):
            if attributes.get(key) is not None:
                with located(f"node {quoted(name)}, the {key}"):
                    supplies[name] = sign * to_exact(attributes[key])

    keys = dict.fromkeys(key for _, _, attributes in edges for key in attributes)
    fields = match_fields(keys, NUMBERS, columns)
    # Edges may differ in what they call their cost, and each takes the best name that it has.
    others = [] if "cost" in (columns or {}) else [key for _, key in ranked_names(keys, "cost")][1:]
    used, read = set(fields.values()), []
    for number, (source, target, attributes) in enumerate(tracked(edges, "Reading", len(edges)), start=1):
        numbers = {field: attributes.get(key) for field, key in fields.items()}
        for key in others:
            if numbers.get("cost") is None and key in attributes:
                numbers["cost"] = attributes[key]
                used.add(key)
        try:
            read.append(read_edge(source, target, numbers))
        except InputError as error:
            raise error.at(f"edge {number}, {quoted(source)} → {quoted(target)}") from None

    ends = {end for edge in read for end in edge.ends}
    start, end = (None if graph.get(role) is None else node_name(graph[role]) for role in _ROLES)
    if end is None and start not in ends:
        start = None  # Without a sink, a "source" that is not a node says where the data came from.
    name, description = (_text(graph.get(key)) for key in ("name", "description"))
    unused = [
        key
        for key in keys
        if key not in used
        and key not in ("id", "key", "label")
        and not is_commodity(key)
        and field_of(key) not in ("source", "target")
        and _is_number(next(attributes[key] for _, _, attributes in edges if key in attributes))
    ]
    notes = [Kind.UNUSED.note(listed(map(quoted, unused)))] if unused else []
    if strays := [
        end for end in dict.fromkeys(end for edge in read for end in edge.ends) if names and end not in names
    ]:
        notes.append(Kind.UNLISTED_NODES.note(listed(map(quoted, strays), 3)))
    extras = Extras(dict(nodes), [attributes for _, _, attributes in edges])
    network = Network(
        read, list(names), start, end, supplies or None, positions, name, description, notes, extras=extras
    )
    found = listed(quoted(key) for key in keys) or "no attributes"
    no_flow = "" if "flow" in fields else f"no edge has a 'flow'. The edges have {found}"
    return Parsed(
        network,
        frozenset(fields),
        no_flow,
        headings=list(map(str, keys)),
        used={field: str(key) for field, key in fields.items()},
    )


def _is_number(value: object) -> bool:
    try:
        to_exact(value)
    except InputError:
        return False
    return True


def _text(value: object) -> str:
    return _encodable(value) if isinstance(value, str) else ""


def read_labelled(graph: Attributes, nodes: Nodes, edges: Edges, columns: Mapping[str, str]) -> Parsed:
    """As `read_attributed`, with the nodes called by their labels, if each has one of its own."""
    label = {node: str(attributes["label"]) for node, attributes in nodes if attributes.get("label")}
    if len(set(label.values())) < len(nodes) or any(u not in label or v not in label for u, v, _ in edges):
        return read_attributed(graph, nodes, edges, columns)
    ends = [role for role in _ROLES if graph.get(role) in label.keys() - label.values()]
    return read_attributed(
        {**graph, **{role: label[graph[role]] for role in ends}},
        [(label[node], attributes) for node, attributes in nodes],
        [(label[source], label[target], attributes) for source, target, attributes in edges],
        columns,
    )


def too_deep() -> InputError:
    return InputError(f"it is nested over {NESTING} levels deep, which no network needs. Flatten it.")


def node_name(node: object, depth: int = 0) -> str:
    """Node names are strings. A tuple, which JSON saves as a list, is named alike in both."""
    if isinstance(node, list | tuple):
        if depth > NESTING:
            raise too_deep()
        return f"({', '.join(node_name(part, depth + 1) for part in node)})"
    if isinstance(node, dict):
        raise InputError("a node is named by a whole object. Name it by a string or a number.")
    return _encodable(str(node))


def _encodable(text: str) -> str:
    """JSON can hold half of a surrogate pair, which no file or page can."""
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def _position(attributes: Attributes) -> Position | None:
    pair = attributes.get("pos", (attributes.get("x"), attributes.get("y")))
    try:
        x, y = pair.split(",") if isinstance(pair, str) else pair
    except (TypeError, ValueError):
        return None
    return read_position(x, y)
