"""Graphviz digraphs, through pydot. An edge's label may be its flow, or flow/capacity as in a textbook."""

import contextlib
import io
import re
from collections.abc import Iterator
from typing import Any

from flowcore.errors import InputError
from flowcore.formats.reading import Reading
from flowcore.graphs.attributes import UNDIRECTED, Edges, read_labelled
from flowcore.graphs.fields import Parsed, field_of
from flowcore.model import limits
from flowcore.reporting.notes import Kind

_START = re.compile(
    r'(?>(?:\s|//[^\n]*\n|#[^\n]*\n|/\*.*?\*/)*)(strict\s+)?(di)?graph\b\s*("[^"]*"|\w*)\s*\{',
    re.IGNORECASE | re.DOTALL,
)
_LABEL = re.compile(r"\s*([-+]?[\d.]+)\s*(?:/\s*([\d.]+|∞|inf)\s*)?")
_DRAWING = ("weight", "penwidth", "len", "minlen", "fontsize", "arrowsize")
"""These steer Graphviz's layout, and say nothing about the flow."""


def is_graphviz(text: str) -> bool:
    return _START.match(text[:200_000]) is not None


def read_graphviz(text: str, reading: Reading) -> Parsed:
    import pydot

    if len(text) > limits.GRAPHVIZ_CHARACTERS:
        raise InputError(
            f"a Graphviz file may have {limits.GRAPHVIZ_CHARACTERS:,} characters. Save its edges as CSV."
        )
    with contextlib.redirect_stdout(io.StringIO()) as said, contextlib.suppress(RecursionError):
        graphs = None
        graphs = pydot.graph_from_dot_data(text)
    if not graphs or len(graphs) > 1:
        line = re.search(r"line:\d+", said.getvalue())
        place = f", at {line[0].replace(':', ' ')}" if line else ""
        raise InputError(f"this is not one well-formed Graphviz graph{place}. Fix it there.")
    if graphs[0].get_type() != "digraph":
        raise InputError(UNDIRECTED)
    nodes: dict[str, dict[str, str]] = {}
    edges: Edges = list(_edges(graphs[0].obj_dict, {}, nodes))
    if any("/" in attributes.get("label", "") and "capacity" in attributes for _, _, attributes in edges):
        reading.notes.append(Kind.SLASH_LABELS.note())
    return read_labelled({}, list(nodes.items()), edges, reading.columns)


def _edges(
    graph: Any, defaults: dict[str, str], nodes: dict[str, dict[str, str]]
) -> Iterator[tuple[str, str, dict[str, str]]]:
    """In the order of the file, through its subgraphs. Each node that it names goes into `nodes`."""
    groups = (group for kind in ("nodes", "edges", "subgraphs") for group in graph[kind].values())
    for item in sorted((item for group in groups for item in group), key=lambda item: item["sequence"]):
        attributes = {
            key: _unquoted(str(value)) for key, value in item["attributes"].items() if key not in _DRAWING
        }
        if "points" in item:
            if not all(isinstance(end, str) for end in item["points"]):
                raise InputError("an edge leads to or from a group of nodes. Write each edge by itself.")
            source, target = (_unquoted(re.sub(r"(:\w+)+$", "", end)) for end in item["points"])
            nodes.setdefault(source, {})
            nodes.setdefault(target, {})
            yield source, target, _with_label_read(defaults | attributes)
        elif "edges" in item:
            yield from _edges(item, defaults, nodes)
        elif item["name"] == "edge":
            defaults = defaults | attributes
        elif item["name"] not in ("node", "graph"):
            nodes.setdefault(_unquoted(item["name"]), {}).update(attributes)


def _with_label_read(attributes: dict[str, str]) -> dict[str, str]:
    label = _LABEL.fullmatch(attributes.get("label", ""))
    if not label or "flow" in map(field_of, attributes):
        return attributes
    rest = {key: value for key, value in attributes.items() if label[2] or key != "label"}
    return {"flow": label[1], **({"capacity": label[2]} if label[2] else {}), **rest}


def _unquoted(text: str) -> str:
    return text[1:-1].replace('\\"', '"') if len(text) > 1 and text[0] == text[-1] == '"' else text
