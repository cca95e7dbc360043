"""Advances NumPy arrays of cells, and evaluates their rates."""

import os
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats
from ._core import Branch, Error, ReductionGoal, defaults
from ._core import Solver as CoreSolver
from ._history import History, to_history
from ._layout import Layout, Progress
from ._mechanism import Mechanism
from ._results import (
    Delays,
    FlameProfile,
    Flames,
    Outcome,
    Properties,
    Reduction,
    Result,
    Sensitivity,
    SteadyStates,
    Transport,
    by_term,
)
from ._source import FilePath
from ._sparse import block_diagonal
from ._units import SI_UNITS, Units


def _names(given: Sequence[str]) -> list[str]:
    return [given] if isinstance(given, str) else list(given)


def _criterion(criterion: str | None, rise_K: float | None) -> tuple[str, float]:
    if rise_K is None:
        return criterion or "auto", defaults["rise_K"]
    if criterion not in (None, "rise"):
        raise Error("rise_K is for the criterion 'rise'")
    return "rise", rise_K


class Solver:
    """Holds a mechanism's tables and scratch memory. Each Python thread needs its own.

    Every call takes the cells as `species`, whose last axis is the species, with `temperature_K`
    and `pressure` for a gas. Or it takes a Cantera Solution or SolutionArray alone. Other keywords
    are the inputs of the C++ struct Cells, and are broadcast over the cells' axes. Where the cells
    are only read, the inputs may add axes. `parameters` gives values to names in a KPP model's
    rates, and `forcing` takes time series such as {"t": times, "volume": volumes}. Cells that fail
    give a CellWarning.
    """

    def __init__(
        self,
        mechanism: Mechanism | FilePath | Any,
        *,
        reactor: str = defaults["reactor"],
        rtol: float = defaults["rtol"],
        atol: float | None = None,
        linear_solver: Literal["lanes", "klu"] = defaults["linear_solver"],
        isa: Literal["best", "baseline", "avx2", "avx512"] = defaults["isa"],
        kernels: Literal["generated", "portable"] = defaults["kernels"],
        threads: int = defaults["threads"],
        max_steps: int = defaults["max_steps"],
        max_undershoot: float = defaults["max_undershoot"],
        max_sum_error: float = defaults["max_sum_error"],
        conserve: bool = defaults["conserve"],
        replaced_species: Sequence[str] = (),
        progress: Progress | None = None,
        basis: str = defaults["basis"],
        units: Units = SI_UNITS,
        species: Sequence[str] = (),
        molecular_weights: Sequence[float] | Floats = (),
        species_atol: Sequence[float] | Floats = (),
        min_temperature_K: float = defaults["min_temperature_K"],
        multiplied_reactions: Sequence[int] = (),
        quasi_steady: Sequence[str] = (),
        precision: Literal["mixed", "double"] = defaults["precision"],
    ) -> None:
        # The keywords are the members of the C++ struct Options, which the core reads by name.
        options = {
            key: value for key, value in locals().items() if key not in ("self", "mechanism")
        }
        for key in ("replaced_species", "species", "quasi_steady"):
            options[key] = _names(options[key])
        for key in ("molecular_weights", "species_atol", "multiplied_reactions"):
            if np.iterable(options[key]):
                options[key] = list(options[key])
        if progress is not None and not callable(progress):
            raise Error(f"progress must be a function of the cells begun, not {progress!r}")
        self.mechanism = mechanism if isinstance(mechanism, Mechanism) else Mechanism(mechanism)
        self._options = options
        self.__dict__["_core"] = CoreSolver(self.mechanism._core, options)
        self._layout = Layout(self.mechanism, options)

    @property
    def kernels(self) -> str:
        """Those that its calls run: "generated" or "portable"."""
        return self._core.kernels()

    def advance(
        self,
        species: Any,
        dt_s: ArrayLike,
        *,
        mean_rates: bool = False,
        heat_release: bool = False,
        budget: bool = False,
        sensitivity_of: str | None = None,
        **inputs: Any,
    ) -> Result:
        """Advances the cells in place, without a copy. With `mean_rates` they stay as they are."""
        inputs.update(species=species, dt_s=dt_s)
        del species
        asked = {"mean_rates": mean_rates, "heat_release": heat_release}
        asked.update(budget=budget, exchange=budget)
        wanted = [name for name in asked if asked[name]]
        found = self._core.advance(self._layout, inputs, wanted, sensitivity_of)
        if budget:
            found["exchange"] = by_term(found["exchange"])
        absent: dict[str, Any] = dict.fromkeys(
            [*asked, "species", "temperature_K", "pressure", "energy"]
        )
        return Result(**absent | self._with_sensitivity(found))

    def write_failed_cells(
        self, species: Any, dt_s: ArrayLike, path: FilePath, *, status: ArrayLike, **inputs: Any
    ) -> None:
        """After `advance` with the same cells, writes those that failed for `kindling batch`.

        The table's first line is the command. A Cantera object's mechanism is written beside it.
        """
        solver = self
        if isinstance(yaml := self.mechanism._source.file, bytes):
            beside = Path(f"{os.fspath(path)}.yaml")
            beside.write_bytes(yaml)
            solver = Solver(beside, **self._options)
        inputs.update(species=species, dt_s=dt_s, status=status)
        solver._core.write_failed_cells(self._layout, inputs, os.fspath(path))

    def steady_states(
        self,
        species: Any,
        *,
        branch: Literal["from_inflow", "ignited", "extinction"] = "from_inflow",
        sensitivity_of: str | None = None,
        **inputs: Any,
    ) -> SteadyStates:
        """Replaces each stirred cell's inflow, in place, by its state at `residence_time_s`."""
        branches = Branch.__members__
        if branch not in branches:
            raise Error(f"branch must be one of {', '.join(branches)}, not {branch!r}")
        inputs["species"] = species
        del species
        found = self._core.steady_states(self._layout, inputs, branches[branch], sensitivity_of)
        found.setdefault("extinction_s", None)
        return SteadyStates(**self._with_sensitivity(found))

    def ignition_delays(
        self,
        species: ArrayLike | Any,
        *,
        criterion: str | None = None,
        rise_K: float | None = None,
        end_s: float = defaults["end_s"],
        sensitivity: bool = False,
        **inputs: Any,
    ) -> Delays:
        """By a criterion such as "auto" or "peak:OH", or by a rise. The input stays as it is."""
        inputs["species"] = species
        ignition = *_criterion(criterion, rise_K), end_s
        found = self._core.ignition_delays(self._layout, inputs, *ignition, sensitivity)
        return Delays(**self._with_sensitivity(found))

    def flames(
        self,
        species: ArrayLike | Any,
        *,
        error: float = defaults["flame_error"],
        soret: bool = False,
        sensitivity: bool = False,
        profiles: bool = False,
        **inputs: Any,
    ) -> Flames:
        """The freely propagating flame that runs into each cell's gas, which stays as it is."""
        inputs["species"] = species
        found = self._core.flames(self._layout, inputs, error, soret, sensitivity, profiles)
        found["profiles"] = list(map(FlameProfile.of, found["profiles"])) if profiles else None
        return Flames(**self._with_sensitivity(found))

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
        """The cells' histories, at these times or else at every step. The input stays as it is.

        They start at zero, or with `diurnal_sun` at the model's own TSTART.
        """
        if "dt_s" in inputs:
            raise TypeError("unexpected keyword argument 'dt_s'")
        if start_s is None:
            start_s = (self.mechanism.start_s if diurnal_sun else None) or 0.0
        inputs["species"] = species
        schedule = start_s, end_s, np.ravel(times_s).tolist(), diurnal_sun
        found = self._core.trace(self._layout, inputs, *schedule, budget, sensitivity_of)
        return to_history(found, len(self._layout.names), self.mechanism.reaction_count)

    def reduce(
        self,
        species: ArrayLike | Any,
        *,
        error: float = defaults["error"],
        keep: Sequence[str] = (),
        targets: Sequence[str] = (),
        unburnt_temperature_K: float = defaults["unburnt_temperature_K"],
        criterion: str | None = None,
        rise_K: float | None = None,
        end_s: float = defaults["end_s"],
        progress: Callable[[int], object] | None = None,
        **inputs: Any,
    ) -> Reduction:
        """A smaller mechanism that holds the targets. `progress` hears the species left."""
        inputs["species"] = species
        goal = ReductionGoal(error, *_criterion(criterion, rise_K), end_s, _names(keep))
        goal.targets, goal.unburnt_temperature_K = _names(targets), unburnt_temperature_K
        found = self._core.reduce(self._layout, inputs, goal, progress)
        smaller = Mechanism(found["yaml"])
        smaller._inputs = self.mechanism._inputs
        return Reduction(
            smaller,
            *(found[name] for name in ["steps", "quasi_steady", "statistics", "results", "report"]),
        )

    def properties(
        self,
        species: ArrayLike | Any,
        *,
        heat_release: bool = False,
        time_scale_s: bool = False,
        species_enthalpies: bool = False,
        **inputs: Any,
    ) -> Properties:
        """The input stays as it is. With `energy` it finds T, and `temperature_K` is a guess.

        That energy is the internal one if the reactor is "constant_volume", and else the enthalpy.
        """
        inputs["species"] = species
        return self._core.properties(
            self._layout, inputs, heat_release, time_scale_s, species_enthalpies
        )

    def transport(self, species: ArrayLike | Any, **inputs: Any) -> Transport:
        """Viscosity, conductivity and diffusion coefficients. The cells are as for properties."""
        inputs["species"] = species
        return Transport(**self._core.transport(self._layout, inputs))

    def equilibrate(self, species: Any, **inputs: Any) -> Outcome:
        """Brings the cells to equilibrium in place, holding what the reactor holds."""
        inputs["species"] = species
        del species
        return Outcome(**self._core.equilibrate(self._layout, inputs))

    def reflect_shock(
        self, species: ArrayLike | Any, speed: ArrayLike, **inputs: Any
    ) -> tuple[Floats, Floats]:
        """T and P behind the reflection of a shock that runs into each cell's gas at this speed.

        The composition is frozen. Both are NaN for a cell that fails.
        """
        inputs.update(species=species, speed=speed)
        return self._core.reflect_shock(self._layout, inputs)

    def production_rates(self, species: ArrayLike | Any, **inputs: Any) -> Floats:
        """Each species' net production, as concentration per second. NaN for a cell that fails."""
        inputs["species"] = species
        return self._core.production_rates(self._layout, inputs)

    def reaction_rates(self, species: ArrayLike | Any, **inputs: Any) -> tuple[Floats, Floats]:
        """Each reaction's forward and reverse rate of progress."""
        inputs["species"] = species
        return self._core.reaction_rates(self._layout, inputs)

    def jacobian(
        self, species: ArrayLike | Any, *, by_temperature: bool = False, **inputs: Any
    ) -> Any:
        """The production rates by the concentrations, as a scipy.sparse.csc_array.

        Its diagonal has a block for each cell, so it is that of the flattened arrays. With
        `by_temperature` the result is a pair, whose second is shaped like the production rates.
        """
        inputs["species"] = species
        values, rows, starts, slopes = self._core.jacobian(self._layout, inputs, by_temperature)
        matrix = block_diagonal(values, rows, starts)
        return matrix if slopes is None else (matrix, slopes)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_core"}

    # After pickling it is made on first use, as the mechanism is.
    @cached_property
    def _core(self) -> CoreSolver:
        return CoreSolver(self.mechanism._core, self._options)

    def _with_sensitivity(self, found: dict[str, Any]) -> dict[str, Any]:
        rows, status = found.get("sensitivity"), found.pop("sensitivity_status", None)
        reactions = self.mechanism.reaction_count
        found["sensitivity"] = None if rows is None else Sensitivity.of(rows, reactions, status)
        return found
