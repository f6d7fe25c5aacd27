"""The columns of L that come from a run of fronts, and the triangular solves with them."""

from minos_py.linalg.front import Front
from minos_py.linalg.memory import with_room
from minos_py.linalg.sparse_columns import SparseColumns
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals

LEAST_DENSITY = 0.7  # below which a dense panel takes more memory than an index for each nonzero


class Supernodes:
    """Supernode s has one list of size[s] variables, whose pivots are those from top[s] on.

    Its columns are stored four at a time, from the last: the six entries among their pivots, and
    then four for each earlier variable. A solve is bound by memory, and so reads one steady stream.

    The other columns are `singles`, of which singles_before[s] come before supernode s.
    """

    def __init__(self, most_count: int, pivot_count: int, entry_count: int) -> None:
        self.size: Ints = allocate.blank_ints(most_count)
        self.top: Ints = allocate.blank_ints(most_count)
        self.singles_before: Ints = allocate.blank_ints(most_count)
        self.variable: Ints = allocate.blank_ints(pivot_count)
        self.values: Reals = allocate.blank_reals(entry_count)
        self.singles = SparseColumns(pivot_count, min(entry_count, 16 * pivot_count))
        self.clear()

    def clear(self) -> None:
        self.count = self.variables_end = self.values_end = 0
        self.singles.count = self.singles.end = 0

    def append(self, front: Front) -> int:
        """Keep the front's columns of L."""
        size, top = front.size, front.top
        end = size
        if size - top >= 4 and is_dense(front):
            end = top + (size - top) % 4
            self.append_supernode(front, end)
        self.singles.reserve(end - top, (end - top) * end)
        for i in range(end - 1, top - 1, -1):
            source, at = front.offset[i], self.singles.end
            for j in range(i):
                multiplier = front.values[source + j]
                self.singles.row[at], self.singles.value[at] = front.variable[j], multiplier
                at += multiplier != 0.0
            self.singles.close(front.variable[i], at)
        return 0

    def append_supernode(self, front: Front, top: int) -> int:
        size, at = front.size, self.values_end
        length = (size - top) * (size + top - 1) >> 1
        if at + length > len(self.values) or self.variables_end + size > len(self.variable):
            self.grow(size, length)
        for i in range(size):
            self.variable[self.variables_end + i] = front.variable[i]
        for i in range(size - 4, top - 1, -4):
            for p in range(1, 4):
                for q in range(p):
                    self.values[at] = front.values[front.offset[i + p] + i + q]
                    at += 1
            a, b = front.offset[i], front.offset[i + 1]
            c, d = front.offset[i + 2], front.offset[i + 3]
            for j in range(i):
                self.values[at], self.values[at + 1] = front.values[a + j], front.values[b + j]
                self.values[at + 2], self.values[at + 3] = front.values[c + j], front.values[d + j]
                at += 4
        self.size[self.count], self.top[self.count] = size, top
        self.singles_before[self.count] = self.singles.count
        self.count += 1
        self.variables_end += size
        self.values_end = at
        return 0

    def grow(self, variable_count: int, value_count: int) -> int:
        self.variable = with_room(self.variable, self.variables_end, variable_count)
        self.values = with_room(self.values, self.values_end, value_count)
        return 0

    def solve(self, x: Reals) -> None:
        """Solve with L in place."""
        first = at = done = 0
        for s in range(self.count):
            self.singles.solve(x, done, self.singles_before[s])
            done = self.singles_before[s]
            for i in range(self.size[s] - 4, self.top[s] - 1, -4):
                self.solve_four(x, first, first + i, at)
                at += 6 + 4 * i
            first += self.size[s]
        self.singles.solve(x, done, self.singles.count)

    def solve_four(self, x: Reals, first: int, p: int, at: int) -> None:
        """The list of variables begins at `first`, and has the four pivots from p on."""
        d = x[self.variable[p + 3]]
        c = x[self.variable[p + 2]] - self.values[at + 5] * d
        b = x[self.variable[p + 1]] - self.values[at + 4] * d - self.values[at + 2] * c
        a = x[self.variable[p]] - self.values[at + 3] * d - self.values[at + 1] * c
        a -= self.values[at] * b
        x[self.variable[p]], x[self.variable[p + 1]], x[self.variable[p + 2]] = a, b, c
        at += 6
        for k in range(first, p):
            x[self.variable[k]] -= (self.values[at] * a + self.values[at + 2] * c) + (
                self.values[at + 1] * b + self.values[at + 3] * d
            )
            at += 4

    def solve_transposed(self, x: Reals) -> None:
        """Solve with L' in place."""
        first, end, left = self.variables_end, self.values_end, self.singles.count
        for s in range(self.count - 1, -1, -1):
            self.singles.solve_transposed(x, self.singles_before[s], left)
            left = self.singles_before[s]
            first -= self.size[s]
            for i in range(self.top[s], self.size[s], 4):
                self.solve_four_transposed(x, first, first + i, end)
                end -= 6 + 4 * i
        self.singles.solve_transposed(x, 0, left)

    def solve_four_transposed(self, x: Reals, first: int, p: int, end: int) -> None:
        a, b = x[self.variable[p]], x[self.variable[p + 1]]
        c, d = x[self.variable[p + 2]], x[self.variable[p + 3]]
        for k in range(p - 1, first - 1, -1):
            end -= 4
            solved = x[self.variable[k]]
            a, b = a - self.values[end] * solved, b - self.values[end + 1] * solved
            c, d = c - self.values[end + 2] * solved, d - self.values[end + 3] * solved
        at = end - 6
        b -= self.values[at] * a
        c -= self.values[at + 1] * a + self.values[at + 2] * b
        d -= self.values[at + 3] * a + self.values[at + 4] * b + self.values[at + 5] * c
        x[self.variable[p]], x[self.variable[p + 1]] = a, b
        x[self.variable[p + 2]], x[self.variable[p + 3]] = c, d


def is_dense(front: Front) -> bool:
    entries = nonzeros = 0
    for i in range(front.top, front.size):
        entries += i
        for k in range(front.offset[i], front.offset[i] + i):
            nonzeros += front.values[k] != 0.0
    return nonzeros >= LEAST_DENSITY * entries
