"""Which way round this cycle? It is the one question that every algorithm asks."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from random import Random


class Rule(ABC):
    """A way to answer, given the cycle's availability each way and its cost going forward."""

    draw: int | None = None
    """The last number drawn, below forward + backward, if the rule draws."""

    @abstractmethod
    def goes_forward(self, forward: int, backward: int, cost: int) -> bool: ...


class Cheapest(Rule):
    """Section 3.2: the cost one way is minus the cost the other way, so one of them is not positive."""

    def goes_forward(self, forward: int, backward: int, cost: int) -> bool:
        return cost <= 0


class Unbiased(Rule):
    """Section 3.3: forward with probability b / (a + b), so that the expected push is zero."""

    def __init__(self, random: Random) -> None:
        self._random = random

    def goes_forward(self, forward: int, backward: int, cost: int) -> bool:
        self.draw = self._random.randrange(forward + backward)
        return self.draw < backward


class FairCoin(Rule):
    """The tempting mistake: it favours the direction with more availability, since that pushes further."""

    def __init__(self, random: Random) -> None:
        self._random = random

    def goes_forward(self, forward: int, backward: int, cost: int) -> bool:
        return bool(self._random.getrandbits(1))


class Scripted(Rule):
    """Answers from a list, and forward once that runs out. Keeps each question that it was asked."""

    def __init__(self, script: Iterable[object]) -> None:
        self._script = iter(script)
        self.asked: list[tuple[int, int]] = []

    def goes_forward(self, forward: int, backward: int, cost: int) -> bool:
        self.asked.append((forward, backward))
        return bool(next(self._script, True))
