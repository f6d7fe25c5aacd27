"""The objective of a subproblem: the modified augmented Lagrangian, plus the elastic costs.

Murtagh and Saunders (1982) define it, in section 2.
"""

import math

import numpy as np

from minos_py.minos.objective import Objective
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Reals
from minos_py.nlp.scaled_model import ScaledModel

INFINITY = float("inf")


class AugmentedLagrangian(Objective):
    """weight * F - y'c + penalty * c'c / 2 + cost'(the variables between columns and rows).

    For a held row, c is the true activity less the row's variable: MINOS's departure from
    linearity. For the other nonlinear rows c is only the violation, so that a row that does not
    bind has no say in the step. With no row held and a weight of 0, this is the infeasibility.
    """

    def __init__(self, model: ScaledModel, size: int) -> None:
        super().__init__(size)
        n, m = model.column_count, model.row_count
        self.model = model
        self.first_row = size - m
        self.weight, self.penalty = 1.0, 0.0
        self.cost: Reals = allocate.reals(size)
        self.multipliers: Reals = allocate.reals(m)
        self.is_held: Codes = allocate.codes(m)
        self.residuals: Reals = allocate.reals(m)
        self.estimates: Reals = allocate.reals(m)  # y - penalty * c
        self.row_work: Reals = allocate.reals(m)
        for j in range(self.model.column_count):
            self.curved[j] = self.model.is_nonlinear_column[j]
        self.has_hessian = model.has_hessian
        self.is_quadratic = model.evaluator.is_quadratic and len(model.nonlinear_rows) == 0
        self.is_differenced = model.evaluator.is_differenced
        self.centre: Reals = allocate.reals(n)
        self.end_early(INFINITY, INFINITY, INFINITY, 0.0)

    def set_centre(self) -> None:
        for j in range(self.model.column_count):
            self.centre[j] = self.model.x[j]

    def set_penalty(self, penalty: float) -> None:
        self.penalty = penalty

    def measure_violation_only(self) -> None:
        """Half the sum of its squares, in which a linear term of a nonlinear row is curved too."""
        matrix, self.weight, self.penalty = self.model.matrix(), 0.0, 1.0
        is_in_nonlinear_row = np.asarray(self.model.is_nonlinear_row)[matrix.row] > 0
        np.asarray(self.curved)[matrix.entry_columns()[is_in_nonlinear_row]] = 1.0

    def end_early(self, reach: float, ceiling: float, violation: float, error: float) -> None:
        """Stop after a relative move of `reach`, at a violation above the `ceiling`, or once both
        the violation and the dual error are down to the values given."""
        self.reach, self.ceiling = reach, ceiling
        self.acceptable_violation, self.target_error = violation, error

    def evaluate(self, x: Reals) -> bool:
        model = self.model
        if not model.evaluate(x):
            return False
        value, magnitude = self.weight * model.objective, self.weight * model.objective_magnitude
        for j in range(model.column_count, self.first_row):
            value += self.cost[j] * x[j]
        for k in range(len(model.nonlinear_rows)):
            i = model.nonlinear_rows[k]
            activity, j = model.activities[i], model.column_count + i
            if self.is_held[i]:
                residual = activity - x[self.first_row + i]
            else:
                residual = activity - min(max(activity, model.lower[j]), model.upper[j])
            self.residuals[i] = residual
            self.estimates[i] = self.multipliers[i] - self.penalty * residual
            value -= (self.multipliers[i] - 0.5 * self.penalty * residual) * residual
            magnitude += abs(self.estimates[i]) * (1.0 + abs(activity))
        self.value, self.magnitude = value, magnitude + abs(value)
        return math.isfinite(value)

    def differentiate(self) -> bool:
        model, gradient = self.model, self.gradient
        if not model.differentiate():
            return False
        for j in range(model.column_count):
            gradient[j] = self.weight * model.gradient[j]
        for j in range(model.column_count, self.first_row):
            gradient[j] = self.cost[j]
        if len(model.nonlinear_rows):
            model.subtract_transposed_times(self.estimates, gradient)
        for k in range(len(model.nonlinear_rows)):
            i = model.nonlinear_rows[k]
            gradient[self.first_row + i] = self.estimates[i] if self.is_held[i] else 0.0
        return True

    def update_hessian(self) -> bool:
        return self.model.update_hessian(self.weight, self.estimates)

    def hessian_times(self, vector: Reals, product: Reals) -> None:
        model, change = self.model, self.row_work
        for j in range(len(product)):
            product[j] = 0.0
        model.add_hessian_times(vector, product)
        if self.penalty == 0.0 or len(model.nonlinear_rows) == 0:
            return
        for i in range(model.row_count):
            change[i] = 0.0
        model.add_jacobian_times(vector, change)
        for i in range(model.row_count):
            if self.is_held[i]:
                change[i] = -self.penalty * (change[i] - vector[self.first_row + i])
                product[self.first_row + i] = change[i]
            else:
                change[i] = -self.penalty * change[i] if self.residuals[i] != 0.0 else 0.0
        model.subtract_transposed_times(change, product)

    def is_linear_along(self, direction: Reals) -> bool:
        is_penalized = self.penalty > 0.0 and len(self.model.nonlinear_rows) > 0
        return not is_penalized and Objective.is_linear_along(self, direction)

    def guess_curvatures(self) -> Reals:
        """Choosing the difference intervals has measured them, whatever the variables' units."""
        model, guess = self.model, np.ones(len(self.gradient))
        if self.is_differenced:
            weight, rows = self.weight * model.objective_scale, np.asarray(model.row_scale)
            measured = model.evaluator.curvatures(weight, rows)
            guess[: len(measured)] = np.where(measured > 0.0, measured, 1.0)
        return guess

    def refine(self) -> bool:
        return self.model.evaluator.refine_differences()

    def is_enough(self, dual_error: float) -> bool:
        if len(self.model.nonlinear_rows) == 0:
            return self.distance() > self.reach
        violation = self.model.violation()
        if violation > self.ceiling or self.distance() > self.reach:
            return True
        return dual_error <= self.target_error and violation <= self.acceptable_violation

    def distance(self) -> float:
        """How far the nonlinear variables have moved from the centre, relative to their size."""
        model = self.model
        moved = size = 0.0
        for j in range(model.column_count):
            if model.is_nonlinear_column[j]:
                moved = max(moved, abs(model.x[j] - self.centre[j]))
                size = max(size, abs(self.centre[j]))
        return moved / (1.0 + size)
