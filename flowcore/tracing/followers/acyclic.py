"""Follows the making of an acyclic flow."""

from flowcore import events
from flowcore.tracing.flow_forest import FlowForest
from flowcore.tracing.followers.follower import Follower, drain, require


class Acyclic(Follower):
    takes = (events.Link, events.Drain, events.Cut, events.Finish)

    def __init__(self, run: FlowForest) -> None:
        super().__init__(run)
        self.finished: set[str] = set()
        self.loosened: list[int] = []
        """The edges that left the forest when the latest node was finished."""
        self._is_needed = run.trace.algorithm == "acyclic"
        self._emptied: set[int] = set()
        self._leaving: dict[str, list[int]] = {}
        self._entering: dict[str, list[int]] = {}
        for index, edge in enumerate(run.edges):
            self._leaving.setdefault(edge.source, []).append(index)
            self._entering.setdefault(edge.target, []).append(index)

    def apply(self, event: events.Event) -> None:
        run, self._is_needed = self.run, True
        require(isinstance(event, events.Cut) or not self._emptied, "a cut is missing before it")
        match event:
            case events.Link(edge, child):
                tail, head = run.ends(edge)
                require(child == tail and tail not in run.parent_edge, "its edge does not leave a root")
                require(self._is_open(edge) and run.root_of(head) != tail, "this edge cannot be linked")
                run.parent_edge[tail] = edge
            case events.Drain(cycle):
                drain(event, run)
                is_found = all(run.child_end(edge) is not None for edge in cycle[1:])
                require(is_found, "the events before do not find this cycle")
                self._emptied = {edge for edge in cycle[1:] if not run.flows[edge]}
            case events.Cut(edge):
                require(edge in self._emptied, "this edge cannot be cut")
                self._emptied.remove(edge)
                del run.parent_edge[run.edges[edge].source]
            case events.Finish(node):
                is_done = not any(map(self._is_open, self._leaving.get(node, ())))
                require(is_done and node not in self.finished, "flow may still go round through its node")
                self.finished.add(node)
                self.loosened = [
                    edge for edge in self._entering.get(node, ()) if run.child_end(edge) is not None
                ]
                for loose in self.loosened:
                    del run.parent_edge[run.edges[loose].source]

    def finish(self) -> None:
        require(not self._is_needed or self.finished == set(self.run.trace.nodes), "a node is not finished")

    def _is_open(self, edge: int) -> bool:
        return self.run.flows[edge] > 0 and self.run.edges[edge].target not in self.finished
