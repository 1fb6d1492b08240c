"""The whole path from a network to a result."""

import secrets
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from random import Random
from typing import Unpack

from flowcore.algorithms.run import Run
from flowcore.graphs.networkx_graphs import NetworkLike, as_network
from flowcore.methods import stripping
from flowcore.methods.method import DEFAULT_ALGORITHM, Method
from flowcore.methods.optimum import go_to_optimum
from flowcore.model.directions import Cheapest, Rule, Scripted, Unbiased
from flowcore.model.exact import Number, short_text
from flowcore.model.fractional import FractionalGraph
from flowcore.model.work import Work
from flowcore.reduction.circulation import Circulation
from flowcore.reporting.notes import Kind
from flowcore.rounding.options import Keywords, Options
from flowcore.rounding.result import Result
from flowcore.tracing.recorder import Recorder
from flowcore.tracing.trace import Trace
from flowcore.tracing.trace_edge import TraceEdge


def round_flow(
    network: NetworkLike,
    *,
    algorithm: str = DEFAULT_ALGORITHM,
    mode: str | None = None,
    seed: int | None = None,
    k: int | None = None,
    source: object = None,
    sink: object = None,
    prefer: str = "value",
    allow_imbalance: bool = False,
    tolerance: Number | None = None,
    two_sided: bool = False,
    optimal: bool = False,
    trace: bool = False,
    detail: bool = False,
    script: Iterable[bool] | None = None,
) -> Result:
    """Round each edge's flow to its floor or ceiling, and keep the flow balanced.

    Args:
        network: A Network, a directed networkx graph with a `flow` on each edge, or a DataFrame of edges.
        algorithm: "naive", "linkcut", "batch" or "clustered"; or an earlier method, "scaling", "walks" or
            "stripping". Walks are biased, and stripping can take an edge past its floor or ceiling.
        mode: "cost" pushes each cycle the cheaper way. "random" keeps each edge's expected flow.
            The default is "cost", except for "walks" and "stripping", which have no cost mode.
        seed: For random mode. If it is None, one is drawn and reported in the result.
        k: For "clustered": only clusters of fewer than k nodes merge. The default is n²/m.
        source, sink: The terminals, in place of those that the network names or implies.
        prefer: In cost mode, "value" rounds a fractional value up, even if that raises the cost.
            "cost" never raises the cost, but may round the value down.
        allow_imbalance: Make a node that does not balance a terminal, and do not refuse it.
        tolerance: How far from an integer, or from balance, a flow may be and still count as noise.
            If it is None, it is 1e-6, or more where the flows' digits explain larger errors.
        two_sided: A source and a target of one name are two nodes, as in an assignment.
        optimal: In cost mode, go on from the rounding to the cheapest one.
        trace: Record the events in `Result.trace`. It changes neither the result nor the counted work.
        detail: Add to the trace what the link-cut trees of "linkcut" and "clustered" do.
        script: For each cycle in turn, whether to push forward. It takes the place of the mode.

    Raises:
        InputError: An option is not valid, or the flow breaks its balance or its bounds.

    >>> from flowcore import Edge, Network
    >>> round_flow(Network([Edge("a", "b", 0.5, cost=-3), Edge("b", "a", 0.5, cost=1)])).rounded
    [1, 1]
    """
    options = Options(
        algorithm=algorithm,
        mode=mode if script is None else "random",  # With a script, the return edge gets no special cost.
        seed=seed,
        k=k,
        source=source,
        sink=sink,
        prefer=prefer,
        allow_imbalance=allow_imbalance,
        tolerance=tolerance,
        two_sided=two_sided,
        optimal=optimal,
    )
    if script is not None:
        options.require_directions("script")
    circulation = options.circulation_of(as_network(network))
    result = round_circulation(circulation, options, trace, detail, script)
    return replace(result, graph=network) if hasattr(network, "is_directed") else result


def round_by_stripping(network: NetworkLike, **keywords: Unpack[Keywords]) -> Result:
    """`round_flow` with the algorithm "stripping", and always with a trace."""
    return round_flow(
        network, trace=True, **keywords | {"algorithm": stripping.METHOD.name, "mode": "random"}
    )


def round_circulation(
    circulation: Circulation,
    options: Options,
    trace: bool = False,
    detail: bool = False,
    script: Iterable[bool] | None = None,
) -> Result:
    notes = [*circulation.network.notes, *circulation.notes]
    if len(set(circulation.network.commodities)) > 1:
        notes.append(Kind.COMMODITIES_MIXED.note())

    rule: Rule
    mode, seed, random = options.mode_used, None, None
    if script is not None:
        mode, rule = "scripted", Scripted(script)
    elif mode == "cost":
        rule = Cheapest()
    else:
        seed = draw_seed(notes) if options.seed is None else options.seed
        rule = Unbiased(random := Random(seed))

    work, k = Work(), options.k_for(circulation)
    log = Recorder(circulation.scaled, circulation.cost_unit, rule, work, bool(detail)) if trace else None
    run = Run(rule, work, log, k or 1, random)
    method = options.method
    graph = _rounded_graph(circulation, method, run, notes)
    if options.optimal:
        go_to_optimum(circulation, graph, run, notes)
    if method.warning:
        notes.append(method.warning.note())
    rounded = circulation.rounded(graph)
    before, after = circulation.costs(rounded)
    if mode == "cost" and after > before:
        notes.append(Kind.COST_ROSE.note(short_text(before), short_text(after)))

    own = circulation.network
    settings = (options.algorithm, mode, seed, options.prefer, circulation.tolerance)
    recorded = None
    if log:
        edges, events = _trace_edges(circulation), tuple(log.events)
        if not method.uses_reduction:
            edges = edges[: len(own.edges)]
        recorded = Trace(own, edges, events, *settings, tuple(notes), k, work.total, tuple(log.work_at))
    repaired = circulation.repaired()
    return Result(
        own, rounded, repaired, before, after, *settings, notes, k, work, recorded, optimal=options.optimal
    )


def run_method(circulation: Circulation, method: Method, run: Run) -> list[int]:
    """One run on a prepared circulation, which it leaves as it was."""
    return circulation.rounded(_rounded_graph(circulation, method, run, []))


def _rounded_graph(circulation: Circulation, method: Method, run: Run, notes: list[str]) -> FractionalGraph:
    assert method.rounds is not None  # `Options` takes no other method.
    return method.rounds(circulation, run, notes)


def draw_seed(notes: list[str]) -> int:
    """A fresh seed, with a note that reports it."""
    seed = secrets.randbelow(1_000_000)
    notes.append(Kind.SEED.note(seed))
    return seed


def _trace_edges(circulation: Circulation) -> tuple[TraceEdge, ...]:
    scaled = circulation.scaled
    roles = [None] * len(circulation.network.edges) + circulation.roles
    return tuple(
        TraceEdge(
            scaled.nodes[scaled.tail[edge]],
            scaled.nodes[scaled.head[edge]],
            Fraction(scaled.flow[edge], scaled.unit),
            Fraction(circulation.cost[edge], circulation.cost_unit),
            role,
        )
        for edge, role in enumerate(roles)
    )
