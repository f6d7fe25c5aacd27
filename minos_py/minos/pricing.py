"""Measure optimality, and choose the nonbasics that become superbasic (MINOS's M5PRIC)."""

import numpy as np

from minos_py.minos.constants import MINOS
from minos_py.minos.objective import Objective
from minos_py.minos.superbasics import Superbasics
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals
from minos_py.model.options import Options
from minos_py.model.state import BETWEEN, SUPERBASIC
from minos_py.nlp.function_sizes import PENALTY
from minos_py.optimality.feasibility import Feasibility
from minos_py.optimality.stationarity import Stationarity
from minos_py.simplex.noise import noise


class Pricing:
    """An error is that of `Stationarity`, or the variable's part of the duality gap if larger.

    Second derivatives are too dear to measure at each step, so the terms inside the gradient are
    first assumed, and then taken from each final check that fails.
    """

    def __init__(self, superbasics: Superbasics, objective: Objective, options: Options) -> None:
        self.superbasics, self.objective = superbasics, objective
        workspace = self.workspace = superbasics.workspace
        size, no_rows = workspace.variable_count, allocate.codes(workspace.row_count)
        self.feasibility = Feasibility(
            workspace.matrix, workspace.lower, workspace.upper, allocate.reals(size, 1.0), no_rows
        )
        self.stationarity = Stationarity(self.feasibility, 1.0)
        self.subspace_tolerance = options.subspace_tolerance
        self.multiple_price = options.multiple_price or 0
        self.errors: Reals = allocate.reals(size)
        self.merits: Reals = allocate.reals(size)  # normwise: they rank those whose errors count
        self.chosen: Ints = allocate.ints(size)
        self.subspace_error = self.nonbasic_error = 0.0
        self.normwise_error = 0.0  # it falls steadily, and so steers the early iterations
        self.least_error = 0.0  # the same beside all the duals, those of penalties included
        self.is_measured = False
        self.assume(1.0)

    def assume(self, least_scale: float) -> None:
        self.least_scale = least_scale
        if not self.is_measured:
            self.stationarity.terms.assume(least_scale)

    def adopt(self, checked: Stationarity, objective_scale: float, column_scale: Reals) -> None:
        """Take the unscaled problem's terms, where they are smaller than those assumed."""
        self.is_measured = True
        self.stationarity.terms.adopt(
            checked.terms, objective_scale, column_scale, self.least_scale
        )

    def may_pass(self, tolerance: float) -> bool:
        """The terms that were assumed may be too small as well, which only a check can tell."""
        return self.least_error <= tolerance and not self.is_measured

    def measure(self) -> float:
        """From the workspace's reduced gradients."""
        return self.measure_for(self.objective.value, self.objective.gradient)

    def measure_for(self, objective: float, gradient: Reals) -> float:
        workspace, found = self.workspace, self.stationarity
        self.feasibility.measure_terms(workspace.x)
        found.measure_scales(workspace.x, objective, gradient, workspace.reduced)
        self.subspace_error = self.nonbasic_error = self.normwise_error = 0.0
        size, norm = max(self.least_scale, abs(objective)), self.least_scale
        largest = norm
        for j in range(workspace.column_count, workspace.variable_count):
            largest = max(largest, abs(workspace.reduced[j]))
            if abs(workspace.reduced[j]) < PENALTY * size:
                norm = max(norm, abs(workspace.reduced[j]))
        for j in range(workspace.variable_count):
            slope = max(workspace.dual_infeasibility(j) - found.rounding[j], 0.0)
            self.errors[j] = self.merits[j] = 0.0
            if slope == 0.0:
                continue
            x = abs(workspace.x[j])
            self.merits[j] = slope * max(1.0 / norm, x / max(norm, size))
            self.errors[j] = slope * max(1.0 / found.scale[j], x / found.objective_size)
            self.normwise_error = max(self.normwise_error, self.merits[j])
            if workspace.state[j] == SUPERBASIC:
                self.subspace_error = max(self.subspace_error, self.errors[j])
            else:
                self.nonbasic_error = max(self.nonbasic_error, self.errors[j])
        self.least_error = self.normwise_error * norm / largest
        return max(self.subspace_error, self.nonbasic_error)

    def choose(self, tolerance: float, eagerness: float, most: int) -> int:
        """List in `chosen` those that promise more than what is left in the present subspace."""
        if self.multiple_price:
            most = min(most, self.multiple_price)
        else:
            most = min(most, max(MINOS.fewest_entering, self.superbasics.count))
        left = 0.5 * self._best_merit(tolerance, True) / self.subspace_tolerance
        threshold = max(left, MINOS.entering_share * self._best_merit(tolerance, False)) / eagerness
        count = self._list_above(tolerance, threshold)
        if count > most:
            listed = np.asarray(self.chosen)[:count]
            listed[:] = listed[np.argsort(-np.asarray(self.merits)[listed], kind="stable")]
        return min(count, most)

    def choose_at_random(self, tolerance: float, seed: int) -> int:
        """One variable, so that a run of degenerate steps cannot repeat itself."""
        count = self._list_above(tolerance, MINOS.random_share * self._best_merit(tolerance, False))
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
            is_level = abs(workspace.reduced[j]) <= tolerance * self.stationarity.scale[j]
            if workspace.lower[j] < workspace.upper[j] and (is_level or state == BETWEEN):
                self.chosen[count] = j
                count += 1
        return count

    def _best_merit(self, tolerance: float, is_superbasic: bool) -> float:
        best = 0.0
        for j in range(self.workspace.variable_count):
            if (self.workspace.state[j] == SUPERBASIC) == is_superbasic:
                best = max(best, self.merits[j] if self.errors[j] > tolerance else 0.0)
        return best

    def _list_above(self, tolerance: float, threshold: float) -> int:
        count = 0
        for j in range(self.workspace.variable_count):
            if self.errors[j] > tolerance and self.merits[j] > threshold:
                self.chosen[count] = j
                count += self.workspace.state[j] != SUPERBASIC
        return count
