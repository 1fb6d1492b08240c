"""GraphML, with the labels and positions that yEd adds. Edges keep their order, and numbers their digits."""

import io
import re
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from flowcore.errors import InputError
from flowcore.formats.reading import Reading
from flowcore.graphs.attributes import UNDIRECTED, read_labelled, too_deep
from flowcore.graphs.fields import Parsed, read_position
from flowcore.model.limits import NESTING


def is_xml(text: str) -> bool:
    return re.match(r"\s*<(\?xml|!|([\w.-]+:)?graphml\b)", text[:1000]) is not None


def read_graphml(text: str, reading: Reading) -> Parsed:
    root = _parsed(text)
    graphs = root.findall("graph")
    if root.tag != "graphml" or len(graphs) != 1:
        raise InputError("this XML is not GraphML with one graph in it. Save one graph as GraphML.")
    if root.find(".//hyperedge") is not None:
        raise InputError("it has a hyperedge, which cannot carry a flow. Replace it with edges.")
    if root.find(".//locator") is not None:
        raise InputError("part of its graph is in another file, by a locator. Save it all in one.")
    keys = {key.get("id"): key for key in root.findall("key")}
    defaults = {
        kind: {
            key.get("attr.name", name): key.findtext("default", "").strip()
            for name, key in keys.items()
            if key.get("for", "all") in (kind, "all") and key.find("default") is not None
        }
        for kind in ("graph", "node", "edge")
    }

    def attributes(item: Element) -> dict[Any, Any]:
        found: dict[Any, Any] = dict(defaults[item.tag])
        for data in item.findall("data"):
            key = keys.get(data.get("key"), data)
            if value := (data.text or "").strip():
                found[key.get("attr.name", data.get("key"))] = value
            if item.tag == "node":
                found |= _drawn_by_yed(data)
        return found

    nodes = [(node.get("id", ""), attributes(node)) for node in root.iter("node")]
    edges = []
    # A nested graph has a default of its own.
    undirected = {
        edge for graph in root.iter("graph") if graph.get("edgedefault") == "undirected" for edge in graph
    }
    for number, edge in enumerate(root.iter("edge"), start=1):
        source, target = edge.get("source"), edge.get("target")
        if source is None or target is None:
            raise InputError(f"edge {number} lacks a source or a target. Give it both.")
        if edge.get("directed", "false" if edge in undirected else "true").strip() in ("false", "0"):
            raise InputError(UNDIRECTED)
        edges.append((source, target, attributes(edge)))
    return read_labelled(attributes(graphs[0]), nodes, edges, reading.columns)


def _drawn_by_yed(data: Element) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if label := data.findtext(".//NodeLabel", "").strip():
        found["label"] = label
    box = data.find(".//Geometry")
    if box is not None and (corner := read_position(box.get("x"), box.get("y"))):
        found["pos"] = (corner[0], -corner[1])
    return found


def _parsed(text: str) -> Element:
    """The document, with the namespaces taken off its tags."""
    depth, root = 0, Element("")
    try:
        for event, root in iterparse(io.StringIO(text.lstrip()), ("start", "end")):
            root.tag = root.tag.rpartition("}")[2]
            depth += 1 if event == "start" else -1
            if depth > NESTING:
                break
    except DefusedXmlException:
        raise InputError("the XML defines entities, which we do not expand. Save it without them.") from None
    except (ParseError, LookupError, ValueError) as error:
        raise InputError(
            f"this is not well-formed XML ({error}). Fix it there, or export it again."
        ) from None
    if depth > NESTING:
        raise too_deep()
    return root
