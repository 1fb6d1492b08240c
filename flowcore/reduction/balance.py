"""Is this a flow? Which nodes may send out more than they take in, and which bounds must hold."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

from flowcore.errors import InputError, listed, quoted
from flowcore.model.exact import exact_text, short_text
from flowcore.model.network import Network
from flowcore.model.scaled import ScaledFlow
from flowcore.reduction.precision import power_of_ten_from
from flowcore.reporting.notes import Kind, as_note

_LARGEST_TOLERANCE_OFFERED = Fraction(1, 100)


class Imbalance(NamedTuple):
    """A node that breaks the balance rules."""

    node: str
    net: Fraction
    """What it sends out less what it takes in."""
    off: Fraction
    """How far that is from the nearest net flow that the rules allow."""
    degree: int


def imbalances(network: Network, scaled: ScaledFlow, tolerance: Fraction) -> Iterator[Imbalance]:
    """The nodes whose net flow is more than noise, and that are not terminals."""
    declared = network.supplies is not None or None not in (network.source, network.sink)
    supplies = network.supplies or {}
    if not declared and not any(net % scaled.unit for net in scaled.net):
        return
    one_way = set() if declared else _one_way_nodes(scaled, tolerance)
    for node, net in enumerate(scaled.net):
        name, degree = scaled.nodes[node], scaled.degree[node]
        if node in one_way or (name in (network.source, network.sink) and not supplies.get(name)):
            continue
        off = net - supplies.get(name, 0) * scaled.unit if declared else scaled.excess(net)
        if off and abs(Fraction(off, scaled.unit)) > tolerance * degree:
            yield Imbalance(name, Fraction(net, scaled.unit), Fraction(off, scaled.unit), degree)


def _one_way_nodes(scaled: ScaledFlow, tolerance: Fraction) -> set[int]:
    """Nodes where flow only leaves or only arrives. A negative flow runs against its edge."""
    noise = scaled.slack(tolerance)
    sending, receiving = set(), set()
    for tail, head, flow in zip(scaled.tail, scaled.head, scaled.flow, strict=True):
        if tail != head and abs(flow) > noise:
            sending.add(tail if flow > 0 else head)
            receiving.add(head if flow > 0 else tail)
    return sending ^ receiving


def check_balance(
    network: Network,
    scaled: ScaledFlow,
    tolerance: Fraction,
    allow: bool,
    accepts: Callable[[Fraction], bool],
) -> list[str]:
    """Refuse a flow that does not balance, unless that is allowed. Returns the notes.

    A larger tolerance is advised only if `accepts` says that the flow can be rounded with it.
    """
    faults = list(imbalances(network, scaled, tolerance))
    if not faults:
        return []
    if allow:
        names = listed(quoted(fault.node) for fault in faults)
        return [Kind.IMBALANCE.note(names)]

    faults.sort(key=lambda fault: -abs(fault.off))
    remedies: list[dict[str, object]] = [{"allow_imbalance": True}]
    cause = f"the flow does not balance: {listed(_described(fault, network) for fault in faults)}."
    advice = "Correct the flows there."
    if enough := _tolerance_accepting(faults, accepts):
        remedies.insert(0, {"tolerance": exact_text(enough)})
        advice = "If digits were cut, write exact fractions such as 1/3."
    if any(as_note(note).kind is Kind.TWO_SIDED for note in network.notes):
        raise InputError(
            f"{cause} It looks like an assignment or a list of trips, "
            "where a source and a target of one name are two nodes.",
            remedies,
            cli="If so, pass --two-sided. If not, correct the flows, or pass --allow-imbalance.",
            app="If so, open it again as two-sided.",
        )
    raise InputError(
        f"{cause} {advice} To accept it as it is,",
        remedies,
        cli=(f"pass --tolerance {exact_text(enough)}, " if enough else "")
        + "name the terminals with --source and --sink, or pass --allow-imbalance.",
        app="name a source and a sink under More, on Explore, or use a button below.",
    )


def _described(fault: Imbalance, network: Network) -> str:
    name, amount = quoted(fault.node), short_text(abs(_without_float_noise(fault.net)), 6)
    if supply := (network.supplies or {}).get(fault.node):
        return f"{name} has net flow {short_text(fault.net, 6)} but supply {short_text(supply, 6)}"
    if fault.net > 0:
        return f"{name} sends {amount} more than it receives"
    return f"{name} receives {amount} more than it sends"


def _without_float_noise(amount: Fraction) -> Fraction:
    """7.5 reads better than 7.499999…, so long as it is still fractional."""
    tidy = round(amount, 9)
    return tidy if amount.denominator > 10**9 and tidy.denominator > 1 else amount


def _tolerance_accepting(faults: list[Imbalance], accepts: Callable[[Fraction], bool]) -> Fraction | None:
    """The least power of ten that makes every fault noise, if it is small enough to be plausible."""
    if not all(fault.degree for fault in faults):
        return None
    tolerance = power_of_ten_from(max(abs(fault.off) / fault.degree for fault in faults))
    while tolerance <= _LARGEST_TOLERANCE_OFFERED:
        if accepts(tolerance):
            return tolerance
        tolerance *= 10
    return None


def check_bounds(network: Network, tolerance: Fraction) -> None:
    """Refuse a capacity or lower bound that the flow's floor or ceiling would break."""
    for index, (_, _, flow, _, capacity, lower) in enumerate(network.edges):
        if capacity is not None and ceil(flow) > capacity and (most := ceil(flow - tolerance)) > capacity:
            cause = "is above" if flow > capacity else f"may round up to {most}, above"
            fault = f"{cause} its capacity {short_text(capacity, 6)}. Raise the capacity to {most}"
        elif lower is not None and floor(flow) < lower and (least := floor(flow + tolerance)) < lower:
            cause = "is below" if flow < lower else f"may round down to {least}, below"
            fault = f"{cause} its lower bound {short_text(lower, 6)}. Lower the bound to {least}"
        else:
            continue
        place = network.place_of(index)
        raise InputError(f"{place}: the flow {short_text(flow, 6)} {fault}, or change the flow.")
