"""Compare: two methods side by side, how they grow, what they cost, and what they promise."""

from flowcore import InputError, Network, round_flow
from flowcore.methods.optimum import best_cost
from visualizer.charts.best_bound import best_bound_scene
from visualizer.charts.best_cost import best_cost_scene
from visualizer.charts.growth import density_scene, growth_scene
from visualizer.charts.promises import promises_scene
from visualizer.experiments import growth
from visualizer.methods import ALGORITHM_TITLES
from visualizer.panes.limits import require_drawable
from visualizer.replay.request import Own
from visualizer.replay.side_by_side import paired_scene
from visualizer.scene.document import Scene
from visualizer.views.kinds import Played
from visualizer.views.requests import Compare

_MOST_EDGES_OPTIMISED = 5000


def view(request: Compare, own: Own) -> Played:
    match request.view:
        case "pair":
            scene = paired_scene(request.trace(own), request.changed(algorithm=request.rival).trace(own))
        case "growth":
            scene = growth_scene(*growth.of_family(request.family))
        case "density":
            scene = density_scene(growth.sweep())
        case "cost":
            scene = _costs(request, request.network(own))
        case "promises":
            require_drawable(network := request.network(own))
            scene = promises_scene(network, request.options("random"))
        case "bound":
            scene = best_bound_scene()
    return Played(scene)


def _costs(request: Compare, network: Network) -> Scene:
    if len(network.edges) > _MOST_EDGES_OPTIMISED:
        raise InputError(
            f"the best rounding is slow to find past {_MOST_EDGES_OPTIMISED:,} edges. Use a smaller graph."
        )
    requests = {
        title: request.changed(algorithm=name, mode="cost") for name, title in ALGORITHM_TITLES.items()
    }
    results = {title: round_flow(network, **each.keywords()) for title, each in requests.items()}
    best = best_cost(request.options("cost").circulation_of(network))
    before = next(iter(results.values())).cost_before
    return best_cost_scene(before, {title: result.cost_after for title, result in results.items()}, best)
