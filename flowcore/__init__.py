"""Flow rounding in exact arithmetic, after Kang and Payor (arXiv:1507.08139).

The names in `__all__` are the public interface. The modules behind them may change.
"""

from flowcore import build as build  # First, since it decides where the other modules come from.
from flowcore.analysis.branches import Outcome, outcomes
from flowcore.errors import InputError
from flowcore.formats.files import load, load_trace, save_trace
from flowcore.formats.number_table import load_table
from flowcore.methods.acyclic import make_acyclic
from flowcore.model.network import Edge, Network
from flowcore.rounding.flows import round_by_stripping, round_flow
from flowcore.rounding.replay import replay
from flowcore.rounding.result import Result
from flowcore.rounding.routing import Routing, route
from flowcore.rounding.tables import Table, TableResult, round_table
from flowcore.tracing.trace import Trace

__all__ = [
    "Edge",
    "InputError",
    "Network",
    "Outcome",
    "Result",
    "Routing",
    "Table",
    "TableResult",
    "Trace",
    "load",
    "load_table",
    "load_trace",
    "make_acyclic",
    "outcomes",
    "replay",
    "round_by_stripping",
    "round_flow",
    "round_table",
    "route",
    "save_trace",
]
