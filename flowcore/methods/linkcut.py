"""Link-cut trees."""

from flowcore import events
from flowcore.algorithms.linkcut import cancel_cycles
from flowcore.methods.method import Method, on_fractional_parts
from flowcore.tracing.forest_followers import EdgeFollower


class LinkCutFollower(EdgeFollower):
    """Measuring a path makes its first node the root, so a `Reroot` comes before each choice."""

    before_choice = events.Reroot
    joins_trees = events.Link

    def on_reroot(self, event: events.Reroot) -> None:
        self.state.reroot(event.node)


METHOD = Method(
    name="linkcut",
    rounds=on_fractional_parts(cancel_cycles),
    follower=LinkCutFollower,
    is_in_paper=True,
    trace_format=1,
)
