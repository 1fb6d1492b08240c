import pytest

import visualizer
from flowcore import InputError, load, make_acyclic, round_flow, route
from flowcore.methods import ALGORITHMS
from tests.support import ROOT
from visualizer.bundled.samples import samples

CHIP = ROOT / "sample_graphs" / "routing" / "chip.json"


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_largest_samples_page_and_notebook_cell_fit_in_two_and_a_half_megabytes(algorithm):
    shown = visualizer.show(round_flow(samples()["grid"], algorithm=algorithm, trace=True, detail=True))
    assert len(shown.page.encode()) < len(shown._repr_html_().encode()) <= 2_500_000


def test_a_routing_is_shown_as_its_trace_is():
    routing = route(load(CHIP), seed=1, trace=True)
    assert visualizer.show(routing) == visualizer.show(routing.trace)


def test_what_has_no_trace_is_refused_with_the_remedy():
    tie = samples()["tie"]
    for untraced in (round_flow(tie), round_flow(tie).trace, route(load(CHIP)), make_acyclic(tie)):
        with pytest.raises(InputError, match="trace=True"):
            visualizer.show(untraced)
