"""One visitor's state. All of it is in their own session, so no visitor can see another's graph."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any, TypeVar, cast

import streamlit as st

from flowcore import Network, Trace
from visualizer.replay.request import OWN, Own
from visualizer.scene.schema import Delivery, Presentation
from visualizer.views import view_for
from visualizer.views.explore import as_saved
from visualizer.views.requests import Explore, GraphRequest, Request

Value = TypeVar("Value")
Kind = TypeVar("Kind", bound=Request)
_VIEWS_KEPT = 4


class Visit:
    def __init__(self) -> None:
        self.requests: dict[str, Request] = {}
        """By page. A page that is not here has its default request."""
        self.arrival: tuple[Request | None, Presentation] = None, {}
        """How the player opens this request's view: at a link's step, say."""
        self.warning = ""
        self.delivery: Delivery | None = None
        """These two are shown once: a message above the player, and a file that Share asked for."""
        self._memory: dict[str, tuple[object, Any]] = {}
        self.set_own(None)

    def request(self, kind: type[Kind]) -> Kind:
        return cast(Kind, self.requests.get(kind.page) or kind())

    def go(self, request: Request, arrival: Presentation | None = None) -> None:
        self.requests[request.page], self.arrival = request, (request, arrival or {})

    def change(self, request: Request, **changes: Any) -> None:
        """Change the request that this one's page has now."""
        self.go(self.request(type(request)).changed(**changes))

    def set_own(self, own: Own) -> None:
        """Replace the visitor's own graph. Every page that showed the old one drops its options for it."""
        self.own, self.view_for = own, lru_cache(_VIEWS_KEPT)(partial(view_for, own=own))
        for page, request in self.requests.items():
            if isinstance(request, GraphRequest) and request.graph == OWN:
                self.requests[page] = request.changed(graph=OWN)

    def explore(self, opened: Network | Trace, tolerance: str = "") -> None:
        """Show a graph or a saved trace that the visitor has just opened."""
        self.set_own(opened)
        if isinstance(opened, Trace):
            self.go(as_saved(opened))
        else:
            self.change(Explore(), graph=OWN, tolerance=tolerance)

    def remembered(self, slot: str, key: object, make: Callable[[], Value]) -> Value:
        """The last value made for this slot, if its key was the same. Keeping one per slot bounds memory."""
        if slot not in self._memory or self._memory[slot][0] != key:
            self._memory.pop(slot, None)
            self._memory[slot] = (key, make())
        return cast(Value, self._memory[slot][1])


def visit() -> Visit:
    if "visit" not in st.session_state:
        st.session_state["visit"] = Visit()
    return cast(Visit, st.session_state["visit"])
