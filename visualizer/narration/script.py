"""Follows a trace, and turns its events into steps with one algorithm's narrator."""

from collections.abc import Iterable

from flowcore import events
from flowcore.model.promises import total_cost
from flowcore.reporting.progress import tracked
from visualizer.narration import picture, start_and_end
from visualizer.narration.context import Context, Narrator
from visualizer.scene.document import Step
from visualizer.scene.timeline import Painter, Timeline
from visualizer.scene.words import counted, number

_RULES = {
    "cost": "choose a direction whose cost is ≤ 0",
    "random": "go forward with probability b / (a + b)",
    "scripted": "choose a direction",
}
_COINS = {"cost": "the cheaper", "random": "by a fair coin", "scripted": "either"}


class _Totals:
    """The running totals over the network's own edges, updated only where a flow has changed."""

    def __init__(self, run: Context) -> None:
        self._state = run.state
        self._flows = run.state.flows[: len(run.trace.network.edges)]
        self._cost = total_cost(run.trace.network, self._flows)
        self.fractional: set[int] = set()

    def update(self, edge: int) -> None:
        if edge < len(self._flows):
            flow = self._state.flows[edge]
            self._cost += self._state.edges[edge].cost * (flow - self._flows[edge])
            self._flows[edge] = flow
            # The labels show stored flow, so an edge counts until its integer is written.
            if self._state.stored[edge].denominator > 1:
                self.fractional.add(edge)
            else:
                self.fractional.discard(edge)

    def figures(self) -> list[tuple[str, str]]:
        fractional = f"{len(self.fractional)} of {len(self._flows)}"
        return [("fractional", fractional), ("total cost", number(self._cost, 2))]


def _work_figures(is_end: bool, run: Context) -> list[tuple[str, str]]:
    """The counted work so far, beside the total length of the cycles so far."""
    trace, work = run.trace, run.state.work or 0
    if trace.work is None or not start_and_end.counts_work(run):
        return []
    if is_end:
        work = trace.work
    elif run.at >= 0 and len(trace.work_at) == len(trace):
        work = trace.work_at[run.at]
    return [("work", f"{work:,}"), ("if walked", f"{run.state.walked:,}")]


def pseudocode(narrator: Narrator, run: Context) -> list[str]:
    rule, coin = _RULES[run.trace.mode], _COINS[run.trace.mode]
    return [line.format(rule=rule, coin=coin, k=run.trace.k) for line in narrator.code.values()]


def narrate(narrator: Narrator, run: Context, painter: Painter | None) -> Timeline:
    stage, totals, trace = Timeline(painter), _Totals(run), run.trace

    def redraw(edges: Iterable[int]) -> None:
        for edge in edges:
            totals.update(edge)
            stage.set_flow(edge, run.state.stored[edge])
            stage.set("note", edge, picture.owed_note(edge, run))
            stage.set("owed", edge, bool(run.state.owed(edge)) or None)
            stage.set("edge", edge, (narrator.edge_style or picture.edge_style)(edge, run))

    def add(step: Step) -> None:
        step.event, step.figures, step.fractional = run.at, totals.figures(), len(totals.fractional)
        step.figures += _work_figures(step.kind == "end", run)
        stage.add(step)

    redraw(range(len(trace.edges)))
    stage.update({"node": picture.node_styles(None, run)})
    add((narrator.first_step or start_and_end.problem)(run))
    if reduction := start_and_end.reduction(run):
        add(reduction)

    for run.at, event in enumerate(tracked(trace, "Writing the steps", len(trace))):
        run.state.apply(event)
        redraw(picture.changed_edges(event, run))
        if isinstance(event, events.AddNode):
            stage.update({"node": picture.node_styles(event.node, run)})
        if narrator.overlay:
            stage.update(narrator.overlay(event, run))
        told = narrator.step(event, run) or []
        for step in told if isinstance(told, list) else [told]:
            if step.line is None:
                step.line = list(narrator.code).index(step.kind)
            add(step)

    cleared = dict.fromkeys(range(len(run.drawing.nodes)))
    stage.update({"node": picture.node_styles(None, run), "cluster": cleared, "badge": cleared})
    redraw(range(len(trace.edges)))  # It undoes what an overlay put in place of the flows and their notes.
    cycles = counted(run.state.cycles, "cycle")
    add(narrator.last_step(run) if narrator.last_step else start_and_end.result(cycles, run))
    return stage
