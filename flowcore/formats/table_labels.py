"""Which rows and columns of a table are labels, and which of its texts are values."""

import re
from collections.abc import Sequence
from itertools import dropwhile, pairwise
from operator import not_

from flowcore.errors import quoted
from flowcore.formats.csv_text import unguard
from flowcore.formats.decimals import looks_like_number
from flowcore.formats.reading import Reading
from flowcore.reporting.notes import Kind

Grid = Sequence[Sequence[str]]

NIL = ("-", "–", "—", "−", "--")
_DATE = re.compile(r"\d+([./])\d+\1\d{4}|\d{4}/\d\d?/\d\d?")
_TWO_YEARS = re.compile(r"((?:19|20)\d\d)/(\d\d|\d{4})")


def without_per_cent(cell: str) -> str:
    return cell.removesuffix("%").rstrip(" \u00a0\u202f")


def is_value(cell: str) -> bool:
    """
    >>> [is_value(cell) for cell in ("33.4 %", "1/3", "2022/23", "31.12.2023", "-")]
    [True, True, False, False, False]
    """
    if (years := _TWO_YEARS.fullmatch(cell)) and str(int(years[1]) + 1).endswith(years[2]):
        return False
    return looks_like_number(without_per_cent(cell)) and not _DATE.fullmatch(cell)


def _is_word(cell: str) -> bool:
    return bool(cell) and cell not in NIL and not is_value(cell)


def with_words_first(grid: Grid, top: int, reading: Reading) -> list[list[str]]:
    """A column of words after the numbers is the labels if there are none before, and else a remark."""
    is_words = [all(map(_is_word, column)) for column in zip(*grid[top:], strict=True)]
    first = is_words.index(False) if False in is_words else len(is_words)
    if is_words[:2] == [False, True] and not all(is_words[2:]):  # Codes, and then their names.
        is_words[0], first = True, is_words.index(False, 2)
    late = [at for at in range(first, len(is_words)) if is_words[at] and len(grid) > top + 1]
    for at in late if first else ():
        reading.notes.append(Kind.WORDS_COLUMN.note(quoted(grid[0][at])))
    order = [*([] if first else late), *(at for at in range(len(is_words)) if at not in late)]
    return [[cells[at] for at in order] for cells in grid]


def count_label_lines(lines: Grid, said: bool | None, what: str, reading: Reading) -> int:
    """How many of the first rows are labels. Given the columns, it counts those.

    A line of words is labels, and so is a line of numbers that only labels can explain.
    """
    if said is False or (said is None and len(lines) < 2):
        return 0
    # Numbers that come before a line of words are labels too: years over kinds, or codes beside names.
    is_before_words = len(lines) > 2 and len(lines[1]) > 1 and all(map(_is_word, lines[1]))
    count = int(said or is_before_words or _is_first_labels(lines, what, reading))
    while 0 < count < len(lines) - 1:
        above, line = lines[count - 1], lines[count]
        filled = [cell for cell in line[1:] if cell]
        is_words = bool(filled) and all(map(_is_word, filled)) and 2 * len(filled) >= len(line) - 1
        is_words &= len(line) > 2 or not is_value(line[0])  # One word beside a number is a mistyped cell.
        is_words |= (
            not line[0] and all(each[0] for each in lines[count + 1 :]) and not any(map(is_value, line))
        )
        is_words |= count > 1 and not filled and not lines[0][0]  # pandas gives the index's name a row.
        if not (is_words or (_spans(above[1:]) and all(line[1:]) and _are_years(filled))):
            break
        count += 1
    return count


def _spans(headings: Sequence[str]) -> bool:
    """A heading for several columns stands over the first and leaves gaps, or is repeated over each."""
    return not all(dropwhile(not_, headings)) or any(one == other for one, other in pairwise(headings))


def _is_first_labels(lines: Grid, what: str, reading: Reading) -> bool:
    corner, cells = lines[0][0], lines[0][1:] or lines[0]
    filled = [cell for cell in cells if cell]
    words = sum(map(_is_word, cells))
    if 2 * words >= len(cells) or (words and words == len(filled)) or (not corner and all(cells)):
        return True
    if is_value(corner):
        return False
    across = [line[0] for line in lines[1:]]
    is_whole = all(cell.isascii() and cell.isdigit() and len(cell) < 9 for cell in cells)
    is_distinct = len(set(cells)) == len(cells)
    has_other_form = all("/" in cell for cell in cells) and not any(
        "/" in "".join(line[1:]) for line in lines[1:]
    )
    if not (is_whole or has_other_form):
        return False
    numbers = list(map(int, cells)) if is_whole else []
    are_labels = is_distinct and (
        has_other_form
        or _are_years(cells)
        or (len(cells) > 1 and numbers in (list(range(len(cells))), list(range(1, len(cells) + 1))))
        or (len(cells) > 1 and set(cells) == set(across))
        or (what == "row" and all(map(is_value, across)))  # Its word can only be a heading.
    )
    option = {"row": "header", "column": "labels"}[what]
    reading.notes.append(
        Kind.LABELS.note(what, *(("labels", f"no-{option}") if are_labels else ("cells", option)))
    )
    return are_labels


def _are_years(cells: Sequence[str]) -> bool:
    return all(len(cell) == 4 and cell.isdecimal() and 1800 <= int(cell) <= 2200 for cell in cells)


def joined_labels(lines: Grid) -> list[str]:
    """One label from several lines of them. In all but the last, a gap repeats what came before it.

    >>> joined_labels([["Men", "", "Total"], ["2023", "2024", ""]])
    ['Men 2023', 'Men 2024', 'Total']
    """
    labels, latest = [], [""] * len(lines)
    for parts in zip(*lines, strict=True):
        start = next((at for at, part in enumerate(parts) if part), len(parts) - 1)
        latest[start:] = parts[start:]
        labels.append(
            " ".join(unguard(part) for part in latest if part and (part not in NIL or len(lines) == 1))
        )
    return labels
