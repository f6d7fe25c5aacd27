"""Gaussian elimination of a sparse matrix of any shape: singletons first, then the nucleus."""

import math

from minos_py.linalg.entries import Entries, Lines
from minos_py.linalg.markowitz import Nucleus
from minos_py.linalg.pivots import PivotRules, Pivots
from minos_py.model import allocate


class Elimination:
    """Call `begin`, fill `matrix` and call `run`. Columns left without a pivot are dependent.

    Between the first two the caller may accept pivots of its own on unit columns. It then puts
    the other entries of their rows straight into `pivots.upper`.
    """

    def __init__(self, row_count: int, column_count: int, rules: PivotRules) -> None:
        self.pivots = Pivots(row_count, column_count, rules)
        self.matrix = Entries(row_count + column_count)
        self.rows = Lines(row_count, row_count)
        self.columns = Lines(column_count, column_count)
        self.row_length = allocate.blank_ints(row_count)
        self.column_length = allocate.blank_ints(column_count)
        self.queue = allocate.blank_ints(max(row_count, column_count) + 1)
        self.nucleus: Nucleus | None = None
        self.singleton_limit = rules.multiplier_limit  # on the multipliers of a row singleton

    def begin(self) -> None:
        self.pivots.reset()
        self.matrix.count = 0

    def take_singletons(self) -> None:
        """The first part of `run`, which causes no fill."""
        pivots = self.pivots
        pivots.work += 20 * pivots.row_count + 15 * self.matrix.count
        if self.matrix.count == 0:
            return
        self._distribute()
        if not (pivots.rules.rook or pivots.rules.complete):
            self._take_column_singletons()
            self._take_row_singletons()

    def run(self) -> None:
        pivots = self.pivots
        self.take_singletons()
        if self.matrix.count and pivots.rank < min(pivots.row_count, pivots.column_count):
            if self.nucleus is None:
                self.nucleus = Nucleus(pivots)
            self.nucleus.eliminate(self.matrix)

    def _distribute(self) -> None:
        matrix, rows, columns = self.matrix, self.rows, self.columns
        rows.start_counting()
        columns.start_counting()
        for k in range(matrix.count):
            rows.limit[matrix.row[k]] += 1
            columns.limit[matrix.column[k]] += 1
        for i in range(self.pivots.row_count):
            self.row_length[i] = rows.limit[i]
        for j in range(self.pivots.column_count):
            self.column_length[j] = columns.limit[j]
        rows.lay_out(0)
        columns.lay_out(0)
        for k in range(matrix.count):
            rows.push(matrix.row[k], matrix.column[k], matrix.value[k])
            columns.push(matrix.column[k], matrix.row[k], matrix.value[k])

    def _take_column_singletons(self) -> None:
        pivots, rows, columns = self.pivots, self.rows, self.columns
        pivots.upper.reserve(self.matrix.count)
        head = tail = 0
        for j in range(pivots.column_count):
            self.queue[tail] = j
            tail += self.column_length[j] == 1
        while head < tail:
            column = self.queue[head]
            head += 1
            if self.column_length[column] != 1:
                continue
            k = columns.begin[column]
            while pivots.row_step[columns.index[k]] >= 0:
                k += 1
            if math.fabs(columns.value[k]) <= pivots.rules.singularity:
                continue
            row = columns.index[k]
            pivots.accept(row, column, columns.value[k])
            for k in range(rows.begin[row], rows.end[row]):
                j = rows.index[k]
                if j != column:
                    pivots.upper.push(row, j, rows.value[k])
                    self.column_length[j] -= 1
                    self.queue[tail] = j
                    tail += self.column_length[j] == 1

    def _take_row_singletons(self) -> None:
        pivots, rows, columns = self.pivots, self.rows, self.columns
        pivots.lower.reserve(self.matrix.count)
        head = tail = 0
        for i in range(pivots.row_count):
            self.queue[tail] = i
            tail += self.row_length[i] == 1 and pivots.row_step[i] < 0
        while head < tail:
            row = self.queue[head]
            head += 1
            if self.row_length[row] != 1:
                continue
            k = rows.begin[row]
            while pivots.column_step[rows.index[k]] >= 0:
                k += 1
            column, pivot = rows.index[k], rows.value[k]
            if math.fabs(pivot) <= pivots.rules.singularity:
                continue
            if math.fabs(pivot) * self.singleton_limit < self._largest_in(column):
                continue
            pivots.accept(row, column, pivot)
            for k in range(columns.begin[column], columns.end[column]):
                i = columns.index[k]
                if pivots.row_step[i] < 0:
                    pivots.lower.push(row, i, columns.value[k] / pivot)
                    self.row_length[i] -= 1
                    self.queue[tail] = i
                    tail += self.row_length[i] == 1

    def _largest_in(self, column: int) -> float:
        largest = 0.0
        for k in range(self.columns.begin[column], self.columns.end[column]):
            if self.pivots.row_step[self.columns.index[k]] < 0:
                largest = max(largest, math.fabs(self.columns.value[k]))
        return largest
