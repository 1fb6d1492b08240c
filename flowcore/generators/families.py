"""Seeded families of fractional circulations, for trying the algorithms and for measuring them."""

from collections.abc import Callable
from fractions import Fraction
from math import isqrt
from random import Random

from flowcore.errors import InputError, require_one_of
from flowcore.model import limits
from flowcore.model.network import Edge, Network, Position
from flowcore.reduction.precision import DEFAULT_TOLERANCE
from flowcore.reduction.spanning import spanning_forest
from flowcore.rounding.options import require_whole

Pairs = list[tuple[int, int]]


def generate(family: str, nodes: int, edges: int, seed: int = 0, denominator: int = 1000) -> Network:
    """A circulation with so many nodes and edges.

    Its flows are multiples of 1 / denominator, except in `long-cycles` and `deep`, which need finer ones.

    >>> network = generate("sparse", nodes=5, edges=8)
    >>> len(network.nodes), len(network.edges), set(network.net_flows().values())
    (5, 8, {Fraction(0, 1)})
    """
    require_one_of("the family", family, FAMILIES)
    require_whole("the number of nodes", nodes, least=4)
    require_whole(f"the number of edges on {nodes} nodes", edges, least=nodes)
    require_whole("the seed", seed, least=0)
    if edges > limits.EDGES:
        raise InputError(f"{edges:,} edges are over the limit of {limits.EDGES:,}. Ask for fewer.")
    nodes, edges, seed = int(nodes), int(edges), int(seed)
    names = [chr(ord("A") + node) if nodes <= 26 else str(node + 1) for node in range(nodes)]
    listed, places = FAMILIES[family](nodes, edges, Random(seed), denominator)
    return Network(
        [Edge(names[tail], names[head], flow, Fraction(cost)) for tail, head, flow, cost in listed],
        names,
        positions=dict(zip(names, places, strict=False)),
        name=f"Random {family} graph",
    )


Drawn = tuple[list[tuple[int, int, Fraction, int]], list[Position]]
"""Edges as (tail, head, flow, cost), and the nodes' positions if the family has its own."""


def _sparse(nodes: int, edges: int, random: Random, denominator: int) -> Drawn:
    """A ring in random order, so that every edge lies on a cycle, and random chords."""
    order = random.sample(range(nodes), nodes)
    pairs = [(order[at - 1], order[at]) for at in range(nodes)]
    taken = {frozenset(pair) for pair in pairs}
    while len(pairs) < edges:
        tail, head = random.sample(range(nodes), 2)
        if frozenset((tail, head)) not in taken or 2 * len(taken) >= nodes * (nodes - 1):
            taken.add(frozenset((tail, head)))
            pairs.append((tail, head))
    return _with_flow(nodes, pairs, random, denominator), []


def _dense(nodes: int, edges: int, random: Random, denominator: int) -> Drawn:
    """Every pair of nodes in random order, repeated if more edges are wanted."""
    if nodes * (nodes - 1) > 8 * edges:  # Too few edges to be worth listing every pair.
        return _sparse(nodes, edges, random, denominator)
    ring = [((node - 1) % nodes, node) for node in range(nodes)]
    others = [(u, v) for u in range(nodes) for v in range(u + 2, nodes) if v - u < nodes - 1]
    random.shuffle(others)
    lap = ring + others
    return _with_flow(nodes, [lap[at % len(lap)] for at in range(edges)], random, denominator), []


def _grid(nodes: int, edges: int, random: Random, denominator: int) -> Drawn:
    """A snake through the rows, then the other edges between neighbours, then diagonals."""
    width = isqrt(nodes - 1) + 1
    rows = (divmod(node, width) for node in range(nodes))
    cells = [(width - 1 - column if row % 2 else column, row) for row, column in rows]
    node_at = {cell: node for node, cell in enumerate(cells)}

    def neighbours(dx: int, dy: int) -> Pairs:
        found = [(u, node_at.get((x + dx, y + dy), u)) for u, (x, y) in enumerate(cells)]
        return random.sample(pairs := [(u, v) for u, v in found if abs(u - v) > 1], len(pairs))

    lap = [(node - 1, node) for node in range(1, nodes)] + neighbours(0, 1) + neighbours(1, 1)
    pairs = [lap[at % len(lap)] for at in range(edges)]
    return _with_flow(nodes, pairs, random, denominator), [(x, -y) for x, y in cells]


def _long_cycles(nodes: int, edges: int, random: Random, denominator: int) -> Drawn:
    """A ring that carries about a half, and tiny, costly chords from its last quarter back to its first."""
    quarter = max(1, nodes // 4)
    chords = [
        (nodes - 1 - random.randrange(quarter), random.randrange(quarter), random.randint(2, 4))
        for _ in range(edges - nodes)
    ]
    return _ring_with(chords, nodes), []


def _deep(nodes: int, edges: int, random: Random, denominator: int) -> Drawn:
    """The same ring, with its chords between random pairs of nodes, each from the later to the earlier.

    While the ring outlasts the chords, the forest is one long path, on which most nodes close long cycles.
    """
    pairs = (random.sample(range(nodes), 2) for _ in range(edges - nodes))
    return _ring_with([(max(pair), min(pair), random.randint(2, 4)) for pair in pairs], nodes), []


def _ring_with(chords: list[tuple[int, int, int]], nodes: int) -> list[tuple[int, int, Fraction, int]]:
    """The chords, given as (tail, head, amount in tiny units), and a ring that balances them."""
    # Together the chords carry under a half, unless they are so many that each would then pass for noise.
    unit = min(10 ** len(str(10 * len(chords) + 10)), DEFAULT_TOLERANCE.denominator)
    change = [0] * nodes
    for tail, head, amount in chords:
        change[head] += amount
        change[tail] -= amount
    listed, flow = [], unit // 2
    for node in range(nodes - 1):
        flow += change[node]
        listed.append((node, node + 1, Fraction(flow, unit), 0))
    listed += [(tail, head, Fraction(amount, unit), 1) for tail, head, amount in chords]
    return [*listed, (nodes - 1, 0, Fraction(1, 2), 0)]


def _with_flow(nodes: int, pairs: Pairs, random: Random, unit: int) -> list[tuple[int, int, Fraction, int]]:
    """Any flow on the edges outside a spanning tree, and on the tree whatever balances it."""
    flows = [random.randrange(2) * unit + random.randrange(1, unit) for _ in pairs]
    flows = [random.choice((flow, -flow)) for flow in flows]
    net = [0] * nodes
    for (tail, head), flow in zip(pairs, flows, strict=True):
        net[tail] += flow
        net[head] -= flow
    for node, edge in reversed(list(spanning_forest(nodes, enumerate(pairs)))):
        tail, head = pairs[edge]
        flows[edge] -= net[node] if node == tail else -net[node]
        net[tail + head - node] += net[node]
    listed = [
        (*(pair if flow >= 0 else pair[::-1]), Fraction(abs(flow), unit), random.randint(-9, 9))
        for pair, flow in zip(pairs, flows, strict=True)
    ]
    random.shuffle(listed)
    return listed


FAMILIES: dict[str, Callable[[int, int, Random, int], Drawn]] = {
    "sparse": _sparse,
    "dense": _dense,
    "grid": _grid,
    "long-cycles": _long_cycles,
    "deep": _deep,
}
