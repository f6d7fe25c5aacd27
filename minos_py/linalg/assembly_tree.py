"""The symbolic half of a multifrontal factorization: which pivots share a dense front."""

from collections.abc import Callable

import numpy as np

from minos_py.linalg.ordering import minimum_degree
from minos_py.model.arrays import Ints

ENTRY_LIMIT = 150_000_000  # in the factor; about 2 GB
POLL_ENTRIES = 2_000_000


class AssemblyTree:
    """Variables are renumbered so that `order[k]` is pivot k, and fronts come children first.

    Front f owns the variables from front_start[f] up to front_start[f + 1]. The first
    `leaf_count[f]` are leaves of the elimination tree, which are eliminated straight from the
    matrix and need no front of their own. `border` lists the later variables that a front touches.
    The lower triangle is `start` and `row`, sorted, with every diagonal entry; given entry k adds
    to position `slot[k]`. A factor with more than ENTRY_LIMIT entries raises MemoryError.
    """

    def __init__(self, size: int, rows: Ints, columns: Ints, poll: Callable[[], None]) -> None:
        self.size = size
        self.order = minimum_degree(size, rows, columns, poll)
        self.parent: Ints = np.full(size, -1, np.int32)
        self.below: Ints = np.zeros(size, np.int32)  # entries under the diagonal of each column
        self.row_start: Ints = np.zeros(size + 1, np.int32)
        self.row_column: Ints = np.zeros(len(rows), np.int32)
        self.row_entry: Ints = np.zeros(len(rows), np.int32)
        self.sort_by_rows(rows, columns)
        self.count_columns(poll)
        self.number_fronts(self.merge_columns())
        self.sort_by_rows(rows, columns)
        self.sort_by_columns()
        self.find_borders()

    def sort_by_rows(self, rows: Ints, columns: Ints) -> None:
        """Lay out the lower triangle by rows, in the present order."""
        position = np.empty(self.size, np.int32)
        cursor = np.zeros(self.size, np.int32)
        for i in range(self.size):
            position[self.order[i]] = i
        for k in range(len(rows)):
            cursor[max(position[rows[k]], position[columns[k]])] += 1
        for i in range(self.size):
            self.row_start[i + 1] = self.row_start[i] + cursor[i]
            cursor[i] = self.row_start[i]
        for k in range(len(rows)):
            i, j = position[rows[k]], position[columns[k]]
            if i < j:
                i, j = j, i
            self.row_column[cursor[i]], self.row_entry[cursor[i]] = j, k
            cursor[i] += 1

    def count_columns(self, poll: Callable[[], None]) -> None:
        """Row i of the factor is the union of the tree's paths from its entries up to i."""
        visited = np.empty(self.size, np.int32)
        self.entry_count = polled = 0
        for i in range(self.size):
            visited[i] = i
            for k in range(self.row_start[i], self.row_start[i + 1]):
                j = self.row_column[k]
                while visited[j] != i:
                    visited[j] = i
                    self.below[j] += 1
                    self.entry_count += 1
                    if self.parent[j] < 0:
                        self.parent[j] = i
                    j = self.parent[j]
            if self.entry_count > polled + POLL_ENTRIES:
                polled = self.entry_count
                poll()
                if self.entry_count > ENTRY_LIMIT:
                    raise MemoryError

    def merge_columns(self) -> Ints:
        """For each column, the last of its front. A child joins its parent if the work on the
        added zeros is less than that of handing its block up."""
        top = np.arange(self.size, dtype=np.int32)
        pivots = np.ones(self.size, np.int32)
        self.is_leaf: Ints = np.ones(self.size, np.int32)
        for j in range(self.size):
            parent = self.parent[j]
            if parent < 0:
                self.is_leaf[j] = False
                continue
            self.is_leaf[parent] = False
            border, width = float(self.below[j]), float(pivots[parent] + self.below[parent])
            if self.is_leaf[j]:
                top[j] = parent
            elif pivots[j] * (width - border) * (width + pivots[j]) <= border * border + 40:
                top[j] = parent
                pivots[parent] += pivots[j]
        for j in range(self.size - 1, -1, -1):
            top[j] = top[top[j]]
        return np.asarray(top)

    def number_fronts(self, top: Ints) -> None:
        """Number the fronts so that each subtree is consecutive, and the variables to match."""
        subtree = np.zeros(self.size, np.int32)  # fronts in it; later, its highest free number
        number = np.zeros(self.size, np.int32)
        count = 0
        for j in range(self.size):
            if top[j] == j:
                count += 1
                subtree[j] += 1
                if self.parent[j] >= 0:
                    subtree[top[self.parent[j]]] += subtree[j]
        self.front_count = count
        self.front_parent: Ints = np.full(count, -1, np.int32)
        self.front_start: Ints = np.zeros(count + 1, np.int32)
        self.border_start: Ints = np.zeros(count + 1, np.int32)
        self.child_count: Ints = np.zeros(count, np.int32)
        self.leaf_count: Ints = np.zeros(count, np.int32)
        for j in range(self.size - 1, -1, -1):
            if top[j] == j:
                if self.parent[j] < 0:
                    number[j] = count - 1
                    count -= subtree[j]
                else:
                    above = top[self.parent[j]]
                    number[j] = subtree[above]
                    subtree[above] -= subtree[j]
                    self.front_parent[number[j]] = number[above]
                    self.child_count[number[above]] += 1
                subtree[j] = number[j] - 1
                self.border_start[number[j] + 1] = self.below[j]
            self.front_start[number[top[j]] + 1] += 1
            self.leaf_count[number[top[j]]] += self.is_leaf[j]
        cursor = np.empty(2 * self.front_count, np.int32)
        for front in range(self.front_count):
            self.front_start[front + 1] += self.front_start[front]
            self.border_start[front + 1] += self.border_start[front]
            cursor[2 * front] = self.front_start[front] + self.leaf_count[front]
            cursor[2 * front + 1] = self.front_start[front]
        order = np.empty(self.size, np.int32)
        for j in range(self.size):
            group = 2 * number[top[j]] + self.is_leaf[j]
            order[cursor[group]] = self.order[j]
            cursor[group] += 1
        self.order = order

    def sort_by_columns(self) -> None:
        last = np.arange(self.size, dtype=np.int32)  # the newest row of each column
        self.start: Ints = np.zeros(self.size + 1, np.int32)
        for i in range(self.size):
            for k in range(self.row_start[i], self.row_start[i + 1]):
                j = self.row_column[k]
                if last[j] != i:
                    last[j] = i
                    self.start[j + 1] += 1
        for j in range(self.size):
            self.start[j + 1] += self.start[j] + 1
        self.row: Ints = np.empty(self.start[self.size], np.int32)
        self.slot: Ints = np.empty(len(self.row_entry), np.int32)
        for i in range(self.size):
            last[i] = self.start[i]  # now the newest position
            self.row[last[i]] = i
            for k in range(self.row_start[i], self.row_start[i + 1]):
                j = self.row_column[k]
                if self.row[last[j]] != i:
                    last[j] += 1
                    self.row[last[j]] = i
                self.slot[self.row_entry[k]] = last[j]

    def find_borders(self) -> None:
        self.border: Ints = np.empty(self.border_start[self.front_count], np.int32)
        cursor = np.array(self.border_start, np.int32)
        owner = np.empty(self.size, np.int32)
        visited = np.full(self.front_count, -1, np.int32)
        for front in range(self.front_count):
            for i in range(self.front_start[front], self.front_start[front + 1]):
                owner[i] = front
                visited[front] = i
                for k in range(self.row_start[i], self.row_start[i + 1]):
                    lower = owner[self.row_column[k]]
                    while visited[lower] != i:
                        visited[lower] = i
                        self.border[cursor[lower]] = i
                        cursor[lower] += 1
                        lower = self.front_parent[lower]
