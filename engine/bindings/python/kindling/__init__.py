"""Stiff chemical kinetics for many reactor cells at once."""

from ._core import Error
from ._ignition import ignition_delays
from ._mechanism import Mechanism
from ._results import CellWarning, History, Result, Statistics, status_name
from ._solver import Solver

__all__ = [
    "CellWarning",
    "Error",
    "History",
    "Mechanism",
    "Result",
    "Solver",
    "Statistics",
    "ignition_delays",
    "status_name",
]
