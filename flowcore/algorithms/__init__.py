"""The algorithms: one file each, one signature."""

from flowcore.algorithms import batch, clustered, linkcut, naive, scaling, walks
from flowcore.algorithms.run import Algorithm

ALGORITHMS: dict[str, Algorithm] = {
    "naive": naive.cancel_cycles,
    "linkcut": linkcut.cancel_cycles,
    "batch": batch.cancel_cycles,
    "clustered": clustered.cancel_cycles,
}
"""The paper's four ways to cancel cycles."""
DEFAULT_ALGORITHM = "clustered"

EARLIER_ALGORITHMS: dict[str, Algorithm] = {"scaling": scaling.clear_bits, "walks": walks.send_units}

METHODS = (*ALGORITHMS, *EARLIER_ALGORITHMS, "stripping")
"""All that `algorithm` may be. Path stripping works on whole flows, so it is in `flowcore.methods.stripping`."""

WITHOUT_DIRECTIONS = {"walks": "a random walk", "stripping": "path stripping"}
"""These never choose a way round a cycle. So they have no cost mode, no script and no tree of outcomes."""
