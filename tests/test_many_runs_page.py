"""Many runs shows its four columns for any flow that rounding accepts."""

import pytest
from streamlit.testing.v1 import AppTest


def page(edges):
    from tests.support import network
    from visualizer.pages import many_runs
    from visualizer.views.settings import Settings

    many_runs.show(network(edges), Settings(algorithm="naive"))


@pytest.mark.parametrize(
    ("edges", "says"),
    [
        ("s t 1.4142135623730951; s t 280.2", "passes its ceiling with probability 0.1"),
        ("s t 1e300; s t 0.5", "Scale the flow down"),
        ("s t 1e-300; s t 0.5", "Balanced in every run"),
    ],
)
def test_extreme_numbers(edges, says, monkeypatch):
    monkeypatch.setattr("visualizer.pages.many_runs.run_count", lambda edges: 50)
    app = AppTest.from_function(page, args=(edges,), default_timeout=60).run()
    assert not app.exception
    assert says in "".join(element.proto.body for element in app.get("html"))
