"""GML: nested lists of keys and values. Edges keep their order, and numbers their digits."""

import html
import re
from typing import Any

from flowcore.errors import InputError, quoted
from flowcore.formats.reading import Reading
from flowcore.graphs.attributes import UNDIRECTED, read_labelled, too_deep
from flowcore.graphs.fields import Parsed, read_position
from flowcore.model.limits import NESTING
from flowcore.reporting.notes import Kind

Pairs = list[tuple[str, Any]]

_TOKEN = re.compile(r'#[^\n\r]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
# An atomic group, because Python before 3.11.5 matches a possessive one wrongly.
_START = re.compile(
    r'(?>(?:\s|#[^\n\r]*|(?!graph\b)[a-z]\w*\s+(?:"[^"]*"|[-+.\d]+))*)graph\s*\[', re.IGNORECASE
)
"""Comments, and keys such as Creator, may come before the graph."""


def is_gml(text: str) -> bool:
    return _START.match(text) is not None


def read_gml(text: str, reading: Reading) -> Parsed:
    graphs = _lists(_parsed(text), "graph")
    if len(graphs) != 1:
        raise InputError("this GML does not hold exactly one graph. Save one graph to a file.")
    graph = _values(graphs[0])
    if graph.get("directed") == "0":
        raise InputError(UNDIRECTED)
    if "directed" not in graph:
        reading.notes.append(Kind.DIRECTED.note())
    nodes = []
    for pairs in _lists(graphs[0], "node"):
        node = _values(pairs)
        for graphics in map(_values, _lists(pairs, "graphics")):
            if centre := read_position(graphics.get("x"), graphics.get("y")):
                node["pos"] = (centre[0], -centre[1])
        nodes.append((node.get("id", ""), node))
    edges = []
    for number, edge in enumerate(map(_values, _lists(graphs[0], "edge")), start=1):
        if "source" not in edge or "target" not in edge:
            raise InputError(f"edge {number} lacks a source or a target. Give it both.")
        edges.append((edge.pop("source"), edge.pop("target"), edge))
    return read_labelled(graph, nodes, edges, reading.columns)


def _lists(pairs: Pairs, wanted: str) -> list[Pairs]:
    return [value for key, value in pairs if key.lower() == wanted and isinstance(value, list)]


def _values(pairs: Pairs) -> dict[str, Any]:
    return {key: value for key, value in pairs if isinstance(value, str)}


def _parsed(text: str) -> Pairs:
    open_lists: list[Pairs] = [[]]
    key = None
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token[0] == "#":
            continue
        if key is None and token == "]" and len(open_lists) > 1:
            open_lists.pop()
        elif key is None and (token[0].isalpha() or token[0] == "_"):
            key = token
        elif key is None or token == "]":
            line = text.count("\n", 0, match.start()) + 1
            raise InputError(f"line {line}: {quoted(token)} is out of place. Each GML key takes one value.")
        elif token == "[":
            open_lists[-1].append((key, inner := list[tuple[str, Any]]()))
            open_lists.append(inner)
            key = None
            if len(open_lists) > NESTING:
                raise too_deep()
        else:
            open_lists[-1].append((key, _unescaped(token[1:-1]) if token[0] == '"' else token))
            key = None
    if len(open_lists) > 1 or key is not None:
        raise InputError("the GML ends too soon. Look for a missing ] or quote.")
    return open_lists[0]


def _unescaped(text: str) -> str:
    return re.sub(r"&#?\w{1,12};", lambda entity: html.unescape(entity[0]), text)
