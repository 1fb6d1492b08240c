"""A scene: everything that the player is sent.

A picture is a few channels, each of which maps an edge's or a node's number to a value:

    edge, node     the name of a style in `theme`, or "hidden"
    flow, exact    an edge's label, and its exact flow where the label is shortened
    fractional     true where that flow is not an integer
    note           small type after the flow, such as "+0.2"
    stops          true on the edges that stop a push
    points         1 or -1 on a parent pointer: towards the edge's head, or its tail
    badge          a few letters beside a node
    cluster, band  the colour of a node's cluster, and of an edge inside one

A step holds changes, not a picture: `sets` last, and `shows` are for that step alone.
"""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import Any

from visualizer.scene import theme

Channels = dict[str, dict[int, Any]]
Json = dict[str, Any]


class Level(IntEnum):
    """A step size stops at the steps of its level and below."""

    CYCLE = 0
    OPERATION = 1
    ROTATION = 2


@dataclass
class Step:
    kind: str
    headline: str
    text: str
    level: Level = Level.OPERATION
    line: int | None = None
    """Of the pseudocode."""
    sets: Channels = field(default_factory=dict)
    shows: Channels = field(default_factory=dict)
    card: Json | None = None
    diagrams: dict[str, int] = field(default_factory=dict)
    """For each tab, a place in the scene's list of diagrams."""
    figures: list[tuple[str, str]] = field(default_factory=list)
    """Running totals, each with its name."""
    turn: tuple[float, float, float] | None = None
    """Where to draw a turning arrow, and 1 if it is clockwise."""
    motion: Sequence[tuple[int, int]] = ()
    """The walk along which flow moves."""
    legend: Sequence[str] = ()
    """In place of the scene's."""
    captions: Sequence[Json] = ()
    """In place of the narration, where two runs stand side by side."""
    event: int = -1
    """The last event of the trace that the step shows."""


@dataclass
class Scene:
    title: str
    drawing: Json
    steps: list[Step]
    code: Sequence[str] = ()
    legend: Sequence[str] = ()
    tabs: Sequence[str] = ()
    """The first is open at the start."""
    diagrams: Sequence[Json] = ()
    downloads: Sequence[Json] = ()
    table: Json | None = None

    def pictures(self) -> Iterator[Channels]:
        """Each step's whole picture."""
        lasting: Channels = {}
        for step in self.steps:
            lasting = overlaid(lasting, step.sets)
            yield overlaid(lasting, step.shows)

    @cached_property
    def json(self) -> str:
        """What the player reads. It is safe inside a page: it holds no '<'."""
        steps = [
            {key: value for key, value in vars(step).items() if key != "event" and (value or value == 0)}
            for step in self.steps
        ]
        parts = ("title", "drawing", "code", "legend", "tabs", "diagrams", "downloads", "table")
        document = {key: getattr(self, key) for key in parts} | {
            "steps": steps,
            "figure": FIGURE,
            "look": LOOK,
        }
        return script_json(document)

    @cached_property
    def identity(self) -> str:
        """The same for the same scene, so that the player knows when to keep its place."""
        return hashlib.sha256(self.json.encode()).hexdigest()[:16]


def script_json(value: object) -> str:
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def overlaid(below: Channels, above: Channels) -> Channels:
    return {name: below.get(name, {}) | above.get(name, {}) for name in below | above}


_AXIS = {"visible": False, "showgrid": False, "zeroline": False}
FIGURE = {
    "words": {"type": "scatter", "mode": "text", "hoverinfo": "skip", "textfont": {"family": theme.FONT}},
    "layout": {
        "xaxis": _AXIS,
        "yaxis": {**_AXIS, "scaleanchor": "x"},
        "margin": dict.fromkeys("lrtb", 0),
        "showlegend": False,
        "hovermode": False,
        "dragmode": "pan",
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
    },
    "config": {
        "displayModeBar": False,
        "showSendToCloud": False,
        "typesetMath": False,
        "scrollZoom": True,
        "doubleClick": False,
        "showTips": False,
        "showAxisDragHandles": False,
    },
}
"""The Plotly figure. Each step fills its layout with a few path shapes, and has words to go on them."""

LOOK = {
    "light": theme.LIGHT,
    "dark": theme.DARK,
    "font": theme.FONT,
    "edges": {name: style._asdict() for name, style in theme.EDGE_STYLES.items()},
    "nodes": {name: style._asdict() for name, style in theme.NODE_STYLES.items()},
}
