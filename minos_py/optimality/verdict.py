"""The final check, shared by every method: measure a point against the original problem.

`Assessment.is_optimal` judges the measurements. `History.confirmed` and `driver._confirmed` then
overrule an engine that claimed more. docs/reference/verdicts.md says what each one guarantees.
"""

from __future__ import annotations

import math

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.linalg.compensated import product
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Reals, as_reals
from minos_py.model.loops import are_equal, dot, fill_transposed_product
from minos_py.model.matrix import SparseMatrix
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.optimality.assessment import Assessment, FirstOrder, Tolerances
from minos_py.optimality.curvature import Probes, hessian_of
from minos_py.optimality.feasibility import Feasibility
from minos_py.optimality.stationarity import Stationarity

UNDEFINED = float("nan")
SMALL_DUAL = 1e-9  # beside the largest element of the gradient
# Shares of the objective. A slope that would gain more in a unit move is not simply put down to
# rounding: the Newton decrement must agree. The second applies without second derivatives.
MOST_FORGIVEN, MOST_FORGIVEN_BLINDLY = 1e-5, 1e-2
NEAR_GAP = 1e-2  # the gap ignores curvature, so up to this it may give way to the decrement


class FinalCheck:
    """Holds a point to `Feasibility` and `Stationarity`, on the unscaled problem.

    The functions' curvature is looked at only where the point would fail without it.
    """

    def __init__(self, problem: Problem, evaluator: Evaluator | None, options: Options) -> None:
        self.problem, self.evaluator, self.options = problem, evaluator, options
        self.tolerances = Tolerances.of(options)
        self.sign = -1.0 if problem.maximize else 1.0
        self.lower, self.upper = problem._bounds()
        self.column_count, self.row_count = problem.column_count, problem.row_count
        self.cost, self.constant, matrix = problem.cost, problem.constant, problem._matrix
        self.start, self.row, self.value = matrix.start, matrix.row, matrix.value
        self.is_nonlinear: Codes = allocate.codes(self.row_count)
        # The pattern of A + J with the values of A, and where each entry of J goes in it.
        self.jacobian, self.places = matrix, allocate.ints(0)
        if self.evaluator is not None and len(self.evaluator.jacobian_row):
            self._add_nonlinear_rows()
        self.probes = Probes(problem, evaluator, options.function_precision)
        # A method's answer is checked again, so the last pass is kept with all that it rests on.
        self.passed: Assessment | None = None
        self.grounds: Reals = allocate.reals(0)
        self.admitted: dict[bytes, Assessment] = {}  # optima at kinks

    def _add_nonlinear_rows(self) -> None:
        evaluator = self.evaluator
        assert evaluator is not None
        for k in range(len(evaluator.jacobian_row)):
            self.is_nonlinear[evaluator.jacobian_row[k]] = True
        self.jacobian, self.places = self.jacobian.widened(
            evaluator.jacobian_start, evaluator.jacobian_row
        )

    def assess(self, x: Reals, duals: Reals, least_scale: float | None = None) -> Assessment:
        """An engine that can still iterate passes min(1, its first objective) as `least_scale`.
        None also allows the looser test for an objective near zero, `GradientTerms.relent`.

        The evaluator is left differentiated at x.
        """
        x, duals = as_reals(x), as_reals(duals)
        if len(x) != self.column_count or len(duals) != self.row_count:
            raise ValueError("the point does not fit the problem")
        grounds = self._grounds(x, duals)
        if self.admitted and (admitted := self.admitted.get(x.tobytes() + duals.tobytes())):
            return admitted
        if self.passed is not None and are_equal(grounds, self.grounds):
            return self.passed
        point = self.first_order(x)
        check = self._assess(x, duals, point, least_scale)
        if not check.is_optimal():
            with np.errstate(all="ignore"):
                cleaned = self._without_small_duals(x, check, point, least_scale)
            if cleaned is None:
                return check
            check = cleaned
        self.passed, self.grounds = check, grounds
        return check

    def _grounds(self, x: Reals, duals: Reals) -> Reals:
        """At the same point, differences may have become finer, and kinks sharper."""
        evaluator, point = self.evaluator, allocate.joined(x, duals)
        if evaluator is None or not (
            evaluator.evaluate(point[: len(x)]) and evaluator.differentiate()
        ):
            return point
        values = allocate.joined(evaluator.values, allocate.reals(1, evaluator.objective))
        slopes = allocate.joined(evaluator.gradient, evaluator.jacobian)
        return allocate.joined(point, allocate.joined(values, slopes))

    def forget(self) -> None:
        """The last pass no longer counts, since the Hessian that it used was wrong."""
        self.passed = None

    def admit(self, x: Reals, duals: Reals, exact: Assessment, smoothed: Assessment) -> None:
        """At a kink, the slopes of smoothed functions that agree with the true ones stand for the
        subgradients that make the point stationary. The values are the true ones."""
        self.admitted[x.tobytes() + duals.tobytes()] = smoothed._replace(
            objective=exact.objective, activities=exact.activities, feasibility=exact.feasibility
        )

    def admit_subgradient_zero(self, x: Reals) -> None:
        point, duals = self.first_order(x), np.zeros(self.problem.row_count)
        level = self._assess(x, duals, point._replace(gradient=np.zeros(len(x))), None)
        self.admitted[x.tobytes() + duals.tobytes()] = level

    def first_order(self, x: Reals) -> FirstOrder:
        evaluator, jacobian, objective = self.evaluator, self.jacobian, dot(self.cost, x)
        objective += self.constant
        gradient = allocate.copy_reals(self.cost)
        activities = product(self.start, self.row, self.value, x, self.row_count)
        if evaluator is not None and not evaluator.evaluate(x):
            objective = UNDEFINED
            gradient[:] = UNDEFINED
            for i in range(self.row_count):
                activities[i] = UNDEFINED if self.is_nonlinear[i] else activities[i]
        elif evaluator is not None:
            objective += evaluator.objective
            for i in range(self.row_count):
                activities[i] += evaluator.values[i]
            if evaluator.differentiate():
                jacobian = self._add_slopes(evaluator, gradient)
            else:
                gradient[:] = UNDEFINED
        return FirstOrder(objective, np.asarray(gradient), np.asarray(activities), jacobian)

    def _add_slopes(self, evaluator: Evaluator, gradient: Reals) -> SparseMatrix:
        """Add the functions' part to the gradient, and return the whole Jacobian."""
        for j in range(self.column_count):
            gradient[j] += evaluator.gradient[j]
        if len(self.places) == 0:
            return self.jacobian
        entries = allocate.copy_reals(self.jacobian.value)
        for k in range(len(self.places)):
            entries[self.places[k]] += evaluator.jacobian[k]
        return SparseMatrix(*self.jacobian[:3], np.asarray(entries))

    def _assess(
        self, x: Reals, duals: Reals, point: FirstOrder, least_scale: float | None
    ) -> Assessment:
        n, unit = self.column_count, allocate.reals(len(self.lower), 1.0)
        feasibility = Feasibility(point.jacobian, self.lower, self.upper, unit, self.is_nonlinear)
        stationarity, slopes = Stationarity(feasibility, 1.0), allocate.copy_reals(point.gradient)
        values, reduced = allocate.joined(x, point.activities), allocate.joined(slopes, duals)
        fill_transposed_product(
            feasibility.start, feasibility.row, feasibility.value, reduced[n:], reduced
        )
        for j in range(n):
            slopes[j] *= self.sign
            reduced[j] = slopes[j] - reduced[j]
        costs = np.asarray(reduced[:n])
        check = Assessment(*point, duals, costs, feasibility, stationarity, self.tolerances)
        feasibility.measure(values)
        stationarity.measure(values, self.sign * point.objective, slopes, reduced)
        if self.evaluator is None or math.isnan(stationarity.error) or check.is_optimal():
            return check
        with np.errstate(all="ignore"):
            return self._with_curvature(check, np.asarray(values), slopes, reduced, least_scale)

    def _with_curvature(
        self,
        check: Assessment,
        values: Reals,
        slopes: Reals,
        reduced: Reals,
        least_scale: float | None,
    ) -> Assessment:
        """The plain test has failed."""
        feasibility, stationarity = check.feasibility, check.stationarity
        x, duals, objective = values[: self.column_count], check.duals, self.sign * check.objective
        # A row whose terms all vanish takes its scale from curvature.
        tolerance = self.tolerances.nonlinear
        if feasibility.nonlinear_violation < tolerance < feasibility.nonlinear_error:
            feasibility.set_curvature(self.probes.at_unit_size(x, duals).rows)
            feasibility.measure(values)
        if not check.is_feasible():
            return check
        # The Hessian shows the terms inside each gradient, and so their rounding error.
        exhausted = (least_scale or 1.0) * self.tolerances.exhausted
        hessian = self._set_curvature(check, values, exhausted)
        stationarity.measure(values, objective, slopes, reduced)
        if (
            least_scale is None
            and not check.is_stationary()
            and stationarity.terms.relent(stationarity.objective_size)
        ):
            stationarity.measure(values, objective, slopes, reduced)
        # What was put down to rounding must not hide a real gain: the Newton decrement decides.
        if hessian is None:
            is_blind = stationarity.forgiven > MOST_FORGIVEN_BLINDLY * max(feasibility.extent, 1.0)
            return check._replace(decrement=stationarity.forgiven) if is_blind else check
        is_near = stationarity.error <= self.tolerances.dual and check.gap < NEAR_GAP
        if is_near and (stationarity.forgiven > MOST_FORGIVEN or not check.is_stationary()):
            return check._replace(
                decrement=self._decrement(check, hessian, values, np.asarray(reduced))
            )
        return check

    def _without_small_duals(
        self, x: Reals, check: Assessment, point: FirstOrder, least_scale: float | None
    ) -> Assessment | None:
        """Duals that should be zero, as in a system of equations, are only as small as the last
        step. Any duals are evidence, so the point is optimal if it passes without those."""
        terms = np.abs(check.duals) * check.feasibility.strongest
        is_small = terms <= (SMALL_DUAL * np.abs(point.gradient).max(initial=0.0) or np.inf)
        if not (check.is_feasible() and check.duals[is_small].any()):
            return None
        cleaned = self._assess(x, np.where(is_small, 0.0, check.duals), point, least_scale)
        return cleaned if cleaned.is_optimal() else None

    def _set_curvature(
        self, check: Assessment, values: Reals, exhausted: float
    ) -> SparseMatrix | None:
        """From the Hessian, which is returned, or else from the differences or from probes."""
        evaluator, options, found = self.evaluator, self.options, check.stationarity.terms
        assert evaluator is not None
        x, duals = values[: len(check.gradient)], check.duals
        objective = self.sign * check.objective
        hessian = hessian_of(evaluator, self.sign, duals) if options.hessian == "exact" else None
        if hessian is not None:
            found.set_hessian(values, objective, *hessian[1:], exhausted)
        elif evaluator.is_differenced:
            diagonal, sizes = evaluator.curvatures(1.0, duals), self.probes.sizes(x)
            found.set(
                values, objective, diagonal * np.abs(x), diagonal * sizes, diagonal, exhausted
            )
        else:
            norms, sizes = self.probes.at_unit_size(x, duals).columns, self.probes.sizes(x)
            terms = self.probes.at(x, np.abs(x), duals).columns
            diagonal = np.fmin(norms / sizes, terms / np.abs(x))
            found.set(values, objective, terms, norms, diagonal, exhausted)
        if evaluator.is_differenced:
            found.add_noise(evaluator.slope_errors(1.0, duals))
        return hessian

    def _decrement(
        self, check: Assessment, hessian: SparseMatrix, values: Reals, reduced: Reals
    ) -> float:
        """Relative to the objective, with what the rows that are held could still gain."""
        from minos_py.optimality.newton import newton_decrement  # few solves need it

        n, found = len(check.gradient), check.stationarity
        is_held = values == np.where(reduced > 0.0, self.lower, self.upper)
        is_held |= np.equal(self.lower, self.upper)
        is_held[n:] |= check.duals != 0.0
        stiffness = found.scale / np.maximum(np.abs(values), check.feasibility.unit_size)
        gain = newton_decrement(hessian, check.jacobian, reduced, is_held, stiffness)
        size = found.gain_size() if found.forgiven > MOST_FORGIVEN else found.objective_size
        return gain / size + float(np.sum(found.gains[n:]))
