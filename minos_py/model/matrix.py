"""A sparse matrix by columns, so that linear programs need not import scipy."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from minos_py.model import loops
from minos_py.model.arrays import Ints, Reals, as_ints, as_reals


class SparseMatrix(NamedTuple):
    """Column j holds value[k] in row[k] for start[j] <= k < start[j + 1], in any row order."""

    row_count: int
    start: Ints
    row: Ints
    value: Reals

    @classmethod
    def from_entries(
        cls, row_count: int, column_count: int, rows: Any, columns: Any, values: Any
    ) -> SparseMatrix:
        """Positions must be distinct. Each column keeps the order of its entries."""
        order = np.argsort(as_ints(columns), kind="stable")
        start = np.zeros(column_count + 1, np.int32)
        start[1:] = np.cumsum(np.bincount(as_ints(columns), minlength=column_count))
        return cls(row_count, start, as_ints(rows)[order], as_reals(values)[order])

    @property
    def column_count(self) -> int:
        return len(self.start) - 1

    def entry_columns(self) -> Ints:
        """The column of each stored entry."""
        column = np.empty(self.start[-1], np.int32)
        loops.fill_entry_columns(as_ints(self.start), column)
        return column

    def times(self, x: Reals) -> Reals:
        product = np.zeros(self.row_count)
        loops.add_product(*self._arrays(x, self.column_count), product)
        return product

    def transposed_times(self, y: Reals) -> Reals:
        product = np.empty(self.column_count)
        loops.fill_transposed_product(*self._arrays(y, self.row_count), product)
        return product

    def _arrays(self, vector: Reals, size: int) -> tuple[Ints, Ints, Reals, Reals]:
        if len(vector) != size:
            raise ValueError("the vector does not fit the matrix")
        return as_ints(self.start), as_ints(self.row), as_reals(self.value), as_reals(vector)

    def magnitudes(self) -> SparseMatrix:
        return self._replace(value=np.abs(self.value))

    def transposed(self) -> SparseMatrix:
        own = as_ints(self.start), as_ints(self.row), as_reals(self.value)
        return SparseMatrix(self.column_count, *loops.transpose(*own, self.row_count))

    def plus(self, other: SparseMatrix) -> SparseMatrix:
        """The sum, with zeros kept."""
        total, places = self.widened(as_ints(other.start), as_ints(other.row))
        np.add.at(total.value, np.asarray(places), other.value)
        return total

    def widened(self, start: Ints, row: Ints) -> tuple[SparseMatrix, Ints]:
        """With zeros in this pattern too, and the place of each of its entries."""
        if len(start) != len(self.start):
            raise ValueError("the pattern does not fit the matrix")
        own = as_ints(self.start), as_ints(self.row), as_reals(self.value)
        wide_start, wide_row, value, places = loops.widen(*own, start, row, self.row_count)
        return SparseMatrix(self.row_count, wide_start, wide_row, value), places
