"""The pages, and the frame around them."""

from collections.abc import Callable
from pathlib import Path

import streamlit as st

from visualizer.pages.importing import page_module

_FOLDER = Path(__file__).parent
_PAGES = ("explore", "lessons", "practice", "sandbox", "chance", "compare", "methods", "tables")
"""Each is a module with a function `show`."""


def _shown(name: str) -> Callable[[], None]:
    def show() -> None:
        page_module(name).show()

    return show


def run_site() -> None:
    st.set_page_config(page_title="Flow Rounding", page_icon=_FOLDER / "icon.svg", layout="wide")
    st.html(_FOLDER / "site.css")
    pages = st.session_state["pages"] = {
        name: st.Page(
            _shown(name),
            title="Other methods" if name == "methods" else name.title(),
            url_path=name,
            default=name == "explore",
        )
        for name in _PAGES
    }
    st.navigation(list(pages.values()), position="top").run()
