"""Advances NumPy arrays of cells, and evaluates their rates."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _cantera, _core
from ._arrays import require_held, require_writable, spread
from ._mechanism import Mechanism
from ._results import Floats, History, Result, Statistics, warn_of_failures

Arrays = dict[str, NDArray[Any]]
Parameters = Mapping[str, ArrayLike] | None

# The kind of each array's items (one, species or multipliers), and whether they are whole numbers.
_ARRAYS = {"temperature_K": (0, False), "pressure": (0, False), "species": (1, False)}
_ARRAYS.update(_core.cell_inputs())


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
        kind = reactor.replace("-", "_") if self.mechanism.has_thermodynamics else None
        self._heats = kind not in (None, "isothermal")
        self._moves_pressure = kind in ("constant_volume", "isothermal")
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
        written = ["species", *["temperature_K"] * self._heats]
        if self._moves_pressure and self._has_mass_fractions and inputs.get("density") is None:
            written.append("pressure")
        inputs["species"] = species
        del species
        for name in written:
            require_held(name, inputs)
        species = inputs.pop("species")

        arrays, named = self._gather(species, parameters, {**inputs, "dt_s": dt_s})
        for name in written:
            if name in arrays and not _cantera.is_cantera(species):
                require_writable(name, inputs.get(name, species), arrays[name])
        if "pressure" in arrays and not arrays["pressure"].flags.writeable:
            arrays["pressure"] = arrays["pressure"].copy()
        status = arrays["status"]
        cost, elapsed = np.zeros_like(status), np.zeros(len(status))
        arrays.update(cost=cost, elapsed_s=elapsed)
        statistics = Statistics(**self._core.advance(arrays, named))
        if _cantera.is_cantera(species):
            state = (arrays[name] for name in ("temperature_K", "pressure", "species"))
            species.TPY = tuple(
                new.reshape(np.shape(old))[()] for new, old in zip(state, species.TPY)
            )
        warn_of_failures(status)
        return Result(status, cost, elapsed, statistics)

    def trace(
        self,
        species: ArrayLike | Any,
        end_s: float,
        *,
        start_s: float | None = None,
        times_s: ArrayLike = (),
        diurnal_sun: bool = False,
        parameters: Parameters = None,
        **inputs: Any,
    ) -> History:
        """One cell's history, at these times or else at every step. The input stays as it is.

        It starts at zero, or with `diurnal_sun` at the model's own TSTART.
        """
        if start_s is None:
            start_s = (self.mechanism.start_s if diurnal_sun else None) or 0.0
        arrays, named = self._gather_one(species, parameters, inputs)
        arrays = {name: array.copy() for name, array in arrays.items()}
        status = arrays["status"]
        times = np.ravel(times_s).tolist()
        values, counts = self._core.trace(arrays, named, start_s, end_s, times, diurnal_sun)
        warn_of_failures(status)
        rows = values.reshape(-1, 3 + self.mechanism.species_count)
        return History(
            rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3:], int(status[0]), Statistics(**counts)
        )

    def production_rates(
        self, species: ArrayLike | Any, *, parameters: Parameters = None, **inputs: Any
    ) -> Floats:
        """Each species' net production, in kmol/m3/s for a gas. NaN for a cell that fails."""
        arrays, named = self._gather(species, parameters, inputs)
        rates = self._core.production_rates(arrays, named)
        warn_of_failures(arrays["status"])
        return self._shaped_like(species, rates)

    def reaction_rates(
        self, species: ArrayLike | Any, *, parameters: Parameters = None, **inputs: Any
    ) -> tuple[Floats, Floats]:
        """Each reaction's forward and reverse rate of progress."""
        arrays, named = self._gather(species, parameters, inputs)
        forward, reverse = self._core.reaction_rates(arrays, named)
        warn_of_failures(arrays["status"])
        return self._shaped_like(species, forward), self._shaped_like(species, reverse)

    def jacobian(
        self, species: ArrayLike | Any, *, parameters: Parameters = None, **inputs: Any
    ) -> Any:
        """One cell's production rates by its concentrations, as a scipy.sparse.csc_array."""
        from scipy.sparse import csc_array

        arrays, named = self._gather_one(species, parameters, inputs)
        values, rows, starts = self._core.jacobian(arrays, named)
        warn_of_failures(arrays["status"])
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
        arrays = {name: spread(name, given[name], shapes[name], _ARRAYS[name][1]) for name in given}
        arrays["status"] = np.zeros(count, np.int32)
        named = {name: spread(name, value, (count,)) for name, value in (parameters or {}).items()}
        return arrays, named

    def _gather_one(
        self, species: Any, parameters: Parameters, inputs: dict[str, Any]
    ) -> tuple[Arrays, Arrays]:
        arrays, named = self._gather(species, parameters, inputs)
        if len(arrays["species"]) != 1:
            raise _core.Error(f"this takes one cell, not {len(arrays['species'])}")
        return arrays, named
