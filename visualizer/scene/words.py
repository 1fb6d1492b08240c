"""Numbers and names as the narration writes them. All of it is plain text, never markup."""

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from flowcore.model.exact import exact_text, short_text
from flowcore.model.fractional import Hop
from flowcore.tracing.trace_edge import TraceEdge

_LONGEST_NAME = 36
_LONGEST_WALK = 44
MOST_IN_A_SET = 4


def number(value: Fraction | int, places: int = 3) -> str:
    """A large number gets fewer decimal places, and a huge one loses its middle.

    >>> number(Fraction("-12.3456")), number(10**30 + Fraction(1, 2))
    ('−12.34…', '100…000.5')
    """
    return _number(value.numerator, value.denominator, places)


@lru_cache(4096)
def _number(numerator: int, denominator: int, places: int) -> str:
    """The cache is keyed by integers, since a fraction is slow to hash."""
    text = short_text(Fraction(numerator, denominator), places if abs(numerator) < 10 * denominator else 2)
    text = text.replace("-", "−")
    return re.sub(r"(\d{3})\d{8,}(\d{3})", r"\1…\2", text)


def signed(value: Fraction | int, places: int = 3) -> str:
    return f"+{number(value, places)}" if value.numerator > 0 else number(value, places)


def exact(value: Fraction | int) -> str:
    return exact_text(value).replace("-", "−")


def chance(probability: Fraction) -> str:
    """A fraction while it is easy to read, since that shows where it came from."""
    return str(probability) if probability.denominator < 100 else number(probability)


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "edge"), counted(1200, "edge")
    ('1 edge', '1,200 edges')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def unbroken(formula: str) -> str:
    """With no-break spaces, so that it stays on one line."""
    return formula.replace(" ", "\u00a0")


@lru_cache(4096)
def name(node: str, longest: int = _LONGEST_NAME) -> str:
    shown = "".join(c if c.isprintable() else " " for c in node[: longest + 1])
    return shown if len(shown) <= longest else f"{shown[: longest - 1]}…"


def node_set(nodes: Sequence[str]) -> str:
    """
    >>> node_set("AB"), node_set("ABCDE")
    ('{A, B}', '{A, B, C, …}')
    """
    names = [name(node, 8) for node in nodes[:MOST_IN_A_SET]]
    if len(nodes) > MOST_IN_A_SET:
        names[-1] = "…"
    return "{" + ", ".join(names) + "}"


def edge_names(edges: Sequence[tuple[str, str]]) -> list[str]:
    """Parallel edges are numbered, so that each name means one edge."""
    plain = [f"{name(source)}→{name(target)}" for source, target in edges]
    total, seen, names = Counter(plain), Counter[str](), []
    for text in plain:
        seen[text] += 1
        names.append(text if total[text] == 1 else f"{text} ({seen[text]})")
    return names


def nodes_of(edges: Sequence[TraceEdge], steps: Sequence[Hop]) -> list[str]:
    """The nodes that a walk passes, both ends included."""
    hops = [edges[edge].ends[::sign] for edge, sign in steps]
    return [hops[0][0], *(end for _, end in hops)] if hops else []


def walk(edges: Sequence[TraceEdge], steps: Sequence[Hop]) -> str:
    """A walk by its nodes, with its middle left out if it is long."""
    return shortened(nodes_of(edges, steps))


def shortened(nodes: Sequence[str]) -> str:
    names = list(map(name, nodes))
    if len(names) > 4 and len(" → ".join(names)) > _LONGEST_WALK:
        names[2:-1] = ["…"]
    return " → ".join(names)
