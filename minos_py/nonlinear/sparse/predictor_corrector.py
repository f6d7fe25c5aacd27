"""Mehrotra's predictor-corrector barrier method, for convex quadratic programs."""

import math

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.nonlinear.sparse.bound_terms import BoundTerms
from minos_py.nonlinear.sparse.program import Program, largest

REGULARIZATION = 1e-10
LEAST_REGULARIZATION = 1e-18
STATIC_THRESHOLD = 1e-20  # a quasi-definite matrix needs no pivoting until a solve fails
SOLVE_TOLERANCE = 1e-10
TRUSTED_ERROR = 1e-5
CORRECTORS = 2
FRACTION = 0.995  # of the way to the nearest bound


class PredictorCorrector:
    """Iterates may lie outside the bounds and off the rows until they converge.

    The regularization is proximal: it shortens steps along directions that the rows and the
    objective leave undetermined, but does not move the solution.
    """

    def __init__(self, program: Program) -> None:
        self.program, self.system = program, program.system
        self.system.threshold = STATIC_THRESHOLD
        self.bounds = BoundTerms(program.lower, program.upper)
        self.v: Reals = np.zeros(program.n + program.m)
        self.y: Reals = np.zeros(program.m)
        self.reduced_costs: Reals = np.zeros(len(self.v))
        self.regularization = self.softness = REGULARIZATION
        self.least = LEAST_REGULARIZATION
        self.length = 1.0
        self.mu = 0.0

    def start_cold(self, guess: Reals) -> None:
        """Solve with the bounds replaced by a pull to the guess, then shift into the interior."""
        program, bounds = self.program, self.bounds
        width = program.upper - program.lower
        v = np.where(width < 1e8, program.lower + 0.5 * width, program.clipped(guess))
        program.evaluate(v)
        diagonal = bounds.diagonal()
        self.system.factorize(diagonal + self.regularization, self.regularization)
        step, y = self.system.solve(-program.gradient, program.residual, SOLVE_TOLERANCE)
        self.move(v + step, y)
        if not bounds.count:
            return
        gap = bounds.distances(self.v)
        multiplier = bounds.sign * (self.reduced_costs / diagonal)[bounds.variable]
        gap += max(0.0, -1.5 * gap.min()) + 1e-2
        multiplier += max(0.0, -1.5 * multiplier.min()) + 1e-2
        # A huge bound, which stands for none, must not set the scale for the rest.
        near = np.minimum(gap, 1e2 * (1.0 + largest(self.v) + gap.min()))
        product = 0.5 * float(near @ multiplier)
        gap_shift, multiplier_shift = product / multiplier.sum(), product / near.sum()
        bounds.gap[:] = gap + gap_shift
        bounds.multiplier[:] = (multiplier + multiplier_shift) * ((near + gap_shift) / bounds.gap)

    def start_near(self, v: Reals, y: Reals, mu: float) -> None:
        """Give every bound the product mu, by raising the smaller of its gap and multiplier."""
        bounds = self.bounds
        self.move(v, y)
        gap = bounds.distances(v)
        multiplier = bounds.sign * self.reduced_costs[bounds.variable]
        difference = np.maximum(gap, 0.0) - np.maximum(multiplier, 0.0)
        larger = 0.5 * (np.abs(difference) + np.sqrt(difference**2 + 4.0 * mu))
        bounds.gap[:] = np.where(difference > 0.0, larger, mu / larger)
        bounds.multiplier[:] = mu / bounds.gap

    def move(self, v: Reals, y: Reals) -> None:
        self.v, self.y = v, y
        self.program.evaluate(v)
        self.reduced_costs = self.program.reduced_costs(y)

    def step(self, least_mu: float = 0.0) -> bool:
        """False if no direction can be computed."""
        bounds = self.bounds
        bounds.measure_mismatch(self.v)
        self.mu = bounds.mean_product(0.0, 0.0)
        if bounds.count and not 1e-100 < self.mu < 1e100:
            return False
        for _ in range(6):
            self.system.factorize(bounds.diagonal() + self.regularization, self.softness)
            step, dual_step = self.predict_and_correct(least_mu)
            if self.system.error <= TRUSTED_ERROR:
                break
            self.regularization *= 30.0
            self.softness *= 30.0
            self.least *= 100.0
        else:
            return False
        self.relax(step, dual_step)
        primal = min(1.0, FRACTION * bounds.primal_room)
        dual = min(1.0, FRACTION * bounds.dual_room)
        bounds.advance(primal, dual)
        self.length = min(primal, dual)
        self.move(self.v + primal * step, self.y + dual * dual_step)
        return True

    def relax(self, step: Reals, dual_step: Reals) -> None:
        """Lower a regularization that is what keeps its residual from falling."""
        program = self.program
        if program.is_held_back(self.v, self.softness * dual_step, 1e-12):
            self.softness = min(self.softness, max(self.least, 0.03 * self.softness))
        left = self.regularization * largest(step)
        if left > 1e-12 * largest(program.gradient) and left > 0.1 * largest(
            self.bounds.dual_residual(self.reduced_costs)
        ):
            self.regularization = min(
                self.regularization, max(self.least, 0.03 * self.regularization)
            )

    def predict_and_correct(self, least_mu: float) -> tuple[Reals, Reals]:
        bounds = self.bounds
        if not bounds.count:
            return self.direction(SOLVE_TOLERANCE)
        bounds.target[:] = least_mu
        if self.mu < 3.0 * least_mu:
            return self.direction(SOLVE_TOLERANCE)
        self.direction(math.inf)
        primal, dual = min(1.0, bounds.primal_room), min(1.0, bounds.dual_room)
        ratio = min(1.0, max(0.0, bounds.mean_product(primal, dual) / self.mu))
        mu = max(least_mu, self.mu * max(ratio**3, 1e-6))
        bounds.aim_past(mu, min(1.0, 10 * min(primal, dual)))
        steps = self.direction(SOLVE_TOLERANCE)
        if min(bounds.primal_room, bounds.dual_room) < 0.1 * min(primal, dual):
            bounds.target[:] = max(mu, 0.1 * self.mu)  # the second-order term misled
            steps = self.direction(SOLVE_TOLERANCE)
        for _ in range(CORRECTORS):
            primal, dual = min(1.0, bounds.primal_room), min(1.0, bounds.dual_room)
            if min(primal, dual) > 0.7:
                break
            target = bounds.target.copy()
            bounds.aim_at_centre(mu, min(1.0, 1.5 * primal + 0.2), min(1.0, 1.5 * dual + 0.2))
            trial = self.direction(SOLVE_TOLERANCE)
            if min(1.0, bounds.primal_room) * min(1.0, bounds.dual_room) < 1.05 * primal * dual:
                bounds.target[:] = target
                bounds.follow(steps[0])
                break
            steps = trial
        return steps

    def direction(self, tolerance: float) -> tuple[Reals, Reals]:
        forces = self.bounds.right_side(self.reduced_costs)
        step, dual_step = self.system.solve(forces, self.program.residual, tolerance)
        self.bounds.follow(step)
        return step, dual_step
