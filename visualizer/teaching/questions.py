"""What to ask before each step of a run is shown. Every answer comes from the state of the run."""

from collections.abc import Iterator, Sequence
from random import Random

from flowcore import events
from flowcore.tracing.state import RunState
from flowcore.tracing.trace import Trace
from visualizer.scene.document import Scene, overlaid
from visualizer.scene.schema import Channels, Cue
from visualizer.scene.words import edge_names, exact, name, node_set
from visualizer.teaching.cycle_questions import Cycle, route
from visualizer.teaching.question import Placement, Question


def questions_of(trace: Trace, scene: Scene) -> list[Question]:
    """A pair of clusters that stays apart is climbed again and again, and asked about once."""
    questions, merges = [], set()
    for question in Examiner(trace, scene).questions():
        if question.topic != "merge" or question.prompt not in merges:
            questions.append(question)
            merges.add(question.prompt)
    return questions


class Examiner:
    """Follows the trace one event behind, so that each question sees the state before its step."""

    def __init__(self, trace: Trace, scene: Scene) -> None:
        self.trace, self.steps = trace, scene.steps
        self.names = edge_names([(edge.source, edge.target) for edge in trace.edges])
        self.state = RunState(trace)
        self.cycles: list[Cycle] = []
        self._place_of = {step.event: place for place, step in enumerate(scene.steps[:-1])}

    def questions(self) -> Iterator[Question]:
        for at, event in enumerate(self.trace):
            match event:
                case events.Take():
                    yield self._link(at, event)
                case events.AddNode(node, edges):
                    yield self._closes(at, node, edges)
                case events.Choice():
                    place = self._place_of[at]
                    cycle = Cycle(self.state, self.names, event, place, self.steps[place].turn)
                    self.cycles.append(cycle)
                    yield from cycle.questions()
                case events.Mark() if at in self._place_of:
                    yield from self._marks(at)
                case events.Merge(edge) | events.KeepApart(edge):
                    yield self._merge(at, edge)
            self.state.apply(event)

    def _cued(self, at: int, headline: str, text: str, temporary: Channels) -> Placement:
        """Places a question before the first step at or after an event."""
        place = next(self._place_of[later] for later in range(at, len(self.trace)) if later in self._place_of)
        cue = Cue(headline=headline, text=text, temporary=temporary, card=None, turn=None, legend=None)
        return {"before": place - 1, "after": place, "cue": cue}

    def _link(self, at: int, take: events.Take) -> Question:
        u, v = map(name, self.state.ends(take.edge))
        closes = take.roots[0] == take.roots[1]
        reason = f"No path of forest edges joins {u} and {v}, so the edge joins two trees."
        if closes:
            path = next(event for event in self.trace[at:] if isinstance(event, events.Choice)).cycle[1:]
            reason = (
                f"The forest already has the path {route(self.trace, self.names, path)}."
                if path
                else "A loop is a cycle by itself."
            )
        edge = self.names[take.edge]
        return Question(
            topic="link",
            prompt=f"The next edge is {edge}. Does it link two trees, or close a cycle?",
            on_paper=f"Take {edge}. Does it link two trees, or close a cycle?",
            kind="choice",
            options=[("link", "It links two trees"), ("cycle", "It closes a cycle")],
            right=["cycle" if closes else "link"],
            solution="It closes a cycle" if closes else "It links two trees",
            reason=reason,
            slips={"link": "Arrows do not matter here.", "cycle": "Only edges in the forest count."},
            **self._cued(
                at,
                f"Take {edge}",
                "Edges in the forest, if there are any yet, are solid blue.",
                {"edge": {take.edge: "adding"}},
            ),
        )

    def _closes(self, at: int, added: str, edges: Sequence[int]) -> Question:
        x, others = name(added), [self.state.other_end(edge, added) for edge in edges]
        roots = [self.state.root_of(node) for node in others]
        shared = [
            self.names[edge]
            for edge, root in zip(edges, roots, strict=True)
            if roots.count(root) > 1 and root == max(roots, key=roots.count)
        ]
        reason = (
            "Each edge reaches a different tree." if edges[1:] else "A cycle through it would need two edges."
        )
        if added in others:
            reason = "A loop is a cycle by itself."
        elif shared:
            reason = f"{shared[0]} and {shared[1]} reach the same tree."
        closes, step = bool(shared) or added in others, self.steps[self._place_of[at]]
        prompt = f"We add node {x}. Does that close a cycle, or only link trees?"
        return Question(
            topic="link",
            prompt=prompt,
            on_paper=prompt,
            kind="choice",
            options=[("link", "It only links trees"), ("cycle", "It closes a cycle")],
            right=["cycle" if closes else "link"],
            solution="It closes a cycle" if closes else "It only links trees",
            reason=reason,
            **self._cued(
                at,
                f"Add node {x}",
                "Its edges to the earlier nodes are lit.",
                overlaid(step.persistent, step.temporary),
            ),
        )

    def _marks(self, at: int) -> Iterator[Question]:
        minus, plus = sorted(
            (mark for mark in self.trace[at - 1 : at + 1] if isinstance(mark, events.Mark)),
            key=lambda mark: mark.amount,
        )
        if minus.node == plus.node:
            return
        cycle, amount, x = self.cycles[-1], exact(plus.amount), name(str(self.state.x))
        low, high, top = name(minus.node), name(plus.node), name(self.state.start_of(cycle.choice.cycle[0]))
        texts = {
            "right": f"−{amount} on {low}, +{amount} on {high}",
            "swapped": f"−{amount} on {high}, +{amount} on {low}",
            "ends": f"−{amount} on {x}, +{amount} on {top}",
        }
        order = Random(at).sample(list(texts), len(texts))
        key = {kind: str(place) for place, kind in enumerate(order)}
        pushed = f"We pushed {amount} round {cycle.route(cycle.taken)}."
        yield Question(
            topic="marks",
            prompt=f"{pushed} What do we add to which nodes' marks?",
            on_paper=f"Cycle {cycle.count}: what do we add to which nodes' marks?",
            kind="choice",
            options=[(key[kind], texts[kind]) for kind in order],
            right=[key["right"]],
            solution=texts["right"],
            reason=(
                f"Flow left the tree at {low}, towards {x}, so {low} gets the minus. It came back at {high}."
            ),
            slips={
                key["swapped"]: "The signs are the other way round.",
                key["ends"]: f"Marks go on the tree nodes that touch {x}.",
            },
            **self._cued(
                at,
                "Add to two marks",
                (
                    "Plus is flow still to go up the tree from a node, "
                    "and minus is flow still to come down to it."
                ),
                self.steps[self._place_of[at] - 1].temporary,
            ),
        )

    def _cluster_name(self, members: Sequence[str]) -> str:
        return node_set([node for node in self.trace.nodes if node in members])

    def _merge(self, at: int, edge: int) -> Question:
        lower = str(self.state.child_end(edge))
        upper = self.state.other_end(edge, lower)
        child, parent, k = self.state.cluster_of(lower), self.state.cluster_of(upper), self.trace.k or 1
        merges, slip = max(len(child), len(parent)) < k, ""
        if merges and len(child) + len(parent) >= k:
            slip = "Compare each size with k, not their sum."
        elif max(len(child), len(parent)) == k:
            slip = "A cluster of exactly k nodes is already too large."
        sizes = f"Their sizes are {len(child)} and {len(parent)}"
        return Question(
            topic="merge",
            prompt=(
                f"With k = {k}, does {self._cluster_name(child)} merge with its "
                f"parent {self._cluster_name(parent)}?"
            ),
            on_paper=(
                f"While adding {name(str(self.state.x))}, phase 1 climbs from {name(lower)} "
                f"to {name(upper)}, by the edge {self.names[edge]}. Do their two clusters merge?"
            ),
            kind="choice",
            options=[("yes", "They merge"), ("no", "They stay apart")],
            right=["yes" if merges else "no"],
            solution="They merge" if merges else "They stay apart",
            reason=f"{sizes}, and both are below {k}."
            if merges
            else f"{sizes}. To merge, both must be below {k}.",
            slips={"no" if merges else "yes": slip},
            **self._cued(
                at,
                "Phase 1: climb a parent pointer",
                "Each cluster shows its size.",
                {"edge": {edge: "pointed"}},
            ),
        )
