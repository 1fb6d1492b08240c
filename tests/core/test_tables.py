from fractions import Fraction
from math import ceil, floor
from random import Random

import pytest

from flowcore import InputError, Table, round_table
from flowcore.algorithms import ALGORITHMS
from flowcore.analysis.branches import branches
from flowcore.rounding.options import Options
from flowcore.rounding.tables import table_circulation


def random_cells(seed, most):
    random = Random(seed)
    rows, columns = random.randint(1, most), random.randint(1, most)
    return [[Fraction(random.randint(-15, 40), 10) for _ in range(columns)] for _ in range(rows)]


def parts(cells):
    return [
        *(cell for row in cells for cell in row),
        *map(sum, cells),
        *map(sum, zip(*cells, strict=True)),
        sum(map(sum, cells)),
    ]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("mode", ["cost", "random"])
def test_cells_sums_and_total_go_to_floor_or_ceiling(algorithm, mode):
    for seed in range(60):
        cells = random_cells(seed, 5)
        rounded = round_table(cells, algorithm=algorithm, mode=mode, seed=seed).rounded
        assert all(
            floor(old) <= new <= ceil(old) for old, new in zip(parts(cells), parts(rounded), strict=True)
        )
        pairs = [pair for rows in zip(cells, rounded, strict=True) for pair in zip(*rows, strict=True)]
        error, bound = (
            sum(abs(old - new) for old, new in pairs),
            sum(2 * (old % 1) * (1 - old % 1) for old, _ in pairs),
        )
        assert mode == "random" or error <= bound


def test_random_mode_is_exactly_unbiased():
    for seed in range(15):
        cells = random_cells(seed, 3)
        runs = list(branches(table_circulation(Table(cells)), Options(algorithm="batch")))
        flat = [cell for row in cells for cell in row]
        assert [sum(run.probability * run.rounded[at] for run in runs) for at in range(len(flat))] == flat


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
    for run in branches(table_circulation(table), Options(algorithm="batch")):
        assert sums_of(run.rounded) == sums
