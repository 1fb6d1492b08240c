"""A scene, and its JSON. `schema` describes the parts."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from visualizer.scene import schema, theme
from visualizer.scene.schema import Channels, Level, Step

__all__ = ["Channels", "Level", "Scene", "Step", "overlaid", "script_json"]


@dataclass
class Scene:
    title: str
    panes: Sequence[schema.Pane]
    steps: list[Step]
    view: schema.ViewName = "graph"
    """The view that the scene opens in."""
    code: Sequence[str] = ()
    legend: Sequence[str] = ()
    tabs: Sequence[str] = ()
    """The first is open at the start."""
    downloads: Sequence[schema.Download] = ()
    table: schema.CellTable | None = None
    styles: Mapping[str, theme.EdgeStyle] = field(default_factory=dict)
    """For the legend, beyond those of the theme."""

    @property
    def graph(self) -> schema.GraphPane | None:
        return next((pane for pane in self.panes if pane["kind"] == "graph"), None)

    @property
    def structure(self) -> schema.ShapesPane | None:
        return next((pane for pane in self.panes if pane["kind"] == "shapes"), None)

    @property
    def drawing(self) -> schema.DrawnGraph:
        assert self.graph, "this scene has no graph"
        return self.graph["drawing"]

    def pictures(self) -> Iterator[Channels]:
        """Each step's whole picture."""
        persistent: Channels = {}
        for step in self.steps:
            persistent = overlaid(persistent, step.persistent)
            yield overlaid(persistent, step.temporary)

    def structure_pictures(self) -> Iterator[dict[str, tuple[schema.Shape, int, int]]]:
        """Each step's whole picture of the data structure: by its key, each shape and its place."""
        shapes = self.structure["shapes"] if self.structure else ()
        latest: dict[str, schema.Placed] = {}
        for step in self.steps:
            latest = {key: placed for key, placed in (latest | step.shapes).items() if placed}
            yield {key: (shapes[index], x, y) for key, (index, x, y) in latest.items()}

    @cached_property
    def json(self) -> str:
        """What the player reads. It is safe inside a page: it holds no '<'."""
        document = schema.SceneDocument(
            title=self.title,
            panes=self.panes,
            view=self.view,
            steps=self.steps,
            code=self.code,
            legend=self.legend,
            tabs=self.tabs,
            downloads=self.downloads,
            table=self.table,
            figure=FIGURE,
            look=LOOK,
        )
        # JSON would write a named tuple as a list.
        edges = {name: style._asdict() for name, style in {**LOOK["edges"], **self.styles}.items()}
        nodes = {name: style._asdict() for name, style in LOOK["nodes"].items()}
        look = {**LOOK, "edges": edges, "nodes": nodes}
        panes = [
            {**pane, "shapes": [shape._asdict() for shape in pane["shapes"]]}
            if pane["kind"] == "shapes"
            else pane
            for pane in self.panes
        ]
        steps = list(map(_sent_fields, self.steps))
        return script_json({**document, "steps": steps, "look": look, "panes": panes})

    @cached_property
    def identity(self) -> str:
        """The same for the same scene, so that the player knows when to keep its place."""
        return hashlib.sha256(self.json.encode()).hexdigest()[:16]


def _sent_fields(step: Step) -> dict[str, object]:
    return {key: value for key, value in vars(step).items() if key != "event" and (value or value in (0, ""))}


def script_json(value: object) -> str:
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def overlaid(below: Channels, above: Channels) -> Channels:
    return {name: below.get(name, {}) | above.get(name, {}) for name in below | above}


_AXIS = {"visible": False, "showgrid": False, "zeroline": False}
FIGURE: schema.PlotlyFigure = {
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

LOOK = schema.Look(
    light=theme.LIGHT, dark=theme.DARK, font=theme.FONT, edges=theme.EDGE_STYLES, nodes=theme.NODE_STYLES
)
