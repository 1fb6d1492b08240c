"""The dialog that opens a file, reads pasted text, or draws a random graph."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from flowcore import InputError, Network, Trace
from flowcore.formats.files import network_in, open_files
from flowcore.formats.storage import File
from flowcore.generators.families import FAMILIES, generate
from visualizer.pages import controls, editor, texts
from visualizer.pages.visit import visit
from visualizer.scene.stage import MOST_EDGES, MOST_NODES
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
        _offer("file", [File(upload.name, upload.getvalue()) for upload in uploads], settings)
    with paste_tab:
        example = "source,target,flow,cost\na,b,0.5,1\nb,a,1/2,2"
        # Streamlit forgets a widget that is out of sight, and a closed dialog must not lose the text.
        pasted = st.text_area(
            "One row for each edge",
            st.session_state.get("was pasted", ""),
            180,
            placeholder=example,
            key="pasted",
        )
        st.session_state["was pasted"] = pasted
        if st.button("Read it", type="primary") or st.session_state.get("choices-paste", ([], {}))[1]:
            _offer("paste", [File("pasted text", pasted.encode(errors="replace"))], settings, at_once=True)
    with random_tab, st.form("random", border=False):
        family = st.radio("Family", list(FAMILIES), horizontal=True, index=2)
        with st.container(horizontal=True):
            nodes = st.number_input("Nodes", 4, MOST_NODES, 12)
            edges = st.number_input("Edges", 4, MOST_EDGES, 20)
            seed = st.number_input("Seed", 0, LARGEST_NUMBER, 1)
        if st.form_submit_button("Draw it", type="primary"):
            _adopt(lambda: generate(family, nodes, edges, seed, denominator=10), settings)
    with edit_tab:
        texts.say(
            "Change edges in a grid beside a live picture, which shows where the flow does not balance."
        )
        with st.container(horizontal=True):
            editor.edit_button("Edit this graph", network)
            editor.edit_button("Start from nothing", Network([]))
            if editor.has_edits():
                editor.edit_button("Go back to my edits", None)


def _offer(slot: str, files: Sequence[File], settings: Settings, at_once: bool = False) -> None:
    """Read the files, with the options that the visitor has chosen to make them readable."""
    if not files:
        return
    fingerprint = [hash(file) for file in files]
    if st.session_state.get(f"choices-{slot}", [None])[0] != fingerprint:
        st.session_state[f"choices-{slot}"] = (fingerprint, {})
    choices: dict[str, Any] = st.session_state[f"choices-{slot}"][1]
    if not at_once and not all(file.content.isascii() or file.content.startswith(b"PK") for file in files):
        choices["encoding"] = st.selectbox(
            "Encoding", _ENCODINGS, None, placeholder="Unicode, or else Windows-1252"
        )
    try:
        with texts.progress_bar():
            opened = visit().remembered(
                slot, (fingerprint, dict(choices)), lambda: open_files(files, seed=settings.seed, **choices)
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
        del st.session_state[f"choices-{slot}"]
        _adopt(lambda: opened, settings)


def _name_terminal(choices: dict[str, Any], slot: str, role: str) -> None:
    choices[role] = st.session_state[f"{slot}-{role}"] or None


def _adopt(make: Callable[[], Network | Trace], settings: Settings) -> None:
    try:
        visit().adopt(make(), settings)
    except InputError as error:
        controls.refuse(error)
    else:
        st.rerun()
