"""What the pictures of `batch` and `clustered` share: the new node x, flow that is owed, and paths' cards."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from flowcore.model.fractional import Hop
from flowcore.tracing.state import Aggregates
from visualizer.drawing.annotator import Annotator
from visualizer.drawing.sketch import PIN, box
from visualizer.moments.batch import MarkPaid
from visualizer.moments.clusters import PathPaid
from visualizer.moments.context import Context
from visualizer.moments.cycles import Choosing, CycleMoment, Pushed, Vote
from visualizer.moments.moment import Moment
from visualizer.moments.nodes import HandedUp, Paired
from visualizer.panes.structure import StructureSketch
from visualizer.scene import words
from visualizer.scene.schema import Box, Line
from visualizer.scene.theme import EDGE_STYLES

_LONGEST_WALK = 13
_TITLES = "availability down", "availability up", "cost down"
_SHORT_TITLES = "down", "up", "cost"


class PathCard(NamedTuple):
    hops: Sequence[Hop]
    """From the path's top down to x. The last one's edge names the path."""
    before: Aggregates
    now: Aggregates
    role: str = ""
    """If the moment is about this path, the role of its edges."""
    title: str = "path"
    remark: str = ""

    @property
    def key(self) -> str:
        """It stays the same as the path is handed up, so the card glides."""
        return f"path {self.hops[-1].edge}"


def cards_in_use(moment: Moment) -> list[PathCard]:
    """The path that is handed up, or the two that are paired. A push keeps a used-up path in view."""
    if isinstance(moment, HandedUp):
        return [PathCard(moment.hops, moment.before, moment.after, "path")]
    if not (isinstance(moment, CycleMoment) and moment.cycle.pair):
        return []
    cards = []
    for role, path in (("down", moment.cycle.pair.first), ("up", moment.cycle.pair.second)):
        card = PathCard(path.hops, path.before, path.before, role, f"{path.ordinal} path")
        push = f"{words.number(moment.cycle.amount)} {path.direction}"
        if isinstance(moment, Choosing):
            card = card._replace(remark=f"will push {push}")
        elif not isinstance(moment, Paired | Vote):
            card = card._replace(
                now=path.after, remark=f"pushed {push}{'' if path.room_left else ': used up'}"
            )
        cards.append(card)
    return cards


def card_box(card: PathCard, context: Context) -> Box:
    nodes = [words.name(node, 12) for node in words.nodes_of(context.trace.edges, card.hops)]
    walks = "→".join(nodes), "→".join([nodes[0], "…", *nodes[-2:]])
    walk = next((walk for walk in walks if len(walk) <= _LONGEST_WALK), f"via {nodes[-2]}")
    lines = [f"{card.title} {walk}"]
    texts = [
        (words.number(down), words.number(up), context.cost(cost))
        for down, up, cost in (card.before, card.now)
    ]
    for title, old, new in zip(_TITLES if card.role else _SHORT_TITLES, *texts, strict=True):
        lines.append(f"{title} {new}" if old == new else f"{title} {old} → {new}")
    if card.remark:
        lines.append(card.remark)
    colour = EDGE_STYLES[card.role].colour if card.role else "faint"
    look = box("\n".join(lines), corner=8, stroke=colour, thing=f"e{card.hops[-1].edge}")
    look = look._replace(width=look.width + 6, height=look.height + 4)
    if not card.role:
        return look._replace(weight=1, ink="muted")
    is_used_up = not (card.now.forward and card.now.backward)
    return look._replace(dash=(5, 4)) if is_used_up else look._replace(fill=f"{colour}Tint")


def label_x(sketch: StructureSketch, annotator: Annotator) -> None:
    """Says which node is x, and lists its loops, which no line can show."""
    state, key = sketch.state, sketch.key(str(sketch.state.x))
    annotator.put_near("x", box("the new node", stroke="", ink="orange"), key, 46)
    loops = [edge for edge in state.edges_at_x if state.edges[edge].source == state.edges[edge].target]
    for edge in sorted(loops, key=lambda edge: not sketch.is_lit(edge))[:3]:
        annotator.put_near(f"e{edge} flow", sketch.flow_box(edge, "loop "), key, 100, tied=True)


def label_flows(sketch: StructureSketch, annotator: Annotator, edges: Iterable[int]) -> None:
    """On each of these edges, its stored flow. If the moment wrote to it, the old flow comes first."""
    old = _overwritten(sketch.moment)
    for edge in sorted(edges, key=lambda edge: (edge not in old, not sketch.is_lit(edge))):
        label = sketch.flow_box(edge, f"{words.number(old[edge])} → " if edge in old else "")
        key, line = f"e{edge} flow", sketch.items[f"e{edge}"][0]
        assert isinstance(line, Line)
        if not sketch.put_between(key, label, line.start, line.end, line.bend) and sketch.is_lit(edge):
            sketch.put(f"e{edge} middle", PIN, *sketch.bowed(line.start, line.end, line.bend, 0.5))
            annotator.put_near(key, label, f"e{edge} middle", 100, tied=True)


def _overwritten(moment: Moment) -> dict[int, Fraction]:
    match moment:
        case Pushed():
            return {each.edge: each.before for each in moment.cycle.edges if each.edge not in moment.deferred}
        case MarkPaid():
            return {moment.edge: moment.stored_before}
        case PathPaid():
            return dict(moment.stored_before)
    return {}
