"""Drawn tables, with and without labels and totals, are read as they were drawn and written in that shape."""

import csv
import io
import json
from fractions import Fraction
from typing import NamedTuple

import openpyxl
import pandas
from hypothesis import assume, given
from hypothesis import strategies as st

from flowcore import round_table
from flowcore.formats.number_table import open_table
from flowcore.formats.table_results import table_csv, table_json, table_text, table_workbook
from tests.formats.examples import as_file
from tests.strategies import examples, seeds

ROWS, COLUMNS = ["North", "Old Mill", "Köln", "NA"], ["Bus", "Car", "On foot", "Rail"]
CELLS = st.integers(-200, 2000).map(lambda hundredths: Fraction(hundredths, 100))


class Layout(NamedTuple):
    header: bool
    labels: bool
    total_row: bool
    total_column: bool

    def grid(self, cells):
        """The cells with their totals, and then with their labels."""
        columns = COLUMNS[: len(cells[0])] + ["Total"] * self.total_column
        names = ROWS[: len(cells)] + ["Total"] * self.total_row
        rows = [[*row, sum(row)] if self.total_column else list(row) for row in cells]
        rows += [list(map(sum, zip(*rows, strict=True)))] * self.total_row
        if self.labels:
            rows, columns = (
                [[name, *row] for name, row in zip(names, rows, strict=True)],
                ["Region", *columns],
            )
        return [columns] * self.header + rows


@st.composite
def laid_out_tables(draw):
    """A total has a label, if there are any, and is never guessed from a coincidence."""
    width, header, labels = draw(st.integers(2, 4)), draw(st.booleans()), draw(st.booleans())
    cells = draw(st.lists(st.lists(CELLS, min_size=width, max_size=width), min_size=2, max_size=4))
    assume(any(row[-1] != sum(row[:-1]) for row in cells))
    assume(any(column[-1] != sum(column[:-1]) for column in zip(*cells, strict=True)))
    if header or labels:
        return cells, Layout(header, labels, labels and draw(st.booleans()), header and draw(st.booleans()))
    return cells, Layout(False, False, *[draw(st.booleans())] * 2)


def as_frame(grid, mark):
    def written(cell):
        return (
            cell
            if isinstance(cell, str)
            else float(cell)
            if mark is None
            else f"{float(cell)}".replace(".", mark)
        )

    return pandas.DataFrame([list(map(written, row)) for row in grid])


@examples(250)
@given(laid_out_tables(), st.data())
def test_a_table_is_read_under_any_options_that_are_true_of_it(made, data):
    cells, layout = made
    grid, options = layout.grid(cells), {"header": layout.header, "labels": layout.labels}
    if layout.total_row == layout.total_column:
        options["totals"] = layout.total_row
    options = {name: value for name, value in options.items() if data.draw(st.booleans(), name)}
    if margin := data.draw(st.integers(0, 2), "margin"):
        width = len(grid[0])
        options["range"] = f"{'ABC'[margin]}{margin + 1}:{'ABCDEFGH'[margin + width - 1]}{margin + len(grid)}"
        filler = [[9] * (margin + width + 1)]
        grid = filler * margin + [[9] * margin + row + [9] for row in grid] + filler
    separator, mark = data.draw(st.sampled_from([",.", ";,", ";.", "\t.", "\t,", "|.", (None, None)]))
    if separator:
        content = as_frame(grid, mark).to_csv(sep=separator, header=False, index=False)
        options["decimal"] = data.draw(st.sampled_from([None, {".": "point", ",": "comma"}[mark]]))
    else:
        as_frame(grid, mark).to_excel(stream := io.BytesIO(), header=False, index=False)
        content = stream.getvalue()
    table = open_table(as_file(content), **options)
    assert list(map(list, table.cells)) == cells
    assert list(table.row_labels) == ROWS[: len(cells)] * layout.labels
    assert list(table.column_labels) == COLUMNS[: len(cells[0])] * layout.header
    assert (table.total_row is not None, table.total_column is not None) == layout[2:]


@examples(60)
@given(laid_out_tables(), st.sampled_from(["cost", "random"]), st.sampled_from([1, 5]), seeds)
def test_a_rounded_table_is_written_in_the_shape_that_it_came_in(made, mode, base, seed):
    cells, layout = made
    table = open_table(as_file(as_frame(layout.grid(cells), ".").to_csv(header=False, index=False)))
    result = round_table(table, mode=mode, base=base, seed=seed)
    grid = layout.grid(result.rounded)
    texts = [list(map(str, row)) for row in grid]
    assert list(csv.reader(table_csv(result).splitlines())) == texts
    assert list(map(list, openpyxl.load_workbook(io.BytesIO(table_workbook(result))).active.values)) == grid
    *lines, _, summary = table_text(result).splitlines()
    assert [line.split() for line in lines] == [" ".join(row).split() for row in texts]
    assert summary.startswith(f"total error {float(result.error):g} (")
    assert summary.endswith(f" on average; seed {seed})") == (mode == "random") != ("(at most " in summary)
    document = json.loads(table_json(result))
    assert {name: Fraction(value) for name, value in document.pop("error").items()} == {
        "total": result.error,
        "bound": result.error_bound,
    }
    assert document == {
        "format": 1,
        "mode": mode,
        "seed": seed if mode == "random" else None,
        "rounded": result.rounded,
        "rows": ROWS[: len(cells)] * layout.labels,
        "columns": COLUMNS[: len(cells[0])] * layout.header,
        "totals": {
            "rows": list(map(sum, result.rounded)),
            "columns": list(map(sum, zip(*result.rounded, strict=True))),
            "all": sum(map(sum, result.rounded)),
        },
        "notes": result.flow.notes,
    }
