"""What every algorithm is handed beside its graph."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from random import Random

from flowcore.forests.linkcut import LinkCutForest
from flowcore.model.directions import Rule
from flowcore.model.fractional import FractionalGraph
from flowcore.model.work import Work
from flowcore.reporting.progress import Item, tracked
from flowcore.tracing.recorder import Recorder
from flowcore.tracing.watched_forest import WatchedForest


@dataclass(frozen=True, slots=True)
class Run:
    rule: Rule
    work: Work
    log: Recorder | None = None
    k: int = 1
    """For `clustered`: two clusters merge only if each has fewer nodes than this."""
    random: Random | None = None
    """For `walks`, which draws edges and not directions."""

    def choose(self, forward: int, backward: int, cost: int) -> int:
        """How much to push round a cycle: all its availability forward, or minus all of it backward."""
        self.work.cycles += 1
        return forward if self.rule.goes_forward(forward, backward, cost) else -backward

    def link_cut_trees(self, graph: FractionalGraph) -> LinkCutForest:
        """An empty forest. If the run is recorded in detail, it reports all that it does."""
        if self.log and self.log.detail:
            return WatchedForest(graph, self.work, self.log.names, self.log.cost_unit, self.log.tell)
        return LinkCutForest(graph, self.work)


def rounding(items: list[Item]) -> Iterable[Item]:
    """An algorithm's outer loop, which reports its progress."""
    return tracked(items, "Rounding", len(items))


Algorithm = Callable[[FractionalGraph, Run], None]
"""Makes every edge of the graph integral, in place."""
