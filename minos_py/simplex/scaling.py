"""Scale factors for the rows and columns. They are powers of 2, so scaling rounds nothing."""

import math

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals
from minos_py.model.matrix import SparseMatrix

MILD_SPREAD = 100.0  # of a column's entries, up to which geometric means have little to gain
MOST_PASSES = 6  # of geometric means; the Scale tolerance may end them sooner


def scale_factors(matrix: SparseMatrix, tolerance: float = 0.9) -> tuple[Reals, Reals]:
    """Multipliers for the rows and for the columns that bring the entries near 1.

    In a badly scaled matrix, geometric means alternate over rows and columns until a pass shrinks
    the widest range in a column by less than `tolerance`. Then each column gets a largest entry
    near 1 and each row a length near 1, which suits steepest-edge pricing.
    """
    scaler = Scaler(matrix)
    spread = scaler.scale_columns(False)
    if spread <= MILD_SPREAD:
        scaler.normalize_rows()
    else:
        for _ in range(MOST_PASSES):
            scaler.scale_rows()
            previous, spread = spread, scaler.scale_columns(True)
            if spread >= tolerance * previous:
                break
    scaler.normalize_columns()
    scaler.normalize_rows()
    return np.asarray(scaler.row_scale), np.asarray(scaler.column_scale)


def scaled_matrix(matrix: SparseMatrix, row_scale: Reals, column_scale: Reals) -> SparseMatrix:
    value = np.empty(len(matrix.value))
    _multiply(matrix.start, matrix.row, matrix.value, row_scale, column_scale, value)
    return SparseMatrix(matrix.row_count, matrix.start, matrix.row, value)


def _multiply(
    start: Ints, row: Ints, value: Reals, row_scale: Reals, column_scale: Reals, scaled: Reals
) -> None:
    for j in range(len(column_scale)):
        for k in range(start[j], start[j + 1]):
            scaled[k] = value[k] * row_scale[row[k]] * column_scale[j]


class Scaler:
    def __init__(self, matrix: SparseMatrix) -> None:
        self.start, self.row, self.value = matrix.start, matrix.row, matrix.value
        self.row_scale = allocate.reals(matrix.row_count, 1.0)
        self.column_scale = allocate.reals(matrix.column_count, 1.0)
        self.smallest = allocate.blank_reals(matrix.row_count)
        self.largest = allocate.blank_reals(matrix.row_count)

    def scale_rows(self) -> None:
        for i in range(len(self.row_scale)):
            self.smallest[i], self.largest[i] = 1e300, 0.0
        for j in range(len(self.column_scale)):
            scale = self.column_scale[j]
            for k in range(self.start[j], self.start[j + 1]):
                i, size = self.row[k], math.fabs(self.value[k]) * scale
                self.smallest[i] = min(self.smallest[i], size if size > 0.0 else 1e300)
                self.largest[i] = max(self.largest[i], size)
        for i in range(len(self.row_scale)):
            self.row_scale[i] = _centering(self.smallest[i], self.largest[i])

    def scale_columns(self, apply: bool) -> float:
        """Return the widest ratio between two entries of a column."""
        spread = 1.0
        for j in range(len(self.column_scale)):
            smallest, largest = 1e300, 0.0
            for k in range(self.start[j], self.start[j + 1]):
                size = math.fabs(self.value[k]) * self.row_scale[self.row[k]]
                if size > 0.0:
                    smallest, largest = min(size, smallest), max(size, largest)
            spread = max(largest / smallest, spread)
            if apply:
                self.column_scale[j] = _centering(smallest, largest)
        return spread

    def normalize_columns(self) -> None:
        for j in range(len(self.column_scale)):
            largest = 0.0
            for k in range(self.start[j], self.start[j + 1]):
                largest = max(math.fabs(self.value[k]) * self.row_scale[self.row[k]], largest)
            self.column_scale[j] = nearest_power_of_two(1.0 / largest) if largest > 0.0 else 1.0

    def normalize_rows(self) -> None:
        squares = self.largest
        for i in range(len(self.row_scale)):
            squares[i] = 0.0
        for j in range(len(self.column_scale)):
            for k in range(self.start[j], self.start[j + 1]):
                size = self.value[k] * self.column_scale[j]
                squares[self.row[k]] += size * size
        for i in range(len(self.row_scale)):
            length = math.sqrt(squares[i])
            self.row_scale[i] = nearest_power_of_two(1.0 / length) if length > 0.0 else 1.0


def _centering(smallest: float, largest: float) -> float:
    """A stray tiny entry must not blow up the rest of its line."""
    if largest == 0.0:
        return 1.0
    return 1.0 / (largest * math.sqrt(max(smallest / largest, 1e-8)))


def typical_size(values: Reals) -> float:
    """The geometric mean of the finite nonzeros, or 0 if there are none."""
    logarithm, product, count = 0.0, 1.0, 0
    for k in range(len(values)):
        size = math.fabs(values[k])
        if 1e-100 < size < 1e100:
            count += 1
            product *= size
            if not 1e-100 < product < 1e100:
                logarithm, product = logarithm + math.log(product), 1.0
    return math.exp((logarithm + math.log(product)) / count) if count else 0.0


def nearest_power_of_two(size: float) -> float:
    """Between 1e-18 and 1e18. The gap below a float is a power of 2 in step with its size."""
    large = (2.0**52 + 1.0) * (1.4142 * min(max(size, 1e-18), 1e18))
    return large - (1.0 - 2.0**-53) * large
