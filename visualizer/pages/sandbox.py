"""Sandbox: the link-cut trees by themselves. The visitor makes the calls."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import streamlit as st

from flowcore import InputError
from flowcore.tracing.sandbox import AMOUNTS, LEAST_NODES, MOST_NODES, OPERATIONS, STARTS, SWEEP, Sandbox
from visualizer.narration.sandbox import NOTE
from visualizer.pages import controls, playing, texts
from visualizer.pages.visit import page_settings, visit
from visualizer.player import view
from visualizer.replay.sandbox import sandbox_scene
from visualizer.scene.schema import Level, Picking
from visualizer.views.settings import Settings

_Cause = Literal["arrival", "call", "rule", "other"]
_UNDONE = ("start", "size", "seed", "calls")
_SIZES = {size: f"{size} nodes" for size in range(LEAST_NODES, MOST_NODES + 1)}


@dataclass
class _Session:
    """What a link does not hold."""

    history: list[dict[str, Any]] = field(default_factory=list)
    """The fields that Undo restores, as they have been. The last is as they are."""
    refusal: str = ""
    cause: _Cause = "arrival"
    """What made the scene that is showing, which decides where the player starts."""


def show() -> None:
    settings, session = page_settings("sandbox"), _session()
    toolbar, messages = controls.toolbar(), playing.messages()
    try:
        sandbox = _run(settings)
    except InputError as error:  # Only a link can hold this.
        with messages:
            texts.warn(f"This link cannot be played: {error.in_app} Here is the page's own example.")
        settings = visit().settings["sandbox"] = Settings()
        sandbox = _run(settings)
    if (now := {name: getattr(settings, name) for name in _UNDONE}) not in session.history[-1:]:
        session.history.append(now)
    with toolbar:
        _start_controls(settings)
        st.space("stretch")
        operation = _call_controls(settings, sandbox)
        st.space("stretch")
        _rule_controls(settings)

    with messages, texts.progress_bar():
        scene = visit().remembered(
            f"sandbox {sandbox.zig_zig}",  # One for each rule, so that flipping back is quick.
            (now, session.refusal),
            lambda: sandbox_scene(sandbox, _run(settings, other_rule=True), session.refusal),
        )

    def call_picked(request: Mapping[str, Any]) -> None:
        st.session_state.update(zip(("u", "v"), request["nodes"], strict=False))
        _call(settings)

    shown = view(
        scene,
        start=0 if session.cause in ("arrival", "call") else len(scene.steps) - 1,
        plays=session.cause == "call",
        keepsOperation=session.cause == "rule",
        level=Level.OPERATION if settings.calls[-1:] == (SWEEP,) else Level.ROTATION,
        picking=Picking(operation=operation, nodes=OPERATIONS[operation], note=NOTE),
    )
    playing.play(shown, settings, act=call_picked)


def _session() -> _Session:
    session: _Session = st.session_state.setdefault("sandbox", _Session())
    return session


def _run(settings: Settings, *more: str, other_rule: bool = False) -> Sandbox:
    zig_zig = settings.single_rotations == other_rule
    return Sandbox(settings.start, settings.size, settings.seed, (*settings.calls, *more), zig_zig)


def _change(settings: Settings, cause: _Cause = "other", **fields: Any) -> None:
    vars(settings).update(fields)
    _session().refusal, _session().cause = "", cause


def _start_controls(settings: Settings) -> None:
    def restart() -> None:
        _change(settings, calls=())

    controls.menu(settings, "start", "Start", STARTS, 150 if settings.start == "random" else 100, restart)
    controls.menu(settings, "size", "Forest size", _SIZES, 116, restart)
    if settings.start == "random":
        st.button("Another", on_click=lambda: _change(settings, calls=(), seed=settings.seed % 10**6 + 1))


def _call_controls(settings: Settings, sandbox: Sandbox) -> str:
    def menu(label: str, key: str, options: list[str], width: int, index: int = 0) -> str:
        shown = {SWEEP: "FindRoot on all"}
        return st.selectbox(
            label, options, index, lambda o: shown.get(o, o), key, label_visibility="collapsed", width=width
        )

    nodes = list(map(str, sandbox.nodes))
    operation = menu("Operation", "operation", list(OPERATIONS), 152, list(OPERATIONS).index("FindRoot"))
    for label, key, index in [("Node", "u", len(nodes) - 1), ("Other end", "v", 0)][: OPERATIONS[operation]]:
        menu(label, key, nodes, 70, index)
    if operation == "PathAdd":
        menu("Amount", "amount", list(AMOUNTS), 80)
    st.button("Call", "call", type="primary", on_click=_call, args=(settings,))
    is_first = len(_session().history) == 1 and not settings.calls
    st.button("Undo", "undo", on_click=_undo, args=(settings,), disabled=is_first)
    return operation


def _rule_controls(settings: Settings) -> None:
    st.button(
        "Why zig-zig?",
        help=f"Start again from a chain of {MOST_NODES}, and call FindRoot on every node.",
        on_click=lambda: _change(settings, "call", start="chain", size=MOST_NODES, calls=(SWEEP,)),
    )
    st.toggle(
        "Single rotations",
        **controls.bound(settings, "single_rotations", then=lambda: _change(settings, "rule")),
    )


def _call(settings: Settings) -> None:
    operation = st.session_state["operation"]
    keys = ["u", "v"][: OPERATIONS[operation]] + (["amount"] if operation == "PathAdd" else [])
    request = " ".join([operation, *(str(st.session_state.get(key)) for key in keys)])
    try:
        _run(settings, request)
    except InputError as error:
        _change(settings)
        _session().refusal = error.in_app
    else:
        _change(settings, "call", calls=(*settings.calls, request))


def _undo(settings: Settings) -> None:
    """Back through this visit, and then through the calls that came in a link."""
    history = _session().history
    del history[-1:]
    _change(settings, **(history[-1] if history else {"calls": settings.calls[:-1]}))
