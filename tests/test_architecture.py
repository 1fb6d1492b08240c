"""What a release promises of its shape. The import rules are in pyproject.toml, for `make lint`."""

import tomllib

import flowcore
import visualizer
from tests.support import ROOT


def test_the_public_names_stay():
    released = (
        "Edge InputError Network Outcome Result Routing Table TableResult Trace load load_table load_trace "
        "make_acyclic outcomes replay round_by_stripping round_flow round_table route save_trace"
    )
    assert set(released.split()) <= set(flowcore.__all__) and "show" in visualizer.__all__


def test_the_app_stays_on_this_machine():
    config = tomllib.loads((ROOT / "app" / ".streamlit" / "config.toml").read_text())
    assert (config["server"]["address"], config["browser"]["gatherUsageStats"]) == ("127.0.0.1", False)
