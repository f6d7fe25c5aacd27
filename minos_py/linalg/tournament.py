"""Choose independent columns of a wide sparse matrix, at about the cost of factorizing A A'.

This is Gaussian elimination by column operations, on the fronts of a sparse QR factorization
(George and Ng 1987). Columns that find no pivot would pile up from front to front, which makes an
ordinary elimination quadratic. But of the columns that are left with b rows, no more than b can be
needed. So each front hands up only those that win a trial elimination, as in the tournament
pivoting of Grigori, Demmel and Xiang (2011).
"""

from collections.abc import Callable

import numpy as np

from minos_py.linalg.assembly_tree import AssemblyTree
from minos_py.linalg.elimination_tree import Groups
from minos_py.linalg.memory import with_room
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals

SURPLUS = 1.5  # columns for each row, from which a tournament costs less than it saves
TRIAL_SHARE = 0.01  # of the least pivot: what a column must have left to win a trial
NEGLIGIBLE = 1e-18  # a multiplier that changes nothing, and would breed slow subnormal numbers
POLL_WORK = 20_000_000


class Tournament:
    """Rows are in the tree's numbering. Each row takes the largest entry that it has left.

    A front's columns lie in `values`, each with the front's rows in the tree's layout. The first
    `live` of them have no pivot yet: they begin at begin[c], and are column[c] of the matrix.

    `dense` holds the columns that would fill every front. They are updated and never pivoted on.
    """

    def __init__(
        self, tree: AssemblyTree, dense: Reals, least_pivot: float, poll: Callable[[], None]
    ) -> None:
        self.tree, self.dense, self.least_pivot, self.poll = tree, dense, least_pivot, poll
        self.chosen: Ints = allocate.ints(tree.size, -1)  # the column of each row's pivot
        self.place: Ints = allocate.blank_ints(tree.size)
        self.front_row: Ints = allocate.blank_ints(tree.size)
        self.handed: Ints = allocate.ints(tree.front_count)  # columns, by each front
        self.values: Reals = allocate.blank_reals(1024)
        self.begin = np.empty(64, np.intp)
        self.column: Ints = allocate.blank_ints(64)
        self.pivot_row: Ints = allocate.blank_ints(4)
        self.pivot_column: Ints = allocate.blank_ints(4)
        self.pivot_begin = np.empty(4, np.intp)
        self.stack: Reals = allocate.blank_reals(1024)
        self.stack_column: Ints = allocate.blank_ints(64)
        self.width = self.live = self.stack_end = self.stack_count = self.work = 0

    def run(self, by_row: Groups, start: Ints, row: Ints, value: Reals) -> None:
        """The matrix is given by columns, and `by_row` groups those by their first row."""
        tree = self.tree
        for f in range(tree.front_count):
            first, end = tree.own_start[f], tree.own_start[f + 1]
            border = tree.border_start[f + 1] - tree.border_start[f]
            size = border + end - first
            self.open_front(f, size, by_row.start[end] - by_row.start[first])
            for k in range(by_row.start[first], by_row.start[end]):
                j = by_row.item[k]
                at = self.add_column(j, size)
                for entry in range(start[j], start[j + 1]):
                    self.values[at + self.place[row[entry]]] += value[entry]
            for top in range(size, border, -4):
                for k in range(self.eliminate(max(border, top - 4), top, self.least_pivot)):
                    self.accept(self.pivot_row[k], self.pivot_begin[k], self.pivot_column[k])
            if self.live > SURPLUS * border:
                self.hold_trial(border, size)
            self.hand_up(f, border)

    def open_front(self, f: int, size: int, new_columns: int) -> None:
        """List the front's rows, and take in the columns from its children."""
        tree, count, child = self.tree, new_columns, f - 1
        for _ in range(tree.child_count[f]):
            count += self.handed[child]
            child = tree.first_descendant[child] - 1
        if 2 * count * size > len(self.values) or count > len(self.begin):
            self.values = with_room(self.values, 0, 2 * count * size)  # half is for the trial
            self.begin = with_room(self.begin, 0, count)
            self.column = with_room(self.column, 0, count)
        for k in range(count * size):
            self.values[k] = 0.0
        self.width = count
        border = tree.border_start[f + 1] - tree.border_start[f]
        for i in range(size):
            own = tree.own_start[f] + size - 1 - i
            self.front_row[i] = tree.border[tree.border_start[f] + i] if i < border else own
            self.place[self.front_row[i]] = i
        self.live, child = 0, f - 1
        for _ in range(tree.child_count[f]):
            first = tree.border_start[child]
            border = tree.border_start[child + 1] - first
            for _ in range(self.handed[child]):
                self.stack_count -= 1
                self.stack_end -= border
                at = self.add_column(self.stack_column[self.stack_count], size)
                for i in range(border):
                    self.values[at + tree.border_place[first + i]] = self.stack[self.stack_end + i]
            child = tree.first_descendant[child] - 1

    def add_column(self, j: int, size: int) -> int:
        self.begin[self.live], self.column[self.live] = self.live * size, j
        self.live += 1
        return (self.live - 1) * size

    def eliminate(self, low: int, top: int, least: float) -> int:
        """Find pivots for up to four rows, apply them together, and return how many there are."""
        count = 0
        for i in range(top - 1, low - 1, -1):
            if self.find_pivot(i, low, least):
                self.pivot_row[count], self.pivot_begin[count] = i, self.begin[self.live]
                self.pivot_column[count] = self.column[self.live]
                self.update_column(self.begin[self.live], count, low)
                count += 1
        for c in range(self.live):
            self.update_column(self.begin[c], count, low)
        self.work += 4 * (self.live + 1) * (low + 10)
        if self.work > POLL_WORK:
            self.work = 0
            self.poll()
        return count

    def find_pivot(self, i: int, low: int, least: float) -> bool:
        """Pivot on the largest entry of row i, whose column moves just past the live ones.

        The row is left with the multipliers, and only the rows from `low` on are updated.
        """
        best, largest = -1, least
        for c in range(self.live):
            if abs(self.values[self.begin[c] + i]) > largest:
                best, largest = c, abs(self.values[self.begin[c] + i])
        if best < 0:
            return False
        self.live -= 1
        self.swap(best, self.live)
        source = self.begin[self.live]
        inverse = 1.0 / self.values[source + i]
        for c in range(self.live):
            target = self.begin[c]
            multiplier = self.values[target + i] * inverse
            multiplier = multiplier if abs(multiplier) > NEGLIGIBLE else 0.0
            self.values[target + i] = multiplier
            for k in range(low, i):
                self.values[target + k] -= multiplier * self.values[source + k]
        return True

    def update_column(self, target: int, count: int, length: int) -> None:
        if count < 4:
            for n in range(count):
                a, p = self.values[target + self.pivot_row[n]], self.pivot_begin[n]
                for k in range(length if a != 0.0 else 0):
                    self.values[target + k] -= a * self.values[p + k]
            return
        a, b = self.values[target + length + 3], self.values[target + length + 2]
        c, d = self.values[target + length + 1], self.values[target + length]
        if a != 0.0 or b != 0.0 or c != 0.0 or d != 0.0:
            p, q = self.pivot_begin[0], self.pivot_begin[1]
            r, s = self.pivot_begin[2], self.pivot_begin[3]
            for k in range(length):
                self.values[target + k] -= (a * self.values[p + k] + b * self.values[q + k]) + (
                    c * self.values[r + k] + d * self.values[s + k]
                )

    def swap(self, a: int, b: int) -> None:
        self.begin[a], self.begin[b] = self.begin[b], self.begin[a]
        self.column[a], self.column[b] = self.column[b], self.column[a]

    def accept(self, i: int, source: int, j: int) -> None:
        """Record column j as the pivot of row i, and apply it to the dense columns."""
        self.chosen[self.front_row[i]] = j
        for c in range(self.dense.shape[0]):
            multiplier = self.dense[c, self.front_row[i]] / self.values[source + i]
            if multiplier != 0.0:
                for k in range(i):
                    self.dense[c, self.front_row[k]] -= multiplier * self.values[source + k]

    def hold_trial(self, border: int, size: int) -> None:
        """Eliminate in a copy. The columns that got pivots stay live, with their old values."""
        count, shift = self.live, self.width * size
        for c in range(count):
            for k in range(self.begin[c], self.begin[c] + border):
                self.values[shift + k] = self.values[k]
            self.begin[c] += shift
        for top in range(border, 0, -4):
            self.eliminate(max(0, top - 4), top, TRIAL_SHARE * self.least_pivot)
        for c in range(self.live, count):
            self.begin[c - self.live] = self.begin[c] - shift
            self.column[c - self.live] = self.column[c]
        self.live = count - self.live

    def hand_up(self, f: int, border: int) -> None:
        if self.stack_end + self.live * border > len(self.stack):
            self.stack = with_room(self.stack, self.stack_end, self.live * border)
        if self.stack_count + self.live > len(self.stack_column):
            self.stack_column = with_room(self.stack_column, self.stack_count, self.live)
        for c in range(self.live):
            for i in range(border):
                self.stack[self.stack_end + i] = self.values[self.begin[c] + i]
            self.stack_column[self.stack_count + c] = self.column[c]
            self.stack_end += border
        self.stack_count += self.live
        self.handed[f] = self.live
