"""A graph too large to read whole, for the tests of close-ups."""

from functools import cache

from flowcore import Edge, Network, round_flow
from visualizer.replay.run import build_scene

SIDE = 10


@cache
def streets():
    """A grid of two-way streets, each a cycle. One more edge needs a super-source and a super-sink."""
    corners = {f"n{x}{y}": (x, y) for x in range(SIDE) for y in range(SIDE)}
    pairs = [
        (a, b) for a, (x, y) in corners.items() for b in (f"n{x + 1}{y}", f"n{x}{y + 1}") if b in corners
    ]
    edges = [Edge(*ends, "4494.25", 1) for pair in pairs for ends in (pair, pair[::-1])]
    edges += [Edge("n44", "n55", "0.5"), Edge("n45", "n56", "0.5")]
    network = Network(edges, positions=corners)
    return build_scene(round_flow(network, algorithm="naive", trace=True, allow_imbalance=True).trace)


def first(scene, kind):
    return [step.kind for step in scene.steps].index(kind)
