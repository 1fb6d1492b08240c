"""Lessons. The course runs in the browser, so this page only says where a link leads."""

from urllib.parse import urlencode

import streamlit as st

from visualizer.pages import playing
from visualizer.pages.visit import page_settings


def show() -> None:
    is_linked, settings = "s" in st.query_params, page_settings("lessons")
    playing.messages()
    # These are the addresses of the course of nine lessons, which held a student's place.
    place = {key: st.query_params[key] for key in ("lesson", "screen", "done") if key in st.query_params}
    if is_linked:
        place = {"lesson": str(settings.lesson + 1), "screen": str(settings.screen + 1)}
    st.query_params.clear()
    playing.mount(playing.course("lessons") | {"route": urlencode(place)})
