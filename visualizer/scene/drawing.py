"""The part of a scene that never changes: where each node, edge and label is, and how large."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from flowcore.model.fractional import Hop
from flowcore.model.network import Network
from flowcore.tracing.trace import TraceEdge
from visualizer.scene import words
from visualizer.scene.layout.geometry import NARROW, WIDE, Frame, Points, along, text_width
from visualizer.scene.layout.placement import place, spread
from visualizer.scene.layout.routing import clear_spot, free_direction, place_labels, route
from visualizer.scene.schema import DrawnEdge, DrawnGraph, DrawnNode

__all__ = ["NARROW", "WIDE", "Drawing", "draw"]

_SIZES = (  # Up to so many nodes: their radius, the type size, and the longest name shown.
    (10, 22, 17, 20), (16, 19, 15, 14), (36, 15, 13, 12),
    (70, 11, 11, 11), (130, 9, 10, 4), (np.inf, 4.5, 12, 0),
)  # fmt: skip
_MOST_EDGES_LABELLED = 60
_PURPOSES = {"return": "return edge", "source": "feeds a source", "sink": "drains a sink"}


@dataclass(frozen=True, eq=False)
class Drawing:
    nodes: Sequence[str]
    edges: Sequence[TraceEdge]
    labels: list[str]
    points: Points
    extent: Points
    """Each node's half width and half height. A long name makes a node wider."""
    curves: Points
    label_times: list[float]
    labels_all: bool
    """If not, only the edges that a step is about get a label."""
    font: float
    frame: Frame

    @cached_property
    def number_of(self) -> dict[str, int]:
        return {node: index for index, node in enumerate(self.nodes)}

    @cached_property
    def edge_names(self) -> list[str]:
        return words.edge_names([edge[:2] for edge in self.edges])

    @cached_property
    def box(self) -> list[float]:
        """Left, top, right and bottom."""
        margin = self.extent + _margin(self.extent[0, 1], self.frame)
        lines = self._lines.reshape(-1, 2)
        label = np.array([3.6, 1.1]) * self.font
        middles = self._lines[:, 6]
        rims = [
            self.points - margin,
            self.points + margin,
            lines - 12,
            lines + 12,
            middles - label,
            middles + label,
        ]
        corners = np.concatenate(rims)
        middle = (corners.min(axis=0) + corners.max(axis=0)) / 2
        half = np.maximum(np.ptp(corners, axis=0), (self.frame.width, self.frame.height * 0.9)) / 2
        return [round(float(side)) for side in (*(middle - half), *(middle + half))]

    @cached_property
    def _lines(self) -> Points:
        return np.array([along(curve, np.linspace(0, 1, 13)) for curve in self.curves]).reshape(-1, 13, 2)

    def turning_sign(self, cycle: Sequence[Hop]) -> tuple[float, float, float] | None:
        """Where an arrow can show which way round a cycle goes, and whether that is clockwise."""
        if not self.labels_all:
            return None
        ring = np.concatenate([self._lines[edge][::sign] for edge, sign in cycle])
        labels = np.concatenate(
            [along(c, np.array([t])) for c, t in zip(self.curves, self.label_times, strict=True)]
        )
        beside = np.array([2.6 * self.font, 0])
        rims = [self.points + self.extent * side for side in ((1, 0), (-1, 0), (0, 1), (0, -1))]
        fine = np.concatenate([along(curve, np.linspace(0, 1, 30)) for curve in self.curves])
        return clear_spot(ring, np.concatenate([fine, labels - beside, labels + beside, *rims]))

    def document(self) -> DrawnGraph:
        ends = [(self.number_of[edge.source], self.number_of[edge.target]) for edge in self.edges]
        nodes: list[DrawnNode] = [
            {
                "name": name,
                "label": self.labels[node],
                "at": self.points[node].round(1).tolist(),
                "halfWidth": round(float(self.extent[node, 0]), 1),
                "free": round(free_direction(node, ends, self.curves, self.points), 2),
            }
            for node, name in enumerate(self.nodes)
        ]
        edges = []
        for index, edge in enumerate(self.edges):
            curve, time = self.curves[index].round(1).tolist(), self.label_times[index]
            drawn = DrawnEdge(name=self.edge_names[index], ends=ends[index], curve=curve, labelAt=time)
            if edge.role:
                drawn["purpose"], drawn["returns"] = _PURPOSES[edge.role], edge.role == "return"
            else:
                drawn["cost"], drawn["shortCost"] = words.exact(edge.cost), words.number(edge.cost)
            edges.append(drawn)
        return DrawnGraph(
            box=self.box,
            radius=float(self.extent[0, 1]),
            font=self.font,
            labelsAll=self.labels_all,
            isNarrow=self.frame == NARROW,
            nodes=nodes,
            edges=edges,
        )


def draw(network: Network, edges: Sequence[TraceEdge], longest_note: int = 4, frame: Frame = WIDE) -> Drawing:
    """Lay out a network and the edges that its reduction added, with room in each label for a note."""
    nodes = list(dict.fromkeys([*network.nodes, *(end for edge in edges for end in edge[:2])]))
    number = {node: index for index, node in enumerate(nodes)}
    _, radius, font, longest = next(size for size in _SIZES if len(nodes) <= size[0])
    labels = [words.name(node, longest) if longest else "" for node in nodes]
    extent = np.array(
        [(max(radius, text_width(label, font * 1.1) / 2 + 0.3 * radius), radius) for label in labels]
    )

    returning = next((index for index, edge in enumerate(edges) if edge.role == "return"), None)
    size = np.array(frame) - 2 * (extent.max(axis=0) + _margin(radius, frame))
    size[1] -= 40 * any(edge.source == edge.target for edge in edges)
    # A narrow frame is taller than wide, so what runs from left to right runs downwards in it.
    axes = [1, 0] if frame == NARROW else [0, 1]
    size[axes[1]] -= 60 * (returning is not None)
    points = _placed(network, edges, nodes, size[axes])[:, axes]
    roomy = min(2.6 * radius, 0.3 * np.sqrt(size.prod() / len(nodes)))
    points = spread(points, extent - radius + max(roomy, radius + 1), size)

    curves = route([(number[edge.source], number[edge.target]) for edge in edges], points, extent, returning)
    times, labels_all = [0.5] * len(edges), False
    if 0 < len(edges) <= _MOST_EDGES_LABELLED:
        widths = (text_width(words.number(edge.flow), font) + longest_note * 0.47 * font for edge in edges)
        halves = np.array([(width / 2 + 0.55 * font, 0.85 * font) for width in widths])
        times, fits = place_labels(curves, halves, points, extent)
        labels_all = fits or len(edges) <= 30
    return Drawing(nodes, edges, labels, points, extent, curves, times, labels_all, font, frame)


def _margin(radius: float, frame: Frame) -> float:
    """The room outside the outermost nodes, for their clusters and badges."""
    return 8 + radius * (0.5 if frame == NARROW else 1)


def _placed(network: Network, edges: Sequence[TraceEdge], nodes: Sequence[str], size: Points) -> Points:
    """The network's own nodes, with a super-source to their left and a super-sink to their right."""
    sides = {edge.source: 0.0 for edge in edges if edge.role == "source"}
    sides |= {edge.target: size[0] for edge in edges if edge.role == "sink"}
    margin = np.array([size[0] * (0.2 if len(nodes) <= 16 else 0.07) * bool(sides), 0])
    own = place(network.nodes, [edge[:2] for edge in network.edges], network.positions, size - 2 * margin)
    return np.array([*(own + margin), *((sides[node], size[1] / 2) for node in nodes[len(own) :])])
