"""Traces in JSON. An event's fields are written and checked by their type annotations."""

from dataclasses import MISSING, fields, is_dataclass, replace
from fractions import Fraction
from functools import cache
from types import NoneType
from typing import Any, get_args, get_origin, get_type_hints

from flowcore import events
from flowcore.errors import InputError, quoted, require_one_of
from flowcore.formats.json_text import Numeral
from flowcore.formats.node_link import node_link_document, read_node_link
from flowcore.formats.old_traces import upgraded
from flowcore.formats.reading import Reading
from flowcore.methods import method_of
from flowcore.model.exact import exact_text, to_exact
from flowcore.model.fractional import Hop
from flowcore.reduction.circulation import Role
from flowcore.rounding.options import MODES, PREFERENCES
from flowcore.rounding.replay import replay
from flowcore.tracing.trace import Trace
from flowcore.tracing.trace_edge import TraceEdge

FORMATS = ("1", "2", "3")
"""Format 2 adds the tree events, and 3 the methods that the paper cites. We write the oldest that serves."""
_MALFORMED = (AttributeError, LookupError, TypeError, ValueError)
_LONGEST_NAME = 60
_hints = cache(get_type_hints)


def is_trace(document: Any) -> bool:
    return isinstance(document, dict) and "events" in document and "format" in document


def trace_document(trace: Trace) -> dict[str, Any]:
    settings = ("algorithm", "mode", "seed", "prefer", "tolerance", "k", "work", "notes")
    network = node_link_document(trace.network)
    records = [{"type": events.type_name(event), **_written(event)} for event in trace.log]
    for record, work in zip(records, trace.work_log, strict=False):
        record.setdefault("work", work)
    return {
        "format": _format_of(trace),
        **{key: _written(getattr(trace, key)) for key in settings},
        "graph": network["graph"],
        "nodes": network["nodes"],
        "given": network["edges"],
        "edges": [_record(edge._asdict()) for edge in trace.edges],
        "events": records,
    }


def _format_of(trace: Trace) -> int:
    if any(isinstance(event, events.CitedMethodEvent) for event in trace.log):
        return 3
    return max(method_of(trace.algorithm).trace_format, 2 if trace.has_tree_events else 1)


def _written(value: Any) -> Any:
    if isinstance(value, Fraction):
        return exact_text(value)
    if isinstance(value, tuple):
        return [_written(item) for item in value]
    if is_dataclass(value):
        return _record({field.name: getattr(value, field.name) for field in fields(value)})
    return value


def _record(values: dict[str, Any]) -> dict[str, Any]:
    return {key: _written(value) for key, value in values.items() if value is not None}


def read_trace(document: dict[str, Any]) -> Trace:
    """A saved trace, once its events are known to add up."""
    if document["format"] not in FORMATS:
        version = quoted(document["format"])
        raise InputError(
            f"this trace has format {version}, which is newer than we read. Upgrade flow-rounding."
        )
    try:
        trace = _trace(document)
    except _MALFORMED as error:
        cause = _cause(error)
        raise InputError(f"the trace is damaged: {cause}. Record it again.") from None
    replay(trace)
    has_snapshots = any(record["type"] == "splay" for record in document["events"])
    return upgraded(trace) if has_snapshots and not trace.has_tree_events else trace


def _cause(error: Exception) -> str:
    return f"{error} is missing" if isinstance(error, KeyError) else str(error).rstrip(".")


def _trace(document: dict[str, Any]) -> Trace:
    edges = tuple(_edge(edge) for edge in document["edges"])
    given = document.get("given") or [edge for edge in document["edges"] if not edge.get("role")]
    network = read_node_link({**document, "edges": given}, Reading(links="id")).network
    own = [(edge.source, edge.target, edge.cost, None) for edge in network.edges]
    listed = [(edge.source, edge.target, edge.cost, edge.role) for edge in edges]
    if listed[: len(own)] != own or not all(edge.role for edge in edges[len(own) :]):
        raise ValueError("its edges and their costs are not those of its network")
    algorithm, mode, prefer = document["algorithm"], document["mode"], document.get("prefer", "value")
    _require_reduction(set(network.nodes), edges[len(own) :])
    if not (isinstance(algorithm, str) and algorithm.isprintable() and 0 < len(algorithm) <= _LONGEST_NAME):
        raise ValueError(f"its algorithm cannot be {quoted(algorithm)}")
    require_one_of("mode", mode, (*MODES, "scripted"))
    require_one_of("prefer", prefer, PREFERENCES)
    seed, k, work = (
        None if document.get(key) is None else int(document[key]) for key in ("seed", "k", "work")
    )
    tolerance, notes = to_exact(document.get("tolerance", 0)), tuple(map(str, document.get("notes", ())))
    trace = Trace(network, edges, (), algorithm, mode, seed, prefer, tolerance, notes, k, work)
    reader = _EventReader(len(edges), set(trace.nodes))
    records = document["events"]
    read = tuple(reader.event(*numbered) for numbered in enumerate(records))
    work_at = [reader.read(int, record["work"]) for record in records if "work" in record]
    return replace(trace, events=read, work_at=tuple(work_at) if len(work_at) == len(read) else ())


def _require_reduction(nodes: set[str], added: tuple[TraceEdge, ...]) -> None:
    """The reduction adds at most a super-source, a super-sink, their edges, and last of all a return edge."""
    feeding, draining = ([edge for edge in added if edge.role == role] for role in ("source", "sink"))
    sources, sinks = {edge.source for edge in feeding}, {edge.target for edge in draining}
    if len(sources) > 1 or len(sinks) > 1 or sources & sinks or (sources | sinks) & nodes:
        raise ValueError("its super-source and its super-sink are not two new nodes")
    if any(edge.role == "return" for edge in added[:-1]):
        raise ValueError("its return edge is not its last edge")
    for edge in added:
        starts, ends = {"source": (sources, nodes), "sink": (nodes, sinks)}.get(
            str(edge.role), (sinks or nodes, sources or nodes)
        )
        for node, known in ((edge.source, starts), (edge.target, ends)):
            if node not in known:
                raise ValueError(f"its {edge.role} edge cannot join the node {quoted(node)}")


def _edge(edge: dict[str, Any]) -> TraceEdge:
    if edge.get("role") not in (None, *get_args(Role)):
        raise ValueError("an edge has an unknown role")
    flow, cost = to_exact(edge["flow"]), to_exact(edge.get("cost", 0))
    return TraceEdge(str(edge["source"]), str(edge["target"]), flow, cost, edge.get("role"))


class _EventReader:
    def __init__(self, edge_count: int, nodes: set[str]) -> None:
        self._edge_count = edge_count
        self._nodes = nodes

    def event(self, number: int, record: Any) -> events.Event:
        try:
            require_one_of("its type", record["type"], events.TYPES)
            event: events.Event = self.read(events.TYPES[record["type"]], record)
        except _MALFORMED as error:
            raise ValueError(f"event {number}: {_cause(error)}") from None
        return event

    def read(self, kind: Any, value: Any) -> Any:
        parts = get_args(kind)
        if NoneType in parts and value is None:
            return None
        if events.NodeName in parts and events.EdgeId in parts:
            return self.read(events.EdgeId if isinstance(value, Numeral) else events.NodeName, value)
        if NoneType in parts:
            return self.read(parts[0], value)
        if get_origin(kind) is tuple:
            kinds = [parts[0]] * len(value) if parts[-1] is ... else parts
            return tuple(self.read(part, item) for part, item in zip(kinds, value, strict=True))
        if isinstance(kind, type) and is_dataclass(kind):
            present = [
                field.name for field in fields(kind) if field.name in value or field.default is MISSING
            ]
            return kind(**{name: self.read(_hints(kind)[name], value[name]) for name in present})
        if kind is Fraction:
            return to_exact(value)
        if kind is Hop and value[1] in ("1", "-1"):
            return Hop(self.read(events.EdgeId, value[0]), int(value[1]))
        if kind in (int, events.EdgeId) and isinstance(value, Numeral):
            if kind is int or 0 <= int(value) < self._edge_count:
                return int(value)
        elif (kind is events.NodeName and value in self._nodes) or type(value) is kind:
            return value
        raise ValueError(f"{quoted(value)} is not a valid value there")
