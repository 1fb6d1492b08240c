"""A scene and its steps."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, Literal, TypedDict

from visualizer.scene.schema.cards import Card
from visualizer.scene.schema.graph import Channels, DrawnGraph
from visualizer.scene.schema.structure import Placed, Shape
from visualizer.scene.theme import EdgeStyle, NodeStyle


class Caption(TypedDict):
    headline: str
    text: str


class Level(IntEnum):
    """A step size stops at the steps of its level and below."""

    CYCLE = 0
    OPERATION = 1
    ROTATION = 2


@dataclass
class Step:
    """The player is not sent `event`, nor the optional fields that are empty."""

    kind: str
    headline: str
    text: str
    level: Level = Level.OPERATION
    line: int | None = None  # Of the pseudocode.
    persistent: Channels = field(default_factory=dict)
    temporary: Channels = field(default_factory=dict)
    card: Card | None = None
    shapes: dict[str, Placed | None] = field(default_factory=dict)  # The changes to the structure's picture.
    stack: Sequence[tuple[str, str]] = ()  # The calls that we are in, outermost first, each with its reason.
    figures: list[tuple[str, str]] = field(default_factory=list)  # Running totals, each with its name.
    fractional: int | None = None  # How many edges are, for the timeline.
    turn: tuple[float, float, float] | None = None  # Where a turning arrow goes, and 1 if it is clockwise.
    motion: Sequence[tuple[int, int]] = ()  # The walk along which flow moves.
    legend: Sequence[str] = ()  # In place of the scene's.
    captions: Sequence[Caption] = ()  # In place of the narration, where two runs stand side by side.
    event: int = -1  # The last event of the trace that the step shows.


class File(TypedDict):
    name: str
    text: str


class Download(File):
    label: str


class CellTable(TypedDict):
    head: Sequence[str]
    labels: Sequence[str]  # One for each row.
    rows: Sequence[Sequence[int]]  # The edge that each cell stands for.


class GraphPane(TypedDict):
    kind: Literal["graph"]
    drawing: DrawnGraph
    narrow: DrawnGraph | None  # The same graph, laid out to stand beside a data structure.


class ShapesPane(TypedDict):
    """A data structure or a chart. Each step places some of its shapes."""

    kind: Literal["shapes"]
    canvas: tuple[int, int]
    shapes: Sequence[Shape]
    insides: Sequence[dict[str, Placed]]  # The pictures that panels open to.


Pane = GraphPane | ShapesPane
ViewName = Literal["graph", "both", "structure"]


class Look(TypedDict):
    light: Mapping[str, str]
    dark: Mapping[str, str]
    font: str
    edges: Mapping[str, EdgeStyle]
    nodes: Mapping[str, NodeStyle]


class PlotlyFigure(TypedDict):
    words: Mapping[str, Any]
    layout: Mapping[str, Any]
    config: Mapping[str, Any]


class SceneDocument(TypedDict):
    title: str
    panes: Sequence[Pane]
    view: ViewName  # The view that the scene opens in.
    steps: Sequence[Step]
    code: Sequence[str]
    legend: Sequence[str]
    tabs: Sequence[str]
    downloads: Sequence[Download]
    table: CellTable | None
    figure: PlotlyFigure
    look: Look
