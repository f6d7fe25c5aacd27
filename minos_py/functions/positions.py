"""Merges lists of matrix positions into one pattern by columns."""

from typing import Any, NamedTuple

import numpy as np

from minos_py.functions.patterns import group
from minos_py.model.arrays import Ints, as_ints


class Pattern(NamedTuple):
    start: Ints
    row: Ints  # increasing within each column
    place: Ints  # where each of the given positions went


def merge_positions(rows: Any, columns: Any, row_count: int, column_count: int) -> Pattern:
    """Every position must lie within the counts."""
    rows, columns = as_ints(rows), as_ints(columns)
    order = np.asarray(group(rows, row_count).position)
    by_column = group(columns[order], column_count)  # two counting sorts take linear time
    order, start = order[by_column.position], np.asarray(by_column.start)
    rows = rows[order]
    is_first = np.ones(len(rows) + 1, bool)
    is_first[1:-1] = rows[1:] != rows[:-1]
    is_first[start] = True
    merged = np.cumsum(is_first, dtype=np.int32) - 1
    place = np.empty(len(rows), np.int32)
    place[order] = merged[:-1]
    return Pattern(as_ints(merged[start]), rows[is_first[:-1]], place)


def entry_columns(start: Ints) -> Ints:
    return np.repeat(np.arange(len(start) - 1, dtype=np.int32), np.diff(start))
