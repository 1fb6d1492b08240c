from fractions import Fraction
from itertools import cycle
from math import ceil, floor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from flowcore import InputError, Network, round_flow
from flowcore.model.exact import parse_number, short_text
from tests.strategies import TENTHS, examples, flows, nets_of
from tests.support import network, validate


def roles(graph, **options):
    return [edge.role for edge in round_flow(graph, trace=True, **options).trace.edges if edge.role]


def test_one_source_and_sink_get_a_return_edge_and_several_get_super_nodes():
    assert roles(network("s a 0.5; a t 0.5")) == ["return"]
    assert roles(network("s t 0.5; r t 0.25")) == ["source", "source", "sink", "return"]
    assert roles(network("a b 0.5; b a 0.5")) == []


def test_value_and_cost_conflict_only_when_the_value_is_fractional():
    rising = round_flow(network("s t 0.5 1"))
    assert rising.rounded == [1] and "raised the cost from 0.5 to 1" in rising.notes[0]
    assert round_flow(network("s t 0.5 1"), prefer="cost").rounded == [0]


def test_the_return_edge_outranks_any_cost_and_stays_out_of_the_total():
    result = round_flow(network("s t 0.5 1e300"))
    assert (result.rounded, result.cost_after) == ([1], 10**300)


def test_an_imbalance_names_its_nodes_and_the_options_that_accept_it():
    slip = network("a b 1.5; b c 1; c a 1.5")
    with pytest.raises(
        InputError, match=r"'b' receives 0.5 more.*'c' sends 0.5 more.*--allow-imbalance"
    ) as caught:
        round_flow(slip)
    validate(round_flow(slip, **caught.value.remedies[0]))
    validate(round_flow(slip, source="c", sink="b"))


def test_declared_terminals_make_a_dead_end_an_error():
    with pytest.raises(InputError, match="'d' receives 1"):
        round_flow(network("s t 1; s d 1", source="s", sink="t"))
    with pytest.raises(InputError, match="supply 2"):
        round_flow(network("s t 1", supplies={"s": 2, "t": -2}))


def test_a_noisy_integral_value_does_not_round_up():
    assert sum(round_flow(network("a t 0.5; b t 0.50000000004")).rounded) == 1


def test_tolerance_zero_takes_every_digit_as_meant():
    assert round_flow(network("s t 1.0000000001")).rounded == [1]
    assert round_flow(network("s t 1.0000000001"), tolerance=0).rounded == [2]


@given(flows(paths=1), st.lists(st.integers(-9, 9), min_size=1, max_size=9))
def test_noise_is_repaired_by_little(clean, errors):
    noisy = clean.with_flows(
        edge.flow + Fraction(error, 10**9) for edge, error in zip(clean.edges, cycle(errors))
    )
    is_circulation = not any(nets_of(clean).values())
    result = round_flow(noisy, allow_imbalance=not is_circulation, trace=True)
    validate(result)
    assert all(
        abs(mended - edge.flow) < 1e-6 for mended, edge in zip(result.repaired, clean.edges, strict=True)
    )


@given(st.integers(-3, 3), st.integers(-12, 12), st.integers(1, 6), st.integers(2, 5))
def test_a_flow_within_the_tolerance_of_an_integer_is_that_integer(whole, error, slack, places):
    flow, tolerance = whole + Fraction(error, 10**places), Fraction(slack, 10**places)
    result = round_flow(Network([("a", "a", flow)]), tolerance=tolerance)
    assert result.repaired == [whole if abs(error) <= slack else flow]


@examples(200)
@given(TENTHS, st.none() | TENTHS, st.none() | TENTHS)
def test_a_bound_is_refused_just_if_the_floor_or_the_ceiling_breaks_it(flow, capacity, lower):
    graph = Network([("s", "t", flow, 0, capacity, lower)])
    if capacity is not None and ceil(flow) > capacity:
        cause = "is above" if flow > capacity else f"may round up to {ceil(flow)}, above"
        with pytest.raises(InputError, match=f"{cause} its capacity .* capacity to {ceil(flow)},"):
            round_flow(graph)
    elif lower is not None and floor(flow) < lower:
        cause = "is below" if flow < lower else f"may round down to {floor(flow)}, below"
        with pytest.raises(InputError, match=f"{cause} its lower bound .* bound to {floor(flow)},"):
            round_flow(graph)
    else:
        validate(round_flow(graph))


@pytest.mark.parametrize(
    ("edge", "message"),
    [("s t 1.5 0 1.7", "may round up to 2"), ("s t 3 0 2", "above"), ("s t 1.5 0 9 1.2", "below")],
)
def test_a_bound_that_rounding_could_break_is_refused(edge, message):
    with pytest.raises(InputError, match=message):
        round_flow(network(edge))


@pytest.mark.parametrize("text", ["", "abc", "nan", "inf", "1/0", "1e999999999", "9" * 5000, "1.2.3", "0x10"])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(InputError):
        parse_number(text)


def test_a_huge_common_denominator_is_refused():
    with pytest.raises(InputError, match="common denominator"):
        round_flow(network(";".join(f"a a 1/{10**20 + at}" for at in range(60))))


def test_a_shortened_fraction_never_looks_integral():
    for text in ("1.99999999", "2.00000001", "-0.0000001", "1e-300", "123456.99999", "1/3000000"):
        assert set(short_text(Fraction(text))) & set("…e/.")


def test_a_number_may_have_400_decimal_places_and_no_more():
    assert parse_number(f"0.{'0' * 399}1") == Fraction(1, 10**400)
    with pytest.raises(InputError, match="over 400 decimal places"):
        parse_number(f"0.{'0' * 400}1")


@pytest.mark.parametrize(
    ("number", "shown"),
    [
        ("0.004", "0.004"),
        ("0.0005", "0.0005"),
        ("-0.00042", "-0.00042"),
        ("0.000425", "≈4.2e-4"),
        ("0.00005", "5e-5"),
    ],
)
def test_a_small_number_takes_an_exponent_only_if_it_is_long(number, shown):
    assert short_text(Fraction(number)) == shown
