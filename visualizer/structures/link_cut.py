"""Link-cut trees: the forest in preferred paths, and beside it one splay tree for each path."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from math import dist

from flowcore import events
from flowcore.events import Item
from flowcore.tracing.preferred_path import PreferredPath, path_in_snapshot
from flowcore.tracing.tree_replay import Paths, TreeReplay
from visualizer.drawing.folding import nearest_first
from visualizer.drawing.sketch import BODY, Area, Sketch
from visualizer.narration.context import Context
from visualizer.scene.schema import Step
from visualizer.scene.timeline import Painter, Shown
from visualizer.scene.words import counted
from visualizer.structures.forest import ForestPicture, draw_nodes
from visualizer.structures.splay_tree import Items, SplayTree, Spotlight

SPLAY_AREA = BODY._replace(left=196)
_FOREST_AREA = Area(4, BODY.top + 4, SPLAY_AREA.left - 14, BODY.bottom - 4)
_GAP, _SIDE_ROOM, _SHORT_ARROW, _MOST_TREES = 6, 230, 240, 12
_MEASURES = {
    "forward": "least availability (room to push) rightwards",
    "backward": "least availability (room to push) leftwards",
    "cost": "total cost rightwards",
}


def draw_link_cut_trees(
    paths: Paths,
    nodes: Iterable[Item],
    items: Items,
    colour_of: Callable[[PreferredPath], str],
    wider: int = 0,
) -> Sketch:
    """The whole trees that hold these nodes, in their order. The forest gets `wider` pixels left of 0."""
    sketch, nodes = Sketch(), list(nodes)
    if not nodes:
        sketch.heading("The forest has no edges just now")
        return sketch
    each_path = {paths[node].nodes[0]: paths[node] for node in nodes}
    order = _draw_forest(sketch, nodes, each_path.values(), items, colour_of, wider)

    # The path in the spotlight comes first, and then the nearest to it.
    above = {head: paths[p.hangs_from].nodes[0] for head, p in each_path.items() if p.hangs_from is not None}
    first = [paths[item].nodes[0] for item in (*items.spot.items, *items.spot.called) if item in paths]
    wanted = nearest_first([head for head in first if head in each_path], list(each_path), above)
    sides = [
        SplayTree(each_path[h], items, _SIDE_ROOM, colour_of(each_path[h])) for h in wanted[1:_MOST_TREES]
    ]
    room = SPLAY_AREA.width - (sides[0].width + _GAP if sides else 0)
    main = SplayTree(each_path[wanted[0]], items, room, colour_of(each_path[wanted[0]]))
    areas = _packed(main, sides, order)
    for tree, (area, is_tall) in areas.items():
        tree.draw(sketch, area, is_tall)
    for tree in sorted(areas, key=lambda tree: tree is not main):
        tree.annotate(sketch, areas[tree][0])
    for tree in areas:
        # A long arrow tangles the picture, so it waits until its path is in use. The title says the same.
        start, above_it = items.key(tree.path.top), tree.path.hangs_from
        if above_it is not None and (end := items.key(above_it)) in sketch:
            is_short = dist(sketch.place_of(start), sketch.place_of(end)) < _SHORT_ARROW
            if is_short or tree.path.nodes[0] in first:
                sketch.line(f"hangs {tree.path.nodes[0]}", start, end, tree.colour, 1.5, (6, 4), "open")

    left_out = len(each_path) - len(areas)
    more = f" ({counted(left_out, 'more path')} folded away)" if left_out else ""
    sketch.heading(f"One splay tree for each preferred path{more}", int(SPLAY_AREA.left))
    sketch.caption(_caption(items.spot.measure, [tree.path for tree in areas]))
    return sketch


def _caption(measure: str, paths: Sequence[PreferredPath]) -> str:
    sentences = [f"Numbers: each subtree's {_MEASURES[measure]}."]
    if any(each.pending or each.flipped for path in paths for each in path.stored.values()):
        sentences.append("Purple: not yet handed down.")
    if paths[0].true:
        sentences.append("Bottom row: the true path.")
    return " ".join(sentences)


def _draw_forest(
    sketch: Sketch,
    nodes: Sequence[Item],
    paths: Iterable[PreferredPath],
    items: Items,
    colour_of: Callable[[PreferredPath], str],
    wider: int,
) -> dict[Item, int]:
    """A preferred edge is solid, on a band of its path's colour. Returns each node's place in preorder."""
    number_of, ends = items.drawing.number_of, items.drawing.edges
    above: dict[int, tuple[int, int, PreferredPath]] = {}
    for path in paths:
        for edge, child in pairwise(path.true):
            if isinstance(edge, int) and isinstance(child, str):
                parent = ends[edge].source if ends[edge].target == child else ends[edge].target
                above[number_of[child]] = number_of[parent], edge, path
    discs = {number_of[str(node)]: items.box(node) for node in nodes}
    lit = (end for item in items.spot.items for end in ([item] if isinstance(item, str) else ends[item][:2]))
    first = [number_of[str(node)] for node in lit if number_of[str(node)] in discs]
    area = _FOREST_AREA._replace(left=_FOREST_AREA.left - wider)
    fitted = draw_nodes(sketch, discs, {c: p for c, (p, _, _) in above.items()}, first, area, (8, 10))
    for node in (node for node, skipped in fitted.skipped.items() if not skipped):
        upper, joint, path = above[node]
        line, colour = (f"n{node}", f"n{upper}"), colour_of(path)
        if is_preferred := joint != next(iter(path.true)):
            sketch.line(f"band {joint}", *line, f"{colour}Tint", 38)
        look = (
            "orange" if joint in items.spot.items else colour,
            *((4, ()) if is_preferred else (2, (5, 4))),
        )
        sketch.line(f"e{joint}", *line, *look, thing=f"e{joint}")
    sketch.heading("Part of the forest" if fitted.left_out else "The forest, in paths", -wider)
    return {events.NodeName(items.drawing.nodes[node]): at for at, node in enumerate(fitted.row)}


def _packed(
    main: SplayTree, sides: Sequence[SplayTree], order: Mapping[Item, int]
) -> dict[SplayTree, tuple[Area, bool]]:
    """Side by side in the forest's order. For want of room, the lesser ones share columns or are left out."""

    def in_order(trees: Iterable[SplayTree]) -> list[SplayTree]:
        return sorted(trees, key=lambda tree: order.get(tree.path.nodes[0], len(order)))

    def width(columns: Sequence[Sequence[SplayTree]]) -> float:
        return sum(max(tree.width for tree in column) + _GAP for column in columns) - _GAP

    def stacked(trees: Sequence[SplayTree]) -> list[list[SplayTree]]:
        columns: list[list[SplayTree]] = []
        for tree in in_order(trees):
            if (
                not columns
                or sum(each.least_height + _GAP for each in [*columns[-1], tree]) > SPLAY_AREA.height
            ):
                columns.append([])
            columns[-1].append(tree)
        return [[main], *columns]

    columns, count = [[tree] for tree in in_order([main, *sides])], len(sides)
    while width(columns) > SPLAY_AREA.width + 1 and count >= 0:
        columns, count = stacked(sides[:count]), count - 1

    areas, left = {}, SPLAY_AREA.left
    stretch = min(2.0, (SPLAY_AREA.width + _GAP) / (width(columns) + _GAP))
    for column in columns:
        right, top = left + stretch * (width([column]) + _GAP), SPLAY_AREA.top
        taller = (SPLAY_AREA.height + _GAP) / sum(tree.least_height + _GAP for tree in column)
        for tree in column:
            bottom = top + min(taller, 1.4 if len(column) > 1 else taller) * (tree.least_height + _GAP)
            areas[tree] = Area(left, top, right - _GAP, bottom - _GAP), len(column) == 1
            top = bottom
        left = right
    return areas


def spotlight(replay: TreeReplay, kind: str, measure: str) -> Spotlight:
    """For a step of this kind, at the trees' latest event."""
    if not replay.calls:
        return Spotlight()
    called = tuple(item for call in reversed(replay.calls) for item in call.items[::-1])
    spot = Spotlight(called, measure=kind if kind in _MEASURES else measure, called=called)
    match replay.event:
        case events.Rotate(item, over):
            return spot._replace(items=(item, over), changed=(item, over), is_rotation=True)
        case events.HandDown(item):
            children = replay.paths[item].children(item)
            before = {child: replay.paths_before[child].stored[child].total for child in children}
            return spot._replace(items=(item, *children), changed=children, before=before)
        case events.Prefer(node, old, new):
            lit = [each for each in (node, new, old) if each is not None]
            return spot._replace(items=lit, changed=[node], joined=None if new is None else node)
        case events.Return(item) if item is not None:
            return spot._replace(items=(item,))
    return spot._replace(changed=called[:1]) if kind in (*_MEASURES, "check", "push") else spot


def link_cut_painter(run: Context) -> Painter:
    """A run that was not recorded in detail has only its forest to show."""
    forest, trees = ForestPicture(run), run.trees

    def from_snapshots(step: Step, shown: Shown) -> Sketch:
        if step.kind != "rotation":
            return forest(step, shown)
        sketch, snapshot = Sketch(), next(run.earlier(events.Splay))
        path = path_in_snapshot(snapshot)
        moved = tuple(list(path.stored)[at] for at in snapshot.rotation or ())
        items = Items(run.drawing, shown, Spotlight(moved, moved, is_rotation=True), run.cost_text)
        tree = SplayTree(path, items, SPLAY_AREA.width, "blue")
        tree.draw(sketch, SPLAY_AREA, with_path=False)
        tree.annotate(sketch, SPLAY_AREA)
        sketch.heading("The splay tree being worked on")
        sketch.caption(_caption("forward", [path]))
        return sketch

    def from_events(step: Step, shown: Shown) -> Sketch:
        assert trees is not None
        latest = next(
            (e for e in run.earlier(events.Event) if isinstance(e, events.Take | events.Choice)), None
        )
        is_on_path = trees.replay.calls and trees.replay.calls[0].operation not in ("FindRoot", "Link")
        goes_back = is_on_path and isinstance(latest, events.Choice) and not latest.goes_forward
        spot = spotlight(trees.replay, step.kind, "backward" if goes_back else "forward")
        paths = trees.replay.paths
        edges: list[int] = [item for item in {*paths, *spot.items} if isinstance(item, int)]
        edges += [edge for edge, style in step.temporary.get("edge", {}).items() if style == "adding"]
        in_use = {end for edge in edges for end in run.state.ends(edge)}
        if step.kind == "cut":
            spot = spot._replace(items=tuple(map(events.NodeName, run.state.ends(int(spot.items[0])))))
        nodes = [events.NodeName(node) for node in run.drawing.nodes if node in in_use]
        return draw_link_cut_trees(
            paths, nodes, Items(run.drawing, shown, spot, run.cost_text), trees.colour_of
        )

    return from_events if trees else from_snapshots
