"""The cells of one call, from the caller's arguments to the core and back."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _cantera, _core
from ._arrays import Floats, Grid
from ._forcing import to_series
from ._in_place import can_be_written, require_held, require_view
from ._layout import Layout
from ._results import Sensitivity, Statistics
from ._status import warn_of_failures

Progress = Callable[[int], bool | None]

# The kind of each array's items (one, species or multipliers), and whether they are whole numbers.
_INPUTS = _core.cell_inputs()
_STATE = ("species", "temperature_K", "pressure", "energy")


def _cantera_state(states: Any, inputs: dict[str, Any], layout: Layout) -> dict[str, Any]:
    if list(states.species_names) != layout.names:
        raise _core.Error("the Cantera object has other species than the solver")
    if not layout.is_si_mass_fractions:
        raise _core.Error("a Cantera object needs the basis mass_fractions and SI units")
    for name in inputs.keys() & {"temperature_K", "pressure"}:
        raise TypeError(f"unexpected keyword argument {name!r}")
    return _cantera.read_state(states)


class Cells:
    """`inputs` has the species and a call's other keywords.

    With `in_place`, nothing else may refer to a temporary array, so that it shows as one.
    """

    def __init__(
        self,
        layout: Layout,
        progress: Progress | None,
        inputs: dict[str, Any],
        in_place: bool = False,
    ) -> None:
        written = layout.written(inputs) if in_place else set()
        for name in sorted(written):
            require_held(name, inputs)
        given = {name: value for name, value in inputs.items() if value is not None}
        self._states = None
        if _cantera.is_cantera(given["species"]):
            self._states = given["species"] if in_place else None
            given.update(_cantera_state(given["species"], given, layout))

        self._layout, self._progress, self._sensitivity_of = layout, progress, ""
        species = np.atleast_1d(given["species"])
        self.grid = Grid.in_memory_order(species) if in_place else Grid(species.shape[:-1])
        self._forcing = to_series(given.pop("forcing", []), self.grid)
        parameters = given.pop("parameters", {})
        self._parameters = {name: self.grid.rows(name, parameters[name]) for name in parameters}
        self.arrays = {name: self._rows(name, value) for name, value in given.items()}
        if in_place:
            written = self._check_state(given, written)
        #: The arrays that the call changes, as an Outcome takes them.
        self.state = {name: given.get(name) if name in written else None for name in _STATE}
        self.status = self.output("status", whole=True)

    def _rows(self, name: str, values: Any) -> NDArray[Any]:
        if name not in _INPUTS:
            raise TypeError(f"unexpected keyword argument {name!r}")
        kind, whole = _INPUTS[name]
        items = [(), (len(self._layout.names),), (self._layout.multiplier_count,)][kind]
        return self.grid.rows(name, values, *items, whole=whole)

    def _check_state(self, given: dict[str, Any], written: set[str]) -> set[str]:
        """Returns the names of all that the core will write."""
        forced = {"T": "temperature_K", "P": "pressure"}
        written = written | {forced[name] for name, *_ in self._forcing if name in forced}
        # The core gives news of the pressure to any array that could take it.
        if "pressure" in given.keys() - written:
            if can_be_written(given["pressure"], self.arrays["pressure"]):
                written.add("pressure")
            else:
                self.arrays["pressure"] = self.arrays["pressure"].copy()
        for name in sorted(written & given.keys()):
            require_view(name, given[name], self.arrays[name])
        return written

    def new(self, *items: int) -> Floats:
        """Rows for an output that is an argument of the call. `grid` gives them their shape."""
        return np.zeros((self.grid.count, *items))

    def output(self, name: str, *items: int, whole: bool = False) -> NDArray[Any]:
        """Asks for an output of the C++ struct. The result is a view that the call will fill."""
        self.arrays[name] = np.zeros((self.grid.count, *items), np.int32 if whole else np.float64)
        return self.grid.listed(self.arrays[name])

    def ask_sensitivity(self, of: str | None) -> Sensitivity | None:
        if of is None:
            return None
        self._sensitivity_of = of
        reactions = self._layout.reaction_count
        rows = self.output("sensitivity", reactions + 2 + len(self._layout.names))
        return Sensitivity.of(rows, reactions, self.output("sensitivity_status", whole=True))

    def core(self) -> _core.Cells:
        given = self.arrays, self._parameters, self._forcing, self._sensitivity_of, self._progress
        return _core.Cells(*given)

    def finish(self, counts: dict[str, Any]) -> Statistics:
        """Every call of the core ends here, straight from the Solver's method."""
        if self._states is not None:
            _cantera.write_state(self._states, self.arrays)
        warn_of_failures(self.status, stacklevel=3)
        return Statistics(**counts)
