"""The player on a page, and Python's side of its Share menu."""

import json
import secrets
from base64 import b64encode
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any, Literal

import streamlit as st

from flowcore import InputError, Network, Trace
from visualizer import player
from visualizer.export.formats import FORMATS, exported
from visualizer.export.link import link_query
from visualizer.pages import texts
from visualizer.pages.server import course_url, plotly_url
from visualizer.pages.visit import visit
from visualizer.scene import theme
from visualizer.scene.document import Scene
from visualizer.scene.schema import CourseView, Delivery, Offer, Share, View
from visualizer.views.settings import Settings

Act = Callable[[Mapping[str, Any]], None]


@cache
def _component() -> Any:
    script, style = player.script("in_streamlit.js"), player.style()
    return st.components.v2.component("flow_player", js=script, css=style, isolate_styles=False)


def messages() -> Any:
    """A place above the player that is always there. One that came and went would restart the player."""
    place, current = st.container(key="messages"), visit()
    if current.link_error:
        with place:
            texts.warn(current.link_error)
    current.link_error = ""
    return place


def course(home: Literal["lessons", "practice"]) -> CourseView:
    return CourseView(home=home, files=course_url(), plotly=plotly_url(), colours=theme.COLOURS)


def mount(view: View | CourseView, act: Act | None = None, key: str = "player") -> None:
    def on_action() -> None:
        if act and isinstance(request := st.session_state[key].get("action"), Mapping):
            act(request)

    # As one string, since Streamlit would import pandas to see whether each value is a data frame.
    data = {"view": json.dumps({**view, "plotly": plotly_url()})}
    _component()(key=key, data=data, on_action_change=on_action)


def play(
    view: View | CourseView,
    settings: Settings,
    network: Network | None = None,
    run: tuple[Trace, Scene] | None = None,
    offers: Sequence[str] = tuple(FORMATS),
    act: Act | None = None,
) -> None:
    """Mount a view with a link to it, and with files to carry away if its run is given."""
    share = Share(
        offers=[
            Offer(format=kind, label=FORMATS[kind].label, hint=FORMATS[kind].hint) for kind in offers if run
        ]
    )
    try:
        share["query"] = link_query(settings, network)
    except InputError as error:
        share["noLink"] = error.in_app
    start, view = visit().start, view.copy()
    if start and start[0] == settings and "scene" in view:
        view["linkedStep"] = start[1]  # type: ignore[typeddict-unknown-key]
    view["share"], view["delivery"] = share, st.session_state.pop("delivery", None)

    def handle(request: Mapping[str, Any]) -> None:
        if request["type"] == "export" and run:
            _export(request, *run)
        elif act:
            act(request)

    mount(view, handle)


def share_button(settings: Settings, network: Network | None = None) -> None:
    """For a view that has no player, and so no Share menu."""
    with st.popover("Share"):
        try:
            link = f"{st.context.url or ''}?{link_query(settings, network)}"
        except InputError:
            texts.inform("This is too large for a link. Send its file instead.")
            return
        texts.say(heading="A link to this view")
        st.code(link, language=None, wrap_lines=True, width=460)


def _export(request: Mapping[str, Any], trace: Trace, scene: Scene) -> None:
    kind, (first, last) = request["format"], map(int, request["steps"])
    delivery = Delivery(identity=secrets.token_hex(8), name=FORMATS[kind].file_name)
    try:
        content = exported(trace, kind, (first, last), int(request["level"]), scene)
        delivery["base64"] = b64encode(
            content.encode(errors="replace") if isinstance(content, str) else content
        ).decode()
    except InputError as error:
        delivery["error"] = texts.capitalised(error.in_app)
    st.session_state["delivery"] = delivery
