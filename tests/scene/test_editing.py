from dataclasses import replace
from fractions import Fraction

import pytest

from flowcore import InputError, Network
from tests.support import network
from visualizer.views.editing import Draft, Row, live_picture


def test_a_bad_row_is_reported_and_kept():
    draft = Draft.of(network("a b 1"))
    draft = replace(draft, rows=(*draft.rows, Row("b", "a", "one"), Row("c", ""), Row("", "")))
    read, faults = draft.read()
    assert len(read.edges) == 1 and [fault[:5] for fault in faults] == ["Row 2", "Row 3"]
    assert draft.with_node_at("a", (0, 0)).rows == draft.rows


def test_flow_round_a_cycle_raises_lowers_and_adds_edges():
    draft = Draft.of(network("a b 1; c b 1")).with_flow_along(["a", "b", "c", "a"], "1/4")
    assert [row[:3] for row in draft.rows] == [("a", "b", "1.25"), ("c", "b", "0.75"), ("c", "a", "0.25")]


def test_a_cycle_of_two_does_not_undo_itself():
    draft = Draft.of(Network([])).with_flow_along(["a", "b", "a"], "0,5")
    assert [row[:3] for row in draft.rows] == [("a", "b", "0.5"), ("b", "a", "0.5")]
    with pytest.raises(InputError, match="two nodes"):
        draft.with_flow_along(["a"], "1")


def test_the_picture_shows_each_imbalance():
    picture = next(live_picture(network("a b 1.5; b c 1; c a 1.5")).pictures())
    assert picture["badge"] == {1: "0.5 too much in", 2: "0.5 too much out"}


def typed(*flows):
    return replace(Draft.of(Network([])), rows=tuple(Row("s", "t", flow) for flow in flows))


def test_typed_numbers_may_have_a_decimal_comma_or_groups_of_thousands():
    read, faults = typed("0,125", "1.234", "1,000.5", "1.000,5", "1 000", "1,000,000", "1 1/2").read()
    assert [edge.flow for edge in read.edges] == [0.125, Fraction(1234, 1000), 1000.5, 1000.5, 1000, 1e6, 1.5]
    assert not faults


def test_a_comma_that_could_mean_either_is_refused():
    read, faults = typed("1,000").read()
    assert not read.edges and faults == ["Row 1: '1,000' could mean 1000 or 1.000. Write one of those."]
    with pytest.raises(InputError, match="could mean"):
        typed("1").with_flow_along(["s", "t"], "1,000")


@pytest.mark.parametrize(
    ("edges", "says"),
    [
        ("s t 0.5 0 1", "ready to round"),
        ("s t 0.5 0 0.5", "above its capacity 0.5"),
        ("s t 0.5 0 1 0.5", "below its lower bound 0.5"),
        (f"s t 1 1/{3**500}; s t 1 1/{7**400}", "common denominator"),
    ],
)
def test_the_flow_is_ready_only_if_rounding_accepts_it(edges, says):
    assert says in live_picture(network(edges)).steps[0].text
