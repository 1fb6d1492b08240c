"""One splay tree of a link-cut forest at one moment, as values that do not change."""

from fractions import Fraction
from typing import NamedTuple

from flowcore import events
from flowcore.events import Item, NodeName
from flowcore.forests.splay import SplayNode, as_stored, in_order
from flowcore.tracing.watched_forest import WatchedForest


class Measures(NamedTuple):
    """Of a stretch of a path, read from left to right: its least availability each way, and its cost."""

    forward: Fraction
    backward: Fraction
    cost: Fraction


class Stored(NamedTuple):
    """What one splay node holds."""

    depth: int
    parent: Item | None
    own: Measures | None
    """None for a node of the graph."""
    total: Measures | None
    """Over its subtree. None if that has no edge."""
    pending: Fraction
    flipped: bool
    """These two are owed to its children. A leaf owes nothing."""
    is_stale: bool
    """An ancestor has yet to hand something down to it."""


class PreferredPath(NamedTuple):
    stored: dict[Item, Stored]
    """From left to right as the pointers stand."""
    true: dict[Item, Measures | None]
    """The path from the top down, and each edge's measures, as they are once everything is handed down."""
    hangs_from: NodeName | None

    @property
    def top(self) -> Item:
        return next(item for item, each in self.stored.items() if each.parent is None)

    @property
    def nodes(self) -> list[NodeName]:
        return [item for item in self.true if isinstance(item, str)]

    def children(self, item: Item) -> list[Item]:
        return [child for child, each in self.stored.items() if each.parent == item]


def path_holding(node: SplayNode, forest: WatchedForest) -> PreferredPath:
    while node.parent is not None:
        node = node.parent
    depths = as_stored(node)
    owed: dict[SplayNode | None, tuple[bool, int]] = {None: (False, 0)}
    """What each one's children are owed from above, in all: a reversal, and flow in the true direction."""
    for each in sorted(depths, key=depths.__getitem__):
        mirrored, flow = owed[each.parent]
        owed[each] = mirrored != each.flipped, flow + (-each.pending if mirrored else each.pending)

    stored = {}
    for each, depth in depths.items():
        owes = bool(each.left or each.right)
        own = Measures(*forest.measures(each.forward, each.backward, each.cost))
        total = Measures(*forest.measures(each.least_forward, each.least_backward, each.total_cost))
        stored[forest.item_of(each)] = Stored(
            depth,
            None if each.parent is None else forest.item_of(each.parent),
            own if each.sign else None,
            total if each.sign or owes else None,
            forest.flow(each.pending * owes),
            each.flipped and owes,
            any(owed[each.parent]),
        )

    true: dict[Item, Measures | None] = {}
    for each, sign in in_order(node):
        mirrored, flow = owed[each.parent]
        forward, backward = (each.backward, each.forward) if mirrored else (each.forward, each.backward)
        measures = forest.measures(forward - flow, backward + flow, -each.cost if mirrored else each.cost)
        true[forest.item_of(each)] = Measures(*measures) if sign else None
    # During a splay the pointer is already at the node that is on its way to the top.
    above = next((forest.item_of(each.path_parent) for each in depths if each.path_parent), None)
    assert not isinstance(above, int)
    return PreferredPath(stored, true, above)


def path_in_snapshot(snapshot: events.Splay) -> PreferredPath:
    """As much as a trace of format 1 says: no edge's own measures, and nothing of the other splay trees."""
    items: list[Item] = [each.edge if each.node is None else each.node for each in snapshot.items]  # type: ignore[misc]
    depths = [each.depth for each in snapshot.items]

    def parent(at: int) -> int | None:
        """Of the nearest shallower items to each side, it is the one that is one level up."""
        sides = range(at - 1, -1, -1), range(at + 1, len(depths))
        nearest = (next((other for other in side if depths[other] < depths[at]), at) for side in sides)
        return next((other for other in nearest if depths[other] == depths[at] - 1), None)

    parents = list(map(parent, range(len(items))))
    stored = {}
    for at, (each, above) in enumerate(zip(snapshot.items, parents, strict=True)):
        owes = at in parents
        total = Measures(each.forward, each.backward, each.cost) if owes or each.node is None else None
        up = None if above is None else items[above]
        stored[items[at]] = Stored(
            each.depth, up, None, total, each.pending * owes, each.flipped and owes, False
        )
    return PreferredPath(stored, {}, None)
