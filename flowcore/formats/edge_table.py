"""Edge tables: a row of headings, then one row for each edge. A table with x and y gives positions."""

import re
from collections.abc import Iterable, Sequence

from flowcore.errors import InputError, listed, quoted
from flowcore.formats.csv_text import unguard
from flowcore.formats.decimals import looks_like_number, number_reader
from flowcore.formats.reading import Reading
from flowcore.formats.rows import ROWS_SEARCHED, Row, first_rows, rows_of
from flowcore.graphs.fields import (
    NUMBERS,
    Parsed,
    field_of,
    match_fields,
    positions_only,
    read_edge,
    read_position,
)
from flowcore.model.network import Network
from flowcore.notes import Kind
from flowcore.progress import tracked

_UNHEADED = ["source", "target", "flow", "cost", "capacity"]
_TOTAL = re.compile(r"(grand )?(total|sum)s?:?", re.IGNORECASE)


def read_edge_text(text: str, reading: Reading) -> Parsed:
    samples = first_rows(text)
    tests = (has_headings, _lists_positions, _is_unheaded)
    separator = next((each for test in tests for each, rows in samples.items() if test(rows)), None)
    if separator is None:  # The file will be refused; this only improves the message.
        separator = max(
            samples, key=lambda each: each != " " and any(len(row) > 1 for _, row in samples[each][:5])
        )
    return read_edge_rows(list(rows_of(text, separator)), reading, separator)


def has_headings(rows: Sequence[Row]) -> bool:
    return _heading_index(rows) is not None


def read_edge_rows(rows: list[Row], reading: Reading, separator: str = "") -> Parsed:
    if (place := _heading_index(rows)) is not None:
        headings, body = rows[place][1], rows[place + 1 :]
    elif _lists_positions(rows):
        return _read_positions(rows)
    elif _is_unheaded(rows):
        body = [row for row in rows if not row[1][0].startswith("#")]
        headings = _UNHEADED[: sum(map(bool, body[0][1]))]
        reading.notes.append(Kind.NO_HEADINGS.note(listed(headings)))
    else:
        line, cells = max(rows[:5], key=lambda row: sum(map(bool, row[1])), default=(1, []))
        raise InputError(
            "no row has the headings source and target; "
            f"line {line} has {listed(map(quoted, filter(None, cells)))}. "
            "Name the columns source, target and flow.",
            cli="For a table of numbers, use 'flowround table'.",
            app="For a table of numbers, use the Tables page.",
        )

    column = {field: headings.index(name) for field, name in match_fields(headings).items()}
    numbers = {field: column[field] for field in NUMBERS if field in column}
    body = list(_edge_rows(body, headings, column, reading, separator))
    cells_with_lines = ((line, cells[at]) for line, cells in body for at in numbers.values())
    number = number_reader(cells_with_lines, reading, semicolons=separator == ";")
    edges, names = [], dict[str, str]()
    for line, cells in tracked(body, "Reading numbers", len(body)):
        source, target = (
            names.setdefault(name, unguard(name))
            for name in (cells[column["source"]], cells[column["target"]])
        )
        try:
            edges.append(
                read_edge(source, target, {field: number(cells[at]) for field, at in numbers.items()})
            )
        except InputError as error:
            raise error.at(f"line {line}") from None
    found = listed(map(quoted, filter(None, headings)))
    no_flow = "" if "flow" in column else f"there is no flow column. The columns are {found}"
    return Parsed(Network(edges, lines=[line for line, _ in body]), frozenset(numbers), no_flow)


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
            if _TOTAL.fullmatch(filled[0]) or (len(filled) == 1 and line == body[-1][0] and " " in filled[0]):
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


def _heading_index(rows: Sequence[Row]) -> int | None:
    """The row that names the most fields, so that a title such as 'from here to there' does not win."""
    named = [{field_of(cell) for cell in cells[:200]} - {None} for _, cells in rows[:ROWS_SEARCHED]]
    places = [
        at for at, fields in enumerate(named) if fields >= {"source", "target"} and not _is_edge(rows[at][1])
    ]
    return max(places, key=lambda at: len(named[at]), default=None)


def _is_edge(cells: list[str]) -> bool:
    """Nodes may be called u and v, or source and sink."""
    return len(cells) >= 3 and looks_like_number(cells[2])


def _is_unheaded(rows: Sequence[Row]) -> bool:
    edges = [cells for _, cells in rows[:ROWS_SEARCHED] if not cells[0].startswith("#")]
    return bool(edges) and _is_edge(edges[0]) and all(edges[0][:3]) and not any(edges[0][len(_UNHEADED) :])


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
