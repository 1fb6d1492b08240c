"""Free play: the student chooses each direction, and the real algorithm follows."""

from collections.abc import Mapping
from typing import Any

from flowcore import Network, events, round_flow
from flowcore.model import promises
from flowcore.rounding.options import Keywords
from flowcore.tracing.state import RunState
from visualizer.player import view
from visualizer.replay.run import build_scene
from visualizer.scene.schema import CoachAction, CoachPanel, CoachQuestion, View
from visualizer.scene.words import number, signed
from visualizer.teaching.practice import FIGURES
from visualizer.teaching.questions import Examiner


class FreePlay:
    def __init__(self, network: Network, keywords: Keywords) -> None:
        self._network, self._keywords = network, keywords
        self.script: list[bool] = []
        self._has_just_pushed = False
        self._rerun()

    @property
    def identity(self) -> str:
        return f"{self.scene.identity} {len(self.script)} {self._has_just_pushed}"

    def act(self, request: Mapping[str, Any]) -> None:
        if request.get("about") != self.identity:
            return
        self._has_just_pushed = request["type"] == "answer"
        if request["type"] == "answer":
            self.script.append(request.get("value") == "forward")
        elif request["type"] == "undo":
            del self.script[-1:]
        self._rerun()

    def view(self) -> View:
        done = len(self.script)
        actions = [CoachAction(type="undo", label="Undo", primary=False)] if done else []
        question, cue = None, None
        if self._has_just_pushed:
            last = self.cycles[done - 1].place + 1
            actions.append(CoachAction(type="next", label="Next", primary=True))
        elif done < len(self.cycles):
            cycle = self.cycles[done]
            last, choice = cycle.place - 1, cycle.choice
            ways = (("forward", choice.forward, choice.cost), ("backward", choice.backward, -choice.cost))
            options = [
                (way, f"{way.capitalize()} by {number(room)}: cost {signed(room * cost)}")
                for way, room, cost in ways
            ]
            question = CoachQuestion(
                prompt="Which way do you push?", kind="choice", options=options, closed=False
            )
            cue = cycle.cue()
        else:
            last = len(self.scene.steps) - 1
        progress = "finished" if last == len(self.scene.steps) - 1 else f"{done} pushed"
        coach = CoachPanel(
            identity=self.identity,
            title="Free play",
            progress=progress,
            paragraphs=self._standing(last),
            actions=actions,
            question=question,
            cue=cue,
            figures=FIGURES,
        )
        return view(self.scene, hold=(0, last), start=last, coach=coach)

    def _rerun(self) -> None:
        self.trace = round_flow(self._network, trace=True, script=self.script, **self._keywords).recorded
        self.scene = build_scene(self.trace, with_structure=False)
        examiner = Examiner(self.trace, self.scene)
        list(examiner.questions())
        self.cycles = examiner.cycles

    def _standing(self, last: int) -> list[list[str]]:
        """The cost after each push so far, and the promises checked on the flow as it stands."""
        network, state = self.trace.network, RunState(self.trace)
        real_edges = len(network.edges)
        start = state.flows[:real_edges]
        costs = [promises.total_cost(network, start)]
        for event in self.trace[: self.scene.steps[last].event + 1]:
            state.apply(event)
            if isinstance(event, events.Push):
                costs.append(promises.total_cost(network, state.flows[:real_edges]))
        now = state.flows[:real_edges]
        is_valid = promises.between_floor_and_ceiling(start, now) and not promises.unbalanced_nodes(
            network, start, now
        )
        verdict = (
            "✓ Every node balances, and every edge is within its floor and ceiling."
            if is_valid
            else "✗ The flow is broken."
        )
        earlier = [*(["…"] if len(costs) > 6 else []), *map(number, costs[-6:-1])]
        return [["Cost: " + "".join(f"{cost} → " for cost in earlier), number(costs[-1])], [verdict]]
