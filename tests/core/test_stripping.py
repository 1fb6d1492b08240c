from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from flowcore import InputError, events, load_trace, replay, round_by_stripping, save_trace
from flowcore.methods.stripping import strip_paths
from tests.support import network


def paths_of(given):
    return strip_paths(given, [edge.flow for edge in given.edges])


class EveryDraw(Random):
    """Counts through every sequence of draws, like an odometer, and knows the chance of each."""

    def __init__(self):
        super().__init__()
        self.digits, self.at = [], 0

    def randrange(self, stop):
        if self.at == len(self.digits):
            self.digits.append([0, stop])
        self.at += 1
        return self.digits[self.at - 1][0]

    def outcomes(self, paths):
        while True:
            self.at, chance = 0, Fraction(1)
            loads = Counter(edge for route in paths.draws(self) for edge in route.path)
            for _, stop in self.digits:
                chance /= stop
            yield chance, loads
            while self.digits and self.digits[-1][0] == self.digits[-1][1] - 1:
                self.digits.pop()
            if not self.digits:
                return
            self.digits[-1][0] += 1


@pytest.mark.parametrize(
    "edges",
    ["s a 1.4; s b 0.6; a b 0.6; a t 0.8; b t 1.2", "s a 0.9; s b 0.6; a b 0.2; a t 0.7; b t 0.8; t s 0"],
)
def test_it_is_exactly_unbiased_yet_overshoots(edges):
    given = network(edges)
    paths = paths_of(given)
    outcomes = list(EveryDraw().outcomes(paths))
    for index, edge in enumerate(given.edges):
        assert sum(chance * loads[index] for chance, loads in outcomes) == edge.flow
    overshoot = sum(chance for chance, loads in outcomes if loads[1] > 1)
    assert 0 < overshoot == paths.overshoot_chance(1, given.edges[1].flow)


@pytest.mark.parametrize(
    ("edges", "reason"),
    [
        ("a b 0.5; b a 0.5", "circulation"),
        ("s t -0.5", "negative"),
        ("s t 0.5; r t 0.5", "are all sources"),
        ("s t 100000.5", "up to a value"),
    ],
)
def test_it_says_why_it_does_not_apply(edges, reason):
    with pytest.raises(InputError, match=reason):
        round_by_stripping(network(edges), seed=1)


def test_its_trace_saves_and_replays(tmp_path):
    result = round_by_stripping(network("s a 1.5; a t 1.5; s t 1"), seed=4)
    save_trace(result.trace, tmp_path / "trace.json")
    assert replay(load_trace(tmp_path / "trace.json")).rounded == result.rounded
    assert result.rounded[0] == result.rounded[1] and result.rounded[0] + result.rounded[2] in (2, 3)


@pytest.mark.parametrize(
    ("path", "weight", "reason"),
    [
        ((), 1, "it is not a path"),
        ((1, 0), 1, "it is not a path"),
        ((0, 2), 1, "it is not a path"),
        ((0, 0, 1), 1, "it is not a path"),
        ((0, 1), 0, "the weight is not the path's"),
        ((0, 1), 2, "the weight is not the path's"),
    ],
)
def test_a_damaged_strip_is_refused_with_the_reason(path, weight, reason):
    trace = round_by_stripping(network("s a 1; a t 1; s t 1"), seed=1).trace
    with pytest.raises(InputError, match=rf"^event 0 \(strip\): {reason}\."):
        replay(replace(trace, events=(events.Strip(path, Fraction(weight)), *trace[1:])))


@pytest.mark.parametrize("path", [(), (0,), (0, 2)])
def test_a_whole_unit_must_take_a_stripped_path(path):
    trace = round_by_stripping(network("s a 1; a t 1; s t 1"), seed=1).trace
    with pytest.raises(InputError, match=r"^event 2 \(route\): its path was not stripped"):
        replay(replace(trace, events=(*trace[:2], replace(trace[2], path=path), *trace[3:])))
