"""Follow a trace to its result, without the algorithm that made it."""

from typing import cast

from flowcore.errors import InputError
from flowcore.events import type_name
from flowcore.model.promises import total_cost
from flowcore.rounding.result import Result
from flowcore.tracing.state import RunState
from flowcore.tracing.trace import Trace, require_trace


def replay(trace: Trace) -> Result:
    """The result that a trace's events lead to. Raises InputError, naming the event, if one is wrong."""
    state, place = RunState(require_trace(trace)), ""
    try:
        for number, event in enumerate(trace):
            place = f"event {number} ({type_name(event)})"
            state.apply(event)
        place = f"the end, after {place or 'no events'}"
        state.finish()
    except InputError as error:
        raise InputError(f"{place}: {error}. The trace is damaged; record it again.") from None
    network = trace.network
    repaired = [edge.flow for edge in trace.edges[: len(network.edges)]]
    # Only a trace of `make_acyclic`, which rounds nothing, can end with fractions.
    flows = state.flows[: len(network.edges)]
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
