"""Advances NumPy arrays of cells, and evaluates their rates."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _cantera, _core
from ._arrays import require_held, require_writable
from ._cells import Cells, gather
from ._mechanism import Mechanism
from ._results import (
    Delays,
    Floats,
    History,
    Result,
    Sensitivity,
    Statistics,
    SteadyStates,
    warn_of_failures,
)

Outcome = TypeVar("Outcome")
_BRANCHES = ["from_inflow", "ignited", "extinction"]


class Solver:
    """Holds a mechanism's tables and scratch memory. Each Python thread needs its own.

    Every call takes the cells as `species`, of the shape (cells, species) or (species,), with
    `temperature_K` and `pressure` for a gas. Or it takes a Cantera Solution or SolutionArray alone.
    Other keywords are the inputs of the C++ struct Cells, each one value or one per cell.
    `parameters` gives values to names in a KPP model's rates, and `forcing` takes time series such
    as {"t": times, "volume": volumes}. Units are SI, with the kilomole.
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
        kernels: Literal["generated", "portable"] = "generated",
        threads: int = 0,
        max_steps: int = 100_000,
        conserve: bool = False,
        replaced_species: Sequence[str] = (),
        basis: str = "mass_fractions",
        min_temperature_K: float = 0.0,
        multiplied_reactions: Sequence[int] = (),
        quasi_steady: Sequence[str] = (),
    ) -> None:
        self.mechanism = mechanism if isinstance(mechanism, Mechanism) else Mechanism(mechanism)
        self._options: dict[str, Any] = {
            "reactor": reactor,
            "rtol": rtol,
            "atol": atol,
            "linear_solver": linear_solver,
            "isa": isa,
            "kernels": kernels,
            "threads": threads,
            "max_steps": max_steps,
            "conserve": conserve,
            "replaced_species": list(replaced_species),
            "basis": basis,
            "min_temperature_K": min_temperature_K,
            "multiplied_reactions": list(multiplied_reactions),
            "quasi_steady": [quasi_steady] if isinstance(quasi_steady, str) else list(quasi_steady),
        }
        self._has_mass_fractions = basis.replace("-", "_") == "mass_fractions"
        kind = reactor.replace("-", "_") if self.mechanism.has_thermodynamics else None
        self._heats = kind not in (None, "isothermal", "isothermal_isobaric")
        self._moves_pressure = kind in ("constant_volume", "isothermal")
        self._core = _core.Solver(self.mechanism._core, self._options)

    def advance(
        self,
        species: Any,
        dt_s: ArrayLike,
        *,
        budget: bool = False,
        sensitivity_of: str | None = None,
        **inputs: Any,
    ) -> Result:
        """Advances the cells in place, without a copy. Failures give a CellWarning."""
        inputs.update(species=species, dt_s=dt_s)
        del species

        def call(cells: Cells) -> Result:
            cost, elapsed = cells.output("cost", whole=True), cells.output("elapsed_s")
            reaction = cells.output("failed_reaction", whole=True)
            progress = cells.output("budget", self.mechanism.reaction_count) if budget else None
            sensitivity = cells.ask_sensitivity(sensitivity_of, self.mechanism.reaction_count)
            statistics = Statistics(**self._core.advance(cells.core()))
            return Result(
                cells.arrays["status"], cost, elapsed, statistics, reaction, progress, sensitivity
            )

        result = self._in_place(inputs, call)
        warn_of_failures(result.status)
        return result

    def steady_states(
        self,
        species: Any,
        *,
        branch: Literal["from_inflow", "ignited", "extinction"] = "from_inflow",
        sensitivity_of: str | None = None,
        **inputs: Any,
    ) -> SteadyStates:
        """Replaces each stirred cell's inflow, in place, by its state at `residence_time_s`."""
        if branch not in _BRANCHES:
            raise _core.Error(f"branch must be one of {', '.join(_BRANCHES)}, not {branch!r}")
        inputs["species"] = species
        del species

        def call(cells: Cells) -> SteadyStates:
            sensitivity = cells.ask_sensitivity(sensitivity_of, self.mechanism.reaction_count)
            times, counts = self._core.steady_states(cells.core(), _BRANCHES.index(branch))
            found = times[:, 0] if branch == "extinction" else None
            return SteadyStates(cells.arrays["status"], Statistics(**counts), found, sensitivity)

        result = self._in_place(inputs, call)
        warn_of_failures(result.status)
        return result

    def ignition_delays(
        self,
        species: ArrayLike | Any,
        *,
        criterion: str | None = None,
        rise_K: float | None = None,
        end_s: float = 10.0,
        sensitivity: bool = False,
        **inputs: Any,
    ) -> Delays:
        """By a criterion such as "auto" or "peak:OH", or by a rise. The input stays as it is."""
        if rise_K is not None and criterion not in (None, "rise"):
            raise _core.Error("rise_K is for the criterion 'rise'")
        word = criterion or ("auto" if rise_K is None else "rise")
        cells = self._gather(species, inputs)
        gradient = cells.ask_sensitivity("" if sensitivity else None, self.mechanism.reaction_count)
        rise = 400.0 if rise_K is None else rise_K
        rows, counts = self._core.ignition_delays(cells.core(), word, rise, end_s)
        status = cells.arrays["status"]
        warn_of_failures(status)
        return Delays(rows[:, 0], rows[:, 1], rows[:, 2], status, Statistics(**counts), gradient)

    def trace(
        self,
        species: ArrayLike | Any,
        end_s: float,
        *,
        start_s: float | None = None,
        times_s: ArrayLike = (),
        diurnal_sun: bool = False,
        budget: bool = False,
        sensitivity_of: str | None = None,
        **inputs: Any,
    ) -> History:
        """One cell's history, at these times or else at every step. The input stays as it is.

        It starts at zero, or with `diurnal_sun` at the model's own TSTART.
        """
        if start_s is None:
            start_s = (self.mechanism.start_s if diurnal_sun else None) or 0.0
        cells = self._gather_one(species, inputs)
        cells.arrays = {name: array.copy() for name, array in cells.arrays.items()}
        reactions = self.mechanism.reaction_count if budget else 0
        if budget:
            cells.output("budget", reactions)
        last = cells.ask_sensitivity(sensitivity_of, self.mechanism.reaction_count)
        status = cells.arrays["status"]
        times = np.ravel(times_s).tolist()
        values, counts = self._core.trace(cells.core(), start_s, end_s, times, diurnal_sun)
        warn_of_failures(status)
        end = 3 + self.mechanism.species_count
        derivatives = cells.arrays["sensitivity"].shape[1] if last else 0
        rows = values.reshape(-1, end + reactions + derivatives)
        state = rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3:end]
        progress = rows[:, end : end + reactions] if budget else None
        each = last and Sensitivity.of(
            rows[:, end + reactions :], self.mechanism.reaction_count, last.status
        )
        return History(*state, int(status[0]), Statistics(**counts), progress, each)

    def production_rates(self, species: ArrayLike | Any, **inputs: Any) -> Floats:
        """Each species' net production, in kmol/m3/s for a gas. NaN for a cell that fails."""
        cells = self._gather(species, inputs)
        rates = self._core.production_rates(cells.core())
        warn_of_failures(cells.arrays["status"])
        return self._shaped_like(species, rates)

    def reaction_rates(self, species: ArrayLike | Any, **inputs: Any) -> tuple[Floats, Floats]:
        """Each reaction's forward and reverse rate of progress."""
        cells = self._gather(species, inputs)
        forward, reverse = self._core.reaction_rates(cells.core())
        warn_of_failures(cells.arrays["status"])
        return self._shaped_like(species, forward), self._shaped_like(species, reverse)

    def jacobian(self, species: ArrayLike | Any, **inputs: Any) -> Any:
        """One cell's production rates by its concentrations, as a scipy.sparse.csc_array."""
        from scipy.sparse import csc_array

        cells = self._gather_one(species, inputs)
        values, rows, starts = self._core.jacobian(cells.core())
        warn_of_failures(cells.arrays["status"])
        return csc_array((values[0], rows, starts), shape=(self.mechanism.species_count,) * 2)

    def _in_place(self, inputs: dict[str, Any], call: Callable[[Cells], Outcome]) -> Outcome:
        """Nothing but `inputs` may refer to a temporary array, so that it shows as one."""
        for name in self._written(inputs):
            require_held(name, inputs)
        species = inputs.pop("species")
        cells = self._gather(species, inputs)
        arrays = cells.arrays
        forced = ["temperature_K"] * cells.follows("T") + ["pressure"] * cells.follows("P")
        for name in self._written(inputs) + forced:
            if name in arrays and not _cantera.is_cantera(species):
                require_writable(name, inputs.get(name, species), arrays[name])
        if "pressure" in arrays and not arrays["pressure"].flags.writeable:
            arrays["pressure"] = arrays["pressure"].copy()
        outcome = call(cells)
        if _cantera.is_cantera(species):
            state = (arrays[name] for name in ("temperature_K", "pressure", "species"))
            species.TPY = tuple(
                new.reshape(np.shape(old))[()] for new, old in zip(state, species.TPY)
            )
        return outcome

    def _written(self, inputs: dict[str, Any]) -> list[str]:
        has_pressure = self._has_mass_fractions and inputs.get("density") is None
        pressure = self._moves_pressure and has_pressure
        return ["species"] + ["temperature_K"] * self._heats + ["pressure"] * pressure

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

    def _gather(self, species: Any, inputs: dict[str, Any]) -> Cells:
        state = (
            self._unpack_cantera(species) if _cantera.is_cantera(species) else {"species": species}
        )
        for name in state.keys() & inputs.keys():
            raise TypeError(f"unexpected keyword argument {name!r}")
        multipliers = len(self._options["multiplied_reactions"])
        return gather({**inputs, **state}, self.mechanism.species_count, multipliers)

    def _gather_one(self, species: Any, inputs: dict[str, Any]) -> Cells:
        cells = self._gather(species, inputs)
        if len(cells) != 1:
            raise _core.Error(f"this takes one cell, not {len(cells)}")
        return cells
