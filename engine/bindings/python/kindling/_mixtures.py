"""Fresh mixtures of a fuel and an oxidizer, and questions over a grid of them."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Floats
from ._core import defaults
from ._mechanism import Mechanism
from ._results import Reduction
from ._solver import Solver

Mixture = str | Mapping[str, float]

# A name may hold commas, so an item ends only after its amount.
_ITEM = re.compile(r"\s*(\S+?)\s*:\s*([-+.\deE]+)\s*(?:,|$|(?<=\s))")


def _moles(mixture: Mixture, mechanism: Mechanism) -> list[float]:
    if isinstance(mixture, str):
        text = "O2:0.21,N2:0.79" if mixture.lower() == "air" else mixture
        items = [(text.strip(), 1.0)] if _ITEM.sub("", text) else _ITEM.findall(text)
    else:
        items = list(mixture.items())
    moles = [0.0] * mechanism.species_count
    for name, amount in items:
        if not 0 <= float(amount) < math.inf:
            raise _core.Error(f"the amount of {name} must be finite and not negative")
        moles[mechanism.species_index(name)] += float(amount)
    return moles


def _grid(
    solver: Solver, fuel: Mixture, oxidizer: Mixture, axes: Sequence[ArrayLike]
) -> dict[str, Any]:
    """The cells for each temperature, pressure and equivalence ratio. The first varies fastest."""
    mechanism = solver.mechanism
    if not solver._layout.is_si_mass_fractions or not mechanism.has_thermodynamics:
        raise _core.Error("a grid needs a gas mechanism, the basis mass_fractions and SI units")
    for name in ("species", "molecular_weights"):
        if solver._options[name]:
            raise _core.Error(f"{name} is for arrays of your own; give those to a Solver")
    streams = _moles(fuel, mechanism), _moles(oxidizer, mechanism)
    T, P, Y = mechanism._core.grid_cells(*streams, [np.ravel(axis).tolist() for axis in axes])
    return {"species": Y.reshape(-1, mechanism.species_count), "temperature_K": T, "pressure": P}


def premixed(
    mechanism: Mechanism,
    fuel: Mixture,
    equivalence_ratio: ArrayLike = 1.0,
    oxidizer: Mixture = "air",
) -> Floats:
    """Mass fractions, along a last axis after those of the equivalence ratios."""
    streams = _moles(fuel, mechanism), _moles(oxidizer, mechanism)
    axes = [[1.0], [1.0], np.ravel(equivalence_ratio).tolist()]
    fractions = mechanism._core.grid_cells(*streams, axes)[2]
    return fractions.reshape(*np.shape(equivalence_ratio), mechanism.species_count)


def ignition_delays(
    mechanism: Mechanism | Any,
    fuel: Mixture,
    temperature_K: ArrayLike,
    pressure: ArrayLike = 101325.0,
    equivalence_ratio: ArrayLike = 1.0,
    *,
    oxidizer: Mixture = "air",
    criterion: str | None = None,
    rise_K: float | None = None,
    end_s: float = defaults["end_s"],
    **options: Any,
) -> Floats:
    """Solver.ignition_delays over a grid of fresh mixtures, with the options of Solver.

    The result has an axis for each of the temperatures, pressures and equivalence ratios that is
    not a scalar, in that order. It is inf where nothing ignites by `end_s`, and NaN for a failure.
    Mixtures are in moles: "CH4", "CH4:9, H2:1" or {"CH4": 9, "H2": 1}.
    """
    solver = Solver(mechanism, **options)
    axes = [np.asarray(axis, float) for axis in (temperature_K, pressure, equivalence_ratio)]
    cells = _grid(solver, fuel, oxidizer, axes)
    found = solver.ignition_delays(**cells, criterion=criterion, rise_K=rise_K, end_s=end_s)
    grid = found.delay_s.reshape([axis.size for axis in axes], order="F")
    return grid.reshape([extent for axis in axes for extent in axis.shape])


def reduce(
    mechanism: Mechanism | Any,
    fuel: Mixture,
    temperature_K: ArrayLike,
    pressure: ArrayLike = 101325.0,
    equivalence_ratio: ArrayLike = 1.0,
    *,
    error: float = defaults["error"],
    keep: Sequence[str] = (),
    targets: Sequence[str] = (),
    unburnt_temperature_K: float = defaults["unburnt_temperature_K"],
    oxidizer: Mixture = "air",
    criterion: str | None = None,
    rise_K: float | None = None,
    end_s: float = defaults["end_s"],
    progress: Callable[[int], object] | None = None,
    **options: Any,
) -> Reduction:
    """Solver.reduce over the grid of `ignition_delays`, with the options of Solver."""
    solver = Solver(mechanism, **options)
    cells = _grid(solver, fuel, oxidizer, (temperature_K, pressure, equivalence_ratio))
    ignition: dict[str, Any] = {"criterion": criterion, "rise_K": rise_K, "end_s": end_s}
    return solver.reduce(
        **cells,
        **ignition,
        error=error,
        keep=keep,
        targets=targets,
        unburnt_temperature_K=unburnt_temperature_K,
        progress=progress,
    )
