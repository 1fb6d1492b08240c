"""Plans with whole supplies and demands keep them, however a solver writes its numbers."""

from fractions import Fraction
from random import Random

import numpy
import pytest

from flowcore import Edge, InputError, Network, round_flow, round_table
from flowcore.generators.families import generate
from flowcore.reporting.notes import Kind, as_note
from tests.support import net_flows, network

WRITERS = {
    "float32": lambda number: str(numpy.float32(number)),
    "float32 as a double": lambda number: repr(float(numpy.float32(number))),
    "six digits": lambda number: f"{number:.6g}",
    "eight digits": lambda number: f"{number:.8g}",
}


def plan(seed):
    """Each plant splits its supply in proportion to the demands."""
    random = Random(seed)
    most = random.choice([20, 900, 4000])
    supplies = [random.randint(most // 4, most) for _ in range(random.randint(2, 9))]
    cuts = sorted(random.sample(range(1, sum(supplies)), random.randint(1, 7)))
    demands = [high - low for low, high in zip([0, *cuts], [*cuts, sum(supplies)], strict=True)]
    return supplies, demands, [[supply * demand / sum(supplies) for demand in demands] for supply in supplies]


def sums(cells):
    return [sum(row) for row in cells], [sum(column) for column in zip(*cells, strict=True)]


@pytest.mark.parametrize("writer", WRITERS)
def test_seeded_plans_keep_every_supply_and_demand(writer):
    for seed in range(120):
        supplies, demands, exact = plan(seed)
        cells = [list(map(WRITERS[writer], row)) for row in exact]
        options = {"mode": ("cost", "random")[seed % 2], "seed": seed}
        edges = [Edge(f"P{i}", f"M{j}", cell) for i, row in enumerate(cells) for j, cell in enumerate(row)]
        flows, width = round_flow(Network(edges), **options).rounded, len(demands)
        assert sums([flows[at : at + width] for at in range(0, len(flows), width)]) == (supplies, demands), (
            seed
        )
        assert sums(round_table(cells, **options).rounded) == (supplies, demands), seed


PLAN = network("p x 400.33334; p y 299.66669; q x 199.66667; q y 300.33334")


def test_the_tolerance_is_noted_and_recorded():
    result = round_flow(PLAN, trace=True)
    assert result.tolerance == result.trace.tolerance == Fraction(1, 10**4)  # p is off by 3e-5 on two edges.
    assert as_note(result.notes[0]).kind is Kind.TOLERANCE and "0.0001" in result.notes[0]


def test_a_given_tolerance_is_kept():
    result = round_flow(PLAN, tolerance=0)
    assert (result.tolerance, sum(result.rounded)) == (0, 1201)  # The value, 1200.00004, is rounded up.
    assert round_table([["100.5", "199.49999"]], tolerance=0).flow.repaired[1] == Fraction("199.49999")


def test_whole_supplies_are_kept_beside_a_fractional_one():
    given = network("p x 400.33334; p y 299.66669; q x 199.66667; q y 300.33334; r z 2.5")
    net = net_flows(given.edges, round_flow(given).rounded)
    assert [net[node] for node in "pqxy"] == [700, 500, -600, -600]


def test_inner_nodes_of_a_single_precision_flow_balance():
    given = network("s a 1234.5677; a t 1000.1234; a b 234.44444; b t 234.44446")
    assert round_flow(given).rounded[0] == 1235


@pytest.mark.parametrize("edges", ["s t 0.99", "s t 0.999", "s t 99.999", "s t 12345.9", "s t 2999/3000"])
def test_short_and_exact_numbers_are_taken_as_meant(edges):
    result = round_flow(network(edges))
    assert (result.tolerance, result.repaired) == (Fraction(1, 10**6), [network(edges).edges[0].flow])


def test_exact_numbers_of_many_digits_keep_the_default():
    for seed in range(20):
        random = Random(seed)
        cells = [[Fraction(random.randint(10**5, 10**6), 1000) for _ in range(30)] for _ in range(30)]
        assert round_table(cells).flow.tolerance == Fraction(1, 10**6)
    assert round_flow(generate("sparse", 30, 90, denominator=10**7)).tolerance == Fraction(1, 10**6)


def test_an_advised_tolerance_works():
    advised = 0
    for seed in range(60):
        random, given = Random(seed), generate("sparse", 6, 12, seed, denominator=997)
        edges = [
            Edge(
                *edge[:2],
                round(edge.flow, 3),
                capacity=random.choice([None, round(edge.flow, 3)]) if seed % 2 else None,
            )
            for edge in given.edges
        ]
        try:
            round_flow(Network(edges))
        except InputError as error:
            for remedy in error.remedies:
                if "tolerance" in remedy:
                    assert len(round_flow(Network(edges), **remedy).rounded) == 12
                    advised += 1
    assert advised > 10
