"""Rounding by random walks, after Lee, Rao and Srivastava (2013) and Mądry (2013).

Round every edge down. The remainders are a flow from nodes with whole units to send to nodes that are
short. Send each unit along a random walk on the remainders, with its loops erased. What remains at the end
only goes round in cycles, and is dropped. That is why the method is biased.
"""

from random import Random

from flowcore.algorithms.run import Run, rounding
from flowcore.model.fractional import FractionalGraph, Hop
from flowcore.model.work import Work


def send_units(graph: FractionalGraph, run: Run) -> None:
    log, random, remainder = run.log, run.random or Random(), list(graph.part)
    surplus = [0] * graph.node_count
    edges_at: list[list[int]] = [[] for _ in surplus]
    for edge in graph.fractional_edges():
        graph.part[edge] = 0
        tail, head = graph.tail[edge], graph.head[edge]
        if tail != head:
            for node, sign in ((tail, 1), (head, -1)):
                surplus[node] += sign * remainder[edge]
                edges_at[node].append(edge)
    if log:
        log.round_down()

    # With one entry for each unit, a shuffle picks each sender in proportion to what it has left.
    senders = [node for node, left in enumerate(surplus) for _ in range(left // graph.unit)]
    random.shuffle(senders)
    for sender in rounding(senders):
        walk, node = [], sender
        while surplus[node] >= 0:
            walk.append(hop := draw_exit(node, edges_at[node], remainder, graph, random, run.work))
            node = graph.other_end(hop.edge, node)
        path = without_loops(sender, walk, graph)
        for edge, sign in path:
            graph.part[edge] += sign * graph.unit
            remainder[edge] -= sign * graph.unit  # A negative remainder runs against the edge's arrow.
        surplus[sender] -= graph.unit
        surplus[node] += graph.unit
        if log:
            log.send(walk, path)


def draw_exit(
    node: int, edges: list[int], remainder: list[int], graph: FractionalGraph, random: Random, work: Work
) -> Hop:
    """An edge in proportion to the remainder that leaves by it: try any, and accept it with that chance.

    A node with small remainders needs many tries, but is as seldom reached, so it costs no more on average.
    """
    while True:
        work.steps += 1
        edge = random.choice(edges)
        sign = graph.sign_from(node, edge)
        if random.randrange(graph.unit) < sign * remainder[edge]:
            return Hop(edge, sign)


def without_loops(node: int, walk: list[Hop], graph: FractionalGraph) -> list[Hop]:
    """From the walk's first node, follow the last exit that the walk took from each node."""
    last_exit = {graph.tail[hop.edge] if hop.sign > 0 else graph.head[hop.edge]: hop for hop in walk}
    path = []
    while node in last_exit:
        path.append(last_exit[node])
        node = graph.other_end(last_exit[node].edge, node)
    return path
