"""The final check, shared by every method: measure a point against the original problem."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from minos_py.linalg.compensated import residual
from minos_py.model.arrays import Reals, as_reals
from minos_py.model.loops import dot
from minos_py.model.matrix import SparseMatrix
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.optimality.curvature import Response, hessian_of, probe, symmetric_terms
from minos_py.optimality.feasibility import Feasibility
from minos_py.optimality.stationarity import Stationarity

if TYPE_CHECKING:
    from minos_py.functions.evaluator import Evaluator

# Decks written for quadruple precision ask for more than doubles can confirm.
FINEST_TOLERANCE = 1e-11
# No Optimality tolerance makes the gap finer than this: it is a sum over all the variables.
FINEST_GAP = 1e-7
LEVERAGE = 10.0  # violations within the tolerance may change the objective by this many times it
SMALL_DUAL = 1e-9  # beside the largest element of the gradient
# Shares of the objective. A slope that would gain more in a unit move is not simply put down to
# rounding: the Newton decrement must agree. The second applies without second derivatives.
MOST_FORGIVEN, MOST_FORGIVEN_BLINDLY = 1e-5, 1e-2


def exhausted_level(options: Options, least_scale: float) -> float:
    """Where nothing else has a scale, as for x^4 at 0 or exp(-x), the objective is at its least
    once a variable can change it by no more than this: 1e-28 of its first size, by default."""
    return min(options.optimality_tolerance, 0.01) ** (14 / 3) * least_scale


class Assessment(NamedTuple):
    """`duals` and `reduced_costs` are of the minimization, as in an Outcome, and the rest is in
    the user's sense. Errors are NaN where the functions are undefined."""

    objective: float
    gradient: Reals
    activities: Reals
    jacobian: SparseMatrix
    duals: Reals
    reduced_costs: Reals
    feasibility: Feasibility
    stationarity: Stationarity
    hidden_gain: float = 0.0

    @property
    def dual_error(self) -> float:
        return self.stationarity.error

    @property
    def violations(self) -> Reals:
        """Absolute, for the columns and then the rows."""
        return np.asarray(self.feasibility.violations)

    @property
    def linear_error(self) -> float:
        return self.feasibility.linear_error

    @property
    def nonlinear_error(self) -> float:
        return self.feasibility.nonlinear_error

    @property
    def primal_error(self) -> float:
        return float(np.maximum(self.linear_error, self.nonlinear_error))

    def is_feasible(self, options: Options) -> bool:
        return self.linear_error <= max(
            options.feasibility_tolerance, FINEST_TOLERANCE
        ) and self.nonlinear_error <= max(options.row_tolerance, FINEST_TOLERANCE)

    def is_stationary(self, options: Options) -> bool:
        tolerance = max(options.optimality_tolerance, FINEST_TOLERANCE)
        is_closed = self.stationarity.firm_gap + self.hidden_gain <= max(tolerance, FINEST_GAP)
        return self.dual_error <= tolerance and is_closed

    def is_optimal(self, options: Options) -> bool:
        tolerance = max(options.feasibility_tolerance, FINEST_GAP)
        tolerance = max(tolerance, options.row_tolerance * (self.nonlinear_error > 0.0))
        is_harmless = self.stationarity.violation_cost <= LEVERAGE * tolerance
        return is_harmless and self.is_stationary(options) and self.is_feasible(options)

    def failure(self) -> str:
        error = max(
            self.dual_error,
            self.stationarity.firm_gap + self.hidden_gain,
            self.stationarity.violation_cost,
        )
        return (
            f"the last point fails the final check, with errors of {self.primal_error:.1e} in"
            f" feasibility and {error:.1e} in optimality"
        )


class FirstOrder(NamedTuple):
    """In the user's sense, and NaN where it is undefined."""

    objective: float
    gradient: Reals
    activities: Reals
    jacobian: SparseMatrix


class FinalCheck:
    """Holds a point to `Feasibility` and `Stationarity`, on the unscaled problem.

    The functions' curvature is looked at only where the point would fail without it.
    """

    def __init__(self, problem: Problem, evaluator: Evaluator | None, options: Options) -> None:
        self.problem, self.evaluator, self.options = problem, evaluator, options
        self.sign = -1.0 if problem.maximize else 1.0
        self.lower, self.upper = problem._bounds()
        self.is_nonlinear = np.zeros(problem.row_count, np.int8)
        self.jacobian = problem._matrix
        if evaluator is not None and len(evaluator.jacobian_row):
            start, row = np.asarray(evaluator.jacobian_start), np.asarray(evaluator.jacobian_row)
            self.is_nonlinear[row] = True
            pattern = SparseMatrix(problem.row_count, start, row, np.zeros(len(row)))
            self.jacobian, self.places = problem._matrix.merged(pattern)
        self.responses: dict[bytes, Response] = {}  # the last few probes, which cost evaluations
        self.passed: tuple[bytes, Assessment] | None = None  # a method's answer is checked again

    def assess(self, x: Reals, duals: Reals, least_scale: float = 1.0) -> Assessment:
        """A `least_scale` below 1 says that the objective is known to be that small throughout."""
        x, duals = as_reals(x), as_reals(duals)
        if len(x) != self.problem.column_count or len(duals) != self.problem.row_count:
            raise ValueError("the point does not fit the problem")
        with np.errstate(all="ignore"):
            point = self.first_order(x)
            key = b"".join(part.tobytes() for part in (x, duals, point.gradient))
            if self.passed is None or self.passed[0] != key:
                check = self._assess(x, duals, point, least_scale)
                if not check.is_optimal(self.options):
                    cleaned = self._without_small_duals(x, check, point, least_scale)
                    if cleaned is None:
                        return check
                    check = cleaned
                self.passed = key, check
        return self.passed[1]

    def _without_small_duals(
        self, x: Reals, check: Assessment, point: FirstOrder, least_scale: float
    ) -> Assessment | None:
        """Duals that should be zero, as in a system of equations, are only as small as the last
        step. Any duals are evidence, so the point is optimal if it passes without those."""
        terms = np.abs(check.duals) * np.asarray(check.feasibility.strongest)
        is_small = terms <= (SMALL_DUAL * np.abs(point.gradient).max(initial=0.0) or np.inf)
        if not (check.is_feasible(self.options) and check.duals[is_small].any()):
            return None
        cleaned = self._assess(x, np.where(is_small, 0.0, check.duals), point, least_scale)
        return cleaned if cleaned.is_optimal(self.options) else None

    def _assess(self, x: Reals, duals: Reals, point: FirstOrder, least_scale: float) -> Assessment:
        objective, gradient, activities, jacobian = point
        n, options, evaluator = len(x), self.options, self.evaluator
        values, slopes = np.concatenate((x, activities)), self.sign * gradient
        reduced = np.concatenate((slopes - jacobian.transposed_times(duals), duals))
        unit = np.ones(len(values))
        feasibility = Feasibility(jacobian, self.lower, self.upper, unit, self.is_nonlinear)
        stationarity = Stationarity(feasibility, 1.0)
        check = Assessment(*point, duals, reduced[:n], feasibility, stationarity)
        feasibility.measure(values)
        stationarity.measure(values, self.sign * objective, slopes, reduced)
        if evaluator is None or math.isnan(check.dual_error) or check.is_optimal(options):
            return check
        sizes = np.maximum(np.abs(x), feasibility.unit_size[:n])
        worst = (check.violations[n:] * self.is_nonlinear).max(initial=0.0)
        if check.nonlinear_error > options.row_tolerance > worst:  # its curvature may excuse it
            np.asarray(feasibility.curvature)[:] = self.row_curvature(x, duals)
            feasibility.measure(values)
        if not check.is_feasible(options):
            return check
        hessian = hessian_of(evaluator, self.sign, duals) if options.hessian == "exact" else None
        terms, norms = self._gradient_terms(hessian, x, sizes, duals)
        exhausted = exhausted_level(options, least_scale)
        stationarity.set_curvature(values, self.sign * objective, terms, norms, exhausted)
        if evaluator.is_differenced:  # the error of a central difference
            magnitude = abs(objective) + np.abs(duals * activities) @ self.is_nonlinear
            error = options.function_precision ** (2 / 3) * (magnitude / sizes + norms)
            np.asarray(stationarity.noise)[:] += error * (norms > 0.0)
        stationarity.measure(values, self.sign * objective, slopes, reduced)
        if stationarity.forgiven > MOST_FORGIVEN and check.is_optimal(options):
            return check._replace(hidden_gain=self._hidden_gain(check, hessian, values, reduced))
        return check

    def _hidden_gain(
        self, check: Assessment, hessian: SparseMatrix | None, values: Reals, reduced: Reals
    ) -> float:
        """What the slopes that were taken for rounding error are worth, beside the objective."""
        found = check.stationarity
        if hessian is None:
            return found.forgiven if found.forgiven > MOST_FORGIVEN_BLINDLY else 0.0
        from minos_py.optimality.newton import newton_decrement  # few solves need it

        n, sizes = len(check.gradient), np.maximum(np.abs(values), check.feasibility.unit_size)
        is_held = (self.lower == self.upper) | (
            values == np.where(reduced > 0, self.lower, self.upper)
        )
        is_held[n:] |= check.duals != 0.0
        stiffness = np.asarray(found.scale) / sizes
        gain = newton_decrement(hessian, check.jacobian, reduced, is_held, stiffness)
        return gain / found.gain_size()

    def first_order(self, x: Reals) -> FirstOrder:
        problem, evaluator, jacobian = self.problem, self.evaluator, self.jacobian
        objective = dot(problem.cost, x) + problem.constant
        activities = residual(problem._matrix, -x, np.zeros(problem.row_count))[0]
        if evaluator is None:
            return FirstOrder(objective, problem.cost.copy(), activities, jacobian)
        if not evaluator.evaluate(x):
            activities[self.is_nonlinear > 0] = np.nan
            return FirstOrder(np.nan, x * np.nan, activities, jacobian)
        objective += evaluator.objective
        activities += np.asarray(evaluator.values)
        if not evaluator.differentiate():
            return FirstOrder(objective, x * np.nan, activities, jacobian)
        if len(evaluator.jacobian_row):
            jacobian = jacobian._replace(value=jacobian.value.copy())
            jacobian.value[self.places] += np.asarray(evaluator.jacobian)
        gradient = problem.cost + np.asarray(evaluator.gradient)
        return FirstOrder(objective, gradient, activities, jacobian)

    def row_curvature(self, x: Reals, duals: Reals | None = None) -> Reals:
        """For `Feasibility`, at the point last differentiated. `duals` lets one probe serve twice."""
        extent = np.maximum(np.abs(self.lower), np.abs(self.upper))[: len(x)]
        sizes = np.maximum(np.abs(x), np.where(extent > 0.0, np.minimum(extent, 1.0), 1.0))
        return self._probe(
            x, sizes, np.zeros(len(self.is_nonlinear)) if duals is None else duals
        ).rows

    def _gradient_terms(
        self, hessian: SparseMatrix | None, x: Reals, sizes: Reals, duals: Reals
    ) -> tuple[Reals, Reals]:
        """The sizes of the Hessian times |x|, and times `sizes`."""
        assert self.evaluator is not None
        if hessian is not None:
            return symmetric_terms(hessian, np.abs(x)), symmetric_terms(hessian, sizes)
        norms = self._probe(x, sizes, duals).columns
        if self.evaluator.is_differenced:  # its own steps are of these sizes
            return norms * np.abs(x) / sizes, norms
        return self._probe(x, np.abs(x), duals).columns, norms

    def _probe(self, x: Reals, sizes: Reals, duals: Reals) -> Response:
        assert self.evaluator is not None
        key = b"".join(part.tobytes() for part in (x, sizes, duals))
        if key not in self.responses:
            self.responses = dict(list(self.responses.items())[-1:])
            self.responses[key] = probe(self.problem, self.evaluator, x, sizes, self.sign, duals)
        return self.responses[key]
