"""Turns arrays of any shape into the core's rows of cells, and back."""

import math
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]


def _long_axes(shape: tuple[int, ...]) -> list[int]:
    return [extent for extent in shape if extent != 1]


@dataclass(frozen=True)
class Grid:
    """The axes of a call's cells, and the order in which the core counts them."""

    shape: tuple[int, ...]
    order: Literal["C", "F"] = "C"

    @classmethod
    def in_memory_order(cls, species: NDArray[Any]) -> "Grid":
        by_rows = cls(species.shape[:-1])
        is_view = np.may_share_memory(by_rows.rows("species", species, species.shape[-1]), species)
        return by_rows if is_view else cls(by_rows.shape, "F")

    @property
    def count(self) -> int:
        return math.prod(self.shape)

    def rows(self, name: str, values: Any, *items: int, whole: bool = False) -> NDArray[Any]:
        """A row for each cell, by broadcasting. It is a view of `values` where that can be."""
        array = np.asarray(values, dtype=np.int32 if whole else np.float64)
        shape, flat = (*self.shape, *items), (self.count, *items)
        if _long_axes(array.shape) in (_long_axes(shape), _long_axes(flat)):
            return array.reshape(shape).reshape(flat, order=self.order)
        try:
            return np.broadcast_to(array, shape).reshape(flat, order=self.order)
        except ValueError:
            raise _core.Error(f"{name} has the shape {array.shape}, not {shape}") from None

    def shaped(self, rows: NDArray[Any]) -> NDArray[Any]:
        """A view with the cells' axes. A lone cell has none."""
        return rows.reshape((*self.shape, *rows.shape[1:]), order=self.order)

    def listed(self, rows: NDArray[Any]) -> NDArray[Any]:
        """The same, but a lone cell keeps its axis."""
        return self.shaped(rows) if self.shape else rows

    def row_of(self, cell: int) -> int:
        """The caller counts the cells as `array.flat` does."""
        if not 0 <= cell < self.count:
            raise _core.Error(f"there is no cell {cell} among {self.count}")
        shape = self.shape or (1,)
        return int(np.ravel_multi_index(np.unravel_index(cell, shape), shape, order=self.order))
