"""The size of a symmetric factor for a given order, in time that is nearly linear in the matrix."""

from minos_py.model import allocate
from minos_py.model.arrays import Ints


class Groups:
    """A stable counting sort: item[start[g] : start[g + 1]] are the items whose key is g."""

    def __init__(self, items: Ints, key: Ints, key_count: int) -> None:
        self.start: Ints = allocate.ints(key_count + 2)
        self.item: Ints = allocate.blank_ints(len(items))
        self.fill(items, key, key_count)

    def fill(self, items: Ints, key: Ints, key_count: int) -> None:
        for k in range(len(items)):
            self.start[key[items[k]] + 2] += 1
        for group in range(key_count):
            self.start[group + 2] += self.start[group + 1]
        for k in range(len(items)):
            group = key[items[k]] + 1
            self.item[self.start[group]] = items[k]
            self.start[group] += 1


class LowerTriangle:
    """Entry k lies at (row[k], column[k]) once the variables are numbered by `order`.

    `off_diagonal` lists the entries that are not on the diagonal.
    """

    def __init__(self, rows: Ints, columns: Ints, order: Ints) -> None:
        self.row: Ints = allocate.blank_ints(len(rows))
        self.column: Ints = allocate.blank_ints(len(rows))
        self.off_diagonal: Ints = allocate.blank_ints(len(rows))
        self.fill(rows, columns, order)

    def fill(self, rows: Ints, columns: Ints, order: Ints) -> None:
        position = allocate.blank_ints(len(order))
        for i in range(len(order)):
            position[order[i]] = i
        count = 0
        for k in range(len(rows)):
            i, j = position[rows[k]], position[columns[k]]
            self.row[k], self.column[k] = max(i, j), min(i, j)
            self.off_diagonal[count] = k
            count += i != j
        self.off_diagonal = self.off_diagonal[:count]


class EliminationTree:
    """Pivot k is variable order[k], and its column of L has below[k] entries under the diagonal.

    The first of them is in row parent[k]. `work` counts the multiplications of a factorization.
    """

    def __init__(self, rows: Ints, columns: Ints, order: Ints) -> None:
        self.size = len(order)
        self.order = order
        self.parent: Ints = allocate.ints(self.size, -1)
        self.below: Ints = allocate.ints(self.size)
        self.entry_count = 0
        self.work = 0.0
        lower = LowerTriangle(rows, columns, order)
        self.find_parents(lower, Groups(lower.off_diagonal, lower.row, self.size))
        self.count_columns(lower, Groups(lower.off_diagonal, lower.column, self.size))

    def find_parents(self, lower: LowerTriangle, by_row: Groups) -> None:
        """Liu's algorithm (1986), with path compression."""
        ancestor = allocate.blank_ints(self.size)
        for i in range(self.size):
            ancestor[i] = i
            for k in range(by_row.start[i], by_row.start[i + 1]):
                j = lower.column[by_row.item[k]]
                while ancestor[j] != i:
                    above = ancestor[j]
                    ancestor[j] = i
                    if above == j:
                        self.parent[j] = i
                    j = above

    def postorder(self) -> Ints:
        span = allocate.ints(self.size, 1)  # of a subtree; later, its highest free place
        sequence = allocate.blank_ints(self.size)
        for j in range(self.size):
            if self.parent[j] >= 0:
                span[self.parent[j]] += span[j]
        free = self.size - 1
        for j in range(self.size - 1, -1, -1):
            if self.parent[j] < 0:
                place = free
                free -= span[j]
            else:
                place = span[self.parent[j]]
                span[self.parent[j]] -= span[j]
            sequence[place], span[j] = j, place - 1
        return sequence

    def count_columns(self, lower: LowerTriangle, by_column: Groups) -> None:
        """Row i of L is the union of the paths from its entries up to i.

        So each entry adds one from its column upwards, and takes one away from where its path
        joins that of the entry before (Gilbert, Ng and Peyton 1994).
        """
        sequence = self.postorder()
        previous = allocate.counting(self.size)  # the newest entry of each row
        ancestor = allocate.counting(self.size)
        for place in range(self.size):
            j = sequence[place]
            self.below[j] += by_column.start[j + 1] - by_column.start[j]
            for k in range(by_column.start[j], by_column.start[j + 1]):
                i = lower.row[by_column.item[k]]
                meeting = previous[i]
                previous[i] = j
                while ancestor[meeting] != meeting:
                    ancestor[meeting] = ancestor[ancestor[meeting]]
                    meeting = ancestor[meeting]
                self.below[meeting] -= 1
            if self.parent[j] >= 0:
                ancestor[j] = self.parent[j]
                self.below[self.parent[j]] += self.below[j]
            self.entry_count += self.below[j]
            self.work += 0.5 * self.below[j] * (self.below[j] + 1.0)
