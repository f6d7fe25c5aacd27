"""Newton directions from one factorization, for different targets of complementarity.

The predictor and the second-order corrector are Mehrotra's, "On the implementation of a primal-dual
interior point method" (1992). The centrality correctors are Gondzio's (1996).
"""

import math

from minos_py.interior.bound_terms import BoundTerms
from minos_py.interior.constants import INTERIOR
from minos_py.interior.program import Program
from minos_py.model.arrays import Reals

Steps = tuple[Reals, Reals]  # of the variables and of the duals


class Directions:
    """The bounds always follow the direction last returned, and hold its targets.

    Most directions are only compared, so none is refined until it is chosen.
    """

    def __init__(self, program: Program, bounds: BoundTerms, reduced_costs: Reals) -> None:
        self.system, self.bounds = program.system, bounds
        self.reduced_costs, self.residual = reduced_costs, program.residual

    def solve(self) -> Steps:
        right_side = self.bounds.right_side(self.reduced_costs)
        steps = self.system.solve(right_side, self.residual, math.inf)
        self.bounds.follow(steps[0])
        return steps

    def refined(self, steps: Steps, tolerance: float) -> Steps:
        right_side = self.bounds.right_side(self.reduced_costs)
        steps = self.system.refined(steps, right_side, self.residual, tolerance)
        self.bounds.follow(steps[0])
        return steps

    def plain(self, mu: float) -> Steps:
        self.bounds.aim_at(mu)
        return self.solve()

    def lengths(self) -> tuple[float, float]:
        """The primal and dual steps to the boundary, at most 1."""
        return min(1.0, self.bounds.longest_primal), min(1.0, self.bounds.longest_dual)

    def centring(self, average: float) -> float:
        """Mehrotra's sigma, from the share of the complementarity that the predictor leaves."""
        left = self.bounds.average_complementarity(*self.lengths()) / average
        return min(1.0, max(0.0, left)) ** 3

    def corrected(self, mu: float, safe_mu: float) -> Steps:
        """Allow for the predictor's second-order term. If that misleads, aim at `safe_mu`."""
        predicted = min(self.lengths())
        self.bounds.aim_past(mu, min(1.0, INTERIOR.second_order_weight * predicted))
        steps = self.solve()
        is_misled = min(self.lengths()) < INTERIOR.poor_step * predicted
        return self.plain(safe_mu) if is_misled else steps

    def centred(self, steps: Steps, mu: float, correctors: int = INTERIOR.correctors) -> Steps:
        """Lengthen a short step, by moving the targets of the products that block it."""
        bounds = self.bounds
        for _ in range(correctors):
            primal, dual = self.lengths()
            if min(primal, dual) > INTERIOR.long_step:
                break
            target = bounds.target.copy()
            bounds.aim_at_centre(mu, _enlarged(primal), _enlarged(dual))
            trial = self.solve()
            if math.prod(self.lengths()) < INTERIOR.corrector_gain * primal * dual:
                bounds.target[:] = target
                bounds.follow(steps[0])
                break
            steps = trial
        return steps


def _enlarged(length: float) -> float:
    return min(1.0, INTERIOR.corrector_growth * length + INTERIOR.corrector_increment)
