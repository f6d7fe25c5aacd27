"""The multifrontal method (Duff and Reid 1983): assemble a front, eliminate, hand the rest up."""

import math

from minos_py.linalg.assembly_tree import AssemblyTree
from minos_py.linalg.block_stack import BlockStack
from minos_py.linalg.pivoting import Pivoting
from minos_py.linalg.supernodes import Supernodes
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals

try:
    import cython  # type: ignore[import-untyped]
except ImportError:  # it is needed only for building
    from minos_py.linalg import bits as cython

# Delayed pivots that a front takes in beyond its own size, so that the factor stays sparse. The
# rest are taken as they are. A caller who asks for careful pivoting gets more.
DELAY_LIMIT = 40
CAREFUL_DELAY_LIMIT = 400
CAREFUL_THRESHOLD = 1e-3
# A stabler pivot than was asked for saves steps of refinement. So within a front, where the choice
# costs little, such pivots go first. A leaf that joins its front does cost, and is tested less.
PREFERRED_THRESHOLD = 1e-5
LEAF_CAUTION = 1e4  # times the threshold
CAUTIOUS_DELAYS = 4  # in a front, past which its leaves get the threshold itself
LONG_LEAF = 12  # entries, from which a leaf may go into a panel
NEGLIGIBLE = 1e-200
INFINITY = math.inf


class Multifrontal:
    """The work of one thread. Those that share the arrays must be given different subtrees.

    A pivot that is too small for its column is paired with another, or delayed to the parent front.
    `delayed` counts those that each front takes in. A leaf's column of L is its column of the
    matrix times leaf_inverse[j], which is 0 if the leaf was delayed.
    """

    def __init__(
        self,
        tree: AssemblyTree,
        pivoting: Pivoting,
        matrix: Reals,
        leaf_inverse: Reals,
        delayed: Ints,
    ) -> None:
        self.tree, self.pivoting = tree, pivoting
        self.front, self.blocks = self.pivoting.front, self.pivoting.blocks
        self.matrix, self.leaf_inverse, self.delayed = matrix, leaf_inverse, delayed
        self.delay_limit = DELAY_LIMIT
        self.zero_leaves = 0  # of the present front
        self.preferred = self.leaf_threshold = 0.0
        self.long_leaf: Ints = allocate.blank_ints(len(leaf_inverse))

    def factorize(
        self, first: int, end: int, stack: BlockStack, columns: Supernodes, most_negatives: int
    ) -> None:
        """Eliminate a run of fronts, unless the negative pivots pass `most_negatives`."""
        is_careful = self.blocks.threshold >= CAREFUL_THRESHOLD
        self.delay_limit = CAREFUL_DELAY_LIMIT if is_careful else DELAY_LIMIT
        self.preferred = max(self.blocks.threshold, PREFERRED_THRESHOLD)
        self.leaf_threshold = min(self.preferred, LEAF_CAUTION * self.blocks.threshold)
        self.pivoting.columns = columns.singles
        with cython.nogil:
            columns.clear()
            for f in range(first, end):
                if self.pivoting.negatives > most_negatives:
                    break
                self.assemble(f, stack)
                self.eliminate(f, stack, columns)

    def eliminate(self, f: int, stack: BlockStack, columns: Supernodes) -> int:
        border = self.tree.border_start[f + 1] - self.tree.border_start[f]
        parent = self.tree.front_parent[f]
        if not self.blocks.is_definite and self.blocks.threshold > 0.0:
            self.pivoting.eliminate_stable(border, self.preferred)
            if self.front.top > border and self.blocks.threshold < self.preferred:
                self.pivoting.eliminate_stable(border, self.blocks.threshold)
        left = self.front.top - border
        if left and (parent < 0 or self.blocks.is_definite or not self.admit(parent, left)):
            self.pivoting.eliminate_all(border)
        if self.front.size > self.front.top:
            self.front.apply_panel()
            columns.append(self.front)
        return stack.push(self.front, f, border) if parent >= 0 else 0

    def planned_size(self, f: int) -> int:
        border: int = self.tree.border_start[f + 1] - self.tree.border_start[f]
        return border + self.tree.own_start[f + 1] - self.tree.own_start[f]  # type: ignore[no-any-return]

    def admit(self, f: int, count: int) -> bool:
        """Delay pivots to front f, if it has room for them."""
        room = self.delay_limit + self.planned_size(f) - self.delayed[f]
        if count > room or self.blocks.threshold == 0.0:
            return False
        self.delayed[f] += count
        return True

    def assemble(self, f: int, stack: BlockStack) -> int:
        self.zero_leaves = 0
        for j in range(self.tree.leaf_start[f], self.tree.leaf_start[f + 1]):
            self.choose_leaf_pivot(j, f)
        free = self.planned_size(f)
        self.front.clear(free + self.delayed[f])
        self.front.spend(self.front.size * self.front.size)
        self.add_own_columns(f, free)
        for _ in range(self.tree.child_count[f]):
            free = stack.pop_into(self.front, free)
        return self.take_in_leaves(f, free)

    def take_in_leaves(self, f: int, free: int) -> int:
        """Those that are delayed get the rows from `free` on."""
        count, least = 0, max(LONG_LEAF, self.front.size * (2 if self.front.is_packed else 1) // 3)
        for j in range(self.tree.leaf_start[f], self.tree.leaf_start[f + 1]):
            length = self.tree.start[j + 1] - self.tree.start[j]
            if self.leaf_inverse[j] != 0.0 and length >= least:
                self.long_leaf[count] = j
                count += 1
                if count == self.front.width:
                    self.eliminate_long_leaves(count)
                    count = 0
            elif self.leaf_inverse[j] != 0.0:
                self.eliminate_leaf(j)
            elif not (self.blocks.is_definite or abs(self.matrix[j]) == INFINITY):
                self.add_leaf(j, free)
                free += 1
        return self.eliminate_long_leaves(count) if count else 0

    def choose_leaf_pivot(self, j: int, f: int) -> None:
        pivot = self.matrix[j]
        self.blocks.coupling[j] = 0.0
        if not self.blocks.is_definite:
            largest = 0.0
            for k in range(self.tree.start[j], self.tree.start[j + 1]):
                largest = max(largest, abs(self.matrix[k]))
            is_cautious = self.delayed[f] < CAUTIOUS_DELAYS
            threshold = self.leaf_threshold if is_cautious else self.blocks.threshold
            is_zero = not abs(pivot) > NEGLIGIBLE
            self.zero_leaves += is_zero
            if is_zero and self.zero_leaves > self.planned_size(f):  # they cannot be independent
                pivot = self.matrix[j] = self.pivoting.usable_pivot(j, pivot)
            elif is_zero or (abs(pivot) <= threshold * largest and self.admit(f, 1)):
                self.delayed[f] += is_zero
                self.leaf_inverse[j] = 0.0
                return
        else:
            pivot = self.pivoting.usable_pivot(j, pivot)
        self.pivoting.negatives += pivot < 0.0
        self.blocks.inverse[j] = self.leaf_inverse[j] = 1.0 / pivot

    def add_own_columns(self, f: int, size: int) -> None:
        first, end = self.tree.own_start[f], self.tree.own_start[f + 1]
        border, last = self.tree.border_start[f], size - 1 + first  # j has row last - j
        for i in range(size - (end - first)):
            self.front.variable[i] = self.tree.border[border + i]
        for j in range(first, end):
            self.front.variable[last - j] = j
            self.front.values[self.front.offset[last - j] + last - j] = self.matrix[j]
        for k in range(self.tree.start[first], self.tree.start[end]):
            row = self.front.offset[last - self.tree.column[k]]
            self.front.values[row + self.tree.place[k]] = self.matrix[k]

    def eliminate_leaf(self, j: int) -> int:
        first, end, inverse = self.tree.start[j], self.tree.start[j + 1], self.leaf_inverse[j]
        for k in range(first, end):
            row, multiplier = self.front.offset[self.tree.place[k]], self.matrix[k] * inverse
            for i in range(first, k + 1):
                self.front.values[row + self.tree.place[i]] -= multiplier * self.matrix[i]
        return self.front.poll_after((end - first) * (end - first) >> 1)

    def eliminate_long_leaves(self, count: int) -> int:
        """Leaves that cover much of the front are faster as a dense panel."""
        work = self.front.work  # as in the tree, that of leaves does not count
        self.front.open_panel(count)
        for n in range(count):
            j, i = self.long_leaf[n], self.front.top + n
            row, multipliers = self.front.panel_row(i), self.front.offset[i]
            for k in range(self.tree.start[j], self.tree.start[j + 1]):
                place, entry = self.tree.place[k], self.matrix[k]
                self.front.values[row + place] = entry
                self.front.values[multipliers + place] = entry * self.leaf_inverse[j]
        self.front.apply_panel()
        self.front.work = work
        return 0

    def add_leaf(self, j: int, i: int) -> None:
        row = self.front.offset[i]
        self.front.variable[i], self.front.values[row + i] = j, self.matrix[j]
        for k in range(self.tree.start[j], self.tree.start[j + 1]):
            self.front.values[row + self.tree.place[k]] = self.matrix[k]
