"""Node batches: the forest over the new node x, the cards that Cancel hands up, and the marks."""

from collections.abc import Iterable, Sequence
from itertools import islice

from flowcore import events
from visualizer.drawing.folding import Fitted, fit_forest
from visualizer.drawing.labels import Placer
from visualizer.drawing.sketch import BODY, Sketch, box
from visualizer.narration.batch import called_node, mark_changes
from visualizer.narration.context import Context
from visualizer.scene import words
from visualizer.scene.schema import Step, Words
from visualizer.scene.theme import EDGE_STYLES
from visualizer.scene.timeline import Shown
from visualizer.structures import path_cards
from visualizer.structures.forest import (
    ForestPicture,
    draw_edge,
    node_disc,
    type_size,
)

_MOST_IDLE_NODES = 12
"""A larger forest shows only the nodes above x's neighbours."""
_MOST_CARDS, _MOST_LONG_CARDS = 8, 2
_TOP, _BOTTOM, _WIDTH = BODY.top + 48, BODY.bottom - 20, 700
_READING_CARDS = "A card is a path's summary: how much can go down or up (availability), and its cost."
READING_MARKS = "A plus mark is flow still to go up from its node, and a minus mark flow still to come down."
_CAPTIONS = {
    "mark": READING_MARKS,
    "pay": READING_MARKS,
    "push": "A box on an edge is its stored flow. What a tree edge is owed is written later, by UpdateFlow.",
    "cut": "An integral edge leaves the forest. The nodes keep their places until the new node is linked.",
    "link": "A tree turns so that it hangs from the new node, which is now its root.",
}


class BatchPicture:
    def __init__(self, run: Context) -> None:
        self._run, self._without_x = run, ForestPicture(run)
        self._size = type_size(len(run.drawing.nodes))
        self._has_long_numbers = any(len(words.number(edge.flow)) > 5 for edge in run.trace.edges)
        """Then fewer rows and cards are shown, and only the edges that a step is about have labels."""
        self._parent_edge: dict[str, int] = {}
        """The forest as x found it. Cuts leave it alone, so that the nodes stay still while marks climb."""
        self._mark_keys: dict[str, str] = {}
        """A paid mark hands its key to the parent's, and so glides there."""

    def __call__(self, step: Step, shown: Shown) -> Sketch:
        run, sketch = self._run, Sketch()
        if run.state.x is None or step.kind == "end":
            return self._without_x(step, shown)
        if step.kind in ("add", "link"):
            self._parent_edge, self._mark_keys = dict(run.state.parent_edge), {}
        place = "at its top" if step.kind == "link" else "under it"
        sketch.heading(
            f"The forest, roots uppermost, with the new node {words.name(run.state.x, 12)} {place}"
        )

        in_use = path_cards.cards_in_use(run)
        fitted = self._fitted(in_use, step)
        self._draw_nodes(sketch, fitted, shown)
        edges = self._draw_tree_edges(sketch, fitted, shown)
        edges += path_cards.draw_edges_at_x(sketch, run, shown, self._key)

        # What is placed first gets the best room.
        placer = Placer(sketch)
        self._draw_sums(placer, step)
        for card in in_use:
            path_cards.draw_card(placer, card, run, self._key)
        if self._has_long_numbers:
            edges = [edge for edge in edges if path_cards.is_lit(edge, shown)]
        path_cards.label_flows(placer, edges, run, shown)
        path_cards.label_owed(placer, edges, run)
        for node, mark in run.state.marks.items():
            if mark and self._mark_key(node) not in sketch:
                self._draw_mark(placer, node, f"mark {words.signed(mark)}")
        path_cards.label_x(placer, self._key(run.state.x), run, shown)
        hidden = 0 if step.kind in ("pay", "cut") else self._draw_waiting_cards(placer, in_use)

        caption = _choice_caption(in_use, run) if step.kind == "choice" else _CAPTIONS.get(step.kind)
        sketch.caption(caption or _READING_CARDS)
        forest = {*self._parent_edge, *self._parents().values()}
        counts = {"node": len(forest - {*fitted.row}), "card": hidden}
        if note := ", ".join(words.counted(count, noun) for noun, count in counts.items() if count):
            sketch.put("folded", Words(f"Folded away: {note}", anchor="end"), BODY.right - 2, 12)
        return sketch

    def _key(self, node: str) -> str:
        return f"n{self._run.drawing.number_of[node]}"

    def _parents(self) -> dict[str, str]:
        return {node: self._run.state.other_end(edge, node) for node, edge in self._parent_edge.items()}

    def _fitted(self, in_use: Sequence[path_cards.PathCard], step: Step) -> Fitted[str]:
        """The part of the forest that has room, starting with the nodes that the step is about."""
        run, state, parents = self._run, self._run.state, self._parents()
        first = [state.start_of(hop) for card in in_use for hop in (card.hops[0], card.hops[-1])]
        if (u := called_node(run)) is not None:
            first += [u] if step.kind in ("pair", "choice", "push", "mark") else [u, parents[u]]
        edges: Iterable[int] = state.edges_at_x
        if isinstance(link := run.trace[run.at], events.Link):
            first += state.ends(link.edge)
            edges = filter(state.is_fractional, edges)
        neighbours = (state.other_end(edge, str(state.x)) for edge in edges)
        first += [node for node in neighbours if node != state.x]

        nodes = {*first, *parents, *parents.values()}
        if len(nodes) > _MOST_IDLE_NODES and step.kind != "link":
            nodes = set()
            for node in first:
                while node not in nodes:
                    nodes.add(node)
                    node = parents.get(node, node)
            parents = {node: parent for node, parent in parents.items() if node in nodes}
        order = sorted(nodes, key=run.drawing.number_of.__getitem__)
        fitted = fit_forest(order, parents, first, 4, 5 if self._has_long_numbers else 7)
        return fit_forest(order, parents, first, 5, 5) if fitted.columns > 2 and fitted.rows > 5 else fitted

    def _draw_nodes(self, sketch: Sketch, fitted: Fitted[str], shown: Shown) -> None:
        """A deep tree leans, which leaves room for the labels on its edges and a clear way down to x."""
        x, levels = str(self._run.state.x), max(1, fitted.rows - 1)
        height = _BOTTOM - _TOP - (0 if x in fitted.row else 100 if levels < 4 else 64)
        down = min(height / levels, 120)
        lean = 0 if down > 75 else min(120, (_WIDTH - 70 - 150 * (fitted.columns - 1)) / levels)
        across = min(230, (_WIDTH - lean * levels - 90 * (not lean)) / max(1, fitted.columns - 1))
        offsets = {
            node: (fitted.column[node] - (fitted.columns - 1) / 2) * across + (row - levels / 2) * lean
            for node, row in fitted.row.items()
        }
        places = {node: (offsets[node], _TOP + row * down) for node, row in fitted.row.items()}
        for node, (offset, y) in ({x: (-lean, _BOTTOM)} | places).items():
            at = self._run.drawing.number_of[node]
            shape = node_disc(at, words.name(node, 12), shown("node", at), self._size)
            sketch.put(f"n{at}", shape, BODY.middle[0] + offset + lean / 4, y)

    def _draw_tree_edges(self, sketch: Sketch, fitted: Fitted[str], shown: Shown) -> list[int]:
        edges = []
        for node, skipped in fitted.skipped.items():
            edge = self._parent_edge[node]
            if skipped:
                ends = self._key(node), self._key(fitted.above[node])
                styles, parents = set(), self._parents()
                for _ in range(skipped + 1):
                    styles.add(shown("edge", self._parent_edge[node]))
                    node = parents[node]
                colour = EDGE_STYLES[styles.pop()].colour if len(styles) == 1 else "muted"
                sketch.line(f"fold {ends[0]}", *ends, colour, 4, (1, 7))
                count = box(f"{skipped + 1} edges", stroke="", ink="muted")
                sketch.put_between(f"fold {ends[0]} count", count, *ends)
            else:
                tail, head = map(self._key, self._run.state.ends(edge))
                draw_edge(sketch, edge, tail, head, shown("edge", edge))
                edges.append(edge)
        return edges

    def _draw_waiting_cards(self, placer: Placer, in_use: Sequence[path_cards.PathCard]) -> int:
        """Gives the number of live paths that are left with no card."""
        run = self._run
        most = _MOST_LONG_CARDS if self._has_long_numbers else _MOST_CARDS
        for card in islice(path_cards.waiting_cards(in_use, run), most):
            path_cards.draw_card(placer, card, run, self._key)
        return sum(f"path {edge}" not in placer.sketch for edge in run.state.paths)

    def _mark_key(self, node: str) -> str:
        return self._mark_keys.get(node, f"mark {self._key(node)}")

    def _draw_mark(self, placer: Placer, node: str, text: str, towards: str = "") -> None:
        if self._key(node) in placer.sketch:
            pill = box(text, corner=10, stroke="purple", fill="purple", ink="paper")
            placer.put_near(self._mark_key(node), pill, self._key(node), towards=towards)

    def _draw_sums(self, placer: Placer, step: Step) -> None:
        """The marks that this step adds to, and the paid mark that it adds."""
        run, sketch, added = self._run, placer.sketch, mark_changes(self._run)
        paid = called_node(run) if step.kind == "pay" else None
        for node, terms in added.items():
            if paid is not None:
                self._mark_keys[node] = self._mark_key(paid)
            total = run.state.marks[node]
            text = "".join(f" {'+' if term > 0 else '−'} {words.number(abs(term))}" for term in terms)
            text = f"{words.signed(total - sum(terms))}{text} = {words.signed(total)}"
            self._draw_mark(
                placer, node, f"mark of {words.name(node, 8)}\n{text}", self._key(paid) if paid else ""
            )
            if paid is not None and self._key(paid) in sketch and (goal := self._mark_key(node)) in sketch:
                text = f"mark {words.signed(terms[0])}\nhanded up"
                ghost = box(text, corner=10, stroke="purple", ink="purple", dash=(4, 3))
                if placer.put_near("paid", ghost, self._key(paid)):
                    sketch.line("paid arrow", "paid", goal, "purple", 1.5, arrow="open")


def _choice_caption(cards: Sequence[path_cards.PathCard], run: Context) -> str:
    if not cards:
        return "A loop is a cycle by itself, so it needs no cards and leaves no marks."
    down, up = cards if next(run.earlier(events.Choice)).goes_forward else cards[::-1]
    amount = f"The push is the lesser of {words.number(down.now[0])} down and {words.number(up.now[1])} up."
    cost = "Forward costs the first card's cost minus the second's."
    return f"{cost if run.trace.mode == 'cost' else 'The two cards are enough.'} {amount}"
