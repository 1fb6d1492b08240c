"""Excel workbooks (.xlsx), as rows of cells."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Callable, Iterator
from typing import Any

from flowcore import limits
from flowcore.errors import InputError, listed, quoted
from flowcore.formats.reading import Reading
from flowcore.formats.rows import Row
from flowcore.notes import Kind
from flowcore.progress import tracked

_EXCEL_ROWS = 1_048_576


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def sheet_rows(content: bytes, reading: Reading, is_wanted: Callable[[list[Row]], bool]) -> list[Row]:
    """The rows of the chosen sheet, or else of the only one that is wanted."""
    sheets = _sheets(content)
    if reading.sheet is not None:
        if reading.sheet not in sheets:
            raise InputError(
                f"there is no sheet {quoted(reading.sheet)}. Choose from {listed(map(quoted, sheets))}."
            )
        return sheets[reading.sheet]
    filled = [name for name, rows in sheets.items() if rows]
    wanted = [name for name in filled if is_wanted(sheets[name])] or filled[:1]
    if not wanted:
        raise InputError("every sheet is empty. Type the table into one, and save again.")
    if len(wanted) > 1:
        names = listed(map(quoted, wanted))
        raise InputError(
            f"the sheets {names} could each be meant.",
            [{"sheet": name} for name in wanted],
            cli="Choose with --sheet.",
            app="Choose one.",
        )
    if len(filled) > 1:
        reading.notes.append(Kind.SHEET.note(quoted(wanted[0])))
    return sheets[wanted[0]]


def _sheets(content: bytes) -> dict[str, list[Row]]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.FILE_BYTES:
                raise InputError(
                    f"it unpacks to over {limits.FILE_BYTES // 10**6} MB. Save the one sheet as CSV."
                )
        with warnings.catch_warnings(action="ignore"):  # They are about styles, which we do not read.
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            return {sheet.title: list(_rows(sheet)) for sheet in book.worksheets}
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML parsers raise.
        raise InputError(
            "this is an archive, but not an .xlsx workbook that we can read. Save it again as .xlsx or CSV."
        ) from None


def _rows(sheet: Any) -> Iterator[Row]:
    total = sheet.max_row or _EXCEL_ROWS
    sheet.reset_dimensions()  # Some programs write them wrongly.
    seen = 0
    for line, values in enumerate(tracked(sheet.iter_rows(values_only=True), "Reading", total), start=1):
        seen += len(values)
        if line > _EXCEL_ROWS or seen > limits.SHEET_CELLS:
            raise InputError(
                f"a sheet spans over {limits.SHEET_CELLS:,} cells. Copy the table to a new workbook."
            )
        cells = [_text(value) for value in values]
        if any(cells):
            yield line, cells


def _text(value: object) -> str:
    if isinstance(value, datetime.datetime):  # Excel turns a typed 1/3 into one.
        return f"the date {value.date()}"
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        # A fourth decimal place keeps a stored 1.234 from looking like 1,234.
        return f"{text}0" if len(text.partition(".")[2]) == 3 and "e" not in text else text
    return "" if value is None else str(value).strip()
