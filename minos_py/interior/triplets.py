"""Products with a sparse matrix that is given as a list of entries."""

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals


class Triplets:
    """The pattern is fixed; `value` is overwritten in place. Products are added to `total`."""

    def __init__(self, row: Ints, column: Ints, value: Reals) -> None:
        self.row, self.column, self.value = row, column, value
        self._row, self._column, self._value = row, column, value

    def renumbered(self, number: Ints) -> tuple["Triplets", Ints]:
        """The entries whose rows have a new number, which is -1 for none; and their places here."""
        row, column = allocate.blank_ints(len(self._row)), allocate.blank_ints(len(self._row))
        places, count = allocate.blank_ints(len(self._row)), 0
        for k in range(len(self._row)):
            row[count], column[count], places[count] = number[self._row[k]], self._column[k], k
            count += row[count] >= 0
        kept = Triplets(np.asarray(row[:count]), np.asarray(column[:count]), np.empty(count))
        kept.gather(self._value, places[:count])
        return kept, places[:count]

    def gather(self, values: Reals, places: Ints) -> None:
        for k in range(len(self._value)):
            self._value[k] = values[places[k]]

    def column_starts(self, column_count: int) -> Ints:
        """The entries must be in the order of their columns."""
        start = allocate.ints(column_count + 1)
        for k in range(len(self._column)):
            start[self._column[k] + 1] = k + 1
        for j in range(column_count):
            start[j + 1] = max(start[j + 1], start[j])
        return np.asarray(start)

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

    def scale(self, row_scale: Reals, column_scale: Reals) -> None:
        for k in range(len(self._value)):
            self._value[k] *= row_scale[self._row[k]] * column_scale[self._column[k]]
