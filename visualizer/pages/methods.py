"""Other methods: what came before the paper, what each can promise, and routing, which it is for."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from flowcore import InputError, Network, Trace, route
from flowcore.algorithms import WITHOUT_DIRECTIONS
from flowcore.methods.acyclic import acyclic_trace
from flowcore.rounding.options import Keywords
from visualizer.bundled.samples import CHIP, SUITED, chip, samples
from visualizer.charts.best_bound import best_bound_scene
from visualizer.charts.loads import loads_scene
from visualizer.charts.promises import promises_scene
from visualizer.experiments.chance import run_count
from visualizer.experiments.promises import trials
from visualizer.experiments.routing import busiest_first, loads_on
from visualizer.pages import controls, editor, opening, playing, texts
from visualizer.pages.visit import computed, page_settings, visit
from visualizer.panes.limits import require_drawable
from visualizer.player import view
from visualizer.replay.run import build_scene, round_to_play
from visualizer.replay.side_by_side import acyclic_beside_linkcut
from visualizer.scene.document import Scene
from visualizer.scene.words import edge_names, name
from visualizer.views.settings import OWN, Settings

_VIEWS = {"method": "Watch one", "promises": "Promises", "bound": "Best bound", "routing": "Routing"}
_METHODS = {
    "stripping": "Path stripping",
    "scaling": "Scaling",
    "walks": "Random walks",
    "acyclic": "Making it acyclic",
    "optimal": "On to the best",
}
_MOST_EDGES_LISTED = 200


def show() -> None:
    settings = page_settings("methods", graph=SUITED["stripping"], seed=4)
    if editor.is_open():
        editor.show(settings)
        return

    def suit_graph() -> None:
        if settings.graph != OWN:
            settings.choose_graph(
                SUITED.get(settings.method if settings.view == "method" else settings.view, CHIP)
            )

    toolbar, messages = controls.toolbar(), playing.messages()
    with toolbar:
        controls.buttons(settings, "view", "View", _VIEWS, then=suit_graph)
        if settings.view == "method":
            controls.menu(settings, "method", "Method", _METHODS, 180, then=suit_graph)
        if settings.view == "bound":
            network = None
        else:
            controls.graph_menu(settings, {CHIP: chip()} if settings.view == "routing" else None)
            network = chip() if settings.graph == CHIP else visit().network_of(settings)
            opening.open_button(settings, network)
            _more_controls(network, settings)
    if network is None:
        playing.play(view(best_bound_scene()), settings)
    else:
        play(network, settings, messages)


def _more_controls(network: Network, settings: Settings) -> None:
    method = settings.method if settings.view == "method" else ""
    if method == "scaling":
        controls.mode_buttons(settings)
    if method == "acyclic":
        st.toggle("Beside link-cut trees", **controls.bound(settings, "beside"))
    if settings.view == "routing":
        controls.buttons(settings, "many", "Runs", {False: "One run", True: "Many runs"})
        if settings.many:
            edges = edge_names(busiest_first(network)[:_MOST_EDGES_LISTED])
            controls.menu(settings, "edge", "Edge", dict(enumerate(edges)), 130)
    if method in ("", *WITHOUT_DIRECTIONS) or (method == "scaling" and settings.mode == "random"):
        controls.seed_field(settings)


def play(network: Network, settings: Settings, messages: DeltaGenerator) -> None:
    with messages:
        try:
            scene, trace = computed("method", settings, lambda: _scene(network, settings))
        except InputError as error:
            _refuse(error, settings)
            return
    start = next((at for at, step in enumerate(scene.steps) if step.kind == "reopen"), None)
    carried = None if settings.graph == CHIP else network
    playing.play(
        view(scene, start=start),
        settings,
        carried,
        None if trace is None else (trace, scene),
        ["page", "slides", "trace"],
    )


def _refuse(error: InputError, settings: Settings) -> None:
    if not any("algorithm" in remedy for remedy in error.remedies):
        controls.refuse_options(error, settings)
        return
    texts.warn(error.in_app)
    sample = SUITED[settings.method]
    st.button(f"Try the sample “{samples()[sample].name}”", on_click=settings.choose_graph, args=(sample,))


def _scene(network: Network, settings: Settings) -> tuple[Scene, Trace | None]:
    require_drawable(network)
    options = controls.options_of(settings, mode="random")
    if settings.view == "promises":
        title = f"“{name(network.name or network.origin or 'your flow')}”"
        return promises_scene(trials(network, options), title, run_count(len(network.edges))), None
    if settings.view == "routing" and settings.many:
        return loads_scene(loads_on(busiest_first(network)[settings.edge], network, options)), None
    if settings.view == "routing":
        trace = route(network, seed=settings.seed, tolerance=options.tolerance, trace=True).trace
        assert trace is not None
    elif settings.method == "acyclic":
        trace = acyclic_trace(network)
        if settings.beside:
            rounding = round_to_play(
                network, False, **settings.keywords() | {"algorithm": "linkcut", "mode": "cost"}
            )
            return acyclic_beside_linkcut(trace, rounding.recorded), None
    else:
        trace = round_to_play(network, False, **settings.keywords() | _keywords(settings)).recorded
    return build_scene(trace), trace


def _keywords(settings: Settings) -> Keywords:
    if settings.method == "optimal":
        return {"algorithm": "linkcut", "mode": "cost", "optimal": True}
    return {
        "algorithm": settings.method,
        "mode": None if settings.method in WITHOUT_DIRECTIONS else settings.mode,
    }
