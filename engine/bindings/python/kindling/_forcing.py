"""Turns tables of inputs over time into the core's series."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Floats

Series = tuple[str, list[float], list[float], int | None]
Table = Mapping[str, ArrayLike]


def _rows(name: str, values: Floats, shape: tuple[int, ...], times: int) -> Floats:
    """A row for each cell, as `array.flat` counts them."""
    count = math.prod(shape)
    if [n for n in values.shape if n != 1] in (
        [n for n in (*axes, times) if n != 1] for axes in (shape, [count])
    ):
        return values.reshape(count, times)
    try:
        return np.broadcast_to(values, (*shape, times)).reshape(count, times)
    except ValueError:
        raise _core.Error(f"{name} has the shape {values.shape}, not {(*shape, times)}") from None


def _series(table: Table, shape: tuple[int, ...]) -> Iterator[Series]:
    if "t" not in table:
        raise _core.Error("a forcing table needs its times, as 't'")
    times = np.atleast_1d(np.asarray(table["t"], float))
    owner = int(np.asarray(table["cell"])) if "cell" in table else None
    if owner is not None and not 0 <= owner < math.prod(shape):
        raise _core.Error(f"there is no cell {owner} among {math.prod(shape)}")
    for name in (name for name in table if name not in ("t", "cell")):
        values = np.atleast_1d(np.asarray(table[name], float))
        if max(times.ndim, values.ndim) == 1:
            yield name, times.tolist(), values.tolist(), owner
            continue
        if owner is not None:
            raise _core.Error(f"{name} has a row for each cell, so its table cannot name a cell")
        rows = zip(
            _rows("t", times, shape, times.shape[-1]), _rows(name, values, shape, times.shape[-1])
        )
        yield from ((name, t.tolist(), row.tolist(), cell) for cell, (t, row) in enumerate(rows))


def to_series(forcing: Table | Sequence[Table], shape: tuple[int, ...]) -> list[Series]:
    tables = forcing if isinstance(forcing, Sequence) else [forcing]
    return [series for table in tables for series in _series(table, shape)]
