"""The superbasic set, and its exchanges with the basis, with the reduced Hessian kept in step."""

import math

import numpy as np

from minos_py.linalg.work_vector import WorkVector
from minos_py.minos.constants import MINOS
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals
from minos_py.model.state import SUPERBASIC
from minos_py.nlp.reduced_hessian import DenseHessian, ReducedHessian
from minos_py.simplex.workspace import Workspace


class Superbasics:
    """Superbasic k is variable `variable[k]`. Moving it by 1, with the basics, is column k of Z.

    `slope` and `model_slope` are two reduced gradients that follow every change of coordinates.
    """

    def __init__(self, workspace: Workspace) -> None:
        size = workspace.variable_count
        self.workspace = workspace
        self.hessian: ReducedHessian = DenseHessian(size)
        self.count = self.swaps = self.cursor = 0
        self.variable: Ints = allocate.ints(size)
        self.slope: Reals = allocate.reals(size)
        self.model_slope: Reals = allocate.reals(size)
        self.pivots: Reals = allocate.reals(size)  # a row of inverse(B) S
        self.column = WorkVector(workspace.row_count)
        self.inverse_row = WorkVector(workspace.row_count)
        self.was_repaired = False

    def restart(self, hessian: ReducedHessian, count: int) -> None:
        """Keep only the first superbasics, with a Hessian that is still empty."""
        self.hessian, self.count = hessian, count
        for _ in range(count):
            hessian.append(1.0)

    def take_swaps(self) -> int:
        """The number of exchanges since the last call."""
        swaps, self.swaps = self.swaps, 0
        return swaps

    def load_slopes(self) -> None:
        """At the start of a step, from the workspace's reduced gradients."""
        for k in range(self.count):
            self.slope[k] = self.model_slope[k] = self.workspace.reduced[self.variable[k]]
        self.was_repaired = False

    def add(self, j: int, curvature: float) -> None:
        self.variable[self.count] = j
        self.workspace.state[j] = SUPERBASIC
        self.count += 1
        self.hessian.append(curvature)

    def remove(self, k: int) -> None:
        j = self.variable[k]
        self.swap(k, self.count - 1)
        self.count -= 1
        self.hessian.truncate(self.count)
        if self.workspace.position[j] < 0:
            self.workspace.state[j] = self.workspace.resting_state(j)

    def remove_those_on_bounds(self) -> None:
        workspace = self.workspace
        for k in range(self.count - 1, -1, -1):
            j = self.variable[k]
            x, lower, upper = workspace.x[j], workspace.lower[j], workspace.upper[j]
            if self.room(j) <= MINOS.on_bound * abs(x) or lower == upper:
                workspace.x[j] = lower if x - lower < upper - x else upper
                self.remove(k)

    def room(self, j: int) -> float:
        workspace = self.workspace
        x: float = workspace.x[j]
        below: float = workspace.upper[j] - x
        above: float = x - workspace.lower[j]
        return min(above, below)

    def swap(self, first: int, second: int) -> None:
        if first != second:
            self.relabel(first, second)
            self.hessian.swap(first, second)

    def relabel(self, first: int, second: int) -> None:
        """Reorder without touching the Hessian, for one that is about to be made afresh."""
        variable, slope, model = self.variable, self.slope, self.model_slope
        variable[first], variable[second] = variable[second], variable[first]
        slope[first], slope[second] = slope[second], slope[first]
        model[first], model[second] = model[second], model[first]

    def move_basics(self, count: int, step: Reals) -> None:
        """Set `column` to the change in the basics when the first superbasics take this step."""
        self.column.clear()
        for k in range(count):
            if step[k] != 0.0:
                self.workspace.add_column(self.variable[k], -step[k], self.column)
        self.workspace.lu.solve(self.column, False)

    def find_pivots(self, position: int) -> float:
        """Set `pivots` for a basic. Returns the size below which they are rounding errors."""
        self.workspace.lu.inverse_row(position, self.inverse_row)
        for k in range(self.count):
            self.pivots[k] = self.workspace.dot(self.variable[k], self.inverse_row)
        return self.workspace.pivot_tolerance * math.sqrt(self.inverse_row.squared_norm())

    def best_pivot(self, count: int, negligible: float) -> int:
        """Among the first superbasics, a large pivot away from its bounds; or -1."""
        largest = negligible
        for k in range(count):
            largest = max(largest, abs(self.pivots[k]))
        best, best_merit = -1, 0.0
        for k in range(count):
            if abs(self.pivots[k]) > max(negligible, MINOS.pivot_share * largest):
                merit = abs(self.pivots[k]) * self._freedom(self.variable[k])
                if merit > best_merit:
                    best, best_merit = k, merit
        return best

    def exchange(self, position: int, k: int) -> None:
        """Superbasic k and a basic change places. `pivots` must be those of this position."""
        workspace, weights = self.workspace, self.pivots
        entering, pivot = self.variable[k], self.pivots[k]
        weights[k] = 1.0
        slope, model_slope = self.slope[k], self.model_slope[k]
        self.slope[k] = self.model_slope[k] = 0.0
        for other in range(self.count):
            weights[other] /= -pivot
            self.slope[other] += weights[other] * slope
            self.model_slope[other] += weights[other] * model_slope
        self.hessian.substitute(k, weights)
        self.variable[k] = workspace.basic[position]
        workspace.solve_column(entering, self.column)
        is_updated = workspace.replace(position, entering, self.column.values[position], SUPERBASIC)
        self.swaps += 1
        if not is_updated or workspace.lu.is_worn(0.0):
            self.factorize("updates")

    def factorize(self, reason: str) -> None:
        if self.workspace.factorize(reason) == 0:
            return
        self.was_repaired = True
        for k in range(self.count - 1, -1, -1):
            if self.workspace.position[self.variable[k]] >= 0:
                self.remove(k)

    def improve_basis(self, tolerance: float) -> None:
        """Exchange until no basic uses its room 1/tolerance times as fast as a superbasic.

        Each exchange multiplies a weighted determinant of B by as much, so few are needed.
        """
        workspace, column = self.workspace, self.column
        allowed = MINOS.swap_work + MINOS.swap_factorizations * workspace.lu.factor_work
        budget, most = workspace.lu.work + allowed, MINOS.swaps_per_superbasic * self.count
        settled, exchanges, tolerance = 0, 0, min(tolerance, MINOS.loosest_swap)
        while settled < self.count and workspace.lu.work < budget and exchanges < most:
            k = self.cursor = (self.cursor + 1) % self.count
            workspace.solve_column(self.variable[k], column)
            worst, fastest = -1, 1.0 / (tolerance * self._freedom(self.variable[k]))
            for entry in range(column.count):
                position = column.index[entry]
                speed = abs(column.values[position]) / self._freedom(workspace.basic[position])
                if speed > fastest:
                    worst, fastest = position, speed
            settled += 1
            if worst >= 0 and self.find_pivots(worst) < abs(self.pivots[k]):
                self.exchange(worst, k)
                settled, exchanges = 0, exchanges + 1
        self.remove_those_on_bounds()

    def _freedom(self, j: int) -> float:
        """A variable near a bound makes a poor basic: it will soon have to leave."""
        return math.sqrt(min(max(self.room(j), MINOS.least_freedom), 1.0))

    def restore_rows(self, negligible: float) -> bool:
        """Remove the rounding errors in Ax - r = 0, unless that would break a bound by more."""
        workspace = self.workspace
        error = workspace.row_error(workspace.x)
        if error <= negligible:
            return False
        before = np.array(workspace.x)
        self.factorize("row residuals")
        workspace.refine_basics()
        workspace.measure()
        harmless = max(MINOS.near_enough * error, MINOS.harmless * workspace.primal_tolerance)
        if workspace.largest_infeasibility > harmless:
            np.asarray(workspace.x)[:] = before
            return False
        return True
