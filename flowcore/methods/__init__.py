"""Every method: one file each, which ends in its `METHOD`. No other code tests a method's name."""

from flowcore.methods import acyclic, batch, clustered, linkcut, naive, routing, scaling, stripping, walks
from flowcore.methods.method import Method

METHODS = {
    method.name: method
    for method in (
        naive.METHOD,
        linkcut.METHOD,
        batch.METHOD,
        clustered.METHOD,
        scaling.METHOD,
        walks.METHOD,
        stripping.METHOD,
        acyclic.METHOD,
        routing.METHOD,
    )
}
ROUNDINGS = tuple(name for name, method in METHODS.items() if method.rounds)
"""The names that `round_flow` takes as its `algorithm`."""
ALGORITHMS = tuple(name for name, method in METHODS.items() if method.is_in_paper)
"""The paper's four ways to cancel cycles."""


def method_of(name: str) -> Method:
    """A trace may name an algorithm that we do not know. Then it is followed as a sequence of pushes."""
    return METHODS.get(name) or Method(name=name)
