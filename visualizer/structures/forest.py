"""The rooted forest of fractional edges. Its nodes and edges look as they do in the graph beside it."""

from collections.abc import Iterable, Mapping, Sequence

from visualizer.drawing.folding import Fitted, fit_forest
from visualizer.drawing.sketch import BODY, Area, Sketch, box, disc
from visualizer.narration.context import Context
from visualizer.scene import words
from visualizer.scene.schema import Box, Line, Step, Words
from visualizer.scene.theme import EDGE_STYLES, NODE_STYLES
from visualizer.scene.timeline import Shown


def type_size(nodes: int) -> int:
    return 17 if nodes <= 8 else 14


def node_disc(node: int, label: str, style: str | None, size: int) -> Box:
    line, width, fill, text = NODE_STYLES.get(style or "", NODE_STYLES["plain"])
    return disc(label, size, stroke=line, weight=width, fill=fill, ink=text, thing=f"n{node}")


def draw_edge(sketch: Sketch, edge: int, tail: str, head: str, style: str, bend: int = 0) -> None:
    """An edge of the graph between two shapes, with its flow's arrow."""
    _, colour, width, dash, halo = EDGE_STYLES[style]
    if halo:
        sketch.line(f"e{edge} halo", tail, head, f"{colour}Tint", 14, bend=bend)
    sketch.line(f"e{edge}", tail, head, colour, min(width, 4), dash, "filled", bend, f"e{edge}")


def draw_nodes(
    sketch: Sketch,
    discs: Mapping[int, Box],
    parents: Mapping[int, int],
    first: Iterable[int],
    area: Area,
    pitch: tuple[float, float],
) -> Fitted[int]:
    """As much of a forest as fits, with the keys "n0", "n1"… `pitch` is the least room between nodes."""
    width, height = (max(sides) for sides in zip(*(each[1:3] for each in discs.values()), strict=True))
    columns = max(1, int(area.width // (width + pitch[0])))
    first, room = list(first), area.height - height

    # A deep tree leans to the right if there is room, since its rows can then be closer.
    fitted = fit_forest(list(discs), parents, first, columns, 1 + int(room // (height + 4)))
    spare = area.width - fitted.columns * (width + pitch[0] + 40 * (fitted.columns > 1))
    lean = min(spare / max(1, fitted.rows - 1), width + pitch[1] + 20)
    if (fitted.rows - 1) * (height + pitch[1]) <= room:
        lean = 0
    elif lean < width + pitch[1] / 2:
        lean, fitted = (
            0,
            fit_forest(list(discs), parents, first, columns, 1 + int(room // (height + pitch[1]))),
        )

    across = min((area.width - lean * (fitted.rows - 1)) / fitted.columns, width + 110)
    down = min(room / max(1, fitted.rows - 1), 100)
    for node, row in fitted.row.items():
        x = (fitted.column[node] - (fitted.columns - 1) / 2) * across + (row - (fitted.rows - 1) / 2) * lean
        sketch.put(f"n{node}", discs[node], area.middle[0] + x, area.top + height / 2 + row * down)
    for node, skipped in fitted.skipped.items():
        if skipped:
            ends = f"n{node}", f"n{fitted.above[node]}"
            sketch.line(f"fold {node}", *ends, "muted", 3, (1, 6))
            key, count = f"fold {node} count", Words(f"{skipped + 1} edges")
            if not sketch.put_between(key, count, *ends):
                x, y = sketch.bowed(*ends, 0, 0.5)
                sketch.put_if_free(key, count._replace(anchor="start"), x + width / 2 + 6, y, area)
    return fitted


def folded(count: int, noun: str = "node") -> str:
    """A sentence for the end of a caption, if anything is left out."""
    verb = "is" if count == 1 else "are"
    return f" {words.counted(count, f'more {noun}')} {verb} folded away." if count else ""


class ForestPicture:
    """The forest, and the edge that is being taken up."""

    def __init__(self, run: Context, holds: str = "fractional edges") -> None:
        self._run, self._holds = run, holds
        self._size = type_size(len(run.drawing.nodes))
        self._labels = [words.name(node, 12) for node in run.drawing.nodes]
        self._ends = [tuple(run.drawing.number_of[end] for end in edge[:2]) for edge in run.trace.edges]

    def __call__(self, step: Step, shown: Shown) -> Sketch:
        sketch, state, number_of = Sketch(), self._run.state, self._run.drawing.number_of
        sketch.heading(f"The forest of {self._holds}, with its roots at the top")
        parent_edge = {number_of[node]: edge for node, edge in state.parent_edge.items()}
        parents = {node: sum(self._ends[edge]) - node for node, edge in parent_edge.items()}
        lit = self._lit_edges(step)
        first = [end for edge in lit for end in self._ends[edge]]
        nodes = sorted({*parents, *parents.values(), *first})
        if not nodes:
            sketch.caption("The forest has no edges just now: each node is a tree by itself.")
            return sketch

        discs = {node: node_disc(node, self._labels[node], shown("node", node), self._size) for node in nodes}
        area = Area(40, BODY.top + 6, BODY.right - 40, BODY.bottom - 6)
        fitted = draw_nodes(sketch, discs, parents, first, area, (26, 46))
        in_forest = [parent_edge[node] for node, skipped in fitted.skipped.items() if not skipped]
        for edge in dict.fromkeys([*in_forest, *lit]):
            tail, head = (f"n{end}" for end in self._ends[edge])
            if tail != head and tail in sketch and head in sketch:
                self._draw_edge(sketch, edge, edge in in_forest, shown)
        sketch.caption(f"Two nodes are in one tree if they have the same root.{folded(fitted.left_out)}")
        return sketch

    def _lit_edges(self, step: Step) -> Sequence[int]:
        """The edges that the step is about, the new edge and those that stop a push first."""
        styles, stops = step.temporary.get("edge", {}), step.temporary.get("stops", {})
        lit = [edge for edge, style in styles.items() if style in EDGE_STYLES and EDGE_STYLES[style].halo]
        return sorted(lit, key=lambda edge: (styles[edge] == "cycle", edge not in stops))

    def _draw_edge(self, sketch: Sketch, edge: int, is_in_forest: bool, shown: Shown) -> None:
        tail, head = (f"n{end}" for end in self._ends[edge])
        style = shown("edge", edge)
        colour = EDGE_STYLES[style].colour
        bend = 0 if is_in_forest else clear_bend(sketch, tail, head)
        draw_edge(sketch, edge, tail, head, style, bend)
        fill, ink = (colour, "paper") if shown("stops", edge) else ("paper", "ink")
        label = box(shown("flow", edge), stroke=colour, weight=1.5, fill=fill, ink=ink, thing=f"e{edge}")
        sketch.put_between(f"e{edge} flow", label, tail, head, bend)


def clear_bend(sketch: Sketch, start: str, end: str) -> int:
    """The least bend that takes a line from start to end round the shapes between them."""

    def collisions(bend: int) -> int:
        own = sketch.area(start), sketch.area(end)
        points = (sketch.bowed(start, end, bend, twentieths / 20) for twentieths in range(2, 19))
        spots = [Area(x - 9, y - 9, x + 9, y + 9) for x, y in points]
        return sum(not sketch.is_free(spot) for spot in spots if not any(map(spot.meets, own)))

    lines = (shape for shape, _, _ in sketch.items.values() if isinstance(shape, Line))
    taken = {line.bend * (1 if line.start == start else -1) for line in lines if {*line[:2]} == {start, end}}
    tried: dict[int, int] = {}
    for bend in (0, 44, -44, 70, -70, 100, -100, 140, -140):
        if bend not in taken and not tried.setdefault(bend, collisions(bend)):
            break
    return min(tried, key=tried.__getitem__, default=0)
