"""The end of an elimination, once the active submatrix has filled in."""

import math

from minos_py.linalg.entries import Lines
from minos_py.linalg.pivots import Pivots
from minos_py.model import allocate


class DenseBlock:
    """Stored by columns. The first `height` rows and `width` columns are still active."""

    def __init__(self, pivots: Pivots) -> None:
        self.pivots = pivots
        self.row_of = allocate.blank_ints(pivots.row_count)
        self.column_of = allocate.blank_ints(pivots.column_count)
        self.row_length = allocate.blank_ints(pivots.row_count)
        self.place_of = allocate.blank_ints(pivots.row_count)
        self.height = self.width = self.stride = 0

    def _load(self, rows: Lines, columns: Lines) -> None:
        pivots = self.pivots
        for i in range(pivots.row_count):
            if rows.end[i] > rows.begin[i]:
                self.row_of[self.height] = i
                self.row_length[i] = rows.end[i] - rows.begin[i]
                self.place_of[i] = self.height
                self.height += 1
        self._order_columns(columns)
        self.stride = self.height
        self.block = allocate.reals(self.stride * self.width)
        for place in range(self.width):
            j = self.column_of[place]
            for k in range(columns.begin[j], columns.end[j]):
                self.block[place * self.stride + self.place_of[columns.index[k]]] = columns.value[k]

    def _order_columns(self, columns: Lines) -> None:
        """The shortest go last, where they are eliminated first and cause the least fill."""
        for j in range(self.pivots.column_count):
            length = columns.end[j] - columns.begin[j]
            if length == 0:
                continue
            place = self.width
            while place > 0:
                other = self.column_of[place - 1]
                if columns.end[other] - columns.begin[other] >= length:
                    break
                self.column_of[place] = other
                place -= 1
            self.column_of[place] = j
            self.width += 1

    def eliminate(self, rows: Lines, columns: Lines) -> None:
        self._load(rows, columns)
        rules = self.pivots.rules
        while self.width > 0 and self.height > 0 and not self.pivots.should_stop():
            if rules.complete:
                self._bring_largest_column_last()
            row = self._largest_row(self.width - 1)
            while rules.rook and self._bring_larger_column_last(row):
                row = self._largest_row(self.width - 1)
            if self._size(row, self.width - 1) > rules.singularity:
                self._pivot(row if rules.rook or rules.complete else self._sparsest_row(row))
            self.width -= 1

    def _size(self, row: int, column: int) -> float:
        return math.fabs(self.block[column * self.stride + row])

    def _largest_row(self, column: int) -> int:
        best, largest = 0, 0.0
        for i in range(self.height):
            if self._size(i, column) > largest:
                best, largest = i, self._size(i, column)
        return best

    def _sparsest_row(self, best: int) -> int:
        """Among the rows whose entry is nearly as large as that of `best`."""
        rules = self.pivots.rules
        least = self._size(best, self.width - 1) / min(rules.multiplier_limit, 4.0)
        least = max(least, rules.singularity)
        for i in range(self.height):
            shorter = self.row_length[self.row_of[i]] < self.row_length[self.row_of[best]]
            if shorter and self._size(i, self.width - 1) > least:
                best = i
        return best

    def _bring_largest_column_last(self) -> None:
        best, largest = 0, 0.0
        for j in range(self.width):
            size = self._size(self._largest_row(j), j)
            if size > largest:
                best, largest = j, size
        self._swap_with_last(best)

    def _bring_larger_column_last(self, row: int) -> bool:
        best = self.width - 1
        for j in range(self.width):
            if self._size(row, j) > self._size(row, best):
                best = j
        self._swap_with_last(best)
        return best != self.width - 1

    def _swap_with_last(self, column: int) -> None:
        last = self.width - 1
        self.column_of[column], self.column_of[last] = self.column_of[last], self.column_of[column]
        for i in range(self.height):
            here, there = column * self.stride + i, last * self.stride + i
            self.block[here], self.block[there] = self.block[there], self.block[here]

    def _pivot(self, place: int) -> None:
        pivots = self.pivots
        self.height -= 1
        height, row = self.height, self.row_of[place]
        self.row_of[place] = self.row_of[height]
        source = (self.width - 1) * self.stride
        pivot = self.block[source + place]
        self.block[source + place] = self.block[source + height]
        pivots.accept(row, self.column_of[self.width - 1], pivot)
        pivots.lower.reserve(height)
        pivots.upper.reserve(self.width)
        for i in range(height):
            self.block[source + i] /= pivot
            if math.fabs(self.block[source + i]) > 1e-16:
                pivots.lower.push(row, self.row_of[i], self.block[source + i])
        for j in range(self.width - 1):
            target = j * self.stride
            entry = self.block[target + place]
            self.block[target + place] = self.block[target + height]
            if math.fabs(entry) > 1e-16 * math.fabs(pivot):
                pivots.upper.push(row, self.column_of[j], entry)
                for i in range(height):
                    self.block[target + i] -= entry * self.block[source + i]
                pivots.work += height // 3 + 20
