"""Follows a trace's tree events. It makes each call again on link-cut trees, so it knows what must come."""

from collections import deque
from collections.abc import Sequence
from fractions import Fraction
from math import floor, lcm

from flowcore import events
from flowcore.errors import InputError
from flowcore.events import Item, NodeName
from flowcore.model.fractional import FractionalGraph
from flowcore.model.work import Work
from flowcore.tracing.preferred_path import PreferredPath, path_holding
from flowcore.tracing.trace import TraceEdge
from flowcore.tracing.watched_forest import WatchedForest

Paths = dict[Item, PreferredPath]
"""The path that holds each node, and each edge of the forest."""


class TreeReplay:
    """`flows` is read when an edge is linked. Without `keeps_paths` it only checks the events."""

    def __init__(
        self,
        nodes: Sequence[str],
        edges: Sequence[TraceEdge],
        flows: Sequence[Fraction],
        keeps_paths: bool = True,
        zig_zig: bool = True,
        least_unit: int = 1,
    ) -> None:
        names = list(map(NodeName, nodes))
        self._numbers = {name: number for number, name in enumerate(nodes)}
        tail, head = ([self._numbers[edge[end]] for edge in edges] for end in (0, 1))  # type: ignore[index]
        unit = lcm(least_unit, *(edge.flow.denominator for edge in edges))
        cost_unit = lcm(*(edge.cost.denominator for edge in edges))
        costs = [int(edge.cost * cost_unit) for edge in edges]
        self._graph = FractionalGraph(len(nodes), tail, head, costs, [0] * len(edges), unit)
        self._forest = WatchedForest(self._graph, Work(), names, cost_unit, self._expect, zig_zig)
        self._edges, self._flows, self._keeps_paths = edges, flows, keeps_paths
        self._expected: deque[tuple[events.TreeEvent, Paths]] = deque()
        self._open: list[events.Call] = []
        """The calls that the forest is in. It runs ahead of the trace, to the end of the outermost."""
        self._ahead: Paths = {}
        self._describe(names)

        self.paths = self.paths_before = self._ahead
        self.calls: list[events.Call] = []
        """The calls that the trace is in, outermost first. At a `Return`, the last is returning."""
        self.event: events.TreeEvent | None = None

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
        if isinstance(self.event, events.Return):
            self.calls.pop()
        if isinstance(event, events.Call):
            self.calls.append(event)
        self.event, self.paths_before, self.paths = event, self.paths, paths

    def _make(self, call: events.TreeEvent) -> None:
        forest, graph = self._forest, self._graph
        match call:
            case events.Call("Link", (int(edge), str(child))) if child in self._edges[edge][:2]:
                graph.part[edge] = int((self._flows[edge] - floor(self._flows[edge])) * graph.unit)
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

    def _expect(self, event: events.TreeEvent) -> None:
        match event:
            case events.Call():
                self._open.append(event)
            case events.Rotate(item) | events.HandDown(item):
                self._describe([item])
            case events.Prefer(node, old):
                self._describe([node] if old is None else [node, old])
            case events.Return():
                call = self._open.pop()
                if call.operation in ("Link", "Cut"):
                    edge = self._edges[int(call.items[0])]
                    self._describe([call.items[0], NodeName(edge.source), NodeName(edge.target)])
                elif call.operation in ("Evert", "PathAdd"):
                    self._describe(call.items)
        self._expected.append((event, self._ahead))

    def _describe(self, items: Sequence[Item]) -> None:
        """Look again at the splay trees that hold these items."""
        if not self._keeps_paths:
            return
        self._ahead = dict(self._ahead)
        for item in items:
            if (node := self._forest.splay_node(item)) is None:
                del self._ahead[item]
            else:
                path = path_holding(node, self._forest)
                self._ahead |= dict.fromkeys(path.stored, path)
