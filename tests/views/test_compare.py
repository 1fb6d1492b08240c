"""The sentences and curves on Compare follow the measurements, whoever wins."""

from math import log

import pytest

from flowcore.generators.families import FAMILIES
from tests.support import network
from visualizer.charts.growth import density_scene, growth_scene
from visualizer.experiments import growth
from visualizer.experiments.growth import Measure
from visualizer.views import view_for
from visualizer.views.requests import Compare


def runs_at(edges, nodes=50, **results):
    return [Measure(name, nodes, edges, 1, work, seconds) for name, (work, seconds) in results.items()]


def words(scene):
    return " ".join(f"{step.headline} {step.text}" for step in scene.steps)


def test_the_sweep_gives_the_worst_ratios_and_the_fastest_at_each_size():
    sweep = [
        *runs_at(1_000, linkcut=(100, 1), batch=(900, 2), clustered=(120, 3)),
        *runs_at(2_000, linkcut=(300, 5), batch=(300, 4), clustered=(200, 6)),
        *runs_at(4_000, linkcut=(800, 9), batch=(200, 7), clustered=(500, 8)),
    ]
    said = words(density_scene(sweep))
    assert (
        "“Clusters” does at worst 2.5 times the work of the better of the other two, at 4,000 edges" in said
    )
    assert "4.0 times for “Link-cut trees” and 9.0 times for “Node batches”" in said
    assert "seconds: “Link-cut trees” at 1,000 edges; “Node batches” at 2,000 and 4,000 edges." in said
    assert "The least work is not the least time at 2,000 edges." in said


def test_a_tie_in_work_is_no_disagreement_with_the_clock():
    sweep = runs_at(1_000, linkcut=(100, 2), batch=(900, 3), clustered=(100, 1))
    said = words(density_scene(sweep))
    assert "“Clusters” at 1,000 edges. At each size, the fastest also does the least work." in said


@pytest.fixture
def small_graphs(monkeypatch):
    monkeypatch.setattr(growth, "SWEEP_NODES", 20)
    monkeypatch.setattr(growth, "SWEEP_EDGES", (40, 80))
    monkeypatch.setitem(growth.SIZES, "sparse", [(n, 4 * n) for n in (10, 12, 14, 16)])
    yield
    for measurements in (growth._by_density, growth._by_size, growth._by_k):
        measurements.cache_clear()


def test_each_plot_is_measured_once(small_graphs, monkeypatch):
    assert [each[:3] for each in growth.sweep()] == [
        (name, 20, edges) for edges in (40, 80) for name in ("linkcut", "batch", "clustered")
    ]
    requests = Compare(view="density"), Compare(view="growth", family="sparse")
    first = [words(view_for(request).scene) for request in requests]
    assert "on 20 nodes" in first[0]
    assert "n = 16 and m = 64. The orange dot is at k = 4," in first[1]
    monkeypatch.delattr(growth, "round_flow")
    assert [words(view_for(request).scene) for request in requests] == first


@pytest.mark.parametrize(
    ("batch", "least_work", "fastest", "agreement"),
    [
        ((5, 1), "Node batches", "“Node batches” is the fastest: 9.0 times", "also does"),
        ((50, 1), "Clusters", "“Node batches” is the fastest: 9.0 times", "does not do"),
        ((5, 8), "Node batches", "“Link-cut trees” is the fastest: 4.5 times", "does not do"),
        ((10, 1.5), "Node batches", "“Node batches” is the fastest: 6.0 times", "also does"),
    ],
)
def test_growth_says_whether_work_and_clock_agree(batch, least_work, fastest, agreement):
    results = runs_at(100, naive=(90, 9), linkcut=(20, 2), batch=batch, clustered=(10, 3))
    said = words(growth_scene(results, results[-1:] * 2))
    assert f"“{least_work}” does the least work. " in said
    assert f"{fastest} as fast as “Walk the cycle”. It {agreement} the least work." in said


def test_a_point_is_drawn_at_its_value_and_a_bound_starts_at_the_first_point():
    results = [*runs_at(100, 10, batch=(200, 1)), *runs_at(400, 20, batch=(300, 2))]
    picture = next(growth_scene(results, results).structure_pictures())
    low, high = picture["tick 200"][2], picture["tick 500"][2]

    def work_at(key):
        return 200 * 2.5 ** ((picture[key][2] - low) / (high - low))

    # Twice the nodes make a bound of n² four times as large.
    for key, work in {"batch dot 1": 300, "batch bound point 0": 200, "batch bound point 1": 800}.items():
        assert abs(log(work_at(key) / work)) < 0.02
    assert picture["batch dot 1"][1] == picture["x tick 400"][1]


def test_every_family_has_sizes_to_plot():
    assert set(growth.SIZES) == set(FAMILIES)


@pytest.mark.parametrize(("cost", "sides"), [("3", {1}), ("-3", {-1}), ("1e340", {1})])
def test_a_cost_bar_stands_on_the_side_of_its_sign(cost, sides):
    own = network(f"a b 1.5 {cost}; b a 1.5 0")
    (picture,) = view_for(Compare(view="cost", graph="own"), own).scene.structure_pictures()
    zero, bars = picture["tick 0"][2], [y for shape, _, y in picture.values() if shape.kind == "panel"]
    assert len(bars) == 6 and {1 if y < zero else -1 for y in bars} == sides


def test_promises_takes_its_sample_unless_the_graph_is_ones_own():
    assert Compare().changed(view="promises").graph == "eighths"
    assert Compare(graph="own").changed(view="promises").graph == "own"
    assert Compare(graph="grid").changed(view="cost").graph == "grid"
