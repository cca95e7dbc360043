"""Turns tables of inputs over time into the core's series."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Grid

Series = tuple[str, list[float], list[float], int | None]
Table = Mapping[str, ArrayLike]


def _series(table: Table, grid: Grid) -> Iterator[Series]:
    if "t" not in table:
        raise _core.Error("a forcing table needs its times, as 't'")
    times = np.atleast_1d(np.asarray(table["t"], float))
    owner = grid.row_of(int(np.asarray(table["cell"]))) if "cell" in table else None
    for name in (name for name in table if name not in ("t", "cell")):
        values = np.atleast_1d(np.asarray(table[name], float))
        if max(times.ndim, values.ndim) == 1:
            yield name, times.tolist(), values.tolist(), owner
            continue
        if owner is not None:
            raise _core.Error(f"{name} has a row for each cell, so its table cannot name a cell")
        rows = zip(grid.rows("t", times, times.shape[-1]), grid.rows(name, values, times.shape[-1]))
        yield from ((name, t.tolist(), row.tolist(), cell) for cell, (t, row) in enumerate(rows))


def to_series(forcing: Table | Sequence[Table], grid: Grid) -> list[Series]:
    tables = forcing if isinstance(forcing, Sequence) else [forcing]
    return [series for table in tables for series in _series(table, grid)]
