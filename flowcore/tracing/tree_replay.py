"""Follows a trace's tree events, by making each call again on real link-cut trees.

Each recorded event must be the one that those trees report. So a picture of them shows the real structure.
"""

from collections import deque
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import lcm

from flowcore import events
from flowcore.errors import InputError
from flowcore.events import Item, NodeName
from flowcore.model.fractional import FractionalGraph
from flowcore.model.work import Work
from flowcore.tracing.preferred_path import PreferredPath, path_holding
from flowcore.tracing.trace_edge import TraceEdge
from flowcore.tracing.watched_forest import WatchedForest

Paths = dict[Item, PreferredPath]
"""The preferred path that holds each node, and each edge of the forest."""


class TreeReplay:
    """The trees make a whole call at its first event, so they run ahead of the trace until it returns."""

    def __init__(
        self,
        nodes: Sequence[str],
        edges: Sequence[TraceEdge],
        flow_of: Callable[[int], Fraction],
        zig_zig: bool = True,
        least_unit: int = 1,
    ) -> None:
        """`flow_of` gives an edge's flow when it is linked. Any push must be a multiple of 1/`least_unit`."""
        self._names = list(map(NodeName, nodes))
        self._numbers = {name: number for number, name in enumerate(nodes)}
        tail = [self._numbers[edge.source] for edge in edges]
        head = [self._numbers[edge.target] for edge in edges]
        unit = lcm(least_unit, *(edge.flow.denominator for edge in edges))
        cost_unit = lcm(*(edge.cost.denominator for edge in edges))
        costs = [int(edge.cost * cost_unit) for edge in edges]
        self._graph = FractionalGraph(len(nodes), tail, head, costs, [0] * len(edges), unit)
        self._forest = WatchedForest(self._graph, Work(), self._names, cost_unit, self._happened, zig_zig)
        self._edges, self._flow_of = edges, flow_of
        self._expected: deque[tuple[events.TreeEvent, Paths]] = deque()
        """The events that must come next, each with the paths as it leaves them."""
        self._open: list[events.Call] = []
        """The calls that the trees are in, outermost first."""
        self._latest_paths: Paths = {}

        self.paths: Paths = {}
        """As the latest event of the trace left them. It is empty until `keep_paths` is called."""
        self.calls: tuple[events.Call, ...] = ()
        """The calls that the trace is in, outermost first. At a `Return`, the last is the one returning."""
        self._has_returned = False

    def keep_paths(self) -> None:
        """Describe the splay trees after every event, which checking alone does not need. Call it first."""
        self.paths = self._latest_paths = self._described(self._names)

    @property
    def is_idle(self) -> bool:
        return not self._expected

    def holds(self, edge: int) -> bool:
        return self._forest.splay_node(events.EdgeId(edge)) is not None

    def apply(self, event: events.TreeEvent) -> None:
        if self.is_idle:
            try:
                self._make(event)
            except (ValueError, LookupError):
                raise InputError("it is not a call that the link-cut trees can take here") from None
        expected, paths = self._expected.popleft()
        if event != expected:
            raise InputError(f"it is not the {events.type_name(expected)} that the link-cut trees lead to")
        if self._has_returned:
            self.calls = self.calls[:-1]
        if isinstance(event, events.Call):
            self.calls = (*self.calls, event)
        self.paths, self._has_returned = paths, isinstance(event, events.Return)

    def _make(self, call: events.TreeEvent) -> None:
        forest, graph = self._forest, self._graph
        match call:
            case events.Call("Link", (int(edge), str(child))) if child in self._edges[edge].ends:
                graph.part[edge] = int(self._flow_of(edge) % 1 * graph.unit)
                forest.link(edge, self._numbers[child])
            case events.Call("Cut", (int(edge),)):
                forest.cut(edge)
            case events.Call("PathAdd", (str(start), str(end)), Fraction() as amount):
                forest.path_add(self._numbers[start], self._numbers[end], int(amount * graph.unit))
            case events.Call("PathMin", (str(start), str(end)), Fraction() as sign):
                forest.path_min(self._numbers[start], self._numbers[end], int(sign))
            case events.Call(operation, (str(start), str(end))):
                query = {"PathSummary": forest.path_summary, "PathSum": forest.path_sum}[operation]
                query(self._numbers[start], self._numbers[end])
            case events.Call(operation, (str(node),)):
                method = {"FindRoot": forest.find_root, "TreeSize": forest.tree_size, "Evert": forest.evert}
                method[operation](self._numbers[node])
            case _:
                raise ValueError

    def _happened(self, event: events.TreeEvent) -> None:
        if self._latest_paths and (items := self._changed_items(event)):
            self._latest_paths = self._described(items)
        if isinstance(event, events.Call):
            self._open.append(event)
        elif isinstance(event, events.Return):
            self._open.pop()
        self._expected.append((event, self._latest_paths))

    def _changed_items(self, event: events.TreeEvent) -> Sequence[Item]:
        """One item of each splay tree that the event has changed."""
        match event:
            case events.Rotate(item) | events.HandDown(item):
                return [item]
            case events.Prefer(node, old):
                return [node] if old is None else [node, old]
            case events.Return() if self._open[-1].operation in ("Link", "Cut"):
                edge = self._open[-1].items[0]
                return [edge, *map(NodeName, self._edges[int(edge)].ends)]
            case events.Return() if self._open[-1].operation in ("Evert", "PathAdd"):
                return self._open[-1].items
        return []

    def _described(self, items: Sequence[Item]) -> Paths:
        """The latest paths, with a fresh description of each splay tree that holds one of these items."""
        paths = dict(self._latest_paths)
        for item in items:
            if (node := self._forest.splay_node(item)) is None:
                del paths[item]
            else:
                path = path_holding(node, self._forest)
                paths |= dict.fromkeys(path.stored, path)
        return paths
