"""The numeric half of a sparse symmetric indefinite factorization, and its triangular solves."""

from collections.abc import Callable

import numpy as np

from minos_py.linalg.assembly_tree import AssemblyTree
from minos_py.linalg.front import Front
from minos_py.model.arrays import Ints, Reals

# Delayed pivots that a front takes in beyond its own size, so that the factor stays sparse. The
# rest are taken as they are. A caller who asks for careful pivoting gets more.
DELAY_LIMIT = 40
CAREFUL_DELAY_LIMIT = 400
CAREFUL_THRESHOLD = 1e-3
NEGLIGIBLE = 1e-200


class Multifrontal:
    """L D L' in the tree's numbering.

    A pivot that is smaller than `threshold` times its column is paired with another, or delayed
    to the parent front. Each finished front leaves a block on a stack: its variables, delayed
    ones first, then their number and the number delayed; and the packed Schur complement.
    """

    def __init__(self, tree: AssemblyTree, poll: Callable[[], None]) -> None:
        self.tree = tree
        size = self.tree.size
        self.front = Front(size, poll)
        self.matrix: Reals = np.zeros(len(self.tree.row))  # in the tree's layout
        self.threshold = 0.0
        self.place: Ints = np.zeros(size, np.int32)  # of each variable, in the present front
        self.places: Ints = np.zeros(size, np.int32)
        self.room: Ints = np.zeros(tree.front_count, np.int32)  # for more delayed pivots
        self.block_variables: Ints = np.empty(256, np.int32)
        self.block_values: Reals = np.empty(256)
        self.variables_top = self.values_top = 0
        self.count = self.negatives = self.zeros = 0
        self.pivot: Ints = np.zeros(size + 1, np.int32)
        self.inverse: Reals = np.zeros(size)
        self.coupling: Reals = np.zeros(size)
        self.start: Ints = np.zeros(size + 1, np.int32)
        self.row: Ints = np.empty(tree.entry_count + size, np.int32)
        self.value: Reals = np.empty(tree.entry_count + size)

    def factorize(self, threshold: float, most_negatives: int) -> None:
        tree, front = self.tree, self.front
        self.threshold = threshold
        self.count = self.variables_top = self.values_top = 0
        front.negatives = front.zeros = 0
        limit = CAREFUL_DELAY_LIMIT if threshold >= CAREFUL_THRESHOLD else DELAY_LIMIT
        for f in range(tree.front_count):
            self.room[f] = (
                limit + tree.front_start[f + 1] - tree.front_start[f] - tree.leaf_count[f]
            )
            self.room[f] += tree.border_start[f + 1] - tree.border_start[f]
        for f in range(tree.front_count):
            summed = self.open_front(f)
            for j in range(tree.front_start[f], tree.front_start[f + 1]):
                if self.place[j] < 0:
                    self.eliminate_leaf(j)
                else:
                    self.add_column(j)
            for _ in range(tree.child_count[f]):
                self.add_block()
            front.eliminate(summed, threshold)
            parent = tree.front_parent[f]
            if parent < 0 or summed - front.done > self.room[parent]:
                front.eliminate(summed, 0.0)
            if front.negatives > most_negatives:
                break
            self.keep_columns()
            if parent >= 0:
                self.room[parent] -= summed - front.done
                self.push_block(summed - front.done)
        self.negatives, self.zeros = front.negatives, front.zeros

    def open_front(self, f: int) -> int:
        """List the front's variables and return how many of them are fully summed."""
        tree = self.tree
        size, top = 0, self.variables_top
        for _ in range(tree.child_count[f]):
            delayed = self.block_variables[top - 1]
            top -= self.block_variables[top - 2] + 2
            for k in range(top, top + delayed):
                size = self.enter(self.block_variables[k], size)
        own = tree.front_start[f] + tree.leaf_count[f]
        for j in range(tree.front_start[f], own):
            diagonal, largest = abs(self.matrix[tree.start[j]]), 0.0
            for k in range(tree.start[j] + 1, tree.start[j + 1]):
                largest = max(largest, abs(self.matrix[k]))
            if diagonal > NEGLIGIBLE and (diagonal > self.threshold * largest or self.room[f] <= 0):
                self.place[j] = -1
            else:
                size = self.enter(j, size)
                self.room[f] -= 1
        for j in range(own, tree.front_start[f + 1]):
            size = self.enter(j, size)
        summed = size
        for k in range(tree.border_start[f], tree.border_start[f + 1]):
            size = self.enter(tree.border[k], size)
        self.front.clear(size)
        return summed

    def enter(self, variable: int, position: int) -> int:
        self.front.variable[position] = variable
        self.place[variable] = position
        return position + 1

    def add_column(self, j: int) -> None:
        column = self.place[j] * self.front.size
        for k in range(self.tree.start[j], self.tree.start[j + 1]):
            self.front.values[column + self.place[self.tree.row[k]]] += self.matrix[k]

    def eliminate_leaf(self, j: int) -> None:
        tree, front = self.tree, self.front
        first, length = tree.start[j] + 1, tree.start[j + 1] - tree.start[j] - 1
        inverse = 1.0 / self.matrix[first - 1]
        front.negatives += self.matrix[first - 1] < 0.0
        self.reserve(length)
        end = self.start[self.count]
        for k in range(length):
            self.places[k] = self.place[tree.row[first + k]]
        for k in range(length):
            multiplier = self.matrix[first + k] * inverse
            if multiplier != 0.0:
                self.row[end], self.value[end] = tree.row[first + k], multiplier
                end += 1
                column = self.places[k] * front.size
                for i in range(k, length):
                    front.values[column + self.places[i]] -= multiplier * self.matrix[first + i]
        self.close_column(j, inverse, 0.0, end)
        front.spend(length * length)

    def add_block(self) -> None:
        front = self.front
        length = self.block_variables[self.variables_top - 2]
        self.variables_top -= length + 2
        self.values_top -= length * (length + 1) // 2
        for k in range(length):
            self.places[k] = self.place[self.block_variables[self.variables_top + k]]
        source = self.values_top
        for k in range(length):
            column = self.places[k] * front.size
            for i in range(k, length):
                front.values[column + self.places[i]] += self.block_values[source + i]
            source += length - k - 1

    def push_block(self, delayed: int) -> None:
        front = self.front
        size, length = front.size, front.size - front.done
        top, end = self.variables_top, self.values_top
        if top + length + 2 > len(self.block_variables):
            self.block_variables = np.resize(self.block_variables, 2 * (top + length + 2))
        if end + length * length > len(self.block_values):
            self.block_values = np.resize(self.block_values, 2 * end + length * length)
        for j in range(front.done, size):
            self.block_variables[top] = front.variable[j]
            top += 1
            for i in range(size - j):
                self.block_values[end + i] = front.values[j * size + j + i]
            end += size - j
        self.block_variables[top], self.block_variables[top + 1] = length, delayed
        self.variables_top, self.values_top = top + 2, end

    def keep_columns(self) -> None:
        front = self.front
        for j in range(front.done):
            self.reserve(front.size)
            end = self.start[self.count]
            for i in range(j + 1, front.size):
                multiplier = front.values[j * front.size + i]
                self.row[end], self.value[end] = front.variable[i], multiplier
                end += multiplier != 0.0
            self.close_column(front.variable[j], front.inverse[j], front.coupling[j], end)

    def reserve(self, entries: int) -> None:
        needed = self.start[self.count] + entries
        if needed > len(self.row):
            self.row = np.resize(self.row, needed + needed // 2)
            self.value = np.resize(self.value, needed + needed // 2)

    def close_column(self, variable: int, inverse: float, coupling: float, end: int) -> None:
        self.pivot[self.count] = variable
        self.inverse[self.count], self.coupling[self.count] = inverse, coupling
        self.count += 1
        self.start[self.count] = end

    def solve(self, x: Reals) -> None:
        """Overwrite x with the solution."""
        carried = 0.0
        for k in range(self.count):
            entry = x[self.pivot[k]]
            if entry != 0.0:
                for i in range(self.start[k], self.start[k + 1]):
                    x[self.row[i]] -= self.value[i] * entry
            x[self.pivot[k]] = self.inverse[k] * entry + carried
            carried = 0.0
            if self.coupling[k] != 0.0:
                x[self.pivot[k]] += self.coupling[k] * x[self.pivot[k + 1]]
                carried = self.coupling[k] * entry
        for k in range(self.count - 1, -1, -1):
            entry = x[self.pivot[k]]
            for i in range(self.start[k + 1] - 1, self.start[k] - 1, -1):
                entry -= self.value[i] * x[self.row[i]]
            x[self.pivot[k]] = entry
