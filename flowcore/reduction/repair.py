"""Remove the noise that solvers and cut digits leave, so that the algorithms need no epsilon."""

from flowcore.errors import InputError, quoted
from flowcore.model.scaled import ScaledFlow
from flowcore.reduction.spanning import spanning_forest


def repair(scaled: ScaledFlow, wanted_net: list[int]) -> None:
    """Give each node its wanted net flow. Only fractional edges move, and none passes an integer.

    A node's leftover moves along a spanning forest of the fractional edges, leaves first. An edge that
    would pass an integer is pinned there, which takes it out of the next forest, and we go again.
    """
    while scaled.net != wanted_net:
        pinned = False
        ends = enumerate(zip(scaled.tail, scaled.head, strict=True))
        fractional = [(edge, pair) for edge, pair in ends if scaled.flow[edge] % scaled.unit]
        for node, edge in reversed(list(spanning_forest(len(scaled.nodes), fractional))):
            sign = 1 if scaled.tail[edge] == node else -1
            before = scaled.flow[edge]
            floor = before - before % scaled.unit
            desired = before - sign * (scaled.net[node] - wanted_net[node])
            scaled.set_flow(edge, min(max(desired, floor), floor + scaled.unit))
            pinned |= scaled.flow[edge] != desired
        if scaled.net != wanted_net and not pinned:
            stuck = next(
                name
                for name, net, wanted in zip(scaled.nodes, scaled.net, wanted_net, strict=True)
                if net != wanted
            )
            raise InputError(
                f"the errors around node {quoted(stuck)} add up to a whole unit, which is too much to "
                "repair as noise. Use a smaller tolerance, or give the flows more digits."
            )
