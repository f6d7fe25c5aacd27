"""A row of the simplex tableau, computed from a copy of the matrix by rows."""

import math

from minos_py.linalg.work_vector import WorkVector
from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.simplex.workspace import Workspace


class TableauRow:
    """The product of a vector with the *movable* columns of [A -I]: nonbasic and not fixed.

    The result is `variable[:count]` and `entry[:count]`. Each row of the copy has its movable
    entries first, up to `split`, so no work is spent on the others.
    """

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        nonzeros = workspace.start[workspace.column_count]
        self.count = 0
        self.variable = allocate.blank_ints(workspace.variable_count + 1)
        self.entry = allocate.blank_reals(workspace.variable_count + 1)
        self.sums = allocate.reals(workspace.column_count)
        self.is_movable = allocate.ints(workspace.variable_count)
        self.start = allocate.ints(workspace.row_count + 1)
        self.split = allocate.blank_ints(workspace.row_count)
        self.column = allocate.blank_ints(nonzeros)
        self.value = allocate.blank_reals(nonzeros)
        self.source = allocate.blank_ints(nonzeros)  # of each entry, in the matrix by columns
        self.place = allocate.blank_ints(nonzeros)  # the inverse of `source`
        self._copy_matrix()

    def _copy_matrix(self) -> None:
        workspace = self.workspace
        for k in range(len(self.column)):
            self.start[workspace.row[k] + 1] += 1
        for i in range(workspace.row_count):
            self.split[i] = self.start[i]
            self.start[i + 1] += self.start[i]
        for j in range(workspace.column_count):
            self.is_movable[j] = 1
            for k in range(workspace.start[j], workspace.start[j + 1]):
                place = self.split[workspace.row[k]]
                self.split[workspace.row[k]] = place + 1
                self.column[place], self.value[place] = j, workspace.value[k]
                self.source[place], self.place[k] = k, place

    def partition(self, lower: Reals, upper: Reals) -> None:
        for j in range(self.workspace.variable_count):
            self.set_movable(j, self.workspace.position[j] < 0 and lower[j] < upper[j])

    def set_movable(self, j: int, movable: bool) -> None:
        if self.is_movable[j] == movable:
            return
        self.is_movable[j] = movable
        if j >= self.workspace.column_count:
            return
        for k in range(self.workspace.start[j], self.workspace.start[j + 1]):
            i = self.workspace.row[k]
            here = self.place[k]
            there = self.split[i] if movable else self.split[i] - 1
            self.split[i] = there + 1 if movable else there
            other = self.source[there]
            self.column[here], self.column[there] = self.column[there], j
            self.value[here], self.value[there] = self.value[there], self.value[here]
            self.source[here], self.source[there] = other, k
            self.place[other], self.place[k] = here, there

    def compute(self, vector: WorkVector) -> None:
        column_count = self.workspace.column_count
        work = 0
        for k in range(vector.count):
            work += self.split[vector.index[k]] - self.start[vector.index[k]]
        count = self._sum_few(vector) if 2 * work < column_count else self._sum_many(vector)
        for k in range(vector.count):
            i = vector.index[k]
            self.variable[count], self.entry[count] = column_count + i, -vector.values[i]
            count += self.is_movable[column_count + i]
        self.count = count
        self.workspace.lu.work += work + 4 * count

    def _sum_few(self, vector: WorkVector) -> int:
        listed = 0
        for place in range(vector.count):
            i = vector.index[place]
            multiple = vector.values[i]
            for k in range(self.start[i], self.split[i]):
                j = self.column[k]
                total = self.sums[j]
                self.variable[listed] = j
                listed += total == 0.0
                self.sums[j] = total + multiple * self.value[k]
        count = 0
        for k in range(listed):
            j = self.variable[k]
            total = self.sums[j]
            self.sums[j] = 0.0
            self.variable[count], self.entry[count] = j, total
            count += math.fabs(total) > 1e-14
        return count

    def _sum_many(self, vector: WorkVector) -> int:
        for place in range(vector.count):
            i = vector.index[place]
            multiple = vector.values[i]
            first, last = self.start[i], self.split[i]
            rest = last - ((last - first) & 3)
            for k in range(first, rest, 4):  # loading four before storing any lets them overlap
                a, b = self.column[k], self.column[k + 1]
                c, d = self.column[k + 2], self.column[k + 3]
                self.sums[a], self.sums[b], self.sums[c], self.sums[d] = (
                    self.sums[a] + multiple * self.value[k],
                    self.sums[b] + multiple * self.value[k + 1],
                    self.sums[c] + multiple * self.value[k + 2],
                    self.sums[d] + multiple * self.value[k + 3],
                )
            for k in range(rest, last):
                self.sums[self.column[k]] += multiple * self.value[k]
        count = 0
        for j in range(self.workspace.column_count):
            total = self.sums[j]
            self.sums[j] = 0.0
            self.variable[count], self.entry[count] = j, total
            count += math.fabs(total) > 1e-14
        return count
