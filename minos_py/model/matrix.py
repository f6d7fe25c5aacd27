"""A sparse matrix by columns, so that linear programs need not import scipy."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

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
        return np.repeat(np.arange(self.column_count, dtype=np.int32), np.diff(self.start))

    def times(self, x: Reals) -> Reals:
        terms = self.value * np.repeat(x, np.diff(self.start))
        return as_reals(np.bincount(self.row, terms, self.row_count))

    def transposed_times(self, y: Reals) -> Reals:
        terms = self.value * y[self.row]
        return as_reals(np.bincount(self.entry_columns(), terms, self.column_count))

    def transposed(self) -> SparseMatrix:
        return SparseMatrix.from_entries(
            self.column_count, self.row_count, self.entry_columns(), self.row, self.value
        )

    def plus(self, other: SparseMatrix) -> SparseMatrix:
        return self.merged(other)[0]

    def merged(self, other: SparseMatrix) -> tuple[SparseMatrix, Ints]:
        """The sum, with zeros kept, and where each entry of `other` went in it."""
        height = max(1, self.row_count)
        keys = np.concatenate(
            [part.entry_columns().astype(np.int64) * height + part.row for part in (self, other)]
        )
        order = np.argsort(keys, kind="stable")
        is_first = np.ones(len(keys), bool)
        is_first[1:] = keys[order[1:]] != keys[order[:-1]]
        places = np.empty(len(keys), np.int32)
        places[order] = np.cumsum(is_first) - 1
        distinct = keys[order[is_first]]
        start = np.searchsorted(distinct, np.arange(self.column_count + 1) * height)
        value = np.bincount(places, np.concatenate([self.value, other.value]), len(distinct))
        row = as_ints(distinct % height)
        total = SparseMatrix(self.row_count, as_ints(start), row, as_reals(value))
        return total, places[len(self.row) :]
