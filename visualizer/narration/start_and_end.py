"""The steps before an algorithm starts, and the one after it ends."""

from collections.abc import Sequence
from fractions import Fraction

from flowcore import events
from flowcore.errors import listed
from flowcore.model import promises
from flowcore.reporting.notes import Kind, as_note
from flowcore.tracing.followers import FOLLOWERS
from flowcore.tracing.trace import Trace
from visualizer.narration.cards import has_costs
from visualizer.narration.context import Context
from visualizer.narration.picture import lit
from visualizer.scene.schema import Channels, FactsCard, Level, RemarksCard, Step
from visualizer.scene.words import counted, name, number

_AFTERWARDS = (Kind.COST_ROSE, Kind.MAY_STRAY)
"""Notes that would give away how the run ends."""


def problem(run: Context) -> Step:
    trace, network = run.trace, run.trace.network
    own = trace.edges[: len(network.edges)]
    fractional = [index for index, edge in enumerate(own) if edge.flow.denominator > 1]
    added = dict.fromkeys(range(len(own), len(trace.edges)), "hidden")
    temporary: Channels = {
        "edge": dict.fromkeys(fractional, "fractional") | added,
        "node": dict.fromkeys(range(len(network.nodes), len(run.drawing.nodes)), "hidden"),
    }
    aim = {"cost": ", at no higher cost", "random": ", at random and without bias"}.get(trace.mode, "")
    if rounds_value_up(trace):
        aim = ", and the value must go up to its ceiling"
    elif trace.mode == "cost" and not has_costs(trace):
        aim = ""
    share = f"{len(fractional):,} of the {len(own):,} edges" if len(fractional) < len(own) else "every edge"
    text = (
        f"The flow is fractional on {share}. Each must go to its floor or its ceiling, "
        f"with every balanced node still balanced{aim}."
    )
    if not fractional:
        text = "Every edge's flow is an integer already, so there is no cycle to cancel."
    notes = [note.in_app for note in map(as_note, trace.notes) if note.kind not in _AFTERWARDS]
    remarks = [remark for remark in (network.description, *notes) if remark]
    card = RemarksCard(kind="remarks", remarks=remarks) if remarks else None
    headline = "Round this flow" if fractional else "Nothing to round"
    return Step(
        "problem",
        headline,
        text,
        Level.CYCLE,
        temporary=temporary,
        card=card,
        legend=("fractional", "integral"),
    )


def reduction(run: Context) -> Step | None:
    trace = run.trace
    added = [edge for edge in trace.edges if edge.role]
    if not added:
        return None
    network, last = trace.network, added[-1]
    net = network.net_flows([edge.flow for edge in trace.edges[: len(network.edges)]])
    if len(added) == 1 and last.role == "return":
        text = (
            f"{name(last.target)} sends {number(net[last.target])} and {name(last.source)} receives "
            f"{number(-net[last.source])}. A return edge carries {number(last.flow)} back."
        )
    else:
        parts = []
        if sources := [name(edge.target) for edge in added if edge.role == "source"]:
            parts.append(f"a super-source feeds {listed(sources, 3)}")
        if sinks := [name(edge.source) for edge in added if edge.role == "sink"]:
            parts.append(f"a super-sink drains {listed(sinks, 3)}")
        if last.role == "return":
            parts.append(f"a return edge carries {number(last.flow)} back to the super-source")
        text = f"Some nodes have a fractional net flow. So {'; '.join(parts)}."

    for edge in added:
        net[edge.source] = net.get(edge.source, Fraction(0)) + edge.flow
        net[edge.target] = net.get(edge.target, Fraction(0)) - edge.flow
    if not any(net.values()):
        headline, outcome = "Close it into a circulation", "every node balances"
    else:
        headline, outcome = "Make every net flow an integer", "every net flow is an integer"
    text += f" Now {outcome}, so every fractional edge lies on a fractional cycle."

    card = None
    if rounds_value_up(trace):
        remark = "The return edge costs −∞, so any cycle through it is pushed the way that raises the value."
        card = RemarksCard(kind="remarks", remarks=[remark])
    temporary = lit((at for at, edge in enumerate(trace.edges) if edge.flow.denominator > 1), "fractional")
    legend = ("fractional", "integral", "added")
    return Step("reduction", headline, text, Level.CYCLE, temporary=temporary, card=card, legend=legend)


def rounds_value_up(trace: Trace) -> bool:
    return any(edge.role == "return" and edge.cost and edge.flow.denominator > 1 for edge in trace.edges)


def counts_work(run: Context) -> bool:
    """The counted work is shown where it compares ways to cancel the same kind of cycle."""
    return run.trace.algorithm not in FOLLOWERS and not run.is_optimal


def result(work_done: str, run: Context) -> Step:
    trace, network, drawing, flows = run.trace, run.trace.network, run.drawing, run.state.flows
    before, after = [edge.flow for edge in trace.edges[: len(network.edges)]], flows[: len(network.edges)]
    changed = [edge for edge, flow in enumerate(before) if flow != after[edge]]
    rose = sum(after[edge] > before[edge] for edge in changed)
    temporary: Channels = {
        "edge": dict.fromkeys(changed, "rounded") | dict.fromkeys(range(len(before), len(flows)), "hidden"),
        "note": {edge: f"({number(before[edge])})" for edge in changed if drawing.labels_all},
        "node": dict.fromkeys(range(len(network.nodes), len(drawing.nodes)), "hidden"),
    }
    text = f"After {work_done}, {counted(rose, 'edge')} went up and {len(changed) - rose:,} went down."
    if temporary["note"]:
        text += " Each one's old flow is in brackets."
    card = _promise_card(trace, before, after)
    if trace.work and run.state.walked and counts_work(run):
        work = (
            f"The counted work was {trace.work:,}. Leaving out the search for them, the cycles "
            f"are {run.state.walked:,} edges long in all"
        )
        if trace.algorithm != "naive" and trace.work > run.state.walked:
            work += ": a data structure pays off only on long cycles"
        card["checks"] = [*card["checks"], (None, work)]
    legend = ("rounded", "integral")
    return Step(
        "end", "The flow is integral", text, Level.CYCLE, temporary=temporary, card=card, legend=legend
    )


def _promise_card(trace: Trace, before: Sequence[Fraction], after: Sequence[Fraction]) -> FactsCard:
    """Each promise, checked on the flow that the events led to."""
    network = trace.network
    costs = promises.total_cost(network, before), promises.total_cost(network, after)
    values = promises.values(network, before, after)
    checks: list[tuple[bool | None, str]] = [
        (promises.all_integral(after), "Every edge is integral"),
        (not promises.unbalanced_nodes(network, before, after), "Balanced nodes are still balanced"),
        (promises.between_floor_and_ceiling(before, after), "Every edge is at its floor or its ceiling"),
    ]
    if trace.algorithm == "stripping" and checks[-1][0]:
        checks[-1] = None, "Every edge is at its floor or its ceiling this time, but that is not promised"
    fractional = [sum(flow.denominator > 1 for flow in flows) for flows in (before, after)]
    rows = [["fractional edges", *map(str, fractional)]]
    if has_costs(trace):
        rows.append(["cost", *map(number, costs)])
    if trace.algorithm == "walks":
        checks.append((None, "Random walks are biased, and take no notice of cost"))
    elif any(isinstance(event, events.Drain) for event in trace):
        checks.append((None, "It is unbiased for the acyclic flow only, not for the given one"))
    elif has_costs(trace):
        checks.append(_cost_check(trace, costs[1] > costs[0], values[1] > values[0]))
    if values[0]:
        rows.append(["value", *map(number, values)])
    return {
        "kind": "facts",
        "head": ["", "before", "after"],
        "rows": rows,
        "checks": checks,
        "downloads": True,
    }


def _cost_check(trace: Trace, cost_rose: bool, value_rose: bool) -> tuple[bool | None, str]:
    if trace.mode == "scripted":
        return None, "The directions were chosen freely, so the cost may have gone either way"
    if trace.mode == "random":
        return None, "Random rounding keeps the cost on average, not in each run"
    if cost_rose and value_rose and trace.prefer == "value":
        return None, "The cost rose, since the fractional value was rounded up"
    return not cost_rose, "The cost is no higher"
