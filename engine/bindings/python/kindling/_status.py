"""Tells how cells have fared."""

import warnings

import numpy as np

from . import _core
from ._arrays import Ints


class CellWarning(RuntimeWarning):
    """Some cells have failed, and were left as they were."""


def status_name(status: int) -> str:
    """The word for a cell's status. Zero is "ok"."""
    return _core.status_name(int(status))


def status_description(status: int) -> str:
    """The cause, as a phrase for a message."""
    return _core.status_description(int(status))


def warn_of_failures(status: Ints) -> None:
    """The core calls this, straight from a method of Solver."""
    count = np.count_nonzero(status)
    if count:
        index = tuple(np.argwhere(status)[0].tolist())
        first = f"cell {index if len(index) > 1 else index[0]}: {status_name(status[index])}"
        message = f"{count} of {status.size} cells failed; the first is {first}"
        warnings.warn(message, CellWarning, stacklevel=3)
