"""Products with a sparse matrix, as accurate as if they were summed in twice the precision.

This is Dot2 of Ogita, Rump and Oishi, "Accurate sum and dot product" (2005), with Dekker's
splitting in place of a fused multiply-add.
"""

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals
from minos_py.model.matrix import SparseMatrix

SPLITTER = 2.0**27 + 1.0


def product(start: Ints, row: Ints, value: Reals, x: Reals, row_count: int) -> Reals:
    if len(x) != len(start) - 1:
        raise ValueError("the vector does not fit the matrix")
    total, lost = allocate.reals(row_count), allocate.reals(row_count)
    subtract_product(start, row, value, x, total, lost, allocate.reals(row_count))
    for i in range(row_count):
        total[i] = 0.0 - (total[i] + lost[i])
    return total


def residual(matrix: SparseMatrix, x: Reals, side: Reals) -> tuple[Reals, Reals]:
    """side - Ax, and the sum of the sizes of the terms in each entry."""
    if len(x) != matrix.column_count or len(side) != matrix.row_count:
        raise ValueError("the vectors do not fit the matrix")
    total, lost, sizes = np.array(side), np.zeros(len(side)), np.abs(side)
    subtract_product(matrix.start, matrix.row, matrix.value, x, total, lost, sizes)
    return total + lost, sizes


def transposed_residual(matrix: SparseMatrix, y: Reals, side: Reals) -> tuple[Reals, Reals]:
    """side - A'y, and the sum of the sizes of the terms in each entry."""
    if len(y) != matrix.row_count or len(side) != matrix.column_count:
        raise ValueError("the vectors do not fit the matrix")
    total, sizes = np.array(side), np.abs(side)
    subtract_transposed_product(matrix.start, matrix.row, matrix.value, y, total, sizes)
    return total, sizes


def subtract_product(
    start: Ints, row: Ints, value: Reals, x: Reals, total: Reals, lost: Reals, sizes: Reals
) -> None:
    """The result is `total` plus `lost`. Nothing checks the lengths."""
    for j in range(len(x)):
        if x[j] != 0.0:
            for k in range(start[j], start[j + 1]):
                i, term = row[k], -x[j] * value[k]
                lost[i] += _product_error(-x[j], value[k], term) + _sum_error(total[i], term)
                total[i] += term
                sizes[i] += abs(term)


def subtract_transposed_product(
    start: Ints, row: Ints, value: Reals, y: Reals, total: Reals, sizes: Reals
) -> None:
    """The result is in `total`. Nothing checks the lengths."""
    for j in range(len(total)):
        lost = 0.0
        for k in range(start[j], start[j + 1]):
            if y[row[k]] != 0.0:
                term = -y[row[k]] * value[k]
                lost += _product_error(-y[row[k]], value[k], term) + _sum_error(total[j], term)
                total[j] += term
                sizes[j] += abs(term)
        total[j] += lost


def _sum_error(a: float, b: float) -> float:
    total = a + b
    part = total - a
    return (a - (total - part)) + (b - part)


def _product_error(a: float, b: float, product: float) -> float:
    a_high, b_high = _high_half(a), _high_half(b)
    a_low, b_low = a - a_high, b - b_high
    return ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low


def _high_half(a: float) -> float:
    spread = SPLITTER * a
    return spread - (spread - a)
