"""When the line search fails, minimize the violation of the nonlinear rows for a while.

Wächter and Biegler (2006) minimize its l1 norm. We take least squares, which is smooth. Where its
Hessian is indefinite, a shift would leave little more than steepest descent, so the next few steps
are Gauss-Newton steps instead.
"""

import math
from enum import Enum, auto

import numpy as np

from minos_py.interior.barrier import Barrier
from minos_py.interior.bound_terms import BoundTerms
from minos_py.interior.constants import INTERIOR
from minos_py.interior.function_program import FunctionProgram
from minos_py.interior.iterates import Iterates
from minos_py.interior.negative_curvature import leave_saddle
from minos_py.interior.program import Point, Program
from minos_py.model.arrays import Reals
from minos_py.model.loops import largest_size


class Restoration(Enum):
    RESTORED = auto()
    STATIONARY = auto()  # at a local minimum of the violation
    FAILED = auto()


class ElasticProgram(Program):
    """Each nonlinear row gains a variable that takes up its violation. Their squares are minimized.

    `curvature` also holds a Levenberg-Marquardt term, which is no part of the objective.
    """

    is_quadratic = False

    def __init__(self, base: FunctionProgram) -> None:
        room = np.where(base.is_linear_row, 0.0, math.inf)
        lower, upper = np.concatenate([base.lower, -room]), np.concatenate([base.upper, room])
        super().__init__(base.cost, base.hessian, base.jacobian, lower, upper, base.poll)
        self.m, self.system, self.base = base.m, base.system, base
        self.size, self.is_gauss_newton = len(base.lower), False
        self.weight = max(largest_size(base.residual), 1e-12) ** -2.0

    def damp(self, v: Reals, damping: float) -> None:
        self.curvature = curvature = np.zeros(len(v))
        curvature[: self.n] = damping / np.maximum(1.0, np.abs(v[: self.n])) ** 2
        curvature[self.size :] = self.weight

    def evaluate(self, v: Reals) -> bool:
        return self.base.evaluate(v[: self.size]) and self.take_up(v)

    def evaluate_inside(self, v: Reals, slack: Reals, bounds: BoundTerms) -> bool:
        return self.base.evaluate_inside(v[: self.size], slack, bounds) and self.take_up(v)

    def take_up(self, v: Reals) -> bool:
        self.violation = np.where(self.base.is_linear_row, 0.0, self.base.residual)
        v[self.size :] = self.violation
        self.objective = 0.5 * self.weight * float(self.violation @ self.violation)
        self.residual = self.base.residual - self.violation
        return True

    def differentiate(self) -> bool:
        self.gradient[self.size :] = self.weight * self.violation
        return self.base.differentiate()

    def set_hessian(self, y: Reals, objective_weight: float = 1.0) -> bool:
        return not self.is_gauss_newton and self.base.set_hessian(y, 0.0)

    def reduced_costs(self, y: Reals, gradient: Reals | None = None) -> Reals:
        reduced = super().reduced_costs(y, gradient)
        reduced[self.size :] += y
        return reduced

    def duals(self, y: Reals) -> Reals:
        """Those of the nonlinear rows follow from the point."""
        return np.where(self.base.is_linear_row, y, -self.weight * self.violation)


def restore(outer: Barrier, program: FunctionProgram, iterates: Iterates) -> Restoration:
    """Move the barrier to a point that its filter accepts, or to the least violation found."""
    here = outer.filter_pair(outer.bounds.slack)
    outer.filter.store(here)
    elastic, inner = _start(outer, program, iterates)
    result, damping, escapes = Restoration.FAILED, INTERIOR.first_damping, 0
    violations, flat_steps = [here.violation], 0  # those that are to leave out the Hessian
    for _ in range(INTERIOR.restoration_steps):
        elastic.damp(inner.v, damping)
        inner.set_duals(elastic.duals(inner.y))
        is_indefinite = inner.inertia.shift and not elastic.is_gauss_newton
        flat_steps = INTERIOR.gauss_newton_steps if is_indefinite else max(0, flat_steps - 1)
        elastic.is_gauss_newton = False
        is_concave = inner.lower_mu() and (inner.inertia.shift or flat_steps)
        if is_concave and escapes < INTERIOR.escapes and leave_saddle(inner, escapes):
            escapes += 1
            continue
        gradient = inner.barrier_error() + inner.mu * inner.bounds.count
        if gradient <= INTERIOR.stationary * elastic.objective:
            result = Restoration.STATIONARY
            break
        elastic.is_gauss_newton = flat_steps > 0
        iterates.begin_major()
        iterates.progress.counts["restoration_iterations"] += 1
        if not inner.step() or (inner.is_stuck and inner.mu < 1e-18):
            break
        if inner.length == 1.0 or inner.was_cut:
            damping *= INTERIOR.damping_growth if inner.was_cut else INTERIOR.damping_decay
            damping = max(damping, INTERIOR.least_damping)
        point = Point(inner.v[: elastic.size], outer.y)
        errors = iterates.errors(point.v, program.reduced_costs(point.y))
        iterates.report(point, errors, inner.length, "I")
        pair = outer.filter_pair(inner.bounds.slack)
        violations.append(pair.violation)
        if (
            _is_enough(violations) and outer.filter.admits(pair)
        ) or errors.primal <= INTERIOR.restored:
            result = Restoration.RESTORED
            break
    outer.jump(inner.v[: elastic.size], inner.bounds.slack)
    central = outer.mu / outer.bounds.slack
    outer.bounds.multiplier[:] = np.minimum(central, INTERIOR.restored_multiplier)
    if result is Restoration.STATIONARY:
        outer.set_duals(inner.y / largest_size(inner.y))
    else:
        outer.estimate_duals()
        outer.free_mu()
    return result


def _is_enough(violations: list[float]) -> bool:
    """While restoration is quick it goes on, since the steps that jammed would only jam again."""
    share, earlier = violations[-1] / violations[0], violations[-1 - INTERIOR.quick_steps :][0]
    is_quick = violations[-1] < INTERIOR.quick_reduction * earlier
    return share <= (INTERIOR.full_reduction if is_quick else INTERIOR.reduction)


def _start(
    outer: Barrier, program: FunctionProgram, iterates: Iterates
) -> tuple[ElasticProgram, Barrier]:
    elastic = ElasticProgram(program)
    v = np.concatenate([outer.v, np.zeros(program.m)])
    elastic.move_to(v)
    mu = max(1e-10, 0.1 * elastic.objective / max(1, outer.bounds.count))
    inner = Barrier(elastic, iterates, v, np.zeros(program.m), mu)
    inner.bounds.slack[:] = outer.bounds.slack
    inner.bounds.multiplier[:] = mu / np.maximum(outer.bounds.slack, 1e-6)
    return elastic, inner
