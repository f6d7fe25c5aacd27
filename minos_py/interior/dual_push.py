"""Make the duals those of a basis, as a simplex method would leave them.

This is the dual half of the crossover of Megiddo (1991), as Bixby and Saltzman (1994) give it.
"""

import math
from collections.abc import Callable

from minos_py.linalg.lu import LU, usual_update_limit
from minos_py.linalg.pivots import PivotRules
from minos_py.linalg.work_vector import WorkVector
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Ints, Reals
from minos_py.model.matrix import SparseMatrix

ROUNDING = 1e-9  # smaller entries of a row may be rounding error
SAMPLE_SHARE = 0.1  # of a limit on the work, from which the rest is forecast


class DualPush:
    """At a degenerate optimum some basics lie on a bound, and a barrier leaves them multipliers.

    Each is driven to zero along its row of the inverse of B. If another multiplier reaches zero
    first, that variable takes its place in the basis. The primal point never moves.
    """

    def __init__(
        self, matrix: SparseMatrix, basic: Ints, active_set: Codes, is_fixed: Codes, costs: Reals
    ) -> None:
        rows = matrix.transposed()
        self.n, self.m = matrix.column_count, matrix.row_count
        self.start, self.row, self.value = matrix.start, matrix.row, matrix.value
        self.row_start, self.row_column, self.row_value = rows.start, rows.row, rows.value
        self.basic, self.active_set, self.costs = basic, active_set, costs
        self.is_fixed = is_fixed
        self.is_basic: Codes = allocate.codes(self.n + self.m)
        self.lu = LU(self.m, PivotRules(10.0, 1e-11), usual_update_limit(self.m))
        self.smallest_pivot, self.is_finished = 0.0, False
        self.inverse_row, self.column = WorkVector(self.m), WorkVector(self.m)
        self.pivot_row = WorkVector(self.n + self.m)

    def run(
        self,
        tolerance: float,
        poll: Callable[[], None],
        smallest_pivot: float = ROUNDING,
        work_limit: float = math.inf,
    ) -> int:
        """Change `basic` and `costs` in place, and return the number of pushes.

        The duals are the costs of the row variables. If the work is heading past its limit, the
        pushes stop early and `is_finished` is False.
        """
        pushes, self.smallest_pivot = 0, smallest_pivot
        self.lu.elimination.pivots.rules.stop = poll
        self.factorize()
        first_work, due = self.lu.work, 0
        for position in range(self.m):
            due += self.needs_push(self.basic[position])
        for position in range(self.m):
            leaving = self.basic[position]
            if not self.needs_push(leaving):
                continue
            poll()
            work = float(self.lu.work - first_work)
            if work > SAMPLE_SHARE * work_limit and work * due > work_limit * pushes:
                return pushes
            pushes += 1
            self.price(position)
            entering = self.ratio_test(self.costs[leaving], tolerance)
            step = self.costs[leaving]
            if entering >= 0:
                step = self.costs[entering] / self.pivot_row.values[entering]
            for k in range(self.pivot_row.count):
                j = self.pivot_row.index[k]
                self.costs[j] -= step * self.pivot_row.values[j]
            self.costs[leaving if entering < 0 else entering] = 0.0
            if entering >= 0:
                self.exchange(position, entering)
        self.is_finished = True
        return pushes

    def needs_push(self, j: int) -> bool:
        return bool(self.active_set[j] != 0 and self.costs[j] != 0.0)

    def factorize(self) -> None:
        self.lu.factorize(self.start, self.row, self.value, self.basic)
        for j in range(self.n + self.m):
            self.is_basic[j] = False
        for position in range(self.m):
            self.is_basic[self.basic[position]] = True

    def price(self, position: int) -> None:
        self.lu.inverse_row(position, self.inverse_row)
        sums, work = self.pivot_row, 0
        sums.clear()
        for entry in range(self.inverse_row.count):
            i = self.inverse_row.index[entry]
            work += self.row_start[i + 1] - self.row_start[i]
        for entry in range(self.inverse_row.count):
            i = self.inverse_row.index[entry]
            weight = self.inverse_row.values[i]
            sums.add(self.n + i, -weight)
            if work < self.n:
                for k in range(self.row_start[i], self.row_start[i + 1]):
                    sums.add(self.row_column[k], weight * self.row_value[k])
            else:  # listing the nonzeros afterwards is then cheaper
                for k in range(self.row_start[i], self.row_start[i + 1]):
                    sums.values[self.row_column[k]] += weight * self.row_value[k]
        if work >= self.n:
            sums.reindex()
        self.lu.work += work + 4 * sums.count

    def ratio_test(self, step: float, tolerance: float) -> int:
        """Harris's two passes. -1 if the whole step keeps every multiplier's sign."""
        longest = 1.0
        for k in range(self.pivot_row.count):
            j = self.pivot_row.index[k]
            rate = self.rate(j, step)
            if rate > 0.0:
                longest = min(longest, (self.room(j) + tolerance) / rate)
        entering, largest = -1, 0.0
        if longest < 1.0:
            for k in range(self.pivot_row.count):
                j = self.pivot_row.index[k]
                rate = self.rate(j, step)
                if rate > largest and self.room(j) <= longest * rate:
                    entering, largest = j, rate
        return entering

    def room(self, j: int) -> float:
        return max(0.0, float(-self.active_set[j] * self.costs[j]))

    def rate(self, j: int, step: float) -> float:
        """How fast the step uses up a variable's room."""
        pivot: float = self.pivot_row.values[j]
        if self.is_basic[j] or self.is_fixed[j] or abs(pivot) < self.smallest_pivot:
            return 0.0
        return (
            abs(pivot * step)
            if self.active_set[j] == 0
            else float(-self.active_set[j] * pivot * step)
        )

    def exchange(self, position: int, entering: int) -> None:
        self.column.clear()
        if entering >= self.n:
            self.column.add(entering - self.n, -1.0)
        else:
            for k in range(self.start[entering], self.start[entering + 1]):
                self.column.add(self.row[k], self.value[k])
        self.lu.solve(self.column, True)
        self.is_basic[self.basic[position]], self.is_basic[entering] = False, True
        self.basic[position] = entering
        if not self.lu.update(position, self.column.values[position]) or self.lu.is_worn():
            self.factorize()
