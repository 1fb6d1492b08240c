"""A view on a page, and Python's side of the player's Share menu."""

import json
import secrets
from base64 import b64encode
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import streamlit as st

from flowcore import InputError
from visualizer import player
from visualizer.export.formats import FORMATS, exported
from visualizer.export.link import link_query
from visualizer.pages import controls, texts
from visualizer.pages.server import course_url, plotly_url
from visualizer.pages.visit import visit
from visualizer.scene import schema, theme
from visualizer.scene.schema import Delivery, Offer, Share
from visualizer.views.kinds import Course, Played, Report, View
from visualizer.views.requests import Request

Act = Callable[[Mapping[str, Any]], None]
"""Hears what the user does in the player."""


@cache
def _component() -> Any:
    script, style = player.script("in_streamlit.js"), player.style()
    return st.components.v2.component("flow_player", js=script, css=style, isolate_styles=False)


def messages() -> Any:
    """A place above the player that is always there. One that came and went would restart the player."""
    place = st.container(key="messages")
    if visit().warning:
        with place:
            texts.warn(visit().warning)
    visit().warning = ""
    return place


def prepared(request: Request) -> View:
    """The request's view, under a progress bar. Raises InputError."""
    with texts.progress_bar():
        view = visit().view_for(request)
        if isinstance(view, Played) and not _preview(request, view):
            view.for_player()  # It builds the scene.
    return view


def _preview(request: Request, view: Played) -> schema.View | None:
    arrives_later = visit().arrival[0] == request and any(visit().arrival[1].values())
    return None if arrives_later else view.preview()


def view_or_refusal(request: Request) -> View | None:
    """If the request is refused, the page says why, and there is no view."""
    with messages():
        try:
            return prepared(request)
        except InputError as error:
            controls.refuse(error, lambda remedy: visit().change(request, **remedy))
            return None


def show(request: Request, view: View | None, act: Act | None = None, **more: object) -> None:
    """`more` goes to the player with the view."""
    if view is None:
        return
    if isinstance(view, Report):
        texts.report(view)
        return
    if isinstance(view, Played) and (preview := _preview(request, view)):
        mount(preview, lambda _: None)
        view.for_player()
        st.rerun()
    shown: dict[str, object]
    if isinstance(view, Course):
        run, shown = view.run, {"home": view.home, "files": course_url(), "colours": theme.COLOURS}
        shown |= {"route": view.route, "problem": view.problem}
    else:
        run, shown = view, dict(view.for_player())
    if visit().arrival[0] == request:
        shown |= visit().arrival[1]
    if not isinstance(view, Course) or view.home == "practice":  # A lesson makes its own links.
        shown["share"] = _share(request, run)
    shown["delivery"], visit().delivery = visit().delivery, None

    def handle(action: Mapping[str, Any]) -> None:
        if action["type"] == "export" and run:
            visit().delivery = _export(action, run)
        elif act:
            act(action)

    mount(shown | more, handle)


def mount(shown: Mapping[str, object], act: Act, key: str = "player") -> None:
    def on_action() -> None:
        if isinstance(action := st.session_state[key].get("action"), Mapping):
            act(action)

    # As one string, since Streamlit would import pandas to see whether each value is a data frame.
    data = {"view": json.dumps({**shown, "plotly": plotly_url()})}
    _component()(key=key, data=data, on_action_change=on_action)


def _share(request: Request, run: Played | None) -> Share:
    kinds = run.formats if run else ()
    offers = [Offer(format=kind, label=FORMATS[kind].label, hint=FORMATS[kind].hint) for kind in kinds]
    try:
        return Share(offers=offers, query=link_query(request, visit().own))
    except InputError as error:
        return Share(offers=offers, noLink=error.in_app)


def _export(action: Mapping[str, Any], run: Played) -> Delivery:
    kind, (first, last) = action["format"], map(int, action["steps"])
    delivery = Delivery(identity=secrets.token_hex(8), name=FORMATS[kind].file_name)
    try:
        content = exported(run, kind, (first, last), int(action["level"]))
    except InputError as error:
        return delivery | {"error": texts.capitalised(error.in_app)}
    data = content.encode(errors="replace") if isinstance(content, str) else content
    return delivery | {"base64": b64encode(data).decode()}
