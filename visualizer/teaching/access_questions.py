"""Questions about an access: which edges become preferred, and which stop being so."""

from collections.abc import Iterator
from itertools import pairwise, takewhile

from flowcore.errors import listed
from visualizer.moments.sandbox import CallMoment, Returned
from visualizer.moments.trees import Preferred
from visualizer.narration.trees import calls_of
from visualizer.teaching.position import Position
from visualizer.teaching.question import Answer, Question
from visualizer.teaching.tree_questions import on_trees, paths_of


def ask(position: Position) -> Iterator[Question]:
    """Before a FindRoot, which makes one access and changes no root."""
    moment = position.moment
    if not (isinstance(moment, CallMoment) and moment.kind == "call" and moment.call.operation == "FindRoot"):
        return
    (node,), edges = moment.call.nodes, dict[tuple[object, object], int]()
    for path in paths_of(moment).values():
        line = [path.hangs_from, *path.nodes] if path.hangs_from else path.nodes
        edges |= zip(pairwise(line), (item for item in path.true if isinstance(item, int)), strict=True)
    names = {edge: f"{upper}–{lower}" for (upper, lower), edge in sorted(edges.items())}
    parents, way = {lower: str(upper) for upper, lower in edges}, [str(node)]
    while way[0] in parents:
        way.insert(0, parents[way[0]])

    inside = list(takewhile(lambda each: not isinstance(each[1], Returned), position.onwards()))
    changes = [each for _, each in inside if isinstance(each, Preferred)]
    joined = frozenset(edges[each.node, each.new] for each in changes if each.new)
    left = frozenset(edges[each.node, each.old] for each in changes if each.old)
    below = frozenset(edges[node, each.old] for each in changes if each.node == node and each.old)
    # FindRoot goes on to splay the root, so the access ends before the call does.
    accessing = (at for at, each in inside if any(call.operation == "Access" for call in calls_of(each)))
    end = max(accessing, default=position.at)

    def question(
        topic: str, prompt: str, right: frozenset[int], why: str, slips: dict[Answer, str]
    ) -> Question:
        solution = listed([words for edge, words in names.items() if edge in right], len(right))
        text, after = (
            "Solid edges are preferred, and dashed ones are not.",
            end if topic == "leaves" else position.at,
        )
        return Question(
            topic=topic,
            prompt=f"We access {node}. {prompt}",
            kind="edges",
            options=list(names.items()),
            right=[right],
            solution=solution,
            reason=f"The way from the root to {node} is {'–'.join(way)}. {why}: {solution}.",
            slips=slips,
            **on_trees(position, position.at, after, [node], text),
        )

    if joined:
        whole: Answer = frozenset(edges[ends] for ends in pairwise(way))
        slips = {whole: "Some of those are solid already, so they do not change."}
        yield question(
            "joins", "Which dashed edges turn solid?", joined, "These of its edges were dashed", slips
        )
    if left:
        slips = {
            left - below: f"The new path ends at {node}, so {node} gives up its own preferred child too.",
            below: "A node prefers one child only, so a node that takes a new one gives up its old one.",
        }
        yield question(
            "leaves", "Which solid edges turn dashed?", left, "These solid edges lead down off it", slips
        )
