"""The final check, shared by every method: measure a point against the original problem.

`Assessment.is_optimal` judges the measurements. `History.confirmed` and `driver._confirmed` then
overrule an engine that claimed more. docs/reference/verdicts.md says what each one guarantees.
"""

from __future__ import annotations

import math
import struct
from typing import TYPE_CHECKING

import numpy as np

from minos_py.linalg.compensated import product
from minos_py.model.arrays import Reals, as_reals
from minos_py.model.loops import dot
from minos_py.model.matrix import SparseMatrix
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.optimality.assessment import Assessment, FirstOrder, Tolerances
from minos_py.optimality.curvature import Probes, hessian_of
from minos_py.optimality.feasibility import Feasibility
from minos_py.optimality.stationarity import Stationarity

if TYPE_CHECKING:
    from minos_py.functions.evaluator import Evaluator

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
        self.unit = np.ones(len(self.lower))
        self.is_nonlinear = np.zeros(problem.row_count, np.int8)
        # The pattern of A + J with the values of A, and where each entry of J goes in it.
        self.jacobian, self.places = problem._matrix, np.zeros(0, np.int32)
        if evaluator is not None and len(evaluator.jacobian_row):
            start, row = np.asarray(evaluator.jacobian_start), np.asarray(evaluator.jacobian_row)
            self.is_nonlinear[row] = True
            pattern = SparseMatrix(problem.row_count, start, row, np.zeros(len(row)))
            self.jacobian, self.places = problem._matrix.merged(pattern)
        self.probes = Probes(problem, evaluator, options.function_precision)
        self.passed: tuple[bytes, Assessment] | None = None  # a method's answer is checked again
        self.admitted: dict[bytes, Assessment] = {}  # optima at kinks

    def assess(self, x: Reals, duals: Reals, least_scale: float | None = None) -> Assessment:
        """An engine that can still iterate passes min(1, its first objective) as `least_scale`.
        None also allows the looser test for an objective near zero, `GradientTerms.relent`.

        The evaluator is left differentiated at x.
        """
        x, duals, evaluator = as_reals(x), as_reals(duals), self.evaluator
        if len(x) != self.problem.column_count or len(duals) != self.problem.row_count:
            raise ValueError("the point does not fit the problem")
        key = place = x.tobytes() + duals.tobytes()
        if evaluator is not None and evaluator.evaluate(x) and evaluator.differentiate():
            key += bytes(evaluator.gradient) + bytes(evaluator.jacobian)  # differences get finer
            key += bytes(evaluator.values) + struct.pack("d", evaluator.objective)  # kinks sharper
        if self.admitted and (admitted := self.admitted.get(place)) is not None:
            return admitted
        if self.passed is not None and self.passed[0] == key:
            return self.passed[1]
        with np.errstate(all="ignore"):
            point = self.first_order(x)
            check = self._assess(x, duals, point, least_scale)
            if not check.is_optimal():
                cleaned = self._without_small_duals(x, check, point, least_scale)
                if cleaned is None:
                    return check
                check = cleaned
        self.passed = key, check
        return check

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
        problem, evaluator, jacobian = self.problem, self.evaluator, self.jacobian
        objective, activities = dot(problem.cost, x) + problem.constant, product(problem._matrix, x)
        if evaluator is None:
            return FirstOrder(objective, problem.cost.copy(), activities, jacobian)
        if not evaluator.evaluate(x):
            activities[self.is_nonlinear > 0] = np.nan
            return FirstOrder(np.nan, x * np.nan, activities, jacobian)
        objective += evaluator.objective
        activities += evaluator.values
        if not evaluator.differentiate():
            return FirstOrder(objective, x * np.nan, activities, jacobian)
        if len(evaluator.jacobian_row):
            jacobian = SparseMatrix(*jacobian[:3], jacobian.value.copy())
            jacobian.value[self.places] += evaluator.jacobian
        return FirstOrder(objective, problem.cost + evaluator.gradient, activities, jacobian)

    def _assess(
        self, x: Reals, duals: Reals, point: FirstOrder, least_scale: float | None
    ) -> Assessment:
        n, objective = len(x), self.sign * point.objective
        values, slopes = np.concatenate((x, point.activities)), self.sign * point.gradient
        reduced = np.concatenate((slopes - point.jacobian.transposed_times(duals), duals))
        limits = self.lower, self.upper
        feasibility = Feasibility(point.jacobian, *limits, self.unit, self.is_nonlinear)
        stationarity = Stationarity(feasibility, 1.0)
        check = Assessment(*point, duals, reduced[:n], feasibility, stationarity, self.tolerances)
        feasibility.measure(values)
        stationarity.measure(values, objective, slopes, reduced)
        if self.evaluator is None or math.isnan(stationarity.error) or check.is_optimal():
            return check
        # The plain test has failed. A row whose terms all vanish takes its scale from curvature.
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
            return check._replace(decrement=self._decrement(check, hessian, values, reduced))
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
        is_held |= self.lower == self.upper
        is_held[n:] |= check.duals != 0.0
        stiffness = found.scale / np.maximum(np.abs(values), check.feasibility.unit_size)
        gain = newton_decrement(hessian, check.jacobian, reduced, is_held, stiffness)
        size = found.gain_size() if found.forgiven > MOST_FORGIVEN else found.objective_size
        return gain / size + float(np.sum(found.gains[n:]))
