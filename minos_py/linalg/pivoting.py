"""Choose the pivots of a front, 1 x 1 or 2 x 2, by the threshold tests of Duff and Reid (1983)."""

import math

from minos_py.linalg.front import Front
from minos_py.linalg.pivot_blocks import PivotBlocks
from minos_py.linalg.sparse_columns import SparseColumns
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals

SHORT_ROW = 16  # nonzeros, up to which a pivot is cheaper on its own than in a panel
SPARSE_SHARE = 3  # and so it is with no more than one nonzero in this many entries
NEGLIGIBLE = 1e-200
INFINITY = math.inf


class Pivoting:
    """While the pivots' rows are short or sparse, each is applied at once through a list of its
    nonzeros, and goes straight to `columns`. From the first dense one on, they form panels."""

    def __init__(self, front: Front, blocks: PivotBlocks, size: int) -> None:
        self.front, self.blocks = front, blocks
        self.columns = SparseColumns(0, 0)
        self.negatives = self.zeros = 0  # running counts of pivots
        self.count = 0  # of the nonzeros that `place` and `entry` list
        self.place: Ints = allocate.blank_ints(size)
        self.entry: Reals = allocate.blank_reals(size)
        self.other_entry: Reals = allocate.blank_reals(size)

    def eliminate_stable(self, border: int, threshold: float) -> int:
        """Take what stable pivots there are in the rows from `border` on."""
        failed, before = border, self.front.top  # rows up to `failed` have been tried in this round
        while self.front.top > border:
            if self.front.top <= failed:
                if self.front.top == before:
                    break
                failed, before = border, self.front.top
            if not self.try_pivot(border, threshold):
                self.front.swap(failed, self.front.top - 1)
                self.front.spend(self.front.top * (self.front.applied - self.front.top + 1))
                failed += 1
        return 0

    def eliminate_all(self, border: int) -> int:
        """Take the pivots as they come."""
        while self.front.top > border:
            last = self.front.top - 1
            is_sparse = self.list_row(last) >= 0.0
            row = self.front.offset[last] if is_sparse else self.front.fetch_candidate()
            pivot = self.usable_pivot(self.front.variable[last], self.front.values[row + last])
            self.take_single(pivot, is_sparse)
        return 0

    def usable_pivot(self, variable: int, pivot: float) -> float:
        """An infinite pivot leaves its variable out of the system."""
        if self.blocks.is_definite:
            sign: float = self.blocks.sign[variable]
            if sign * pivot > self.blocks.least[variable]:
                return pivot
            self.zeros += 1
            return sign * self.blocks.replacement
        if abs(pivot) > NEGLIGIBLE:
            return pivot
        self.zeros += 1
        return INFINITY

    def list_row(self, i: int) -> float:
        """List the nonzeros before the diagonal and return the largest; or -1, for a panel."""
        if self.front.size > self.front.top:
            return -1.0
        row, count, largest = self.front.offset[i], 0, 0.0
        for j in range(i):
            entry = self.front.values[row + j]
            self.place[count], self.entry[count] = j, entry
            count += entry != 0.0
            largest = max(largest, abs(entry))
        self.count = count
        return largest if is_few(count, i) else -1.0

    def try_pivot(self, border: int, threshold: float) -> bool:
        """Take the last row alone, or with the row to which it has the largest link."""
        last = self.front.top - 1
        row, largest = self.front.offset[last], self.list_row(last)
        is_sparse = largest >= 0.0
        if not is_sparse:
            row = self.front.fetch_candidate()
            largest = self.front.largest(row, last)
        diagonal = self.front.values[row + last]
        if abs(diagonal) > threshold * largest + NEGLIGIBLE:
            self.take_single(diagonal, is_sparse)
            return True
        partner, link = -1, 0.0
        for i in range(border, last):
            if abs(self.front.values[row + i]) > link:
                partner, link = i, abs(self.front.values[row + i])
        if partner < 0:
            return False
        self.front.swap(partner, last - 1)
        other_row = self.front.offset[last - 1]
        if not is_sparse:
            self.front.exchange(row + partner, row + last - 1)
            other_row = self.front.fetch_row(last - 1)
        other = self.front.values[other_row + last - 1]
        other_largest = max(link, self.front.largest(other_row, last - 1))
        growth = max(
            abs(other) * largest + link * other_largest,
            link * largest + abs(diagonal) * other_largest,
        )
        if abs(diagonal * other - link * link) > threshold * growth + NEGLIGIBLE:
            self.take_pair(diagonal, self.front.values[row + last - 1], other, is_sparse)
            return True
        self.front.swap(partner, last - 1)
        return False

    def take_single(self, pivot: float, is_sparse: bool) -> int:
        variable, inverse = self.front.variable[self.front.top - 1], 1.0 / pivot
        self.negatives += pivot < 0.0
        self.blocks.inverse[variable], self.blocks.coupling[variable] = inverse, 0.0
        if not is_sparse:
            self.front.take_single(inverse)
            return 0
        count = self.count
        self.columns.reserve(1, count)
        at = self.columns.end
        for k in range(count):
            row, multiplier = self.front.offset[self.place[k]], inverse * self.entry[k]
            self.columns.row[at + k] = self.front.variable[self.place[k]]
            self.columns.value[at + k] = multiplier
            for j in range(k + 1):
                self.front.values[row + self.place[j]] -= multiplier * self.entry[j]
        self.columns.close(variable, at + count)
        return self.front.drop_rows(1, count * count >> 1)

    def take_pair(self, a: float, b: float, c: float, is_sparse: bool) -> int:
        """The pivot is [a b; b c], with a in the last row."""
        determinant = a * c - b * b
        self.negatives += 1 if determinant < 0.0 else 2 * (a < 0.0)
        a, b, c = c / determinant, -b / determinant, a / determinant
        first = self.front.variable[self.front.top - 1]
        second = self.front.variable[self.front.top - 2]
        self.blocks.inverse[first], self.blocks.inverse[second] = a, c
        self.blocks.coupling[first] = self.blocks.coupling[second] = b
        self.blocks.partner[first], self.blocks.partner[second] = second, first
        if is_sparse and not is_few(self.list_pair(), self.front.top - 1):  # the partner is dense
            self.front.fetch_candidate()
            self.front.fetch_row(self.front.top - 2)
            is_sparse = False
        if not is_sparse:
            self.front.take_pair(a, b, c)
            return 0
        count = self.count
        self.columns.reserve(2, 2 * count)
        for k in range(count):
            row = self.front.offset[self.place[k]]
            left = a * self.entry[k] + b * self.other_entry[k]
            right = b * self.entry[k] + c * self.other_entry[k]
            for j in range(k + 1):
                self.front.values[row + self.place[j]] -= (
                    left * self.entry[j] + right * self.other_entry[j]
                )
        self.keep_column(first, a, b)
        self.keep_column(second, b, c)
        return self.front.drop_rows(2, count * count)

    def list_pair(self) -> int:
        """List the places at which either of the last two rows has a nonzero."""
        top, count = self.front.top, 0
        row, other_row = self.front.offset[top - 1], self.front.offset[top - 2]
        for j in range(top - 2):
            left, right = self.front.values[row + j], self.front.values[other_row + j]
            self.place[count], self.entry[count], self.other_entry[count] = j, left, right
            count += abs(left) + abs(right) != 0.0
        self.count = count
        return count

    def keep_column(self, variable: int, weight: float, other_weight: float) -> None:
        at = self.columns.end
        for k in range(self.count):
            multiplier = weight * self.entry[k] + other_weight * self.other_entry[k]
            self.columns.row[at] = self.front.variable[self.place[k]]
            self.columns.value[at] = multiplier
            at += multiplier != 0.0
        self.columns.close(variable, at)


def is_few(nonzeros: int, length: int) -> bool:
    return nonzeros <= SHORT_ROW or SPARSE_SHARE * nonzeros <= length
