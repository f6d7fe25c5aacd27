"""The LU factors of a basis drawn from [A -I], with Forrest-Tomlin updates.

B = L U D in pivot order, with unit triangles. Each pivot owns a *slot*. An update retires the slot
of the leaving column and opens a new last one, which adds a row to L and a column to U.
"""

import math

from minos_py.linalg.elimination import Elimination
from minos_py.linalg.entries import Entries
from minos_py.linalg.pivots import PivotRules
from minos_py.linalg.slot_vector import SlotVector
from minos_py.linalg.triangle import Triangle
from minos_py.linalg.work_vector import WorkVector
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals

DENSE = 0.15  # beyond this density, marking the nonzeros costs more than it saves
MOST_UPDATES = 5000


def usual_update_limit(size: int) -> int:
    """Factors usually wear out sooner."""
    return min(100 + size // 8, MOST_UPDATES)


class LU:
    """Right-hand sides of B are numbered by row and solutions by basis position; for B' it is
    the other way round. All solves are in place. `work` counts multiplications or the equivalent.
    """

    def __init__(self, size: int, rules: PivotRules, update_limit: int) -> None:
        capacity = size + update_limit
        self.size, self.update_limit = size, update_limit
        self.growth_limit = 1e7
        self.elimination = Elimination(size, size, rules)
        self.lower = Triangle(capacity)
        self.upper = Triangle(capacity)
        self.x = SlotVector(capacity)
        self.slot_of_row = allocate.blank_ints(size)
        self.slot_of_position = allocate.blank_ints(size)
        self.row_of_slot = allocate.blank_ints(capacity)
        self.position_of_slot = allocate.blank_ints(capacity)
        self.inverse_diagonal = allocate.blank_reals(capacity)  # 0 in a retired slot
        self.is_row = allocate.reals(capacity)  # 1 in the slots that stand for rows
        self.spike = Entries(0)
        self.combination = Entries(0)
        self.combination_position = -1
        self.updates = self.basis_nonzeros = self.fresh_nonzeros = 0
        self.work = self.factor_work = 0
        self.wasted_work = 0.0

    def factorize(self, start: Ints, row: Ints, value: Reals, basic: Ints) -> int:
        """Put row variables in place of dependent columns in `basic`, and return how many."""
        elimination, pivots = self.elimination, self.elimination.pivots
        # A row singleton causes no growth, so its multipliers may be large.
        elimination.singleton_limit = pivots.rules.multiplier_limit**4
        elimination.begin()
        self._load(start, row, value, basic)
        elimination.run()
        repaired = self.size - pivots.rank
        if repaired:
            self._repair(basic, len(start) - 1)
        self._build_triangles()
        self.x.size = self.size
        self.updates = 0
        self.combination_position = -1
        self.fresh_nonzeros = self.nonzeros()
        self.factor_work = pivots.work + 15 * self.fresh_nonzeros
        self.work += self.factor_work
        self.wasted_work = 0.0
        return repaired

    def _load(self, start: Ints, row: Ints, value: Reals, basic: Ints) -> None:
        matrix, pivots = self.elimination.matrix, self.elimination.pivots
        upper = pivots.upper
        column_count = len(start) - 1
        nonzeros = 0
        for position in range(self.size):
            j = basic[position]
            if j >= column_count:
                pivots.accept(j - column_count, position, -1.0)
            else:
                nonzeros += start[j + 1] - start[j]
        self.basis_nonzeros = nonzeros + pivots.rank
        matrix.reserve(nonzeros)
        upper.reserve(nonzeros)
        for position in range(self.size):
            j = basic[position]
            if j >= column_count:
                continue
            for k in range(start[j], start[j + 1]):
                if value[k] == 0.0:
                    continue
                if pivots.row_step[row[k]] >= 0:
                    upper.push(row[k], position, value[k])
                else:
                    matrix.push(row[k], position, value[k])

    def _repair(self, basic: Ints, column_count: int) -> None:
        pivots, upper = self.elimination.pivots, self.elimination.pivots.upper
        kept = 0
        for k in range(upper.count):
            if pivots.column_step[upper.column[k]] >= 0:
                upper.row[kept], upper.column[kept] = upper.row[k], upper.column[k]
                upper.value[kept] = upper.value[k]
                kept += 1
        upper.count = kept
        row = 0
        for position in range(self.size):
            if pivots.column_step[position] < 0:
                while pivots.row_step[row] >= 0:
                    row += 1
                pivots.accept(row, position, -1.0)
                basic[position] = column_count + row

    def _build_triangles(self) -> None:
        pivots = self.elimination.pivots
        lower, upper = pivots.lower, pivots.upper
        for i in range(self.size):
            self.slot_of_row[i] = pivots.row_step[i]
            self.row_of_slot[pivots.row_step[i]] = i
            self.is_row[i] = 1.0
            slot = pivots.column_step[i]
            self.slot_of_position[i] = slot
            self.position_of_slot[slot] = i
            self.inverse_diagonal[slot] = 1.0 / pivots.diagonal[i]
        for k in range(lower.count):
            lower.row[k] = pivots.row_step[lower.row[k]]
            lower.column[k] = pivots.row_step[lower.column[k]]
        for k in range(upper.count):
            slot = pivots.column_step[upper.column[k]]
            upper.row[k] = pivots.row_step[upper.row[k]]
            upper.column[k] = slot
            upper.value[k] *= self.inverse_diagonal[slot]
        self.lower.build(lower)
        self.upper.build(upper)

    def nonzeros(self) -> int:
        return self.size + self.lower.nonzeros + self.upper.nonzeros

    def solve(self, vector: WorkVector, entering: bool = False) -> None:
        """Solve with B. `entering` keeps what `update` needs to bring this column in."""
        self._choose_kernel(vector)
        self.x.take(vector, self.slot_of_row)
        work = self.lower.solve_transposed(self.x)
        if entering:
            self.x.record(self.spike)
        work += self.upper.solve(self.x)
        self.x.give(vector, self.position_of_slot, self.inverse_diagonal)
        self._account(work, vector)

    def solve_transposed(self, vector: WorkVector) -> None:
        self._choose_kernel(vector)
        for k in range(vector.count):
            position = vector.index[k]
            vector.values[position] *= self.inverse_diagonal[self.slot_of_position[position]]
        self.x.take(vector, self.slot_of_position)
        work = self.upper.solve_transposed(self.x) + self.lower.solve(self.x)
        self.x.give(vector, self.row_of_slot, self.is_row)
        self._account(work, vector)

    def inverse_row(self, position: int, vector: WorkVector) -> None:
        """Set `vector` to a row of the inverse of B. This does half of an update there."""
        vector.clear()
        self._choose_kernel(vector)
        work = self._find_combination(position) + self.lower.solve(self.x)
        self.x.give(vector, self.row_of_slot, self.is_row)
        self._account(work, vector)

    def _find_combination(self, position: int) -> int:
        """The combination of the rows of U D that gives the unit row of this position."""
        slot = self.slot_of_position[position]
        if self.x.dense:
            self.x.values[slot] = self.inverse_diagonal[slot]
        else:
            self.x.put(slot, self.inverse_diagonal[slot])
        work = self.upper.solve_transposed(self.x)
        self.x.record(self.combination)
        self.combination_position = position
        return work

    def _choose_kernel(self, vector: WorkVector) -> None:
        self.x.dense = vector.density > DENSE or vector.count > DENSE * self.size

    def _account(self, work: int, vector: WorkVector) -> None:
        self.work += work + 4 * vector.count + (self.size >> 8) + 50
        self.wasted_work += work * (1.0 - self.fresh_nonzeros / (self.nonzeros() + 1e-9))

    def update(self, position: int, pivot: float) -> bool:
        """Bring in the last column solved as `entering`, whose solution has `pivot` there.

        False means that the factors are full or would be inaccurate: factorize before any solve.
        """
        if self.updates >= self.update_limit:
            return False
        x, spike, combination = self.x, self.spike, self.combination
        if self.combination_position != position:
            x.dense = False
            self.work += self._find_combination(position)
            x.clear()
        self.combination_position = -1
        old, new = self.slot_of_position[position], x.size
        old_diagonal = 1.0 / self.inverse_diagonal[old]
        largest = 0.0
        for k in range(combination.count):
            x.values[combination.row[k]] = combination.value[k]
            largest = max(math.fabs(combination.value[k]), largest)
        self.inverse_diagonal[old] = 0.0
        product, kept = 0.0, 0
        for k in range(spike.count):
            slot = spike.row[k]
            product += x.values[slot] * spike.value[k]
            spike.row[kept], spike.value[kept] = slot, spike.value[k]
            kept += self.inverse_diagonal[slot] != 0.0
        spike.count = kept
        for k in range(combination.count):
            x.values[combination.row[k]] = 0.0
        if not math.fabs(product - pivot) < 1e-8 * math.fabs(pivot):
            return False
        diagonal = product * old_diagonal
        if math.fabs(diagonal) <= self.elimination.pivots.rules.singularity:
            return False
        if largest * math.fabs(old_diagonal) > self.growth_limit:
            return False
        self.upper.retire(old)
        self.lower.append(new, combination, -old_diagonal)
        self.upper.append(new, spike, 1.0 / diagonal)
        self.inverse_diagonal[new] = 1.0 / diagonal
        self.slot_of_position[position] = new
        self.position_of_slot[new] = position
        x.size += 1
        self.updates += 1
        self.work += 10 * (kept + combination.count)
        return True

    def is_worn(self, other_work: float = 0.0) -> bool:
        """Whether the updates have slowed the solves by as much as a fresh start would cost.

        If the loss grows steadily, this point gives the least work for each iteration.
        """
        return self.updates >= self.update_limit or self.wasted_work > self.factor_work + other_work
