"""Questions about splay trees and preferred paths. Every answer is read from the real trees' next state."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise, takewhile

from flowcore import events
from flowcore.errors import listed
from flowcore.events import Item
from flowcore.tracing.preferred_path import Measures, PreferredPath
from visualizer.replay.forest_example import PARTS, ForestExample
from visualizer.scene.words import exact
from visualizer.teaching.question import Answer, Placement, Question, choice, numeric, plain_cue


def _room(measures: Measures | None) -> Fraction:
    assert measures is not None
    return measures.forward


class TreeExaminer:
    def __init__(self, example: ForestExample) -> None:
        self.example, self.moments = example, example.script.moments
        self.name = example.script.trees.name

    def questions(self) -> Iterator[Question]:
        yield from self._read(0)
        for at, moment in enumerate(self.moments):
            match moment.kind, moment.event:
                case "call", _:
                    yield from self._access(at)
                case "rotation", events.Rotate() as rotation:
                    if not rotation.is_second and rotation.case != "single":
                        yield from self._case(at, rotation)
                    yield from self._rotation(at, rotation)
                case "hand-down", events.HandDown(item, False, amount):
                    yield from self._owed(at, item, amount)
                case "push", _:
                    yield self._added(at)
        if len(self.moments) > 1:
            yield from self._read(len(self.moments) - 1)

    def _placed(
        self, at: int, after: int, text: str, lit: Sequence[Item] = (), hidden: Sequence[str] = ()
    ) -> Placement:
        cue = plain_cue("", text) | {"shapes": self.example.still(at, lit, hidden)}
        return {"before": at, "after": after, "cue": cue, "uncovers": len(hidden) > 0}

    def _number_of(self, item: Item) -> str:
        """The key of the number beside an item."""
        thing = f"n{self.example.sandbox.nodes.index(item)}" if isinstance(item, str) else f"e{item}"
        return f"splay {thing} number"

    def _read(self, at: int) -> Iterator[Question]:
        """About the longest preferred path."""
        path = max(self.moments[at].paths.values(), key=lambda path: len(path.stored))
        if len(path.nodes) < 3:
            return
        yield self._order(at, path)
        if not any(each.flipped or each.pending for each in path.stored.values()):
            yield from self._inner(at, path)
            hidden = [self._number_of(path.top)]
            prompt = f"What number belongs beside the top item, {self.name(path.top)}?"
            yield self._aggregate(
                "top", prompt, path, path.top, None, self._placed(at, at, "", [path.top], hidden)
            )

    def _inner(self, at: int, path: PreferredPath) -> Iterator[Question]:
        """About the highest node whose two children's numbers differ."""
        for node in sorted(path.nodes, key=lambda node: path.stored[node].depth):
            if (
                len({total.forward for child in path.children(node) if (total := path.stored[child].total)})
                == 2
            ):
                place = self._placed(at, at, "", [node], [self._number_of(node)])
                yield self._aggregate("inner", f"What number belongs beside {node}?", path, node, None, place)
                return

    def _order(self, at: int, path: PreferredPath) -> Question:
        true, stored = tuple(path.nodes), tuple(item for item in path.stored if isinstance(item, str))
        reason = f"From left to right it is {', '.join(true)}. Height in the splay tree does not matter."
        slips: dict[Answer, str] = {
            tuple(sorted(stored, key=lambda node: path.stored[node].depth)): "That reads it by height.",
            true[::-1]: "That is backwards: the path starts on the left.",
        }
        if owing := [self.name(item) for item, each in path.stored.items() if each.flipped]:
            reason = (
                f"The note “reverse” at {listed(owing)} means that each subtree below the note is "
                "still to be "
                f"mirrored. That gives {', '.join(true)}."
            )
            slips[stored] = "That is how the items stand now, but a reversal is still owed."
            slips[stored[::-1]] = "The item with the note has swapped its own two sides already."
        hidden = [PARTS["forest"], PARTS["path"], PARTS["numbers"]]
        return Question(
            topic="order",
            prompt=(
                f"Read the path in the splay tree whose top is {self.name(path.top)}. "
                "Pick its nodes from first to last."
            ),
            kind="order",
            options=[(node, node) for node in sorted(true)],
            right=[true],
            solution=", ".join(true),
            reason=reason,
            slips=slips,
            **self._placed(at, at, "", [path.top], hidden),
        )

    def _aggregate(
        self, topic: str, prompt: str, path: PreferredPath, item: Item, old: Measures | None, place: Placement
    ) -> Question:
        stored = path.stored
        terms = {
            f"{exact(total.forward)} from {self.name(child)}": total.forward
            for child in path.children(item)
            if (total := stored[child].total)
        }
        without_own = min(terms.values(), default=None)
        if own := stored[item].own:
            terms[f"its own {exact(own.forward)}"] = own.forward
        slips: dict[Answer, str] = {
            sum(terms.values(), Fraction(0)): "Availabilities do not add up: the least one stops the push.",
            max(terms.values()): "The edge with the least room is the one that stops a push.",
        }
        if own and without_own is not None:
            slips[without_own] = f"{self.name(item)} is an edge, so its own availability counts too."
        if old:
            slips[old.forward] = f"That was its old number, but the subtree of {self.name(item)} has changed."
        right = _room(stored[item].total)
        reason = f"It is the least of {listed(list(terms))}."
        if len(terms) == 1:
            reason = f"Its subtree has only one number to offer: {next(iter(terms))}."
        return numeric(topic, prompt, right, reason, slips, place)

    def _case(self, at: int, rotation: events.Rotate) -> Iterator[Question]:
        item = self.moments[at].calls[-1].items[0]
        path = self.moments[at - 1].paths[item]
        order, parent = list(path.stored), path.stored[item].parent
        assert parent is not None
        grandparent, name = path.stored[parent].parent, self.name

        def side(child: Item, above: Item) -> str:
            return "left" if order.index(child) < order.index(above) else "right"

        shape = f"{name(item)} is a child of the top, {name(parent)}"
        if grandparent is not None:
            shape = (
                f"{name(item)} is the {side(item, parent)} child of {name(parent)}, "
                f"which is the {side(parent, grandparent)} child of {name(grandparent)}"
            )
        options = {
            "zig": "A zig is only for a child of the top.",
            "zig-zig": "A zig-zig needs a parent and a grandparent in a straight line.",
            "zig-zag": "A zig-zag needs a bend between parent and grandparent.",
        }
        prompt = f"We splay {name(item)}. Which case comes next?"
        place = self._placed(at - 1, at - 1, "", [item])
        yield choice("case", prompt, options, rotation.case, f"{shape}: a {rotation.case}.", place)
        if grandparent is not None:
            own, parents = f"{name(item)} above {name(parent)}", f"{name(parent)} above {name(grandparent)}"
            options = {
                own: "In a straight line, lifting the item twice would leave the tree as deep as it was.",
                parents: "The parent goes first only in a straight line.",
            }
            reason = (
                f"In a {rotation.case}, {'the item' if rotation.item == item else 'the parent'} goes first."
            )
            prompt = f"This is a {rotation.case} for {name(item)}. Which rotation comes first?"
            yield choice("first", prompt, options, own if rotation.item == item else parents, reason, place)

    def _rotation(self, at: int, rotation: events.Rotate) -> Iterator[Question]:
        up, down, name = rotation.item, rotation.over, self.name
        old, new = self.moments[at - 1].paths[up], self.moments[at].paths[up]
        done = f"We rotate {name(up)} above {name(down)}."
        if children := old.children(up):
            none = "Neither" if len(children) == 2 else "None"
            moved = next((child for child in children if new.stored[child].parent == down), None)
            options = {
                name(child): f"{name(child)} is on the far side of {name(up)}, and stays with it."
                for child in children
            }
            options[none] = (
                f"{name(down)} takes the place of a child of {name(up)}, so that child needs a new parent."
            )
            reason = f"No child of {name(up)} lies between it and {name(down)}, so none has to move."
            if moved is not None:
                reason = (
                    f"{name(moved)} lies between the two from left to right, and it must stay between them."
                )
            prompt = f"{done} Which child of {name(up)} moves over to {name(down)}?"
            right = none if moved is None else name(moved)
            yield choice(
                "moved", prompt, options, right, reason, self._placed(at - 1, at - 1, "", [up, down])
            )
        text = f"{name(up)} has just been rotated above {name(down)}."
        for topic, item, hidden in (("lower", down, (up, down)), ("upper", up, (up,))):
            if new.stored[item].total:
                place = self._placed(at, at, text, [item], list(map(self._number_of, hidden)))
                place["uncovers"] = topic == "upper"
                prompt = f"{name(up)} is now above {name(down)}. What is the new number of {name(item)}?"
                yield self._aggregate(topic, prompt, new, item, old.stored[item].total, place)

    def _access(self, at: int) -> Iterator[Question]:
        """For FindRoot, which makes one access and changes no root."""
        made = sum(moment.kind == "call" for moment in self.moments[:at])
        call, paths = self.example.sandbox.calls[self.example.first + made], self.moments[at].paths
        if call.operation != "FindRoot":
            return
        (node,), edges = call.nodes, dict[tuple[str, str], int]()
        for path in paths.values():
            line = [path.hangs_from, *path.nodes] if path.hangs_from else path.nodes
            edges |= dict(
                zip(pairwise(line), (item for item in path.true if isinstance(item, int)), strict=True)
            )
        names = {edge: f"{upper}–{lower}" for (upper, lower), edge in sorted(edges.items())}
        changes = [event for event in call.told if isinstance(event, events.Prefer)]
        joined = frozenset(edges[each.node, each.new] for each in changes if each.new)
        left = frozenset(edges[each.node, each.old] for each in changes if each.old)
        parents, way = {lower: upper for upper, lower in edges}, [str(node)]
        while way[0] in parents:
            way.insert(0, parents[way[0]])
        below = frozenset(edges[node, each.old] for each in changes if each.node == node and each.old)
        # FindRoot goes on to splay the root, so the picture of the access is its last step inside Access.
        later = takewhile(lambda step: self.moments[step].kind != "root", range(at, len(self.moments)))
        end = max(
            (step for step in later if any(each.operation == "Access" for each in self.moments[step].calls)),
            default=at,
        )

        def question(
            topic: str, prompt: str, right: frozenset[int], why: str, slips: dict[Answer, str]
        ) -> Question:
            solution = listed([words for edge, words in names.items() if edge in right], len(right))
            return Question(
                topic=topic,
                prompt=f"We access {node}. {prompt}",
                kind="edges",
                options=list(names.items()),
                right=[right],
                solution=solution,
                reason=f"The way from the root to {node} is {'–'.join(way)}. {why}: {solution}.",
                slips=slips,
                **self._placed(
                    at,
                    end if topic == "leaves" else at,
                    "Solid edges are preferred, and dashed ones are not.",
                    [node],
                ),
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
            why = "These solid edges lead down off it"
            yield question("leaves", "Which solid edges turn dashed?", left, why, slips)

    def _owed(self, at: int, item: Item, amount: Fraction) -> Iterator[Question]:
        old, new = self.moments[at - 1].paths[item], self.moments[at].paths[item]
        child = next((child for child in old.children(item) if old.stored[child].total), None)
        if child is not None:
            prompt = f"{self.name(item)} hands its note down. What will the number of {self.name(child)} be?"
            rooms = _room(old.stored[child].total), _room(new.stored[child].total)
            yield _pushed(
                "owed",
                prompt,
                amount,
                *rooms,
                self._placed(at - 1, at, "", [item, child], [PARTS["path"], "caption"]),
            )

    def _added(self, at: int) -> Question:
        start, end = self.moments[at].calls[0].items
        old, new = (_room(self.moments[step].paths[end].stored[end].total) for step in (at - 1, at))
        prompt = f"We push {exact(old - new)} from {start} to {end}. What will the top item's number be?"
        return _pushed("added", prompt, old - new, old, new, self._placed(at - 1, at, "", [end]))


def _pushed(
    topic: str, prompt: str, amount: Fraction, old: Fraction, new: Fraction, place: Placement
) -> Question:
    way, effect, sign = ("rightwards", "uses up", "−") if amount > 0 else ("leftwards", "makes", "+")
    reason = (
        f"A push {way} {effect} room rightwards, the same on every edge: "
        f"{exact(old)} {sign} {exact(abs(amount))} = {exact(new)}."
    )
    slips: dict[Answer, str] = {
        old + amount: f"The number is the room that is left rightwards, and a push {way} {effect} room.",
        old: "That is the old number, which does not count the push yet.",
    }
    return numeric(topic, prompt, new, reason, slips, place)
