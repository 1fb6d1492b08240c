"""Narration for `naive`: an edge at a time, and each cycle walked."""

from collections.abc import Sequence

from flowcore import events
from flowcore.model.fractional import Hop
from visualizer.narration import cycles
from visualizer.narration.context import Context, Narrator
from visualizer.narration.picture import lit
from visualizer.scene.document import overlaid
from visualizer.scene.schema import Channels, Step
from visualizer.scene.words import name, number

_CODE = {
    "take": "for each fractional edge (u, v):",
    "close": "  if u and v are in one tree:",
    "measure": "    walk the cycle for a, b and its cost",
    "choice": "    {rule}",
    "push": "    push its availability, edge by edge",
    "cut": "    remove each edge that became integral",
    "link": "  if (u, v) is fractional: add it to the forest",
}


def step(event: events.Event, run: Context) -> Step | None:
    match event:
        case events.Take(edge, (root_u, root_v)) if root_u == root_v:
            u, v = map(name, run.state.ends(edge))
            cycle = next(run.later(events.Choice)).cycle
            text = (
                f"{u} and {v} are in one tree already, joined by {run.walk(cycle[1:])}. With the new edge "
                f"that is a cycle of {len(cycle)} edges, which we walk to see how far each can move."
            )
            return close(cycle, text, run)
        case events.Choice(cycle):
            return cycles.choice(event, _lit_cycle(cycle, run), run)
        case events.Push(cycle=cycle):
            return cycles.push(event, _lit_cycle(cycle, run), run)
        case events.Cut(edge):
            cut = cycles.cut(edge, run)
            cut.temporary = overlaid(cut.temporary, lit_new_edge(run))
            return cut
        case events.Link(edge):
            u, v = map(name, run.state.ends(edge))
            return link(edge, f"No path in the forest joins {u} and {v}", run)
    return None


def close(cycle: Sequence[Hop], text: str, run: Context) -> Step:
    if len(cycle) == 1:
        text = "A loop starts and ends at one node, so it is a cycle all by itself."
    return Step("close", f"{run.names[cycle[0].edge]} closes a cycle", text, temporary=_lit_cycle(cycle, run))


def link(edge: int, why_apart: str, run: Context) -> Step:
    """`why_apart` says how we know that the ends are in different trees, if they were so from the start."""
    root_u, root_v = next(run.earlier(events.Take)).roots
    text = f"{why_apart}, so this edge closes no cycle in the forest. It joins their two trees."
    if root_u == root_v:
        text = (
            f"{run.names[edge]} is still fractional, at {number(run.state.flows[edge])}. Cutting "
            f"{run.names[next(run.earlier(events.Cut)).edge]} broke its cycle, so it can join the forest now."
        )
    return Step("link", f"Link {run.names[edge]}", text, temporary=lit([edge], "linked"))


def lit_new_edge(run: Context) -> Channels:
    """The edge that was taken up last, for as long as it is fractional."""
    edge = next(run.earlier(events.Take)).edge
    return lit([edge], "adding") if run.state.is_fractional(edge) else {}


def _lit_cycle(cycle: Sequence[Hop], run: Context) -> Channels:
    return overlaid(cycles.lit_cycle(cycle, run), lit([next(run.earlier(events.Take)).edge], "adding"))


NARRATOR = Narrator(
    title="Walk the cycle",
    bound="O(nm)",
    code=_CODE,
    legend=("waiting", "tree", "adding", "cycle", "integral"),
    step=step,
)
