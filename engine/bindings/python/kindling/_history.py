"""The histories of a call's cells, sorted from the core's interleaved snapshots."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ._arrays import Floats, Grid
from ._cells import Cells
from ._layout import Layout
from ._results import Sensitivity, Statistics, by_term


@dataclass(frozen=True)
class History:
    """A row for each time, after the cells' axes if there is not just one cell.

    The history of a cell that fails ends early. One that is shorter than another ends in NaN.
    """

    time_s: Floats
    temperature_K: Floats
    pressure: Floats
    species: Floats
    #: An int for one cell, and otherwise an array.
    status: Any
    statistics: Statistics
    budget: Floats | None
    exchange: Floats | None
    sensitivity: Sensitivity | None


def _by_cell(snapshots: Floats, count: int) -> Floats:
    """From (snapshots, the cell and its values) to (cells, times, values)."""
    snapshots = snapshots[np.argsort(snapshots[:, 0], kind="stable")]
    cell = snapshots[:, 0].astype(np.intp)
    row = np.arange(len(cell)) - np.searchsorted(cell, cell)
    table = np.full((count, row.max(initial=-1) + 1, snapshots.shape[1] - 1), np.nan)
    table[cell, row] = snapshots[:, 1:]
    return table


def to_history(values: Floats, cells: Cells, layout: Layout, statistics: Statistics) -> History:
    arrays = cells.arrays
    names = ("species", "budget", "exchange", "sensitivity")
    widths = [arrays[name].shape[1] if name in arrays else 0 for name in names]
    table = _by_cell(values.reshape(-1, 4 + sum(widths)), cells.grid.count)
    gaps = np.flatnonzero([not name for name in layout.names])
    table[:, :, 3 + gaps] = arrays["species"][:, np.newaxis, gaps]

    grid = Grid(()) if cells.grid.shape == (1,) else cells.grid
    ends = np.cumsum([3, *widths[:-1]])
    state, species, budget, exchange, rows = np.split(grid.shaped(table), ends, -1)
    sensitivity = None
    if "sensitivity" in arrays:
        status = grid.listed(arrays["sensitivity_status"])
        sensitivity = Sensitivity.of(rows, layout.reaction_count, status)
    return History(
        time_s=state[..., 0],
        temperature_K=state[..., 1],
        pressure=state[..., 2],
        species=species,
        status=cells.status if grid.shape else int(cells.status[0]),
        statistics=statistics,
        budget=budget if "budget" in arrays else None,
        exchange=by_term(exchange) if "exchange" in arrays else None,
        sensitivity=sensitivity,
    )
