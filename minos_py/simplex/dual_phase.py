"""The costs, bounds and nonbasic values that the dual simplex works with."""

import math

from minos_py.model import allocate
from minos_py.model.state import AT_LOWER, AT_UPPER
from minos_py.simplex.noise import noise
from minos_py.simplex.workspace import Workspace


class DualPhase:
    """Phase 1 solves the problem with every bound moved to 0, or to 1 in place of infinity.

    Any basis is dual feasible there, and an optimal one has the least dual infeasibility for the
    true bounds. `move` is 1 for a nonbasic that may rise, -1 for one that may fall, and else 0.
    A nonbasic that may do both is *loose*, and has an infinite `width`.
    """

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        count = workspace.variable_count
        self.cost, self.trial = allocate.blank_reals(count), allocate.blank_reals(count)
        self.x = workspace.x  # or `trial` in phase 1
        self.lower, self.upper = allocate.blank_reals(count), allocate.blank_reals(count)
        self.width = allocate.blank_reals(count)
        self.move = allocate.reals(count)
        self.is_loose = allocate.ints(count)
        self.loose_count = self.seed = 0
        self.is_first = False

    def restore_costs(self) -> None:
        for j in range(self.workspace.variable_count):
            self.cost[j] = self.workspace.cost[j]

    def perturb_costs(self, perturbation: float) -> None:
        """Push each nonbasic's cost away from a tie, to the side that is dual feasible.

        The basics are left alone, so that the duals stay as they are.
        """
        workspace = self.workspace
        total, count = 0.0, 0
        for j in range(workspace.variable_count):
            total += math.fabs(workspace.cost[j])
            count += workspace.cost[j] != 0.0
        typical = min(total / count, 1.0) if count else 1.0
        self.seed += workspace.variable_count
        for j in range(workspace.variable_count):
            if workspace.position[j] >= 0:
                continue
            size = perturbation * (typical + math.fabs(workspace.cost[j]))
            size *= 1.0 + noise(self.seed + j)
            if not self.is_loose[j]:
                self.cost[j] += self.move[j] * size

    def objective(self) -> float:
        total = 0.0
        for j in range(self.workspace.variable_count):
            total += self.cost[j] * self.x[j]
        return total

    def count_dual_infeasibilities(self) -> int:
        """Those that no move to another true bound can mend."""
        workspace = self.workspace
        count = 0
        for j in range(workspace.variable_count):
            if workspace.reduced[j] > workspace.dual_tolerance:
                count += 1 if math.isinf(workspace.lower[j]) else 0
            elif workspace.reduced[j] < -workspace.dual_tolerance:
                count += 1 if math.isinf(workspace.upper[j]) else 0
        return count

    def begin(self, first: bool) -> None:
        """Set the bounds of a phase, and take the nonbasics from the workspace."""
        workspace = self.workspace
        self.is_first = first
        self.x = self.trial if first else workspace.x
        self.loose_count = 0
        for j in range(workspace.variable_count):
            lower, upper = workspace.lower[j], workspace.upper[j]
            if first:
                reach = 1000.0 if math.isinf(lower) and math.isinf(upper) else 1.0
                lower = -reach if math.isinf(lower) else 0.0
                upper = reach if math.isinf(upper) else 0.0
            self.lower[j], self.upper[j], self.width[j] = lower, upper, upper - lower
            self.is_loose[j] = 0
            state = workspace.state[j]
            if workspace.position[j] >= 0:
                self.move[j] = 0.0
            elif first or state == AT_LOWER or state == AT_UPPER:
                self.rest(j, state == AT_UPPER)
            else:
                self.move[j], self.width[j] = 1.0, 1e300
                self.is_loose[j] = 1
                self.loose_count += 1

    def rest(self, j: int, at_upper: bool) -> None:
        self.x[j] = self.upper[j] if at_upper else self.lower[j]
        self.move[j] = 0.0 if self.width[j] == 0.0 else -1.0 if at_upper else 1.0
        if not self.is_first:
            self.workspace.state[j] = AT_UPPER if self.move[j] < 0.0 else AT_LOWER

    def release(self, j: int) -> None:
        """The variable is loose no more."""
        self.loose_count -= self.is_loose[j]
        self.is_loose[j] = 0
        self.width[j] = self.upper[j] - self.lower[j]

    def restore_dual_feasibility(self) -> None:
        """Move a nonbasic with a wrong reduced cost to its other bound, or else shift its cost."""
        workspace = self.workspace
        for j in range(workspace.variable_count):
            reduced = workspace.reduced[j]
            wrong = math.fabs(reduced) if self.is_loose[j] else -reduced * self.move[j]
            if wrong <= workspace.dual_tolerance:
                continue
            if math.isfinite(self.upper[j] if reduced < 0.0 else self.lower[j]):
                self.release(j)
                self.rest(j, reduced < 0.0)
            elif self.is_loose[j]:
                self.shift_cost(j, 0.0)
            else:
                self.shift_cost(j, self.move[j] * workspace.dual_tolerance * (1.0 + noise(j)))

    def shift_cost(self, j: int, reduced: float) -> None:
        self.cost[j] += reduced - self.workspace.reduced[j]
        self.workspace.reduced[j] = reduced
