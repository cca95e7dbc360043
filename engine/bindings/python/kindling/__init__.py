"""Stiff chemical kinetics for many reactor cells at once."""

from . import _core, ode
from ._core import Error, isa_available
from ._history import History
from ._mechanism import Mechanism
from ._mixtures import ignition_delays, premixed, reduce
from ._results import (
    Delays,
    FlameProfile,
    Flames,
    Outcome,
    Properties,
    Reduction,
    Result,
    Sensitivity,
    Statistics,
    SteadyStates,
    Transport,
)
from ._solver import Solver
from ._status import CellWarning, status_description, status_name
from ._units import CGS_UNITS, Units

__version__ = _core.version

__all__ = [
    "CGS_UNITS",
    "CellWarning",
    "Delays",
    "Error",
    "FlameProfile",
    "Flames",
    "History",
    "Mechanism",
    "Outcome",
    "Properties",
    "Reduction",
    "Result",
    "Sensitivity",
    "Solver",
    "Statistics",
    "SteadyStates",
    "Transport",
    "Units",
    "ignition_delays",
    "isa_available",
    "ode",
    "premixed",
    "reduce",
    "status_description",
    "status_name",
]
