"""Shapes the caller's arrays, and refuses those whose advance would be lost."""

import sys
import weakref
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core


def spread(name: str, values: Any, shape: tuple[int, ...], whole: bool = False) -> NDArray[Any]:
    """A view with this shape, which is the array itself where that will do."""
    array = np.asarray(values, dtype=np.int32 if whole else np.float64)
    if array.size == np.prod(shape) and array.ndim < len(shape):
        return array.reshape(shape)
    try:
        return array if array.shape == shape else np.broadcast_to(array, shape)
    except ValueError:
        raise _core.Error(f"{name} has the shape {array.shape}, not {shape}") from None


def require_writable(name: str, given: Any, view: NDArray[Any]) -> None:
    if not (isinstance(given, np.ndarray) and given.dtype == np.float64 and view.flags.writeable):
        raise _core.Error(
            f"{name} is advanced in place, so it must be a writable float64 array with every cell's"
            " own values"
        )


def _is_view_of_held_array(array: NDArray[Any]) -> bool:
    base = array.base
    if not isinstance(base, np.ndarray):
        return base is not None
    return base.base is not None or sys.getrefcount(base) > 3  # the view, `base` and the argument


def require_held(name: str, given: dict[str, Any]) -> None:
    """Refuses an array that nothing but `given` refers to, such as the copy Y[hot]."""
    if not isinstance(given.get(name), np.ndarray) or _is_view_of_held_array(given[name]):
        return
    reference = weakref.ref(given.pop(name))
    given[name] = reference()
    if given[name] is None:
        raise _core.Error(
            f"{name} is a temporary copy, as Y[hot] is, so what is advanced in place would be lost;"
            " give it a name, or pass the whole array with mask=hot"
        )
