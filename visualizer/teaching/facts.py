"""The numbers that a lesson's text may cite, such as {flow A→B} or {p 1}. Each comes from the trace."""

import re
from collections.abc import Callable
from fractions import Fraction
from math import ceil, floor

from flowcore import Trace, events, replay
from flowcore.algorithms.clustered import best_k
from flowcore.errors import InputError, quoted
from flowcore.model import promises
from flowcore.tracing.flow_forest import availability
from visualizer.narration import cards
from visualizer.scene import words
from visualizer.teaching.cycle_questions import cost_of, route

Fact = Fraction | int | str


def nearest(flow: Fraction) -> int:
    """As at school: a half goes up."""
    return floor(flow + Fraction(1, 2))


def filled(text: str, fact: Callable[[str], Fact]) -> str:
    def written(match: re.Match[str]) -> str:
        value = fact(match[1])
        return value if isinstance(value, str) else words.exact(value)

    return re.sub(r"\{([^{}]+)\}", written, text)


class Facts:
    def __init__(self, trace: Trace) -> None:
        self.trace, self.result = trace, replay(trace)
        self.names = words.edge_names([(edge.source, edge.target) for edge in trace.edges])
        self.choices = [event for event in trace if isinstance(event, events.Choice)]

    def edge(self, name: str) -> int:
        if (wanted := name.replace("->", "→")) not in self.names:
            raise InputError(f"there is no edge {quoted(name)}. Write one of its edges like {self.names[0]}.")
        return self.names.index(wanted)

    def fact(self, request: str) -> Fact:
        kind, _, subject = " ".join(request.split()).partition(" ")
        if not subject:
            facts = self._of_run()
        elif "→" in subject or "->" in subject:
            facts = self._of_edge(self.edge(subject))
        elif kind.endswith(("in", "out", "degree")):
            facts = self._of_node(subject)
        elif subject.isdecimal() and 1 <= int(subject) <= len(self.choices):
            facts = self._of_cycle(self.choices[int(subject) - 1])
        else:
            raise InputError(
                f"{{{request}}} names no edge, node or cycle. The run has {len(self.choices)} cycles."
            )
        if kind not in facts:
            raise InputError(f"{{{request}}} is not a known fact. Choose from {', '.join(facts)}.")
        return facts[kind]

    def _of_run(self) -> dict[str, Fact]:
        trace, result = self.trace, self.result
        fractional = sum(edge.flow.denominator > 1 for edge in trace.edges)
        value, value_after = promises.values(trace.network, result.repaired, result.rounded)
        return {
            "n": len(trace.nodes),
            "m": fractional,
            "k": trace.k or 0,
            "pairs": len(trace.nodes) // (trace.k or 1),
            "best-k": best_k(len(trace.nodes), fractional),
            "places": sum(isinstance(event, events.Bit) for event in trace),
            "cycles": len(self.choices),
            "links": sum(isinstance(event, events.Link) for event in trace),
            "hand-ups": sum(isinstance(event, events.Extend) for event in trace),
            "payments": sum(isinstance(event, events.Pay) for event in trace),
            "merges": sum(isinstance(event, events.Merge) for event in trace),
            "walked": sum(len(choice.cycle) for choice in self.choices),
            "work": trace.work or 0,
            "cost-before": result.cost_before,
            "cost-after": result.cost_after,
            "value": value,
            "value-after": value_after,
        }

    def _of_edge(self, index: int) -> dict[str, Fact]:
        flow, cost = self.trace.edges[index].flow, self.trace.edges[index].cost
        rounded = {"rounded": self.result.rounded[index]} if index < len(self.result.rounded) else {}
        rooms = {"room-up": availability(flow, 1), "room-down": availability(flow, -1)}
        return {
            "flow": flow,
            "cost": cost_of(self.trace, cost).lstrip("+"),
            "spent": flow * cost if self.trace.edges[index].role is None else 0,
            "floor": floor(flow),
            "ceiling": ceil(flow),
            "nearest": nearest(flow),
            **rooms,
            **rounded,
        }

    def _of_node(self, node: str) -> dict[str, Fact]:
        if node not in self.trace.network.nodes:
            raise InputError(f"there is no node {quoted(node)}. Check its spelling.")

        inflows = [edge.flow for edge in self.trace.network.edges if edge.target == node]
        outflows = [edge.flow for edge in self.trace.network.edges if edge.source == node]
        return {
            "degree": len(inflows) + len(outflows),
            "in": sum(inflows),
            "out": sum(outflows),
            "nearest-in": sum(map(nearest, inflows)),
            "nearest-out": sum(map(nearest, outflows)),
        }

    def _of_cycle(self, choice: events.Choice) -> dict[str, Fact]:
        p, amount = cards.forward_chance(choice), choice.forward if choice.goes_forward else choice.backward
        edges, (first, sign) = self.trace.edges, choice.cycle[0]
        # The return edge's −∞ is no part of the flow's cost.
        real_cost = sum(way * edges[edge].cost for edge, way in choice.cycle if edges[edge].role is None)
        return {
            "cycle": route(self.trace, self.names, choice.cycle),
            "length": len(choice.cycle),
            "a": choice.forward,
            "b": choice.backward,
            "p": str(p),
            "q": str(1 - p),
            "coin-drift": (choice.forward - choice.backward) / 2,
            "cycle-cost": cost_of(self.trace, choice.cost),
            "path-cost": cost_of(self.trace, choice.cost - sign * edges[first].cost),
            "amount": amount,
            "saving": amount * (-real_cost if choice.goes_forward else real_cost),
        }
