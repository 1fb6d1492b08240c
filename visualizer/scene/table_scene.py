"""A table's rounding as a scene, with the table beside its graph."""

from dataclasses import replace

from flowcore.tables import TableResult
from visualizer.scene.build import build_scene, drawing_of
from visualizer.scene.model import Scene
from visualizer.scene.narration.context import PSEUDOCODE
from visualizer.scene.words import name, number


def table_scene(result: TableResult) -> Scene:
    trace = result.flow.recorded
    rows, columns = result.table.names()
    # The table shows every number, so the graph labels only the cycle.
    scene = build_scene(trace, replace(drawing_of(trace), labels_all=False))
    cells, sums = len(rows) * len(columns), len(rows) + len(columns)
    lines = [
        [
            name(row, 10),
            *({"edge": at * len(columns) + column} for column in range(len(columns))),
            {"edge": cells + at},
        ]
        for at, row in enumerate(rows)
    ]
    lines.append(["Total", *({"edge": edge} for edge in range(cells + len(rows), cells + sums + 1))])

    first, reduction, last = scene.steps[0], scene.steps[1], scene.steps[-1]
    for step in scene.steps:
        del step.figures[1:]  # The total cost says little here: it is the error, less a constant.
    remark = "A cell with fractional part r costs 1 − 2r: what rounding it up, not down, adds to the error."
    first.headline = "A table is a flow"
    first.card = {"kind": "remarks", "remarks": [remark]} if trace.mode == "cost" else None
    first.text = "Each cell is an edge from its row to its column. So a row's sum is what its node sends out."
    reduction.text = (
        "S* feeds each row its sum, T* drains each column, and a return edge carries the total. "
        "Now the sums are edges too, so they are rounded like the cells."
    )
    last.headline, last.card = "The table is rounded", None
    last.text = (
        "Each cell, each sum and the total is at its floor or ceiling. "
        f"The cells moved by {number(result.error)} in "
        f"all, and {'may move by up to' if trace.mode == 'cost' else 'on average move by'} "
        f"{number(result.error_bound)}."
    )
    table = {"head": ["", *(name(column, 10) for column in columns), "Total"], "rows": lines}
    return replace(scene, table=table, tabs=["Table", PSEUDOCODE])
