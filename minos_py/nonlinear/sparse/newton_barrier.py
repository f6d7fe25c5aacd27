"""Primal-dual barrier steps for a general program, after Wächter and Biegler (2006)."""

import math

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.nonlinear.sparse.bound_terms import BoundTerms
from minos_py.nonlinear.sparse.filter import Filter, Merit
from minos_py.nonlinear.sparse.program import Program, largest
from minos_py.nonlinear.sparse.progress import Progress

LEAST_MU = 1e-20
SOFTNESS = 1e-12
SOLVE_TOLERANCE = 1e-11
TRUSTED_ERROR = 1e-5
DAMPING = 1e-5  # a pull, times mu, that stops a variable with one bound from drifting away
CORRECTIONS = 4


class NewtonBarrier:
    """Iterates stay inside the bounds. The program is always differentiated at `v`."""

    def __init__(self, program: Program, progress: Progress, v: Reals, y: Reals, mu: float) -> None:
        self.program, self.progress, self.system = program, progress, program.system
        self.bounds = bounds = BoundTerms(program.lower, program.upper)
        self.v, self.y, self.mu = v, y, mu
        self.reduced_costs = program.reduced_costs(y)
        bounds.gap[:] = np.maximum(bounds.distances(v), 1e-20)
        self.damping = DAMPING * (np.bincount(bounds.variable)[bounds.variable] == 1)
        self.filter = Filter(self.merit(bounds.gap).violation)
        self.shift = self.last_shift = 0.0  # added to the Hessian to make it convex on the rows
        self.softness = SOFTNESS
        self.length = 1.0
        self.is_stuck = False  # the last step was lost in rounding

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
        dual = largest(bounds.dual_residual(self.reduced_costs))
        products = largest(bounds.gap * bounds.multiplier - self.mu)
        return max(largest(program.residual), max(dual, products) / scale)

    def lower_mu(self) -> bool:
        """Move on to the next barrier problem, if this one is solved well enough."""
        before = self.mu
        while self.mu > LEAST_MU and (self.is_stuck or self.centre_error() <= 10.0 * self.mu):
            self.mu = max(LEAST_MU, 1e-3 * self.mu, min(0.2 * self.mu, self.mu**1.5))
            self.is_stuck = False
            self.filter.clear()
        return self.mu < before

    def step(self) -> bool:
        """False if the line search fails; the point is then as it was."""
        program, bounds = self.program, self.bounds
        if not program.set_hessian(self.y):
            program.hessian.value[:] = 0.0  # the shift then stands in for it
        bounds.target[:] = self.mu * (1.0 - self.damping * bounds.gap)
        forces = bounds.right_side(self.reduced_costs)
        least_shift = 0.0
        for _ in range(3):
            self.progress.count_minor()
            steps = self.direction(forces, least_shift)
            if steps is not None and self.search(forces, *steps):
                return True
            program.move_to(self.v)
            if not self.filter.is_nearly_feasible(self.merit(bounds.gap)):
                break
            least_shift = max(1e-4, 1e3 * self.shift)
        return False

    def direction(self, forces: Reals, shift: float) -> tuple[Reals, Reals] | None:
        """Shift the Hessian until the step is towards a minimum on the linearized rows."""
        system, diagonal = self.system, self.bounds.diagonal() + self.program.curvature
        softness = SOFTNESS
        while shift < 1e30:
            excess = system.factorize(diagonal + shift, softness)
            if excess == 0:
                steps = system.solve(forces, self.program.residual, SOLVE_TOLERANCE)
                if system.error <= TRUSTED_ERROR:
                    self.shift, self.last_shift = shift, shift or self.last_shift
                    return steps
            if excess <= 0 and self.program.m and softness == SOFTNESS:
                softness = max(1e-8 * self.mu**0.25, 10.0 * SOFTNESS)  # the rows may be dependent
            elif excess < 0 and shift and system.tighten():
                pass
            elif shift:
                shift *= 8.0 if self.last_shift and shift < 1e5 * self.last_shift else 100.0
            else:
                shift = max(1e-20, self.last_shift / 3.0) if self.last_shift else 1e-4
        return None

    def merit(self, gap: Reals) -> Merit:
        barrier = float(self.damping @ gap - np.log(gap).sum())
        violation = float(np.abs(self.program.residual).sum())
        return Merit(violation, self.program.objective + self.mu * barrier)

    def longest(self, room: float) -> float:
        return min(1.0, max(0.99, 1.0 - max(self.mu, 1e-8)) * room)

    def trial(self, step: Reals, length: float) -> Merit:
        self.progress.poll()
        if not self.program.evaluate(self.v + length * step):
            return Merit(math.inf, math.inf)
        return self.merit(self.bounds.gap + length * self.bounds.gap_step)

    def search(self, forces: Reals, step: Reals, dual_step: Reals) -> bool:
        program, bounds = self.program, self.bounds
        bounds.follow(step)
        here, residual = self.merit(bounds.gap), program.residual
        slope = -float(bounds.right_side(program.gradient) @ step)
        length = first = self.longest(bounds.primal_room)
        size = largest(step / (1.0 + np.abs(self.v)))
        self.is_stuck = size < 1e-14 and largest(dual_step) <= 1e-2 * max(1.0, largest(self.y))
        self.filter.begin(here, slope, self.noise())
        shortest = min(first, max(self.filter.shortest_step(), 1e-16 / max(size, 1e-16)))
        while length >= shortest:
            merit = self.trial(step, length)
            accepted = size < 1e-14 or self.filter.accepts(merit, length)
            if accepted and merit.value < math.inf and self.take(step, dual_step, length):
                return True
            if length == first and program.m and here.violation <= merit.violation < math.inf:
                if self.correct(forces, first * residual + program.residual, first, merit):
                    return True
                bounds.follow(step)
            length *= 0.5
        self.is_stuck = False
        return False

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
                return self.take(step, dual_step, length)
            if not merit.violation < 0.99 * before.violation:
                break
            residual = length * residual + self.program.residual
        return False

    def take(self, step: Reals, dual_step: Reals, length: float) -> bool:
        """Move to the point last evaluated, unless its derivatives are undefined."""
        bounds = self.bounds
        if not self.program.differentiate():
            return False
        self.filter.commit()
        bounds.advance(length, self.longest(bounds.dual_room))
        central = self.mu / bounds.gap
        np.minimum(
            np.maximum(bounds.multiplier, 1e-10 * central), 1e10 * central, out=bounds.multiplier
        )
        self.v, self.y = self.v + length * step, self.y + length * dual_step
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
