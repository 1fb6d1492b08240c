"""TNTP traffic networks: a `_flow` file, and its `_net` and `_node` companions.

Metadata is in <angle brackets>, a comment starts with ~, and a row may end in a semicolon.
A link's "capacity" is a parameter of its travel time and not a bound, so it is not read.
"""

import re

from flowcore.errors import InputError
from flowcore.graphs.fields import Parsed, positions_only, read_edge, read_position
from flowcore.model.network import Network
from flowcore.progress import tracked

_FREE_FLOW_TIME = 4
"""Its column in a `_net` file, after the two ends, the capacity and the length."""


def is_tntp(name: str, text: str) -> bool:
    return name.lower().endswith(".tntp") or "<END OF METADATA>" in text[:5000]


def read_tntp(text: str) -> Parsed:
    if re.search(r"<TOTAL OD FLOW>|^Origin\s+\d", text[:5000], re.MULTILINE):
        raise InputError("this is a TNTP table of trips, which has no links. Open the _flow file.")
    heading, rows = "", []
    for line, content in enumerate(text.splitlines(), start=1):
        words = content.replace(";", " ").replace(":", " ").split()
        if words and words[0].isdigit():
            rows.append((line, words))
        elif words and not rows:
            heading += content.casefold()
        elif words and words[0][0] not in "~<":
            raise InputError(f"line {line} does not start with a node's number. Start a comment with ~.")
    if not rows:
        raise InputError("this TNTP file has no rows of links or nodes. Check that it is whole.")

    if re.search(r"\bx(coord)?\b", heading) and "volume" not in heading:
        places = {words[0]: read_position(*words[1:3]) for _, words in rows if len(words) >= 3}
        return positions_only({node: place for node, place in places.items() if place})
    width = len(rows[0][1])
    is_net = width > 5 and "volume" not in heading
    columns = (
        {"cost": _FREE_FLOW_TIME} if is_net else {"flow": 2} | ({"cost": width - 1} if width > 3 else {})
    )
    edges = []
    for line, words in tracked(rows, "Reading", len(rows)):
        try:
            if len(words) <= max(columns.values()):
                raise InputError(f"it has only {len(words)} columns. Fill in the rest.")
            edges.append(read_edge(words[0], words[1], {field: words[at] for field, at in columns.items()}))
        except InputError as error:
            raise error.at(f"line {line}") from None
    no_flow = "this TNTP _net file has no flow, unless its _flow file comes with it" if is_net else ""
    return Parsed(Network(edges, lines=[line for line, _ in rows]), frozenset(columns), no_flow)
