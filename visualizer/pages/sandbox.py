"""Sandbox: the link-cut trees by themselves. The visitor makes the calls."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from flowcore import InputError
from flowcore.tracing.sandbox import AMOUNTS, LEAST_NODES, MOST_NODES, OPERATIONS, STARTS, SWEEP
from visualizer.narration.sandbox import NOTE
from visualizer.pages import controls, showing
from visualizer.pages.visit import visit
from visualizer.scene.schema import Picking
from visualizer.views.requests import Sandbox
from visualizer.views.sandbox import after_call, trees

_SIZES = {size: f"{size} nodes" for size in range(LEAST_NODES, MOST_NODES + 1)}
_LAST_STEP = 10**9


def show() -> None:
    request = visit().request(Sandbox)
    try:
        nodes = list(map(str, trees(request).nodes))
    except InputError as error:  # Only a link can hold an illegal call.
        visit().warning = f"This link cannot be played: {error.in_app} Here is the page's own example."
        visit().go(Sandbox())
        st.rerun()
    history: list[Sandbox] = st.session_state.setdefault("sandbox history", [])
    if (state := request.changed(single_rotations=False)) not in history[-1:]:
        history.append(state)

    with controls.toolbar():
        controls.menu(request, "start", "Start", STARTS, 150 if request.start == "random" else 100)
        controls.menu(request, "size", "Forest size", _SIZES, 116)
        if request.start == "random":
            st.button("Another", on_click=lambda: visit().change(request, seed=request.seed % 10**6 + 1))
        st.space("stretch")
        operation = _call_menus(nodes)
        st.button("Call", "call", type="primary", on_click=_call)
        can_undo = len(history) > 1 or request.calls or request.refused
        st.button("Undo", "undo", on_click=_undo, args=(request, history), disabled=not can_undo)
        st.space("stretch")
        _rule_controls(request)

    def call_picked(action: Mapping[str, Any]) -> None:
        st.session_state.update(zip(("u", "v"), action["nodes"], strict=False))
        _call()

    picking = Picking(operation=operation, nodes=OPERATIONS[operation], note=NOTE)
    showing.show(request, showing.view_or_refusal(request), call_picked, picking=picking)


def _call_menus(nodes: list[str]) -> str:
    """Returns the operation that is chosen."""

    def menu(label: str, key: str, options: list[str], width: int, index: int = 0) -> str:
        shown = {SWEEP: "FindRoot on all"}
        return st.selectbox(
            label, options, index, lambda o: shown.get(o, o), key, label_visibility="collapsed", width=width
        )

    operation = menu("Operation", "operation", list(OPERATIONS), 152, list(OPERATIONS).index("FindRoot"))
    for label, key, index in [("Node", "u", len(nodes) - 1), ("Other end", "v", 0)][: OPERATIONS[operation]]:
        menu(label, key, nodes, 70, index)
    if operation == "PathAdd":
        menu("Amount", "amount", list(AMOUNTS), 80)
    return operation


def _rule_controls(request: Sandbox) -> None:
    sweep = request.changed(start="chain", size=MOST_NODES, calls=(SWEEP,))
    st.button(
        "Why zig-zig?",
        help=f"Start again from a chain of {MOST_NODES}, and call FindRoot on every node.",
        on_click=lambda: visit().go(sweep, {"plays": True}),
    )
    other_rule = request.changed(single_rotations=not request.single_rotations)
    toggle = controls.bound(request, "single_rotations")
    toggle["on_change"] = lambda: visit().go(other_rule, {"keepsOperation": True})
    st.toggle("Single rotations", **toggle)


def _call() -> None:
    operation = st.session_state["operation"]
    keys = ["u", "v"][: OPERATIONS[operation]] + (["amount"] if operation == "PathAdd" else [])
    call = " ".join([operation, *(str(st.session_state.get(key)) for key in keys)])
    request = after_call(visit().request(Sandbox), call)
    visit().go(request, {"plays": not request.refused})


def _undo(request: Sandbox, history: list[Sandbox]) -> None:
    """Back through this visit, and then through the calls that came in a link. The rule stays as it is."""
    if not request.refused:
        del history[-1:]
    before = history[-1] if history else request.changed(calls=request.calls[:-1])
    visit().go(before.changed(single_rotations=request.single_rotations), {"start": _LAST_STEP})
