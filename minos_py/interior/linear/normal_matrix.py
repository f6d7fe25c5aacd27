"""The lower triangle of A W A' for a diagonal W that changes."""

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals
from minos_py.model.matrix import SparseMatrix


class NormalMatrix:
    """Entry k lies at (row[k], column[k]), below the diagonal."""

    def __init__(self, matrix: SparseMatrix) -> None:
        by_rows = matrix.transposed()
        ordered = by_rows.transposed()  # so each column has its rows in order
        self.size = matrix.row_count
        self.start, self.index, self.value = ordered.start, ordered.row, ordered.value
        self.row_start, self.row_column = by_rows.start, by_rows.row
        self.place: Ints = allocate.blank_ints(len(by_rows.row))  # of a row's entry, in its column
        self.first = np.zeros(self.size + 1, np.intp)  # of each column of the product
        self.sums: Reals = allocate.reals(self.size)
        self.row: Ints = allocate.blank_ints(0)
        self._find_places()
        self._find_pattern(False)
        self.row = allocate.blank_ints(self.first[self.size])
        self._find_pattern(True)
        self.column = np.repeat(np.arange(self.size, dtype=np.int32), np.diff(self.first))

    def _find_places(self) -> None:
        following = allocate.copy_ints(self.start)
        for k in range(len(self.place)):
            self.place[k] = following[self.row_column[k]]
            following[self.row_column[k]] += 1

    def _find_pattern(self, has_room: bool) -> None:
        """Without room, only count the entries."""
        seen = allocate.ints(self.size, -1)
        count = 0
        for i in range(self.size):
            for entry in range(self.row_start[i], self.row_start[i + 1]):
                for k in range(self.place[entry] + 1, self.start[self.row_column[entry] + 1]):
                    if seen[self.index[k]] != i:
                        seen[self.index[k]] = i
                        if has_room:
                            self.row[count] = self.index[k]
                        count += 1
            self.first[i + 1] = count

    def fill(self, weight: Reals, values: Reals, diagonal: Reals) -> None:
        sums, index, value = self.sums, self.index, self.value
        for i in range(self.size):
            total = 0.0
            for entry in range(self.row_start[i], self.row_start[i + 1]):
                j, place = self.row_column[entry], self.place[entry]
                multiple = weight[j] * value[place]
                total += multiple * value[place]
                for k in range(place + 1, self.start[j + 1]):
                    sums[index[k]] += multiple * value[k]
            diagonal[i] = total
            for k in range(self.first[i], self.first[i + 1]):
                values[k] = sums[self.row[k]]
                sums[self.row[k]] = 0.0
