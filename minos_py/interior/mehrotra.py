"""Mehrotra's predictor-corrector method (1992), for convex quadratic programs.

It is algorithm 16.4 of Nocedal and Wright, with Gondzio's centrality correctors (1996), separate
primal and dual step lengths, and the proximal regularization of Friedlander and Orban (2012).
"""

import numpy as np

from minos_py.interior.bound_terms import BoundTerms
from minos_py.interior.constants import INTERIOR
from minos_py.interior.directions import Directions
from minos_py.interior.mehrotra_start import shift_inside
from minos_py.interior.program import Program
from minos_py.model.arrays import Reals
from minos_py.model.loops import largest_size, moved


class PredictorCorrector:
    """Iterates may lie outside the bounds and off the rows until they converge.

    The regularization is proximal: it shortens steps along directions that the rows and the
    objective leave undetermined, but does not move the solution.
    """

    def __init__(self, program: Program) -> None:
        self.program, self.system = program, program.system
        self.system.use_static_pivots()
        self.bounds = BoundTerms(program.lower, program.upper)
        self.directions = Directions(self.system, self.bounds)
        self.v: Reals = np.zeros(program.n + program.m)
        self.y: Reals = np.zeros(program.m)
        self.reduced_costs: Reals = np.zeros(len(self.v))
        self.regularization = self.dual_regularization = INTERIOR.regularization
        self.least = INTERIOR.least_regularization
        self.length = 1.0
        self.mu = 0.0

    def start_cold(self, guess: Reals) -> None:
        """Solve with a damping term in place of the bounds, then shift into the interior."""
        program, bounds = self.program, self.bounds
        width = program.upper - program.lower
        v = np.where(width < INTERIOR.boxed, program.lower + 0.5 * width, program.clipped(guess))
        program.evaluate(v)
        self.system.factorize(bounds.diagonal(self.regularization), self.regularization)
        step, y = self.system.solve(-program.gradient, program.residual, INTERIOR.solve_tolerance)
        self.move(v + step, y)
        shift_inside(bounds, self.v, self.reduced_costs, INTERIOR.far_slack)

    def start_near(self, v: Reals, y: Reals, mu: float) -> None:
        """Give every bound the product mu, by raising the smaller of its slack and multiplier."""
        bounds = self.bounds
        self.move(v, y)
        slack = bounds.distances(v)
        multiplier = bounds.sign * self.reduced_costs[bounds.variable]
        difference = np.maximum(slack, 0.0) - np.maximum(multiplier, 0.0)
        larger = 0.5 * (np.abs(difference) + np.sqrt(difference**2 + 4.0 * mu))
        bounds.slack[:] = np.where(difference > 0.0, larger, mu / larger)
        bounds.multiplier[:] = mu / bounds.slack

    def move(self, v: Reals, y: Reals) -> None:
        self.v, self.y = v, y
        self.program.evaluate(v)
        self.reduced_costs = self.program.reduced_costs(y)

    def step(self, least_mu: float = 0.0) -> bool:
        """False if no direction can be computed."""
        bounds = self.bounds
        bounds.measure_mismatch(self.v)
        self.mu = bounds.average_complementarity(0.0, 0.0)
        if bounds.count and not 1e-100 < self.mu < 1e100:
            return False
        for _ in range(INTERIOR.regularization_tries):
            self.system.factorize(self.diagonal(), self.dual_regularization)
            self.predict_and_correct(least_mu)
            if self.system.error <= INTERIOR.usable_solve:
                break
            self.regularization *= INTERIOR.regularization_growth
            self.dual_regularization *= INTERIOR.regularization_growth
            self.least *= INTERIOR.floor_growth
        else:
            return False
        step, dual_step = self.directions.present.step, self.directions.present.dual_step
        self.relax(step, dual_step)
        primal = min(1.0, INTERIOR.fraction * bounds.longest_primal)
        dual = min(1.0, INTERIOR.fraction * bounds.longest_dual)
        bounds.advance(primal, dual)
        self.length = min(primal, dual)
        self.move(moved(self.v, primal, step), moved(self.y, dual, dual_step))
        return True

    def diagonal(self) -> Reals:
        """A large variable takes long steps, so it gets less regularization."""
        diagonal, v, usual = self.bounds.diagonal(0.0), self.v, INTERIOR.usual_size
        for j in range(len(v)):
            diagonal[j] += self.regularization * usual / max(usual, abs(v[j]))
        return diagonal

    def relax(self, step: Reals, dual_step: Reals) -> None:
        """Lower a regularization that is what keeps its residual from falling."""
        program, negligible = self.program, INTERIOR.held_residual
        left = self.dual_regularization * largest_size(dual_step)
        if program.is_held_back(self.v, left, negligible):
            self.dual_regularization = self._lowered(self.dual_regularization)
        left = self.regularization * largest_size(step)
        if left > negligible * largest_size(program.gradient):
            if left > INTERIOR.held_share * largest_size(
                self.bounds.dual_residual(self.reduced_costs)
            ):
                self.regularization = self._lowered(self.regularization)

    def _lowered(self, regularization: float) -> float:
        return min(regularization, max(self.least, INTERIOR.regularization_decay * regularization))

    def predict_and_correct(self, least_mu: float) -> None:
        directions, average = self.directions, self.mu
        directions.begin(self.reduced_costs, self.program.residual)
        directions.plain(least_mu)
        if self.bounds.count and average >= INTERIOR.near_least_mu * least_mu:
            centring = max(directions.centring(average), INTERIOR.least_centring)
            mu = max(least_mu, centring * average)
            directions.correct(mu, max(mu, average / INTERIOR.centrality))
            directions.centre(mu)
        directions.refine(INTERIOR.convex_tolerance)
