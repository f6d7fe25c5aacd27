"""The rules of the stabilized LCL method: which subproblems to accept, and at what penalties.

After Friedlander and Saunders (2005). With a high elastic weight and a low penalty, a subproblem is
MINOS's. Each rejection moves it towards a bound-constrained Lagrangian, which converges globally.
"""

from minos_py.minos.constants import MINOS
from minos_py.model.options import Options


class Penalties:
    """`allowed` is the violation up to which a subproblem's solution is accepted."""

    def __init__(self, options: Options, violation: float) -> None:
        self.radius = options.radius_of_convergence
        self.row_tolerance = options.row_tolerance
        self.is_penalized = options.lagrangian
        self.penalty = MINOS.first_penalty * options.penalty_parameter if self.is_penalized else 0.0
        self.least_penalty = MINOS.first_floor * self.penalty
        self.elastic_share = MINOS.first_elastic_weight
        self.allowed = max(MINOS.first_allowance, violation)
        self.rejections = 0

    def elastic_weight(self, largest_multiplier: float) -> float:
        return self.elastic_share + min(1.0, self.elastic_share) * largest_multiplier

    def accept(self, violation: float, is_descent: bool, is_elastic: bool, error: float) -> None:
        """While the objective falls, the violation may stay; otherwise it must shrink."""
        self.allowed *= MINOS.shrinkage_in_descent if is_descent else MINOS.shrinkage
        if is_elastic and error < MINOS.stationary_share * violation:
            self.allowed = min(self.allowed, MINOS.progress_share * violation)
        most = max(MINOS.first_allowance, MINOS.allowance_lag * violation)
        self.allowed = max(min(self.allowed, most), self.row_tolerance)
        grown = MINOS.penalty_growth * self.elastic_share
        self.elastic_share = min(grown, MINOS.first_elastic_weight)
        if violation < self.radius and not is_elastic:
            self.penalty = max(MINOS.penalty_decay * self.penalty, self.least_penalty)

    def allow(self, violation: float) -> None:
        self.allowed = max(self.allowed, violation)

    def reject(self) -> None:
        self.rejections += 1
        shrunk = self.elastic_share / MINOS.penalty_growth
        self.elastic_share = max(shrunk, MINOS.least_elastic_weight)
        if self.is_penalized:
            self.penalty = max(MINOS.penalty_growth * self.penalty, MINOS.first_penalty)
            floor = max(MINOS.floor_growth * self.least_penalty, MINOS.least_floor)
            self.least_penalty = min(floor, self.penalty)

    def is_exhausted(self) -> bool:
        return self.penalty > MINOS.largest_penalty or self.rejections > MINOS.most_rejections
