"""The primary trees of `clustered`: each cluster as a box round its nodes, and x with its edges."""

from collections.abc import Sequence
from itertools import count, cycle

from flowcore.events import NodeName
from visualizer.drawing.annotator import Annotator
from visualizer.drawing.sketch import BODY, WHOLE, Area, Sketch, box, size_of
from visualizer.moments.cycles import Choosing, CycleMoment, Vote
from visualizer.moments.moment import Colours, Group, Moment, Trees
from visualizer.moments.nodes import Paired
from visualizer.panes import cards
from visualizer.panes.graph import GraphPainter
from visualizer.panes.link_cut import SPLAY_AREA, draw_link_cut_trees
from visualizer.panes.neighbourhood import Neighbourhoods
from visualizer.panes.primary_tree import PADDING, Layout, PrimaryTrees, place_of_x
from visualizer.panes.structure import StructureSketch, folded
from visualizer.scene import words
from visualizer.scene.schema import OPENING_HINT, Words
from visualizer.scene.theme import PATH_COLOURS

_TREES = Area(2, BODY.top + 4, 670, BODY.bottom - 48)
"""This leaves room for x below, and for its paths' cards on the right."""
_MOST_EDGES_AT_X, _LONGEST_NAME = 5, 10
_ARROWS = "An open arrow is a parent pointer, and a filled one is an edge's direction."


class BoxKeys:
    """A box keeps its key through a merge or a split, so that the player can show it growing or shrinking."""

    def __init__(self) -> None:
        self._keys: dict[Group, str] = {}
        self._colours: Colours = {}
        self._serials = count()

    def follow(self, colours: Colours) -> dict[Group, str]:
        """A key stays with its cluster's colour, or else with most of its nodes."""
        keys = {cluster: self._keys.pop(cluster) for cluster in colours if cluster in self._keys}
        heirs = [(old, new) for old in self._keys for new in colours if new not in keys and old & new]
        heirs.sort(key=lambda two: (self._colours[two[0]] != colours[two[1]], -len(two[0] & two[1])))
        for old, new in heirs:
            if old in self._keys and new not in keys:
                keys[new] = self._keys.pop(old)
        keys |= {cluster: f"cluster {next(self._serials)}" for cluster in colours if cluster not in keys}
        self._keys, self._colours = dict(keys), colours
        return keys


class ClusterPicture:
    def __init__(self, graph: GraphPainter) -> None:
        self._graph, self._keys = graph, BoxKeys()
        self._forest = Neighbourhoods(graph.number_of.__getitem__)
        self._laid_out_from: object = None
        """The boxes are laid out again only when this changes."""
        self._insides: dict[Group, tuple[object, Sketch]] = {}
        """Each cluster's latest inside, with all that it was drawn from. Most steps change one at most."""

    def __call__(self, moment: Moment) -> Sketch:
        sketch, state = StructureSketch(self._graph, moment), moment.state
        sketch.heading(f"The primary trees: each box is a cluster, and k = {state.trace.k}")
        if (x := state.x) is None:
            note = Words("No edge is in the forest, so each node is a cluster by itself.", size=17)
            sketch.put("empty", note, *BODY.middle)
            return sketch

        # If some edges must fold away, it is the middles of the paths.
        stops = moment.cycle.stops if isinstance(moment, CycleMoment) else ()
        lit = sorted(
            moment.edge_roles,
            key=lambda edge: (
                edge not in state.edges_at_x,
                edge not in stops,
                edge not in state.pointers,
            ),
        )
        offered = [
            edge for edge in state.edges_at_x if state.is_fractional(edge) and not state.in_forest(edge)
        ]
        at_x = [edge for edge in dict.fromkeys([*lit, *offered]) if edge in state.edges_at_x][
            :_MOST_EDGES_AT_X
        ]
        in_use = cards.cards_in_use(moment)
        first = [state.start_of(card.hops[0]) for card in in_use]
        first += [end for edge in (*lit, *at_x) for end in state.edges[edge].ends]
        room = _TREES._replace(right=min(_TREES.right, _draw_cards(sketch, in_use) - 10))
        if (source := (first, room, moment.colours, state.parent_edge)) != self._laid_out_from:
            self._laid_out_from, self._latest = source, self._layout(sketch, first, room)
        layout = self._latest
        for node, place in layout.places.items():
            sketch.put(sketch.key(node), sketch.disc(node, _LONGEST_NAME), *place)
        self._draw_boxes(sketch, layout)
        _draw_tree_edges(sketch, layout)

        bends: dict[int, int] = {}
        if is_outside := state.clusters[x] not in moment.colours:  # It has no box until its first link.
            others = {edge: state.other_end(edge, x) for edge in at_x}
            place, bends = place_of_x(layout, others, room._replace(bottom=BODY.bottom - 18))
            sketch.put(sketch.key(x), sketch.disc(x, _LONGEST_NAME), *place)
        for edge in [*at_x, *(lit if moment.kind == "cut" else ())]:
            if sketch.can_draw(edge) and f"e{edge}" not in sketch:
                way = 1 if state.edges[edge].source == x else -1
                sketch.draw_edge(
                    edge, way * bends[edge] if edge in bends else sketch.clear_bend(*sketch.ends_of(edge))
                )

        changed = [
            edge
            for edge in lit
            if f"e{edge}" in sketch and (moment.kind in ("pay", "cut") or edge in moment.stops)
        ]
        if changed or is_outside:
            annotator = Annotator(sketch)
            is_short = all(len(words.number(state.stored(edge))) <= 4 for edge in changed)
            cards.label_flows(sketch, annotator, changed[: 3 if is_short else 1])  # The graph has them all.
            if is_outside:
                cards.label_x(sketch, annotator)
        sketch.caption(_ARROWS + folded(sum(map(len, moment.colours)) - len(layout.places), "tree node"))
        if sketch.insides:
            hint = Words("Click a box to open it", "blue", anchor="end")
            sketch.put_if_free(OPENING_HINT, hint, WHOLE.right, 12, WHOLE)
        return sketch

    def _layout(self, sketch: StructureSketch, first: Sequence[str], room: Area) -> Layout:
        state, colours = sketch.state, sketch.moment.colours
        first = [node for node in first if state.clusters[node] in colours]
        self._forest.update(state.parent_edge, state)
        others = (node for node in self._graph.number_of if state.clusters[node] in colours)
        nodes, parents = self._forest.around(first, others)
        tops = (node for node in nodes if node not in parents or state.parent_edge[node] in state.pointers)
        root_of = {state.clusters[root]: root for root in tops}
        roots = {node: root_of[state.clusters[node]] for node in nodes}
        sizes = {root: len(cluster) for cluster, root in root_of.items()}
        trees = PrimaryTrees(
            parents, roots, sizes, lambda node: sketch.disc(node, _LONGEST_NAME), state.trace.k or 1
        )
        return trees.fit(first, room)

    def _draw_boxes(self, sketch: StructureSketch, layout: Layout) -> None:
        moment, number_of = sketch.moment, self._graph.number_of
        keys = self._keys.follow(moment.colours)
        for root, area in layout.boxes.items():
            cluster = moment.state.clusters[root]
            key, colour, label = keys[cluster], moment.colours[cluster], layout.plan.labels[root]
            tint, holds = f"{colour}Tint", tuple[int, ...]()
            if moment.trees and len(cluster) > 1:
                sketch.insides[key] = self._inside(moment, moment.trees, root)
                holds = (number_of[root], *sorted(number_of[node] for node in cluster - {root}))
            sketch.panel(key, area, tint, stroke=colour, holds=holds)
            size = Words(label, colour, backing=tint)
            sketch.put(f"{key} size", size, area.right - PADDING - size_of(label)[0] / 2, area.middle[1])
            if len(cluster) > 1:
                word = Words("root", colour, anchor="end", backing=tint)
                sketch.put(
                    f"{key} root", word, sketch.area(sketch.key(root)).left - 4, layout.places[root][1]
                )

    def _inside(self, moment: Moment, trees: Trees, root: str) -> Sketch:
        """The link-cut tree that a cluster is. The user sees it on opening the cluster's box."""
        sketch, cluster = StructureSketch(self._graph, moment), moment.state.clusters[root]
        nodes = [NodeName(node) for node in sorted(cluster, key=self._graph.number_of.__getitem__)]
        paths = {trees.paths[node].nodes[0]: trees.paths[node] for node in nodes}
        items = [item for path in paths.values() for item in path.stored]
        looks = [sketch.disc(item) if isinstance(item, str) else sketch.style(item) for item in items]
        source = paths, looks, moment.colours[cluster], root
        if cluster not in self._insides or self._insides[cluster][0] != source:
            (queried_root,) = (head for head, path in paths.items() if path.hangs_from is None)
            others = cycle(colour for colour in PATH_COLOURS if colour != moment.colours[cluster])
            colours: Colours = {
                frozenset(path.stored): moment.colours[cluster] if head == queried_root else next(others)
                for head, path in paths.items()
            }
            draw_link_cut_trees(sketch, trees, nodes, colours)
            heading = f"Inside {words.node_set(nodes)}"
            if queried_root != root:
                heading += f", now rooted at {words.name(queried_root, 8)} by a query"
            sketch.heading(heading, int(SPLAY_AREA.left))
            self._insides[cluster] = source, sketch
        return self._insides[cluster][1]


def _draw_tree_edges(sketch: StructureSketch, layout: Layout) -> None:
    for node, above in layout.plan.forest.above.items():
        edge, ends = sketch.state.parent_edge[node], (sketch.key(node), sketch.key(above))
        style, bend = sketch.style(edge), sketch.clear_bend(*ends) if node in layout.boxes else 0
        if skipped := layout.plan.forest.skipped[node]:
            sketch.line(
                f"fold {ends[0]}", *ends, style.colour if style.halo else "muted", 3, (1, 6), bend=bend
            )
            _count_fold(sketch, skipped + 1, *ends, bend)
        elif node in layout.boxes:
            if style.halo:
                sketch.line(f"e{edge} halo", *ends, f"{style.colour}Tint", 14, bend=bend)
            sketch.line(f"e{edge}", *ends, style.colour, 3, style.dash, "open", bend, f"e{edge}")
        else:
            sketch.draw_edge(edge)


def _count_fold(sketch: Sketch, edges: int, start: str, end: str, bend: int) -> None:
    """A fold is short, so its count goes beside it if it is upright, and on it only if it lies flat."""
    label, (x, y) = Words(f"{edges} edges"), sketch.bowed(start, end, bend, 0.5)
    (x0, y0), (x1, y1) = sketch.place_of(start), sketch.place_of(end)
    sides = (0,) if abs(x1 - x0) > abs(y1 - y0) else (36, -36)
    any(sketch.put_if_free(f"fold {start} count", label, x + side, y) for side in sides)


def _draw_cards(sketch: StructureSketch, in_use: Sequence[cards.PathCard]) -> float:
    """Down the right side: the paths in use, and the way between them. Returns the cards' left edge."""
    moment, context, top = sketch.moment, sketch.context, BODY.top + 4
    shapes = {card.key: cards.card_box(card, context) for card in in_use}
    if isinstance(moment, Paired | Choosing | Vote) and (pair := moment.cycle.pair) and pair.inside:
        text = (
            f"inside, from {words.name(pair.second.top, 8)} to {words.name(pair.first.top, 8)}\n"
            f"availability {words.number(pair.inside.forward)}\n"
            f"availability back {words.number(pair.inside.backward)}\ncost {context.cost(pair.inside.cost)}"
        )
        shapes["middle"] = box(text, corner=8, stroke="pink", fill="pinkTint")
    for key, shape in shapes.items():
        sketch.put(key, shape, BODY.right - 2 - shape.width / 2, top + shape.height / 2)
        top += shape.height + 10
    return min((sketch.area(key).left for key in shapes), default=BODY.right)
