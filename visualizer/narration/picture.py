"""How the state of a run looks. Everything here is worked out from the state, never from a picture."""

from collections.abc import Iterable, Sequence

from flowcore import events
from flowcore.tracing.followers import Acyclic
from visualizer.narration.context import Context
from visualizer.scene.schema import Channels
from visualizer.scene.words import signed


def changed_edges(event: events.Event, run: Context) -> Sequence[int]:
    """The edges whose flow or style an event can change."""
    match event:
        case events.Push(cycle=steps) | events.Pay(steps=steps) | events.Send(steps) | events.Improve(steps):
            return [step.edge for step in steps]
        case events.Link(edge) | events.Cut(edge) | events.Merge(edge):
            return [edge]
        case events.AddNode(edges=edges) | events.Strip(path=edges) | events.Route(path=edges):
            return edges
        case events.Drain(edges):
            return edges
        case events.Finish():
            return run.state.follower(Acyclic).loosened
        case events.RoundDown():
            return range(len(run.trace.edges))
    return []


def edge_style(edge: int, run: Context) -> str:
    state = run.state
    if state.owed(edge):
        return "owed"
    if state.child_end(edge) is not None:
        return "pointer" if edge in state.pointers else "tree"
    if not state.is_fractional(edge):
        return "integral"
    return "offered" if edge in state.edges_at_x else "waiting"


def plain_style(edge: int, run: Context) -> str:
    return "fractional" if run.state.is_fractional(edge) else "integral"


def owed_note(edge: int, run: Context) -> str | None:
    owed = run.state.owed(edge)
    return f"owed {signed(owed)}" if owed else None


def node_styles(x: str | None, run: Context) -> dict[int, str]:
    """Every node's style while x is being added. The nodes after x have not been reached."""
    count, own = len(run.drawing.nodes), len(run.trace.network.nodes)
    styles = {node: "plain" if node < own else "added" for node in range(count)}
    if x is not None:
        place = run.drawing.number_of[x]
        styles |= {place: "x"} | dict.fromkeys(range(place + 1, count), "waiting")
    return styles


def mark_badge(node: str, run: Context) -> str | None:
    mark = run.state.marks.get(node)
    return signed(mark) if mark else None


def lit(edges: Iterable[int], style: str) -> Channels:
    return {"edge": dict.fromkeys(edges, style)}


def lit_nodes(nodes: Iterable[str], style: str, run: Context) -> Channels:
    """The node being added keeps its own style."""
    return {"node": {run.drawing.number_of[node]: style for node in nodes if node != run.state.x}}
