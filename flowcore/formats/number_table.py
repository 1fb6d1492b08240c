"""Tables of numbers to round, with their labels and totals told apart from their cells."""

import os
import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from typing import TypedDict, Unpack

from flowcore.errors import InputError, located, quoted
from flowcore.formats.csv_text import unguard
from flowcore.formats.decimals import number_reader
from flowcore.formats.reading import Reading, warn_of_unknown
from flowcore.formats.rows import Row, first_rows, rows_of
from flowcore.formats.storage import File, read_file
from flowcore.formats.table_labels import (
    NIL,
    count_label_lines,
    is_value,
    joined_labels,
    with_words_first,
    without_per_cent,
)
from flowcore.formats.table_totals import find_totals, fitted
from flowcore.formats.tntp import is_trips, trip_rows
from flowcore.formats.workbook import Area, is_workbook, sheet_rows
from flowcore.model import limits
from flowcore.model.exact import parse_number
from flowcore.reporting.notes import Kind
from flowcore.rounding.tables import Table

_RANGE = re.compile(r"([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})")

_ONE_CELL = re.compile(r"[^,]*|[-+−]?[0-9.]+,[0-9]+ ?%?")
"""A line whose only comma, if it has one, is a decimal mark."""


class TableKeywords(TypedDict, total=False):
    """For the last three, True or False says whether the file has them, and None lets us look."""

    encoding: str | None
    decimal: str | None
    sheet: str | None
    range: str | None
    header: bool | None
    labels: bool | None
    totals: bool | None


def load_table(path: str | os.PathLike[str], **keywords: Unpack[TableKeywords]) -> Table:
    """Read a table of numbers from a CSV, text or xlsx file, or a TNTP table of trips."""
    warn_of_unknown(keywords, TableKeywords.__annotations__)
    return open_table(read_file(path), **keywords)


def open_table(file: File, **keywords: Unpack[TableKeywords]) -> Table:
    reading = Reading.of(keywords)
    with located(file.name):
        area = None if (cells := keywords.get("range")) is None else _area(cells)
        if is_workbook(file.content):
            rows = sheet_rows(file.content, reading, _has_numbers, as_shown=True, area=area)
        elif is_trips(text := reading.text_of(file.content)):
            return _table(trip_rows(text), reading, {"header": True, "labels": True, "totals": False})
        else:
            separator = _separator(text, reading)
            if separator != " " and text.count(separator) > limits.EDGES + text.count("\n"):
                raise InputError(f"it has over {limits.EDGES:,} cells, which is the limit. Split it.")
            rows = list(rows_of(text, separator))
        if area:
            rows = _in_area(rows, area)
        return _table(_trimmed(rows, reading), reading, keywords)


def _has_numbers(rows: Sequence[Row]) -> bool:
    return any(is_value(cell) for _, cells in rows for cell in cells)


def _area(cells: str) -> Area:
    if not (corners := _RANGE.fullmatch(str(cells).upper().replace("$", "").strip())):
        raise InputError(f"the range cannot be {quoted(cells)}. Write two corners, like B4:F20.")
    left, right = sorted(reduce(lambda n, letter: 26 * n + ord(letter) - 64, corners[at], 0) for at in (1, 3))
    top, bottom = sorted((int(corners[2]), int(corners[4])))
    return Area(range(left, right + 1), range(top, bottom + 1))


def _in_area(rows: list[Row], area: Area) -> list[Row]:
    inside = ((line, row[area.columns[0] - 1 : area.columns[-1]]) for line, row in rows if line in area.lines)
    return [row for row in inside if any(row[1])]


def _separator(text: str, reading: Reading) -> str:
    """The first separator that splits most rows, with numbers among the pieces."""
    samples = first_rows(text)
    for separator, rows in samples.items():
        split = [row for row in rows if len(row[1]) > 1]
        if (
            2 * len(split) >= len(rows)
            and _has_numbers(split)
            and (separator, reading.decimal) != (",", "comma")
        ):
            return separator
    if len(samples) == 1:
        return next(iter(samples))
    is_one_column = reading.decimal == "comma" and all(_ONE_CELL.fullmatch(row[0]) for _, row in samples[";"])
    return ";" if is_one_column else ","


def _trimmed(rows: list[Row], reading: Reading) -> list[Row]:
    """Without titles, footnotes and empty columns, and all of one width."""
    if not _has_numbers(rows):
        raise InputError("it has no numbers. Give a table with one number in each cell.")

    def is_remark(row: Row) -> bool:
        filled = [cell for cell in row[1] if cell]
        return usual > 1 and not any(map(is_value, filled)) and len(filled) < max(2, usual - 1)

    usual = Counter(
        sum(map(bool, cells)) for _, cells in rows[::-1] if _has_numbers([(0, cells)])
    ).most_common(1)[0][0]
    kept = [at for at, row in enumerate(rows) if not is_remark(row)]
    first, last = kept[0], kept[-1]
    # Headings that span columns leave gaps, and unlike a title there are several of them.
    while first and sum(map(bool, rows[first - 1][1][1:])) > 1:
        first -= 1
    # A note may hold a number, such as a year, but it is far shorter than a row.
    while last > first + 1 and usual > 2 and _is_footnote(rows[last][1], usual):
        last = max(at for at in kept if at < last)
    for line, cells in rows[last + 1 :][:3]:
        reading.notes.append(Kind.SKIPPED_LINE.note(line, quoted(next(filter(None, cells))), "numbers"))
    rows = rows[first : last + 1]
    if (
        len(rows) > 1
        and len(rows[0][1]) == len(rows[1][1]) - 1
        and not _has_numbers(rows[:1])
        and _has_numbers(rows[1:2])
        and rows[0][1][0]
    ):
        rows[0][1].insert(0, "")  # R, and aligned text, leave the corner out.
    used = sorted({at for _, cells in rows for at, cell in enumerate(cells) if cell})
    if len(used) * len(rows) > 4 * sum(len(cells) for _, cells in rows):
        raise InputError("its rows differ greatly in length. Give each row one number for each column.")
    return [(line, [cells[at] if at < len(cells) else "" for at in used]) for line, cells in rows]


def _is_footnote(cells: list[str], usual: int) -> bool:
    filled = [cell for cell in cells if cell]
    return len(filled) < usual and bool(re.match(r"(?i)\W*(sources?|notes?|quelle)\b|[*†©]", filled[0]))


def _table(rows: list[Row], reading: Reading, choices: TableKeywords) -> Table:
    grid = [cells for _, cells in rows]
    top = count_label_lines(grid, choices.get("header"), "row", reading)
    grid = with_words_first(grid, top, reading) if choices.get("labels") is None else grid
    # The last row of headings has the corner, which says most about the first column.
    columns = list(zip(*grid[max(0, top - 1) :], strict=True))
    left = count_label_lines(columns, choices.get("labels"), "column", reading)
    body = [
        (line, list(map(without_per_cent, cells[left:])))
        for (line, _), cells in zip(rows[top:], grid[top:], strict=True)
    ]
    if not body or not body[0][1]:
        raise InputError(
            "it has labels but no cells.",
            cli="Add numbers, or pass --no-header and --no-labels.",
            app="Add numbers, or say above that it has no labels.",
        )
    number = number_reader(((line, cell) for line, cells in body for cell in cells), reading)
    values = [
        [_cell(number(text), line, at + left + 1) for at, text in enumerate(texts)] for line, texts in body
    ]
    row_labels = joined_labels(list(zip(*grid[top:], strict=True))[:left])
    column_labels = joined_labels([cells[left:] for cells in grid[:top]])
    down, across = find_totals(values, (row_labels, column_labels), choices.get("totals"), reading)

    texts = Counter(body[row][1][column] for row in down.cells for column in across.cells)
    if texts[""]:
        reading.notes.append(Kind.EMPTY_CELLS.note(f"{texts['']:,}"))
    if dashes := sum(texts[dash] for dash in NIL):
        reading.notes.append(Kind.DASHES.note(f"{dashes:,}"))
    cells = [[values[row][column] or Fraction(0) for column in across.cells] for row in down.cells]
    row_sums = [] if across.total is None else [values[row][across.total] for row in down.cells]
    column_sums = [] if down.total is None else [values[down.total][column] for column in across.cells]
    return Table(
        fitted(cells, row_sums, column_sums, reading),
        [row_labels[at] for at in down.cells if left],
        [column_labels[at] for at in across.cells if top],
        " ".join(unguard(cell) for cell in grid[top - 1][:left] if cell) if top else "",
        _label_of_total(down.total, row_labels),
        _label_of_total(across.total, column_labels),
        reading.notes,
    )


def _label_of_total(at: int | None, labels: list[str]) -> str | None:
    return None if at is None else labels[at] if labels else ""


def _cell(text: str, line: int, column: int) -> Fraction | None:
    try:
        return Fraction(0) if text in NIL else parse_number(text) if text else None
    except InputError as error:
        raise error.at(f"line {line}, column {column}") from None
