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
"""The sample for routing. It has commodities, so only routing's menus offer it."""


@cache
def _paths() -> dict[str, Path]:
    folder = bundled("sample_graphs")
    found = {path.stem: path for path in sorted(folder.glob("*.json"))}
    ordered = {key: found[key] for key in (*_FIRST, *found) if key in found}
    return ordered | {CHIP: folder / "routing" / f"{CHIP}.json"}


@cache
def every_sample() -> dict[str, Network]:
    return {key: load(path) for key, path in _paths().items()}


@cache
def samples() -> dict[str, Network]:
    """The flows to round: every sample but the chip."""
    return {key: network for key, network in every_sample().items() if key != CHIP}


def chip() -> Network:
    return every_sample()[CHIP]


def sample_path(key: str) -> Path:
    return _paths()[key]


def suggested_k(key: str) -> int | None:
    """A sample may name the k at which its clusters are worth watching."""
    k = json.loads(_paths()[key].read_bytes()).get("graph", {}).get("k") if key in _paths() else None
    return k if isinstance(k, int) else None
