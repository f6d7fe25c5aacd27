"""Solve the normal equations without a factor, by conjugate gradients with a diagonal scaling.

It is algorithm 5.3 of Nocedal and Wright. The first steps of an interior-point method have weights
of one size, and so need few iterations (Schork and Gondzio, "Implementation of an interior point
method with basis preconditioning", 2020).
"""

from collections.abc import Callable

from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.model.loops import dot
from minos_py.model.matrix import SparseMatrix


class ConjugateGradients:
    """For K W K', where K is [A, -I]. A solve gives up after `limit` iterations."""

    def __init__(
        self, matrix: SparseMatrix, limit: int, tolerance: float, poll: Callable[[], None]
    ) -> None:
        self.m, self.n = matrix.row_count, matrix.column_count
        self.start, self.row, self.value = matrix.start, matrix.row, matrix.value
        self.limit, self.tolerance, self.poll = limit, tolerance, poll
        self.weight: Reals = allocate.reals(0)
        self.scale: Reals = allocate.reals(self.m)  # the inverse of the diagonal
        self.residual: Reals = allocate.reals(self.m)
        self.solution: Reals = allocate.reals(self.m)
        self.direction: Reals = allocate.reals(self.m)
        self.product: Reals = allocate.reals(self.m)

    def set_weights(self, weight: Reals) -> None:
        self.weight = weight
        self.scale[:] = weight[self.n :]
        for j in range(self.n):
            for k in range(self.start[j], self.start[j + 1]):
                self.scale[self.row[k]] += weight[j] * self.value[k] * self.value[k]
        for i in range(self.m):
            self.scale[i] = 1.0 / self.scale[i] if self.scale[i] > 0.0 else 0.0

    def solve(self, vector: Reals) -> bool:
        """Overwrite `vector` with the solution. After False it is as it was."""
        size = 0.0
        for i in range(self.m):
            self.solution[i], self.residual[i] = 0.0, vector[i]
            self.direction[i] = self.scale[i] * vector[i]
            size += self.direction[i] * vector[i]
        goal = self.tolerance * self.tolerance * size
        for _ in range(self.limit):
            if size <= goal:
                vector[: self.m] = self.solution
                return True
            self.poll()
            self.multiply()
            curvature = dot(self.direction, self.product)
            if not curvature > 0.0:
                break
            length, before, size = size / curvature, size, 0.0
            for i in range(self.m):
                self.solution[i] += length * self.direction[i]
                self.residual[i] -= length * self.product[i]
                size += self.scale[i] * self.residual[i] * self.residual[i]
            kept = size / before
            for i in range(self.m):
                self.direction[i] = self.scale[i] * self.residual[i] + kept * self.direction[i]
        return False

    def multiply(self) -> None:
        direction, product, row, value = self.direction, self.product, self.row, self.value
        for i in range(self.m):
            product[i] = self.weight[self.n + i] * direction[i]
        for j in range(self.n):
            total = 0.0
            for k in range(self.start[j], self.start[j + 1]):
                total += value[k] * direction[row[k]]
            total *= self.weight[j]
            for k in range(self.start[j], self.start[j + 1]):
                product[row[k]] += total * value[k]
