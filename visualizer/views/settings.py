"""All that a visitor can choose on a page. A link holds exactly this, and the graph."""

from dataclasses import dataclass
from typing import Annotated

from msgspec import Meta

from flowcore.errors import require_one_of
from flowcore.generators.families import FAMILIES
from flowcore.methods import ALGORITHMS
from flowcore.rounding.options import Keywords, Options
from visualizer.teaching.problems import DIFFICULTIES

OWN, GENERATED = "own", "generated"
"""In place of a sample's name: the visitor's own graph, and a generated problem."""
LARGEST_NUMBER = 10**15
"""A browser's number fields are exact up to here."""
Whole = Annotated[int, Meta(ge=0, le=LARGEST_NUMBER)]


@dataclass
class Settings:
    """Fields may be added, with defaults. No name or default may change, since links rely on them."""

    graph: str = "overlapping"
    algorithm: str = "linkcut"
    mode: str = "cost"
    seed: Whole = 1
    k: Whole | None = None
    detail: bool = False
    prefer: str = "value"
    source: str | None = None
    sink: str | None = None
    allow_imbalance: bool = False
    tolerance: str = ""
    """If it is empty, the flows' digits decide."""
    view: str = ""
    """Which part of a page is open."""
    rival: str = "clustered"
    family: str = "sparse"
    difficulty: str = "easy"
    lesson: Whole = 0
    screen: Whole = 0
    branch: Whole = 0
    table: str = ""
    base: Whole = 1
    start: str = "chain"
    size: Whole = 8
    calls: tuple[str, ...] = ()
    single_rotations: bool = False
    """These four are the sandbox's, which checks them itself."""
    method: str = "stripping"
    beside: bool = False
    many: bool = False
    edge: Whole = 0
    """These four are for the other methods, and routing."""

    def keywords(self) -> Keywords:
        return Keywords(
            algorithm=self.algorithm,
            mode=self.mode,
            seed=self.seed,
            k=self.k,
            prefer=self.prefer,
            source=self.source,
            sink=self.sink,
            allow_imbalance=self.allow_imbalance,
            tolerance=self.tolerance.strip() or None,
        )

    def choose_graph(self, graph: str, k: int | None = None) -> None:
        """The options that were about the old graph go with it."""
        for name in ("source", "sink", "allow_imbalance", "tolerance", "branch", "edge"):
            setattr(self, name, getattr(Settings, name))
        self.graph, self.k = graph, k

    def check(self) -> None:
        Options(**self.keywords())
        require_one_of("algorithm", self.algorithm, ALGORITHMS)
        require_one_of("rival", self.rival, ALGORITHMS)
        require_one_of("family", self.family, FAMILIES)
        require_one_of("difficulty", self.difficulty, DIFFICULTIES)
