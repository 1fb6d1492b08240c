"""Questions on the primary tree: where two paths meet, their cycle, and which pointers turn."""

from collections.abc import Iterator
from fractions import Fraction

from flowcore import events
from flowcore.errors import listed
from flowcore.model.fractional import Hop
from flowcore.tracing.trace import Trace
from visualizer.drawing.graph import Drawing
from visualizer.scene.document import Scene
from visualizer.scene.words import exact, name, node_set
from visualizer.structures.clusters import ClusterPicture
from visualizer.teaching.pair_questions import pair_questions
from visualizer.teaching.question import Answer, Placement, Question, choice, numeric
from visualizer.teaching.stills import Stills


class ClusterExaminer:
    """Follows the trace one event behind, so that each question sees the state before its step."""

    def __init__(self, trace: Trace, scene: Scene, drawing: Drawing) -> None:
        self._stills = stills = Stills(trace, scene, drawing, ClusterPicture)
        self.trace, self.state, self.names, self._place_of = (
            trace,
            stills.state,
            stills.names,
            stills.place_of,
        )
        self._histories: dict[int, list[Fraction | Hop]] = {}
        """For each path, by its edge at x: each push down it, and each parent pointer that it has crossed."""

    def questions(self) -> Iterator[Question]:
        previous: events.Event | None = None
        for at, event in enumerate(self.trace):
            match previous, event:
                case events.AddNode() | events.Merge() | events.KeepApart(), events.Extend() | events.Pair():
                    yield from self._meet(at)
                case events.Pair() as pair, events.Choice() as chosen:
                    yield from pair_questions(self.state, pair, chosen, self._place_of[at] - 1)
                case _, events.Reverse() if not isinstance(previous, events.Reverse):
                    yield self._turn(at)
                case _, events.Pay() as pay:
                    yield self._payment(at, pay)
            self._remember(event, previous)
            self._stills.apply(at)
            previous = previous if isinstance(event, events.TreeEvent) else event

    def _remember(self, event: events.Event, previous: events.Event | None) -> None:
        match previous, event:
            case _, events.AddNode():
                self._histories = {}
            case _, events.Extend(path, steps):
                self._histories.setdefault(path.edge, []).append(steps[0])
            case events.Pair(down, up), events.Choice() as chosen:
                amount = chosen.forward if chosen.goes_forward else -chosen.backward
                self._histories.setdefault(down.edge, []).append(amount)
                self._histories.setdefault(up.edge, []).append(-amount)

    def _payment(self, at: int, pay: events.Pay) -> Question:
        hop, pointer = pay.steps[0], self.names[pay.steps[0].edge]
        history = next(each for each in self._histories.values() if hop in each)
        deeds = [
            f"pushed {exact(abs(each))} {'down' if each > 0 else 'up'}"
            if isinstance(each, Fraction)
            else f"handed up across {pointer}"
            for each in history
            if each == hop or isinstance(each, Fraction)
        ]
        in_all = sum((each for each in history if isinstance(each, Fraction)), Fraction(0))
        prompt = (
            f"A finished path was {', then '.join(deeds)}. "
            f"How much flow is {pointer} owed, whether up or down?"
        )
        reason = (
            f"Only the pushes after the path crossed {pointer} went along it. "
            f"They come to {exact(abs(pay.amount))} {'down' if pay.amount > 0 else 'up'}."
        )
        slips: dict[Answer, str] = {
            abs(in_all): f"A push before that hand-up was on a cycle below {pointer}."
        }
        return numeric("payment", prompt, abs(pay.amount), reason, slips, self._placed(at, at))

    def _cluster(self, node: str) -> str:
        return node_set([each for each in self.trace.nodes if each in self.state.cluster_of(node)])

    def _climb(self, node: str) -> list[str]:
        return list(
            dict.fromkeys(map(self._cluster, [node, *(above for _, above in self.state.climb(node))]))
        )

    def _placed(self, at: int, until: int, *lit: str) -> Placement:
        before = self._place_of[at] - 1
        cue = self._stills.cue(self._stills.sketch(before, *lit))
        return {"before": before, "after": self._place_of[until], "cue": cue}

    def _meet(self, at: int) -> Iterator[Question]:
        """Only where x has two edges, into one tree."""
        state = self.state
        ends = [state.top_of(path) for path in state.paths]
        if len(ends) != 2 or state.root_of(ends[0]) != state.root_of(ends[1]):
            return
        first, second = map(self._climb, ends)
        meeting = next(cluster for cluster in first if cluster in second)
        options = {
            cluster: "Both would get there, but they meet lower down."
            if cluster in first and cluster in second
            else "Only one of the two paths passes that cluster."
            for cluster in sorted({*first, *second})
        }
        if len(options) > 1:
            u, v = map(name, ends)
            prompt = (
                f"Phase 2: paths to {name(str(state.x))} start at {u} and {v}. In which cluster do they meet?"
            )
            reason = (
                f"From {u} the clusters up to the root are {listed(first, 9)}. "
                f"From {v} they are {listed(second, 9)}."
            )
            pair = next(
                later for later in range(at, len(self.trace)) if isinstance(self.trace[later], events.Pair)
            )
            yield choice("meet", prompt, options, meeting, reason, self._placed(at, pair, *ends))

    def _turn(self, at: int) -> Question:
        state = self.state
        until, link = next((i, e) for i, e in enumerate(self.trace[at:], at) if isinstance(e, events.Link))
        child, x = str(link.child), name(str(state.x))
        turned = frozenset(e.edge for e in self.trace[at:until] if isinstance(e, events.Reverse))
        pointers = {
            edge: f"{self._cluster(lower)} to {self._cluster(state.other_end(edge, lower))}"
            for edge in sorted(state.pointers)
            if state.root_of(lower := str(state.child_end(edge))) == state.root_of(child)
        }
        solution = listed([pointers[edge] for edge in sorted(turned)], len(turned))
        return Question(
            topic="turn",
            prompt=(
                f"Phase 3: {self.names[link.edge]} is still fractional, "
                f"so the tree of {name(child)} will hang "
                f"from {x}. Which parent pointers turn round?"
            ),
            kind="edges",
            options=list(pointers.items()),
            right=[turned],
            solution=solution,
            reason=f"Just those on the way from {name(child)} up to the old root: {solution}.",
            slips={
                frozenset(pointers): f"A pointer off the way up from {name(child)} still leads towards {x}."
            },
            **self._placed(at, until, child),
        )
