"""The pages, and the frame around them."""

from pathlib import Path

import streamlit as st

from visualizer.pages import chance, compare, explore, lessons, methods, practice, sandbox, tables

_FOLDER = Path(__file__).parent
_PAGES = {
    "explore": explore.show,
    "lessons": lessons.show,
    "practice": practice.show,
    "sandbox": sandbox.show,
    "chance": chance.show,
    "compare": compare.show,
    "methods": methods.show,
    "tables": tables.show,
}


def run_site() -> None:
    st.set_page_config(page_title="Flow Rounding", page_icon=_FOLDER / "icon.svg", layout="wide")
    st.html(_FOLDER / "site.css")
    pages = st.session_state["pages"] = {
        name: st.Page(
            show,
            title="Other methods" if name == "methods" else name.title(),
            url_path=name,
            default=name == "explore",
        )
        for name, show in _PAGES.items()
    }
    st.navigation(list(pages.values()), position="top").run()
