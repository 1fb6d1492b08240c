"""The sentences beside the Compare page's plots follow the measurements, whoever wins."""

import pytest
from streamlit.testing.v1 import AppTest

from flowcore.generators.families import FAMILIES
from visualizer.experiments import growth
from visualizer.experiments.growth import Measure
from visualizer.pages import growth_charts


@pytest.fixture(autouse=True)
def nothing_measured_yet(monkeypatch):
    monkeypatch.setattr(growth_charts, "_measured", {})


def page(family):
    from visualizer.pages import growth_charts

    if family:
        growth_charts.show(family)
    else:
        growth_charts.show_sweep()


def words(family=None):
    app = AppTest.from_function(page, args=(family,), default_timeout=60).run()
    assert not app.exception
    return "".join(element.proto.body for element in app.get("html"))


def race(edges, **results):
    return [Measure(name, 50, edges, 1, work, seconds) for name, (work, seconds) in results.items()]


def test_the_sweep_gives_the_worst_ratios_and_the_fastest_at_each_size(monkeypatch):
    sweep = [
        *race(1_000, linkcut=(100, 1), batch=(900, 2), clustered=(120, 3)),
        *race(2_000, linkcut=(300, 5), batch=(300, 4), clustered=(200, 6)),
        *race(4_000, linkcut=(800, 9), batch=(200, 7), clustered=(500, 8)),
    ]
    monkeypatch.setattr(growth, "by_density", lambda: sweep)
    said = words()
    assert (
        "“Clusters” does at worst 2.5 times the work of the better of the other two, at 4,000 edges" in said
    )
    assert "4.0 times for “Link-cut trees” and 9.0 times for “Node batches”" in said
    assert "seconds: “Link-cut trees” at 1,000 edges; “Node batches” at 2,000 and 4,000 edges." in said
    assert "The least work is not the least time at 2,000 edges." in said


def test_a_tie_in_work_is_no_disagreement_with_the_clock(monkeypatch):
    sweep = race(1_000, linkcut=(100, 2), batch=(900, 3), clustered=(100, 1))
    monkeypatch.setattr(growth, "by_density", lambda: sweep)
    assert "“Clusters” at 1,000 edges. At each size, the fastest also does the least work." in words()


def test_the_sweep_is_measured_once_at_a_fixed_number_of_nodes(monkeypatch):
    monkeypatch.setattr(growth, "SWEEP_NODES", 20)
    monkeypatch.setattr(growth, "SWEEP_EDGES", (40, 80))
    assert [each[:3] for each in growth.by_density()] == [
        (name, 20, edges) for edges in (40, 80) for name in ("linkcut", "batch", "clustered")
    ]
    first = words()
    monkeypatch.delattr(growth, "round_flow")
    assert "on 20 nodes" in first and words() == first


@pytest.mark.parametrize(
    ("batch", "says"),
    [
        ((5, 1), "A simple algorithm wins here"),
        ((50, 1), "the dynamic trees win by one measure, and a simple algorithm by the other"),
        ((5, 8), "the dynamic trees win by one measure, and a simple algorithm by the other"),
        ((50, 8), "The dynamic trees win here"),
    ],
)
def test_growth_names_a_winner_only_if_work_and_clock_agree(batch, says, monkeypatch):
    results = race(100, naive=(90, 9), linkcut=(20, 2), batch=batch, clustered=(10, 3))
    monkeypatch.setattr(growth, "by_size", lambda family: results * len(growth.SIZES[family]))
    monkeypatch.setattr(growth, "by_k", lambda family: results[-1:] * 2)
    assert says in words("deep")


def test_every_family_has_sizes_to_plot():
    assert set(growth.SIZES) == set(FAMILIES)
