"""What the pictures of `batch` and `clustered` share: the new node x, flow that is owed, and paths' cards."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from flowcore import events
from flowcore.model.fractional import Hop
from visualizer.drawing.labels import Placer
from visualizer.drawing.sketch import PIN, Sketch, box
from visualizer.narration.context import Context
from visualizer.narration.paths_to_x import ORDINALS, deferred_edges, paired_paths
from visualizer.narration.picture import owed_note
from visualizer.scene import words
from visualizer.scene.schema import Box, Line
from visualizer.scene.theme import EDGE_STYLES
from visualizer.scene.timeline import Shown
from visualizer.structures.forest import clear_bend, draw_edge

_FEW_EDGES_AT_X, _MOST_EDGES_AT_X = 5, 9
_LONGEST_WALK = 13
_TITLES = "availability down", "availability up", "cost down"
_SHORT_TITLES = "down", "up", "cost"

Numbers = tuple[Fraction, Fraction, Fraction]
"""A path's availability down, its availability up, and its cost down."""


class PathCard(NamedTuple):
    hops: Sequence[Hop]
    """From its top down to x. The last one's edge names the path."""
    before: Numbers
    now: Numbers
    style: str = ""
    """The edge style of a path that the step is about."""
    remark: str = ""


def draw_edges_at_x(sketch: Sketch, run: Context, shown: Shown, key_of: Callable[[str], str]) -> list[int]:
    """Joins x to those of its neighbours that are in the sketch. `key_of` gives a node's key there."""
    state = run.state
    ends = {edge: [key_of(end) for end in state.ends(edge)] for edge in state.edges_at_x}
    edges = [edge for edge, (u, v) in ends.items() if u != v and u in sketch and v in sketch]
    edges = [edge for edge in edges if state.child_end(edge) is None]
    edges.sort(key=lambda edge: (not is_lit(edge, shown), not state.is_fractional(edge)))
    if len(edges) > _FEW_EDGES_AT_X:
        edges = [edge for edge in edges if is_lit(edge, shown) or state.is_fractional(edge)]
    edges = sorted(edges[:_MOST_EDGES_AT_X])
    for edge in edges:
        tail, head = ends[edge]
        draw_edge(sketch, edge, tail, head, shown("edge", edge), clear_bend(sketch, tail, head))
    return edges


def label_x(placer: Placer, key: str, run: Context, shown: Shown) -> None:
    """Says which node is x, and lists its loops, which no line can show."""
    placer.put_near("x", box("the new node", stroke="", ink="orange"), key, 46)
    loops = [edge for edge in run.state.edges_at_x if len(set(run.state.ends(edge))) == 1]
    for edge in sorted(loops, key=lambda edge: not is_lit(edge, shown))[:3]:
        placer.put_near(f"e{edge} flow", _flow_box(edge, "loop ", shown), key, 100, tied=True)


def label_flows(placer: Placer, edges: Iterable[int], run: Context, shown: Shown) -> None:
    """On each of these edges of the sketch, its stored flow, with the old one if this step wrote to it."""
    sketch, event, written = placer.sketch, run.trace[run.at], {}
    if isinstance(event, events.Push):
        deferred = deferred_edges(event, run)
        written = {edge: sign * event.amount for edge, sign in event.cycle if edge not in deferred}
    elif isinstance(event, events.Pay):
        written = {edge: sign * event.amount for edge, sign in event.steps}
    for edge in sorted(edges, key=lambda edge: (edge not in written, not is_lit(edge, shown))):
        old = f"{words.number(run.state.stored[edge] - written[edge])} → " if edge in written else ""
        key, label, line = f"e{edge} flow", _flow_box(edge, old, shown), sketch.items[f"e{edge}"][0]
        assert isinstance(line, Line)
        if not sketch.put_between(key, label, line.start, line.end, line.bend) and is_lit(edge, shown):
            sketch.put(f"e{edge} middle", PIN, *sketch.bowed(line.start, line.end, line.bend, 0.5))
            placer.put_near(key, label, f"e{edge} middle", 100, tied=True)


def label_owed(placer: Placer, edges: Iterable[int], run: Context) -> None:
    """What an edge is owed has a tag of its own, beside its stored flow."""
    for edge in edges:
        if (note := owed_note(edge, run)) and f"e{edge} flow" in placer.sketch:
            tag = box(note, stroke="purple", weight=0, fill="purpleTint", ink="purple", thing=f"e{edge}")
            placer.put_near(f"e{edge} owed", tag, f"e{edge} flow")


def is_lit(edge: int, shown: Shown) -> bool:
    return EDGE_STYLES[shown("edge", edge)].halo


def cards_in_use(run: Context) -> list[PathCard]:
    """The path that this step hands up, or the two that it pairs. A push keeps a used-up path in view."""
    state, event = run.state, run.trace[run.at]
    if isinstance(event, events.Extend):
        hops = state.paths[event.path.edge]
        return [PathCard(hops, state.aggregates(hops[len(event.steps) :]), _numbers(event.path), "path")]
    if not (paths := paired_paths(run)):
        return []
    pair, cards = next(run.earlier(events.Pair)), []
    for style, path, sign in (("down", pair.down, 1), ("up", pair.up, -1)):
        before = now = _numbers(path)
        remark = ""
        if not isinstance(event, events.Pair):
            choice = next(run.earlier(events.Choice))
            flow = sign * (choice.forward if choice.goes_forward else -choice.backward)
            pushed = f"{words.number(abs(flow))} {'down' if flow > 0 else 'up'}"
            remark = f"will push {pushed}"
            if not isinstance(event, events.Choice):
                now = path.forward - flow, path.backward + flow, path.cost
                remark = f"pushed {pushed}{'' if all(now[:2]) else ': used up'}"
        cards.append(PathCard(paths[style], before, now, style, remark))
    return cards


def waiting_cards(in_use: Iterable[PathCard], run: Context) -> Iterator[PathCard]:
    """The other live paths."""
    used = {card.hops[-1].edge for card in in_use}
    for edge, hops in run.state.paths.items():
        if edge not in used:
            numbers = run.state.aggregates(hops)
            yield PathCard(hops, numbers, numbers)


def draw_card(placer: Placer, card: PathCard, run: Context, key_of: Callable[[str], str]) -> bool:
    """Tied to the top of its path. It keeps its key, so it glides as the path is handed up."""
    top, last = (key_of(run.state.start_of(card.hops[at])) for at in (0, -1))
    key, reach = f"path {card.hops[-1].edge}", 700 if card.style else 100
    return top in placer.sketch and placer.put_near(key, card_box(card, run), top, reach, True, last)


def card_box(card: PathCard, run: Context) -> Box:
    nodes = [words.name(node, 12) for node in words.nodes_of(run.trace.edges, card.hops)]
    walks = "→".join(nodes), "→".join([nodes[0], "…", *nodes[-2:]])
    walk = next((walk for walk in walks if len(walk) <= _LONGEST_WALK), f"via {nodes[-2]}")
    lines = [f"{ORDINALS.get(card.style, '')} path {walk}".strip()]
    texts = [
        (words.number(down), words.number(up), run.cost_text(cost))
        for down, up, cost in (card.before, card.now)
    ]
    for title, old, new in zip(_TITLES if card.style else _SHORT_TITLES, *texts, strict=True):
        lines.append(f"{title} {new}" if old == new else f"{title} {old} → {new}")
    if card.remark:
        lines.append(card.remark)
    colour = EDGE_STYLES[card.style].colour if card.style else "faint"
    look = box("\n".join(lines), corner=8, stroke=colour, thing=f"e{card.hops[-1].edge}")
    look = look._replace(width=look.width + 6, height=look.height + 4)
    if not card.style:
        return look._replace(weight=1, ink="muted")
    return look._replace(fill=f"{colour}Tint") if all(card.now[:2]) else look._replace(dash=(5, 4))


def _numbers(path: events.Aggregates) -> Numbers:
    return path.forward, path.backward, path.cost


def _flow_box(edge: int, prefix: str, shown: Shown) -> Box:
    colour = EDGE_STYLES[shown("edge", edge)].colour
    fill, ink = (colour, "paper") if shown("stops", edge) else ("paper", "ink")
    return box(prefix + shown("flow", edge), stroke=colour, weight=1.5, fill=fill, ink=ink, thing=f"e{edge}")
