"""TNTP traffic networks: a `_flow` file, and its `_net` and `_node` companions.

Metadata is in <angle brackets>, a comment starts with ~, and a row may end in a semicolon.
A link's "capacity" is a parameter of its travel time and not a bound, so it is not read.
"""

import re
from dataclasses import replace
from fractions import Fraction

from flowcore.errors import InputError
from flowcore.formats.rows import Row
from flowcore.graphs.fields import Parsed, positions_only, read_edge, read_position
from flowcore.model import limits
from flowcore.model.network import Network
from flowcore.reporting.progress import tracked

_FREE_FLOW_TIME = 4
"""Its column in a `_net` file, after the two ends, the capacity and the length."""


def is_tntp(name: str, text: str) -> bool:
    return name.lower().endswith(".tntp") or "<END OF METADATA>" in text[:5000]


def is_trips(text: str) -> bool:
    return re.search(r"<TOTAL OD FLOW>|^Origin\s+\d+\s*$", text[:5000], re.MULTILINE) is not None


def trip_rows(text: str) -> list[Row]:
    """A table of trips, with a row of headings. A pair of zones that is not listed has none."""
    trips: dict[str, dict[str, str]] = {}
    lines, origin = {}, None
    for line, content in enumerate(text.splitlines(), start=1):
        content = content.partition("~")[0].strip()
        if heading := re.fullmatch(r"Origin\s+(\d+)", content):
            origin = heading[1]
            trips.setdefault(origin, {})
            lines[origin] = line
        elif content and not content.startswith("<"):
            for entry in filter(str.strip, content.split(";")):
                zone, _, count = map(str.strip, entry.partition(":"))
                if origin is None or not (zone.isdecimal() and count) or zone in trips[origin]:
                    raise InputError(
                        f"line {line}: under 'Origin 1', write each destination once, like '2 : 7.5;'."
                    )
                trips[origin][zone] = count
    zones = sorted({zone for row in trips.values() for zone in row}, key=lambda zone: (len(zone), zone))
    if len(zones) * len(trips) > limits.EDGES:
        raise InputError(f"it has over {limits.EDGES:,} cells, which is the limit. Split it.")
    rows = [(lines[name], [name, *(row.get(zone, "0") for zone in zones)]) for name, row in trips.items()]
    return [(1, ["Origin", *zones]), *rows]


def read_tntp(name: str, text: str) -> Parsed:
    if is_trips(text):
        raise InputError(
            "this is a TNTP table of trips, which has no links. Open the _flow file,",
            cli="or round the trips with 'flowround table'.",
            app="or round the trips on the Tables page.",
        )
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

    is_named_nodes = bool(re.search(r"nodes?\b", name.rpartition("/")[2].casefold())) and len(rows[0][1]) == 3
    if (re.search(r"\bx(coord)?\b", heading) or is_named_nodes) and "volume" not in heading:
        places = {words[0]: read_position(*words[1:3]) for _, words in rows if len(words) >= 3}
        return positions_only({node: place for node, place in places.items() if place})
    width = len(rows[0][1])
    is_net = width > 5 and "volume" not in heading
    columns = (
        {"cost": _FREE_FLOW_TIME} if is_net else {"flow": 2} | ({"cost": width - 1} if width > 3 else {})
    )
    edges, unusable = [], ""
    if endless := next((line for line, words in rows if is_net and _is_infinite(words[_FREE_FLOW_TIME:])), 0):
        columns, unusable = {}, f"line {endless}: the free-flow time is infinite, so it cannot be a cost."
    for line, words in tracked(rows, "Reading", len(rows)):
        try:
            if len(words) <= max(columns.values(), default=1):
                raise InputError(f"it has only {len(words)} columns. Fill in the rest.")
            edges.append(read_edge(words[0], words[1], {field: words[at] for field, at in columns.items()}))
        except InputError as error:
            raise error.at(f"line {line}") from None
    no_flow = "this TNTP _net file has no flow, unless its _flow file comes with it" if is_net else ""
    network = Network(edges, lines=[line for line, _ in rows])
    zones = re.search(r"<number of zones>\s*(\d{1,9})", heading)
    return Parsed(
        network, frozenset(columns), no_flow, zones=int(zones[1]) if zones else 0, unusable_cost=unusable
    )


def with_zones(network: Network, zones: int) -> Network:
    """Trips start and end at zones, so what a zone sends is its supply. Any other's is whole."""
    nets = network.net_flows()
    is_zone = {node: len(node) < 10 and node.isdecimal() and int(node) <= zones for node in nets}
    supplies = {node: net if is_zone[node] else Fraction(round(net)) for node, net in nets.items()}
    return replace(network, supplies=supplies)


def _is_infinite(words: list[str]) -> bool:
    return bool(words) and words[0].casefold().lstrip("+") in ("inf", "infinity")
