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
from ._ode_jacobian import Jacobian, Places, entries_of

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


def _checked(name: str, function: _Function | None, *shape: int) -> _Function | None:
    if function is None:
        return None

    def call(t: float, y: Floats) -> Floats:
        assert function is not None
        given = function(t, y)
        values = np.asarray(given, float)
        if given is None or values.shape != shape and (values.size, math.prod(shape)) != (1, 1):
            found = "None" if given is None else f"the shape {values.shape}"
            raise _core.Error(f"{name} must return the shape {shape}, not {found}")
        return values

    return call


def _mass_entries(mass: Any, size: int) -> tuple[Places, list[float]]:
    """No entries mean the identity."""
    if mass is None:
        return np.zeros((0, 2), np.int64), []
    places, values = entries_of("mass", mass, size)
    return np.append(places, [[0, 0]], 0), [*values.tolist(), 0.0]


class _Recorder:
    """Keeps what the core reports, and shows it to the user's observer."""

    def __init__(self, observer: Callable[[Point], bool | None] | None) -> None:
        self._observer = observer
        self.rows: list[Point] = []
        self.events: list[Point] = []
        self.skips_next = False

    def __call__(self, time: float, y: Floats, event: int | None) -> bool:
        if self.skips_next:
            self.skips_next = False
            return True
        point = Point(time, y, event)
        (self.rows if event is None else self.events).append(point)
        answer = None if self._observer is None else self._observer(point)
        return answer is None or bool(answer)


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
    jacobian_pattern: ArrayLike | Any | None = None,
    mass: ArrayLike | Any | None = None,
    events: Callable[[float, Floats], ArrayLike] | None = None,
    observer: Callable[[Point], bool | None] | None = None,
) -> Result:
    """Integrates from `y`, which stays as it is, with output at `times` or else at every step.

    `jacobian_pattern` is a SciPy sparse matrix, or a list of (row, column). `jacobian` returns a
    dense or sparse matrix, or with such a list a value for each pair. `mass` is a constant matrix,
    and may be singular. An event is where a value of `events` changes sign.
    The observer sees the output times and the events in order, and returns False to stop there.
    """
    state = np.array(y, float, ndmin=1)
    if state.ndim > 1:
        raise _core.Error(f"y must have one axis, not the shape {state.shape}")
    size, time, outputs = len(state), start, np.ravel(times).tolist()
    matrix = Jacobian(jacobian, jacobian_pattern, start, state)
    event_count = 0 if events is None else np.size(events(start, state.copy()))
    recorder, counts = _Recorder(observer), np.zeros(4, int)
    # The core's pattern is fixed, so a sparse Jacobian that outgrows it ends a run.
    while True:
        shape = [len(matrix.places)] if len(matrix.places) else [size, size]
        system = _core.OdeSystem(
            _checked("rhs", rhs, size),
            _checked("jacobian", None if jacobian is None else matrix, *shape),
            matrix.places,
            *_mass_entries(mass, size),
            event_count,
            _checked("events", events, event_count),
        )
        # No times mean every step, so a later run starts with a row that was seen already.
        recorder.skips_next = len(recorder.rows) > 0
        seen = len(recorder.rows)
        wanted = [time, *outputs[seen:]] if outputs and seen else outputs
        steps = max(max_steps - int(counts[0]), 1) if counts[0] else max_steps
        atols = np.ravel(atol).tolist()
        options = _core.OdeOptions(time, end, wanted, rtol, atols, steps, max_step)
        try:
            state, status, time, *work = _core.solve_ode(system, state.tolist(), options, recorder)
        except _core.Error:
            if matrix.grow():
                continue
            raise
        counts += work
        if status == 0 or not matrix.grow():
            break
    if status != 0:
        message = f"the system failed at t = {time}: {_core.status_name(status)}"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    reached = np.array([point.time for point in recorder.rows])
    history = np.array([point.y for point in recorder.rows]).reshape(len(reached), size)
    return Result(status, time, state, reached, history, recorder.events, *counts.tolist())
