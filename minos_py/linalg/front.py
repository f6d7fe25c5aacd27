"""Partial L D L' of one dense symmetric front, with 1 x 1 and 2 x 2 threshold pivots."""

import math
from collections.abc import Callable

import numpy as np

from minos_py.model.arrays import Ints, Reals

PANEL = 32  # pivots whose updates are applied together
STRIP = 128  # columns in one matrix product
PRODUCT_WORK = 30_000  # multiplications from which numpy's product beats our loops
POLL_WORK = 20_000_000
NEGLIGIBLE = 1e-200
INFINITY = math.inf


class Front:
    """Entry (i, j), for i >= j, is values[j * size + i].

    Elimination leaves L in the first `done` columns and the Schur complement in the rest. The
    inverse of D is `inverse`, and `coupling[k]` joins k and k + 1 in a 2 x 2 pivot.
    """

    def __init__(self, most_variables: int, poll: Callable[[], None]) -> None:
        self.poll = poll
        self.size = self.done = self.first = self.work = 0
        self.negatives = self.zeros = 0  # running counts of pivots
        self.variable: Ints = np.zeros(most_variables, np.int32)
        self.inverse: Reals = np.zeros(most_variables)
        self.coupling: Reals = np.zeros(most_variables)
        self.values: Reals = np.empty(256)
        self.panel: Reals = np.empty(256)  # L D, for the pivots from `first` to `done`

    def clear(self, size: int) -> None:
        self.size, self.done = size, 0
        if size * size > len(self.values):
            self.values = np.empty(size * (size + size // 4))
        if size <= PANEL:
            for i in range(size * size):
                self.values[i] = 0.0
        else:
            for j in range(size):
                for i in range(j * size + j, j * size + size):
                    self.values[i] = 0.0

    def eliminate(self, summed: int, threshold: float) -> None:
        """Take what stable pivots there are among the first `summed` variables.

        A threshold of 0 takes them all, and leaves out of the system any whose pivot is zero.
        """
        end = self.done
        while end < summed:
            self.first = self.done
            end = min(summed, end + max(PANEL, end - self.done))
            if (end - self.first) * self.size > len(self.panel):
                self.panel = np.empty(2 * (end - self.first) * self.size)
            candidate, failures = self.done, 0
            while failures < end - self.done:
                if candidate >= end or candidate < self.done:
                    candidate = self.done
                failures = 0 if self.try_pivot(candidate, end, threshold) else failures + 1
                candidate += 1
            work = (self.done - self.first) * (self.size - end) * (self.size - end)
            if work > PRODUCT_WORK and self.done - self.first > 3:
                self.update_by_products(end)
            elif work:
                self.update_columns(self.first, end, self.size)
            self.spend(work + self.size * self.size)

    def spend(self, work: int) -> None:
        self.work += work
        if self.work > POLL_WORK:
            self.work = 0
            self.poll()

    def entry(self, i: int, j: int) -> float:
        return self.values[min(i, j) * self.size + max(i, j)]  # type: ignore[no-any-return]

    def largest_beside(self, j: int) -> float:
        largest = 0.0
        for i in range(self.done, j):
            largest = max(largest, abs(self.values[i * self.size + j]))
        for i in range(j * self.size + j + 1, (j + 1) * self.size):
            largest = max(largest, abs(self.values[i]))
        return largest

    def try_pivot(self, j: int, end: int, threshold: float) -> bool:
        diagonal, largest = self.entry(j, j), self.largest_beside(j)
        if threshold == 0.0 and not abs(diagonal) > NEGLIGIBLE:
            self.values[j * self.size + j] = diagonal = INFINITY
            self.zeros += 1
        if threshold == 0.0 or abs(diagonal) > threshold * largest + NEGLIGIBLE:
            self.swap(self.done, j)
            self.take_single(end)
            return True
        partner, link = -1, 0.0
        for i in range(self.done, end):
            if i != j and abs(self.entry(i, j)) > link:
                partner, link = i, abs(self.entry(i, j))
        if partner < 0:
            return False
        other, other_largest = self.entry(partner, partner), self.largest_beside(partner)
        growth = max(
            abs(other) * largest + link * other_largest,
            link * largest + abs(diagonal) * other_largest,
        )
        if not abs(diagonal * other - link * link) > threshold * growth + NEGLIGIBLE:
            return False
        self.swap(self.done, min(j, partner))
        self.swap(self.done + 1, max(j, partner))
        self.take_pair(end)
        return True

    def swap(self, a: int, b: int) -> None:
        """Exchange variables a <= b."""
        if a == b:
            return
        size = self.size
        self.variable[a], self.variable[b] = self.variable[b], self.variable[a]
        for i in range(a):
            self.exchange(i * size + a, i * size + b)
        self.exchange(a * size + a, b * size + b)
        for i in range(a + 1, b):
            self.exchange(a * size + i, i * size + b)
        for i in range(b + 1, size):
            self.exchange(a * size + i, b * size + i)

    def exchange(self, p: int, q: int) -> None:
        self.values[p], self.values[q] = self.values[q], self.values[p]

    def take_single(self, end: int) -> None:
        k = self.done
        column, saved = k * self.size, (k - self.first) * self.size
        self.negatives += self.values[column + k] < 0.0
        inverse = 1.0 / self.values[column + k]
        self.inverse[k], self.coupling[k] = inverse, 0.0
        for i in range(k + 1, self.size):
            self.panel[saved + i] = self.values[column + i]
            self.values[column + i] *= inverse
        self.done += 1
        self.update_columns(k, self.done, end)

    def take_pair(self, end: int) -> None:
        k, size = self.done, self.size
        column, saved = k * size, (k - self.first) * size
        a, b, c = self.entry(k, k), self.entry(k + 1, k), self.entry(k + 1, k + 1)
        determinant = a * c - b * b
        self.negatives += 1 if determinant < 0.0 else 2 * (a < 0.0)
        a, b, c = c / determinant, -b / determinant, a / determinant
        self.inverse[k], self.inverse[k + 1] = a, c
        self.coupling[k], self.coupling[k + 1] = b, 0.0
        self.values[column + k + 1] = 0.0
        for i in range(k + 2, size):
            left, right = self.values[column + i], self.values[column + size + i]
            self.panel[saved + i], self.panel[saved + size + i] = left, right
            self.values[column + i] = a * left + b * right
            self.values[column + size + i] = b * left + c * right
        self.done += 2
        self.update_columns(k, self.done, end)

    def update_columns(self, pivot: int, begin: int, end: int) -> None:
        """Apply the pivots from `pivot` to `done` to a range of columns, four at a time."""
        size = self.size
        for j in range(begin, end):
            column, k = j * size, pivot
            while k + 4 <= self.done:
                saved, at = (k - self.first) * size, k * size + j
                a, b = self.values[at], self.values[at + size]
                c, d = self.values[at + 2 * size], self.values[at + 3 * size]
                if a != 0.0 or b != 0.0 or c != 0.0 or d != 0.0:
                    for i in range(j, size):
                        self.values[column + i] -= (
                            a * self.panel[saved + i] + b * self.panel[saved + size + i]
                        ) + (
                            c * self.panel[saved + 2 * size + i]
                            + d * self.panel[saved + 3 * size + i]
                        )
                k += 4
            while k < self.done:
                saved, a = (k - self.first) * size, self.values[k * size + j]
                if a != 0.0:
                    for i in range(j, size):
                        self.values[column + i] -= a * self.panel[saved + i]
                k += 1

    def update_by_products(self, begin: int) -> None:
        size, count = self.size, self.done - self.first
        square = np.asarray(self.values)[: size * size].reshape(size, size)
        multipliers = square[self.first : self.done]
        panel = np.asarray(self.panel)[: count * size].reshape(count, size)
        for low in range(begin, size, STRIP):
            product = multipliers[:, low : low + STRIP].T @ panel[:, low:]
            for j in range(len(product)):
                column = (low + j) * size + low
                for i in range(j, size - low):
                    self.values[column + i] -= product[j, i]
