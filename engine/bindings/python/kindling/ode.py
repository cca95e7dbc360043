"""Solves a stiff system of your own, M y' = f(t, y), with the integrator that cells use."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Floats

__all__ = ["Point", "Result", "solve"]

_Function = Callable[[float, Floats], Any]


@dataclass(frozen=True)
class Point:
    time: float
    y: Floats
    #: Which value of `events` has changed sign, or None at an output time.
    event: int | None


@dataclass(frozen=True)
class Result:
    status: int
    #: The end, the stop or the last good step.
    time: float
    y: Floats
    #: The output times that were reached, each with a row of `history`.
    times: Floats
    history: Floats
    events: list[Point]
    steps: int
    rhs: int
    jacobians: int
    factorizations: int


def _dense(values: Any) -> Floats:
    return np.asarray(values.toarray() if hasattr(values, "toarray") else values, float)


def _checked(name: str, function: _Function | None, *shape: int) -> _Function | None:
    if function is None:
        return None

    def call(t: float, y: Floats) -> Floats:
        assert function is not None
        given = function(t, y)
        values = _dense(given)
        if given is None or values.shape != shape and (values.size, math.prod(shape)) != (1, 1):
            found = "None" if given is None else f"the shape {values.shape}"
            raise _core.Error(f"{name} must return the shape {shape}, not {found}")
        return values

    return call


def _places(pattern: Any) -> list[tuple[int, int]]:
    places = np.asarray(pattern)
    if places.shape[1:] != (2,) or places.dtype.kind not in "iu" or not len(places):
        raise _core.Error("jacobian_pattern must list pairs of a row and a column")
    if places.min() < 0:
        raise _core.Error("jacobian_pattern has a negative row or column")
    return [(row, column) for row, column in places.tolist()]


def _mass_entries(mass: Any, size: int) -> list[tuple[int, int, float]]:
    from scipy.sparse import coo_array  # it takes longer to import than all the rest

    if np.shape(mass) != (size, size):
        raise _core.Error(f"mass has the shape {np.shape(mass)}, not {(size, size)}")
    matrix = coo_array(mass if hasattr(mass, "toarray") else _dense(mass))
    entries = zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist())
    return list(entries) or [(0, 0, 0.0)]  # no entries would mean the identity


def solve(
    rhs: Callable[[float, Floats], ArrayLike],
    y: ArrayLike,
    end: float,
    *,
    start: float = 0.0,
    times: ArrayLike = (),
    rtol: float = 1e-6,
    atol: ArrayLike = 1e-12,
    max_steps: int = 100_000,
    max_step: float = math.inf,
    jacobian: Callable[[float, Floats], Any] | None = None,
    jacobian_pattern: ArrayLike | None = None,
    mass: ArrayLike | Any | None = None,
    events: Callable[[float, Floats], ArrayLike] | None = None,
    observer: Callable[[Point], bool | None] | None = None,
) -> Result:
    """Integrates from `y`, which stays as it is, with output at `times` or else at every step.

    `jacobian` returns a matrix, or a value for each (row, column) of `jacobian_pattern`. `mass` is
    a constant matrix, and may be singular. An event is where a value of `events` changes sign.
    The observer sees the output times and the events in order, and returns False to stop there.
    """
    first = np.array(y, float, ndmin=1)
    if first.ndim > 1:
        raise _core.Error(f"y must have one axis, not the shape {first.shape}")
    size = len(first)
    places = [] if jacobian_pattern is None else _places(jacobian_pattern)
    event_count = 0 if events is None else np.size(events(start, first.copy()))
    system = _core.OdeSystem(
        _checked("rhs", rhs, size),
        _checked("jacobian", jacobian, *([len(places)] if places else [size, size])),
        places,
        [] if mass is None else _mass_entries(mass, size),
        event_count,
        _checked("events", events, event_count),
    )
    outputs, atols = np.ravel(times).tolist(), np.ravel(atol).tolist()
    options = _core.OdeOptions(start, end, outputs, rtol, atols, max_steps, max_step)
    points: list[Point] = []

    def observe(time: float, state: Floats, event: int | None) -> bool:
        points.append(Point(time, state, event))
        answer = None if observer is None else observer(points[-1])
        return answer is None or bool(answer)

    last, status, time, *counts = _core.solve_ode(system, first.tolist(), options, observe)
    if status != 0:
        message = f"the system failed at t = {time}: {_core.status_name(status)}"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    rows = [point for point in points if point.event is None]
    reached = np.array([point.time for point in rows])
    history = np.array([point.y for point in rows]).reshape(len(rows), size)
    found = [point for point in points if point.event is not None]
    return Result(status, time, last, reached, history, found, *counts)
