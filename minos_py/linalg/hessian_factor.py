"""The dense upper-triangular factor R of a reduced Hessian R'R, and its updates."""

import math

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Reals

# A Cholesky pivot this small beside its diagonal has lost every digit.
CANCELLATION = 1e-14


class HessianFactor:
    """R is the leading `size` rows and columns of `entries`, which grows as needed."""

    def __init__(self) -> None:
        self.size = 0
        self.entries: Reals = np.zeros((8, 8))
        self.spike: Reals = allocate.reals(8)
        self.unit: Reals = allocate.reals(8)

    def resize(self, size: int) -> None:
        """New columns are zero."""
        if size > len(self.spike):
            capacity = size + size // 2
            entries = np.zeros((capacity, capacity))
            entries[: self.size, : self.size] = np.asarray(self.entries)[: self.size, : self.size]
            self.entries = entries
            self.spike, self.unit = allocate.reals(capacity), allocate.reals(capacity)
        for j in range(self.size, size):
            for i in range(j + 1):
                self.entries[i, j] = 0.0
                self.entries[j, i] = 0.0
        self.size = size

    def scale(self, factor: float) -> None:
        for i in range(self.size):
            for j in range(i, self.size):
                self.entries[i, j] *= factor

    def times(self, vector: Reals, product: Reals) -> None:
        for i in range(self.size):
            total = 0.0
            for j in range(i, self.size):
                total += self.entries[i, j] * vector[j]
            product[i] = total

    def transposed_times(self, vector: Reals, product: Reals) -> None:
        for j in range(self.size):
            product[j] = 0.0
        for i in range(self.size):
            weight = vector[i]
            for j in range(i, self.size):
                product[j] += weight * self.entries[i, j]

    def solve(self, count: int, vector: Reals) -> None:
        """In place, with the leading block of order `count`."""
        for i in range(count - 1, -1, -1):
            total = vector[i]
            for j in range(i + 1, count):
                total -= self.entries[i, j] * vector[j]
            vector[i] = total / self.entries[i, i]

    def solve_transposed(self, count: int, vector: Reals) -> None:
        for i in range(count):
            weight = vector[i] / self.entries[i, i]
            vector[i] = weight
            for j in range(i + 1, count):
                vector[j] -= weight * self.entries[i, j]

    def factorize(self, first: int, last: int, matrix: Reals) -> int:
        """Extend a Cholesky factor from `first` columns to `last`, reading the lower triangle.

        Returns -1, or the column whose pivot is not positive. The entries above that pivot are
        then in place, so that they give a direction of negative curvature.
        """
        column = self.spike
        for j in range(first, last):
            for i in range(j):
                column[i] = matrix[j, i]
            self.solve_transposed(j, column)
            pivot = matrix[j, j]
            for i in range(j):
                self.entries[i, j] = column[i]
                pivot -= column[i] * column[i]
            if not (pivot > CANCELLATION * matrix[j, j] and pivot > 0.0):
                return j
            self.entries[j, j] = math.sqrt(pivot)
        return -1

    def add_outer_product(self, left: Reals, right: Reals, last: int) -> None:
        """Make R + left right' triangular again. `left` is zero after `last`, and is destroyed."""
        top = 0
        while top < last and right[top] == 0.0:
            top += 1
        for i in range(last, top, -1):
            if left[i] != 0.0:
                length = math.hypot(left[i - 1], left[i])
                self._rotate(i - 1, left[i - 1] / length, left[i] / length)
                left[i - 1] = length
        for i in range(top + 1):
            weight = left[i]
            for j in range(top, self.size):
                self.entries[i, j] += weight * right[j]
        for i in range(top, last):
            below = self.entries[i + 1, i]
            if below != 0.0:
                length = math.hypot(self.entries[i, i], below)
                self._rotate(i, self.entries[i, i] / length, below / length)
                self.entries[i + 1, i] = 0.0

    def substitute(self, position: int, weights: Reals) -> None:
        """Change coordinates: the old one at `position` is weights' times the new ones."""
        for i in range(position + 1):
            self.spike[i] = self.entries[i, position]
            self.entries[i, position] = 0.0
        self.add_outer_product(self.spike, weights, position)

    def swap(self, first: int, second: int) -> None:
        """Exchange two columns, with first < second."""
        for i in range(second + 1):
            self.spike[i] = self.entries[i, second]
            self.entries[i, second] = self.entries[i, first]
            self.entries[i, first] = 0.0
        self.unit[first] = 1.0
        self.add_outer_product(self.spike, self.unit, second)
        self.unit[first] = 0.0

    def condition(self) -> float:
        """A lower bound on the condition number of R'R."""
        largest, smallest = 0.0, 1e300
        for i in range(self.size):
            largest = max(largest, abs(self.entries[i, i]))
            smallest = min(smallest, abs(self.entries[i, i]))
        ratio = largest / max(smallest, 1e-150)
        return ratio * ratio

    def _rotate(self, i: int, cosine: float, sine: float) -> None:
        for j in range(i, self.size):
            upper, lower = self.entries[i, j], self.entries[i + 1, j]
            self.entries[i, j] = cosine * upper + sine * lower
            self.entries[i + 1, j] = cosine * lower - sine * upper
