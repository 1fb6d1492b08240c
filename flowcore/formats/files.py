"""From files to a network or a trace. The command line and the app both come through here."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from flowcore import limits
from flowcore.errors import InputError, located
from flowcore.formats.companions import combined
from flowcore.formats.dimacs import is_dimacs, read_dimacs
from flowcore.formats.edge_table import has_headings, read_edge_rows, read_edge_text
from flowcore.formats.gml import is_gml, read_gml
from flowcore.formats.graphml import read_graphml
from flowcore.formats.json_text import is_json, parse_json, write_json
from flowcore.formats.node_link import read_node_link
from flowcore.formats.reading import Reading, ReadingKeywords
from flowcore.formats.storage import File, read_file, write_atomically
from flowcore.formats.tntp import is_tntp, read_tntp
from flowcore.formats.trace_json import is_trace, read_trace, trace_document
from flowcore.formats.workbook import is_workbook, sheet_rows
from flowcore.graphs.fields import Parsed
from flowcore.model.network import Network
from flowcore.notes import Kind
from flowcore.tracing.trace import Trace

PathLike = str | os.PathLike[str]


class LoadKeywords(ReadingKeywords, total=False):
    """`seed`, `source` and `sink` are for `make_flow`."""

    make_flow: bool
    seed: int | None
    source: object
    sink: object


def load(
    path: PathLike, *, instance: PathLike | Iterable[PathLike] = (), **keywords: Unpack[LoadKeywords]
) -> Network:
    """Read a network from a file and its companions. A saved trace gives the network that it ran on."""
    companions = [instance] if isinstance(instance, str | os.PathLike) else instance
    opened = open_files([read_file(each) for each in (path, *companions)], **keywords)
    return network_in(opened)


def load_trace(path: PathLike) -> Trace:
    """Read and check a trace that `save_trace` or `flowround round --trace` wrote."""
    opened = open_files([read_file(path)])
    if not isinstance(opened, Trace):
        raise InputError(f"{path}: this is a network, not a trace. Open it with flowcore.load.")
    return opened


def save_trace(trace: Trace, path: PathLike) -> None:
    write_atomically({Path(path): write_json(trace_document(trace))})


def open_files(files: Sequence[File], **keywords: Unpack[LoadKeywords]) -> Network | Trace:
    """The files may come in any order: the one with a flow leads."""
    reading = Reading.of(keywords)
    parts = []
    for file in files:
        with located(file.name):
            read = _read(file, reading)
        if isinstance(read, Trace):
            if len(files) == 1:
                return read
            read = Parsed(read.network, frozenset(["flow", "cost"]))
        parts.append(replace(read, network=replace(read.network, origin=file.name)))
    parsed = combined(parts, reading.notes)
    network = replace(parsed.network, notes=reading.notes) if reading.notes else parsed.network
    with located(network.origin):
        if not network.edges and network.positions:
            raise InputError(f"{parsed.no_flow}. Open it together with the flow.", cli="Use --instance.")
        if not network.edges:
            raise InputError("it has no edges. Add one row for each edge.")
        if max(len(network.edges), len(network.nodes)) > limits.EDGES:
            raise InputError(f"it has over {limits.EDGES:,} edges or nodes, which is the limit. Split it.")
        return _with_flow(network, parsed.no_flow, keywords)


def network_in(opened: Network | Trace) -> Network:
    return opened.network if isinstance(opened, Trace) else opened


def _with_flow(network: Network, no_flow: str, keywords: LoadKeywords) -> Network:
    if not keywords.get("make_flow"):
        if no_flow:
            raise InputError(
                f"{no_flow}.",
                [{"make_flow": True}],
                cli="Give each edge a flow, add a file of flows with --instance, "
                "or pass --make-flow to have a fractional one made.",
                app="Give each edge a flow, or have a fractional one made.",
            )
        return network
    if not no_flow:
        return replace(network, notes=[*network.notes, Kind.FLOW_KEPT.note()])
    from flowcore.generators.make_flow import make_flow  # It imports networkx, which is slow to start.

    return make_flow(network.between(keywords.get("source"), keywords.get("sink")), keywords.get("seed") or 0)


def _read(file: File, reading: Reading) -> Parsed | Trace:
    """What a file is shows in its content more surely than in its name."""
    if is_workbook(file.content):
        return read_edge_rows(sheet_rows(file.content, reading, has_headings), reading)
    text = reading.text_of(file.content)
    if is_json(file.name, text):
        document = parse_json(text)
        return read_trace(document) if is_trace(document) else read_node_link(document, reading)
    if text[:1000].lstrip().startswith(("<?xml", "<graphml", "<!")):
        return read_graphml(text)
    if is_gml(text):
        return read_gml(text, reading)
    if is_dimacs(text):
        return read_dimacs(text)
    if is_tntp(file.name, text):
        return read_tntp(text)
    return read_edge_text(text, reading)
