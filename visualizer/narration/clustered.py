"""Narration for `clustered`: merge (phase 1), cancel (phase 2) and link (phase 3), for each node."""

from collections import Counter
from collections.abc import Sequence
from itertools import takewhile

from flowcore import events
from visualizer.narration import cycles, paths_to_x
from visualizer.narration.context import Context, Narrator
from visualizer.narration.picture import lit
from visualizer.scene.document import overlaid
from visualizer.scene.schema import Channels, Step
from visualizer.scene.theme import CLUSTER_COLOURS
from visualizer.scene.words import counted, name, node_set, number

Cluster = frozenset[str]

_CODE = {
    "add": "for each node x, with its edges to the forest:",
    "climb": "  1. climb the clusters above x's neighbours:",
    "merge": "     merge with the parent if both sizes < {k}",
    "cancel": "  2. in each of those, children first:",
    "pair": "     while two paths to x start in one piece:",
    "choice": "       {rule}",
    "push": "       PathAdd between the paths' starts",
    "cut": "       Cut each edge that became integral",
    "extend": "     hand a path on to the parent cluster",
    "pay": "     pay the flow owed along every other",
    "hang": "  3. for each edge that x still has:",
    "reverse": "     reverse the parent pointers above it",
    "link": "     make it a parent pointer to x",
}
_PHASES = {
    1: ("phase 1", "climb from its neighbours, merging small clusters"),
    2: ("phase 2", "cancel its cycles, child clusters first"),
    3: ("phase 3", "link what is left, with the new node as root"),
}


def step(event: events.Event, run: Context) -> Step | None:
    if told := _step(event, run):
        edges = counted(len(run.state.edges_at_x), "edge")
        told.stack = [(f"add {run.x}", f"with its {edges} to the nodes so far"), *_calls(event, run)]
        if paths_to_x.paired_paths(run):
            told.legend = "pointer", "down", "up", "middle", "owed"
        elif told.kind == "extend":
            told.legend = "cluster", "pointer", "path", "offered", "owed"
    return told


def _calls(event: events.Event, run: Context) -> list[tuple[str, str]]:
    """The phase that an event belongs to, and the cluster that it works in."""
    state = run.state
    match event:
        case events.Merge(edge):
            phase, node, why = 1, state.ends(edge)[0], "just merged"
        case events.KeepApart(edge):
            phase, node, why = 1, _pointer_ends(edge, run)[0], "go on to its parent"
        case events.Choice(cycle=[_]) | events.Push(cycle=[_]):
            return [("a loop", "is cancelled before phase 1")]
        case events.Pair(down):
            phase, node, why = 2, state.top_of(down.edge), "pair two paths"
        case events.Choice() | events.Push():
            phase, node, why = 2, state.start_of(next(run.earlier(events.Choice)).cycle[0]), "cancel a cycle"
        case events.Extend(steps=steps):
            phase, node, why = 2, state.end_of(steps[0]), "hand its last path up"
        case events.Pay(steps=steps):
            phase, node, why = 2, state.end_of(steps[0]), "pay a finished path"
        case events.Cut(edge):
            return [_PHASES[2], ("Cut", "an edge that became integral")]
        case events.Reverse(edge):
            phase, node, why = 3, _pointer_ends(edge, run)[0], "turn it round"
        case events.Link(edge):
            phase, node, why = 3, _pointer_ends(edge, run)[0], "give it a parent"
        case _:
            return []
    return [_PHASES[phase], (f"cluster {_name(node, run)}", why)]


def _step(event: events.Event, run: Context) -> Step | None:
    match event:
        case events.AddNode():
            return paths_to_x.add_node(event, run)
        case events.Merge(edge):
            return _merge(edge, run)
        case events.KeepApart(edge):
            return _keep_apart(edge, run)
        case events.Pair():
            return _pair(event, run)
        case events.Choice():
            return cycles.choice(event, _lit_cycle(run), run)
        case events.Push():
            return cycles.push(event, _lit_cycle(run), run, paths_to_x.deferred_edges(event, run))
        case events.Cut(edge) if _was_merged(edge, run):
            first, second = (_name(end, run) for end in run.state.ends(edge))
            return cycles.cut(edge, run, f"Its cluster splits into {first} and {second}.")
        case events.Cut(edge):
            return cycles.cut(edge, run, "It was a parent pointer, so its primary tree falls in two.")
        case events.Extend():
            return _extend(event, run)
        case events.Pay():
            return _pay(event, run)
        case events.Reverse(edge):
            text = (
                f"{run.x} will be this primary tree's root, so the pointers above its neighbour turn round. "
                f"The pointer on the edge {run.names[edge]} now leads {_from_to(edge, run)}, "
                f"and {name(_pointer_ends(edge, run)[0])}, which holds it, is its cluster's root."
            )
            return Step(
                "reverse", "Phase 3: reverse a parent pointer", text, temporary=lit([edge], "pointed")
            )
        case events.Link(edge):
            text = f"{paths_to_x.why_linked(edge, run)} It becomes a parent pointer, {_from_to(edge, run)}."
            return Step("link", f"Phase 3: link {run.names[edge]}", text, temporary=lit([edge], "pointed"))
    return None


def overlay(event: events.Event, run: Context) -> Channels:
    """The clusters' outlines and sizes, and the pointers' directions."""
    state = run.state
    match event:
        case events.AddNode(x, edges):
            # Only the nodes that matter now are outlined: those in the forest, and x's neighbours.
            in_forest = {end for edge in state.parent_edge.values() for end in run.state.ends(edge)}
            erased = {at: None for node, at in run.drawing.number_of.items() if node not in in_forest}
            alone = {state.other_end(edge, x) for edge in edges} - in_forest - {x}
            outlines = _outlines([frozenset([node]) for node in sorted(alone)], run)
            return overlaid({"cluster": erased, "badge": erased}, outlines)
        case events.Merge(edge) | events.Cut(edge):
            clusters = list(dict.fromkeys(_cluster(end, run) for end in run.state.ends(edge)))
            if _was_merged(edge, run):
                _recolour(clusters, run)
            return overlaid({"points": {edge: None}, "band": {edge: None}}, _outlines(clusters, run))
        case events.Link(edge) | events.Reverse(edge):
            child, parent = _pointer_ends(edge, run)
            points: dict[int, int] = {edge: 1 if child == run.trace.edges[edge].source else -1}
            return {"points": points} | _outlines([_cluster(parent, run)], run)
    return {}


def _lit_cycle(run: Context) -> Channels:
    """The two paths and the way between them keep the colours of their cards."""
    if not (paths := paths_to_x.paired_paths(run)):
        return cycles.lit_cycle(next(run.earlier(events.Choice)).cycle, run)
    paths["middle"] = next(run.earlier(events.Pair)).middle
    return {"edge": {hop.edge: style for style, hops in paths.items() for hop in hops}}


def _merge(edge: int, run: Context) -> Step:
    # The state has merged them already, so the child is the part of the cluster below the edge.
    whole = _cluster(run.trace.edges[edge].source, run)
    child = frozenset(node for node in whole if edge in dict(run.state.climb(node)))
    lower, upper = _pointer_ends(edge, run)
    text = (
        f"{_name(lower, run, child)} had {counted(len(child), 'node')} and its parent "
        f"{_name(upper, run, whole - child)} had {len(whole - child)}. Both were below k = {run.trace.k}, "
        f"so {run.names[edge]} now joins them in one cluster. A walk up towards the root crosses a whole "
        "cluster with one query of its link-cut tree."
    )
    return Step("merge", "Phase 1: merge two clusters", text, temporary=lit([edge], "merged"))


def _keep_apart(edge: int, run: Context) -> Step:
    large = max(_pointer_ends(edge, run), key=lambda end: len(_cluster(end, run)))
    size = counted(len(_cluster(large, run)), "node")
    text = (
        f"{_name(large, run)} has {size}, which is not below k = {run.trace.k}. "
        f"So the parent pointer {_from_to(edge, run)} stays. Each cluster is one link-cut tree, "
        "and a query takes longer in a larger one."
    )
    line = list(_CODE).index("merge")
    return Step(
        "apart", "Phase 1: keep two clusters apart", text, line=line, temporary=lit([edge], "pointed")
    )


def _pair(event: events.Pair, run: Context) -> Step:
    down, up = run.state.top_of(event.down.edge), run.state.top_of(event.up.edge)
    cluster = _name(down, run)
    text = f"Two paths to {run.x} start at {name(down)}, in {cluster}. Together they are a cycle."
    if event.middle:
        text = (
            f"Paths to {run.x} start at {name(down)} and at {name(up)}, both in {cluster}. "
            "One query of its link-cut tree measures the way between them, which closes a cycle."
        )
    card = paths_to_x.paths_card({"first": event.down, "second": event.up}, run)
    return Step("pair", "Phase 2: two paths meet", text, temporary=_lit_cycle(run), card=card)


def _extend(event: events.Extend, run: Context) -> Step:
    child, parent = (_name(end, run) for end in _pointer_ends(event.steps[0].edge, run))
    inside = "up to the root, with one link-cut query, and " if len(event.steps) > 1 else ""
    text = (
        f"One path to {run.x} is left in {child}. We extend it {inside}across that cluster's parent pointer, "
        f"since it may meet another in {parent} and close a cycle. It is now "
        f"{run.walk(run.state.paths[event.path.edge])}."
    )
    temporary, card = (
        paths_to_x.lit_paths({"path": event.path}, run),
        paths_to_x.paths_card({"": event.path}, run),
    )
    return Step("extend", "Phase 2: hand a path up", text, temporary=temporary, card=card)


def _pay(event: events.Pay, run: Context) -> Step:
    pointer = event.steps[0].edge
    text = (
        f"A path to {run.x} can close no more cycles. Its pushes since it crossed this parent pointer were "
        f"only noted, to save a walk, and they come to {number(abs(event.amount))}. That is now written to "
        f"{run.names[pointer]}"
    )
    if len(event.steps) > 1:
        child = str(run.state.child_end(pointer))
        text += f", and with one PathAdd to its edges inside {_name(child, run)}"
    temporary = lit((hop.edge for hop in event.steps), "paid")
    motion = [(edge, sign if event.amount > 0 else -sign) for edge, sign in event.steps]
    return Step("pay", "Phase 2: pay what is owed", f"{text}.", temporary=temporary, motion=motion)


def _pointer_ends(edge: int, run: Context) -> tuple[str, str]:
    """The nodes that a pointer leads from and to. The state turns pointers round only at the next Link."""
    child = str(run.state.child_end(edge))
    parent = run.state.other_end(edge, child)
    just_reversed = takewhile(lambda event: isinstance(event, events.Reverse), run.earlier(events.Event))
    return (parent, child) if events.Reverse(events.EdgeId(edge)) in just_reversed else (child, parent)


def _from_to(edge: int, run: Context) -> str:
    """A pointer is named by its clusters, since its edge's arrow may point the other way."""
    child, parent = (_name(end, run) for end in _pointer_ends(edge, run))
    return f"from {child} to {parent}"


def _was_merged(edge: int, run: Context) -> bool:
    return any(merge.edge == edge for merge in run.earlier(events.Merge))


def _cluster(node: str, run: Context) -> Cluster:
    return frozenset(run.state.cluster_of(node))


def _name(node: str, run: Context, part: Cluster | None = None) -> str:
    """The node's cluster. A name that is cut short starts with the node, which the picture shows."""
    nodes = sorted(part or _cluster(node, run), key=run.drawing.number_of.__getitem__)
    return node_set(sorted(nodes, key=node.__ne__) if len(nodes) > 4 else nodes)


def _colour(cluster: Cluster, run: Context) -> str:
    return run.cluster_colours.get(cluster, "muted")


def _recolour(clusters: Sequence[Cluster], run: Context) -> None:
    """After a merge or a split, the largest new cluster takes the colour of the largest old one."""
    colours = run.cluster_colours
    replaced = sorted((old for old in colours if any(old & new for new in clusters)), key=len)
    inherited = [colours.pop(old) for old in replaced][-1:]
    for cluster in sorted(clusters, key=len, reverse=True):
        if len(cluster) > 1:
            used = Counter(colours.values())
            colours[cluster] = inherited.pop() if inherited else min(CLUSTER_COLOURS, key=used.__getitem__)


def _outlines(clusters: Sequence[Cluster], run: Context) -> Channels:
    """Each cluster in its colour, with its size beside its first node."""
    channels: Channels = {"cluster": {}, "badge": {}, "band": {}}
    for cluster in clusters:
        for rank, at in enumerate(sorted(run.drawing.number_of[node] for node in cluster)):
            channels["cluster"][at] = _colour(cluster, run)
            channels["badge"][at] = None if rank else str(len(cluster))
            edge = run.state.parent_edge.get(run.drawing.nodes[at])
            if edge is not None and edge not in run.state.pointers:
                channels["band"][edge] = _colour(cluster, run)
    return channels


NARRATOR = Narrator(
    title="Clusters",
    bound="O(m log(n²/m))",
    code=_CODE,
    legend=("cluster", "pointer", "offered", "owed", "integral"),
    step=step,
    overlay=overlay,
)
