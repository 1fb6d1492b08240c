"""The graphs that come with the app."""

import json
from functools import cache
from pathlib import Path

from flowcore import Network, load
from visualizer.bundled import bundled

_FIRST = (
    "one-cycle", "overlapping", "tie", "two-routes", "max-flow", "rising-cost", "assignment", "two-way",
    "nested-cycles", "clusters", "grid", "eighths", "roundabout", "far-from-best",
)  # fmt: skip
"""From simple to large. A file added to the folder comes after these."""

CHIP = "chip"
SUITED = {
    "stripping": "two-routes",
    "scaling": "eighths",
    "walks": "roundabout",
    "acyclic": "roundabout",
    "optimal": "far-from-best",
    "promises": "eighths",
}
"""A sample that shows each of the other methods well, and one to which they all apply."""


@cache
def _paths() -> dict[str, Path]:
    found = {path.stem: path for path in sorted(bundled("sample_graphs").glob("*.json"))}
    return {key: found[key] for key in (*_FIRST, *found) if key in found}


@cache
def samples() -> dict[str, Network]:
    return {key: load(path) for key, path in _paths().items()}


def sample_path(key: str) -> Path:
    return _paths()[key]


@cache
def chip() -> Network:
    """The sample for routing. It has commodities, so it stays out of the other menus."""
    return load(bundled("sample_graphs") / "routing" / f"{CHIP}.json")


def suggested_k(key: str) -> int | None:
    """A sample may name the k at which its clusters are worth watching."""
    k = json.loads(_paths()[key].read_bytes())["graph"].get("k") if key in _paths() else None
    return k if isinstance(k, int) else None
