"""Newton directions from one factorization, for different targets of complementarity.

The predictor and the second-order corrector are Mehrotra's, "On the implementation of a primal-dual
interior point method" (1992). The centrality correctors are Gondzio's (1996).
"""

import numpy as np

from minos_py.interior.bound_terms import BoundTerms
from minos_py.interior.constants import INTERIOR
from minos_py.interior.kkt_system import KKTSystem
from minos_py.model import allocate
from minos_py.model.arrays import Reals

INFINITY = float("inf")

Steps = tuple[Reals, Reals]  # of the variables and of the duals


class Direction:
    """A solution of the Newton equations, and their right-hand side."""

    def __init__(self, size: int, row_count: int) -> None:
        self.right_side: Reals = allocate.reals(size)
        self.step: Reals = allocate.reals(size)
        self.dual_step: Reals = allocate.reals(row_count)


class Directions:
    """The bounds always follow the `present` direction, and hold its targets.

    Most directions are only compared, so none is refined until it is chosen.
    """

    def __init__(self, system: KKTSystem, bounds: BoundTerms) -> None:
        self.system, self.bounds, size = system, bounds, len(bounds.fixed_diagonal)
        self.present, self.earlier = Direction(size, system.m), Direction(size, system.m)
        self.earlier_target: Reals = allocate.reals(bounds.count)

    def begin(self, reduced_costs: Reals, residual: Reals) -> None:
        """At a new point, for which the system has been factorized."""
        self.reduced_costs, self.residual = reduced_costs, residual

    def solve(self) -> None:
        new = self.present
        self.bounds.fill_right_side(self.reduced_costs, new.right_side)
        self.system.solve_condensed(new.right_side, self.residual, INFINITY, False)
        self.system.expand(new.right_side, self.residual, new.step, new.dual_step)
        self.bounds.follow(new.step)

    def refine(self, tolerance: float) -> None:
        found = self.present
        if self.system.refine(
            found.right_side, self.residual, tolerance, found.step, found.dual_step
        ):
            self.bounds.follow(found.step)

    def refined(self, tolerance: float) -> Steps:
        """The next solve overwrites these steps."""
        self.refine(tolerance)
        return np.asarray(self.present.step), np.asarray(self.present.dual_step)

    def plain(self, mu: float) -> None:
        self.bounds.aim_at(mu)
        self.solve()

    def primal_length(self) -> float:
        """The step to the boundary, at most 1."""
        return min(1.0, self.bounds.longest_primal)

    def dual_length(self) -> float:
        return min(1.0, self.bounds.longest_dual)

    def centring(self, average: float) -> float:
        """Mehrotra's sigma, from the share of the complementarity that the predictor leaves."""
        left = self.bounds.average_complementarity(self.primal_length(), self.dual_length())
        return min(1.0, max(0.0, left / average)) ** 3

    def correct(self, mu: float, safe_mu: float) -> None:
        """Allow for the predictor's second-order term. If that misleads, aim at `safe_mu`."""
        predicted = min(self.primal_length(), self.dual_length())
        self.bounds.aim_past(mu, min(1.0, INTERIOR.second_order_weight * predicted))
        self.solve()
        if min(self.primal_length(), self.dual_length()) < INTERIOR.poor_step * predicted:
            self.plain(safe_mu)

    def centre(self, mu: float, step: Reals | None = None) -> bool:
        """Lengthen a short step, by moving the targets of the products that block it.

        `step` is one from elsewhere that the bounds follow. False means that it stands.
        """
        bounds, has_gained = self.bounds, False
        for _ in range(INTERIOR.correctors):
            primal, dual = self.primal_length(), self.dual_length()
            if min(primal, dual) > INTERIOR.long_step:
                break
            self.earlier_target[:] = bounds._target
            self.present, self.earlier = self.earlier, self.present
            bounds.aim_at_centre(mu, _enlarged(primal), _enlarged(dual))
            self.solve()
            if self.primal_length() * self.dual_length() < INTERIOR.corrector_gain * primal * dual:
                bounds._target[:] = self.earlier_target
                self.present, self.earlier = self.earlier, self.present
                bounds.follow(self.present.step if has_gained or step is None else step)
                break
            has_gained = True
        return has_gained


def _enlarged(length: float) -> float:
    return min(1.0, INTERIOR.corrector_growth * length + INTERIOR.corrector_increment)
