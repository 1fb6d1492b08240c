"""Link-cut trees that report each call and each change to their splay trees. They do the same work."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

from flowcore import events
from flowcore.events import EdgeId, Item, NodeName
from flowcore.forests.linkcut import LinkCutForest
from flowcore.forests.splay import SplayNode, in_order, rotate
from flowcore.model.fractional import FractionalGraph, Hop
from flowcore.model.work import Work


class _WatchedNode(SplayNode):
    __slots__ = ("_on_hand_down",)

    def __init__(self, on_hand_down: Callable[[SplayNode, bool, int], None], *fields: int) -> None:
        super().__init__(*fields)
        self._on_hand_down = on_hand_down

    def hand_down(self) -> None:
        flipped, pending = self.flipped, self.pending
        super().hand_down()
        if (flipped or pending) and (self.left or self.right):
            self._on_hand_down(self, flipped, pending)


class WatchedForest(LinkCutForest):
    """`tell` hears each event at the moment that it has happened."""

    def __init__(
        self,
        graph: FractionalGraph,
        work: Work,
        names: Sequence[NodeName],
        cost_unit: int,
        tell: Callable[[events.TreeEvent], None],
        zig_zig: bool = True,
    ) -> None:
        super().__init__(graph, work, zig_zig, partial(_WatchedNode, self._handed_down))
        self._names, self._cost_unit, self._tell = names, cost_unit, tell
        self._numbers = {name: number for number, name in enumerate(names)}
        self._rotate = self._rotate_and_tell
        self._splayed: SplayNode | None = None
        self._unfinished_case: str | None = None

    def item_of(self, node: SplayNode) -> Item:
        return EdgeId(node.index) if node.sign else self._names[node.index]

    def splay_node(self, item: Item) -> SplayNode | None:
        """None for an edge that is not in the forest."""
        return self._nodes[self._numbers[item]] if isinstance(item, str) else self._edges.get(item)

    def measures(self, forward: int, backward: int, cost: int) -> tuple[Fraction, Fraction, Fraction]:
        return self.flow(forward), self.flow(backward), Fraction(cost, self._cost_unit)

    def flow(self, amount: int) -> Fraction:
        return Fraction(amount, self._graph.unit)

    def find_root(self, node: int) -> int:
        self._call("FindRoot", node)
        root = super().find_root(node)
        self._tell(events.Return(self._names[root]))
        return root

    def tree_size(self, node: int) -> int:
        self._call("TreeSize", node)
        size = super().tree_size(node)
        self._tell(events.Return(values=(Fraction(size),)))
        return size

    def evert(self, node: int) -> None:
        self._call("Evert", node)
        super().evert(node)
        self._tell(events.Return())

    def link(self, edge: int, child: int) -> None:
        self._tell(events.Call("Link", (EdgeId(edge), self._names[child])))
        super().link(edge, child)
        self._tell(events.Return())

    def cut(self, edge: int) -> None:
        self._tell(events.Call("Cut", (EdgeId(edge),)))
        super().cut(edge)
        self._tell(events.Return())

    def path_summary(self, start: int, end: int) -> tuple[int, int, int]:
        self._call("PathSummary", start, end)
        summary = super().path_summary(start, end)
        self._tell(events.Return(values=self.measures(*summary)))
        return summary

    def path_sum(self, start: int, end: int) -> int:
        self._call("PathSum", start, end)
        cost = super().path_sum(start, end)
        self._tell(events.Return(values=(Fraction(cost, self._cost_unit),)))
        return cost

    def path_add(self, start: int, end: int, amount: int) -> None:
        self._call("PathAdd", start, end, amount=self.flow(amount))
        super().path_add(start, end, amount)
        self._tell(events.Return())

    def path_min(self, start: int, end: int, sign: int = 1) -> Hop:
        self._call("PathMin", start, end, amount=Fraction(sign))
        least = super().path_min(start, end, sign)
        self._tell(events.Return(EdgeId(least.edge)))
        return least

    def _access(self, index: int) -> SplayNode:
        self._call("Access", index)
        top = super()._access(index)
        self._tell(events.Return())
        return top

    def _splay(self, node: SplayNode) -> None:
        self._tell(events.Call("Splay", (self.item_of(node),)))
        self._splayed = node
        super()._splay(node)
        self._tell(events.Return())

    def _prefer(self, node: SplayNode, below: SplayNode | None) -> None:
        old, new = (None if top is None else self._first_node(top) for top in (node.right, below))
        super()._prefer(node, below)
        self._tell(events.Prefer(self._names[node.index], old, new))

    def _rotate_and_tell(self, node: SplayNode, parent: SplayNode) -> None:
        is_second = self._unfinished_case is not None
        case = self._unfinished_case or self._case(node, parent)
        self._unfinished_case = case if "-" in case and not is_second else None
        rotate(node, parent)
        # A splay leaves these two to its end, where it sets them to the same. Whoever listens needs them now.
        node.update()
        self._work.rotations += 1
        self._tell(events.Rotate(self.item_of(node), self.item_of(parent), case, is_second))

    def _case(self, node: SplayNode, parent: SplayNode) -> str:
        if not self._zig_zig:
            return "single"
        if node is not self._splayed:
            return "zig-zig"  # The only case that starts by lifting the parent.
        return "zig" if parent.parent is None else "zig-zag"

    def _handed_down(self, node: SplayNode, flipped: bool, pending: int) -> None:
        self._tell(events.HandDown(self.item_of(node), flipped, self.flow(pending)))

    def _call(self, operation: str, *nodes: int, amount: Fraction | None = None) -> None:
        self._tell(events.Call(operation, tuple(self._names[node] for node in nodes), amount))

    def _first_node(self, top: SplayNode) -> NodeName:
        return next(self._names[node.index] for node, sign in in_order(top) if not sign)
