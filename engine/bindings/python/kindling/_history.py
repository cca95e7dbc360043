"""The histories of a call's cells, sorted from the core's interleaved snapshots."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ._arrays import Floats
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


def to_history(found: dict[str, Any], species_count: int, reaction_count: int) -> History:
    status = found["status"]
    is_lone = status.shape == (1,)
    widths = [
        found[k].shape[-1] if k in found else 0 for k in ("budget", "exchange", "sensitivity")
    ]
    table = _by_cell(found["snapshots"].reshape(-1, 4 + species_count + sum(widths)), status.size)
    table = table[0] if is_lone else table.reshape(*status.shape, *table.shape[1:])
    ends = np.cumsum([3, species_count, *widths[:-1]])
    state, species, budget, exchange, rows = np.split(table, ends, -1)
    sensitivity = None
    if "sensitivity" in found:
        sensitivity = Sensitivity.of(rows, reaction_count, found["sensitivity_status"])
    return History(
        time_s=state[..., 0],
        temperature_K=state[..., 1],
        pressure=state[..., 2],
        species=species,
        status=int(status[0]) if is_lone else status,
        statistics=found["statistics"],
        budget=budget if "budget" in found else None,
        exchange=by_term(exchange) if "exchange" in found else None,
        sensitivity=sensitivity,
    )
