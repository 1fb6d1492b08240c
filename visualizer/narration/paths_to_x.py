"""What `batch` and `clustered` share: adding a node x, and the paths that lead down to it."""

from collections.abc import Mapping, Sequence

from flowcore import events
from flowcore.errors import listed
from flowcore.model.fractional import Hop, backwards
from visualizer.narration import cards
from visualizer.narration.context import Context
from visualizer.narration.picture import lit
from visualizer.scene.schema import Channels, FactsCard, Step
from visualizer.scene.words import number

ORDINALS = {"down": "first", "up": "second"}
"""The names of two paired paths, by their styles. A push may go down either one."""


def add_node(event: events.AddNode, run: Context) -> Step:
    others = [run.state.other_end(edge, event.node) for edge in event.edges]
    roots = [run.state.root_of(node) for node in others if node != event.node]
    names = listed([run.names[edge] for edge in event.edges], 4)
    sentences = [f"Its fractional edges to the nodes so far are {names}."]
    if len(others) == 1:
        sentences = [f"Its only fractional edge to the nodes so far is {names}."]
    if event.node in others:
        sentences.append("A loop is a cycle by itself, and is cancelled at once.")
    if len(set(roots)) < len(roots):
        sentences.append(f"Any two that reach the same tree close a cycle through {run.x}.")
    elif len(others) == len(roots) == 1:
        sentences.append("One edge alone closes no cycle in the forest.")
    elif len(others) == len(roots):
        sentences.append("Each reaches a different tree, so they close no cycle in the forest.")
    return Step("add", f"Add node {run.x}", " ".join(sentences), temporary=lit(event.edges, "adding"))


def why_linked(edge: int, run: Context) -> str:
    return f"{run.names[edge]} is still fractional, and closes no cycle in the forest."


def deferred_edges(push: events.Push, run: Context) -> list[int]:
    """The edges that a push is not written to at once: all but x's own, and the middle of the cycle."""
    if len(push.cycle) == 1:
        return []
    written = {*run.state.edges_at_x, *(hop.edge for hop in next(run.earlier(events.Pair)).middle)}
    return [hop.edge for hop in push.cycle if hop.edge not in written]


def paired_paths(run: Context) -> dict[str, Sequence[Hop]]:
    """From a pairing to its marks, the two paths by their styles, each from its top down to x."""
    event = run.trace[run.at]
    if isinstance(event, events.Pair):
        return {"down": run.state.paths[event.down.edge], "up": run.state.paths[event.up.edge]}
    if not isinstance(event, events.Choice | events.Push | events.Mark):
        return {}
    cycle = next(run.earlier(events.Choice)).cycle
    if len(cycle) == 1:
        return {}
    pair = next(run.earlier(events.Pair))
    turn = [hop.edge for hop in cycle].index(pair.up.edge)
    return {"down": cycle[:turn], "up": backwards(cycle[turn : len(cycle) - len(pair.middle)])}


def lit_paths(paths: Mapping[str, events.Aggregates], run: Context) -> Channels:
    """Each path, in the style that is its key."""
    return {"edge": {hop.edge: style for style, path in paths.items() for hop in run.state.paths[path.edge]}}


def paths_card(paths: Mapping[str, events.Aggregates], run: Context) -> FactsCard:
    rows = []
    for title, path in paths.items():
        measures = number(path.forward), number(path.backward), run.cost_text(path.cost)
        rows.append([title, run.walk(run.state.paths[path.edge]), *measures])
    return cards.facts(["", "path", "avail. down", "avail. up", "cost down"], rows)
