"""Narration for making a flow acyclic: flow runs up a forest, and each cycle that closes is drained."""

from dataclasses import replace

from flowcore import events
from flowcore.errors import listed
from flowcore.model import promises
from flowcore.model.fractional import Hop
from flowcore.tracing.followers import Acyclic
from visualizer.narration import cards, cycles, start_and_end
from visualizer.narration.context import Context, Narrator
from visualizer.narration.picture import lit, lit_nodes
from visualizer.scene.document import overlaid
from visualizer.scene.schema import Channels, Level, Step
from visualizer.scene.words import counted, name, number

_CODE = {
    "root": "repeat: u ← FindRoot of an unfinished node",
    "edge": "if flow leaves u for an unfinished node v:",
    "link": "  if FindRoot(v) ≠ u: Link(u, v)",
    "drain": "  else: PathAdd takes the least flow off the cycle",
    "cut": "    Cut each edge that became empty",
    "finish": "else: u is finished; Cut its children loose",
}
_LEGEND = ("carrying", "tree", "cycle", "empty")


def edge_style(edge: int, run: Context) -> str:
    if run.state.child_end(edge) is not None:
        return "tree"
    return "carrying" if run.state.flows[edge] else "empty"


def overlay(event: events.Event, run: Context) -> Channels:
    if isinstance(event, events.Finish):
        return {"badge": {run.drawing.number_of[event.node]: "done"}}
    return {}


def step(event: events.Event, run: Context) -> Step | None:
    state = run.state
    match event:
        case events.Link(edge):
            u, v = map(name, state.ends(edge))
            text = (
                f"{u} was the root of its tree, and sends flow to {v}, in another tree. So {v} becomes its "
                "parent. Flow always runs up a tree, towards its root."
            )
            return Step("link", f"Link {run.names[edge]}", text, temporary=lit([edge], "linked"))
        case events.Drain(edges):
            return drain(event, f"{run.names[edges[0]]} leads from a root back into its own tree, so", run)
        case events.Cut(edge):
            text = (
                f"{run.names[edge]} is empty, so it leaves the forest. {name(state.ends(edge)[0])} is a "
                "root again."
            )
            return Step("cut", f"Cut {run.names[edge]}", text, temporary=lit([edge], "cut"))
        case events.Finish(node):
            loosened = state.follower(Acyclic).loosened
            text = (
                f"No flow leaves {name(node)} for an unfinished node, so no directed cycle passes through it."
            )
            if loosened:
                text += (
                    f" We cut {listed([run.names[edge] for edge in loosened], 3)} from the forest. No flow "
                    "changes."
                )
            temporary = lit(loosened, "cut") | lit_nodes([node], "lit", run)
            return Step("finish", f"{name(node)} is finished", text, temporary=temporary)
    return None


def drain(event: events.Drain, opening: str, run: Context) -> Step:
    edges, amount, flows = event.cycle, event.amount, run.state.flows
    cycle, emptied = [Hop(edge, 1) for edge in edges], [edge for edge in edges if not flows[edge]]
    text = (
        f"{opening} {run.walk(cycle)} is a directed cycle. Its least flow, {number(amount)}, comes off each "
        "edge (the old flows are in brackets). No net flow changes, and that empties "
        f"{listed([run.names[edge] for edge in emptied], 3)}."
    )
    more: Channels = {
        "stops": dict.fromkeys(emptied, True),
        "note": {edge: f"({number(flows[edge] + amount)})" for edge in edges},
    }
    headline = f"Cycle {run.state.cycles}: take off {number(amount)}"
    return Step("drain", headline, text, Level.CYCLE, temporary=overlaid(cycles.lit_cycle(cycle, run), more))


def first_step(run: Context) -> Step:
    text = (
        "This method, after Sleator and Tarjan, rounds nothing. It takes away all flow that only goes "
        "round in directed cycles. The paper's algorithm on link-cut trees adapts it."
    )
    told = start_and_end.problem(run)
    return replace(
        told, headline="Make the flow acyclic", text=text, temporary={}, legend=("carrying", "empty")
    )


def last_step(run: Context) -> Step:
    network, before, after = run.trace.network, [edge.flow for edge in run.trace.edges], run.state.flows
    fell = [edge for edge, flow in enumerate(before) if after[edge] < flow]
    notes = {edge: f"({number(before[edge])})" for edge in fell if run.drawing.labels_all}
    text = f"After {counted(run.state.cycles, 'cycle')}, the flow is lower on {counted(len(fell), 'edge')}."
    card = cards.facts(
        ["", "before", "after"], [["all flows together", number(sum(before)), number(sum(after))]]
    )
    card["checks"] = [
        (run.state.follower(Acyclic).finished == set(network.nodes), "No flow goes round a directed cycle"),
        (network.net_flows(before) == network.net_flows(after), "Every net flow is kept"),
        (all(new <= old for old, new in zip(before, after, strict=True)), "No edge's flow has risen"),
    ]
    if not promises.all_integral(after):
        card["checks"] = [*card["checks"], (None, "The flow is still fractional")]
    text += " The old flows are in brackets." * bool(notes)
    told = Step("end", "The flow is acyclic", text, Level.CYCLE, temporary={"note": notes}, card=card)
    return replace(told, legend=("carrying", "empty"))


NARRATOR = Narrator(
    title="Making it acyclic",
    bound="O(m log n)",
    code=_CODE,
    legend=_LEGEND,
    step=step,
    overlay=overlay,
    first_step=first_step,
    last_step=last_step,
    edge_style=edge_style,
)
