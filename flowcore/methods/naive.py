"""Walking each cycle."""

from flowcore.algorithms.naive import cancel_cycles
from flowcore.methods.method import Method, on_fractional_parts
from flowcore.tracing.forest_followers import EdgeFollower

METHOD = Method(
    name="naive",
    rounds=on_fractional_parts(cancel_cycles),
    follower=EdgeFollower,
    is_in_paper=True,
    trace_format=1,
)
