"""The `flowround` command."""

from visualizer.cli.commands import main

__all__ = ["main"]
