"""The last check, shared by every method: measure a point against the original problem."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from minos_py.model.arrays import Reals, as_reals
from minos_py.model.loops import dot
from minos_py.model.matrix import SparseMatrix
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.residuals import Residuals

if TYPE_CHECKING:
    from minos_py.functions.evaluator import Evaluator

# Decks written for quadruple precision ask for more than doubles can confirm.
FINEST_TOLERANCE = 1e-11
LARGEST_PROMISE = 0.01
ROUNDING = 8 * 2.0**-52
HESSIAN_ENTRY_LIMIT = 20_000_000
_NO_ROWS = np.zeros(0, np.int32)


class Assessment(NamedTuple):
    """All but `reduced_costs` are in the user's sense. Errors are NaN where it is undefined."""

    objective: float
    gradient: Reals
    activities: Reals
    reduced_costs: Reals  # of the minimization, as the duals in an Outcome are
    violations: Reals  # absolute, for the columns and then the rows
    linear_error: float  # the largest relative violation of a bound or a linear row
    nonlinear_error: float
    dual_error: float
    promise: float  # the share of the objective that doubling one variable seems to gain

    @property
    def primal_error(self) -> float:
        return float(np.maximum(self.linear_error, self.nonlinear_error))

    def is_feasible(self, options: Options) -> bool:
        return self.linear_error <= max(
            options.feasibility_tolerance, FINEST_TOLERANCE
        ) and self.nonlinear_error <= max(options.row_tolerance, FINEST_TOLERANCE)

    def is_optimal(self, options: Options) -> bool:
        tolerance = max(options.optimality_tolerance, FINEST_TOLERANCE)
        is_level = self.dual_error <= tolerance and self.promise <= max(LARGEST_PROMISE, tolerance)
        return is_level and self.is_feasible(options)

    def is_feasible_far_out(self, options: Options, x: Reals) -> bool:
        """Beside the huge terms that a nonlinear row can have, any violation would look small."""
        tolerance = max(options.row_tolerance, options.feasibility_tolerance)
        limit = tolerance * max(1.0, _largest(np.abs(x)))
        is_close = self.nonlinear_error == 0.0 or _largest(self.violations) <= limit
        return is_close and self.is_feasible(options)


@np.errstate(all="ignore")
def assess(
    problem: Problem, evaluator: Evaluator | None, options: Options, x: Reals, duals: Reals
) -> Assessment:
    """A violation is relative to the size of its variable, or of the terms of its row.

    A multiplier must be small beside the gradient and the duals, or else its variable must lie on
    the bound that its sign calls for.
    """
    x, sign = as_reals(x), -1.0 if problem.maximize else 1.0
    objective, gradient, activities, jacobian = _first_order(problem, evaluator, x)
    residuals = Residuals(problem, x, as_reals(duals))
    residuals.add_rows(activities, _NO_ROWS if evaluator is None else evaluator.jacobian_row)
    residuals.add_derivatives(sign, gradient, jacobian)
    residuals.measure_violations()
    dual_error = residuals.dual_error() if math.isfinite(objective) else math.nan
    if evaluator is not None and options.optimality_tolerance < dual_error < 0.1:
        rounding = _rounding_in_gradient(evaluator, sign, x, duals)
        # Far out on a ray, rounding would excuse the very slope that makes it unbounded.
        if sign * objective > -1.0 or rounding @ np.abs(x) < 0.01 * abs(objective):
            dual_error = residuals.dual_error(rounding)
    return Assessment(
        objective,
        gradient,
        activities,
        np.asarray(residuals.multipliers)[: len(x)],
        np.asarray(residuals.violations),
        residuals.linear_error,
        residuals.nonlinear_error,
        dual_error,
        0.0 if evaluator is None else residuals.promise() / max(1.0, abs(objective)),
    )


def _first_order(
    problem: Problem, evaluator: Evaluator | None, x: Reals
) -> tuple[float, Reals, Reals, SparseMatrix]:
    matrix = problem._matrix
    objective = dot(problem.cost, x) + problem.constant
    activities = matrix.times(x)
    if evaluator is None:
        return objective, problem.cost.copy(), activities, matrix
    nonlinear_rows = np.asarray(evaluator.jacobian_row)
    if not evaluator.evaluate(x):
        activities[nonlinear_rows] = np.nan
        return np.nan, x * np.nan, activities, matrix
    objective += evaluator.objective
    activities += np.asarray(evaluator.values)
    if not evaluator.differentiate():
        return objective, x * np.nan, activities, matrix
    gradient = problem.cost + np.asarray(evaluator.gradient)
    if len(nonlinear_rows):
        start, value = np.asarray(evaluator.jacobian_start), np.asarray(evaluator.jacobian)
        matrix = matrix.plus(SparseMatrix(matrix.row_count, start, nonlinear_rows, value))
    return objective, gradient, activities, matrix


def _rounding_in_gradient(evaluator: Evaluator, sign: float, x: Reals, duals: Reals) -> Reals:
    """How much the last few bits of x move the gradient: no representable point does better."""
    if not (
        evaluator.has_hessian
        and evaluator.prepare_hessian(HESSIAN_ENTRY_LIMIT)
        and evaluator.evaluate_hessian(sign, -duals)
    ):
        return np.zeros(len(x))
    start, row = np.asarray(evaluator.hessian_start), np.asarray(evaluator.hessian_row)
    lower = SparseMatrix(len(x), start, row, np.abs(evaluator.hessian))
    return as_reals(
        ROUNDING * np.maximum(lower.times(np.abs(x)), lower.transposed_times(np.abs(x)))
    )


def _largest(values: Reals) -> float:
    return float(values.max(initial=0.0))
