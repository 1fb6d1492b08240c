"""A sketch of a data structure at one moment. Its nodes and edges look as they do in the graph beside it."""

from collections.abc import Iterable, Mapping

from flowcore.events import Item
from visualizer.drawing.folding import Fitted, fit_forest
from visualizer.drawing.placer import Spot
from visualizer.drawing.sketch import Area, Sketch, box, disc
from visualizer.moments.moment import Moment, Part, Still
from visualizer.panes.graph import GraphPainter
from visualizer.scene import words
from visualizer.scene.schema import Box, Line, Words
from visualizer.scene.theme import EDGE_STYLES, NODE_STYLES, EdgeStyle

_MOST_NODES_IN_LARGE_TYPE = 8


class StructureSketch(Sketch):
    """A node has the key "n3" and an edge "e5", by their numbers in the graph."""

    def __init__(self, graph: GraphPainter, moment: Moment, hidden: Iterable[Part] = ()) -> None:
        super().__init__()
        self.graph, self.context, self.moment, self.state = graph, graph.context, moment, moment.state
        self.hidden = {*hidden, *(moment.hidden if isinstance(moment, Still) else ())}
        self.type_size = 17 if len(graph.number_of) <= _MOST_NODES_IN_LARGE_TYPE else 14

    def key(self, item: Item | str | int) -> str:
        return f"n{self.graph.number_of[item]}" if isinstance(item, str) else f"e{item}"

    def style(self, edge: int) -> EdgeStyle:
        return EDGE_STYLES[self.moment.edge_roles.get(edge) or self.graph.edge_style(self.moment, edge)]

    def is_lit(self, edge: int) -> bool:
        return edge in self.moment.edge_roles and self.style(edge).halo

    def disc(self, node: str, longest: int = 12, size: int = 0) -> Box:
        look = NODE_STYLES[self.moment.node_roles.get(node) or self.graph.node_style(self.moment, node)]
        label, size = words.name(node, longest), size or self.type_size
        return disc(
            label,
            size,
            stroke=look.line,
            weight=look.width,
            fill=look.fill,
            ink=look.text,
            thing=self.key(node),
        )

    def flow_box(self, edge: int, prefix: str = "") -> Box:
        """An edge's stored flow. It is filled in if the edge limits the push."""
        colour, text = self.style(edge).colour, prefix + words.number(self.state.stored(edge))
        fill, ink = (colour, "paper") if edge in self.moment.stops else ("paper", "ink")
        return box(text, stroke=colour, weight=1.5, fill=fill, ink=ink, thing=f"e{edge}")

    def ends_of(self, edge: int) -> tuple[str, str]:
        return self.key(self.state.edges[edge].source), self.key(self.state.edges[edge].target)

    def can_draw(self, edge: int) -> bool:
        tail, head = self.ends_of(edge)
        return tail != head and tail in self and head in self

    def draw_edge(self, edge: int, bend: int = 0) -> None:
        """With its flow's arrow."""
        (tail, head), style = self.ends_of(edge), self.style(edge)
        if style.halo:
            self.line(f"e{edge} halo", tail, head, f"{style.colour}Tint", 14, bend=bend)
        self.line(
            f"e{edge}", tail, head, style.colour, min(style.width, 4), style.dash, "filled", bend, f"e{edge}"
        )

    def clear_bend(self, start: str, end: str) -> int:
        """The least bend that takes a line from start to end round the shapes between them."""
        own = self.area(start), self.area(end)

        def collisions(bend: int) -> int:
            points = (self.bowed(start, end, bend, twentieths / 20) for twentieths in range(2, 19))
            spots = [Area(x - 9, y - 9, x + 9, y + 9) for x, y in points]
            return sum(not self.is_free(spot) and not any(map(spot.meets, own)) for spot in spots)

        lines = (shape for shape, _, _ in self.items.values() if isinstance(shape, Line))
        twins = [line for line in lines if {line.start, line.end} == {start, end}]
        taken = {line.bend if line.start == start else -line.bend for line in twins}
        tried: dict[int, int] = {}
        for bend in (0, 44, -44, 70, -70, 100, -100, 140, -140):
            if bend not in taken and not tried.setdefault(bend, collisions(bend)):
                break
        return min(tried, key=tried.__getitem__, default=0)

    def draw_forest(
        self,
        discs: Mapping[str, Box],
        parents: Mapping[str, str],
        first: Iterable[str],
        area: Area,
        gaps: tuple[float, float],
    ) -> Fitted[str]:
        """Place as much of a forest as fits. `gaps` is the least room between nodes, across and down."""
        width, height = (
            max(each.width for each in discs.values()),
            max(each.height for each in discs.values()),
        )
        columns = max(1, int(area.width // (width + gaps[0])))
        first, room = list(first), area.height - height

        # A deep tree leans to the right if there is room, since its rows can then be closer.
        fitted = fit_forest(list(discs), parents, first, columns, 1 + int(room // (height + 4)))
        spare = area.width - fitted.columns * (width + gaps[0] + (40 if fitted.columns > 1 else 0))
        lean = min(spare / max(1, fitted.rows - 1), width + gaps[1] + 20)
        if (fitted.rows - 1) * (height + gaps[1]) <= room:
            lean = 0
        elif lean < width + gaps[1] / 2:
            lean, rows = 0, 1 + int(room // (height + gaps[1]))
            fitted = fit_forest(list(discs), parents, first, columns, rows)

        across = min((area.width - lean * (fitted.rows - 1)) / fitted.columns, width + 110)
        down = min(room / max(1, fitted.rows - 1), 100)
        for node, row in fitted.row.items():
            x = (fitted.column[node] - (fitted.columns - 1) / 2) * across + (
                row - (fitted.rows - 1) / 2
            ) * lean
            self.put(self.key(node), discs[node], area.middle[0] + x, area.top + height / 2 + row * down)
        for node, skipped in fitted.skipped.items():
            if skipped:
                self._draw_fold(node, fitted.above[node], skipped + 1, width / 2 + 6, area)
        return fitted

    def _draw_fold(self, node: str, ancestor: str, edges: int, reach: float, area: Area) -> None:
        """One dotted line stands for a path of the forest. Between two nodes of a cycle, it is part of it."""
        ends, key = (self.key(node), self.key(ancestor)), f"fold {self.key(node)}"
        is_on_cycle = all(self.moment.node_roles.get(end) == "lit" for end in (node, ancestor))
        colour = "orange" if is_on_cycle else "muted"
        self.line(key, *ends, colour, 3, (1, 6))
        if not self.put_between(f"{key} count", count := Words(f"{edges} edges", colour), *ends):
            x, y = self.bowed(*ends, 0, 0.5)
            spots = Spot(x + reach, y), Spot(x, y - reach), Spot(x - reach, y + reach)
            self.put_at_best(f"{key} count", count._replace(anchor="start"), spots, area)

    def heading(self, text: str, left: float = 0) -> None:
        if "headings" not in self.hidden:
            super().heading(text, left)

    def caption(self, text: str) -> None:
        if "caption" not in self.hidden:
            super().caption(text)


def folded(count: int, noun: str = "node") -> str:
    """A sentence for the end of a caption, if anything is left out."""
    verb = "is" if count == 1 else "are"
    return f" {words.counted(count, f'more {noun}')} {verb} folded away." if count else ""
