"""How each method is shown: one file each, which ends in its `VIEW`. No other code tests a method's name."""

from flowcore.methods import method_of
from visualizer.methods import acyclic, batch, clustered, linkcut, naive, routing, scaling, stripping, walks
from visualizer.methods.method import MethodView

METHODS = {
    view.method.name: view
    for view in (
        naive.VIEW,
        linkcut.VIEW,
        batch.VIEW,
        clustered.VIEW,
        stripping.VIEW,
        scaling.VIEW,
        walks.VIEW,
        acyclic.VIEW,
        routing.VIEW,
    )
}
ALGORITHM_TITLES = {name: view.title for name, view in METHODS.items() if view.method.is_in_paper}


def view_of(name: str) -> MethodView:
    """A trace may name an algorithm that we do not know. Then it is shown as a sequence of pushes."""
    return METHODS.get(name) or MethodView(method=method_of(name), title=name)
