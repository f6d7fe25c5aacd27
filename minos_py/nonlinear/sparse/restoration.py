"""When the line search fails, minimize the violation of the nonlinear rows for a while."""

import math
from enum import Enum, auto

import numpy as np

from minos_py.model.arrays import Reals, as_reals
from minos_py.nonlinear.sparse.escape import leave_saddle
from minos_py.nonlinear.sparse.function_program import FunctionProgram
from minos_py.nonlinear.sparse.newton_barrier import NewtonBarrier
from minos_py.nonlinear.sparse.program import Point, Program, largest
from minos_py.nonlinear.sparse.progress import Progress

PENALTY = 1e3
MOST_STEPS = 500
STATIONARY = 1e-8


class Restoration(Enum):
    RESTORED = auto()
    STATIONARY = auto()  # at a local minimum of the violation
    FAILED = auto()


class ElasticProgram(Program):
    """Each nonlinear row gains a surplus and a shortfall, whose sum is minimized near `centre`."""

    is_quadratic = False

    def __init__(self, base: FunctionProgram, centre: Reals) -> None:
        room = np.where(base.is_linear_row, 0.0, math.inf)
        lower = np.concatenate([base.lower, np.zeros(base.m), -room])
        upper = np.concatenate([base.upper, room, np.zeros(base.m)])
        super().__init__(base.cost, base.hessian, base.jacobian, lower, upper, base.poll)
        self.m, self.system = base.m, base.system
        self.base, self.centre = base, centre
        self.nearness = np.zeros(len(lower))
        self.nearness[: base.n] = np.maximum(1.0, np.abs(centre[: base.n])) ** -2.0
        self.penalty = np.repeat([0.0, PENALTY, -PENALTY], [len(centre), base.m, base.m])
        self.offset: Reals = np.zeros(len(lower))

    def evaluate(self, v: Reals) -> bool:
        size, m = len(self.centre), self.m
        if not self.base.evaluate(v[:size]):
            return False
        self.offset[:size] = v[:size] - self.centre
        self.objective = float(
            self.penalty @ v + 0.5 * self.offset @ (self.curvature * self.offset)
        )
        self.residual = self.base.residual - v[size : size + m] - v[size + m :]
        return True

    def differentiate(self) -> bool:
        self.gradient = self.penalty + self.curvature * self.offset
        return self.base.differentiate()

    def set_hessian(self, y: Reals, objective_weight: float = 1.0) -> bool:
        return self.base.set_hessian(y, 0.0)

    def reduced_costs(self, y: Reals, gradient: Reals | None = None) -> Reals:
        reduced = super().reduced_costs(y, gradient)
        reduced[len(self.centre) :] += np.concatenate([y, y])
        return reduced


def restore(outer: NewtonBarrier, program: FunctionProgram, progress: Progress) -> Restoration:
    """Move the barrier to a point that its filter accepts, or to the least violation found."""
    here = outer.merit(outer.bounds.gap)
    outer.filter.store(here)
    elastic, inner = _start(outer, program, progress)
    size, escapes = len(outer.v), 0
    shared = inner.bounds.variable < size  # these terms are the outer ones, in the same order
    result = Restoration.FAILED
    for _ in range(MOST_STEPS):
        progress.count_major()
        if not inner.step():
            if not _reset_elastics(inner, elastic):
                break
            continue
        point = Point(inner.v[:size], outer.y)
        errors = progress.errors(point.v, program.reduced_costs(point.y))
        progress.report(point, errors, inner.length, "I")
        merit = outer.merit(inner.bounds.gap[shared])
        if merit.violation <= 0.9 * here.violation and outer.filter.admits(merit):
            result = Restoration.RESTORED
            break
        if inner.lower_mu():
            elastic.curvature = math.sqrt(inner.mu) * elastic.nearness
            elastic.centre = point.v
            inner.jump(inner.v, inner.bounds.gap)
            if inner.shift and escapes < 3 and leave_saddle(inner, escapes):
                escapes += 1
        if max(inner.mu, inner.centre_error() / PENALTY) <= STATIONARY * min(1.0, merit.violation):
            result = Restoration.STATIONARY
            break
        if inner.mu < 1e-18:
            break
    outer.jump(inner.v[:size], inner.bounds.gap[shared])
    outer.bounds.multiplier[:] = np.minimum(outer.mu / outer.bounds.gap, 1e3)
    outer.y = inner.y / PENALTY if result is Restoration.STATIONARY else np.zeros(program.m)
    outer.reduced_costs = program.reduced_costs(outer.y)
    return result


def _start(
    outer: NewtonBarrier, program: FunctionProgram, progress: Progress
) -> tuple[ElasticProgram, NewtonBarrier]:
    mu = max(outer.mu, largest(program.residual))
    elastic = ElasticProgram(program, outer.v)
    elastic.curvature = math.sqrt(mu) * elastic.nearness
    v = np.concatenate([outer.v, _central_elastics(program, mu)])
    elastic.move_to(v)
    inner = NewtonBarrier(elastic, progress, v, np.zeros(program.m), mu)
    bounds = inner.bounds
    shared = bounds.variable < len(outer.v)
    bounds.gap[shared] = outer.bounds.gap
    bounds.multiplier[:] = mu / bounds.gap
    bounds.multiplier[shared] = np.minimum(PENALTY, outer.bounds.multiplier)
    return elastic, inner


def _central_elastics(program: FunctionProgram, mu: float) -> Reals:
    """The surpluses and shortfalls that meet the rows at the least penalty and barrier."""
    residual, width = program.residual, mu / PENALTY
    smaller = 0.5 * (width + width**2 / (np.hypot(residual, width) + np.abs(residual)))
    pair = np.array([smaller + np.maximum(residual, 0.0), np.minimum(residual, 0.0) - smaller])
    return as_reals(pair * ~program.is_linear_row).ravel()


def _reset_elastics(inner: NewtonBarrier, elastic: ElasticProgram) -> bool:
    """The elastic problem's own restoration. False if its rows are met already."""
    if inner.filter.is_nearly_feasible(inner.merit(inner.bounds.gap)):
        return False
    size = len(elastic.centre)
    v = np.concatenate([inner.v[:size], _central_elastics(elastic.base, inner.mu)])
    if np.array_equal(v, inner.v):
        return False
    bounds = inner.bounds
    inner.filter.clear()
    return inner.jump(v, np.where(bounds.variable < size, bounds.gap, bounds.distances(v)))
