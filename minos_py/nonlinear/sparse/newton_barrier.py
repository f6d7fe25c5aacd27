"""Primal-dual barrier steps for a general program, after Wächter and Biegler (2006)."""

import math

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.nonlinear.sparse.bound_terms import BoundTerms
from minos_py.nonlinear.sparse.filter import Filter, Merit
from minos_py.nonlinear.sparse.inertia import SOLVE_TOLERANCE, InertiaCorrection
from minos_py.nonlinear.sparse.program import Program, largest
from minos_py.nonlinear.sparse.progress import Progress

LEAST_MU = 1e-20
DAMPING = 1e-5  # a pull, times mu, that stops a variable with much room from drifting away
CORRECTIONS = 4
DRIFT_STEPS = 8
BLUR = 1e-9
LEAST_SHARE = 1e-4  # of a gap or a multiplier that a step leaves
MOST_SCALE = 100.0  # by which large duals excuse the errors of a barrier problem
RAISES = 5
LARGE_GAIN = 300.0  # times the barrier terms' own distortion


class NewtonBarrier:
    """Iterates stay inside the bounds. The program is always differentiated at `v`."""

    def __init__(self, program: Program, progress: Progress, v: Reals, y: Reals, mu: float) -> None:
        self.program, self.progress, self.system = program, progress, program.system
        self.bounds = bounds = BoundTerms(
            program.lower - program.margin, program.upper + program.margin
        )
        self.v, self.y, self.mu = v, y, mu
        self.margin = program.margin[bounds.variable]
        self.widest = largest(self.margin)
        self.reduced_costs = program.reduced_costs(y)
        bounds.gap[:] = np.maximum(bounds.distances(v), 1e-20)
        width = (program.upper - program.lower)[bounds.variable]
        self.damping = DAMPING * ((width * DAMPING > 1.0) & (bounds.gap < 0.5 * width))
        self.pull = np.bincount(bounds.variable, bounds.sign * self.damping, len(v))
        self.history: list[float] = []  # barrier values for this mu, at feasible points
        self.objectives: list[float] = []  # for this mu
        self.short_steps = 0  # in a row
        self.was_cut, self.raises = False, 0
        self.filter = Filter(self.merit(bounds.gap).violation)
        self.inertia = InertiaCorrection(program)
        self.length = 1.0
        self.tried = v, bounds.gap
        self.is_stuck = False  # the last step was lost in rounding

    def set_duals(self, y: Reals) -> None:
        self.y, self.reduced_costs = y, self.program.reduced_costs(y)

    def estimate_duals(self) -> None:
        """Least squares, unless that gives duals so large that they would mislead."""
        program, bounds = self.program, self.bounds
        self.y = np.zeros(program.m)
        if program.m:
            self.system.factorize(bounds.fixed_diagonal + 1.0, 1e-10, False)
            _, y = self.system.solve(-bounds.dual_residual(program.gradient), self.y, 1e-8)
            if largest(y) <= 1e3:
                self.y = y
        self.reduced_costs = program.reduced_costs(self.y)

    def centre_error(self) -> float:
        """How far the point is from solving the barrier problem for this mu."""
        bounds, program = self.bounds, self.program
        size = float(np.abs(self.y).sum() + bounds.multiplier.sum())
        scale = max(1.0, 0.01 * size / max(1, program.m + bounds.count))
        scale = min(scale, MOST_SCALE)
        dual = largest(bounds.dual_residual(self.reduced_costs))
        products = largest(bounds.gap * bounds.multiplier - self.mu)
        noise = 1e-14 * program.row_sizes(self.v)
        residual = float((np.abs(program.residual) - noise).max(initial=0.0))
        return max(residual, max(dual, products) / scale)

    def lower_mu(self) -> bool:
        """Move on to the next barrier problem, if this one is solved well enough."""
        before = self.mu
        while self.mu > LEAST_MU and (
            self.is_stuck or self.is_drifting() or self.centre_error() <= 10.0 * self.mu
        ):
            self.mu = max(LEAST_MU, 1e-3 * self.mu, min(0.2 * self.mu, self.mu**1.5))
            self.forget()
        if self.mu < min(before, self.widest):
            self.narrow()
        return self.mu < before

    def raise_mu(self) -> None:
        """A mu that is tiny beside the gains still being made only pins the steps to the bounds."""
        values, count = self.objectives, self.bounds.count
        values.append(self.program.objective)
        if len(values) <= 2 * DRIFT_STEPS or not count or self.raises >= RAISES:
            return
        gain = min(
            values[-1 - DRIFT_STEPS] - values[-1],
            values[-1 - 2 * DRIFT_STEPS] - values[-1 - DRIFT_STEPS],
        )
        if gain > LARGE_GAIN * self.mu * count and self.mu < 1e-3:
            self.mu, self.raises = min(0.1, 0.1 * gain / count), self.raises + 1
            self.forget()

    def forget(self) -> None:
        """The records of one barrier problem say nothing of the next."""
        self.is_stuck = False
        self.history.clear()
        self.objectives.clear()
        self.filter.clear()

    def narrow(self) -> None:
        """Keep the widening of the bounds below mu, so that it vanishes at the end."""
        bounds = self.bounds
        change = np.maximum(0.0, self.margin - self.mu)
        self.margin, self.widest = self.margin - change, self.mu
        is_tight = bounds.gap < 2.0 * change  # then the row variable moves with its bound
        moves = np.bincount(bounds.variable, bounds.sign * change * is_tight, len(self.v))
        gap = bounds.gap - change + bounds.sign * moves[bounds.variable]
        self.jump(self.v + moves, np.where(is_tight, bounds.gap, gap))

    def is_drifting(self) -> bool:
        """The barrier problem may have no minimum, or one not worth the search: many steps have
        gained less than the barrier terms distort."""
        history = self.history
        if len(history) <= DRIFT_STEPS:
            return False
        return abs(history[-1 - DRIFT_STEPS] - history[-1]) <= self.mu * self.bounds.count

    def step(self) -> bool:
        """False if the line search fails; the point is then as it was."""
        program, bounds = self.program, self.bounds
        if not program.set_hessian(self.y):
            program.hessian.value[:] = 0.0  # the shift then stands in for it
        bounds.target[:] = self.mu
        forces = bounds.right_side(self.reduced_costs + self.mu * self.pull)
        diagonal, least_shift = bounds.diagonal() + program.curvature, 0.0
        for _ in range(3):
            self.progress.count_minor()
            steps = self.inertia.solve(self.v, diagonal, forces, self.mu, least_shift)
            if steps is not None and self.search(forces, *steps):
                if self.inertia.is_inconsistent:
                    self.estimate_duals()
                return True
            program.move_to(self.v)
            if not self.filter.is_nearly_feasible(self.merit(bounds.gap)):
                break
            least_shift = max(1e-4, 1e3 * self.inertia.shift)
        return False

    def merit(self, gap: Reals) -> Merit:
        barrier = float(self.damping @ gap - np.log(gap).sum())
        violation = float(np.abs(self.program.residual).sum())
        return Merit(violation, self.program.objective + self.mu * barrier)

    def longest(self, room: float) -> float:
        return min(1.0, max(0.99, 1.0 - max(self.mu, LEAST_SHARE)) * room)

    def trial(self, step: Reals, length: float) -> Merit:
        self.progress.poll()
        program, bounds = self.program, self.bounds
        v, gap = self.tried = self.v + length * step, bounds.gap + length * bounds.gap_step
        if not program.evaluate_inside(v, gap, bounds):
            return Merit(math.inf, math.inf)
        return self.merit(gap)

    def search(self, forces: Reals, step: Reals, dual_step: Reals) -> bool:
        program, bounds = self.program, self.bounds
        bounds.follow(step)
        here, residual = self.merit(bounds.gap), program.residual
        slope = -float(bounds.right_side(program.gradient + self.mu * self.pull) @ step)
        if largest(residual) <= 10.0 * self.mu:
            self.history.append(here.value)
        length = first = self.longest(bounds.primal_room)
        size = largest(step / (1.0 + np.abs(self.v)))
        self.is_stuck = size < 1e-14 and largest(dual_step) <= 1e-2 * max(1.0, largest(self.y))
        self.filter.begin(here, slope, self.noise())
        if size < 1e-14 and not self.filter.is_nearly_feasible(here):
            self.is_stuck = False
            return False
        shortest = min(first, max(self.filter.shortest_step(), 1e-16 / max(size, 1e-16)))
        while length >= shortest:
            merit = self.trial(step, length)
            accepted = size < 1e-14 or self.filter.accepts(merit, length)
            if not accepted and max(here.violation, merit.violation) <= self.blur():
                # Regularized rows are left a little violated, so only the Lagrangian can tell.
                change = float((self.y + dual_step) @ (program.residual - residual))
                accepted = merit.value - change < here.value
            if accepted and merit.value < math.inf and self.take(dual_step, length):
                self.note_cut(length / first)
                return True
            if length == first and program.m and here.violation <= merit.violation < math.inf:
                if self.correct(forces, first * residual + program.residual, first, merit):
                    self.note_cut(1.0)
                    return True
                bounds.follow(step)
            length *= 0.5
        self.is_stuck = False
        return False

    def note_cut(self, share: float) -> None:
        self.was_cut = share < 1.0
        self.short_steps = self.short_steps + 1 if share < 0.02 else 0
        self.inertia.note_cut(share)

    def blur(self) -> float:
        """A violation that is far within the tolerances."""
        return BLUR * self.program.m

    def noise(self) -> Merit:
        """Changes below these are rounding."""
        program = self.program
        terms = abs(program.objective) + float(np.abs(program.gradient * self.v).sum())
        return Merit(1e-15 * float(program.row_sizes(self.v).sum()), 2e-15 * terms)

    def correct(self, forces: Reals, residual: Reals, first: float, merit: Merit) -> bool:
        """Second-order corrections: bend a step that the curvature of the rows spoiled."""
        for _ in range(CORRECTIONS):
            step, dual_step = self.system.solve(forces, residual, SOLVE_TOLERANCE)
            self.bounds.follow(step)
            length = self.longest(self.bounds.primal_room)
            before, merit = merit, self.trial(step, length)
            if self.filter.accepts(merit, first):
                return self.take(dual_step, length)
            if not merit.violation < 0.99 * before.violation:
                break
            residual = length * residual + self.program.residual
        return False

    def take(self, dual_step: Reals, length: float) -> bool:
        """Move to the point last evaluated, unless its derivatives are undefined."""
        bounds = self.bounds
        if not self.program.differentiate():
            return False
        self.filter.commit()
        bounds.advance(0.0, self.longest(bounds.dual_room))
        self.v, bounds.gap[:] = self.tried
        central = self.mu / bounds.gap
        np.minimum(
            np.maximum(bounds.multiplier, 1e-10 * central), 1e10 * central, out=bounds.multiplier
        )
        self.y = self.y + length * dual_step
        self.reduced_costs = self.program.reduced_costs(self.y)
        self.length = length
        return True

    def jump(self, v: Reals, gap: Reals) -> bool:
        """Go on from another interior point. False, and no move, if it is undefined."""
        if not self.program.move_to(v):
            self.program.move_to(self.v)
            return False
        self.v, self.bounds.gap[:] = v, gap
        self.reduced_costs = self.program.reduced_costs(self.y)
        return True
