"""Counted work, which shows an algorithm's growth better than a clock does."""

from dataclasses import dataclass


@dataclass(slots=True)
class Work:
    """What one run did. Each step and each rotation takes constant time."""

    cycles: int = 0
    steps: int = 0
    """Edges taken up or walked along, and nodes or clusters visited."""
    rotations: int = 0
    """Splay rotations."""

    @property
    def total(self) -> int:
        return self.steps + self.rotations
