"""Follow the central path of a linear program by Mehrotra's predictor-corrector method (1992)."""

import math
from typing import NamedTuple

import numpy as np

from minos_py.interior.bound_terms import BoundTerms
from minos_py.interior.constants import INTERIOR
from minos_py.interior.linear.constants import LINEAR
from minos_py.interior.linear.corrections import Corrections
from minos_py.interior.linear.newton_system import NewtonSystem
from minos_py.interior.mehrotra_start import shift_inside
from minos_py.model.arrays import Reals
from minos_py.model.loops import dot, largest_size


class Errors(NamedTuple):
    """Each is relative to the size of the point or of the costs."""

    primal: float
    dual: float
    gap: float


class InteriorPoint(NamedTuple):
    """`stiffness` is multiplier over slack: huge for a variable on a bound, and else tiny."""

    v: Reals
    reduced_costs: Reals
    stiffness: Reals


class CentralPath:
    """The point v has the columns and then the rows. It may be infeasible until it converges."""

    def __init__(
        self, system: NewtonSystem, cost: Reals, lower: Reals, upper: Reals, correctors: int
    ) -> None:
        self.system, self.cost, self.correctors = system, cost, correctors
        self.bounds = BoundTerms(lower, upper)
        self.free = np.flatnonzero(np.isinf(lower) & np.isinf(upper))
        self.cost_size = 1.0 + largest_size(cost)
        self.start(lower, upper)

    def start(self, lower: Reals, upper: Reals) -> None:
        """Take the least change that meets the rows and the least reduced costs, then shift."""
        system, bounds = self.system, self.bounds
        v = np.where(
            upper - lower < INTERIOR.boxed, 0.5 * (lower + upper), np.clip(0.0, lower, upper)
        )
        diagonal = 1.0 + bounds.fixed_diagonal
        system.factorize(diagonal)
        step, _ = system.solve(np.zeros(len(v)), system.times(v))
        _, y = system.solve(-self.cost, np.zeros(system.m))
        v += step
        shift_inside(bounds, v, self.cost - system.transposed_times(y), math.inf)
        self.move(v, y)

    def move(self, v: Reals, y: Reals) -> None:
        bounds = self.bounds
        self.v, self.y = v, y
        self.residual = self.system.times(v)
        self.reduced_costs = self.cost - self.system.transposed_times(y)
        bounds.measure_mismatch(v)
        self.mu = bounds.average_complementarity(0.0, 0.0)
        self.size = 1.0 + largest_size(v)
        self.violation = max(largest_size(self.residual), largest_size(bounds.mismatch))
        self.errors = Errors(
            self.violation / self.size,
            largest_size(bounds.dual_residual(self.reduced_costs)) / self.cost_size,
            self.mu * bounds.count / (1.0 + abs(dot(self.cost, v))),
        )

    def point(self) -> InteriorPoint:
        return InteriorPoint(self.v, self.reduced_costs, self.bounds.diagonal())

    def step(self) -> None:
        self.system.factorize(self.diagonal())
        direction = self.direction()
        step, dual_step = direction.primal.free_step, direction.dual.free_step
        allowed = max(self.violation, LINEAR.tolerance * min(self.size, LINEAR.largest_size))
        refinement = self.system.refinement(step, self.residual, LINEAR.residual_share * allowed)
        if refinement is not None:
            self.bounds.aim_at(0.0)
            direction.add(refinement, 1.0, False)
        primal = min(1.0, LINEAR.fraction * direction.primal.longest)
        dual = min(1.0, LINEAR.fraction * direction.dual.longest)
        self.bounds.advance(primal, dual)
        self.move(self.v + primal * step, self.y + dual * dual_step)

    def direction(self) -> Corrections:
        """The predictor, Mehrotra's corrector, and Gondzio's (1996) while they help."""
        bounds, direction = self.bounds, self.towards(0.0)
        predicted = min(direction.lengths())
        left = min(1.0, bounds.average_complementarity(*direction.lengths()) / self.mu)
        mu = self.mu * max(left**3, LINEAR.least_centring)
        bounds.aim_past(mu, 1.0)
        direction.correct(max(LINEAR.least_second_order, math.prod(direction.lengths())), False)
        if min(direction.lengths()) < INTERIOR.poor_step * predicted:
            mu = max(mu, self.mu / INTERIOR.centrality)
            direction = self.towards(mu)
        is_factorized = self.system.iterative is None
        for _ in range(self.correctors if is_factorized else LINEAR.least_correctors):
            primal, dual = direction.lengths()
            if min(primal, dual) > LINEAR.long_step:
                break
            bounds.aim_at(0.0)
            bounds.aim_at_centre(
                mu, *(min(1.0, step + LINEAR.enlargement) for step in (primal, dual))
            )
            direction.correct(LINEAR.least_corrector, True)
            if math.prod(direction.lengths()) < LINEAR.corrector_gain * primal * dual:
                break
        return direction

    def towards(self, mu: float) -> Corrections:
        """The plain Newton direction."""
        self.bounds.aim_at(mu)
        steps = self.system.solve(self.bounds.right_side(self.reduced_costs), self.residual)
        self.bounds.follow(steps[0])
        return Corrections(self.system, self.bounds, steps)

    def diagonal(self) -> Reals:
        """A free variable gets the entry that a bound at some distance would give it."""
        diagonal = self.bounds.diagonal()
        if len(self.free):
            reach = LINEAR.free_reach * (1.0 + np.abs(self.v[self.free]))
            diagonal[self.free] = self.mu / reach**2
        diagonal += LINEAR.regularization
        return diagonal
