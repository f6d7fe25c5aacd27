"""The problem's functions as the methods see them: scaled, minimized, linear terms included."""

import math

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Ints, Reals
from minos_py.model.matrix import SparseMatrix
from minos_py.model.status import Exit, Stop
from minos_py.optimality.assessment import Assessment
from minos_py.optimality.curvature import hessian_entry_limit
from minos_py.optimality.verdict import FinalCheck


class ScaledModel:
    """Scaled x is x / column_scale, and scaled rows and objective are multiplied by their scales.

    `start`, `row` and `jacobian` hold A + J by columns. The Hessian is that of unscaled columns, so
    only a barrier, which copies it, may scale the nonlinear ones. The functions only ever see
    points inside the bounds.
    """

    def __init__(self, check: FinalCheck, evaluator: Evaluator) -> None:
        problem, matrix, places = check.problem, check.jacobian, check.places
        self.check, self.problem = check, problem
        self.column_count, self.row_count = problem.column_count, problem.row_count
        n, m = self.column_count, self.row_count
        self.start, self.row, self.linear = matrix.start, matrix.row, matrix.value
        self.places = places
        self.jacobian: Reals = allocate.blank_reals(len(self.linear))

        self.is_nonlinear_row = check.is_nonlinear
        self.is_nonlinear_column: Codes = allocate.codes(n)
        self.use_evaluator(evaluator)
        self._mark_nonlinear()

        self.sign = -1.0 if problem.maximize else 1.0
        self.cost, self.constant = problem.cost, problem.constant
        self.column_lower, self.column_upper = problem.column_lower, problem.column_upper
        self.x: Reals = allocate.reals(n)  # unscaled
        self.objective = self.objective_magnitude = 0.0
        self.activities: Reals = allocate.reals(m)
        self.gradient: Reals = allocate.reals(n)
        self.weights: Reals = allocate.reals(m)
        self.row_lower, self.row_upper = problem.row_lower, problem.row_upper
        self.is_loosened = False
        self.set_scales(1.0, allocate.reals(m, 1.0), allocate.reals(n, 1.0))

    def use_evaluator(self, evaluator: Evaluator) -> None:
        """A later one must give the same functions, and may add second derivatives."""
        is_allowed = self.check.options.hessian == "exact"
        if is_allowed and evaluator.wants_hessian:
            evaluator.estimate_hessian()
        is_wanted = is_allowed and evaluator.has_hessian
        self.evaluator = evaluator
        self.has_hessian = is_wanted and evaluator.prepare_hessian(hessian_entry_limit(evaluator))

    def _mark_nonlinear(self) -> None:
        evaluator = self.evaluator
        rows, count = allocate.blank_ints(self.row_count), 0
        for i in range(self.row_count):
            if self.is_nonlinear_row[i]:
                rows[count] = i
                count += 1
        self.nonlinear_rows: Ints = rows[:count]
        for j in range(self.column_count):
            self.is_nonlinear_column[j] = (
                evaluator.jacobian_start[j] < evaluator.jacobian_start[j + 1]
            )
        for k in range(len(evaluator.objective_columns)):
            self.is_nonlinear_column[evaluator.objective_columns[k]] = True

    def set_scales(self, objective_scale: float, row_scale: Reals, column_scale: Reals) -> None:
        n, m = self.column_count, self.row_count
        self.objective_scale, self.row_scale = objective_scale, row_scale
        self.column_scale = column_scale
        self.lower: Reals = allocate.blank_reals(n + m)
        self.upper: Reals = allocate.blank_reals(n + m)
        for j in range(n):
            self.lower[j] = self.column_lower[j] / column_scale[j]
            self.upper[j] = self.column_upper[j] / column_scale[j]
        for i in range(m):
            self.lower[n + i] = self.row_lower[i] * row_scale[i]
            self.upper[n + i] = self.row_upper[i] * row_scale[i]
        self._scale_linear_part()

    def loosen_rows(self, activities: Reals) -> None:
        """Move the limits of the linear rows to these unscaled values, where they exclude them."""
        self.row_lower, self.row_upper = np.array(self.row_lower), np.array(self.row_upper)
        self.is_loosened = True
        for i in range(self.row_count):
            lower, upper = self.row_lower[i], self.row_upper[i]
            if not (self.is_nonlinear_row[i] or lower <= activities[i] <= upper):
                self.row_lower[i] = activities[i] if lower == upper else min(lower, activities[i])
                self.row_upper[i] = activities[i] if lower == upper else max(upper, activities[i])
        self.set_scales(self.objective_scale, np.array(self.row_scale), np.array(self.column_scale))

    def matrix(self) -> SparseMatrix:
        """A + J at the point last differentiated. It shares this model's arrays."""
        start, row = np.asarray(self.start), np.asarray(self.row)
        return SparseMatrix(self.row_count, start, row, np.asarray(self.jacobian))

    def user_objective(self) -> float:
        return self.sign * self.objective / self.objective_scale

    def evaluate(self, scaled_x: Reals) -> bool:
        """Set `objective` and `activities`. Entries past the columns are not read."""
        evaluator, activities = self.evaluator, self.activities
        for j in range(self.column_count):
            value = scaled_x[j] * self.column_scale[j]
            self.x[j] = min(max(value, self.column_lower[j]), self.column_upper[j])
        if not evaluator.evaluate(self.x):
            return False
        total, magnitude = evaluator.objective + self.constant, abs(evaluator.objective)
        for i in range(self.row_count):
            activities[i] = evaluator.values[i]
        for j in range(self.column_count):
            value = self.x[j]
            if value != 0.0:
                total += self.cost[j] * value
                magnitude += abs(self.cost[j] * value)
                for k in range(self.start[j], self.start[j + 1]):
                    activities[self.row[k]] += self.linear[k] * value
        for i in range(self.row_count):
            activities[i] *= self.row_scale[i]
        self.objective = self.sign * self.objective_scale * total
        self.objective_magnitude = self.objective_scale * (magnitude + abs(self.constant))
        return math.isfinite(total)

    def differentiate(self) -> bool:
        """Set `gradient` and `jacobian` at the point last evaluated."""
        evaluator = self.evaluator
        if not evaluator.differentiate():
            return False
        factor = self.sign * self.objective_scale
        for j in range(self.column_count):
            slope = self.cost[j] + evaluator.gradient[j]
            self.gradient[j] = factor * self.column_scale[j] * slope
            for k in range(evaluator.jacobian_start[j], evaluator.jacobian_start[j + 1]):
                place = self.places[k]
                slope = (self.linear[place] + evaluator.jacobian[k]) * self.column_scale[j]
                self.jacobian[place] = self.row_scale[self.row[place]] * slope
        return True

    def move_to(self, x: Reals) -> bool:
        """Evaluate and differentiate at an unscaled point."""
        scaled_x = allocate.copy_reals(x)
        for j in range(self.column_count):
            scaled_x[j] /= self.column_scale[j]
        return self.evaluate(scaled_x) and self.differentiate()

    def revisit(self, scaled_x: Reals) -> None:
        """Evaluate and differentiate at a point that has been seen before."""
        if not (self.evaluate(scaled_x) and self.differentiate()):
            raise Stop(Exit.UNDEFINED, "at a point where they were defined before")

    def recall(self, objective: float, activities: Reals) -> None:
        """Go back to the values at the point last differentiated, without an evaluation."""
        self.objective = objective
        np.asarray(self.activities)[:] = activities

    def assess(self, x: Reals, duals: Reals | None = None) -> Assessment:
        """The final check of an unscaled point, as the driver will make it."""
        return self.check.assess(x, np.zeros(self.row_count) if duals is None else duals)

    def update_hessian(self, objective_weight: float, multipliers: Reals) -> bool:
        """Of objective_weight * objective - multipliers' activities, where last differentiated."""
        for i in range(self.row_count):
            self.weights[i] = -multipliers[i] * self.row_scale[i]
        weight = objective_weight * self.sign * self.objective_scale
        return self.has_hessian and self.evaluator.evaluate_hessian(weight, self.weights)

    def add_hessian_times(self, vector: Reals, product: Reals) -> None:
        evaluator = self.evaluator
        start, row, value = evaluator.hessian_start, evaluator.hessian_row, evaluator.hessian
        for j in range(self.column_count):
            first, last = start[j], start[j + 1]
            total, weight = 0.0, vector[j]
            if first < last and row[first] == j:
                total = value[first] * weight
                first += 1
            for k in range(first, last):
                total += value[k] * vector[row[k]]
            if weight != 0.0:
                for k in range(first, last):
                    product[row[k]] += value[k] * weight
            product[j] += total

    def add_jacobian_times(self, vector: Reals, product: Reals) -> None:
        for j in range(self.column_count):
            weight = vector[j]
            if weight != 0.0:
                for k in range(self.start[j], self.start[j + 1]):
                    product[self.row[k]] += self.jacobian[k] * weight

    def subtract_transposed_times(self, multipliers: Reals, product: Reals) -> None:
        for j in range(self.column_count):
            total = 0.0
            for k in range(self.start[j], self.start[j + 1]):
                total += self.jacobian[k] * multipliers[self.row[k]]
            product[j] -= total

    def size(self) -> float:
        """Of the largest unscaled variable, where last evaluated."""
        largest = 0.0
        for j in range(self.column_count):
            largest = max(largest, abs(self.x[j]))
        return largest

    def objective_size(self) -> float:
        """The largest of the unscaled objective and its slopes, where last differentiated."""
        largest = abs(self.objective)
        for j in range(self.column_count):
            largest = max(largest, abs(self.gradient[j]) / self.column_scale[j])
        return largest / self.objective_scale

    def has_slope(self) -> bool:
        """Without one, as in a system of equations, zero is the right value of every dual."""
        for j in range(self.column_count):
            if self.gradient[j] != 0.0:
                return True
        return False

    def has_flat_bound(self) -> bool:
        """Whether the objective has no slope in some nonlinear variable that is on a bound."""
        for j in range(self.column_count):
            is_inside = self.column_lower[j] < self.x[j] < self.column_upper[j]
            if self.is_nonlinear_column[j] and self.gradient[j] == 0.0 and not is_inside:
                return True
        return False

    def violation(self) -> float:
        """The largest of the scaled nonlinear rows, where last evaluated."""
        largest = 0.0
        for k in range(len(self.nonlinear_rows)):
            i = self.nonlinear_rows[k]
            j = self.column_count + i
            activity = self.activities[i]
            largest = max(largest, self.lower[j] - activity, activity - self.upper[j])
        return largest

    def _scale_linear_part(self) -> None:
        for j in range(self.column_count):
            for k in range(self.start[j], self.start[j + 1]):
                factor = self.row_scale[self.row[k]] * self.column_scale[j]
                self.jacobian[k] = self.linear[k] * factor
