"""Stiff chemical kinetics for many reactor cells at once."""

from ._core import Error
from ._ignition import ignition_delays
from ._mechanism import Mechanism
from ._results import (
    CellWarning,
    Delays,
    History,
    Result,
    Sensitivity,
    Statistics,
    SteadyStates,
    status_name,
)
from ._solver import Solver

__all__ = [
    "CellWarning",
    "Delays",
    "Error",
    "History",
    "Mechanism",
    "Result",
    "Sensitivity",
    "Solver",
    "Statistics",
    "SteadyStates",
    "ignition_delays",
    "status_name",
]
