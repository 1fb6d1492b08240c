"""The toolbar's widgets. Each shows one field of a page's settings, and writes it back when changed."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from flowcore import InputError, Network
from flowcore.rounding.options import Options
from visualizer.bundled.samples import samples, suggested_k
from visualizer.methods import ALGORITHM_TITLES as ALGORITHM_TITLES
from visualizer.pages import texts
from visualizer.pages.visit import visit
from visualizer.scene.words import name
from visualizer.views.settings import LARGEST_NUMBER, OWN, Settings

_MOST_NODES_LISTED = 2000


def toolbar() -> DeltaGenerator:
    return st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall")


def bound(
    settings: Settings, field: str, shown: Any = None, then: Callable[[], None] | None = None
) -> dict[str, Any]:
    """The arguments that tie a widget to a field. `shown` stands in for a field that is None."""
    key, value = f"setting-{field}", getattr(settings, field)
    st.session_state[key] = shown if value is None else value

    def write_back() -> None:
        setattr(settings, field, st.session_state[key])
        if then:
            then()

    return {"key": key, "on_change": write_back}


def buttons(
    settings: Settings,
    field: str,
    label: str,
    titles: Mapping[Any, str],
    then: Callable[[], None] | None = None,
) -> None:
    st.segmented_control(label, required=True, **_choice(settings, field, titles, then))


def menu(
    settings: Settings,
    field: str,
    label: str,
    titles: Mapping[Any, str],
    width: int,
    then: Callable[[], None] | None = None,
) -> None:
    st.selectbox(label, width=width, **_choice(settings, field, titles, then))


def _choice(
    settings: Settings, field: str, titles: Mapping[Any, str], then: Callable[[], None] | None = None
) -> dict[str, Any]:
    """The arguments of a widget that picks one of the titles. Any other value resets to the first."""
    if getattr(settings, field) not in titles:
        setattr(settings, field, next(iter(titles)))
    shown = {"options": list(titles), "format_func": titles.__getitem__, "label_visibility": "collapsed"}
    return shown | bound(settings, field, then=then)


def graph_menu(
    settings: Settings, graphs: Mapping[str, Network] | None = None, first: Mapping[str, str] | None = None
) -> None:
    """`graphs` stand in for the samples, and `first` has entries to go before them."""
    titles = {**(first or {}), **{key: network.name or key for key, network in (graphs or samples()).items()}}
    if own := visit().own:
        titles[OWN] = f"Yours: {name(own.network.origin or own.network.name or 'edited', 18)}"

    def choose() -> None:
        settings.choose_graph(settings.graph, suggested_k(settings.graph))

    menu(settings, "graph", "Graph", titles, 220, then=choose)


def mode_buttons(settings: Settings) -> None:
    buttons(settings, "mode", "Mode", {"cost": "Cost", "random": "Random"})


def seed_field(settings: Settings) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xxsmall", width="content"):
        st.text("Seed")
        st.number_input(
            "Seed", 0, LARGEST_NUMBER, label_visibility="collapsed", width=76, **bound(settings, "seed")
        )


def k_slider(settings: Settings, used: int, nodes: int) -> None:
    most = max(2, used, nodes)
    st.slider(
        "k", 1, most, format="k = %d", label_visibility="collapsed", width=110, **bound(settings, "k", used)
    )


def more_options(settings: Settings, network: Network) -> None:
    with st.popover("More"):
        st.radio(
            "If the value is fractional, in cost mode",
            ["value", "cost"],
            format_func={
                "value": "Round the value up (the cost may rise)",
                "cost": "Never raise the cost (the value may fall)",
            }.__getitem__,
            **bound(settings, "prefer"),
        )
        for role in ("source", "sink"):
            nodes = list(
                dict.fromkeys([*network.nodes[:_MOST_NODES_LISTED], *filter(None, [getattr(settings, role)])])
            )
            st.selectbox(
                role.title(),
                nodes,
                None,
                placeholder="As in the graph",
                accept_new_options=True,
                **bound(settings, role),
            )
        st.checkbox("Treat unbalanced nodes as sources and sinks", **bound(settings, "allow_imbalance"))
        st.text_input(
            "Tolerance: how wrong each given flow may be",
            placeholder="From the flows' digits",
            **bound(settings, "tolerance"),
        )


def refuse(error: InputError, apply: Callable[[Mapping[str, Any]], None] | None = None) -> None:
    """Say what is wrong, with a button for each option that would accept the input as it is."""
    texts.warn(error.in_app)
    if apply and error.remedies:
        with st.container(horizontal=True):
            for at, remedy in enumerate(error.remedies[:8]):
                title = texts.label(_remedy_title(remedy))
                st.button(title, key=f"remedy-{at}-{title}", on_click=apply, args=(remedy,))


def refuse_options(error: InputError, settings: Settings) -> None:
    refuse(error, vars(settings).update)


def _remedy_title(remedy: Mapping[str, Any]) -> str:
    ((option, value),) = remedy.items()
    titles = {
        "allow_imbalance": "Treat those nodes as sources and sinks",
        "tolerance": f"Allow errors of {value}",
        "make_flow": "Make a fractional flow",
        "decimal": "The comma is a decimal mark" if value == "comma" else "The comma groups thousands",
        "sheet": f"Read the sheet {value}",
        "totals": "Read the totals as cells",
    }
    return titles[option]


def options_of(settings: Settings, mode: str) -> Options:
    return Options(**settings.keywords() | {"mode": mode})
