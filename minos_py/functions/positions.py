"""Merges lists of matrix positions into one pattern by columns."""

from typing import Any, NamedTuple

import numpy as np

from minos_py.model import loops
from minos_py.model.arrays import Ints, as_ints


class Pattern(NamedTuple):
    start: Ints
    row: Ints  # increasing within each column
    place: Ints  # where each of the given positions went


def merge_positions(rows: Any, columns: Any, row_count: int, column_count: int) -> Pattern:
    """Every position must lie within the counts."""
    rows, columns = as_ints(rows), as_ints(columns)
    start, place = np.zeros(column_count + 1, np.int32), np.empty(len(rows), np.int32)
    distinct = np.empty(loops.merge_entries(rows, columns, row_count, start, place), np.int32)
    distinct[place] = rows
    return Pattern(start, distinct, place)


def entry_columns(start: Ints) -> Ints:
    column = np.empty(start[-1], np.int32)
    loops.fill_entry_columns(as_ints(start), column)
    return column


def numbering(kept: Ints, count: int) -> Ints:
    """The place of each of `count` things among those that are kept, or -1."""
    number = np.full(count, -1, np.int32)
    number[kept] = np.arange(len(kept), dtype=np.int32)
    return number
