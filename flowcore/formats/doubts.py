"""What may not be meant as it was read. Each doubt is a note that says how to settle it."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from flowcore.errors import listed, quoted
from flowcore.model.network import Network
from flowcore.reporting.notes import Kind

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u2060\ufeff\u00ad"))


def spellings(names: Iterable[str], notes: list[str]) -> dict[str, str]:
    """For each name, the first that prints just like it."""
    first: dict[str, str] = {}
    spelt = {}
    for name in names:
        look = name if name.isascii() else unicodedata.normalize("NFC", name).translate(_INVISIBLE)
        spelt[name] = first.setdefault(re.sub(r"(?<=\S)[ \u00a0\u2007\u2009\u202f]+(?=\S)", " ", look), name)
    if merged := {like for name, like in spelt.items() if name != like}:
        notes.append(Kind.LOOK_ALIKE.note(listed(map(quoted, sorted(merged)), 3)))
    return spelt


def note_slashes(flows: Sequence[str], capacities: Sequence[str], notes: list[str]) -> None:
    """A textbook writes 3/5 for a flow of 3 and a capacity of 5."""
    parts = [flow.partition("/") for flow in flows]
    if parts and all(slash for _, slash, _ in parts):
        under = [bottom.strip() for _, _, bottom in parts]
        if under == list(capacities) or any(top.strip() in ("0", bottom.strip()) for top, _, bottom in parts):
            notes.append(Kind.SLASH.note(quoted(flows[0])))


def looks_two_sided(network: Network, headings: Iterable[str]) -> bool:
    """An assignment lists every pair, loops too. A list of trips has an origin and a destination."""
    pairs = {edge.ends for edge in network.edges}
    sources, targets = ({pair[end] for pair in pairs} for end in (0, 1))
    shared, loops = len(sources & targets), sum(source == target for source, target in pairs)
    if shared < 2 or 2 * shared <= min(len(sources), len(targets)):
        return False
    is_full = len(pairs) - loops == len(sources) * len(targets) - shared
    return 2 * loops > shared or (is_full and shared > 2) or "origin" in map(str.casefold, headings)
