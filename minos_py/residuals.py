"""The sums and maxima of the final check. A NaN anywhere makes the errors NaN, so that it fails."""

import math

import numpy as np

from minos_py.model.arrays import Codes, Ints, Reals
from minos_py.model.matrix import SparseMatrix
from minos_py.model.problem import Problem


class Residuals:
    """The arrays cover the columns and then the rows."""

    def __init__(self, problem: Problem, x: Reals, duals: Reals) -> None:
        self.column_count, self.row_count = n, m = problem.column_count, problem.row_count
        if len(x) != n or len(duals) != m:
            raise ValueError("the point does not fit the problem")
        self.column_lower, self.column_upper = problem.column_lower, problem.column_upper
        self.row_lower, self.row_upper = problem.row_lower, problem.row_upper
        self.values: Reals = np.zeros(n + m)
        self.multipliers: Reals = np.zeros(n + m)
        self.sizes: Reals = np.zeros(n + m)
        self.violations: Reals = np.zeros(n + m)
        self.is_nonlinear: Codes = np.zeros(n + m, np.int8)
        self.dual_size = self.scale = 1.0
        self.linear_error = self.nonlinear_error = 0.0
        self._take_point(x, duals)

    def _take_point(self, x: Reals, duals: Reals) -> None:
        for j in range(self.column_count):
            self.values[j] = x[j]
        for i in range(self.row_count):
            self.multipliers[self.column_count + i] = duals[i]
            self.dual_size = _larger(self.dual_size, abs(duals[i]))

    def add_rows(self, activities: Reals, nonlinear_rows: Ints) -> None:
        for i in range(self.row_count):
            self.values[self.column_count + i] = activities[i]
        for k in range(len(nonlinear_rows)):
            self.is_nonlinear[self.column_count + nonlinear_rows[k]] = True

    def add_derivatives(self, sign: float, gradient: Reals, jacobian: SparseMatrix) -> None:
        n, start, row, value = self.column_count, jacobian.start, jacobian.row, jacobian.value
        self.scale = self.dual_size
        for j in range(n):
            total, size = 0.0, abs(self.values[j])
            for k in range(start[j], start[j + 1]):
                total += value[k] * self.multipliers[n + row[k]]
                self.sizes[n + row[k]] += abs(value[k]) * size
            self.multipliers[j], self.sizes[j] = sign * gradient[j] - total, size
            self.scale = _larger(self.scale, abs(gradient[j]))

    def measure_violations(self) -> None:
        for j in range(len(self.values)):
            self.sizes[j] = _larger(1.0, self.sizes[j])
            self.violations[j] = _larger(0.0, _larger(-self._room(j, 1.0), -self._room(j, -1.0)))
            error = self.violations[j] / self.sizes[j]
            if self.is_nonlinear[j]:
                self.nonlinear_error = _larger(self.nonlinear_error, error)
            else:
                self.linear_error = _larger(self.linear_error, error)

    def dual_error(self, forgiven: Reals | None = None) -> float:
        largest = 0.0
        for j in range(len(self.values)):
            size = abs(self.multipliers[j])
            if forgiven is not None and j < self.column_count:
                size -= forgiven[j]
            distance = self._room(j, self.multipliers[j]) / self.sizes[j]
            largest = _larger(largest, -_larger(-size / self.scale, -distance))
        return largest

    def promise(self) -> float:
        """The most that doubling one variable seems to gain, relative to the duals."""
        largest = 0.0
        for j in range(self.column_count):
            slope = self.multipliers[j]
            move = min(self._room(j, slope), abs(self.values[j]))
            largest = _larger(largest, abs(slope * move))
        return largest / self.dual_size

    def _room(self, j: int, slope: float) -> float:
        """The distance to the bound that lies downhill."""
        i = j - self.column_count
        lower: float = self.column_lower[j] if i < 0 else self.row_lower[i]
        upper: float = self.column_upper[j] if i < 0 else self.row_upper[i]
        value: float = self.values[j]
        return value - lower if slope > 0.0 else upper - value


def _larger(first: float, second: float) -> float:
    return second if second > first or math.isnan(second) else first
