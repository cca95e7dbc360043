"""What the calls return."""

from dataclasses import dataclass

import numpy as np

from ._arrays import Floats, Ints
from ._mechanism import Mechanism


@dataclass(frozen=True)
class Statistics:
    """Counts are sums over the cells of one call."""

    cells: int
    failed: int
    seconds: float
    steps: int
    rhs: int
    jacobians: int
    factorizations: int
    fallbacks: int
    algebraic_rows: int
    isa: str
    lanes: int
    threads: int
    ranks: int
    retries: int
    kernels: str
    float_cells: int
    double_cells: int


@dataclass(frozen=True)
class Sensitivity:
    """d ln(result) / d ln(x), with a row for each cell or time. One without derivatives is NaN."""

    reactions: Floats
    temperature: Floats
    pressure: Floats
    species: Floats
    status: Ints

    @classmethod
    def of(cls, rows: Floats, reactions: int, status: Ints) -> "Sensitivity":
        initial = rows[..., reactions:]
        return cls(
            rows[..., :reactions], initial[..., 0], initial[..., 1], initial[..., 2:], status
        )


#: The sources, the flow and deposition.
TERMS = 3


def by_term(exchange: Floats) -> Floats:
    return exchange.reshape(*exchange.shape[:-1], TERMS, exchange.shape[-1] // TERMS)


@dataclass(frozen=True)
class Outcome:
    """Of a call that changes the cells in place."""

    status: Ints
    statistics: Statistics
    #: The caller's own arrays that were changed, or None for one that was not.
    species: Floats | None
    temperature_K: Floats | None
    pressure: Floats | None
    energy: Floats | None


@dataclass(frozen=True)
class Result(Outcome):
    """A value for each cell of a step."""

    cost: Ints
    elapsed_s: Floats
    #: The reaction, from 1, whose rate is not finite in a cell that fails so. Otherwise 0.
    failed_reaction: Ints
    #: Each reaction's net progress, if it was asked for.
    budget: Floats | None
    #: With it: what the sources, the flow and deposition have added to each species, in three rows.
    exchange: Floats | None
    sensitivity: Sensitivity | None
    #: The reactions' change to the species per second, likewise.
    mean_rates: Floats | None
    #: The mean power, from the enthalpies of formation, likewise.
    heat_release: Floats | None


@dataclass(frozen=True)
class Delays:
    """A delay is inf where nothing ignites in time, and NaN where a cell fails."""

    delay_s: Floats
    first_stage_s: Floats
    auto_delay_s: Floats
    status: Ints
    statistics: Statistics
    sensitivity: Sensitivity | None


@dataclass(frozen=True)
class FlameProfile:
    """A value for each of a flame's grid points. A flame that has failed has none."""

    x: Floats
    velocity: Floats
    temperature_K: Floats
    species: Floats

    @classmethod
    def of(cls, rows: Floats) -> "FlameProfile":
        points = rows[~np.isnan(rows[:, 0])]
        return cls(points[:, 0], points[:, 1], points[:, 2], points[:, 3:])


@dataclass(frozen=True)
class Flames:
    """The speed and the thickness are NaN where the status is not ok."""

    speed: Floats
    thickness: Floats
    status: Ints
    statistics: Statistics
    sensitivity: Sensitivity | None
    #: If they were asked for: one for each cell, in the order of the flattened arrays.
    profiles: list[FlameProfile] | None


@dataclass(frozen=True)
class Transport:
    """Mixture-averaged. `diffusion` is for gradients of mole fractions."""

    viscosity: Floats
    conductivity: Floats
    diffusion: Floats
    status: Ints
    statistics: Statistics


@dataclass(frozen=True)
class SteadyStates(Outcome):
    #: Of the branch "extinction": the residence times, or NaN where there is no turning point.
    extinction_s: Floats | None
    sensitivity: Sensitivity | None


@dataclass(frozen=True)
class Properties:
    """Energies are per unit mass with mass fractions, and otherwise per unit volume."""

    temperature_K: Floats
    pressure: Floats
    density: Floats
    enthalpy: Floats
    internal_energy: Floats
    cp: Floats
    cv: Floats
    gas_constant: Floats
    #: These three are there if they were asked for.
    heat_release: Floats | None
    time_scale_s: Floats | None
    species_enthalpies: Floats | None
    status: Ints
    statistics: Statistics


@dataclass(frozen=True)
class Reduction:
    mechanism: Mechanism
    #: From the full mechanism to the result: the species, the delays' error, and that of T in K.
    steps: list[tuple[int, float, float]]
    #: Species that may be quasi-steady together. The mechanism declares them.
    quasi_steady: list[str]
    statistics: Statistics
    #: For each quantity that is held, such as "flame speed": its full and its reduced values.
    results: dict[str, tuple[Floats, Floats]]
    #: What is held, over which range, and how closely.
    report: str
