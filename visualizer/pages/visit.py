"""One visitor's state. All of it is in their own session, so no visitor can see another's graph."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import streamlit as st

from flowcore import InputError, Network, Trace
from flowcore.formats.files import network_in
from flowcore.methods import ALGORITHMS
from flowcore.rounding.options import MODES
from visualizer.bundled.samples import CHIP, samples
from visualizer.export.link import read_link
from visualizer.pages import texts
from visualizer.views.settings import GENERATED, OWN, Settings

Value = TypeVar("Value")
_OTHER_GRAPHS = (("practice", GENERATED), ("methods", CHIP))


@dataclass
class OwnGraph:
    """The graph that the visitor opened, typed or was sent."""

    network: Network
    revision: int
    trace: Trace | None = None
    """If it came as a saved trace, that is what plays while the options stay at `trace_keywords`."""
    trace_keywords: object = None


@dataclass
class Visit:
    settings: dict[str, Settings] = field(default_factory=dict)
    """By page."""
    own: OwnGraph | None = None
    start: tuple[Settings, int] | None = None
    """A link's step, which holds while the settings are the link's."""
    link_error: str = ""
    memory: dict[str, tuple[object, Any]] = field(default_factory=dict)

    def adopt(self, opened: Network | Trace, settings: Settings) -> None:
        network = network_in(opened)
        self.own = OwnGraph(network, self.own.revision + 1 if self.own else 0)
        for each in (settings, *self.settings.values()):
            if each is settings or each.graph == OWN:
                each.choose_graph(OWN)
        if isinstance(opened, Trace):
            if opened.mode in MODES and opened.algorithm in ALGORITHMS:
                settings.algorithm, settings.mode = opened.algorithm, opened.mode
                settings.prefer = opened.prefer
                settings.k, settings.seed = opened.k, settings.seed if opened.seed is None else opened.seed
            settings.detail = False  # Asking for splay trees would run it afresh.
            self.own.trace, self.own.trace_keywords = opened, settings.keywords()

    def move_link(self, old_page: str, page: str, **changes: Any) -> None:
        """Carry a link's settings and step to the page that has its view now."""
        self.settings[page] = replace(self.settings.pop(old_page), **changes)
        self.start = self.start and (replace(self.settings[page]), self.start[1])

    def network_of(self, settings: Settings) -> Network:
        return self.own.network if settings.graph == OWN and self.own else samples()[settings.graph]

    def remembered(self, slot: str, key: object, make: Callable[[], Value]) -> Value:
        """The last value made for this slot, if its key was the same. Keeping one per slot bounds memory."""
        key = (key, self.own and self.own.revision)
        if slot not in self.memory or self.memory[slot][0] != key:
            self.memory.pop(slot, None)
            self.memory[slot] = (key, make())
        value: Value = self.memory[slot][1]
        return value


def visit() -> Visit:
    current: Visit = st.session_state.setdefault("visit", Visit())
    return current


def computed(slot: str, settings: Settings, make: Callable[[], Value]) -> Value:
    """What the settings lead to. It is made again, under a progress bar, only when they change."""
    with texts.progress_bar():
        return visit().remembered(slot, replace(settings), make)


def page_settings(page: str, **defaults: Any) -> Settings:
    """The page's settings: as the visitor left them, as a link has them, or else its defaults."""
    current = visit()
    settings = current.settings.setdefault(page, Settings(**defaults))
    if "s" in st.query_params or "v" in st.query_params:
        try:
            settings = current.settings[page] = _follow_link(current, page)
        except InputError as error:
            current.link_error = f"{error.in_app} Here is the page's own example."
        st.query_params.clear()
    return settings


def _follow_link(current: Visit, page: str) -> Settings:
    settings, network, step = read_link(st.query_params.to_dict())
    if network is not None and network != samples().get(settings.graph):
        current.adopt(network, Settings())
        settings.graph = OWN
    elif settings.graph not in samples() and (page, settings.graph) not in _OTHER_GRAPHS:
        settings.graph = Settings.graph
    current.start = (replace(settings), step)
    return settings
