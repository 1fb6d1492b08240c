import pytest

import visualizer
from flowcore import round_flow
from flowcore.algorithms import ALGORITHMS
from visualizer.samples import samples


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_largest_samples_page_and_notebook_cell_fit_in_two_and_a_half_megabytes(algorithm):
    shown = visualizer.show(round_flow(samples()["grid"], algorithm=algorithm, trace=True, detail=True))
    assert len(shown.page.encode()) < len(shown._repr_html_().encode()) <= 2_500_000
