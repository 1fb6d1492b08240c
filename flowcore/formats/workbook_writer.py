"""Rows as an Excel workbook. A name is always text, even if it starts with =."""

import io
import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from flowcore.errors import InputError

MOST_ROWS, _MOST_COLUMNS, _DIGITS = 1_048_576, 16_384, 15
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_workbook(rows: Iterable[Sequence[object]], is_name: Callable[[int, int], bool]) -> bytes:
    """`is_name(row, column)` says which cells are text. The others are numbers that we wrote."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    rows = list(rows)
    if len(rows) > MOST_ROWS or len(rows[0]) > _MOST_COLUMNS:
        raise InputError(
            f"a sheet holds {MOST_ROWS:,} rows and {_MOST_COLUMNS:,} columns. Write CSV instead."
        )
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Rounded")

    def cell(text: str, is_text: bool) -> object:
        # A spreadsheet would round 1/3 or a long number, so those stay text too.
        if not is_text and "/" not in text and len(text.lstrip("-0.").replace(".", "")) <= _DIGITS:
            return float(text) if Fraction(text).denominator > 1 else int(text)
        written = WriteOnlyCell(sheet, _NOT_IN_XML.sub(" ", text))
        written.data_type = "s"
        return written

    for r, row in enumerate(rows):
        sheet.append([cell(str(value), is_name(r, c)) for c, value in enumerate(row)])
    book.save(output := io.BytesIO())
    return output.getvalue()
