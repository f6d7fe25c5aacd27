"""The symbolic half of a multifrontal factorization: which pivots share a dense front."""

import numpy as np

from minos_py.linalg.elimination_tree import EliminationTree, Groups, LowerTriangle
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Ints

# What the parts of a factorization cost, in multiplications by our own loops.
FRONT_COST = 400.0  # to open and close a front
HANDING_COST = 6.0  # to hand an entry up to the parent front
ENTRY_COST = 30.0  # to keep an entry of L, and use it in a few solves
BLAS_COST = 0.25  # a multiplication in a front that is large enough for BLAS
BLAS_SIZE = 32


class AssemblyTree:
    """Variables are renumbered so that `order[k]` is pivot k, and fronts come children first.

    The leaves of the elimination tree come before all other variables. They are eliminated
    straight from the matrix into a front, which takes those from leaf_start[f] to the next.
    It owns the variables from own_start[f], and `border` lists the later ones that it touches.

    A front holds its variables in falling order: its border, and then its own. `border_place`
    says where the parent front holds each variable of a border.

    The matrix is its diagonal followed by its lower triangle: `start`, `column`, and `row` in
    falling order. Given entry k adds to position slot[k]. `place` is a row's place in the front.
    """

    def __init__(
        self,
        rows: Ints,
        columns: Ints,
        tree: EliminationTree,
        is_paired: Codes,
        has_leaves: bool = True,
    ) -> None:
        """A variable that `is_paired` shares a front with its parent. Without `has_leaves`, every
        variable is a front's own."""
        self.size = tree.size
        self.is_leaf: Codes = allocate.codes(self.size, has_leaves)
        self.number_fronts(tree, self.merge_columns(tree, is_paired))
        self.measure_fronts(tree)
        lower = LowerTriangle(rows, columns, self.order)
        by_row = Groups(lower.off_diagonal, lower.row, self.size)
        self.lay_out_matrix(lower, by_row)
        self.find_borders(lower, by_row)
        self.find_places()

    def merge_columns(self, tree: EliminationTree, is_paired: Codes) -> Ints:
        """For each column, the last of its front. A child joins its parent if the added zeros
        cost less than a front of its own (Ashcraft and Grimes 1989)."""
        last = allocate.counting(self.size)
        pivots = allocate.ints(self.size, 1)
        for j in range(self.size):
            parent = tree.parent[j]
            if parent < 0 or is_paired[tree.order[j]]:
                self.is_leaf[j] = False
            if parent < 0:
                continue
            self.is_leaf[parent] = False
            if self.is_leaf[j]:
                last[j] = parent
            elif is_paired[tree.order[j]] or is_worth_merging(
                pivots[j], tree.below[j], pivots[parent] + tree.below[parent]
            ):
                last[j] = parent
                pivots[parent] += pivots[j]
        for j in range(self.size - 1, -1, -1):
            last[j] = last[last[j]]
        return last

    def number_fronts(self, tree: EliminationTree, last: Ints) -> None:
        """Number the fronts so that each subtree is consecutive, and the variables to match."""
        subtree = allocate.ints(self.size)  # fronts in it; later, its highest free number
        number = allocate.blank_ints(self.size)
        count = 0
        for j in range(self.size):
            if last[j] == j:
                count += 1
                subtree[j] += 1
                if tree.parent[j] >= 0:
                    subtree[last[tree.parent[j]]] += subtree[j]
        self.front_count = count
        self.front_parent: Ints = allocate.ints(count, -1)
        self.child_count: Ints = allocate.ints(count)
        self.border_start = np.zeros(count + 1, np.intp)
        for j in range(self.size - 1, -1, -1):
            if last[j] == j:
                if tree.parent[j] < 0:
                    number[j] = count - 1
                    count -= subtree[j]
                else:
                    above = last[tree.parent[j]]
                    number[j] = subtree[above]
                    subtree[above] -= subtree[j]
                    self.front_parent[number[j]] = number[above]
                    self.child_count[number[above]] += 1
                subtree[j] = number[j] - 1
                self.border_start[number[j] + 1] = tree.below[j]
        count = self.front_count
        group = allocate.blank_ints(self.size)
        for j in range(self.size):
            group[tree.order[j]] = number[last[j]] + (0 if self.is_leaf[j] else count)
        groups = Groups(tree.order, group, 2 * count)
        self.order = groups.item
        self.leaf_start, self.own_start = groups.start[: count + 1], groups.start[count:]

    def measure_fronts(self, tree: EliminationTree) -> None:
        """Find the cost of each front, their work and room, and what work BLAS could take."""
        self.cost = allocate.blank_reals(self.front_count)
        self.work = self.blas_work = 0.0
        for j in range(self.size):
            if self.is_leaf[j] and tree.below[j] >= BLAS_SIZE:
                self.blas_work += 0.5 * tree.below[j] * tree.below[j]
        handed = np.zeros(self.front_count, np.intp)  # entries, to each front
        self.largest_front = self.deepest_stack = stack = 0
        for f in range(self.front_count):
            border = self.border_start[f + 1]
            self.border_start[f + 1] += self.border_start[f]
            size = border + self.own_start[f + 1] - self.own_start[f]
            work = (float(size) * size * size - float(border) * border * border) / 6.0
            self.work += work + size * size
            stack += border * (border + 1) // 2 - handed[f]
            handed[max(self.front_parent[f], f)] += border * (border + 1) // 2
            self.largest_front = max(self.largest_front, size)
            self.deepest_stack = max(self.deepest_stack, stack)
            if size >= BLAS_SIZE:
                self.blas_work += work
                work *= BLAS_COST
            self.cost[f] = FRONT_COST + work + 0.5 * HANDING_COST * size * size

    def lay_out_matrix(self, lower: LowerTriangle, by_row: Groups) -> None:
        newest = allocate.ints(self.size, -1)  # the last row seen in each column
        self.start = np.zeros(self.size + 1, np.intp)
        for i in range(self.size):
            for k in range(by_row.start[i], by_row.start[i + 1]):
                j = lower.column[by_row.item[k]]
                self.start[j] += newest[j] != i
                newest[j] = i
        count = self.size
        for j in range(self.size + 1):  # each start is counted down from its column's end
            count += self.start[j]
            self.start[j] = count
        self.row: Ints = allocate.blank_ints(count)
        self.column: Ints = allocate.blank_ints(count)
        self.slot: Ints = np.array(lower.row)
        for i in range(self.size):
            newest[i] = -1
            for k in range(by_row.start[i], by_row.start[i + 1]):
                j = lower.column[by_row.item[k]]
                self.start[j] -= newest[j] != i
                newest[j] = i
                self.row[self.start[j]], self.column[self.start[j]] = i, j
                self.slot[by_row.item[k]] = self.start[j]

    def find_borders(self, lower: LowerTriangle, by_row: Groups) -> None:
        """A variable borders the fronts on the paths from the entries of its row up to its own."""
        self.border: Ints = allocate.blank_ints(self.border_start[self.front_count])
        cursor = np.array(self.border_start[1:])
        owner = allocate.blank_ints(self.size)
        visited = allocate.ints(self.front_count, -1)
        for f in range(self.front_count):
            for i in range(self.leaf_start[f], self.leaf_start[f + 1]):
                owner[i] = f
            for i in range(self.own_start[f], self.own_start[f + 1]):
                owner[i], visited[f] = f, i
                for k in range(by_row.start[i], by_row.start[i + 1]):
                    below = owner[lower.column[by_row.item[k]]]
                    while visited[below] != i:
                        visited[below] = i
                        cursor[below] -= 1
                        self.border[cursor[below]] = i
                        below = self.front_parent[below]

    def find_places(self) -> None:
        self.place: Ints = allocate.blank_ints(len(self.row))
        self.border_place: Ints = allocate.blank_ints(len(self.border))
        self.first_descendant: Ints = allocate.blank_ints(self.front_count)
        place = allocate.blank_ints(self.size)
        for f in range(self.front_count):
            begin, end = self.border_start[f], self.border_start[f + 1]
            for k in range(begin, end):
                place[self.border[k]] = k - begin
            for j in range(self.own_start[f], self.own_start[f + 1]):
                place[j] = end - begin + self.own_start[f + 1] - 1 - j
            for k in range(self.start[self.leaf_start[f]], self.start[self.leaf_start[f + 1]]):
                self.place[k] = place[self.row[k]]
            for k in range(self.start[self.own_start[f]], self.start[self.own_start[f + 1]]):
                self.place[k] = place[self.row[k]]
            first = f
            for _ in range(self.child_count[f]):
                for k in range(self.border_start[first - 1], self.border_start[first]):
                    self.border_place[k] = place[self.border[k]]
                first = self.first_descendant[first - 1]
            self.first_descendant[f] = first

    def panel_entries(self, first: int, end: int) -> int:
        """The entries of L and D in a range of fronts, if no pivot is delayed."""
        total = 0
        for f in range(first, end):
            own = self.own_start[f + 1] - self.own_start[f]
            total += own * (self.border_start[f + 1] - self.border_start[f]) + own * (own + 1) // 2
        return total


def is_worth_merging(pivots: float, border: float, parent_size: float) -> bool:
    zeros = pivots * (parent_size - border)
    multiplications = 0.5 * (parent_size + border + pivots)  # for each zero
    if pivots + border >= BLAS_SIZE:
        multiplications *= BLAS_COST
    saved = FRONT_COST + 0.5 * HANDING_COST * border * border
    return zeros * (ENTRY_COST + multiplications) <= saved
