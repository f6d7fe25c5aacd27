"""Sparse symmetric systems with a fixed pattern: factors, inertia and refined solutions."""

import math
from collections.abc import Callable

import numpy as np

from minos_py.linalg.assembly_tree import AssemblyTree
from minos_py.linalg.multifrontal import Multifrontal
from minos_py.model.arrays import Ints, Reals

REFINEMENTS = 8
INFINITY = math.inf


class SymmetricSystem:
    """Entries may lie in either triangle, and those at the same position add up.

    An infinite diagonal entry takes its variable out of the system: its solution is 0, and its
    sign counts in the inertia. `poll` is called during long work, and may raise.
    """

    def __init__(self, size: int, rows: Ints, columns: Ints, poll: Callable[[], None]) -> None:
        self.size = size
        self.tree = AssemblyTree(size, rows, columns, poll)
        self.factors = Multifrontal(self.tree, poll)
        self.negatives = 0  # eigenvalues
        self.zeros = 0  # pivots; their variables are left out of the solution
        self.factor_nonzeros = 0
        self.weight: Reals = np.zeros(size)  # 1 if the variable is in the system, else 0
        self.diagonal: Reals = np.zeros(size)
        self.target: Reals = np.zeros(size)
        self.solution: Reals = np.zeros(size)
        self.residual: Reals = np.zeros(size)
        self.magnitude: Reals = np.zeros(size)
        self.previous: Reals = np.zeros(size)

    def factorize(
        self, values: Reals, diagonal: Reals, threshold: float, most_negatives: int = -1
    ) -> None:
        """Factorize the entries plus `diagonal`, with multipliers up to about 1 / threshold.

        Past `most_negatives` negative pivots, if that is given, the work stops: solve nothing then.
        """
        tree, matrix = self.tree, self.factors.matrix
        if len(values) != len(tree.slot) or len(diagonal) != self.size:
            raise ValueError("the values do not fit the pattern")
        for k in range(len(matrix)):
            matrix[k] = 0.0
        for k in range(len(values)):
            matrix[tree.slot[k]] += values[k]
        for j in range(self.size - 1, -1, -1):
            matrix[tree.start[j]] += diagonal[tree.order[j]]
            present = abs(matrix[tree.start[j]]) < INFINITY
            self.weight[j] = 1.0 if present else 0.0
            self.diagonal[j] = matrix[tree.start[j]] if present else 0.0
            for k in range(tree.start[j] + 1, tree.start[j + 1]):
                matrix[k] *= self.weight[j] * self.weight[tree.row[k]]
        self.factors.factorize(threshold, self.size if most_negatives < 0 else most_negatives)
        self.negatives, self.zeros = self.factors.negatives, self.factors.zeros
        self.factor_nonzeros = self.factors.start[self.factors.count] + self.size

    def solve(self, vector: Reals, tolerance: float) -> float:
        """Overwrite `vector` with the solution, and return its backward error.

        Refinement goes on while that is above `tolerance` and falling. An infinite tolerance
        skips the measurement, and gives 0.
        """
        if len(vector) != self.size:
            raise ValueError("the vector does not fit the matrix")
        for j in range(self.size):
            self.target[j] = vector[self.tree.order[j]] if self.weight[j] != 0.0 else 0.0
            self.solution[j] = self.target[j]
        self.factors.solve(self.solution)
        error = self.measure() if tolerance < INFINITY else 0.0
        for _ in range(REFINEMENTS):
            if error <= tolerance:
                break
            self.factors.solve(self.residual)
            for j in range(self.size):
                self.previous[j] = self.solution[j]
                self.solution[j] += self.residual[j]
            before, error = error, self.measure()
            if not error < before:
                self.solution, self.previous, error = self.previous, self.solution, before
            if not error < 0.5 * before:
                break
        for j in range(self.size):
            vector[self.tree.order[j]] = self.solution[j]
        return error

    def measure(self) -> float:
        """Set the residual. Each equation is measured against the size of its own terms."""
        tree, matrix = self.tree, self.factors.matrix
        x, residual, magnitude = self.solution, self.residual, self.magnitude
        largest = 0.0
        for j in range(self.size - 1, -1, -1):
            term = self.diagonal[j] * x[j]
            remainder, total = self.target[j] - term, abs(self.target[j]) + abs(term)
            for k in range(tree.start[j] + 1, tree.start[j + 1]):
                i = tree.row[k]
                term = matrix[k] * x[i]
                remainder -= term
                total += abs(term)
                term = matrix[k] * x[j]
                residual[i] -= term
                magnitude[i] += abs(term)
            residual[j], magnitude[j] = remainder, total
            if not total < INFINITY:
                return INFINITY
            largest = max(largest, total)
        # An equation whose terms all but vanish cannot be met to full relative accuracy.
        floor = 1e-6 * largest + 1e-300
        error = 0.0
        for j in range(self.size):
            if abs(residual[j]) > error * (magnitude[j] + floor):
                error = abs(residual[j]) / (magnitude[j] + floor)
        return error
