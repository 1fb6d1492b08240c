"""The state of a run, which follows a trace event by event. Whatever shows a run reads it from here."""

from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import TypeVar

from flowcore import events
from flowcore.errors import InputError
from flowcore.model.fractional import Hop, backwards
from flowcore.tracing.flow_forest import FlowForest
from flowcore.tracing.followers import FOLLOWERS, Follower, Optimum
from flowcore.tracing.followers.follower import checked_push, require
from flowcore.tracing.partition import Partition
from flowcore.tracing.trace import Trace
from flowcore.tracing.tree_replay import TreeReplay

Phase = TypeVar("Phase", bound=Follower)

_CANCELLING = {"link", "choice", "push", "cut"}
_BY_NODE = _CANCELLING | {"add_node", "extend", "pair", "pay"}
_TREES = {"call", "return", "rotate", "hand_down", "prefer"}
_EVENT_TYPES = {
    "naive": _CANCELLING | {"take"},
    "linkcut": _CANCELLING | _TREES | {"take", "reroot", "splay"},
    "batch": _BY_NODE | {"mark"},
    "clustered": _BY_NODE | _TREES | {"merge", "keep_apart", "reverse"},
}
_EXPOSING = ["Expose", "Expose"]
_OPERATIONS_BEFORE = {
    "take": ["FindRoot", "FindRoot"],
    "choice": [*_EXPOSING, "PathAdd"],
    "cut": ["Cut"],
    "link": ["Expose", "Link"],
}
"""In a trace with splay trees, the operations that end just before each of these events."""
_SINCE_FORMAT_2 = {"choice": _EXPOSING, "push": ["PathAdd"]}


class RunState(FlowForest):
    """One moment of a run. `apply` moves it on, and raises InputError for an event that cannot come next.

    Each type of event has a method of its name, which checks the event and then records its effect.
    The events of the methods that the paper cites go to their followers.
    """

    def __init__(self, trace: Trace, keeps_paths: bool = False) -> None:
        super().__init__(trace)
        self.x: str | None = None
        """The node being added."""
        self.edges_at_x: tuple[int, ...] = ()
        self.paths: dict[int, tuple[Hop, ...]] = {}
        """Each live path, from its top down to x, by its edge at x."""
        self.marks: dict[str, Fraction] = {}
        """The flow that must still go up from each node."""
        self.pointers: set[int] = set()
        """The edges of the forest that join two clusters. Each leads from its child end to the parent."""
        self.cycles_at_x = 0
        self.work: int | None = None
        """The work counted up to the latest push."""
        self.walked = 0
        """The edges of all the cycles so far: the work of walking each one."""
        self.trees: TreeReplay | None = None
        """The link-cut trees, if the trace has their events."""
        if any(isinstance(event, events.TreeEvent) for event in trace):
            self.trees = TreeReplay(trace.nodes, trace.edges, self.stored, keeps_paths)
        self._operations_before = _OPERATIONS_BEFORE | (_SINCE_FORMAT_2 if self.trees else {})

        self._clusters = Partition(self, trace.nodes)
        self._untaken = {edge for edge in range(len(self.edges)) if self.is_fractional(edge)}
        self._touched: set[int] = set()
        """The edges taken or pushed on since the latest `take` or `add_node`."""
        self._due: deque[events.Event] = deque()
        """Events that the ones before have settled exactly."""
        self._previous: events.Event | None = None
        self._kept_apart: set[int] = set()
        self._unclimbed: list[str] = []
        self._reversed: list[int] = []
        self._operations: list[str] = []
        self.has_splay_trees = any(isinstance(event, events.Splay) for event in trace)
        self._started_paths = self._rotations = self._takes = 0
        kinds = [*FOLLOWERS.get(trace.algorithm, ()), *([Optimum] if trace.mode == "cost" else [])]
        self._followers = {kind: kind(self) for kind in kinds}
        self._phases = deque(self._followers.values())
        """The followers that have not finished."""
        self._is_cancelling = trace.algorithm in _EVENT_TYPES

    def follower(self, kind: type[Phase]) -> Phase:
        found = self._followers[kind]
        assert isinstance(found, kind)
        return found

    def owed(self, edge: int) -> Fraction:
        """The flow that was pushed along the edge's arrow, and is not yet written on it."""
        return self.flows[edge] - self.stored[edge]

    def top_of(self, path: int) -> str:
        return self.start_of(self.paths[path][0])

    def cluster_of(self, node: str) -> list[str]:
        return sorted(self._clusters.members[node])

    def cluster_root(self, node: str) -> str:
        return self._clusters.root(node)

    def apply(self, event: events.Event) -> None:
        name = events.type_name(event)
        if self._is_cancelling and name in _EVENT_TYPES[self.trace.algorithm]:
            self._apply_cancelling(name, event)
            return
        is_taken = any(isinstance(event, phase.takes) for phase in self._phases)
        require(is_taken, f"{self.trace.algorithm} has no such event")
        self._finish_cancelling()
        while not isinstance(event, self._phases[0].takes):
            self._phases.popleft().finish()
        self._phases[0].apply(event)

    def finish(self) -> None:
        """Check that the run is complete."""
        self._finish_cancelling()
        for phase in self._phases:
            phase.finish()
        if self.trace.optimal:
            self._rotations = 0  # The search for the optimum adds work of its own.
        self._count_work(self.trace.work)

    def _apply_cancelling(self, name: str, event: events.Event) -> None:
        if self.trees and isinstance(event, events.TreeEvent):
            self.trees.apply(event)
            return
        if self.trees and name not in ("splay", "reroot"):
            self._require_trees_agree(event, self.trees)
        if self._due and name != "splay":
            due = self._due.popleft()
            given = replace(event, work=None) if isinstance(event, events.Push) else event
            require(given == due, f"it is not the {events.type_name(due)} that the events before lead to")
        else:
            require(name not in ("push", "mark"), "no choice leads to it")
        if self.has_splay_trees and (wanted := self._operations_before.get(name)):
            # After a cut, the rest of the path is exposed again.
            require(self._operations in (wanted, _EXPOSING + wanted), "a splay is missing before it")
            self._operations = []
        getattr(self, f"_{name}")(event)
        if name != "splay":
            self._previous = event

    def _finish_cancelling(self) -> None:
        if not self._is_cancelling:
            return
        self._is_cancelling = False
        require(not self._due, "a push or a mark is missing")
        require(not self.trees or self.trees.is_idle, "a call does not return")
        require(self._operations in ([], _EXPOSING), "a splay is missing")
        self._settle()
        require(not self.fractional_count(), "edges are still fractional")

    # Every algorithm that cancels cycles.

    def _take(self, event: events.Take) -> None:
        self._take_up([event.edge])
        require(event.roots == tuple(map(self.root_of, self.ends(event.edge))), "the roots are wrong")
        self._takes += 1

    def _reroot(self, event: events.Reroot) -> None:
        self.reroot(event.node)

    def _link(self, event: events.Link) -> None:
        edge = event.edge
        child = event.child or self.edges[edge].target
        self._end_cancelling()
        require(edge in self._touched, "its edge was not taken up")
        require(child in self.ends(edge) and self.is_fractional(edge), "this edge cannot be linked")
        on_the_way = [above for above, _ in self.climb(child) if above in self.pointers]
        require(self._reversed == on_the_way[::-1], "the pointers above it were not reversed")
        self._reversed = []
        self.reroot(child)
        require(self.root_of(self.other_end(edge, child)) != child, "the edge closes a cycle")
        self.parent_edge[child] = edge
        if self.trace.algorithm == "clustered":
            self.pointers.add(edge)

    def _choice(self, event: events.Choice) -> None:
        cycle = event.cycle
        require(self.is_closed(cycle), "it is not a cycle")
        require(all(self.is_fractional(edge) for edge, _ in cycle), "an edge of its cycle is integral")
        require(self._leads_to(cycle), "the events before do not find this cycle")
        forward, backward, _ = self.aggregates(cycle)
        self._due.append(checked_push(event, forward, backward, self))
        amount = forward if event.goes_forward else -backward
        if isinstance(pair := self._previous, events.Pair) and self.trace.algorithm == "batch":
            for path, flow in ((pair.down, -amount), (pair.up, amount)):
                node = events.NodeName(self.start_of(self.paths[path.edge][-1]))
                self._due.append(events.Mark(node, flow))

    def _leads_to(self, cycle: tuple[Hop, ...]) -> bool:
        match self._previous:
            case events.Pair(down, up, middle):
                return cycle == (*self.paths[down.edge], *backwards(self.paths[up.edge]), *middle)
            case _ if self.x is not None:  # A loop at x needs no pairing.
                return len(cycle) == 1 and cycle[0].edge in self.edges_at_x
        found_by = events.Reroot if self.trace.algorithm == "linkcut" else events.Take
        is_new = self._touched == {cycle[0].edge}
        return isinstance(self._previous, found_by) and is_new and self._in_forest(cycle[1:])

    def _push(self, event: events.Push) -> None:
        paired = [edge for edge, _ in event.cycle if edge in self.paths]
        written_later = {edge for path in paired for edge, _ in self.paths[path][:-1]}
        for edge, sign in event.cycle:
            self.flows[edge] += sign * event.amount
            if edge not in written_later:
                self.stored[edge] += sign * event.amount
            self._touched.add(edge)
        for path in paired:
            if not self.availability(self.paths[path]):
                del self.paths[path]
        self.cycles += 1
        self.walked += len(event.cycle)
        self.cycles_at_x += 1
        self._count_work(event.work)

    def _cut(self, event: events.Cut) -> None:
        edge = event.edge
        child = self.child_end(edge)
        require(child is not None and not self.is_fractional(edge), "this edge cannot be cut")
        require(not self.owed(edge), "its edge is still owed flow")
        del self.parent_edge[str(child)]
        self.pointers.discard(edge)
        if edge in self._clusters.inner_edges[str(child)]:
            self._clusters.split(edge, str(child))

    def _splay(self, event: events.Splay) -> None:
        depths = [item.depth for item in event.items]
        require(depths.count(0) == 1 and all(a != b for a, b in pairwise(depths)), "it is not a tree")
        require(all((item.node is None) != (item.edge is None) for item in event.items), "an item is blank")
        if event.rotation:
            require(all(0 <= at < len(depths) for at in event.rotation), "it rotates an item that it lacks")
            lifted, old_parent = event.rotation
            require(depths[old_parent] == depths[lifted] + 1, "the lifted item is not above its old parent")
            self._rotations += 1
        else:
            self._operations.append(event.operation)

    # A node at a time.

    def _add_node(self, event: events.AddNode) -> None:
        self._take_up(event.edges)
        require(all(event.node in self.ends(edge) for edge in event.edges), "an edge is not at its node")
        self.x, self.edges_at_x, self.cycles_at_x, self.marks = event.node, event.edges, 0, {}
        self.paths = {
            edge: (Hop(edge, 1 if self.edges[edge].target == self.x else -1),)
            for edge in event.edges
            if self.other_end(edge, self.x) != self.x
        }
        self._started_paths, self._kept_apart = len(self.paths), set()
        self._unclimbed = [self.top_of(path) for path in self.paths] if self.pointers else []

    def _extend(self, event: events.Extend) -> None:
        self._end_climbing()
        require(event.path.edge in self.paths, "its path is not live")
        path = (*event.steps, *self.paths[event.path.edge])
        leads_down = all(self.child_end(step.edge) == self.end_of(step) for step in event.steps)
        joins = bool(event.steps) and self.is_walk(path[: len(event.steps) + 1])
        require(leads_down and joins, "its edges do not lead down to the top of its path")
        self.paths[event.path.edge] = path
        self._require_aggregates(event.path)

    def _pair(self, event: events.Pair) -> None:
        self._end_climbing()
        self._require_aggregates(event.down)
        self._require_aggregates(event.up)
        down, up = self.paths[event.down.edge], self.paths[event.up.edge]
        meet = self.is_walk([*backwards(up[:1]), *event.middle, down[0]])
        require(meet and self._in_forest(event.middle), "its paths do not meet")

    def _mark(self, event: events.Mark) -> None:
        self.marks[event.node] = self.marks.get(event.node, Fraction(0)) + event.amount

    def _pay(self, event: events.Pay) -> None:
        require(bool(event.steps) and self.is_walk(event.steps), "its edges are not a path")
        for edge, sign in event.steps:
            require(0 != self.owed(edge) == sign * event.amount, "the amount is not what its edges are owed")
            self.stored[edge] = self.flows[edge]
        if self.trace.algorithm == "batch":
            child, parent = self.start_of(event.steps[0]), self.end_of(event.steps[0])
            require(self.marks.pop(child, None) == event.amount, "the amount is not its node's mark")
            self._mark(events.Mark(events.NodeName(parent), event.amount))

    # Clusters.

    def _merge(self, event: events.Merge) -> None:
        require(self._joins_small_clusters(event.edge), "a cluster is too large to merge")
        self.pointers.remove(event.edge)
        self._clusters.merge(event.edge)

    def _keep_apart(self, event: events.KeepApart) -> None:
        require(not self._joins_small_clusters(event.edge), "both clusters are small enough to merge")
        self._kept_apart.add(event.edge)

    def _reverse(self, event: events.Reverse) -> None:
        require(event.edge in self.pointers, "its edge is not a parent pointer")
        self._reversed.append(event.edge)

    def _joins_small_clusters(self, edge: int) -> bool:
        require(edge in self.pointers, "its edge is not a parent pointer")
        return all(len(self._clusters.members[end]) < (self.trace.k or 1) for end in self.ends(edge))

    # What must hold when one part of a run ends. A missing event shows here.

    def _take_up(self, edges: Sequence[int]) -> None:
        self._settle()
        require(self._untaken.issuperset(edges), "an edge of it is integral, or was taken up before")
        self._untaken.difference_update(edges)
        self._touched = set(edges)

    def _settle(self) -> None:
        self._end_cancelling()
        for edge in self._touched:
            require(not self.owed(edge), f"a payment to edge {edge} is missing before it")
            if self.is_fractional(edge) != (self.child_end(edge) is not None):
                missing = "link" if self.is_fractional(edge) else "cut"
                raise InputError(f"the {missing} of edge {edge} is missing before it")

    def _end_climbing(self) -> None:
        climbed = {edge for node in self._unclimbed for edge, _ in self.climb(node)} & self.pointers
        require(climbed <= self._kept_apart, "a merge or a keep_apart is missing before it")
        self._unclimbed = []

    def _end_cancelling(self) -> None:
        self._end_climbing()
        if self._started_paths > 1:  # A single path has nothing to pair with, and is not handed up.
            tops = (self.cluster_root(self.top_of(path)) for path in self.paths)
            require(all(top not in self.parent_edge for top in tops), "an extend is missing before it")
        self.paths = {}

    def _count_work(self, work: int | None) -> None:
        if work is not None:
            require(work >= (self.work or 0), "the counted work falls")
            # With its splay trees, a trace of `linkcut` shows every unit of work.
            require(not self._rotations or work == self._takes + self._rotations, "a rotation is missing")
            self.work = work

    def _require_trees_agree(self, event: events.Event, trees: TreeReplay) -> None:
        require(trees.is_idle, "a call before it does not return")
        if isinstance(event, events.Link | events.Merge | events.Cut):
            joins = events.Merge if self.trace.algorithm == "clustered" else events.Link
            require(trees.holds(event.edge) == isinstance(event, joins), "a call is missing before it")

    def _require_aggregates(self, path: events.Aggregates) -> None:
        require(path.edge in self.paths, "its path is not live")
        true = self.aggregates(self.paths[path.edge])
        require((path.forward, path.backward, path.cost) == true, "the aggregates are not its path's")

    def _in_forest(self, steps: Sequence[Hop]) -> bool:
        return all(self.child_end(edge) is not None for edge, _ in steps)
