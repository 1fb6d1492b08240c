"""On a large graph: what a step is about, and a close-up of it, by the rules of `player/focus.js`."""

from typing import NamedTuple

import numpy as np

from visualizer.scene.document import Channels
from visualizer.scene.schema import DrawnEdge, DrawnGraph, DrawnNode
from visualizer.scene.theme import EDGE_STYLES

_ROOMY_EDGE, _PADDING, _NEAREST = 190, 44, 12


class Focus(NamedTuple):
    edges: list[int]
    nodes: list[int]


def focus_of(drawing: DrawnGraph, picture: Channels) -> Focus | None:
    if not drawing["isLarge"]:
        return None

    def styled(channel: str, *names: str) -> list[int]:
        return [key for key, name in picture.get(channel, {}).items() if name in names]

    lit = styled("edge", *(name for name, style in EDGE_STYLES.items() if style.halo))
    named, offered = styled("node", "called", "lit"), styled("edge", "offered")
    meeting = [edge for edge in offered if set(drawing["edges"][edge]["ends"]) & set(named)]
    edges = styled("edge", "cut") or lit or meeting or offered
    ends = [end for edge in edges for end in drawing["edges"][edge]["ends"]]
    nodes = [*named, *([] if lit else styled("node", "x")), *ends]
    return Focus(edges, list(dict.fromkeys(nodes))) if nodes else None


def close_up(drawing: DrawnGraph, focus: Focus) -> DrawnGraph:
    """The drawing spread out until the focus fills its box. The added nodes of the focus stay in view."""
    nodes, edges = drawing["nodes"], drawing["edges"]
    pinned = {node for node in focus.nodes if nodes[node]["isAdded"]}
    own = [nodes[node]["at"] for node in focus.nodes if node not in pinned]
    if not own:
        return drawing
    curves = [edges[edge]["curve"] for edge in focus.edges if pinned.isdisjoint(edges[edge]["ends"])]
    points = np.array([*own, *(point for curve in curves for point in curve)])
    frame = np.reshape(drawing["box"], (2, 2))
    room = np.ptp(frame, axis=0) - _PADDING * (4 if pinned else 2)
    usual = np.median([np.hypot(*np.subtract(edge["curve"][0], edge["curve"][3])) for edge in edges] or [1])
    shortest = min([usual, *(np.hypot(*np.subtract(curve[0], curve[3])) for curve in curves)])
    factor = min(_NEAREST, _ROOMY_EDGE / max(shortest, 1), *(room / np.maximum(np.ptp(points, axis=0), 1)))
    if factor <= 1:
        return drawing
    shift = frame.mean(axis=0) - factor * (points.min(axis=0) + points.max(axis=0)) / 2
    moved: list[DrawnNode] = [
        node if index in pinned else {**node, "at": (factor * np.array(node["at"]) + shift).tolist()}
        for index, node in enumerate(nodes)
    ]

    def redrawn(edge: DrawnEdge) -> DrawnEdge:
        if pinned.issuperset(edge["ends"]):
            return edge
        if pinned.isdisjoint(edge["ends"]):
            return {**edge, "curve": (factor * np.array(edge["curve"]) + shift).tolist()}
        tail, head = (moved[end]["at"] for end in edge["ends"])
        return {**edge, "curve": np.linspace(tail, head, 4).tolist()}

    return {**drawing, "nodes": moved, "edges": list(map(redrawn, edges))}
