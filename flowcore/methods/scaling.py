"""Scaling: a bit, and then a choice and a push for each closed walk of the edges that have it."""

from fractions import Fraction

from flowcore import events
from flowcore.algorithms.run import Run
from flowcore.algorithms.scaling import clear_bits
from flowcore.errors import InputError
from flowcore.methods.method import DEFAULT_ALGORITHM, Method, on_fractional_parts
from flowcore.model.exact import short_text
from flowcore.model.fractional import FractionalGraph, Hop
from flowcore.reduction.circulation import Circulation
from flowcore.tracing.follower import PushFollower, require
from flowcore.tracing.state import RunState


def round_by_scaling(circulation: Circulation, run: Run, notes: list[str]) -> FractionalGraph:
    if circulation.scaled.unit.bit_count() > 1:
        network, flows = circulation.network, circulation.repaired()
        edge = next((at for at, flow in enumerate(flows) if flow.denominator.bit_count() > 1), 0)
        raise InputError(
            "scaling clears one binary digit at a time, so each flow's denominator must be a power of two. "
            f"But {network.place_of(edge)} carries {short_text(flows[edge])}, whose binary digits never end. "
            "Cycle cancelling has no such limit.",
            [{"algorithm": DEFAULT_ALGORITHM}],
        ).at(network.origin)
    return on_fractional_parts(clear_bits)(circulation, run, notes)


class ScalingFollower(PushFollower):
    needs_choice = True

    def __init__(self, state: RunState) -> None:
        super().__init__(state)
        self.bit = Fraction(0)
        self.odd: set[int] = set()
        """The edges that still have the bit."""

    def on_bit(self, event: events.Bit) -> None:
        require(not self.odd, "a closed walk is missing before it")
        flows = self.state.flows()
        finest = max((flow.denominator for flow in flows), default=1)
        self.bit = Fraction(1, finest)
        self.odd = {edge for edge, flow in enumerate(flows) if flow.denominator == finest}
        is_lowest = finest > 1 and finest.bit_count() == 1 and event.value == self.bit
        require(is_lowest and set(event.edges) == self.odd, "it is not the lowest bit, with its edges")

    def pushes_round(self, cycle: tuple[Hop, ...]) -> tuple[Fraction, Fraction]:
        require(self.state.is_closed(cycle), "it is not a closed walk")
        require(all(edge in self.odd for edge, _ in cycle), "an edge of its walk lacks the bit")
        return self.bit, self.bit

    def on_push(self, event: events.Push) -> None:
        super().on_push(event)
        self.odd.difference_update(edge for edge, _ in event.cycle)


METHOD = Method(name="scaling", rounds=round_by_scaling, follower=ScalingFollower)
