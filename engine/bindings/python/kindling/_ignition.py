"""Ignition delays over a grid of initial states."""

import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._mechanism import Mechanism
from ._results import Floats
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
    end_s: float = 10.0,
    **options: Any,
) -> Floats:
    """Solver.ignition_delays over a grid of fresh mixtures, with the options of Solver.

    The result has an axis for each of the temperatures, pressures and equivalence ratios that is
    not a scalar, in that order. It is inf where nothing ignites by `end_s`, and NaN for a failure.
    Mixtures are in moles: "CH4", "CH4:9, H2:1" or {"CH4": 9, "H2": 1}.
    """
    solver = Solver(mechanism, **options)
    if not solver._has_mass_fractions or not solver.mechanism.has_thermodynamics:
        raise _core.Error("ignition needs a gas mechanism and the basis mass_fractions")
    axes = [np.asarray(axis, float) for axis in (temperature_K, pressure, equivalence_ratio)]
    streams = _moles(fuel, solver.mechanism), _moles(oxidizer, solver.mechanism)
    T, P, Y = _core.grid_cells(solver.mechanism._core, *streams, [a.ravel().tolist() for a in axes])
    found = solver.ignition_delays(
        Y.reshape(-1, solver.mechanism.species_count),
        temperature_K=T,
        pressure=P,
        criterion=criterion,
        rise_K=rise_K,
        end_s=end_s,
    )
    grid = found.delay_s.reshape([axis.size for axis in axes], order="F")
    return grid.reshape([extent for axis in axes for extent in axis.shape])
