from fractions import Fraction
from itertools import chain, cycle
from math import ceil, floor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from flowcore import InputError, Table, round_table
from flowcore.analysis.branches import branches
from flowcore.methods import ALGORITHMS
from flowcore.rounding.options import Options
from flowcore.rounding.tables import table_circulation
from tests.strategies import examples, seeds, tables


def parts(cells):
    return [
        *(cell for row in cells for cell in row),
        *map(sum, cells),
        *map(sum, zip(*cells, strict=True)),
        sum(map(sum, cells)),
    ]


BASES = st.sampled_from([1, 2, 5, 10])
OPTIONS = st.fixed_dictionaries(
    {"seed": seeds},
    optional={
        "algorithm": st.sampled_from(list(ALGORITHMS)),
        "mode": st.sampled_from(["cost", "random"]),
        "base": BASES,
        "tolerance": st.sampled_from([0, "0.0001", "0.001"]),
    },
)


def neighbours(number, base):
    """The multiples of the base that a number may be rounded to."""
    return base * floor(number / base), base * ceil(number / base)


@examples(250)
@given(tables(), OPTIONS, st.lists(st.integers(-10, 10), min_size=1, max_size=5))
def test_cells_sums_and_total_go_to_a_neighbouring_multiple_whatever_the_noise(units, options, errors):
    base, tolerance = options.get("base", 1), Fraction(options.get("tolerance", "0.000001"))
    exact, noise = [[base * cell for cell in row] for row in units], cycle(errors)
    cells = [[cell + next(noise) * tolerance / 30 for cell in row] for row in exact]
    result = round_table(cells, **options)
    assert all(
        new in neighbours(old, base) for old, new in zip(parts(exact), parts(result.rounded), strict=True)
    )
    mode, algorithm = options.get("mode", "cost"), options.get("algorithm", "batch")
    assert (result.base, result.flow.tolerance) == (base, tolerance)
    assert (result.flow.mode, result.flow.algorithm, result.flow.trace) == (mode, algorithm, None)
    assert result.rounded == round_table(cells, trace=True, **options).rounded


@examples(150)
@given(tables(), OPTIONS)
def test_cost_mode_errs_no_more_than_random_mode_does_on_average(cells, options):
    result, base = round_table(cells, **options | {"mode": "cost"}), options.get("base", 1)
    flat = list(chain(*cells))
    error = sum(abs(old - new) for old, new in zip(flat, chain(*result.rounded), strict=True))
    average = sum(2 * (old % base) * (base - old % base) / base for old in flat)
    assert result.error == error <= average == result.error_bound


@examples(200)
@given(BASES, st.integers(-3, 3), st.integers(-60, 60), st.integers(1, 9))
def test_the_tolerance_is_in_the_cells_own_units_whatever_the_base(base, multiple, error, slack):
    cell = base * multiple + Fraction(error, 1000)
    result = round_table([[cell]], base=base, tolerance=Fraction(slack, 1000))
    assert base * result.flow.repaired[0] == (base * multiple if abs(error) <= slack else cell)


@examples(30)
@given(tables(3), BASES, st.sampled_from(list(ALGORITHMS)))
def test_random_mode_is_exactly_unbiased(cells, base, algorithm):
    runs = list(branches(table_circulation(Table(cells), base=base), Options(algorithm=algorithm)))
    flat = list(chain(*cells))
    assert [base * sum(run.probability * run.rounded[at] for run in runs) for at in range(len(flat))] == flat


def test_an_assignment_with_cut_thirds_gives_a_matching():
    for seed in range(20):
        rounded = round_table([["0.333333"] * 3] * 3, mode="random", seed=seed).rounded
        assert parts(rounded)[9:] == [1] * 6 + [3]


def test_rows_and_columns_with_one_label_stay_apart():
    rows, columns = Table([[1, 2], [3, 4]], ["a", "a"], ["a", ""]).names()
    assert len({*rows, *columns}) == 4


def test_a_ragged_table_is_refused():
    with pytest.raises(InputError, match="one length"):
        round_table([[1, 2], [3]])


@pytest.mark.parametrize("cell", ["0.333333", "0.3333334", "2.666667", "-0.333333"])
def test_noise_in_the_cells_is_repaired_so_that_whole_sums_never_move(cell):
    table, whole = Table([[cell] * 3] * 3), round(3 * Fraction(cell))
    sums = [whole] * 6 + [3 * whole]

    def sums_of(flat):
        return parts([flat[:3], flat[3:6], flat[6:]])[9:]

    result = round_table(table).flow
    assert sums_of(result.repaired) == sums and "Noise was repaired" in result.notes[0]
    assert all(abs(flow - Fraction(cell)) < 1e-5 for flow in result.repaired)
    runs = branches(table_circulation(table), Options(algorithm="batch"))
    assert {tuple(sums_of(run.rounded)) for run in runs} == {tuple(sums)}
