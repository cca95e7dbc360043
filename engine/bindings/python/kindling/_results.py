"""What the calls return."""

import warnings
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from . import _core

Floats = NDArray[np.float64]


class CellWarning(RuntimeWarning):
    """Some cells have failed, and were left as they were."""


def status_name(status: int) -> str:
    """The word for a cell's status. Zero is "ok"."""
    return _core.status_name(int(status))


def warn_of_failures(status: NDArray[np.int32]) -> None:
    failed = np.flatnonzero(status)
    if failed.size:
        first = f"cell {failed[0]}: {status_name(status[failed[0]])}"
        message = f"{failed.size} of {status.size} cells failed; the first is {first}"
        warnings.warn(message, CellWarning, stacklevel=3)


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


@dataclass(frozen=True)
class Sensitivity:
    """d ln(result) / d ln(x), with a row for each cell or time. One without derivatives is NaN."""

    reactions: Floats
    temperature: Floats
    pressure: Floats
    species: Floats
    status: NDArray[np.int32]

    @classmethod
    def of(cls, rows: Floats, reactions: int, status: NDArray[np.int32]) -> "Sensitivity":
        initial = rows[..., reactions:]
        return cls(
            rows[..., :reactions], initial[..., 0], initial[..., 1], initial[..., 2:], status
        )


@dataclass(frozen=True)
class Result:
    """A value for each cell of a step."""

    status: NDArray[np.int32]
    cost: NDArray[np.int32]
    elapsed_s: Floats
    statistics: Statistics
    #: The reaction, from 1, whose rate is not finite in a cell that fails so. Otherwise 0.
    failed_reaction: NDArray[np.int32]
    #: Each reaction's net progress, if it was asked for.
    budget: Floats | None
    sensitivity: Sensitivity | None


@dataclass(frozen=True)
class Delays:
    """A delay is inf where nothing ignites in time, and NaN where a cell fails."""

    delay_s: Floats
    first_stage_s: Floats
    auto_delay_s: Floats
    status: NDArray[np.int32]
    statistics: Statistics
    sensitivity: Sensitivity | None


@dataclass(frozen=True)
class SteadyStates:
    status: NDArray[np.int32]
    statistics: Statistics
    #: Of the branch "extinction": the residence times, or NaN where there is no turning point.
    extinction_s: Floats | None
    sensitivity: Sensitivity | None


@dataclass(frozen=True)
class History:
    """A row for each time. That of a reactor that fails ends early."""

    time_s: Floats
    temperature_K: Floats
    pressure: Floats
    species: Floats
    status: int
    statistics: Statistics
    budget: Floats | None
    sensitivity: Sensitivity | None
