"""The algorithms: one file each, one signature."""

from flowcore.algorithms import batch, clustered, linkcut, naive
from flowcore.algorithms.run import Algorithm

ALGORITHMS: dict[str, Algorithm] = {
    "naive": naive.cancel_cycles,
    "linkcut": linkcut.cancel_cycles,
    "batch": batch.cancel_cycles,
    "clustered": clustered.cancel_cycles,
}
DEFAULT_ALGORITHM = "clustered"
