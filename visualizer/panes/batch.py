"""Node batches: the forest over the new node x, the cards that Cancel hands up, and the marks."""

from collections.abc import Sequence

from visualizer.drawing.annotator import Annotator
from visualizer.drawing.folding import Fitted, fit_forest
from visualizer.drawing.sketch import BODY, Sketch, box
from visualizer.moments.batch import MarkChange, Marked, MarkPaid
from visualizer.moments.context import Context
from visualizer.moments.cycles import Choosing, CycleMoment
from visualizer.moments.moment import Moment, Still
from visualizer.moments.nodes import LinkedToX, NodeAdded
from visualizer.panes import cards
from visualizer.panes.cards import PathCard
from visualizer.panes.forest import ForestPicture
from visualizer.panes.graph import GraphPainter, owed_note
from visualizer.panes.neighbourhood import Neighbourhoods
from visualizer.panes.structure import StructureSketch
from visualizer.scene import words
from visualizer.scene.schema import Words

_MOST_IDLE_NODES = 12
"""A larger forest shows only the nodes above x's neighbours."""
_MOST_CARDS, _MOST_LONG_CARDS = 8, 2
_FEW_EDGES_AT_X, _MOST_EDGES_AT_X = 5, 9
_TOP, _BOTTOM, _WIDTH = BODY.top + 48, BODY.bottom - 20, 700
_READING_CARDS = "A card is a path's summary: how much can go down or up (availability), and its cost."
_READING_MARKS = "A plus mark is flow still to go up from its node, and a minus mark flow still to come down."
_CAPTIONS = {
    "mark": _READING_MARKS,
    "pay": _READING_MARKS,
    "push": "A box on an edge is its stored flow. What a tree edge is owed is written later, by UpdateFlow.",
    "cut": "An integral edge leaves the forest. The nodes keep their places until the new node is linked.",
    "link": "A tree turns so that it hangs from the new node, which is now its root.",
}


class BatchPicture:
    """It draws the forest as x found it, so that the nodes stay still while edges are cut."""

    def __init__(self, graph: GraphPainter) -> None:
        self._graph, self._without_x = graph, ForestPicture(graph)
        self._forest = Neighbourhoods(graph.number_of.__getitem__)
        self._has_long_numbers = any(len(words.number(edge.flow)) > 5 for edge in graph.context.trace.edges)
        """Then fewer rows and cards are shown, and only the edges that a step is about have labels."""
        self._mark_keys: dict[str, str] = {}
        """A paid mark hands its key to the parent's mark, so that the player glides it there."""

    def __call__(self, moment: Moment) -> Sketch:
        if (x := moment.state.x) is None:
            return self._without_x(moment)
        if isinstance(moment, NodeAdded | LinkedToX | Still):
            self._mark_keys = {}
        sketch, in_use = StructureSketch(self._graph, moment), cards.cards_in_use(moment)
        place = "at its top" if isinstance(moment, LinkedToX) else "under it"
        sketch.heading(f"The forest, roots uppermost, with the new node {words.name(x, 12)} {place}")
        self._forest.update(moment.uncut_forest, moment.state)
        fitted = self._fitted(moment, x, in_use)
        _draw_nodes(sketch, fitted, x)
        edges = self._draw_tree_edges(sketch, fitted) + _draw_edges_at_x(sketch)

        # What is placed first gets the best room.
        annotator = Annotator(sketch)
        self._draw_sums(sketch, annotator)
        for card in in_use:
            _draw_card(sketch, annotator, card)
        self._label_edges(sketch, annotator, edges)
        for node, mark in moment.state.marks.items():
            if mark and self._mark_key(sketch, node) not in sketch:
                self._draw_mark(sketch, annotator, node, f"mark {words.signed(mark)}")
        cards.label_x(sketch, annotator)
        has_cards = moment.kind not in ("pay", "cut") and "cards" not in sketch.hidden
        hidden_cards = self._draw_waiting_cards(sketch, annotator, in_use) if has_cards else 0

        if isinstance(moment, Choosing):
            sketch.caption(_choice_caption(moment, sketch.context))
        else:
            sketch.caption(_CAPTIONS.get(moment.kind, _READING_CARDS if has_cards else _READING_MARKS))
        counts = {"node": len(self._forest.nodes().difference(fitted.row)), "card": hidden_cards}
        if note := ", ".join(words.counted(count, noun) for noun, count in counts.items() if count):
            sketch.put("folded", Words(f"Folded away: {note}", anchor="end"), BODY.right - 2, 12)
        return sketch

    def _fitted(self, moment: Moment, x: str, in_use: Sequence[PathCard]) -> Fitted[str]:
        """The part of the forest that has room, starting with the nodes that the moment is about."""
        state, forest, edges = moment.state, self._forest, moment.state.edges_at_x
        first = [state.start_of(hop) for card in in_use for hop in (card.hops[0], card.hops[-1])]
        if (u := moment.working_at) is not None:
            first += [u] if isinstance(moment, CycleMoment) else [u, forest.parents[u]]
        if isinstance(moment, LinkedToX):
            first += state.edges[moment.edge].ends
            edges = tuple(filter(state.is_fractional, edges))
        first += [node for edge in edges if (node := state.other_end(edge, x)) != x]

        everything = forest.nodes().union(first)
        if isinstance(moment, LinkedToX):
            nodes, parents = forest.around(
                first, (node for node in self._graph.number_of if node in everything)
            )
        else:
            nodes, parents = forest.above(first if len(everything) > _MOST_IDLE_NODES else everything)
        fitted = fit_forest(nodes, parents, first, 4, 5 if self._has_long_numbers else 7)
        return fit_forest(nodes, parents, first, 5, 5) if fitted.columns > 2 and fitted.rows > 5 else fitted

    def _draw_tree_edges(self, sketch: StructureSketch, fitted: Fitted[str]) -> list[int]:
        edges, parent_edge = [], sketch.moment.uncut_forest
        for node, skipped in fitted.skipped.items():
            if not skipped:
                sketch.draw_edge(parent_edge[node])
                edges.append(parent_edge[node])
                continue
            ends, styles = (sketch.key(node), sketch.key(fitted.above[node])), set()
            for _ in range(skipped + 1):
                styles.add(sketch.style(parent_edge[node]))
                node = self._forest.parents[node]
            sketch.line(
                f"fold {ends[0]}", *ends, styles.pop().colour if len(styles) == 1 else "muted", 4, (1, 7)
            )
            sketch.put_between(
                f"fold {ends[0]} count", box(f"{skipped + 1} edges", stroke="", ink="muted"), *ends
            )
        return edges

    def _label_edges(self, sketch: StructureSketch, annotator: Annotator, edges: list[int]) -> None:
        """What an edge is owed has a tag of its own, beside its stored flow."""
        edges = list(filter(sketch.is_lit, edges)) if self._has_long_numbers else edges
        cards.label_flows(sketch, annotator, edges)
        for edge in edges:
            if sketch.state.is_owed(edge) and f"e{edge} flow" in sketch and "owed" not in sketch.hidden:
                note = owed_note(sketch.moment, edge)
                tag = box(note, stroke="purple", weight=0, fill="purpleTint", ink="purple", thing=f"e{edge}")
                annotator.put_near(f"e{edge} owed", tag, f"e{edge} flow")

    def _draw_waiting_cards(
        self, sketch: StructureSketch, annotator: Annotator, in_use: Sequence[PathCard]
    ) -> int:
        """Returns the number of paths that are left with no card."""
        state, used = sketch.state, {card.hops[-1].edge for card in in_use}
        waiting = [hops for edge, hops in state.paths.items() if edge not in used]
        for hops in waiting[: _MOST_LONG_CARDS if self._has_long_numbers else _MOST_CARDS]:
            _draw_card(sketch, annotator, PathCard(hops, state.aggregates(hops), state.aggregates(hops)))
        return sum(f"path {edge}" not in sketch for edge in state.paths)

    def _mark_key(self, sketch: StructureSketch, node: str) -> str:
        return self._mark_keys.get(node, f"mark {sketch.key(node)}")

    def _draw_mark(
        self, sketch: StructureSketch, annotator: Annotator, node: str, text: str, towards: str = ""
    ) -> None:
        if sketch.key(node) in sketch:
            pill = box(text, corner=10, stroke="purple", fill="purple", ink="paper")
            annotator.put_near(self._mark_key(sketch, node), pill, sketch.key(node), towards=towards)

    def _draw_sums(self, sketch: StructureSketch, annotator: Annotator) -> None:
        """The marks that the moment adds to. A mark that is paid leaves an outline behind."""
        moment = sketch.moment
        if isinstance(moment, Marked):
            for change in moment.changes:
                self._draw_mark(sketch, annotator, change.node, _sum(change))
        elif isinstance(moment, MarkPaid):
            child, key = sketch.key(moment.child), self._mark_key(sketch, moment.child)
            self._mark_keys[moment.parent.node] = key
            self._draw_mark(sketch, annotator, moment.parent.node, _sum(moment.parent), towards=child)
            text = f"mark {words.signed(moment.mark)}\nhanded up"
            outline = box(text, corner=10, stroke="purple", ink="purple", dash=(4, 3))
            if child in sketch and key in sketch and annotator.put_near("paid", outline, child):
                sketch.line("paid arrow", "paid", key, "purple", 1.5, arrow="open")


def _draw_nodes(sketch: StructureSketch, fitted: Fitted[str], x: str) -> None:
    """A deep tree leans, which leaves room for the labels on its edges and a clear way down to x."""
    levels = max(1, fitted.rows - 1)
    height = _BOTTOM - _TOP - (0 if x in fitted.row else 100 if levels < 4 else 64)
    down = min(height / levels, 120)
    lean = 0 if down > 75 else min(120, (_WIDTH - 70 - 150 * (fitted.columns - 1)) / levels)
    across = min(230, (_WIDTH - (lean * levels or 90)) / max(1, fitted.columns - 1))
    places: dict[str, tuple[float, float]] = {x: (-lean, _BOTTOM)}
    for node, row in fitted.row.items():
        offset = (fitted.column[node] - (fitted.columns - 1) / 2) * across + (row - levels / 2) * lean
        places[node] = offset, _TOP + row * down
    for node, (offset, y) in places.items():
        sketch.put(sketch.key(node), sketch.disc(node), BODY.middle[0] + offset + lean / 4, y)


def _draw_edges_at_x(sketch: StructureSketch) -> list[int]:
    state = sketch.state
    edges = [edge for edge in state.edges_at_x if sketch.can_draw(edge) and not state.in_forest(edge)]
    edges.sort(key=lambda edge: (not sketch.is_lit(edge), not state.is_fractional(edge)))
    if len(edges) > _FEW_EDGES_AT_X:
        edges = [edge for edge in edges if sketch.is_lit(edge) or state.is_fractional(edge)]
    edges = sorted(edges[:_MOST_EDGES_AT_X])
    for edge in edges:
        sketch.draw_edge(edge, sketch.clear_bend(*sketch.ends_of(edge)))
    return edges


def _draw_card(sketch: StructureSketch, annotator: Annotator, card: PathCard) -> None:
    """A card is tied to the top of its path."""
    top, last = (sketch.key(sketch.state.start_of(card.hops[at])) for at in (0, -1))
    if top in sketch:
        annotator.put_near(
            card.key, cards.card_box(card, sketch.context), top, 700 if card.role else 100, True, last
        )


def _sum(change: MarkChange) -> str:
    terms = "".join(f" {text[0]} {text[1:]}" for text in map(words.signed, change.added))
    before, after = words.signed(change.before), words.signed(change.after)
    return f"mark of {words.name(change.node, 8)}\n{before}{terms} = {after}"


def _choice_caption(moment: Choosing, context: Context) -> str:
    if (pair := moment.cycle.pair) is None:
        return "A loop is a cycle by itself, so it needs no cards and leaves no marks."
    cost = "Forward costs the first card's cost minus the second's."
    return (
        f"{cost if context.trace.mode == 'cost' else 'The two cards are enough.'} "
        f"The push is the lesser of {words.number(pair.down.room)} down and {words.number(pair.up.room)} up."
    )
