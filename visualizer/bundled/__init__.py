"""Folders that stand at the top of a checkout, and inside the package once it is installed."""

from pathlib import Path


def bundled(folder: str) -> Path:
    package = Path(__file__).parent.parent
    installed = package / "bundled" / folder
    return installed if installed.is_dir() else package.parent / folder
