"""Modules are imported when they are first needed, so that the first page shows sooner."""

from importlib import import_module
from threading import RLock
from types import ModuleType

ONE_AT_A_TIME = RLock()
"""Two visitors' threads that import overlapping packages can deadlock."""


def page_module(name: str) -> ModuleType:
    with ONE_AT_A_TIME:
        import_module(f"visualizer.views.{name}")
        return import_module(f"visualizer.pages.{name}")
