"""For each method that the paper cites, what checks its events. `RunState` checks cycle cancelling itself."""

from flowcore.tracing.followers.acyclic import Acyclic
from flowcore.tracing.followers.follower import Follower
from flowcore.tracing.followers.optimum import Optimum
from flowcore.tracing.followers.routing import Routing
from flowcore.tracing.followers.scaling import Scaling
from flowcore.tracing.followers.stripping import Stripping
from flowcore.tracing.followers.walks import Walks

__all__ = ["FOLLOWERS", "Acyclic", "Follower", "Optimum", "Routing", "Scaling", "Stripping", "Walks"]

FOLLOWERS: dict[str, tuple[type[Follower], ...]] = {
    "scaling": (Scaling,),
    "walks": (Walks,),
    "stripping": (Acyclic, Stripping),
    "acyclic": (Acyclic,),
    "routing": (Routing,),
}
"""The phases of each trace, in order. `Optimum` may come after any rounding in cost mode."""
