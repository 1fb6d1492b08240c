"""Tables: round a table so that its sums still add up."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor
from typing import Any

import streamlit as st

from flowcore import InputError, Table, TableResult, round_table
from flowcore.analysis.branches import branches, merged
from flowcore.errors import listed, quoted
from flowcore.formats.number_table import open_table
from flowcore.formats.storage import File
from flowcore.formats.table_results import table_csv, table_source, table_workbook
from flowcore.model.exact import exact_text
from flowcore.rounding.options import Options
from flowcore.rounding.tables import Cells, in_rows, table_circulation, with_totals
from visualizer.bundled import bundled
from visualizer.pages import controls, playing, texts
from visualizer.pages.visit import computed, page_settings, visit
from visualizer.panes.limits import MOST_EDGES, require_drawable
from visualizer.player import view
from visualizer.replay.table import table_scene
from visualizer.scene.words import chance, counted, name, number
from visualizer.teaching.facts import nearest
from visualizer.views.settings import Settings

_VIEWS = {"plain": "Why plain rounding fails", "replay": "Round it as a flow"}
_EXAMPLES = {"Survey": "survey.csv", "Assignment": "assignment.csv"}
_QUESTIONS = {"header": "Top row is labels", "labels": "First column is labels", "totals": "It has totals"}
_ANSWERS = {None: "Detect", True: "Yes", False: "No"}
_MOST_SHOWN = 25


def _example(title: str) -> str:
    return (bundled("sample_graphs") / "tables" / _EXAMPLES[title]).read_text(encoding="utf-8")


def show() -> None:
    settings = page_settings("tables", algorithm="naive")
    settings.table = settings.table or _example("Survey")
    with controls.toolbar():
        controls.buttons(settings, "view", "View", _VIEWS)
        for title in _EXAMPLES:
            st.button(f"{title} example", on_click=_choose_example, args=(settings, title))
        if st.button("Your table…"):
            _dialog(settings)
        controls.mode_buttons(settings)
        if settings.mode == "random":
            controls.seed_field(settings)
        if settings.view == "plain":
            playing.share_button(settings)
    messages = playing.messages()
    try:
        with messages:
            result = computed("table", settings, lambda: _rounded(settings))
        if settings.view == "plain":
            _show_three(result)
        elif result.base > 1:
            texts.inform("The replay rounds to whole numbers. Under Your table, round to multiples of 1.")
        else:
            require_drawable(result.flow.network)
            scene = visit().remembered("table scene", vars(settings).copy(), lambda: table_scene(result))
            playing.play(view(scene), settings, run=(result.flow.recorded, scene), offers=["page", "slides"])
    except InputError as error:
        with messages:
            texts.warn(error.in_app)


def _as_file(text: str) -> File:
    return File("the table", text.encode(errors="replace"))


def _rounded(settings: Settings) -> TableResult:
    table = open_table(_as_file(settings.table), header=True, labels=True, totals=False)
    table = replace(table, total_row="Total", total_column="Total")
    is_played = settings.view == "replay" and len(table.cells) * len(table.cells[0]) <= MOST_EDGES
    return round_table(
        table,
        mode=settings.mode,
        seed=settings.seed,
        algorithm=settings.algorithm if is_played else "batch",
        trace=is_played,
        tolerance=settings.tolerance.strip() or None,
        base=settings.base,
    )


@st.dialog("Your table", width="medium")
def _dialog(settings: Settings) -> None:
    upload = st.file_uploader("A CSV, text or xlsx file. Labels and totals are recognised.")
    if upload:  # The box is left out, because its table would pass for a preview of the file.
        file = File(upload.name, upload.getvalue())
    else:
        typed = st.text_area(
            "Or type or paste it", settings.table[:20_000], 170, key="typed table", persist_state="session"
        )
        file = _as_file(typed)
    choices: dict[str, Any] = visit().remembered("table choices", hash(file), dict)
    with st.container(horizontal=True):
        for option, title in _QUESTIONS.items():
            choices[option] = st.selectbox(
                title, [None, True, False], format_func=_ANSWERS.__getitem__, key=f"table {option}"
            )
    with st.container(horizontal=True):
        choices["range"] = st.text_input("Range", placeholder="All, or such as B4:F20").strip() or None
        tolerance = st.text_input("Tolerance", placeholder="From the cells' digits").strip()
        base = st.number_input("Round to multiples of", 1, 10**6, max(1, min(settings.base, 10**6)))

    def apply(remedy: Mapping[str, Any]) -> None:
        choices.update(remedy)
        st.session_state.update({f"table {option}": remedy[option] for option in remedy.keys() & _QUESTIONS})

    try:
        table = open_table(file, **choices)
        used = table_circulation(table, Options(tolerance=tolerance or None).exact_tolerance).tolerance
    except InputError as error:
        controls.refuse(error, apply)
        return
    texts.inform(
        " ".join([*_understanding(table), texts.tolerance(exact_text(used)), *texts.notes(table.notes)])
    )
    if st.button("Round it", type="primary"):
        settings.table, settings.tolerance, settings.base = table_source(table), tolerance, base
        st.rerun()


def _understanding(table: Table) -> Iterator[str]:
    yield f"{counted(len(table.cells), 'row')} and {counted(len(table.cells[0]), 'column')} of cells."
    for what, labels, total in (
        ("row", table.row_labels, table.total_row),
        ("column", table.column_labels, table.total_column),
    ):
        yield (
            f"The {what}s are {listed(map(quoted, labels), 3)}." if labels else f"The {what}s have no labels."
        )
        if total is not None:
            yield f"The {what} {quoted(total)} is totals." if total else f"The last {what} is totals."


def _choose_example(settings: Settings, title: str) -> None:
    settings.table, settings.tolerance, settings.base = _example(title), "", 1


def _show_three(result: TableResult) -> None:
    table, base = result.table, result.base
    exact = with_totals(table.cells)
    plain = with_totals([[base * nearest(Fraction(cell, base)) for cell in row] for row in table.cells])
    broken = {
        (r + 1, c + 1)
        for r, row in enumerate(exact)
        for c, cell in enumerate(row)
        if not floor(Fraction(cell, base)) <= plain[r][c] // base <= ceil(Fraction(cell, base))
    }
    bounds = "its floor or its ceiling" if base == 1 else f"a neighbouring multiple of {base}"
    given, alone, together = st.columns(3, gap="medium")
    with given:
        texts.say(heading="The table")
        _show_table(table, exact)
        texts.say("We want whole numbers that still add up.", *texts.notes(result.flow.notes))
    with alone:
        texts.say(heading=f"Each cell to its nearest {'integer' if base == 1 else f'multiple of {base}'}")
        _show_table(table, plain, broken)
        verdict = f"✗ This breaks {counted(len(broken), 'sum')}: each is no longer at {bounds}."
        texts.say(verdict if broken else "This table happens to survive it. Try the examples.")
    with together:
        texts.say(heading="Rounded as a flow")
        _show_table(table, with_totals(result.rounded))
        promise = (
            "Cost mode keeps that to at most"
            if result.flow.mode == "cost"
            else "At random that is on average"
        )
        moved = (
            f"The cells moved by {number(result.error)} in all. {promise} {number(result.error_bound)}"
            + (", the sum of 2r(1 − r) over their fractional parts r." if base == 1 else ".")
        )
        texts.say(f"✓ Each cell, each sum and the total is at {bounds}.", moved)
        st.download_button(
            "Rounded table as CSV", lambda: table_csv(result), "rounded.csv", on_click="ignore"
        )
        st.download_button("As a workbook", lambda: table_workbook(result), "rounded.xlsx", on_click="ignore")
    if (
        base == 1
        and all(0 <= cell <= 1 for row in table.cells for cell in row)
        and {row[-1] for row in exact[:-1]} == {1}
        and max(exact[-1][:-1]) <= 1
    ):
        _show_lottery(table)


def _show_table(table: Table, cells: Cells, marked: set[tuple[int, int]] | None = None) -> None:
    if max(len(cells), len(cells[0])) > _MOST_SHOWN + 1:
        texts.say(f"It has over {_MOST_SHOWN} rows or columns, so it is not shown.")
        return
    rows, columns = ([*map(name, names), "Total"] for names in table.names())
    body = [[label, *map(number, row)] for label, row in zip(rows, cells, strict=True)]
    texts.table([["", *columns], *body], "totals", marked or ())


def _show_lottery(table: Table) -> None:
    """Each row adds up to 1, so each rounding matches every row to a column of its own."""
    try:
        outcomes = merged(list(branches(table_circulation(table), Options(algorithm="batch"))))
    except InputError:
        texts.say("This is an assignment. Random mode draws one matching; there are too many to list.")
        return
    rows, columns = table.names()

    def matching(rounded: Sequence[int]) -> list[str]:
        return [name(columns[row.index(1)]) for row in in_rows(rounded, len(columns))]

    shown = f" These are the likeliest 8 of {len(outcomes):,}." if len(outcomes) > 8 else ""
    texts.say(
        f"Random mode draws one of these, so each pair is matched as often as its cell says.{shown}",
        heading="A lottery over matchings",
    )
    with st.container(width=700):
        texts.table(
            [
                ["probability", *map(name, rows)],
                *([chance(p), *matching(rounded)] for p, rounded in outcomes[:8]),
            ]
        )
