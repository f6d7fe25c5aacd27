"""Measure optimality, and choose the nonbasics that become superbasic."""

import numpy as np

from minos_py.model.arrays import Ints, Reals
from minos_py.model.options import Options
from minos_py.model.state import BETWEEN, SUPERBASIC
from minos_py.nonlinear.objective import Objective
from minos_py.nonlinear.superbasics import Superbasics
from minos_py.simplex.noise import noise

FEWEST_ENTERING = 10


class Pricing:
    """An error is a reduced gradient relative to the duals or, if that makes it larger, the
    relative change in the objective that doubling the variable would bring at that rate.
    """

    def __init__(self, superbasics: Superbasics, objective: Objective, options: Options) -> None:
        self.superbasics, self.workspace = superbasics, superbasics.workspace
        self.objective = objective
        self.least_scale = 1.0
        self.subspace_tolerance = options.subspace_tolerance
        self.multiple_price = options.multiple_price or 0
        self.errors: Reals = np.zeros(self.workspace.variable_count)
        self.chosen: Ints = np.zeros(self.workspace.variable_count, np.int32)
        self.scale = 1.0
        self.subspace_error = self.nonbasic_error = 0.0

    def measure(self) -> float:
        """From the workspace's reduced gradients."""
        workspace = self.workspace
        self.scale = self.least_scale
        for i in range(workspace.row_count):
            self.scale = max(self.scale, abs(workspace.duals[i]))
        objective_scale = max(self.scale, abs(self.objective.value))
        self.subspace_error = self.nonbasic_error = 0.0
        for j in range(workspace.variable_count):
            error = workspace.dual_infeasibility(j)
            if error > 0.0:
                error *= max(1.0 / self.scale, abs(workspace.x[j]) / objective_scale)
            if workspace.state[j] == SUPERBASIC:
                self.subspace_error = max(self.subspace_error, error)
                error = 0.0
            self.errors[j] = error
            self.nonbasic_error = max(self.nonbasic_error, error)
        return max(self.subspace_error, self.nonbasic_error)

    def choose(self, tolerance: float, eagerness: float, most: int) -> int:
        """List in `chosen` those that promise more than what is left in the present subspace."""
        if self.multiple_price:
            most = min(most, self.multiple_price)
        else:
            most = min(most, max(FEWEST_ENTERING, self.superbasics.count))
        threshold = max(tolerance, 0.5 * self.subspace_error / self.subspace_tolerance / eagerness)
        count = self._list_above(max(threshold, 0.1 * self.nonbasic_error / eagerness))
        if count > most:
            listed = np.asarray(self.chosen)[:count]
            listed[:] = listed[np.argsort(-np.asarray(self.errors)[listed], kind="stable")]
        return min(count, most)

    def choose_at_random(self, tolerance: float, seed: int) -> int:
        """One variable, so that a run of degenerate steps cannot repeat itself."""
        count = self._list_above(max(tolerance, 0.01 * self.nonbasic_error))
        if count > 0:
            pick = int(noise(seed) * count)
            self.chosen[0] = self.chosen[pick]
        return min(count, 1)

    def choose_undecided(self, tolerance: float, most: int) -> int:
        """The nonbasics that first derivatives neither hold nor move."""
        workspace, count = self.workspace, 0
        for j in range(workspace.variable_count):
            state = workspace.state[j]
            if workspace.position[j] >= 0 or state == SUPERBASIC or count == most:
                continue
            is_level = abs(workspace.reduced[j]) <= tolerance * self.scale
            if workspace.lower[j] < workspace.upper[j] and (is_level or state == BETWEEN):
                self.chosen[count] = j
                count += 1
        return count

    def _list_above(self, threshold: float) -> int:
        count = 0
        for j in range(self.workspace.variable_count):
            if self.errors[j] > threshold:
                self.chosen[count] = j
                count += 1
        return count
