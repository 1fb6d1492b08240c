"""Telling a table's totals and subtotals from its cells, so that nothing is counted twice."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from flowcore.errors import InputError, quoted
from flowcore.formats.reading import Reading
from flowcore.model.exact import exact_text, short_text
from flowcore.model.scaled import ScaledFlow, scale_to_integers
from flowcore.reduction.repair import repair
from flowcore.reporting.notes import Kind

Line = Sequence[Fraction | None]
"""A row or a column. None is an empty cell."""

_WORDS = r"totals?|sums?|totale|totaal|summe|gesamt|insgesamt|somme|σ|∑"
_TOTAL = re.compile(rf"\W*((grand|row|column|col) )?({_WORDS})\W*", re.IGNORECASE)
_SUBTOTAL = re.compile(r"\bsub\W?totals?\b|zwischensumme|sous-total", re.IGNORECASE)
_PERHAPS_TOTAL = re.compile(rf"\b({_WORDS}|all|overall|both|ensemble)\b", re.IGNORECASE)


class Totals(NamedTuple):
    """Of the rows, or of the columns."""

    cells: list[int]
    """The lines that are neither totals nor subtotals."""
    total: int | None


def find_totals(
    rows: Sequence[Line], labels: Sequence[Sequence[str]], said: bool | None, reading: Reading
) -> list[Totals]:
    """For the rows and then for the columns. `said` is the user's word on the last of each."""
    both_ways = (rows, list(zip(*rows, strict=True)))
    if said is False:
        return [Totals(list(range(len(lines))), None) for lines in both_ways]
    ends_add_up = [len(lines) > 2 and _is_sum(lines[-1], lines[:-1]) for lines in both_ways]
    found = []
    for what, lines, names, adds_up in zip(("row", "column"), both_ways, labels, ends_add_up, strict=True):
        totals = _labelled(what, lines, names or [""] * len(lines), bool(said), reading)
        if totals.total is None and len(totals.cells) == len(lines) and adds_up:
            reading.notes.append((Kind.SUM_AS_TOTALS if all(ends_add_up) else Kind.SUM_AS_CELLS).note(what))
            if all(ends_add_up):
                totals = Totals(totals.cells[:-1], len(lines) - 1)
        found.append(totals)
    return found


def _labelled(what: str, lines: Sequence[Line], names: Sequence[str], said: bool, reading: Reading) -> Totals:
    """A line called Total must add up. One whose name is less sure, such as All, is a total if it does."""
    last = len(lines) - 1
    sure = {at for at, name in enumerate(names) if _TOTAL.fullmatch(name) or _SUBTOTAL.search(name)}
    sure |= {last} if said else set()
    named = sure | {at for at, name in enumerate(names) if _PERHAPS_TOTAL.search(name)}
    if len(named) > last:
        named = sure = sure if len(sure) <= last else set()
    cells, total = [at for at in range(len(lines)) if at not in named], None
    bounds = [-1, *sorted(named), len(lines)]
    for before, at, after in reversed(list(zip(bounds, bounds[1:], bounds[2:], strict=False))):
        # A name that only may be a total needs two lines to add up, or a repeated line would pass for one.
        least = 1 if at in sure else 2
        fault = _mismatch(lines[at], [lines[each] for each in cells])
        groups = (lines[before + 1 : at], lines[at + 1 : after])
        if total is None and fault is None and len(cells) >= least and (at in (0, last) or at in sure):
            total = at
        elif any(len(group) >= least and _mismatch(lines[at], group) is None for group in groups):
            reading.notes.append(Kind.SUBTOTAL.note(what, quoted(names[at])))
        elif at in sure:
            raise InputError(
                f"in the {what} of totals{f' {quoted(names[at])}' if at != last else ''}, {fault}.",
                [{"totals": False}],
                cli="Correct it, or pass --no-totals.",
                app="Correct it, or read the totals as cells.",
            )
        else:  # It is an ordinary line after all, which changes the other sums.
            return _labelled(what, lines, [*names[:at], "", *names[at + 1 :]], said, reading)
    return Totals(cells, total)


def _is_sum(total: Line, lines: Sequence[Line]) -> bool:
    """Exactly, but for floating point."""
    sums = (sum(part or 0 for part in parts) for parts in zip(*lines, strict=True))
    return all(
        given is not None and abs(given - true) <= abs(given) / 10**12
        for given, true in zip(total, sums, strict=True)
    )


def _mismatch(total: Line, lines: Sequence[Line]) -> str | None:
    """Where a line is not the sum of others. Each printed number may be half a unit off in its last place."""
    for at, (given, *parts) in enumerate(zip(total, *lines, strict=True), start=1):
        numbers = [part or Fraction(0) for part in parts]
        places = max(len(exact_text(number).partition(".")[2]) for number in (*numbers, given or 0))
        printed = min(Fraction(len(numbers) + 1, 2 * 10 ** (places or 2)), Fraction(9, 10))
        if given is not None and abs(sum(numbers) - given) > max(
            printed, sum(map(abs, numbers)) / 10**6 * (places > 5)
        ):
            return (
                f"number {at} is {short_text(given, 6)} but its cells add up to {short_text(sum(numbers), 6)}"
            )
    return None


def fitted(
    cells: list[list[Fraction]], row_sums: Line, column_sums: Line, reading: Reading
) -> list[list[Fraction]]:
    """Printed cells may miss a whole total, as three of 33.3 miss 100. They move just enough to meet it.

    No cell and no other sum passes an integer, so a rounding of the result is one of the cells as printed.
    """
    height, width = len(cells), len(cells[0])
    true = [*map(sum, cells), *map(sum, zip(*cells, strict=True))]
    given = [*(row_sums or [None] * height), *(column_sums or [None] * width)]
    wanted = [
        sum_ if said is None or said.denominator > 1 else said for sum_, said in zip(true, given, strict=True)
    ]
    if wanted == true:
        return cells
    # Each cell runs from its row to its column, and each sum between that and one more node.
    hub, flat = height + width, [cell for row in cells for cell in row]
    flows, unit = scale_to_integers([*flat, *map(Fraction, wanted)], "cells")
    tail = [*(at // width for at in range(len(flat))), *[hub] * height, *range(height, hub)]
    head = [*(height + at % width for at in range(len(flat))), *range(height), *[hub] * width]
    scaled = ScaledFlow([""] * (hub + 1), tail, head, flows, unit)
    try:
        repair(scaled, [0] * (hub + 1))
    except InputError:
        reading.notes.append(Kind.TOTALS_NOT_MET.note())
        return cells
    moved = [Fraction(flow, unit) for flow in scaled.flow[: len(flat)]]
    largest = max(abs(new - old) for new, old in zip(moved, flat, strict=True))
    reading.notes.append(Kind.TOTALS_MET.note(short_text(largest)))
    return [moved[start : start + width] for start in range(0, len(flat), width)]
