"""Follow a trace to its result, without the algorithm that made it."""

from collections.abc import Iterator
from typing import cast

from flowcore import events
from flowcore.errors import InputError
from flowcore.methods import method_of
from flowcore.methods.optimum import OptimumFollower
from flowcore.model.promises import total_cost
from flowcore.rounding.result import Result
from flowcore.tracing.follower import Follower, require
from flowcore.tracing.state import RunState
from flowcore.tracing.trace import Trace, require_trace


def follower_of(trace: Trace) -> Follower:
    """A follower that stands before the trace's first event."""
    return method_of(trace.algorithm).follower(RunState(trace))


def follow(follower: Follower) -> Iterator[tuple[events.Event, Follower]]:
    """Each event of a new follower's trace, once it is checked and applied, and the follower that did so.

    Raises InputError, naming the event, if one is wrong or missing.
    """
    log, number, has_ended = follower.state.trace.log, -1, False
    try:
        for number, event in enumerate(log):  # noqa: B007 (the error names it)
            if isinstance(event, events.Reopen):
                require(not isinstance(follower, OptimumFollower), "a rounding can be reopened only once")
                follower.finish()
                follower = OptimumFollower(follower.state)
            follower.apply(event)
            yield event, follower
        has_ended = True
        follower.finish()
    except InputError as error:
        place = f"event {number} ({events.type_name(log[number])})" if log else "no events"
        place = f"the end, after {place}" if has_ended else place
        raise InputError(f"{place}: {error}. The trace is damaged; record it again.") from None


def replay(trace: Trace) -> Result:
    """The result that a trace's events lead to. Raises InputError, naming the event, if one is wrong."""
    follower = follower_of(require_trace(trace))
    for _ in follow(follower):
        pass
    return result_of(follower.state)


def result_of(state: RunState) -> Result:
    """The result of a run that has ended in this state."""
    trace = state.trace
    network = trace.network
    repaired = [edge.flow for edge in trace.edges[: len(network.edges)]]
    # Only a trace of `make_acyclic`, which rounds nothing, can end with fractions.
    flows = state.flows()[: len(network.edges)]
    rounded = cast(list[int], [int(flow) if flow.denominator == 1 else flow for flow in flows])
    before, after = total_cost(network, repaired), total_cost(network, rounded)
    settings = (trace.algorithm, trace.mode, trace.seed, trace.prefer, trace.tolerance)
    return Result(
        network,
        rounded,
        repaired,
        before,
        after,
        *settings,
        list(trace.notes),
        trace.k,
        trace=trace,
        optimal=trace.optimal,
    )
