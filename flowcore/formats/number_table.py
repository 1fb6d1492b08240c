"""Tables of numbers to round, with their labels and totals told apart from their cells."""

import os
import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from typing import TypedDict, Unpack

from flowcore.errors import InputError, located, quoted
from flowcore.formats.csv_text import unguard
from flowcore.formats.decimals import looks_like_number, number_reader
from flowcore.formats.reading import Reading
from flowcore.formats.rows import Row, first_rows, rows_of
from flowcore.formats.storage import File, read_file
from flowcore.formats.workbook import is_workbook, sheet_rows
from flowcore.model.exact import exact_text, parse_number, short_text
from flowcore.notes import Kind
from flowcore.tables import Table

_TOTAL = re.compile(
    r"\W*((grand|row|column|col) )?(totals?|sums?|totale|totaal|summe|gesamt|somme|σ|∑)\W*", re.IGNORECASE
)


class TableKeywords(TypedDict, total=False):
    """For the last three, True or False says whether the file has them, and None lets us look."""

    encoding: str | None
    decimal: str | None
    sheet: str | None
    header: bool | None
    labels: bool | None
    totals: bool | None


def load_table(path: str | os.PathLike[str], **keywords: Unpack[TableKeywords]) -> Table:
    """Read a table of numbers from a CSV, text or xlsx file."""
    return open_table(read_file(path), **keywords)


def open_table(file: File, **keywords: Unpack[TableKeywords]) -> Table:
    reading = Reading.of(keywords)
    with located(file.name):
        if is_workbook(file.content):
            rows = sheet_rows(file.content, reading, _has_numbers)
        else:
            text = reading.text_of(file.content)
            rows = list(rows_of(text, _separator(text, reading)))
        return _table(_trimmed(rows, reading), reading, keywords)


def _has_numbers(rows: Sequence[Row]) -> bool:
    return any(looks_like_number(cell) for _, cells in rows for cell in cells)


def _separator(text: str, reading: Reading) -> str:
    """The first separator that splits most rows, with numbers among the pieces."""
    for separator, rows in first_rows(text).items():
        split = [row for row in rows if len(row[1]) > 1]
        if (
            2 * len(split) >= len(rows)
            and _has_numbers(split)
            and (separator, reading.decimal) != (",", "comma")
        ):
            return separator
    return ","


def _trimmed(rows: list[Row], reading: Reading) -> list[Row]:
    """Without titles, footnotes and empty columns, and all of one width."""
    if not _has_numbers(rows):
        raise InputError("it has no numbers. Give a table with one number in each cell.")

    def is_remark(row: Row) -> bool:
        filled = [cell for cell in row[1] if cell]
        return usual > 1 and not any(map(looks_like_number, filled)) and len(filled) < max(2, usual - 1)

    usual = Counter(
        sum(map(bool, cells)) for _, cells in rows[::-1] if _has_numbers([(0, cells)])
    ).most_common(1)[0][0]
    kept = [at for at, row in enumerate(rows) if not is_remark(row)]
    for line, cells in rows[kept[-1] + 1 :][:3]:
        reading.notes.append(Kind.SKIPPED_LINE.note(line, quoted(next(filter(None, cells))), "numbers"))
    rows = rows[kept[0] : kept[-1] + 1]
    if len(rows) > 1 and len(rows[0][1]) == len(rows[1][1]) - 1 and not _has_numbers(rows[:1]):
        rows[0][1].insert(0, "")  # R, and aligned text, leave the corner out.
    used = sorted({at for _, cells in rows for at, cell in enumerate(cells) if cell})
    if len(used) * len(rows) > 4 * sum(len(cells) for _, cells in rows):
        raise InputError("its rows differ greatly in length. Give each row one number for each column.")
    return [(line, [cells[at] if at < len(cells) else "" for at in used]) for line, cells in rows]


def _table(rows: list[Row], reading: Reading, choices: TableKeywords) -> Table:
    top, side = rows[0][1], [cells[0] for _, cells in rows]
    header, labels = choices.get("header"), choices.get("labels")
    if header is None:
        header = len(rows) > 1 and _are_labels(top[1:] or top, top[0], "row", "header", reading)
    if labels is None:
        labels = len(top) > 1 and _are_labels(side[1:] or side, top[0], "column", "labels", reading)
    body = [(line, cells[labels:]) for line, cells in rows[header:]]
    if not body or not body[0][1]:
        raise InputError(
            "it has labels but no cells.",
            cli="Add numbers, or pass --no-header and --no-labels.",
            app="Add numbers, or say above that it has no labels.",
        )
    number = number_reader(((line, cell) for line, cells in body for cell in cells), reading)
    cells = [
        [_cell(number(text), line, at + labels + 1) for at, text in enumerate(texts)] for line, texts in body
    ]
    row_labels = [unguard(label) for label in side[header:] if labels]
    column_labels = [unguard(label) for label in top[labels:] if header]

    has_row, has_column = _find_totals(cells, (row_labels, column_labels), choices.get("totals"), reading)
    total_row = total_column = None
    if has_row:
        total_row, cells = row_labels.pop() if row_labels else "", cells[:-1]
    if has_column:
        total_column, cells = column_labels.pop() if column_labels else "", [row[:-1] for row in cells]
    if empty := sum(cell is None for row in cells for cell in row):
        reading.notes.append(Kind.EMPTY_CELLS.note(f"{empty:,}"))
    filled = [[cell or Fraction(0) for cell in row] for row in cells]
    corner = unguard(top[0]) if header and labels else ""
    return Table(filled, row_labels, column_labels, corner, total_row, total_column, reading.notes)


def _find_totals(
    cells: list[list[Fraction | None]], labels: Sequence[list[str]], said: bool | None, reading: Reading
) -> list[bool]:
    """Is the last row totals, and the last column? Yes if labelled so, or if both add up exactly."""
    if said is False:
        return [False, False]
    both_ways = (cells, [list(column) for column in zip(*cells, strict=True)])
    adds_up = [len(lines) > 2 and _mismatch(lines, exactly=True) is None for lines in both_ways]
    found = []
    for what, lines, names, matches in zip(("row", "column"), both_ways, labels, adds_up, strict=True):
        is_declared = bool(said or (names and _TOTAL.fullmatch(names[-1])))
        found.append(len(lines) > 1 and (is_declared or all(adds_up)))
        if found[-1] and (fault := _mismatch(lines, exactly=False)):
            raise InputError(
                f"in the {what} of totals, {fault}.",
                [{"totals": False}],
                cli="Correct it, or pass --no-totals.",
                app="Correct it, or read the totals as cells.",
            )
        if matches and not is_declared:
            reading.notes.append((Kind.SUM_AS_TOTALS if found[-1] else Kind.SUM_AS_CELLS).note(what))
    return found


def _are_labels(cells: list[str], corner: str, what: str, option: str, reading: Reading) -> bool:
    """Words are labels. So are numbers after an empty corner, and years or a count after a word."""
    words = sum(bool(cell) and not looks_like_number(cell) for cell in cells)
    if 2 * words >= len(cells) or (not corner and all(cells)):
        return True
    if looks_like_number(corner) or not all(
        cell.isascii() and cell.isdigit() and len(cell) < 9 for cell in cells
    ):
        return False
    numbers = list(map(int, cells))
    counts = len(numbers) > 1 and numbers in (list(range(len(numbers))), list(range(1, len(numbers) + 1)))
    are_labels = counts or (
        len(set(numbers)) == len(numbers) and all(1800 <= year <= 2200 for year in numbers)
    )
    read_as, flag = ("labels", f"no-{option}") if are_labels else ("cells", option)
    reading.notes.append(Kind.LABELS.note(what, read_as, flag))
    return are_labels


def _cell(text: str, line: int, column: int) -> Fraction | None:
    try:
        return parse_number(text) if text else None
    except InputError as error:
        raise error.at(f"line {line}, column {column}") from None


def _mismatch(lines: Sequence[Sequence[Fraction | None]], exactly: bool) -> str | None:
    """Where the last line is not the sum of the others. Printed cells may each be off in their last place."""
    for at, (*parts, total) in enumerate(zip(*lines, strict=True), start=1):
        numbers = [part or Fraction(0) for part in parts]
        places = max(len(exact_text(number).partition(".")[2]) for number in numbers)
        slack = 0 if exactly else Fraction(len(numbers) + 1, 2 * 10 ** max(places, 2))
        if (total is None and exactly) or (total is not None and abs(sum(numbers) - total) > slack):
            return (
                f"number {at} is {short_text(total or 0, 6)} but its cells add "
                f"up to {short_text(sum(numbers), 6)}"
            )
    return None
