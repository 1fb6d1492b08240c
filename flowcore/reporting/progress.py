"""Long work says how far it has come, to whoever is listening."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic
from typing import TypeVar

Item = TypeVar("Item")
Listener = Callable[[str, float], None]
"""Hears what is being done, and what share of it is done."""

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)
_QUIET_SECONDS = 0.4


@contextmanager
def reporting_to(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def tracked(items: Iterable[Item], what: str, total: int) -> Iterable[Item]:
    """The same items. Quick work reports nothing, and with no listener this costs nothing."""
    listener = _listener.get()
    return items if listener is None else _reported(items, what, total, listener)


def _reported(items: Iterable[Item], what: str, total: int, listener: Listener) -> Iterator[Item]:
    last = monotonic()
    for done, item in enumerate(items):
        if monotonic() - last > _QUIET_SECONDS:
            listener(what, min(1.0, done / max(1, total)))
            last = monotonic()
        yield item
