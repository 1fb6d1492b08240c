"""The moments of the two algorithms that take up an edge at a time: `naive` and `linkcut`."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from flowcore import events
from flowcore.model.fractional import Hop
from flowcore.tracing.follower import Follower
from flowcore.tracing.forest_followers import ForestFollower
from visualizer.moments.cycles import Cut, Cycle, PushObserver, Roles, lit_cycle
from visualizer.moments.moment import Moment
from visualizer.moments.trees import Measured, TreeMoment, TreeObserver


@dataclass(kw_only=True)
class Closed(Moment):
    """The new edge (u, v) closes a cycle."""

    kind: str = "close"
    edge: int
    u: str
    v: str
    root: str
    path: tuple[Hop, ...]
    """Through the forest, from v to u."""
    length: int


@dataclass(kw_only=True)
class Linked(Moment):
    """The new edge (u, v) joins the forest, with v as the child of u."""

    kind: str = "link"
    edge: int
    u: str
    v: str
    roots: tuple[str, str]
    """Of u and of v, when the edge was taken up."""
    flow: Fraction
    replaces: int | None
    """If it closed a cycle, the last edge that was cut from that."""


class EdgeObserver(PushObserver):
    def on_take(self, event: events.Take) -> Iterator[Moment]:
        self.take = event
        self._last_cut: int | None = None
        if event.roots[0] == event.roots[1]:
            cycle, (u, v) = self.upcoming(events.Choice).cycle, self.state.edges[event.edge].ends
            roles = self._with_new_edge(cycle)
            yield Closed(
                edge=event.edge, u=u, v=v, root=event.roots[0], path=cycle[1:], length=len(cycle), **roles
            )

    def on_cut(self, event: events.Cut) -> Iterator[Moment]:
        self._last_cut = event.edge
        roles = {event.edge: "cut"} | self.new_edge_role(self.take.edge)
        yield Cut(edge=event.edge, flow=self.state.flow(event.edge), edge_roles=roles)

    def on_link(self, event: events.Link) -> Iterator[Moment]:
        edge, (u, v) = event.edge, self.state.edges[event.edge].ends
        yield Linked(
            edge=edge,
            u=u,
            v=v,
            roots=self.take.roots,
            flow=self.state.flow(edge),
            replaces=self._last_cut,
            edge_roles={edge: "linked"},
        )

    def roles_of(self, cycle: Cycle) -> Roles:
        return self._with_new_edge(cycle.forward.walk)

    def new_edge_role(self, edge: int) -> dict[int, str]:
        return {edge: "adding"} if self.state.is_fractional(edge) else {}

    def _with_new_edge(self, cycle: tuple[Hop, ...]) -> Roles:
        roles = lit_cycle(cycle, self.state)
        return roles | {"edge_roles": {**roles["edge_roles"], self.take.edge: "adding"}}


class LinkCutObserver(EdgeObserver):
    """If the run was recorded in detail, it also yields the moments inside the link-cut trees."""

    def __init__(self, follower: Follower) -> None:
        super().__init__(follower)
        assert isinstance(follower, ForestFollower)
        self._trees = follower.trees and TreeObserver(follower.trees)
        self._cycles_before_take = 0

    def observe(self, event: events.Event) -> Iterable[Moment]:
        if self._trees and isinstance(event, events.TreeEvent):
            return self._inside(event, self._trees)
        if isinstance(event, events.Take):
            self._cycles_before_take = self.state.cycles
        return super().observe(event)

    def complete(self, moment: Moment) -> None:
        if self._trees:
            # From a choice until the next edge, the trees' numbers are shown in the direction of the push.
            is_on_path = self._trees.operation not in ("FindRoot", "Link")
            is_chosen = self.cycle is not None and self.cycle.number > self._cycles_before_take
            self._trees.complete(moment, self._way if is_on_path and is_chosen else "forward")

    @property
    def _way(self) -> str:
        return self.cycle.taken.name if self.cycle else "forward"

    def _inside(self, event: events.TreeEvent, trees: TreeObserver) -> Iterator[Moment]:
        found = trees.observe(event)
        has_pushed = self.state.cycles > self._cycles_before_take
        moments: list[TreeMoment] = [found] if found else []
        if trees.has_summed_path():
            moments = [trees.checked(self._way)] if has_pushed else self._measures(trees)
        for moment in moments:
            purposes = {"FindRoot": "close", "Link": "link", "PathAdd": "push"}
            moment.purpose = purposes.get(trees.operation, "cut" if has_pushed else "measure")
            moment.new_edge = (self.upcoming(events.Take) if moment.purpose == "close" else self.take).edge
            moment.edge_roles = {**self.new_edge_role(moment.new_edge), **moment.edge_roles}
            yield moment

    def _measures(self, trees: TreeObserver) -> list[TreeMoment]:
        """The trees measure the path. The edge that closes the cycle is not in them yet."""
        own = self.state.aggregates([Hop(self.take.edge, 1)])
        measures: list[Measured] = [trees.measured(kind) for kind in own._fields]
        for moment, value in zip(measures, own, strict=True):
            moment.of_new_edge = value
        return [*measures]
