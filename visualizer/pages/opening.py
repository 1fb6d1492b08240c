"""The dialog that opens a file, reads pasted text, or draws a random graph."""

from typing import Any

import streamlit as st

from flowcore import InputError, Network, Trace
from flowcore.formats.files import network_in, open_files
from flowcore.formats.storage import File
from flowcore.generators.families import FAMILIES, generate
from visualizer.pages import controls, editor, texts
from visualizer.pages.visit import visit
from visualizer.scene.limits import MOST_EDGES, MOST_NODES
from visualizer.settings import LARGEST_NUMBER, Settings

_FORMATS = (
    "An edge table (CSV, text or xlsx), JSON, GraphML, GML, DIMACS, TNTP or a saved trace. "
    "Files that belong together, such as an instance and its solution, go in together."
)
_ENCODINGS = ("cp1250", "cp1251", "cp1252", "cp1253", "mac_roman", "shift_jis", "gb18030", "euc_kr")


def open_button(settings: Settings, network: Network) -> None:
    if st.button("Open or edit…"):
        _dialog(settings, network)


@st.dialog("Your own graph", width="medium")
def _dialog(settings: Settings, network: Network) -> None:
    file_tab, paste_tab, random_tab, edit_tab = st.tabs(["Open a file", "Paste", "Random", "Edit"])
    with file_tab:
        uploads = st.file_uploader(_FORMATS, accept_multiple_files=True, key="uploads")
        _offer("file", tuple(File(upload.name, upload.getvalue()) for upload in uploads), settings)
    with paste_tab:
        example = "source,target,flow,cost\na,b,0.5,1\nb,a,1/2,2"
        pasted = st.text_area(
            "One row for each edge", height=180, placeholder=example, key="pasted", persist_state="session"
        )
        files = (File("pasted text", pasted.encode(errors="replace")),)
        if st.button("Read it", type="primary") or _choices("paste", files):
            _offer("paste", files, settings, at_once=True)
    with random_tab, st.form("random", border=False):
        family = st.radio("Family", list(FAMILIES), horizontal=True, index=2)
        with st.container(horizontal=True):
            nodes = st.number_input("Nodes", 4, MOST_NODES, 12)
            edges = st.number_input("Edges", 4, MOST_EDGES, 20)
            seed = st.number_input("Seed", 0, LARGEST_NUMBER, 1)
        if st.form_submit_button("Draw it", type="primary"):
            try:
                _adopt(generate(family, nodes, edges, seed, denominator=10), settings)
            except InputError as error:
                controls.refuse(error)
    with edit_tab:
        texts.say(
            "Change edges in a grid beside a live picture, which shows where the flow does not balance."
        )
        with st.container(horizontal=True):
            editor.edit_button("Edit this graph", network)
            editor.edit_button("Start from nothing", Network([]))
            if editor.has_edits():
                editor.edit_button("Go back to my edits", None)


def _choices(slot: str, files: tuple[File, ...]) -> dict[str, Any]:
    """The options that the visitor has chosen to make these files readable."""
    return visit().remembered(f"{slot} choices", hash(files), dict)


def _offer(slot: str, files: tuple[File, ...], settings: Settings, at_once: bool = False) -> None:
    if not files:
        return
    choices = _choices(slot, files)
    if not at_once and not all(file.content.isascii() or file.content.startswith(b"PK") for file in files):
        choices["encoding"] = st.selectbox(
            "Encoding", _ENCODINGS, None, placeholder="Unicode, or else Windows-1252"
        )
    try:
        with texts.progress_bar():
            opened = visit().remembered(
                slot, (hash(files), dict(choices)), lambda: open_files(files, seed=settings.seed, **choices)
            )
    except InputError as error:
        controls.refuse(error, choices.update)
        if choices.get("make_flow"):
            for role in ("source", "sink"):
                st.text_input(
                    f"The {role}", key=f"{slot}-{role}", on_change=_name_terminal, args=(choices, slot, role)
                )
        return
    network = network_in(opened)
    size = f"{len(network.nodes):,} nodes and {len(network.edges):,} edges."
    texts.inform(" ".join([size, *texts.notes(network.notes)]))
    if at_once or st.button("Open it", type="primary"):
        _adopt(opened, settings)


def _name_terminal(choices: dict[str, Any], slot: str, role: str) -> None:
    choices[role] = st.session_state[f"{slot}-{role}"] or None


def _adopt(opened: Network | Trace, settings: Settings) -> None:
    visit().adopt(opened, settings)
    st.rerun()
