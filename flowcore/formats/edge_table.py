"""Edge tables: a row of headings, then one row for each edge. A table with x and y gives positions."""

import re
from collections.abc import Iterable, Sequence
from functools import partial

from flowcore.errors import InputError, listed, quoted
from flowcore.formats.csv_text import unguard
from flowcore.formats.decimals import looks_like_number, number_reader
from flowcore.formats.doubts import note_slashes, spellings
from flowcore.formats.reading import Reading
from flowcore.formats.rows import ROWS_SEARCHED, Row, first_rows, rows_of
from flowcore.formats.unheaded import headed, is_edge, is_unheaded, refuse_matrix
from flowcore.graphs.fields import (
    NUMBERS,
    Parsed,
    field_of,
    match_fields,
    positions_only,
    read_edge,
    read_position,
)
from flowcore.model.network import Extras, Network, is_commodity
from flowcore.reporting.notes import Kind
from flowcore.reporting.progress import tracked

_TOTAL = re.compile(r"(grand )?(total|sum)s?:?", re.IGNORECASE)


def read_edge_text(text: str, reading: Reading) -> Parsed:
    samples = first_rows(text)
    tests = (partial(has_headings, reading=reading), _lists_positions, is_unheaded)
    separator = next((each for test in tests for each, rows in samples.items() if test(rows)), None)
    if separator is None:  # The file will be refused; this only improves the message.
        separator = max(
            samples, key=lambda each: each != " " and any(len(row) > 1 for _, row in samples[each][:5])
        )
        refuse_matrix(samples.get(" ", []))
    return read_edge_rows(list(rows_of(text, separator)), reading, separator)


def has_headings(rows: Sequence[Row], reading: Reading) -> bool:
    return _heading_index(rows, reading) is not None


def read_edge_rows(rows: list[Row], reading: Reading, separator: str = "") -> Parsed:
    if (place := _heading_index(rows, reading)) is not None:
        headings, body = rows[place][1], rows[place + 1 :]
    elif _lists_positions(rows):
        return _read_positions(rows)
    elif is_unheaded(rows):
        headings, body = headed(rows, reading)
    else:
        refuse_matrix(rows)
        line, cells = max(rows[:5], key=lambda row: sum(map(bool, row[1])), default=(1, []))
        reading.headings[:] = filter(None, cells)
        raise InputError(
            "no row has the headings source and target; "
            f"line {line} has {listed(map(quoted, filter(None, cells)))}. "
            "Name the columns source, target and flow.",
            cli="Or choose them with --column source=NAME. For a table of numbers, use 'flowround table'.",
            app="For a table of numbers, use the Tables page.",
        )

    reading.headings[:] = filter(None, headings)
    used = match_fields(headings, named=reading.columns)
    reading.used.update(used)
    if not used.keys() >= {"source", "target"}:
        raise InputError("an edge needs a source and a target. Choose a column for each.")
    column = {field: headings.index(name) for field, name in used.items()}
    numbers = {field: column[field] for field in NUMBERS if field in column}
    body = list(_edge_rows(body, headings, column, reading, separator))
    cells_with_lines = ((line, cells[at]) for line, cells in body for at in numbers.values())
    number = number_reader(cells_with_lines, reading, semicolons=separator == ";")
    ends = column["source"], column["target"]
    written = dict.fromkeys(cells[at] for _, cells in body for at in ends)
    names = {name: unguard(like) for name, like in spellings(written, reading.notes).items()}
    _note_doubts(body, headings, column, reading.notes)
    edges = []
    for line, cells in tracked(body, "Reading numbers", len(body)):
        source, target = names[cells[ends[0]]], names[cells[ends[1]]]
        try:
            edges.append(
                read_edge(source, target, {field: number(cells[at]) for field, at in numbers.items()})
            )
        except InputError as error:
            raise error.at(f"line {line}") from None
    found = listed(map(quoted, filter(None, headings)))
    no_flow = "" if "flow" in column else f"there is no flow column. The columns are {found}"
    extras = None
    if commodity := [at for at, heading in enumerate(headings) if is_commodity(heading)]:
        alike = spellings(dict.fromkeys(cells[commodity[0]] for _, cells in body), reading.notes)
        extras = Extras({}, [{"commodity": unguard(alike[cells[commodity[0]]])} for _, cells in body])
    return Parsed(
        Network(edges, lines=[line for line, _ in body], extras=extras),
        frozenset(numbers),
        no_flow,
        headings=list(reading.headings),
        used=used,
    )


def _note_doubts(body: list[Row], headings: list[str], column: dict[str, int], notes: list[str]) -> None:
    top = [cells for _, cells in body[:1000]]
    unused = [
        quoted(heading) if heading else f"column {at + 1}"
        for at, heading in enumerate(headings)
        if at not in column.values()
        and (heading or at)
        and not is_commodity(heading)
        and any(looks_like_number(cells[at].strip("$€£% ")) for cells in top)
    ]
    if unused:
        notes.append(Kind.UNUSED.note(listed(unused)))
    if "cost" in column and (empty := sum(not cells[column["cost"]] for _, cells in body)):
        notes.append(Kind.EMPTY_COSTS.note(f"{empty:,}"))
    if "flow" in column:
        flows, capacities = (
            [cells[column[field]] for cells in top if field in column] for field in ("flow", "capacity")
        )
        note_slashes(flows, capacities, notes)


def _edge_rows(
    body: list[Row], headings: list[str], column: dict[str, int], reading: Reading, separator: str
) -> Iterable[Row]:
    """The rows that are edges, each as wide as the headings."""
    width = len(headings)
    last_named = max(at for at, heading in enumerate(headings) if heading)
    for line, cells in body:
        if len(cells) < width:
            cells += [""] * (width - len(cells))
        ends = cells[column["source"]], cells[column["target"]]
        if cells == headings or (cells[0].startswith("#") and not any(map(looks_like_number, cells[1:]))):
            continue
        if not all(ends):
            filled = [cell for cell in cells if cell]
            is_units = line == body[0][0] and not any(ends) and not any(map(looks_like_number, cells))
            if (
                is_units
                or _TOTAL.fullmatch(filled[0])
                or (len(filled) == 1 and line == body[-1][0] and " " in filled[0])
            ):
                reading.notes.append(Kind.SKIPPED_LINE.note(line, quoted(filled[0]), "edge"))
                continue
            raise InputError(
                f"line {line} has no {'target' if ends[0] else 'source'}. Fill it in, or delete the line."
            )
        if separator in (",", " ") and (any(cells[width:]) or any(map(str.isdigit, cells[last_named + 1 :]))):
            what = "a decimal comma, or a name with a comma" if separator == "," else "a name with a space"
            raise InputError(
                f"line {line} has more cells than there are headings. Put quotes round {what} in it."
            )
        yield line, cells


def _heading_index(rows: Sequence[Row], reading: Reading) -> int | None:
    """The row that names the most fields, so that a title such as 'from here to there' does not win."""
    chosen = {name: field for field, name in reading.columns.items() if name}
    named = [
        {chosen.get(cell) or field_of(cell) for cell in cells[:200]} - {None}
        for _, cells in rows[:ROWS_SEARCHED]
    ]
    places = [
        at for at, fields in enumerate(named) if fields >= {"source", "target"} and not is_edge(rows[at][1])
    ]
    return max(places, key=lambda at: len(named[at]), default=None)


def _lists_positions(rows: Sequence[Row]) -> bool:
    return bool(rows) and {"x", "y"} <= {cell.casefold() for cell in rows[0][1][1:]}


def _read_positions(rows: list[Row]) -> Parsed:
    x, y = ([cell.casefold() for cell in rows[0][1]].index(axis, 1) for axis in "xy")
    places = {
        unguard(cells[0]): read_position(cells[x].replace(",", "."), cells[y].replace(",", "."))
        for _, cells in rows[1:]
        if len(cells) > max(x, y)
    }
    return positions_only({node: place for node, place in places.items() if place})
