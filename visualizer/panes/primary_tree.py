"""Where the primary trees go. Boxes hang below their parents, and the nodes in a box run left to right."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from math import hypot, inf
from typing import NamedTuple

from visualizer.drawing.folding import MOST_SHOWN, Fitted, laid_out, nearest_first
from visualizer.drawing.sketch import Area, size_of
from visualizer.scene.schema import Box

Point = tuple[float, float]

PADDING, _ROOT_WORD = 7, 30
_ACROSS, _DOWN = (84, 70, 60, 48, 36), (64, 44, 28)
"""The gaps between the nodes of a box and between the rows of boxes, from roomy to tight."""
_FOLD_GAP, _BOX_GAP = 68, 14
_BENDS = (0, 30, -30, 60, -60, 100, -100)


class Plan(NamedTuple):
    """What is shown of the forest, and the room that each box needs."""

    forest: Fitted[str]
    inside: Fitted[str]
    """The same nodes without the parent pointers, so each cluster is a tree."""
    members: dict[str, list[str]]
    labels: dict[str, str]
    """These two are by the cluster's root."""


@dataclass
class Layout:
    plan: Plan
    places: dict[str, Point] = field(default_factory=dict)
    boxes: dict[str, Area] = field(default_factory=dict)

    @property
    def extent(self) -> Area:
        lefts, tops, rights, bottoms = zip(*self.boxes.values(), strict=True)
        return Area(min(lefts), min(tops), max(rights), max(bottoms))

    def crossings(self, start: Point, node: str, bend: int, area: Area) -> int:
        """How much of a line to the node lies over a box, over another node, or outside the area."""
        (x0, y0), (x1, y1) = start, self.places[node]
        length, total = hypot(x1 - x0, y1 - y0), 0
        for along in range(44, int(length) - 18, 22):
            share = 1 - along / length
            out = 4 * share * (1 - share) * bend / length
            x, y = x0 + share * (x1 - x0) + out * (y1 - y0), y0 + share * (y1 - y0) - out * (x1 - x0)
            if not area.left < x < area.right or y > area.bottom + 14:
                total += 3
            for root, (left, top, right, bottom) in self.boxes.items():
                if top - 4 < y < bottom + 4 and left - 8 < x < right + 8:
                    near = (self.places[other] for other in self.plan.members[root] if other != node)
                    total += 6 if any(abs(x - px) < 26 and abs(y - py) < 22 for px, py in near) else 2
        return total

    def move(self, roots: Iterable[str], dx: float, dy: float = 0) -> None:
        for root in roots:
            left, top, right, bottom = self.boxes[root]
            self.boxes[root] = Area(left + dx, top + dy, right + dx, bottom + dy)
            for node in self.plan.members[root]:
                self.places[node] = self.places[node][0] + dx, self.places[node][1] + dy


@dataclass
class PrimaryTrees:
    parents: Mapping[str, str]
    roots: Mapping[str, str]
    """Each node, in the graph's order, with its cluster's root."""
    sizes: Mapping[str, int]
    """Each cluster's size, by its root."""
    disc: Callable[[str], Box]
    k: int

    def __post_init__(self) -> None:
        self._rank = {node: rank for rank, node in enumerate(self.roots)}
        self.disc = cache(self.disc)

    def fit(self, first: Iterable[str], area: Area) -> Layout:
        """As many nodes as the area holds, starting with `first`, and as far apart as it allows."""
        if not (wanted := nearest_first(first, list(self.roots), self.parents)[:MOST_SHOWN]):
            return Layout(self._plan([]))

        @cache
        def plan_for(count: int) -> Plan:
            return self._plan(wanted[:count])

        def is_too_many(count: int) -> bool:
            extent = self._place(plan_for(count), _ACROSS[-1], _DOWN[-1]).extent
            return extent.width > area.width or extent.height > area.height

        count = len(wanted)
        if count == MOST_SHOWN or is_too_many(count):
            # Of a large forest only a few nodes fit, and small plans are cheap. So search from below.
            fits, fails = 0, 4
            while fails <= count and not is_too_many(fails):
                fits, fails = fails, 2 * fails
            counts = range(fits + 1, min(fails, count + 1))
            count = max(1, fits + bisect_left(counts, True, key=is_too_many))
        plan = plan_for(count)
        down = next(
            (gap for gap in _DOWN if self._place(plan, 0, gap).extent.height <= area.height), _DOWN[-1]
        )
        for across in _ACROSS:
            if (layout := self._place(plan, across, down)).extent.width <= area.width:
                break
        layout.move(plan.members, area.middle[0] - layout.extent.middle[0], area.top)
        return layout

    def _plan(self, wanted: list[str]) -> Plan:
        """A box always shows its root, and the node that a pointer from a box below it leads to."""
        shown = set(laid_out(wanted, self.parents, self._rank).row)
        roots = {self.roots[node] for node in shown}
        targets = (self.parents[root] for root in roots if root in self.parents)
        shown |= roots | {node for node in targets if self.roots[node] in roots}
        forest = laid_out(list(shown), self.parents, self._rank)
        inner = {node: above for node, above in forest.above.items() if node not in roots}
        members = defaultdict(list)
        for node in forest.row:
            members[self.roots[node]].append(node)
        labels = {root: self._label(self.sizes[root], len(nodes)) for root, nodes in members.items()}
        return Plan(forest, laid_out(list(shown), inner, self._rank), members, labels)

    def _label(self, size: int, shown: int) -> str:
        against_k = "< k" if size < self.k else "≥ k"
        return (
            f"size {size} {against_k}\n{size - shown} folded" if shown < size else f"size {size}\n{against_k}"
        )

    def _place(self, plan: Plan, across: int, down: int) -> Layout:
        """Tree by tree and row by row. A box goes under the node that it points to, if that is free."""
        layout, above = Layout(plan), plan.forest.above
        below = defaultdict(list)
        for root in plan.members:
            self._place_box(layout, root, across)
            below[self.roots[above[root]] if root in above else None].append(root)

        right = 0.0
        for top in below[None]:
            tree, row, y = [top], [top], 0.0
            while True:
                y = max(layout.boxes[root].bottom for root in row) + down
                if not (row := [child for root in row for child in below[root]]):
                    break
                row.sort(key=lambda root: layout.places[above[root]][0])
                self._place_row(layout, row, y)
                tree += row
            layout.move(tree, right - min(layout.boxes[root].left for root in tree))
            right = max(layout.boxes[root].right for root in tree) + 2 * _BOX_GAP
        return layout

    def _place_row(self, layout: Layout, row: list[str], y: float) -> None:
        free, pushed = -inf, 0.0
        for root in row:
            wanted = layout.places[layout.plan.forest.above[root]][0] - layout.places[root][0]
            dx = max(wanted, free - layout.boxes[root].left)
            layout.move([root], dx, y)
            free, pushed = layout.boxes[root].right + _BOX_GAP, pushed + dx - wanted
        layout.move(row, -pushed / len(row))

    def _place_box(self, layout: Layout, root: str, across: int) -> None:
        """At the origin: the word "root", the nodes by their depth, then the size."""
        forest, inside, members, labels = layout.plan
        nodes = members[root]
        width, lane = max(self.disc(node).width for node in nodes), self.disc(root).height + 6
        if any(forest.skipped[node] for node in nodes[1:]):
            across = max(across, _FOLD_GAP)
        left = PADDING + (_ROOT_WORD if self.sizes[root] > 1 else 0) + self.disc(root).width / 2
        lanes = [inside.column[node] for node in nodes]
        for node in nodes:
            y = PADDING - 3 + (inside.column[node] - min(lanes) + 0.5) * lane
            layout.places[node] = left + inside.row[node] * (width + across), y
        right = max(layout.places[node][0] + self.disc(node).width / 2 for node in nodes)
        height = (max(lanes) - min(lanes) + 1) * lane + 2 * PADDING - 6
        layout.boxes[root] = Area(0, 0, right + size_of(labels[root])[0] + 2 * PADDING + 2, height)


def place_of_x(layout: Layout, ends: Mapping[int, str], area: Area) -> tuple[Point, dict[int, int]]:
    """Under the trees, where its edges cross the fewest boxes. `ends` has each edge's other node.

    Also gives each edge's bend, going from x.
    """
    ends = {edge: node for edge, node in ends.items() if node in layout.places}
    if not ends:
        return (area.middle[0], area.bottom), {}
    y = min(layout.extent.bottom + 90, area.bottom)
    middle = sum(layout.places[node][0] for node in ends.values()) / len(ends)
    least, best = inf, ((middle, y), dict[int, int]())
    for shift in (0, -100, 100, -220, 220):
        place = min(max(middle + shift, area.left + 60), area.right - 60), y
        total, bends = abs(shift) / 150, dict[int, int]()
        for edge, node in ends.items():
            if total < least:
                taken = {bend for other, bend in bends.items() if ends[other] == node}
                cost, bends[edge] = _best_bend(layout, place, node, taken, area)
                total += cost
        if total < least:
            least, best = total, (place, bends)
    return best


def _best_bend(layout: Layout, start: Point, node: str, taken: set[int], area: Area) -> tuple[float, int]:
    """Its cost, and the bend. A straighter line costs less, and a parallel edge needs a bend of its own."""
    best = inf, 0
    for bend in _BENDS:
        if bend not in taken and (cost := abs(bend) / 60) < best[0]:
            best = min(best, (cost + layout.crossings(start, node, bend, area), bend))
    return best
