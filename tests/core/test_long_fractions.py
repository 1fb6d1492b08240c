"""A product of probabilities can have more digits than Python's `str` will write."""

import json
from fractions import Fraction

import pytest

from flowcore import Outcome
from flowcore.formats.results import outcomes_json, outcomes_text
from flowcore.methods.stripping import strip_paths
from flowcore.model.exact import exact_text, short_text
from tests.support import network


def test_a_long_probability_is_written_in_full():
    probability = Fraction(10**5000 - 1, 10**5000)
    written = f"{'9' * 5000}/1{'0' * 5000}"
    assert (short_text(probability), exact_text(probability)) == ("0.999…", written)
    outcomes = [Outcome(probability, [1]), Outcome(1 - probability, [0])]
    assert json.loads(outcomes_json(outcomes, []))["outcomes"][0]["probability"] == written
    assert written in outcomes_text(network("s t 0.5"), outcomes)


@pytest.mark.parametrize(
    "flows",
    [("1.4142135623730951", "280.2"), ("200." + "37" * 50, "299.1"), ("2.5", "0.25"), ("1", "2")],
    ids=["float", "100 places", "at the value's ceiling", "integral"],
)
def test_the_chance_of_an_overshoot_agrees_with_floating_point(flows):
    given = network("; ".join(f"s t {flow}" for flow in flows))
    flow, value = float(flows[0]), float(sum(map(Fraction, flows)))
    loads = [1.0]
    for share in [1] * int(value) + [value % 1]:
        hit = share * flow / value
        loads = [same * (1 - hit) + less * hit for same, less in zip([*loads, 0], [0, *loads], strict=True)]
    expected = sum(chance for load, chance in enumerate(loads) if load >= flow + 1)
    exact = strip_paths(given, [edge.flow for edge in given.edges]).overshoot_chance(0, Fraction(flows[0]))
    assert float(exact) == pytest.approx(expected)
    assert float(Fraction(short_text(exact).rstrip("…"))) == pytest.approx(expected, abs=0.001)
