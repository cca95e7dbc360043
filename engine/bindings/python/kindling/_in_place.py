"""Refuses arrays whose advance would be lost."""

import sys
import weakref
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core


def can_be_written(given: Any, rows: NDArray[Any]) -> bool:
    is_float_array = isinstance(given, np.ndarray) and given.dtype == np.float64
    return is_float_array and given.flags.writeable and given.size == rows.size


def require_view(name: str, given: Any, rows: NDArray[Any]) -> None:
    if not can_be_written(given, rows):
        raise _core.Error(
            f"{name} is advanced in place, so it must be a writable float64 array with every cell's"
            " own values"
        )
    if rows.size and not np.may_share_memory(given, rows):
        raise _core.Error(
            f"{name} is advanced in place, so its cells must be evenly spaced in memory, in the"
            " order of the species' cells; for a part of a grid, pass the whole with a mask"
        )


def _references_to_base(array: NDArray[Any]) -> int:
    return sys.getrefcount(array.base)


# What Python counts where a view alone holds its base differs between versions.
_UNHELD = _references_to_base(np.zeros(2)[:1])


def _is_view_of_held_array(array: NDArray[Any]) -> bool:
    if not isinstance(array.base, np.ndarray):
        return array.base is not None
    return array.base.base is not None or _references_to_base(array) > _UNHELD


def require_held(name: str, given: dict[str, Any]) -> None:
    """Refuses an array that nothing but `given` refers to, such as the copy Y[hot].

    It cannot see one that the caller's frame or tuple of arguments still holds.
    """
    if not isinstance(given.get(name), np.ndarray) or _is_view_of_held_array(given[name]):
        return
    reference = weakref.ref(given.pop(name))
    given[name] = reference()
    if given[name] is None:
        raise _core.Error(
            f"{name} is a temporary copy, as Y[hot] is, so what is advanced in place would be lost;"
            " give it a name, or pass the whole array with mask=hot"
        )
