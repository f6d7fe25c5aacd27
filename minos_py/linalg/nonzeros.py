"""A sparse matrix as a list of its entries."""

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Ints, Mask, Reals
from minos_py.model.matrix import SparseMatrix


class Nonzeros:
    """Sorted by column."""

    def __init__(self, row: Ints, column: Ints, value: Reals) -> None:
        self.row, self.column, self.value = row, column, value

    def part(self, is_kept: Mask) -> "Nonzeros":
        if is_kept.all():
            return self
        return Nonzeros(self.row[is_kept], self.column[is_kept], self.value[is_kept])


def scaled_nonzeros(matrix: SparseMatrix, candidates: Ints, weights: Reals) -> Nonzeros:
    """Those of distinct columns of [A -I] times their weights, with a largest of 1 in each row."""
    if len(weights) != len(candidates):
        raise ValueError("each candidate needs one weight")
    start, given_row, given_value, n = matrix.start, matrix.row, matrix.value, matrix.column_count
    most, count = len(given_value) + len(candidates), 0
    row, column = allocate.blank_ints(most), allocate.blank_ints(most)
    value, largest = allocate.blank_reals(most), allocate.reals(matrix.row_count)
    for c in range(len(candidates)):
        j = candidates[c]
        first, end = start[j] if j < n else 0, start[j + 1] if j < n else 1
        for k in range(first, end):
            row[count], column[count] = given_row[k] if j < n else j - n, c
            value[count] = weights[c] * (given_value[k] if j < n else -1.0)
            largest[row[count]] = max(largest[row[count]], abs(value[count]))
            count += value[count] != 0.0
    for k in range(count):
        value[k] /= largest[row[k]]
    return Nonzeros(np.asarray(row[:count]), np.asarray(column[:count]), np.asarray(value[:count]))
