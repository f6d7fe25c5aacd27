"""Markowitz elimination with threshold pivoting, for what the singleton passes leave."""

import math

from minos_py.linalg.dense_finish import DenseBlock
from minos_py.linalg.entries import Entries, Lines
from minos_py.linalg.pivots import Pivots
from minos_py.model import allocate

SEARCHED_LINES = 4
CANCELLED = 1e-14  # an entry that shrinks by this factor in one step is rounding error


class Buckets:
    """Lines in doubly linked lists by length. Node `count + length` heads each list."""

    def __init__(self, count: int, longest: int) -> None:
        self.count = count
        self.after = allocate.blank_ints(count + longest + 1)
        self.before = allocate.blank_ints(count + longest + 1)

    def reset(self) -> None:
        for node in range(len(self.after)):
            self.after[node] = node
            self.before[node] = node

    def insert(self, line: int, length: int) -> None:
        head = self.count + length
        following = self.after[head]
        self.after[line] = following
        self.before[line] = head
        self.before[following] = line
        self.after[head] = line

    def remove(self, line: int) -> None:
        self.after[self.before[line]] = self.after[line]
        self.before[self.after[line]] = self.before[line]
        self.after[line] = line
        self.before[line] = line


class Nucleus:
    """The active submatrix: values by columns, and the pattern by rows."""

    def __init__(self, pivots: Pivots) -> None:
        row_count, column_count = pivots.row_count, pivots.column_count
        self.pivots = pivots
        self.rows = Lines(row_count, 0)
        self.columns = Lines(column_count, 0)
        self.row_buckets = Buckets(row_count, column_count)
        self.column_buckets = Buckets(column_count, row_count)
        # In each column; negative when out of date.
        self.largest = allocate.blank_reals(column_count)
        self.multiplier = allocate.reals(row_count)
        self.seen = allocate.blank_ints(row_count)  # the last column that had an entry in the row
        self.nonzeros = self.active_rows = self.active_columns = 0
        self.best_row = self.best_column = -1
        self.best_merit = self.best_ratio = self.overall = 0.0

    def eliminate(self, matrix: Entries) -> None:
        pivots = self.pivots
        self._load(matrix)
        while self.nonzeros > 0 and not pivots.should_stop():
            area = 1.0 * self.active_rows * self.active_columns
            if self.active_columns > 8 and self.nonzeros > pivots.rules.density * area:
                block = DenseBlock(pivots)
                block.eliminate(self.rows, self.columns)
                return
            if pivots.rules.complete:
                self._find_overall_largest()
            self._search()
            if self.best_column < 0:
                return
            self._pivot(self.best_row, self.best_column)

    def _load(self, matrix: Entries) -> None:
        pivots, rows, columns = self.pivots, self.rows, self.columns
        rows.start_counting()
        columns.start_counting()
        count = 0
        for k in range(matrix.count):
            i, j = matrix.row[k], matrix.column[k]
            if pivots.row_step[i] < 0 and pivots.column_step[j] < 0:
                rows.limit[i] += 1
                columns.limit[j] += 1
                matrix.row[count], matrix.column[count] = i, j
                matrix.value[count] = matrix.value[k]
                count += 1
        rows.lay_out(4)
        columns.lay_out(4)
        for k in range(count):
            rows.push(matrix.row[k], matrix.column[k], 0.0)
            columns.push(matrix.column[k], matrix.row[k], matrix.value[k])
        self.nonzeros = count
        self.active_rows = self.active_columns = 0
        self.row_buckets.reset()
        self.column_buckets.reset()
        for i in range(pivots.row_count):
            self.seen[i] = -1
            if rows.end[i] > rows.begin[i]:
                self.row_buckets.insert(i, rows.end[i] - rows.begin[i])
                self.active_rows += 1
        for j in range(pivots.column_count):
            self.largest[j] = -1.0
            if columns.end[j] > columns.begin[j]:
                self.column_buckets.insert(j, columns.end[j] - columns.begin[j])
                self.active_columns += 1

    def _largest_in_column(self, column: int) -> float:
        largest: float = self.largest[column]
        if largest < 0.0:
            largest = 0.0
            for k in range(self.columns.begin[column], self.columns.end[column]):
                largest = max(math.fabs(self.columns.value[k]), largest)
            self.largest[column] = largest
        return largest

    def _largest_in_row(self, row: int) -> float:
        largest = 0.0
        for k in range(self.rows.begin[row], self.rows.end[row]):
            place = self.columns.find(self.rows.index[k], row)
            largest = max(largest, math.fabs(self.columns.value[place]))
            self.pivots.work += 10
        return largest

    def _find_overall_largest(self) -> None:
        self.overall = 0.0
        for j in range(self.pivots.column_count):
            if self.columns.end[j] > self.columns.begin[j]:
                self.overall = max(self.overall, self._largest_in_column(j))
        self.pivots.work += self.pivots.column_count

    def _search(self) -> None:
        """Look through the shortest lines for the stable pivot that can cause the least fill."""
        rows, columns = self.rows, self.columns
        row_count, column_count = self.pivots.row_count, self.pivots.column_count
        self.best_column, self.best_merit, self.best_ratio = -1, 1e300, 0.0
        searched = failed_rows = 0
        for length in range(1, max(row_count, column_count) + 1):
            others = length - 1.0
            j = self.column_buckets.after[column_count + length] if length <= row_count else -1
            while 0 <= j < column_count:
                for k in range(columns.begin[j], columns.end[j]):
                    i = columns.index[k]
                    merit = others * (rows.end[i] - rows.begin[i] - 1)
                    if merit <= self.best_merit:
                        self._consider(i, j, columns.value[k], merit)
                searched += 1
                if self._is_settled(searched, others * others):
                    return
                following = self.column_buckets.after[j]
                if self._largest_in_column(j) <= self.pivots.rules.singularity:
                    self.column_buckets.remove(j)
                j = following
            i = self.row_buckets.after[row_count + length] if length <= column_count else -1
            while 0 <= i < row_count and failed_rows < 2:  # a column is cheaper to search
                for k in range(rows.begin[i], rows.end[i]):
                    j = rows.index[k]
                    merit = others * (columns.end[j] - columns.begin[j] - 1)
                    if merit <= self.best_merit:
                        self._consider(i, j, columns.value[columns.find(j, i)], merit)
                searched += 1
                following = self.row_buckets.after[i]
                if self.best_column < 0:  # no stable pivot here until the row changes
                    self.row_buckets.remove(i)
                    failed_rows += 1
                elif self._is_settled(searched, others * length):
                    return
                i = following

    def _is_settled(self, searched: int, least_merit: float) -> bool:
        self.pivots.work += 30
        return self.best_column >= 0 and (
            searched >= SEARCHED_LINES or self.best_merit <= least_merit
        )

    def _consider(self, row: int, column: int, value: float, merit: float) -> None:
        rules = self.pivots.rules
        size = math.fabs(value)
        largest = self.overall if rules.complete else self._largest_in_column(column)
        if not (size > rules.singularity and size * rules.multiplier_limit >= largest):
            return
        if rules.rook and size * rules.multiplier_limit < self._largest_in_row(row):
            return
        if merit < self.best_merit or size > self.best_ratio * largest:
            self.best_row, self.best_column = row, column
            self.best_merit, self.best_ratio = merit, size / largest

    def _pivot(self, row: int, column: int) -> None:
        pivots, rows, columns = self.pivots, self.rows, self.columns
        pivot = columns.remove(column, row)
        rows.remove(row, column)
        pivots.accept(row, column, pivot)
        self.row_buckets.remove(row)
        self.column_buckets.remove(column)
        height = columns.end[column] - columns.begin[column]
        width = rows.end[row] - rows.begin[row]
        pivots.lower.reserve(height)
        pivots.upper.reserve(width)
        first = pivots.lower.count
        for k in range(columns.begin[column], columns.end[column]):
            i = columns.index[k]
            self.multiplier[i] = columns.value[k] / pivot
            self.seen[i] = -1
            pivots.lower.push(row, i, self.multiplier[i])
            rows.remove(i, column)
        columns.end[column] = columns.begin[column]
        for place in range(width):
            j = rows.index[rows.begin[row] + place]
            entry = columns.remove(j, row)
            pivots.upper.push(row, j, entry)
            if height:
                self._update_column(j, entry, first)
            self.largest[j] = -1.0
            self.column_buckets.remove(j)
            self.column_buckets.insert(j, columns.end[j] - columns.begin[j])
        rows.end[row] = rows.begin[row]
        for k in range(first, first + height):
            i = pivots.lower.column[k]
            self.multiplier[i] = 0.0
            self.row_buckets.remove(i)
            self.row_buckets.insert(i, rows.end[i] - rows.begin[i])
        self.nonzeros -= height + width + 1
        self.active_rows -= 1
        self.active_columns -= 1
        pivots.work += 40 * (height + width + 1)

    def _update_column(self, column: int, entry: float, first: int) -> None:
        """Subtract `entry` times the multipliers, which start at `first` in L."""
        rows, columns, lower = self.rows, self.columns, self.pivots.lower
        cancelled = False
        for k in range(columns.begin[column], columns.end[column]):
            i = columns.index[k]
            old = columns.value[k]
            new = old - entry * self.multiplier[i]
            columns.value[k] = new
            self.seen[i] = column
            if math.fabs(new) <= CANCELLED * math.fabs(old):
                columns.value[k] = 0.0
                cancelled = True
        height = lower.count - first
        self.pivots.work += 3 * (columns.end[column] - columns.begin[column] + height)
        if columns.end[column] + height > columns.limit[column]:
            columns.reserve(column, height)
        for k in range(first, lower.count):
            i = lower.column[k]
            if self.seen[i] != column:
                columns.push(column, i, -entry * lower.value[k])
                if rows.end[i] == rows.limit[i]:
                    rows.reserve(i, 1)
                rows.index[rows.end[i]] = column
                rows.end[i] += 1
                self.nonzeros += 1
        if cancelled:
            self._drop_zeros(column)

    def _drop_zeros(self, column: int) -> None:
        rows, columns = self.rows, self.columns
        kept = columns.begin[column]
        for k in range(columns.begin[column], columns.end[column]):
            i = columns.index[k]
            if columns.value[k] != 0.0:
                columns.index[kept], columns.value[kept] = i, columns.value[k]
                kept += 1
            else:
                rows.remove(i, column)
                self.nonzeros -= 1
        columns.end[column] = kept
