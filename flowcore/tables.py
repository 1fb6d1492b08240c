"""Rounding a table, so that each cell, each sum and the total goes to its floor or ceiling.

A table is a flow: each cell is an edge from its row to its column. A super-source feeds each row its
sum, a super-sink drains each column, and a return edge carries the total.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import chain

from flowcore.errors import InputError
from flowcore.model.exact import Number, scale_to_integers, to_exact
from flowcore.model.network import Edge, Network
from flowcore.model.scaled import ScaledFlow
from flowcore.options import Options
from flowcore.reduction.circulation import Circulation, Role, chosen_tolerance, to_circulation
from flowcore.result import Result
from flowcore.rounding import round_circulation

Cells = Sequence[Sequence[Fraction | int]]


@dataclass(frozen=True)
class Table:
    cells: Cells
    """The inner cells, row by row."""
    row_labels: Sequence[str] = ()
    column_labels: Sequence[str] = ()
    corner: str = ""
    total_row: str | None = None
    """The label of the file's row of totals, if it has one."""
    total_column: str | None = None
    notes: Sequence[str] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        cells = tuple(tuple(map(to_exact, row)) for row in self.cells)
        if len(set(map(len, cells))) != 1 or not cells[0]:
            raise InputError("a table needs at least one cell, and rows of one length. Fill the gaps with 0.")
        object.__setattr__(self, "cells", cells)

    def names(self) -> tuple[list[str], list[str]]:
        """A different name for each row and each column."""
        rows = self.row_labels or [f"R{at + 1}" for at in range(len(self.cells))]
        columns = self.column_labels or [f"C{at + 1}" for at in range(len(self.cells[0]))]
        names: dict[str, None] = {}
        for at, label in enumerate([*rows, *columns]):
            name = label if label and label not in names else f"{label}′"
            while name in names:
                name += str(at + 1)
            names[name] = None
        return list(names)[: len(rows)], list(names)[len(rows) :]


@dataclass(frozen=True)
class TableResult:
    table: Table
    rounded: list[list[int]]
    flow: Result
    """The rounding of the table as a flow, with its seed, notes and trace."""

    @property
    def error(self) -> Fraction:
        pairs = zip(chain(*self.table.cells), chain(*self.rounded), strict=True)
        return sum((abs(Fraction(cell - whole)) for cell, whole in pairs), Fraction(0))

    @property
    def error_bound(self) -> Fraction:
        """The expected error of random mode. The error of cost mode is never larger."""
        parts = [Fraction(cell % 1) for row in self.table.cells for cell in row]
        return sum((2 * part * (1 - part) for part in parts), Fraction(0))


def round_table(
    table: Table | Cells,
    *,
    mode: str = "cost",
    seed: int | None = None,
    algorithm: str = "batch",
    trace: bool = False,
    tolerance: Number | None = None,
) -> TableResult:
    """
    >>> round_table([[0.5, 0.5], [0.5, 0.5]]).rounded in ([[1, 0], [0, 1]], [[0, 1], [1, 0]])
    True
    """
    table = table if isinstance(table, Table) else Table(table)
    options = Options(algorithm=algorithm, mode=mode, seed=seed, prefer="cost", tolerance=tolerance)
    flow = round_circulation(table_circulation(table, options.exact_tolerance), options, trace=trace)
    return TableResult(table, in_rows(flow.rounded, len(table.cells[0])), flow)


def table_circulation(table: Table, tolerance: Fraction | None = None) -> Circulation:
    """Rounding a cell with fractional part r up, not down, adds 1 − 2r to the error. So that is its cost."""
    rows, columns = table.names()
    edges = [
        Edge(row, column, Fraction(cell), Fraction(1 - 2 * (cell % 1) if cell % 1 else 0))
        for row, cells in zip(rows, table.cells, strict=True)
        for column, cell in zip(columns, cells, strict=True)
    ]
    positions = {
        name: (float(side), -(at + 0.5) / len(names))
        for side, names in enumerate((rows, columns))
        for at, name in enumerate(names)
    }
    network = Network(edges, [*rows, *columns], positions=positions, name="A table", notes=table.notes)

    notes: list[str] = []
    if tolerance is None:
        tolerance = chosen_tolerance(network, ScaledFlow.of(network), notes)
    # Thirds cut to six digits should still add up to 1. Fractional parts all run from rows to columns.
    parts = Network([edge._replace(flow=edge.flow % 1) for edge in edges], network.nodes)
    repair = to_circulation(parts, tolerance, allow_imbalance=True, keep_value=False)
    flows = [edge.flow // 1 + part for edge, part in zip(edges, repair.repaired(), strict=True)]
    scaled = ScaledFlow.of(
        replace(network, edges=[e._replace(flow=f) for e, f in zip(edges, flows, strict=True)])
    )

    sums, source, sink = scaled.net_flows(), scaled.add_node("S*"), scaled.add_node("T*")
    roles: list[Role] = []
    for node, net in enumerate(sums):
        scaled.add_edge(*((source, node, net) if node < len(rows) else (node, sink, -net)))
        roles.append("source" if node < len(rows) else "sink")
    scaled.add_edge(sink, source, sum(sums[: len(rows)]))
    cost, cost_unit = scale_to_integers([edge.cost for edge in edges], "cells")
    return Circulation(
        network,
        scaled,
        cost + [0] * (len(sums) + 1),
        cost_unit,
        [*roles, "return"],
        notes + repair.notes,
        tolerance,
    )


def in_rows(cells: Sequence[int], width: int) -> list[list[int]]:
    return [list(cells[start : start + width]) for start in range(0, len(cells), width)]


def with_totals(cells: Cells) -> list[list[Fraction | int]]:
    """The cells with each row's sum after it, and a last row of the columns' sums."""
    rows = [[*row, sum(row)] for row in cells]
    return [*rows, [sum(column) for column in zip(*rows, strict=True)]]
