"""Where the nodes go: where the file says, or else where `arranging` puts them, and never on each other."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from flowcore.model.network import Position
from visualizer.drawing.geometry import MANY_NODES, Points

_MOST_STRETCH = 1.7


def place(
    nodes: Sequence[str], edges: Sequence[tuple[str, str]], chosen: Mapping[str, Position], size: Points
) -> Points:
    """A point for each node, in a box of this size with its corner at the origin."""
    edges = [(tail, head) for tail, head in dict.fromkeys(edges) if tail != head]
    if len({chosen[node] for node in nodes if node in chosen}) > max(1, len(nodes) // 2):
        return _fitted(_as_chosen(nodes, edges, chosen), size, _MOST_STRETCH)
    from visualizer.drawing.arranging import arranged  # Its libraries are slow to start.

    points, is_layered = arranged(tuple(nodes), tuple(edges))
    return _fitted(points, size, np.inf if is_layered else _MOST_STRETCH)


def _fitted(points: Points, size: Points, most_stretch: float) -> Points:
    """Scaled to fill the box. One axis is stretched at most `most_stretch` times as much as the other."""
    low, span = points.min(axis=0), np.ptp(points, axis=0)
    flat = span <= span.max() * 1e-9
    if flat.all():
        return np.tile(size / 2, (len(points), 1))
    scale = np.where(flat, np.inf, size / np.where(flat, 1, span))
    scale = np.where(flat, 0, np.minimum(scale, scale.min() * most_stretch))
    fitted: Points = (points - low) * scale + (size - span * scale) / 2
    return fitted


def _as_chosen(
    nodes: Sequence[str], edges: Sequence[tuple[str, str]], chosen: Mapping[str, Position]
) -> Points:
    """A node with no position of its own goes beside its neighbours."""
    known = np.array([chosen[node] for node in nodes if node in chosen], dtype=float)
    points = []
    for number, node in enumerate(nodes):
        if node in chosen:
            points.append(np.array(chosen[node], dtype=float))
        else:
            near = [chosen[other] for ends in edges if node in ends for other in ends if other in chosen]
            aside = np.ptp(known, axis=0).max() / 4 * np.array([np.cos(2.4 * number), np.sin(2.4 * number)])
            points.append(np.mean(near or known, axis=0) + aside)
    return np.array([(x, -y) for x, y in points])


def spread(points: Points, reach: Points, size: Points) -> Points:
    """Push apart the nodes that are too close. `reach` is the half width and half height that each wants."""
    points = points + np.random.default_rng(0).normal(0, 1e-3, points.shape)
    for _ in range(80 if len(points) < MANY_NODES else 25):
        one, other = _pairs_within(points, 2 * reach.max(axis=0))
        apart = points[one] - points[other]
        room = np.hypot(*(apart / (reach[one] + reach[other])).T)  # 1 is just enough.
        if room.min(initial=1) > 0.97:
            break
        push = np.zeros_like(points)
        np.add.at(push, one, apart * (np.maximum(1 - room, 0) / np.maximum(room, 1e-12))[:, None])
        points = np.clip(points + 0.4 * push, 0, size)
    return points


def _pairs_within(points: Points, limit: Points) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The numbers of each two different points that are nearer than the limit, both across and down."""
    across, down = points.T.astype(np.float32)
    is_near = np.abs(across[:, None] - across) < np.float32(limit[0])
    is_near &= np.abs(down[:, None] - down) < np.float32(limit[1])
    np.fill_diagonal(is_near, False)
    return np.divmod(np.flatnonzero(is_near), len(points))
