"""Columns of L with an index for each entry, for those that are short or mostly zero."""

import numpy as np

from minos_py.linalg.memory import with_room
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals


class SparseColumns:
    """Column c belongs to variable pivot[c], and has the entries from start[c] to the next.

    To add one, `reserve` room, write its entries from `end` on, and `close` it.
    """

    def __init__(self, column_count: int, entry_count: int) -> None:
        self.pivot: Ints = allocate.blank_ints(column_count)
        self.start = np.zeros(column_count + 1, np.intp)
        self.row: Ints = allocate.blank_ints(entry_count)
        self.value: Reals = allocate.blank_reals(entry_count)
        self.count = self.end = 0

    def reserve(self, column_count: int, entry_count: int) -> int:
        if self.end + entry_count > len(self.row) or self.count + column_count > len(self.pivot):
            self.grow(column_count, entry_count)
        return 0

    def grow(self, column_count: int, entry_count: int) -> int:
        self.pivot = with_room(self.pivot, self.count, column_count)
        self.start = with_room(self.start, self.count + 1, len(self.pivot) - self.count)
        self.row = with_room(self.row, self.end, entry_count)
        self.value = with_room(self.value, self.end, entry_count)
        return 0

    def close(self, variable: int, end: int) -> None:
        """An empty column is not kept."""
        self.pivot[self.count], self.start[self.count + 1] = variable, end
        self.count += end > self.end
        self.end = end

    def solve(self, x: Reals, first: int, end: int) -> None:
        for c in range(first, end):
            solved = x[self.pivot[c]]
            for k in range(self.start[c], self.start[c + 1]):
                x[self.row[k]] -= self.value[k] * solved

    def solve_transposed(self, x: Reals, first: int, end: int) -> None:
        for c in range(end - 1, first - 1, -1):
            solved = x[self.pivot[c]]
            for k in range(self.start[c], self.start[c + 1]):
                solved -= self.value[k] * x[self.row[k]]
            x[self.pivot[c]] = solved
