"""Merges lists of matrix positions into one pattern by columns."""

from typing import Any, NamedTuple

import numpy as np

from minos_py.model.arrays import Ints, as_ints


class Pattern(NamedTuple):
    start: Ints
    row: Ints  # increasing within each column
    place: Ints  # where each of the given positions went


def merge_positions(rows: Any, columns: Any, row_count: int, column_count: int) -> Pattern:
    height = max(row_count, 1)
    keys, place = np.unique(np.asarray(columns, np.int64) * height + rows, return_inverse=True)
    start = np.searchsorted(keys, np.arange(column_count + 1) * height)
    return Pattern(as_ints(start), as_ints(keys % height), as_ints(place))


def entry_columns(start: Ints) -> Ints:
    return np.repeat(np.arange(len(start) - 1, dtype=np.int32), np.diff(start))
