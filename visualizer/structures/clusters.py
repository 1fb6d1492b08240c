"""The primary trees of `clustered`: each cluster as a box round its nodes, and x with its edges."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from flowcore import events
from visualizer.drawing.labels import Placer
from visualizer.drawing.sketch import BODY, Area, Sketch, box, size_of
from visualizer.narration.context import Context
from visualizer.scene import words
from visualizer.scene.schema import Step, Words
from visualizer.scene.theme import EDGE_STYLES
from visualizer.scene.timeline import Shown
from visualizer.structures import path_cards
from visualizer.structures.forest import clear_bend, draw_edge, folded, node_disc, type_size
from visualizer.structures.primary_tree import PADDING, Layout, Point, PrimaryTrees, place_of_x

_TREES = Area(2, BODY.top + 4, 670, BODY.bottom - 48)
"""This leaves room for x below, and for its paths' cards on the right."""
_MOST_EDGES_AT_X = 5
_ARROWS = "An open arrow is a parent pointer, and a filled one is an edge's direction."

Cluster = frozenset[int]


class PanelKeys:
    """Through a merge or a split, a box's key stays with its colour, or else with most of its nodes."""

    def __init__(self) -> None:
        self._keys: dict[Cluster, str] = {}
        self._colours: dict[Cluster, str] = {}
        self._serials = count()

    def follow(self, colours: dict[Cluster, str]) -> dict[Cluster, str]:
        keys = {cluster: self._keys.pop(cluster) for cluster in colours if cluster in self._keys}
        heirs = [(old, new) for old in self._keys for new in colours if old & new]
        heirs.sort(key=lambda two: (self._colours[two[0]] != colours[two[1]], -len(two[0] & two[1])))
        for old, new in heirs:
            if old in self._keys and new not in keys:
                keys[new] = self._keys.pop(old)
        keys |= {cluster: f"cluster {next(self._serials)}" for cluster in colours if cluster not in keys}
        self._keys, self._colours = dict(keys), colours
        return keys


class ClusterPicture:
    """A panel's key is "cluster 0", "cluster 1"… It holds all its nodes, root first, folded ones too."""

    def __init__(self, run: Context) -> None:
        self._run, self._keys = run, PanelKeys()
        self._size = type_size(len(run.drawing.nodes))
        names = (words.name(node, 10) for node in run.drawing.nodes)
        self._discs = [node_disc(at, name, None, self._size) for at, name in enumerate(names)]
        self._ends = [tuple(run.drawing.number_of[end] for end in edge[:2]) for edge in run.trace.edges]

    def __call__(self, step: Step, shown: Shown) -> Sketch:
        sketch, run, state, k = Sketch(), self._run, self._run.state, self._run.trace.k or 1
        sketch.heading(f"The primary trees: each box is a cluster, and k = {k}")
        if state.x is None or step.kind == "end":
            note = Words("No edge is in the forest, so each node is a cluster by itself.", size=17)
            sketch.put("empty", note, *BODY.middle)
            return sketch

        x, parent_edge = run.drawing.number_of[state.x], self._parent_edges(step)
        parents = {node: sum(self._ends[edge]) - node for node, edge in parent_edge.items()}
        roots = self._cluster_roots(parent_edge, shown)
        lit, cards = self._lit_edges(step), path_cards.cards_in_use(run)
        offered = [edge for edge in state.edges_at_x if shown("edge", edge) == "offered"]
        at_x = [edge for edge in (*lit, *offered) if edge in state.edges_at_x][:_MOST_EDGES_AT_X]

        first = [run.drawing.number_of[state.start_of(card.hops[0])] for card in cards]
        first += [end for edge in (*lit, *at_x) for end in self._ends[edge] if end in roots]
        room = _TREES._replace(right=min(_TREES.right, self._draw_cards(sketch, cards, step) - 10))
        layout = PrimaryTrees(parents, roots, self._discs, k).fit(first, room)
        for node, place in layout.places.items():
            self._draw_node(sketch, node, place, shown)
        self._draw_boxes(sketch, layout, roots, shown)
        self._draw_tree_edges(sketch, layout, parent_edge, shown)

        bends: dict[int, int] = {}
        if x not in roots:  # It has no cluster until its first link.
            others = {edge: sum(self._ends[edge]) - x for edge in at_x}
            place, bends = place_of_x(layout, others, room._replace(bottom=BODY.bottom - 18))
            self._draw_node(sketch, x, place, shown)
        for edge in [*at_x, *(lit if step.kind == "cut" else ())]:
            tail, head = (f"n{end}" for end in self._ends[edge])
            if tail != head and tail in sketch and head in sketch and f"e{edge}" not in sketch:
                way = 1 if tail == f"n{x}" else -1
                bend = way * bends[edge] if edge in bends else clear_bend(sketch, tail, head)
                draw_edge(sketch, edge, tail, head, shown("edge", edge), bend)

        placer = Placer(sketch)
        told = [edge for edge in lit if step.kind in ("pay", "cut") or shown("stops", edge)]
        told = [edge for edge in told if f"e{edge}" in sketch]
        most = 3 if all(len(shown("flow", edge)) <= 4 for edge in told) else 1  # The graph has them all.
        path_cards.label_flows(placer, told[:most], run, shown)
        if x not in roots:
            path_cards.label_x(placer, f"n{x}", run, shown)
        sketch.caption(_ARROWS + folded(layout.plan.forest.left_out, "tree node"))
        return sketch

    def _parent_edges(self, step: Step) -> dict[int, int]:
        """The state turns pointers round only at the next link, and the picture turns each at its step."""
        state, number_of = self._run.state, self._run.drawing.number_of
        parent_edge = dict(state.parent_edge)
        if step.kind == "reverse":
            (edge,) = step.temporary["edge"]
            top = str(state.child_end(edge))
            del parent_edge[top]
            parent_edge |= {above: edge for edge, above in state.climb(top)}
        return {number_of[node]: edge for node, edge in parent_edge.items()}

    def _cluster_roots(self, parent_edge: dict[int, int], shown: Shown) -> dict[int, int]:
        """The nodes that the graph shows in a cluster, each with that cluster's root."""
        roots: dict[int, int] = {}
        for start in range(len(self._discs)):
            if shown("cluster", start):
                climb = [node := start]
                while node not in roots and (edge := parent_edge.get(node)) is not None:
                    if edge in self._run.state.pointers:
                        break
                    climb.append(node := sum(self._ends[edge]) - node)
                roots |= dict.fromkeys(climb, roots.get(node, node))
        return roots

    def _lit_edges(self, step: Step) -> list[int]:
        """The edges that the step is about. If some must fold away, it is the middles of the paths."""
        state, stops = self._run.state, step.temporary.get("stops", {})
        return sorted(
            step.temporary.get("edge", {}),
            key=lambda edge: (edge not in state.edges_at_x, edge not in stops, edge not in state.pointers),
        )

    def _draw_node(self, sketch: Sketch, node: int, place: Point, shown: Shown) -> None:
        sketch.put(
            f"n{node}", node_disc(node, self._discs[node].text, shown("node", node), self._size), *place
        )

    def _draw_boxes(self, sketch: Sketch, layout: Layout, roots: dict[int, int], shown: Shown) -> None:
        members: dict[int, list[int]] = defaultdict(list)
        for node in sorted(roots, key=lambda node: (node != roots[node], node)):
            members[roots[node]].append(node)
        keys = self._keys.follow(
            {frozenset(nodes): shown("cluster", root) for root, nodes in members.items()}
        )
        for root, area in layout.boxes.items():
            key, colour = keys[frozenset(members[root])], shown("cluster", root)
            tint, label = f"{colour}Tint", layout.plan.labels[root]
            sketch.panel(key, area, tint, stroke=colour, holds=tuple(members[root]))
            size = Words(label, colour, backing=tint)
            sketch.put(f"{key} size", size, area.right - PADDING - size_of(label)[0] / 2, area.middle[1])
            if len(members[root]) > 1:
                word = Words("root", colour, anchor="end", backing=tint)
                sketch.put(f"{key} root", word, sketch.area(f"n{root}").left - 4, layout.places[root][1])

    def _draw_tree_edges(
        self, sketch: Sketch, layout: Layout, parent_edge: dict[int, int], shown: Shown
    ) -> None:
        for node, above in layout.plan.forest.above.items():
            edge, ends = parent_edge[node], (f"n{node}", f"n{above}")
            style = EDGE_STYLES[shown("edge", edge)]
            bend = clear_bend(sketch, *ends) if node in layout.boxes else 0
            if skipped := layout.plan.forest.skipped[node]:
                sketch.line(
                    f"fold {node}", *ends, style.colour if style.halo else "muted", 3, (1, 6), bend=bend
                )
                _count_fold(sketch, f"fold {node} count", skipped + 1, *ends, bend)
            elif node in layout.boxes:
                if style.halo:
                    sketch.line(f"e{edge} halo", *ends, f"{style.colour}Tint", 14, bend=bend)
                sketch.line(f"e{edge}", *ends, style.colour, 3, style.dash, "open", bend, f"e{edge}")
            else:
                tail, head = (f"n{end}" for end in self._ends[edge])
                draw_edge(sketch, edge, tail, head, shown("edge", edge))

    def _draw_cards(self, sketch: Sketch, cards: Sequence[path_cards.PathCard], step: Step) -> float:
        """Down the right side: the paths in use, and the way between them. Returns where the cards begin."""
        run, top = self._run, BODY.top + 4
        shapes = {f"path {card.hops[-1].edge}": path_cards.card_box(card, run) for card in cards}
        if cards and step.kind in ("pair", "choice") and (middle := next(run.earlier(events.Pair)).middle):
            start, *_, end = (words.name(node, 8) for node in words.nodes_of(run.trace.edges, middle))
            forward, backward, cost = run.state.aggregates(middle)
            text = (
                f"inside, from {start} to {end}\navailability {words.number(forward)}\n"
                f"availability back {words.number(backward)}\ncost {run.cost_text(cost)}"
            )
            shapes["middle"] = box(text, corner=8, stroke="pink", fill="pinkTint")
        for key, shape in shapes.items():
            sketch.put(key, shape, BODY.right - 2 - shape.width / 2, top + shape.height / 2)
            top += shape.height + 10
        return min((sketch.area(key).left for key in shapes), default=BODY.right)


def _count_fold(sketch: Sketch, key: str, edges: int, start: str, end: str, bend: int) -> None:
    """A fold is short, so its count goes beside it if it is upright, and on it only if it lies flat."""
    label, (x, y) = Words(f"{edges} edges"), sketch.bowed(start, end, bend, 0.5)
    (x0, y0), (x1, y1) = sketch.place_of(start), sketch.place_of(end)
    sides = (0,) if abs(x1 - x0) > abs(y1 - y0) else (36, -36)
    any(sketch.put_if_free(key, label, x + side, y) for side in sides)
