"""Positions for nodes that have none: in layers if the flow runs one way, and by stress if not."""

from functools import lru_cache

import fast_sugiyama
import networkx
import numpy as np

from visualizer.drawing.geometry import MANY_NODES, Points, distances

_MOST_LAYERED, _MOST_LAYERS, _MOST_IN_A_LAYER = 160, 14, 30
_MOST_EDGES_IF_DEEP = 250
_MOST_BACKWARD = 1 / 8
_MOST_SPACED_EVENLY = 6


@lru_cache(4)  # A graph is laid out twice: alone, and beside its data structure.
def arranged(nodes: tuple[str, ...], edges: tuple[tuple[str, str], ...]) -> tuple[Points, bool]:
    """The points, and whether they are in layers."""
    graph: networkx.DiGraph[str] = networkx.DiGraph()
    graph.add_nodes_from(nodes)
    graph.add_edges_from(edges)
    layered = _in_layers(graph)
    return (_by_stress(graph), False) if layered is None else (layered, True)


def _in_layers(graph: "networkx.DiGraph[str]") -> Points | None:
    """Sugiyama's method, unless the graph does not flow one way or its layers would not fit."""
    number = {node: index for index, node in enumerate(graph)}
    ends = [(number[tail], number[head]) for tail, head in graph.edges]
    is_shallow = (
        networkx.is_directed_acyclic_graph(graph) and networkx.dag_longest_path_length(graph) < _MOST_LAYERS
    )
    # With many edges across many layers, the library takes seconds.
    if not ends or len(graph) > _MOST_LAYERED or (len(ends) > _MOST_EDGES_IF_DEEP and not is_shallow):
        return None
    points, bottom = np.zeros((len(graph), 2)), 0.0
    # The library's default ranking, network simplex, never returns on some graphs.
    for component, *_ in fast_sugiyama.from_edges(ends, vertex_spacing=1, ranking_type="original"):
        # The library draws each component by itself, from the top down, with extra nodes along long edges.
        own = {int(node): (-y, x) for node, (x, y) in component if int(node) < len(graph)}
        part = np.array(list(own.values()), dtype=float)
        points[list(own)] = part - part.min(axis=0) + (0, bottom)
        bottom += np.ptp(part[:, 1]) + 1
    for rank, node in enumerate(networkx.isolates(graph)):
        points[number[node], 1] = bottom + rank

    layers = [np.flatnonzero(points[:, 0] == column) for column in np.unique(points[:, 0])]
    backward = sum(points[tail, 0] > points[head, 0] for tail, head in ends)
    if len(layers) > _MOST_LAYERS or max(map(len, layers)) > _MOST_IN_A_LAYER:
        return None
    if backward > _MOST_BACKWARD * len(ends) or (backward and len(graph) < 1.5 * len(layers)):
        return None
    if len(layers) == len(graph) <= len(ends):
        return None  # One row would hide its cycles.
    # Even gaps make a small picture symmetric and leave room for names, but they bend a large one's chains.
    evenness = 1 if max(map(len, layers)) <= _MOST_SPACED_EVENLY else 0.4
    heights = points[:, 1] / (points[:, 1].max() or 1)
    for layer in layers:
        even = (heights[layer].argsort().argsort() + 0.5) / len(layer)
        points[layer, 1] = evenness * even + (1 - evenness) * heights[layer]
    return points


def _by_stress(graph: "networkx.DiGraph[str]") -> Points:
    """Stress majorization (Gansner, Koren and North, 2004): distances on paper follow those in the graph."""
    count = len(graph)
    if count < 3:
        return np.array([(index, 0) for index in range(count)], dtype=float)
    hops = _hops_between(graph)

    # Classical scaling gives the first guess. A little noise parts the nodes that it puts on one spot.
    squares = hops**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    points = vectors[:, [-1, -2]] * np.sqrt(np.abs(values[[-1, -2]]))
    points += np.random.default_rng(0).normal(0, 0.05, points.shape)

    weight = np.divide(1, squares, out=np.zeros_like(hops), where=hops > 0)
    solver = np.linalg.inv(np.diag(weight.sum(axis=1)) - weight + 1 / count)
    precision = "float64" if count < MANY_NODES else "float32"  # Single precision is much quicker.
    points, solver, stiffness = (each.astype(precision) for each in (points, solver, weight * hops))
    for _ in range(120 if count < MANY_NODES else 40):
        pull = stiffness / np.maximum(distances(points, points), 1e-9)
        points = solver @ (pull.sum(axis=1)[:, None] * points - pull @ points)
    # Turn the picture so that its longest side is across.
    turned: Points = points @ np.linalg.svd(points, full_matrices=False).Vh.T.astype(float)
    return turned


def _hops_between(graph: "networkx.DiGraph[str]") -> Points:
    """The distances in edges, either way along them, by Floyd and Warshall's method."""
    count, adjacent = len(graph), networkx.to_numpy_array(graph) > 0
    hops = np.where(adjacent | adjacent.T, 1, count).astype(np.int16)
    np.fill_diagonal(hops, 0)
    for middle in range(count):
        np.minimum(hops, hops[:, middle, None] + hops[middle], out=hops)
    is_joined = hops < count
    return np.where(is_joined, hops, max(1.5, hops[is_joined].max() * 0.75 + 0.75)).astype(float)
