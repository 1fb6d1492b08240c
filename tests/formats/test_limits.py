"""Input that is just within a limit is read, and one more is refused in words that name the limit."""

from functools import partial

import pytest

import flowcore
from flowcore import InputError
from flowcore.formats.number_table import open_table
from flowcore.formats.workbook_writer import write_workbook
from flowcore.model import limits
from tests.formats.examples import as_file, opened, workbook

GRAPHVIZ = "digraph { a -> b [flow=1] }"
TRIPS = "<END OF METADATA>\nOrigin 1\n1 : 0.5; 2 : 1.5; 3 : 1;\nOrigin 2\n2 : 2;\n"
SHEET = workbook(Edges=[["from", "to", "flow"], ["a", "b", 0.5], ["b", "c", 0.5]])


def table(text):
    return open_table(as_file(text))


@pytest.mark.parametrize(
    ("limit", "size", "read", "message"),
    [
        ("EDGES", 4, partial(opened, "from,to,flow\na,b,1\nc,d,1\n"), "3 edges"),
        ("EDGES", 6, partial(table, TRIPS), "over 5 cells"),
        ("GRAPHVIZ_CHARACTERS", len(GRAPHVIZ), partial(opened, GRAPHVIZ), "may have 26 characters"),
        ("SHEET_CELLS", 9, partial(opened, SHEET), "spans over 8 cells"),
        (
            "MADE_FLOW_EDGES",
            3,
            partial(opened, "from,to,cap\ns,a,3\ns,a,3\na,t,2\n", make_flow=True),
            "up to 2 edges",
        ),
    ],
    ids=["nodes", "trips", "Graphviz", "sheet", "made flow"],
)
def test_one_more_than_the_limit_is_refused(monkeypatch, limit, size, read, message):
    monkeypatch.setattr(limits, limit, size)
    read()
    monkeypatch.setattr(limits, limit, size - 1)
    with pytest.raises(InputError, match=message):
        read()


def test_a_table_with_far_too_many_cells_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "EDGES", 12)
    assert len(table("0.5,1.5,2.5,3.5\n" * 3).cells) == 3
    with pytest.raises(InputError, match="over 12 cells"):
        table("0.5,1.5,2.5,3.5\n" * 7)


def test_a_file_of_one_byte_too_many_is_refused(monkeypatch, tmp_path):
    path = tmp_path / "flow.csv"
    size = path.write_bytes(b"from,to,flow\na,b,1\n")
    monkeypatch.setattr(limits, "FILE_BYTES", size)
    assert len(flowcore.load(path).edges) == 1
    monkeypatch.setattr(limits, "FILE_BYTES", size - 1)
    with pytest.raises(InputError, match=r"flow\.csv: it is over the limit"):
        flowcore.load(path)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_number_out_of_range_is_refused(sign):
    largest = sign * 10**350
    assert flowcore.Network([("a", "b", largest)]).edges[0].flow == largest
    with pytest.raises(InputError, match="beyond ±1e350"):
        flowcore.Network([("a", "b", largest + sign)])


def test_a_row_wider_than_a_sheet_is_refused():
    with pytest.raises(InputError, match="16,384 columns"):
        write_workbook([["1"] * 16_385], lambda row, column: False)
