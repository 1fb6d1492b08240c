"""Fits a rooted forest into a grid, by leaving out the nodes furthest from those that the step is about."""

from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

Key = TypeVar("Key", bound=Hashable)

MOST_SHOWN = 40


@dataclass
class Fitted(Generic[Key]):
    """The part of a forest that is shown. Its nodes are in preorder."""

    row: dict[Key, int] = field(default_factory=dict)
    column: dict[Key, float] = field(default_factory=dict)
    above: dict[Key, Key] = field(default_factory=dict)
    """The nearest ancestor that is shown."""
    skipped: dict[Key, int] = field(default_factory=dict)
    """How many nodes lie between a node and that ancestor."""
    columns: int = 0
    rows: int = 0
    left_out: int = 0


def nearest_first(first: Iterable[Key], nodes: Sequence[Key], parents: Mapping[Key, Key]) -> list[Key]:
    """All the nodes: the given ones, then the others by their distance from those."""
    near: dict[Key, list[Key]] = defaultdict(list)
    for child, parent in parents.items():
        near[child].insert(0, parent)
        near[parent].append(child)
    order: dict[Key, None] = {}
    for starts in (first, *([node] for node in nodes)):
        waiting = deque(starts)
        while waiting:
            if (node := waiting.popleft()) not in order:
                order[node] = None
                waiting += near[node]
    return list(order)


def fit_forest(
    nodes: Sequence[Key], parents: Mapping[Key, Key], first: Iterable[Key], columns: int, rows: int
) -> Fitted[Key]:
    """As much as fits, starting with `first`. Trees and siblings stand in the order of `nodes`."""
    wanted = nearest_first(first, nodes, parents)
    rank = {node: at for at, node in enumerate(nodes)}

    def is_too_many(count: int) -> bool:
        fitted = laid_out(wanted[:count], parents, rank)
        return fitted.columns > columns or fitted.rows > rows

    count = min(len(wanted), MOST_SHOWN)
    if is_too_many(count):
        count = max(1, bisect_left(range(count), True, key=is_too_many) - 1)
    return laid_out(wanted[:count], parents, rank)


def laid_out(wanted: Sequence[Key], parents: Mapping[Key, Key], rank: Mapping[Key, int]) -> Fitted[Key]:
    """Shows the wanted nodes, their roots and the forks between them. Each leaf gets the next column."""
    children: dict[Key | None, list[Key]] = defaultdict(list)
    reached: set[Key] = set()
    for start in wanted:
        node: Key | None = start
        while node is not None and node not in reached:
            reached.add(node)
            children[parents.get(node)].append(node)
            node = parents.get(node)

    fitted, shown = Fitted[Key](), set(wanted)
    below: dict[Key, list[Key]] = defaultdict(list)
    waiting = sorted(children[None], key=rank.__getitem__, reverse=True)
    depth = dict.fromkeys(waiting, 0)
    while waiting:
        top = waiting.pop()
        fitted.row[top] = depth[top]
        for child in sorted(children[top], key=rank.__getitem__):
            skipped = 0
            while child not in shown and len(children[child]) == 1:
                child, skipped = children[child][0], skipped + 1
            fitted.above[child], fitted.skipped[child], depth[child] = top, skipped, depth[top] + 1
            below[top].append(child)
        waiting += reversed(below[top])
        if not below[top]:
            fitted.column[top] = fitted.columns
            fitted.columns += 1
    for top in reversed(fitted.row):
        if below[top]:
            fitted.column[top] = (fitted.column[below[top][0]] + fitted.column[below[top][-1]]) / 2
    fitted.rows, fitted.left_out = 1 + max(fitted.row.values(), default=-1), len(rank) - len(fitted.row)
    return fitted
