"""What the core asks of the package during a call."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from . import _cantera, _core
from ._forcing import to_series
from ._mechanism import Mechanism
from ._results import Properties, Statistics
from ._status import warn_of_failures
from ._units import SI_UNITS

Progress = Callable[[int], bool | None]


class Layout:
    scalar_type = np.float64
    statistics_type = Statistics
    properties_type = Properties
    to_series = staticmethod(to_series)
    warn_of_failures = staticmethod(warn_of_failures)
    write_cantera_state = staticmethod(_cantera.write_state)

    def __init__(self, mechanism: Mechanism, options: Mapping[str, Any]) -> None:
        #: The items of `species`. An empty name is a gap.
        self.names: list[str] = options["species"] or mechanism.species_names
        self.progress: Progress | None = options["progress"]
        is_per_mass = options["basis"].replace("-", "_") == "mass_fractions"
        self.is_si_mass_fractions = is_per_mass and tuple(options["units"]) == SI_UNITS

    def with_cantera_state(self, inputs: dict[str, Any]) -> dict[str, Any]:
        """The same dictionary, unless its `species` is a Cantera object."""
        states = inputs["species"]
        if not _cantera.is_cantera(states):
            return inputs
        if list(states.species_names) != self.names:
            raise _core.Error("the Cantera object has other species than the solver")
        if not self.is_si_mass_fractions:
            raise _core.Error("a Cantera object needs the basis mass_fractions and SI units")
        for name in ("temperature_K", "pressure"):
            if inputs.get(name) is not None:
                raise TypeError(f"unexpected keyword argument {name!r}")
        return inputs | _cantera.read_state(states)
