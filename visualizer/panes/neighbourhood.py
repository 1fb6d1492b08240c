"""The part of a large forest that a picture has room for, found without looking at the rest."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain

from flowcore.tracing.state import RunState
from visualizer.drawing.folding import MOST_SHOWN


class Neighbourhoods:
    """It keeps its index of the forest from one moment to the next, and updates only what changed."""

    def __init__(self, rank: Callable[[str], int]) -> None:
        self.parents: dict[str, str] = {}
        self._rank = rank
        self._parent_edge: Mapping[str, int] = {}
        self._children: dict[str, set[str]] = defaultdict(set)

    def update(self, parent_edge: Mapping[str, int], state: RunState) -> None:
        if parent_edge is self._parent_edge:
            return
        for node, _ in self._parent_edge.items() - parent_edge.items():
            parent = self.parents.pop(node)
            self._children[parent].remove(node)
            if not self._children[parent]:
                del self._children[parent]
        for node, edge in parent_edge.items() - self._parent_edge.items():
            self.parents[node] = state.other_end(edge, node)
            self._children[self.parents[node]].add(node)
        self._parent_edge = parent_edge

    def nodes(self) -> set[str]:
        """All that have an edge in the forest."""
        return self.parents.keys() | self._children.keys()

    def around(self, first: Sequence[str], others: Iterable[str] = ()) -> tuple[list[str], dict[str, str]]:
        """The nodes nearest to `first` and then to `others`, with their ancestors. Also their parents."""
        near: set[str] = set()
        for starts in chain([first], ([node] for node in others)):
            waiting = deque(starts)
            while waiting and len(near) < MOST_SHOWN:
                if (node := waiting.popleft()) not in near:
                    near.add(node)
                    waiting += [self.parents[node]] if node in self.parents else []
                    waiting += sorted(self._children.get(node, ()), key=self._rank)
            if len(near) == MOST_SHOWN:
                break
        return self.above([*first, *near])

    def above(self, nodes: Iterable[str]) -> tuple[list[str], dict[str, str]]:
        """These nodes and their ancestors, in the graph's order. Also their parents."""
        found: set[str] = set()
        for node in nodes:
            while node not in found:
                found.add(node)
                node = self.parents.get(node, node)
        ordered = sorted(found, key=self._rank)
        return ordered, {node: self.parents[node] for node in ordered if node in self.parents}
