"""The costs and bounds that the primal simplex works with: those of phase 1 or 2, perturbed."""

import math

from minos_py.model import allocate
from minos_py.simplex.noise import noise
from minos_py.simplex.workspace import Workspace

INFINITY = float("inf")


class PrimalPhase:
    """A variable that violates a bound costs 1 for each unit, and that bound does not block it.

    `violation` is -1 below, 1 above and 0 within the bounds. `floor` and `ceiling` are the bounds
    that block. `weight` is the share of the true objective: 1 in phase 2.
    """

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        count = workspace.variable_count
        self.lower, self.upper = allocate.blank_reals(count), allocate.blank_reals(count)
        self.floor, self.ceiling = allocate.blank_reals(count), allocate.blank_reals(count)
        self.cost = allocate.blank_reals(count)
        self.violation = allocate.ints(count)
        self.infeasibilities = 0
        self.is_first = self.is_perturbed = False
        self.weight = self.first_weight = 0.0

    def restore_bounds(self) -> None:
        for j in range(self.workspace.variable_count):
            self.lower[j], self.upper[j] = self.workspace.lower[j], self.workspace.upper[j]
        self.is_perturbed = False

    def perturb_basics(self) -> None:
        self.is_perturbed = True
        for position in range(self.workspace.row_count):
            self.perturb(self.workspace.basic[position])

    def perturb(self, j: int) -> None:
        """Widen the bounds of a basic by a random amount, so that ties are broken."""
        lower, upper = self.workspace.lower[j], self.workspace.upper[j]
        if lower < upper and self.violation[j] == 0:
            size = 10.0 * self.workspace.primal_tolerance * (1.0 + noise(j))
            self.floor[j] = self.lower[j] = lower - size * (1.0 + 0.01 * math.fabs(lower))
            self.ceiling[j] = self.upper[j] = upper + size * (1.0 + 0.01 * math.fabs(upper))

    def classify_all(self) -> None:
        """Choose the phase from the present point."""
        self.is_first = False
        for position in range(self.workspace.row_count):
            if self.side_of(self.workspace.basic[position]) != 0:
                self.is_first = True
        self.weight = self.first_weight if self.is_first else 1.0
        for j in range(self.workspace.variable_count):
            self.classify(j, self.side_of(j) if self.workspace.position[j] >= 0 else 0)

    def side_of(self, j: int) -> int:
        if self.workspace.x[j] < self.lower[j] - self.workspace.primal_tolerance:
            return -1
        return 1 if self.workspace.x[j] > self.upper[j] + self.workspace.primal_tolerance else 0

    def classify(self, j: int, side: int) -> None:
        self.infeasibilities += side * side - self.violation[j] * self.violation[j]
        self.violation[j] = side
        self.cost[j] = self.weight * self.workspace.cost[j] + side
        self.floor[j] = -INFINITY if side < 0 else self.lower[j]
        self.ceiling[j] = INFINITY if side > 0 else self.upper[j]

    def objective(self) -> float:
        total = 0.0
        for j in range(self.workspace.variable_count):
            total += self.cost[j] * self.workspace.x[j]
            if self.violation[j] != 0:
                total -= self.upper[j] if self.violation[j] > 0 else -self.lower[j]
        return total

    def lighten(self) -> bool:
        """Cut the share of the objective in phase 1, if it has one."""
        if not self.is_first or self.first_weight == 0.0:
            return False
        self.first_weight *= 0.1
        if not self.first_weight > 1e-5 * self.workspace.options.weight_on_linear_objective:
            self.first_weight = 0.0
        return True
