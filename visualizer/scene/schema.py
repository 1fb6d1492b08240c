"""Everything that the player is sent. `make lint` checks its JavaScript against these records."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, Literal, NotRequired, TypedDict

from visualizer.scene.theme import EdgeStyle, NodeStyle

Point = Sequence[float]
Channels = dict[str, dict[int, Any]]
"""For each field of `ChannelValues`, its values by edge or node number. None removes a value."""


class ChannelValues(TypedDict, total=False):
    """What a picture can say about one edge or node."""

    edge: str  # The name of a style in `theme`, or "hidden".
    node: str  # Likewise.
    flow: str
    exact: str  # Only where `flow` is shortened.
    fractional: bool
    note: str  # Small type after the flow, such as "+0.2".
    owed: bool  # The note is flow that has yet to be written.
    stops: bool  # The edge stops a push.
    points: int  # On a parent pointer: 1 towards the edge's head, -1 towards its tail.
    badge: str  # A few letters beside a node.
    cluster: str  # The colour of a node's cluster.
    band: str  # The colour of the cluster that an edge is inside.


class DrawnNode(TypedDict):
    name: str
    label: str
    at: Point
    halfWidth: float
    free: float  # The angle at which there is most room for a badge.


class DrawnEdge(TypedDict):
    name: str
    ends: Sequence[int]
    curve: Sequence[Point]  # A cubic Bézier.
    labelAt: float
    cost: NotRequired[str]
    shortCost: NotRequired[str]
    purpose: NotRequired[str]  # In place of the costs, on an edge that the reduction added.
    returns: NotRequired[bool]


class DrawnGraph(TypedDict):
    box: Sequence[float]  # Left, top, right and bottom.
    radius: float
    font: float
    labelsAll: bool
    nodes: list[DrawnNode]
    edges: list[DrawnEdge]


class RemarksCard(TypedDict):
    kind: Literal["remarks"]
    remarks: Sequence[str]


class FactsCard(TypedDict):
    kind: Literal["facts"]
    head: Sequence[str]
    rows: Sequence[Sequence[str]]
    checks: NotRequired[Sequence[tuple[bool | None, str]]]  # None marks a note, not a check.
    downloads: NotRequired[bool]


class ChoiceRow(TypedDict):
    edge: str
    bounds: Sequence[str]
    bar: Sequence[float]  # Above the floor: the flow now, after the push, and after the opposite push.
    flow: str
    cost: str
    stops: bool


class Way(TypedDict):
    name: str
    lines: Sequence[str]
    chosen: bool


class RandomDraw(TypedDict):
    split: float
    at: float
    text: str


class ChoiceCard(TypedDict):
    kind: Literal["choice"]
    rows: Sequence[ChoiceRow]
    more: int  # The edges of the cycle that have no row.
    ways: Sequence[Way]
    costs: bool
    draw: NotRequired[RandomDraw]


Card = RemarksCard | FactsCard | ChoiceCard


class DiagramBox(TypedDict):
    label: str
    style: str
    line: str
    notes: Sequence[str]
    at: Point  # Column and row.
    parent: int | None


class Diagram(TypedDict):
    boxes: Sequence[DiagramBox]
    caption: str
    ordered: NotRequired[bool]  # The columns are a splay tree's order.
    phases: NotRequired[Sequence[str]]
    phase: NotRequired[int]  # Counted from 1.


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
    diagrams: dict[str, int] = field(default_factory=dict)  # For each tab, an index into the scene's.
    figures: list[tuple[str, str]] = field(default_factory=list)  # Running totals, each with its name.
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
    drawing: DrawnGraph
    steps: Sequence[Step]
    code: Sequence[str]
    legend: Sequence[str]
    tabs: Sequence[str]
    diagrams: Sequence[Diagram]
    downloads: Sequence[Download]
    table: CellTable | None
    figure: PlotlyFigure
    look: Look


class Cue(TypedDict, total=False):
    """Replaces these fields of the last step held, so that the step does not give an answer away."""

    headline: str
    text: str
    temporary: Channels
    card: Card | None
    turn: tuple[float, float, float] | None
    legend: Sequence[str] | None


class CoachAction(TypedDict):
    type: str
    label: str
    primary: bool
    file: File | None  # Saved in the browser, with no request to Python.


class CoachQuestion(TypedDict):
    prompt: str
    kind: Literal["choice", "number", "edges"]
    options: Sequence[tuple[str | int, str]]
    closed: bool


class CoachVerdict(TypedDict):
    kind: str
    title: str
    text: str


class CoachPanel(TypedDict):
    identity: str  # An action comes back with this.
    title: str
    progress: str
    paragraphs: Sequence[Sequence[str]]  # Plain and bold text in turn.
    verdict: CoachVerdict | None
    actions: Sequence[CoachAction]
    question: CoachQuestion | None
    cue: Cue | None
    tab: str | None


class Offer(TypedDict):
    format: str
    label: str
    hint: str


class Share(TypedDict, total=False):
    offers: Sequence[Offer]
    query: str
    noLink: str  # Why there is no query.


class Delivery(TypedDict, total=False):
    """A file that the Share menu asked for, or the reason that there is none."""

    identity: str
    name: str
    text: str
    error: str


class Presentation(TypedDict, total=False):
    start: int | None
    linkedStep: int  # In place of `start`, when the player first opens.
    hold: tuple[int, int] | None  # The range of steps allowed.
    level: int | None  # The step size.
    coach: CoachPanel | None
    hint: str | None  # A line for newcomers, at the first step.
    share: Share
    delivery: Delivery | None
    still: bool  # A picture with no controls.
    editable: bool  # Its nodes can be dragged.


class View(Presentation):
    identity: str
    scene: str  # A `SceneDocument` as JSON, which the player parses only when `identity` changes.
