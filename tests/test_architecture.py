"""Data flows one way: file → network → circulation → algorithm → events → run state → scene → player."""

import ast
import tomllib
from graphlib import TopologicalSorter

import pytest

import flowcore
import visualizer
from tests.support import ROOT

NO_STREAMLIT = ["streamlit", "visualizer.pages", "visualizer.cli.commands"]
FORBIDDEN = {
    "flowcore": ["streamlit", "plotly", "visualizer"],
    "flowcore/algorithms": ["flowcore.formats", "flowcore.model.network", "fractions", "networkx"],
    "flowcore/forests": ["flowcore.formats", "flowcore.algorithms", "fractions", "networkx"],
    "visualizer/scene": [
        *NO_STREAMLIT,
        "flowcore.algorithms",
        "flowcore.forests",
        "visualizer.teaching",
        "visualizer.export",
        "visualizer.player",
    ],
    "visualizer/player": [*NO_STREAMLIT, "flowcore"],
    "visualizer/teaching": [*NO_STREAMLIT, "visualizer.export"],
    "visualizer/export": NO_STREAMLIT,
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", FORBIDDEN)
def test_import_rules(folder):
    found = [(path.name, name) for path in (ROOT / folder).rglob("*.py") for name in imports(path)]
    assert found
    assert not [
        (file, name)
        for file, name in found
        if any(f"{name}.".startswith(f"{bad}.") for bad in FORBIDDEN[folder])
    ]


def test_the_public_names_stay():
    released = (
        "Edge InputError Network Outcome Result Table TableResult Trace load load_table load_trace "
        "outcomes replay round_by_stripping round_flow round_table save_trace"
    )
    assert set(released.split()) <= set(flowcore.__all__) and "show" in visualizer.__all__


def test_the_app_stays_on_this_machine():
    config = tomllib.loads((ROOT / "app" / ".streamlit" / "config.toml").read_text())
    assert (config["server"]["address"], config["browser"]["gatherUsageStats"]) == ("127.0.0.1", False)


@pytest.mark.parametrize("folder", ["flowcore", "flowcore/formats", "visualizer", "visualizer/scene"])
def test_the_parts_of_a_package_have_no_import_cycle(folder):
    prefix = folder.replace("/", ".") + "."
    needs = {}
    for path in (ROOT / folder).rglob("*.py"):
        part = path.relative_to(ROOT / folder).parts[0].removesuffix(".py")
        used = {name.removeprefix(prefix).split(".")[0] for name in imports(path) if name.startswith(prefix)}
        needs.setdefault(part, set()).update(used - {part})
    assert any(needs.values())
    TopologicalSorter(needs).prepare()  # It raises CycleError, with the cycle.
