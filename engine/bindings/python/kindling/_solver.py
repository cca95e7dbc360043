"""Advances NumPy arrays of cells, and evaluates their rates."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _cantera, _core
from ._mechanism import Mechanism
from ._results import CellWarning, Floats, History, Result, Statistics, status_name

Arrays = dict[str, NDArray[Any]]
Parameters = Mapping[str, ArrayLike] | None

# The kind of each array's items (one, species or multipliers), and whether they are whole numbers.
_ARRAYS = {"temperature_K": (0, False), "pressure": (0, False), "species": (1, False)}
_ARRAYS.update(_core.cell_inputs())


def _spread(name: str, values: Any, shape: tuple[int, ...], whole: bool = False) -> NDArray[Any]:
    """A view with this shape, which is the array itself where that will do."""
    array = np.asarray(values, dtype=np.int32 if whole else np.float64)
    if array.size == np.prod(shape) and array.ndim < len(shape):
        return array.reshape(shape)
    try:
        return array if array.shape == shape else np.broadcast_to(array, shape)
    except ValueError:
        raise _core.Error(f"{name} has the shape {array.shape}, not {shape}") from None


def _require_writable(name: str, given: Any, view: NDArray[Any]) -> None:
    if not (isinstance(given, np.ndarray) and given.dtype == np.float64 and view.flags.writeable):
        raise _core.Error(
            f"{name} is advanced in place, so it must be a writable float64 array with every cell's"
            " own values"
        )


def _warn_of_failures(status: NDArray[np.int32]) -> None:
    failed = np.flatnonzero(status)
    if failed.size:
        first = f"cell {failed[0]}: {status_name(status[failed[0]])}"
        message = f"{failed.size} of {status.size} cells failed; the first is {first}"
        warnings.warn(message, CellWarning, stacklevel=3)


class Solver:
    """Holds a mechanism's tables and scratch memory. Each Python thread needs its own.

    Every call takes the cells as `species`, of the shape (cells, species) or (species,), with
    `temperature_K` and `pressure` for a gas. Or it takes a Cantera Solution or SolutionArray alone.
    Other keywords are inputs, each one value or one per cell: density, species_source,
    energy_source, pressure_rate, rate_multipliers, mask and stop_temperature_K. `parameters` gives
    values to names in a KPP model's rates. Units are SI, with the kilomole.
    """

    def __init__(
        self,
        mechanism: Mechanism | Any,
        *,
        reactor: str = "constant_pressure",
        rtol: float = 1e-6,
        atol: float | None = None,
        linear_solver: Literal["lanes", "klu"] = "lanes",
        isa: Literal["best", "baseline", "avx2", "avx512"] = "best",
        threads: int = 0,
        max_steps: int = 100_000,
        conserve: bool = False,
        replaced_species: Sequence[str] = (),
        basis: str = "mass_fractions",
        min_temperature_K: float = 0.0,
        multiplied_reactions: Sequence[int] = (),
    ) -> None:
        self.mechanism = mechanism if isinstance(mechanism, Mechanism) else Mechanism(mechanism)
        self._options: dict[str, Any] = {
            "reactor": reactor,
            "rtol": rtol,
            "atol": atol,
            "linear_solver": linear_solver,
            "isa": isa,
            "threads": threads,
            "max_steps": max_steps,
            "conserve": conserve,
            "replaced_species": list(replaced_species),
            "basis": basis,
            "min_temperature_K": min_temperature_K,
            "multiplied_reactions": list(multiplied_reactions),
        }
        self._has_mass_fractions = basis.replace("-", "_") == "mass_fractions"
        self._heats = self.mechanism.has_thermodynamics and reactor != "isothermal"
        self._core = _core.Solver(self.mechanism._core, self._options)

    def advance(
        self,
        species: Any,
        dt_s: ArrayLike,
        *,
        parameters: Parameters = None,
        **inputs: Any,
    ) -> Result:
        """Advances the cells in place, without a copy. Failures give a CellWarning."""
        arrays, named = self._gather(species, parameters, {**inputs, "dt_s": dt_s})
        if not _cantera.is_cantera(species):
            _require_writable("species", species, arrays["species"])
            if self._heats and "temperature_K" in arrays:
                _require_writable("temperature_K", inputs["temperature_K"], arrays["temperature_K"])
        if "pressure" in arrays and not arrays["pressure"].flags.writeable:
            arrays["pressure"] = arrays["pressure"].copy()
        count = len(arrays["species"])
        status, cost, elapsed = (
            np.zeros(count, np.int32),
            np.zeros(count, np.int32),
            np.zeros(count),
        )
        arrays.update(status=status, cost=cost, elapsed_s=elapsed)
        statistics = Statistics(**self._core.advance(arrays, named))
        if _cantera.is_cantera(species):
            state = (arrays[name] for name in ("temperature_K", "pressure", "species"))
            species.TPY = tuple(
                new.reshape(np.shape(old))[()] for new, old in zip(state, species.TPY)
            )
        _warn_of_failures(status)
        return Result(status, cost, elapsed, statistics)

    def trace(
        self,
        species: ArrayLike | Any,
        end_s: float,
        *,
        start_s: float = 0.0,
        times_s: ArrayLike = (),
        diurnal_sun: bool = False,
        parameters: Parameters = None,
        **inputs: Any,
    ) -> History:
        """One cell's history, at these times or else at every step. The input stays as it is."""
        arrays, named = self._gather_one(species, parameters, inputs)
        arrays = {name: array.copy() for name, array in arrays.items()}
        status = arrays["status"] = np.zeros(1, np.int32)
        times = np.ravel(times_s).tolist()
        values, counts = self._core.trace(arrays, named, start_s, end_s, times, diurnal_sun)
        _warn_of_failures(status)
        rows = values.reshape(-1, 3 + self.mechanism.species_count)
        return History(
            rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3:], int(status[0]), Statistics(**counts)
        )

    def production_rates(
        self, species: ArrayLike | Any, *, parameters: Parameters = None, **inputs: Any
    ) -> Floats:
        """Each species' net production, in kmol/m3/s for a gas. NaN for a cell that fails."""
        rates = self._core.production_rates(*self._gather(species, parameters, inputs))
        return self._shaped_like(species, rates)

    def reaction_rates(
        self, species: ArrayLike | Any, *, parameters: Parameters = None, **inputs: Any
    ) -> tuple[Floats, Floats]:
        """Each reaction's forward and reverse rate of progress."""
        forward, reverse = self._core.reaction_rates(*self._gather(species, parameters, inputs))
        return self._shaped_like(species, forward), self._shaped_like(species, reverse)

    def jacobian(
        self, species: ArrayLike | Any, *, parameters: Parameters = None, **inputs: Any
    ) -> Any:
        """One cell's production rates by its concentrations, as a scipy.sparse.csc_array."""
        from scipy.sparse import csc_array

        values, rows, starts = self._core.jacobian(*self._gather_one(species, parameters, inputs))
        return csc_array((values[0], rows, starts), shape=(self.mechanism.species_count,) * 2)

    @staticmethod
    def _shaped_like(species: Any, rows: Floats) -> Floats:
        shape = np.shape(species.Y if _cantera.is_cantera(species) else species)
        return rows.reshape(*shape[:-1], rows.shape[1])

    def _unpack_cantera(self, states: Any) -> dict[str, Any]:
        if list(states.species_names) != self.mechanism.species_names:
            raise _core.Error("the Cantera object has other species than the solver's mechanism")
        if not self._has_mass_fractions:
            raise _core.Error("a Cantera object needs the basis mass_fractions")
        return {
            "temperature_K": np.array(states.T).ravel(),
            "pressure": np.array(states.P).ravel(),
            "species": np.array(states.Y).reshape(-1, self.mechanism.species_count),
        }

    def _gather(
        self, species: Any, parameters: Parameters, inputs: dict[str, Any]
    ) -> tuple[Arrays, Arrays]:
        state = (
            self._unpack_cantera(species) if _cantera.is_cantera(species) else {"species": species}
        )
        count = len(np.atleast_2d(state["species"]))
        items = [(), (self.mechanism.species_count,), (len(self._options["multiplied_reactions"]),)]
        shapes = {name: (count, *items[kind]) for name, (kind, _) in _ARRAYS.items()}
        for name in inputs:
            if name not in shapes or name in state:
                raise TypeError(f"unexpected keyword argument {name!r}")
        given = {name: value for name, value in {**inputs, **state}.items() if value is not None}
        return (
            {
                name: _spread(name, value, shapes[name], _ARRAYS[name][1])
                for name, value in given.items()
            },
            {name: _spread(name, value, (count,)) for name, value in (parameters or {}).items()},
        )

    def _gather_one(
        self, species: Any, parameters: Parameters, inputs: dict[str, Any]
    ) -> tuple[Arrays, Arrays]:
        arrays, named = self._gather(species, parameters, inputs)
        if len(arrays["species"]) != 1:
            raise _core.Error(f"this takes one cell, not {len(arrays['species'])}")
        return arrays, named
