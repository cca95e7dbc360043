"""Gathers a call's arrays, parameters and time series as the core wants them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import spread
from ._results import Sensitivity

Arrays = dict[str, NDArray[Any]]
Series = tuple[str, list[float], list[float], int | None]
ForcingTable = Mapping[str, ArrayLike]

# The kind of each array's items (one, species or multipliers), and whether they are whole numbers.
_ARRAYS = {"temperature_K": (0, False), "pressure": (0, False), "species": (1, False)}
_ARRAYS.update(_core.cell_inputs())


@dataclass
class Cells:
    arrays: Arrays
    parameters: Arrays
    forcing: list[Series]
    sensitivity_of: str = ""

    def __len__(self) -> int:
        return len(self.arrays["species"])

    def follows(self, name: str) -> bool:
        return any(series[0] == name for series in self.forcing)

    def output(self, name: str, *items: int, whole: bool = False) -> NDArray[Any]:
        self.arrays[name] = np.zeros((len(self), *items), np.int32 if whole else np.float64)
        return self.arrays[name]

    def ask_sensitivity(self, of: str | None, reaction_count: int) -> Sensitivity | None:
        """The result is a view of arrays that the call will fill."""
        if of is None:
            return None
        self.sensitivity_of = of
        rows = self.output("sensitivity", reaction_count + 2 + self.arrays["species"].shape[1])
        return Sensitivity.of(rows, reaction_count, self.output("sensitivity_status", whole=True))

    def core(self) -> _core.Cells:
        return _core.Cells(self.arrays, self.parameters, self.forcing, self.sensitivity_of)


def _series(table: ForcingTable, count: int) -> Iterator[Series]:
    if "t" not in table:
        raise _core.Error("a forcing table needs its times, as 't'")
    times = np.asarray(table["t"], float)
    owner = int(np.asarray(table["cell"])) if "cell" in table else None
    for name in (name for name in table if name not in ("t", "cell")):
        values = np.asarray(table[name], float)
        if max(times.ndim, values.ndim) == 1:
            yield name, times.tolist(), values.tolist(), owner
            continue
        shape = (count, times.shape[-1] if times.ndim else 1)
        rows = zip(spread("t", times, shape).tolist(), spread(name, values, shape).tolist())
        yield from ((name, *row, cell) for cell, row in enumerate(rows))


def gather(given: dict[str, Any], species_count: int, multiplier_count: int) -> Cells:
    given = {name: value for name, value in given.items() if value is not None}
    count = len(np.atleast_2d(given["species"]))
    parameters = given.pop("parameters", {})
    forcing: ForcingTable | Sequence[ForcingTable] = given.pop("forcing", [])
    tables = forcing if isinstance(forcing, Sequence) else [forcing]
    items = [(), (species_count,), (multiplier_count,)]
    arrays = {}
    for name, value in given.items():
        if name not in _ARRAYS:
            raise TypeError(f"unexpected keyword argument {name!r}")
        kind, whole = _ARRAYS[name]
        arrays[name] = spread(name, value, (count, *items[kind]), whole)
    arrays["status"] = np.zeros(count, np.int32)
    return Cells(
        arrays,
        {name: spread(name, value, (count,)) for name, value in parameters.items()},
        [series for table in tables for series in _series(table, count)],
    )
