"""The problem while it is being reduced. It is always a minimization."""

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals
from minos_py.model.matrix import SparseMatrix
from minos_py.model.problem import Problem
from minos_py.presolve.activities import Activities
from minos_py.presolve.constants import CANCELLED, INFINITY, MARGIN
from minos_py.presolve.lines import Lines
from minos_py.presolve.trail import Trail

EFFORT_PER_ENTRY = 300.0  # no shape of matrix may make presolve take quadratic time
GROWTH = 1e3  # how far substitutions may take coefficients beyond the range they came in


class WorkingProblem:
    """`lower` and `upper` run over the columns and then the rows; the row limits are views."""

    def __init__(self, problem: Problem) -> None:
        matrix = problem._matrix
        n, m, entries = problem.column_count, problem.row_count, len(matrix.value)
        sign = -1.0 if problem.maximize else 1.0
        self.first_row: int = n
        self.cost: Reals = sign * problem.cost
        self.constant: float = sign * problem.constant
        self.lower, self.upper = problem._bounds()
        self.row_lower = self.lower[n:]
        self.row_upper = self.upper[n:]
        # Bounds that hold at every feasible point, and so survive the reductions that follow.
        self.implied_lower = allocate.reals(n, -INFINITY)
        self.implied_upper = allocate.reals(n, INFINITY)

        self.value = allocate.blank_reals(entries + entries // 2 + 1000)
        self.rows = Lines(m, self.value)
        self.columns = Lines(n, self.value)
        self.entry_count = 0
        self.first_unused = 0
        self.released = -1  # a list of entries to use again, linked by `rows.previous`
        self.activities = Activities(
            self.rows, self.row_lower, self.row_upper, self.lower, self.upper
        )
        self.measurements = 0.0
        # That count, when a column last told its rows of a bound.
        self.announced = allocate.reals(n, -1.0)
        self.trail = Trail(entries + 4 * (n + m), n + m)
        self.effort_left = EFFORT_PER_ENTRY * (entries + n + m + 1000)
        self.has_no_optimum = False  # so it seems; the simplex method gives the verdict
        self.smallest = self.largest = 1.0  # of the original coefficients
        self._load(matrix.start, matrix.row, matrix.value)

    def _load(self, start: Ints, row: Ints, value: Reals) -> None:
        # Backwards, as each entry goes to the head of its lists.
        for column in range(self.columns.count - 1, -1, -1):
            for entry in range(start[column + 1] - 1, start[column] - 1, -1):
                if value[entry] != 0:
                    self.value[entry] = value[entry]
                    self.smallest = min(self.smallest, abs(value[entry]))
                    self.largest = max(self.largest, abs(value[entry]))
                    self.rows.link(row[entry], entry, column)
                    self.columns.link(column, entry, row[entry])
                else:
                    self._release(entry)
        self.entry_count += len(value)
        self.first_unused = len(value)

    def should_stop(self) -> bool:
        return self.has_no_optimum or self.effort_left < 0

    def is_equation(self, row: int) -> bool:
        lower: float = self.row_lower[row]
        upper: float = self.row_upper[row]
        return lower == upper

    def never_at_lower(self, column: int) -> bool:
        lower: float = self.lower[column]
        implied: float = self.implied_lower[column]
        return lower == -INFINITY or implied > lower + MARGIN * (1 + abs(lower))

    def never_at_upper(self, column: int) -> bool:
        upper: float = self.upper[column]
        implied: float = self.implied_upper[column]
        return upper == INFINITY or implied < upper - MARGIN * (1 + abs(upper))

    def measure(self, row: int) -> None:
        if self.rows.drift[row]:
            self.activities.measure(row)
            self.rows.drift[row] = 0
            self.measurements += 1
            self.effort_left -= self.rows.length[row]

    def set_bounds(self, variable: int, lower: float, upper: float) -> None:
        self.lower[variable], self.upper[variable] = lower, upper
        if variable >= self.first_row:
            self._touch_all(self.rows, variable - self.first_row, self.columns)
        elif self.announced[variable] < self.measurements:
            self.announced[variable] = self.measurements
            self._touch_all(self.columns, variable, self.rows)
        else:  # its rows are all still marked as changed
            self.columns.touch(variable)

    def _touch_all(self, lines: Lines, line: int, others: Lines) -> None:
        lines.touch(line)
        self.effort_left -= lines.length[line]
        entry = lines.head[line]
        while entry >= 0:
            others.touch(lines.across[entry])
            entry = lines.next[entry]

    def shift_limits(self, row: int, change: float) -> None:
        lower, upper = self.row_lower[row], self.row_upper[row]
        self.row_lower[row] = cancelling_sum(lower, change)
        self.row_upper[row] = cancelling_sum(upper, change)

    def remove_row(self, row: int) -> None:
        self._remove(self.rows, row, self.columns)

    def remove_column(self, column: int) -> None:
        self._remove(self.columns, column, self.rows)

    def _remove(self, lines: Lines, line: int, others: Lines) -> None:
        entry = lines.head[line]
        while entry >= 0:
            others.unlink(lines.across[entry], entry)
            self._release(entry)
            entry = lines.next[entry]
        lines.retire(line)

    def _release(self, entry: int) -> None:
        self.rows.previous[entry] = self.released
        self.released = entry
        self.entry_count -= 1

    def has_room(self, entries: float) -> bool:
        return self.entry_count + entries <= len(self.value)

    def is_moderate(self, coefficient: float) -> bool:
        """A chain of substitutions, as in a model of growth, can multiply up without end."""
        return self.smallest / GROWTH <= abs(coefficient) <= self.largest * GROWTH

    def find(self, row: int, column: int) -> int:
        """The entry at this position, or -1."""
        by_row = self.rows.length[row] < self.columns.length[column]
        lines = self.rows if by_row else self.columns
        line, wanted = (row if by_row else column), (column if by_row else row)
        self.effort_left -= lines.length[line]
        entry: int = lines.head[line]
        while entry >= 0 and lines.across[entry] != wanted:
            entry = lines.next[entry]
        return entry

    def add(self, row: int, column: int, change: float) -> None:
        """Add to a coefficient, which may create or cancel its entry."""
        entry = self.find(row, column)
        if entry < 0:
            entry = self._new_entry(row, column)
        self.value[entry] = cancelling_sum(self.value[entry], change)
        if self.value[entry] == 0:
            self.rows.unlink(row, entry)
            self.columns.unlink(column, entry)
            self._release(entry)
        else:
            self.rows.touch(row)
            self.columns.touch(column)

    def _new_entry(self, row: int, column: int) -> int:
        entry = self.released
        if entry >= 0:
            self.released = self.rows.previous[entry]
        else:
            entry = self.first_unused
            self.first_unused += 1
        self.value[entry] = 0.0
        self.rows.link(row, entry, column)
        self.columns.link(column, entry, row)
        self.entry_count += 1
        return entry


def cancelling_sum(first: float, second: float) -> float:
    """The sum, or zero where only rounding error is left of it."""
    total = first + second
    return 0.0 if abs(total) <= CANCELLED * abs(second) else total


def remaining_matrix(work: WorkingProblem) -> SparseMatrix:
    """The rows and columns that are alive, numbered afresh in their order."""
    rows, columns = work.rows, work.columns
    start = allocate.ints(columns.remaining + 1)
    index = allocate.blank_ints(work.entry_count)
    value = allocate.blank_reals(work.entry_count)
    place = allocate.blank_ints(columns.count)
    kept = 0
    for column in range(columns.count):
        if columns.alive[column]:
            place[column] = start[kept]
            start[kept + 1] = start[kept] + columns.length[column]
            kept += 1
    kept = 0
    for row in range(rows.count):
        entry = rows.head[row]
        while entry >= 0:
            column = rows.across[entry]
            index[place[column]], value[place[column]] = kept, work.value[entry]
            place[column] += 1
            entry = rows.next[entry]
        kept += 1 if rows.alive[row] else 0
    return SparseMatrix(kept, np.asarray(start), np.asarray(index), np.asarray(value))
