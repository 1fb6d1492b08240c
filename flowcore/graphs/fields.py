"""What people call the fields of an edge, and how each is read. Every format shares this."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import isfinite
from typing import Any

from flowcore.errors import InputError, listed, quoted
from flowcore.model.exact import parse_number, to_exact
from flowcore.model.network import Edge, Network, Position

NAMES = {
    "source": ("source", "from", "tail", "src", "origin", "start", "u", "i", "fromnode", "initnode",
               "node1", "sourcenode", "startnode", "sourceid", "fromid"),
    "target": ("target", "to", "head", "dst", "destination", "dest", "end", "v", "j", "tonode", "termnode",
               "node2", "sink", "targetnode", "endnode", "targetid", "toid"),
    "flow": ("flow", "value", "volume", "amount", "quantity", "f"),
    "cost": ("cost", "weight", "unitcost", "price"),
    "capacity": ("capacity", "cap", "upper", "upperbound", "ub"),
    "lower": ("lower", "lowerbound", "low", "lb"),
}  # fmt: skip
"""For each field, its own name and then the usual others."""

NUMBERS = ("flow", "cost", "capacity", "lower")
ZERO = Fraction(0)
_FIELD_OF = {name: field for field, names in NAMES.items() for name in names}
_number = lru_cache(4096)(parse_number)  # Large files repeat their numbers.
_UNBOUNDED = {
    "capacity": {"inf", "+inf", "infinity", "∞"},
    "lower": {"-inf", "-infinity", "-∞"},
}


@dataclass(frozen=True)
class Parsed:
    """What one file says. It may lack a flow, or be no more than positions for another file's nodes."""

    network: Network
    gives: frozenset[str]
    """Which of `NUMBERS` the file has."""
    no_flow: str = ""
    """If it has no flow, how we can tell."""
    omits_zeros: bool = False
    """It lists only the edges that carry flow, as a DIMACS solution does."""


def positions_only(positions: Mapping[str, Position]) -> Parsed:
    no_flow = "this file has only the nodes' positions"
    return Parsed(Network([], positions=positions), frozenset(), no_flow)


def _plain(name: object) -> str:
    """A heading without its case, spacing or unit: 'Flow (t/h)' is 'flow'."""
    return re.sub(r"(?<=.)[(\[].*|[\W_]", "", unicodedata.normalize("NFKC", str(name)[:80]).casefold())


def field_of(name: object) -> str | None:
    return _FIELD_OF.get(_plain(name))


def match_fields(names: Iterable[Any], wanted: Iterable[str] = NAMES) -> dict[str, Any]:
    """Which name stands for each field. A field's own name beats the others; a tie is refused."""
    candidates: dict[str, list[Any]] = {field: [] for field in wanted}
    for name in names:
        if (field := field_of(name)) in candidates:
            candidates[field].append(name)
    chosen = {}
    for field, found in candidates.items():
        found = [name for name in found if _plain(name) == field] or found
        if len(found) > 1:
            raise InputError(
                f"{listed(map(quoted, found))} could each be the {field}. "
                f"Call just one of them '{field}', so that we need not guess."
            )
        if found:
            chosen[field] = found[0]
    return chosen


def read_edge(source: str, target: str, numbers: Mapping[str, object]) -> Edge:
    """An edge from its fields. A flow that is listed must be filled in; the others may be empty."""
    read: dict[str, Fraction] = {}
    for field, value in numbers.items():
        if value is None or value == "":
            if field == "flow":
                raise InputError("the flow is missing. Fill it in, with 0 if there is none.")
        elif field not in _UNBOUNDED or str(value).casefold() not in _UNBOUNDED[field]:
            try:
                read[field] = _number(value) if isinstance(value, str) else to_exact(value)
            except InputError as error:
                raise error.at(f"the {field}") from None
    return Edge(source, target, read.pop("flow", ZERO), **read)


def read_position(x: object, y: object) -> Position | None:
    """A position is only a hint for drawing, so one that makes no sense is not an error."""
    try:
        position = float(str(x)), float(str(y))
    except ValueError:
        return None
    return position if all(isfinite(c) and abs(c) < 1e100 for c in position) else None
