"""Format 1 recorded link-cut trees as `Splay` snapshots alone. Such a trace gets its tree events here."""

from dataclasses import replace

from flowcore import events
from flowcore.algorithms import linkcut
from flowcore.algorithms.run import Run
from flowcore.errors import InputError
from flowcore.model.directions import Scripted
from flowcore.model.fractional import FractionalGraph
from flowcore.model.network import Edge, Network
from flowcore.model.scaled import ScaledFlow, scale_to_integers
from flowcore.model.work import Work
from flowcore.tracing.recorder import Recorder
from flowcore.tracing.trace import Trace


def upgraded(trace: Trace) -> Trace:
    """The algorithm is run again in detail, with the directions that the trace took."""
    scaled = ScaledFlow.of(Network([Edge(*edge.ends, edge.flow) for edge in trace.edges], trace.nodes))
    costs, cost_unit = scale_to_integers((edge.cost for edge in trace.edges), "costs")
    parts = [flow % scaled.unit for flow in scaled.flow]
    graph = FractionalGraph(len(scaled.nodes), scaled.tail, scaled.head, costs, parts, scaled.unit)
    choices = [event for event in trace.log if isinstance(event, events.Choice)]
    rule, work = Scripted(choice.goes_forward for choice in choices), Work()
    log = Recorder(scaled, cost_unit, rule, work, detail=True)
    linkcut.cancel_cycles(graph, Run(rule, work, log))

    cycles = [event.cycle for event in log.events if isinstance(event, events.Choice)]
    if cycles != [choice.cycle for choice in choices]:
        raise InputError("the trace is damaged: link-cut trees do not find its cycles. Record it again.")
    given = iter(choices)  # They have the random draws, which a script lacks.
    recorded = tuple(next(given) if isinstance(event, events.Choice) else event for event in log.events)
    return replace(trace, events=recorded, work_at=tuple(log.work_at))
