import pytest

from flowcore import InputError
from flowcore.formats.number_table import open_table
from flowcore.formats.storage import File
from visualizer.views import view_for
from visualizer.views.requests import OwnTable, Tables


def request_for(text, **fields):
    return Tables(table=OwnTable.of(open_table(File("t.csv", text.encode()))), **fields)


@pytest.mark.parametrize(
    "text",
    [
        "From,Leeds,York,Total\nLeeds,1,2,3\nYork,3,4,7\nTotal,4,6,10\n",
        "Name,Mon,Tue,Total\nSmith,1,2,3\nSmith,3,4,7\nTotal,4,6,10\n",
        "Land,Ost,West,Summe\nA,1,2,3\nB,3,4,7\nInsgesamt,4,6,10\n",
    ],
)
def test_an_integral_table_comes_back_with_its_own_labels(text):
    _, grid, _, downloads = view_for(request_for(text)).columns[2]
    head, *body = (line.split(",") for line in text.splitlines())
    assert grid.rows == [["", *head[1:]], *body]
    assert downloads.files["Rounded table as CSV"][1]().splitlines() == text.splitlines()


def test_plain_rounding_marks_just_the_sums_that_it_breaks():
    _, grid, verdict = view_for(request_for(",x,y\na,0.6,0.6\nb,0.4,0.1\nc,0.6,0.4\nd,0.6,0")).columns[1]
    # Column x is 2.2 and becomes 3, which is its ceiling. No sum moves further than that.
    assert not grid.marked and "survive" in verdict.paragraphs[0]
    _, grid, verdict = view_for(request_for(",x,y\na,0.6,0.4\nb,0.6,0.4\nc,0.6,0.4")).columns[1]
    assert grid.marked == {(4, 1), (4, 2)} and "breaks 2 sums" in verdict.paragraphs[0]


def test_only_an_assignment_gets_a_lottery():
    _, lottery = view_for(request_for(",x,y\na,0.25,0.75\nb,0.75,0.25")).below
    assert lottery.rows == [["probability", "a", "b"], ["3/4", "y", "x"], ["1/4", "x", "y"]]
    assert not view_for(request_for(",x,y\na,0.25,0.75\nb,0.25,0.75")).below


def test_the_replay_refuses_a_base_and_an_example_drops_it():
    with pytest.raises(InputError, match="whole numbers"):
        view_for(Tables(view="replay", base=5))
    assert Tables(base=5, tolerance="0.1").changed(table="assignment") == Tables(table="assignment")
