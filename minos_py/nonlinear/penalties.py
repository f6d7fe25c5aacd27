"""The rules of the stabilized LCL method: which subproblems to accept, and at what penalties.

After Friedlander and Saunders (2005). With a high elastic weight and a low penalty, a subproblem is
MINOS's. Each rejection moves it towards a bound-constrained Lagrangian, which converges globally.
"""

from minos_py.model.options import Options

# All are for the scaled problem, in which each function changes by about 1 as a variable doubles.
FIRST_PENALTY = 10.0
LARGEST_PENALTY = 1e9
PENALTY_DECAY = 0.3
LEAST_PENALTY = 0.01  # as a share of the first; each rejection raises this floor
FIRST_ELASTIC_WEIGHT = 10.0
FIRST_ALLOWANCE = 1.0
SHRINKAGE, SHRINKAGE_IN_DESCENT = 0.8, 0.95
SLACKNESS = 10.0  # the allowance follows the violation down, at this distance


class Penalties:
    """`allowed` is the violation up to which a subproblem's solution is accepted."""

    def __init__(self, options: Options, violation: float) -> None:
        self.radius = options.radius_of_convergence
        self.row_tolerance = options.row_tolerance
        self.is_penalized = options.lagrangian
        self.penalty = FIRST_PENALTY * options.penalty_parameter if self.is_penalized else 0.0
        self.least_penalty = LEAST_PENALTY * self.penalty
        self.elastic_share = FIRST_ELASTIC_WEIGHT
        self.allowed = max(FIRST_ALLOWANCE, violation)
        self.rejections = 0

    def elastic_weight(self, largest_multiplier: float) -> float:
        return self.elastic_share + min(1.0, self.elastic_share) * largest_multiplier

    def accept(self, violation: float, is_descent: bool, is_elastic: bool, error: float) -> None:
        """While the objective falls, the violation may stay; otherwise it must shrink."""
        self.allowed *= SHRINKAGE_IN_DESCENT if is_descent else SHRINKAGE
        if is_elastic and error < 0.1 * violation:  # stationary, so only the rows can improve
            self.allowed = min(self.allowed, 0.9 * violation)
        self.allowed = max(
            min(self.allowed, max(FIRST_ALLOWANCE, SLACKNESS * violation)), self.row_tolerance
        )
        self.elastic_share = min(10.0 * self.elastic_share, FIRST_ELASTIC_WEIGHT)
        if violation < self.radius and not is_elastic:
            self.penalty = max(PENALTY_DECAY * self.penalty, self.least_penalty)

    def reject(self) -> None:
        self.rejections += 1
        self.elastic_share = max(0.1 * self.elastic_share, 1e-4)
        if self.is_penalized:
            self.penalty = max(10.0 * self.penalty, FIRST_PENALTY)
            self.least_penalty = min(max(4.0 * self.least_penalty, 1e-3), self.penalty)

    def is_exhausted(self) -> bool:
        return self.penalty > LARGEST_PENALTY or self.rejections > 40
