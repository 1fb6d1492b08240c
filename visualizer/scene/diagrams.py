"""Trees for the tabs beside the graph. Each box has a column and a row, and the player scales them."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeVar

from flowcore.events import Splay
from visualizer.scene import words
from visualizer.scene.schema import Diagram, DiagramBox, Point

Key = TypeVar("Key", bound=Hashable)


class Box(NamedTuple):
    label: str
    style: str = "plain"
    """A node style, or a cluster's colour."""
    line: str = "tree"
    """The edge style of the line to its parent."""
    notes: Sequence[str] = ()

    def placed(self, at: Point, parent: int | None) -> DiagramBox:
        label, style, line, notes = self
        return DiagramBox(label=label, style=style, line=line, notes=notes, at=at, parent=parent)


def forest(boxes: Mapping[Key, Box], parents: Mapping[Key, Key], caption: str) -> Diagram:
    """Rooted trees side by side: each leaf gets the next column, and a parent the middle of its children."""
    children: dict[Key | None, list[Key]] = defaultdict(list)
    for key in boxes:
        children[parents.get(key)].append(key)
    row: dict[Key, int] = {}
    waiting = [(root, 0) for root in reversed(children[None])]
    while waiting:
        key, row[key] = waiting.pop()
        waiting += [(child, row[key] + 1) for child in reversed(children[key])]
    column = {key: float(at) for at, key in enumerate(key for key in row if not children[key])}
    for key in reversed(row):
        if children[key]:
            column[key] = (column[children[key][0]] + column[children[key][-1]]) / 2
    place = {key: at for at, key in enumerate(boxes)}
    drawn = [
        box.placed([column[key], row[key]], place[parents[key]] if key in parents else None)
        for key, box in boxes.items()
    ]
    return {"boxes": drawn, "caption": caption}


def splay_tree(event: Splay, edge_names: Sequence[str], cost_text: Callable[[Fraction], str]) -> Diagram:
    """The splay tree as it is stored. Columns are its left-to-right order."""
    depths = [item.depth for item in event.items]
    parents = [_splay_parent(depths, at) for at in range(len(depths))]
    drawn = []
    for at, item in enumerate(event.items):
        notes = []
        if item.edge is not None or at in parents:
            notes = [
                f"▸{words.number(item.forward, 2)} ◂{words.number(item.backward, 2)}",
                f"Σ {cost_text(item.cost)}",
            ]
        if at in parents and item.pending:
            notes.append(f"add {words.signed(item.pending, 2)}")
        if at in parents and item.flipped:
            notes.append("flip")
        style = "plain" if item.edge is None else "edge"
        if event.rotation and at in event.rotation:
            style = "x" if at == event.rotation[0] else "lit"
        label = words.name(str(item.node), 6) if item.edge is None else words.name(edge_names[item.edge], 9)
        drawn.append(Box(label, style, "integral", notes).placed([at, item.depth], parents[at]))
    caption = (
        "For each subtree: ▸ ◂ least availability each way, Σ cost. "
        "“add” and “flip” are owed to the children."
    )
    return {"boxes": drawn, "caption": caption, "ordered": True}


def _splay_parent(depths: Sequence[int], at: int) -> int | None:
    """Of the nearest shallower items to each side, the parent is the one that is one level up."""
    for side in (range(at - 1, -1, -1), range(at + 1, len(depths))):
        nearest = next((other for other in side if depths[other] < depths[at]), None)
        if nearest is not None and depths[nearest] == depths[at] - 1:
            return nearest
    return None
