"""The steps before an algorithm starts, and the one after it ends."""

from collections.abc import Sequence
from fractions import Fraction

from flowcore import promises
from flowcore.errors import listed
from flowcore.notes import Kind, as_note
from flowcore.trace import Trace
from visualizer.scene.drawing import Drawing
from visualizer.scene.model import Channels, Json, Level, Step
from visualizer.scene.words import counted, name, number


def problem(trace: Trace, drawing: Drawing) -> Step:
    network = trace.network
    own = trace.edges[: len(network.edges)]
    fractional = [index for index, edge in enumerate(own) if edge.flow.denominator > 1]
    added = dict.fromkeys(range(len(own), len(trace.edges)), "hidden")
    shows: Channels = {
        "edge": dict.fromkeys(fractional, "fractional") | added,
        "node": {
            node: "plain" if node < len(network.nodes) else "hidden" for node in range(len(drawing.nodes))
        },
    }
    aim = {"cost": ", at no higher cost", "random": ", at random and without bias"}.get(trace.mode, "")
    share = f"{len(fractional):,} of the {len(own):,} edges" if len(fractional) < len(own) else "every edge"
    text = (
        f"The flow is fractional on {share}. Each must go to its floor or its ceiling, "
        f"with every node still balanced{aim}."
    )
    if not fractional:
        text = "Every edge's flow is an integer already, so there is no cycle to cancel."
    notes = [note.in_app for note in map(as_note, trace.notes) if note.kind is not Kind.COST_ROSE]
    remarks = [remark for remark in (network.description, *notes) if remark]
    card = {"kind": "remarks", "remarks": remarks} if remarks else None
    headline = "Round this flow" if fractional else "Nothing to round"
    return Step(
        "problem", headline, text, Level.CYCLE, shows=shows, card=card, legend=("fractional", "integral")
    )


def reduction(trace: Trace, drawing: Drawing) -> Step | None:
    added = {index: edge for index, edge in enumerate(trace.edges) if edge.role}
    if not added:
        return None
    last = trace.edges[-1]
    if len(added) == 1 and last.role == "return":
        text = (
            f"{name(last.target)} sends {number(last.flow)} and {name(last.source)} receives it. "
            "A return edge "
            "carries that back, so now every node balances, and every fractional edge lies on a cycle."
        )
    else:
        sources = [name(edge.target) for edge in added.values() if edge.role == "source"]
        sinks = [name(edge.source) for edge in added.values() if edge.role == "sink"]
        parts = [f"a super-source feeds {listed(sources, 3)}"] * bool(sources)
        parts += [f"a super-sink drains {listed(sinks, 3)}"] * bool(sinks)
        parts += [f"a return edge carries the total, {number(last.flow)}, back"] * (last.role == "return")
        text = (
            f"Some nodes have a fractional net flow. So {'; '.join(parts)}. "
            "Now every fractional edge lies on a cycle."
        )
    card = None
    if last.role == "return" and last.cost and last.flow.denominator > 1:
        remark = "The return edge costs −∞, so any cycle through it is pushed the way that raises the value."
        card = {"kind": "remarks", "remarks": [remark]}
    styles = {index: "fractional" for index, edge in enumerate(trace.edges) if edge.flow.denominator > 1}
    nodes = {
        node: "plain" if node < len(trace.network.nodes) else "added" for node in range(len(drawing.nodes))
    }
    shows: Channels = {"edge": styles, "node": nodes}
    legend = ("fractional", "integral", "added")
    return Step(
        "reduction", "Close it into a circulation", text, Level.CYCLE, shows=shows, card=card, legend=legend
    )


def ending(trace: Trace, drawing: Drawing, flows: Sequence[Fraction], work_done: str) -> Step:
    network = trace.network
    before, after = [edge.flow for edge in trace.edges[: len(network.edges)]], flows[: len(network.edges)]
    changed = [edge for edge, flow in enumerate(before) if flow != after[edge]]
    rose = sum(after[edge] > before[edge] for edge in changed)
    shows: Channels = {
        "edge": dict.fromkeys(changed, "rounded") | dict.fromkeys(range(len(before), len(flows)), "hidden"),
        "note": {edge: f"({number(before[edge])})" for edge in changed if drawing.labels_all},
        "node": dict.fromkeys(range(len(network.nodes), len(drawing.nodes)), "hidden"),
    }
    text = (
        f"After {work_done}, {counted(rose, 'edge')} went up and {len(changed) - rose:,} went down."
        + " Each one's old flow is in brackets." * bool(shows["note"])
    )
    card = promise_card(trace, before, after)
    legend = ("rounded", "integral")
    return Step("end", "The flow is integral", text, Level.CYCLE, shows=shows, card=card, legend=legend)


def promise_card(trace: Trace, before: Sequence[Fraction], after: Sequence[Fraction]) -> Json:
    """Each promise, checked on the flow that the events led to."""
    network = trace.network
    costs = promises.total_cost(network, before), promises.total_cost(network, after)
    values = promises.values(network, before, after)
    checks: list[tuple[bool | None, str]] = [
        (promises.all_integral(after), "Every edge is integral"),
        (not promises.unbalanced_nodes(network, before, after), "Every node is still balanced"),
        (promises.between_floor_and_ceiling(before, after), "Every edge is at its floor or its ceiling"),
    ]
    if trace.mode == "scripted":
        checks.append((None, "The directions were chosen freely, so the cost may have gone either way"))
    elif trace.mode == "random":
        checks.append((None, "Random rounding keeps the cost on average, not in each run"))
    elif costs[1] > costs[0] and trace.prefer == "value" and values[1] > values[0]:
        checks.append((None, "The cost rose, since the fractional value was rounded up"))
    else:
        checks.append((costs[1] <= costs[0], "The cost is no higher"))
    fractional = [sum(flow.denominator > 1 for flow in flows) for flows in (before, after)]
    rows = [["fractional edges", *map(str, fractional)], ["cost", *map(number, costs)]]
    rows += [["value", *map(number, values)]] * bool(values[0])
    return {
        "kind": "facts",
        "head": ["", "before", "after"],
        "rows": rows,
        "checks": checks,
        "downloads": True,
    }
