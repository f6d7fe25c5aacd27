"""Products with a sparse matrix that is given as a list of entries."""

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals


class Triplets:
    """The pattern is fixed; `value` is overwritten in place. Products are added to `total`."""

    def __init__(self, row: Ints, column: Ints, value: Reals) -> None:
        self.row, self.column, self.value = row, column, value
        self._row, self._column, self._value = row, column, value

    def add_product(self, x: Reals, total: Reals) -> None:
        for k in range(len(self._value)):
            total[self._row[k]] += self._value[k] * x[self._column[k]]

    def subtract_transposed(self, y: Reals, total: Reals) -> None:
        for k in range(len(self._value)):
            total[self._column[k]] -= self._value[k] * y[self._row[k]]

    def add_symmetric(self, x: Reals, total: Reals) -> None:
        """The entries are one triangle."""
        for k in range(len(self._value)):
            i, j = self._row[k], self._column[k]
            total[i] += self._value[k] * x[j]
            if i != j:
                total[j] += self._value[k] * x[i]

    def add_sizes(self, x: Reals, total: Reals) -> None:
        for k in range(len(self._value)):
            total[self._row[k]] += abs(self._value[k] * x[self._column[k]])

    def add_symmetric_sizes(self, x: Reals, total: Reals) -> None:
        """The entries are one triangle."""
        for k in range(len(self._value)):
            i, j = self._row[k], self._column[k]
            total[i] += abs(self._value[k] * x[j])
            if i != j:
                total[j] += abs(self._value[k] * x[i])

    def raise_maxima(
        self, row_scale: Reals, column_scale: Reals, row_largest: Reals, column_largest: Reals
    ) -> None:
        """Take each scaled entry into the maxima of its row and its column."""
        for k in range(len(self._value)):
            i, j = self._row[k], self._column[k]
            size = abs(self._value[k]) * row_scale[i] * column_scale[j]
            row_largest[i] = max(row_largest[i], size)
            column_largest[j] = max(column_largest[j], size)

    def scaled(self, row_scale: Reals, column_scale: Reals) -> Reals:
        """What scaling multiplies each entry by."""
        factors = allocate.blank_reals(len(self._value))
        for k in range(len(self._value)):
            factors[k] = row_scale[self._row[k]] * column_scale[self._column[k]]
        return np.asarray(factors)
