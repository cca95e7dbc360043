"""The cells' Jacobians as one SciPy matrix."""

from typing import Any

import numpy as np

from ._arrays import Floats, Ints


def block_diagonal(values: Floats, rows: Ints, column_starts: Ints) -> Any:
    """`values` has a row for each block, in the order of the compressed columns."""
    from scipy.sparse import csc_array  # it takes longer to import than all the rest

    size = len(column_starts) - 1
    block = np.arange(len(values), dtype=np.int64)[:, np.newaxis]
    # SciPy's sparse solvers take only int32.
    index = np.int32 if values.size < 2**31 else np.int64
    all_rows = (rows + block * size).ravel().astype(index)
    starts = np.append(column_starts[:-1] + block * len(rows), values.size).astype(index)
    return csc_array((values.ravel(), all_rows, starts), shape=(len(values) * size,) * 2)
