"""Each awkward file in tests/inputs stands for a kind, and has one right outcome."""

import csv
import json

import pytest

import flowcore
from tests.support import INPUTS


def rounded(command, name, *options):
    code, out, notes = command("round", INPUTS / name, "--format", "json", *options)
    assert code == 0, notes
    return json.loads(out), notes


@pytest.mark.parametrize(
    ("name", "options", "flows"),
    [
        ("solver-noise.csv", [], [2, 1, 2, 1, 0, 0, 3]),
        ("half-edge.csv", [], [1]),
        ("half-edge.csv", ["--prefer", "cost"], [0]),
        ("parallel-and-loop.csv", [], [0, 1, 1, 3]),
        ("names.csv", [], [0] * 6),
        ("spreadsheet.csv", [], [2, 2, 2]),
        ("old-networkx.json", [], [1, 1, 1]),
    ],
)
@pytest.mark.parametrize("algorithm", ["naive", "linkcut", "batch", "clustered"])
def test_rounds_as_listed(command, name, options, flows, algorithm):
    result, _ = rounded(command, name, "--algorithm", algorithm, *options)
    assert [edge["rounded"] for edge in result["edges"]] == flows


@pytest.mark.parametrize(
    ("name", "options"), [("thirds.csv", []), ("thirds-short.csv", ["--tolerance", "0.001"])]
)
def test_cut_thirds_have_the_value_one(command, name, options):
    result, notes = rounded(command, name, *options)
    first = result["edges"][0]["source"]
    assert sum(edge["rounded"] for edge in result["edges"] if edge["source"] == first) == 1
    assert int(result["cost"]["after"]) <= 2 and "repaired" in notes


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("thirds-short.csv", ["'h'", "0.001", "1/3", "--tolerance 0.001"]),
        ("typo.csv", ["'b'", "'c'", "0.5"]),
        ("no-flow.csv", ["no flow column", "'source', 'target' and 'capacity'", "--make-flow"]),
    ],
)
def test_is_refused_as_listed(command, name, parts):
    code, out, message = command("round", INPUTS / name)
    assert (code, out, message.count("\n")) == (2, "", 1)
    assert all(part in message for part in [name, *parts])


def test_accents_survive():
    assert flowcore.load(INPUTS / "spreadsheet.csv").nodes == ("Köln", "Zürich", "Genève")


def test_written_names_read_back_and_run_no_formula(command, tmp_path):
    command("round", INPUTS / "names.csv", "-o", tmp_path / "out.csv")
    assert flowcore.load(tmp_path / "out.csv").nodes == ("NA", "01", "1", "<b>x</b>", "=1+1", "*a_b* $5")
    rows = csv.reader((tmp_path / "out.csv").read_text(encoding="utf-8").splitlines())
    assert {cell for row in rows for cell in row[:2] if "=" in cell} == {"'=1+1"}


def test_small_cells_keep_one_trip_in_each_row_and_column(command):
    cells = json.loads(command("table", INPUTS / "small-cells.csv", "--format", "json")[1])["rounded"]
    assert list(map(sum, cells)) == list(map(sum, zip(*cells, strict=True))) == [1, 1, 1, 1]
    lines = command("table", INPUTS / "small-cells.csv", "--format", "csv")[1].splitlines()
    assert (lines[0], lines[-1]) == ("Trips,North,South,East,West,Total", "Total,1,1,1,1,4")
