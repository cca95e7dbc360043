"""Turns a user's Jacobian, in any of its forms, into values for the core's pattern."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import Floats

Places = NDArray[np.int64]


def is_sparse(matrix: Any) -> bool:
    return hasattr(matrix, "tocoo")


def entries_of(name: str, matrix: Any, size: int) -> tuple[Places, Floats]:
    """The pairs of a row and a column that a matrix stores, and their values."""
    if np.shape(matrix) != (size, size):
        raise _core.Error(f"{name} has the shape {np.shape(matrix)}, not {(size, size)}")
    if is_sparse(matrix):
        stored = matrix.tocoo()
        return np.stack([stored.row, stored.col], 1).astype(np.int64), stored.data.astype(float)
    dense = np.asarray(matrix, float)
    return np.argwhere(dense), dense[dense != 0]


def _listed_places(pattern: Any) -> Places:
    places = np.asarray(pattern)
    if places.shape[1:] != (2,) or places.dtype.kind not in "iu" or not len(places):
        raise _core.Error(
            "jacobian_pattern must be a sparse matrix, or list pairs of a row and a column"
        )
    if places.min() < 0:
        raise _core.Error("jacobian_pattern has a negative row or column")
    return places.astype(np.int64)


class Jacobian:
    """Without places, the core takes all of the matrix."""

    def __init__(
        self, function: Callable[[float, Floats], Any] | None, pattern: Any, t: float, y: Floats
    ) -> None:
        self._function, self._size = function, len(y)
        self.places: Places = np.zeros((0, 2), np.int64)
        self._further: list[Places] = []
        if pattern is None and function is not None and is_sparse(first := function(t, y.copy())):
            pattern = first
        if is_sparse(pattern):
            diagonal = np.arange(len(y)).repeat(2).reshape(-1, 2)
            self._further = [entries_of("the Jacobian", pattern, len(y))[0], diagonal]
        elif pattern is not None:
            self.places = _listed_places(pattern)
        self._is_listed = len(self.places) > 0
        self.grow()

    def grow(self) -> bool:
        """Adds the places that were missed, and says whether there were any."""
        further, self._further = self._further, []
        if further:
            keys = np.unique(self._keys_of(np.concatenate([self.places, *further])))
            self.places = np.stack(np.divmod(keys, self._size), 1)
        return bool(further)

    def __call__(self, t: float, y: Floats) -> Any:
        """A matrix with a value outside the pattern gives NaN, which soon ends the core's run."""
        assert self._function is not None
        if self._further:
            return np.full(len(self.places), np.nan)
        given = self._function(t, y)
        if self._is_listed or not len(self.places):
            return given.toarray() if is_sparse(given) else given
        places, values = entries_of("the Jacobian", given, self._size)
        known, keys = self._keys_of(self.places), self._keys_of(places)
        found = np.searchsorted(known, keys)  # none lies beyond the diagonal's last
        missed = (known[found] != keys) & (values != 0)
        if missed.any():
            self._further.append(places[missed])
            return self(t, y)
        return np.bincount(found, values, len(known))

    def _keys_of(self, places: Places) -> NDArray[np.int64]:
        return places[:, 0] * self._size + places[:, 1]
