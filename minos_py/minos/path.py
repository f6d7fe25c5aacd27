"""The search direction: follow the quadratic model, turning at each bound that is met.

MINOS evaluates the functions at every bound it meets. Here a variable that blocks is pinned, the
rest go on, and the line search aims at the end of the path. So one step can shed many superbasics.
"""

import math

from minos_py.minos.constants import MINOS
from minos_py.minos.superbasics import Superbasics
from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.model.state import AT_LOWER, AT_UPPER
from minos_py.simplex.ratio_test import RatioTest

TINY = 1e-100  # stands for a length of zero


class Path:
    """`direction` leads from the workspace's point to the end of the path."""

    def __init__(self, superbasics: Superbasics, curved: Reals) -> None:
        workspace = superbasics.workspace
        size = workspace.variable_count
        self.superbasics, self.workspace, self.curved = superbasics, workspace, curved
        self.end: Reals = allocate.reals(size)
        self.direction: Reals = allocate.reals(size)
        # By which a bound has moved: the lower one if positive.
        self.margin: Reals = allocate.reals(size)
        self.step: Reals = allocate.reals(size)
        self.ratio_test = RatioTest(self.end, workspace.lower, workspace.upper)
        self.free = self.pins = 0
        self.leaving = -1

    def follow(self, reach: float, farthest: float) -> None:
        """No nonlinear variable moves more than `reach`, and no other more than `farthest`."""
        superbasics, test = self.superbasics, self.ratio_test
        self._begin()
        while self.free > 0 and not superbasics.was_repaired:
            for k in range(self.free):
                self.step[k] = -superbasics.model_slope[k]
            superbasics.hessian.solve(self.free, self.step)
            is_projected = self.free > MINOS.many_superbasics and self._project()
            self._list_rates()
            longest = min(1.0, self._longest(reach, farthest))
            if not longest > 0.0:
                break
            k = self._find_blocker(longest)
            length = min(test.step, longest)
            self._advance(length)
            if k < 0:
                break
            self._pin(k, length)
            if is_projected and length > 0.0:
                break
            work = self.free * min(self.free, MINOS.solve_width) + len(self.end)
            if self.pins * work > MINOS.path_work:
                break

    def back_off_bounds(self) -> None:
        """The functions are undefined at the end of the path. If it ends on bounds, as a root or a
        logarithm at zero does, move those bounds inward by far less than any tolerance.
        """
        workspace = self.workspace
        for j in range(len(self.end)):
            if not self.curved[j] or self.margin[j] != 0.0:
                continue
            rate, end = self.direction[j], workspace.x[j] + self.direction[j]
            margin = min(MINOS.margin * max(1.0, abs(end)), abs(rate))
            if rate < 0.0 and end - workspace.lower[j] <= 0.5 * MINOS.margin:
                workspace.lower[j] += margin
                self.margin[j] = margin
            elif rate > 0.0 and workspace.upper[j] - end <= 0.5 * MINOS.margin:
                workspace.upper[j] -= margin
                self.margin[j] = -margin

    def narrow_margin(self, j: int) -> None:
        """So steep a slope makes even that margin count. Take most of it back."""
        workspace, change = self.workspace, (1.0 - MINOS.narrowing) * self.margin[j]
        if change != 0.0 and abs(self.margin[j]) > MINOS.rounding_rate * abs(workspace.x[j]):
            workspace.lower[j] -= max(change, 0.0)
            workspace.upper[j] -= min(change, 0.0)
            self.margin[j] -= change
            if workspace.state[j] == AT_LOWER or workspace.state[j] == AT_UPPER:
                workspace.state[j] = workspace.resting_state(j)

    def aim(self) -> None:
        """Make `direction` the straight line on which the superbasics take `step`."""
        self._begin()
        self._list_rates()
        self._advance(1.0)

    def longest_step(self) -> float:
        """How far the bounds allow along `direction`."""
        test = self.ratio_test
        test.clear()
        for j in range(len(self.end)):
            self.end[j] = self.workspace.x[j]
            if self.direction[j] != 0.0:
                test.add(j, self.direction[j])
        test.run(MINOS.ratio_tolerance, 0.0, 0.0)
        return test.step

    def length(self) -> float:
        """The largest move of a variable."""
        length = TINY
        for j in range(len(self.end)):
            length = max(length, abs(self.direction[j]))
        return length

    def is_blocked(self) -> bool:
        """Whether any bound lies ahead along `direction`, however far."""
        workspace, negligible = self.workspace, MINOS.negligible_rate * self.length()
        for j in range(len(self.end)):
            bound = workspace.upper[j] if self.direction[j] > 0.0 else workspace.lower[j]
            if math.isfinite(bound) and abs(self.direction[j]) > negligible:
                return True
        return False

    def _begin(self) -> None:
        superbasics = self.superbasics
        for j in range(len(self.end)):
            self.end[j], self.direction[j] = self.workspace.x[j], 0.0
        superbasics.load_slopes()
        self.free, self.pins, self.leaving = superbasics.count, 0, -1

    def _project(self) -> bool:
        """Stop many superbasics at their bounds at once, if the step still goes well downhill."""
        superbasics, workspace = self.superbasics, self.workspace
        crossing, whole, kept = 0, 0.0, 0.0
        for k in range(self.free):
            clipped = self._clipped(k)
            crossing += clipped != self.step[k]
            whole += superbasics.model_slope[k] * self.step[k]
            kept += superbasics.model_slope[k] * clipped
        has_many_rows = workspace.row_count > self.free * MINOS.rows_per_projected
        is_steep = kept <= MINOS.projected_descent * whole
        if crossing < MINOS.fewest_projected or has_many_rows or not is_steep:
            return False
        for k in range(self.free):
            self.step[k] = self._clipped(k)
        return True

    def _clipped(self, k: int) -> float:
        j = self.superbasics.variable[k]
        step: float = self.step[k]
        down: float = min(self.workspace.lower[j] - self.end[j], 0.0)
        up: float = max(self.workspace.upper[j] - self.end[j], 0.0)
        return min(max(step, down), up)

    def _list_rates(self) -> None:
        superbasics, test = self.superbasics, self.ratio_test
        superbasics.move_basics(self.free, self.step)
        test.clear()
        for k in range(self.free):
            test.add(superbasics.variable[k], self.step[k])
        test.add_basics(superbasics.column, self.workspace.basic, 1.0)

    def _longest(self, reach: float, farthest: float) -> float:
        """Zero if the model has broken down."""
        test, longest, total = self.ratio_test, 2.0, 0.0
        for k in range(test.count):
            j, rate = test.variable[k], test.rate[k]
            total += abs(rate)
            moved = self.direction[j] if rate > 0.0 else -self.direction[j]
            room = (reach if self.curved[j] else farthest) - moved
            if room < longest * abs(rate):
                longest = room / abs(rate)
        return longest if math.isfinite(total) else 0.0

    def _find_blocker(self, longest: float) -> int:
        """The superbasic that blocks, after an exchange if it was basic; or -1."""
        superbasics, test = self.superbasics, self.ratio_test
        fastest = 0.0
        for k in range(test.count):
            fastest = max(fastest, abs(test.rate[k]))
        while True:
            test.run(MINOS.ratio_tolerance, MINOS.rounding_rate * fastest, 0.0)
            if test.step >= longest:
                return -1
            position = self.workspace.position[test.blocking]
            entry = 0
            while test.variable[entry] != test.blocking:
                entry += 1
            if position < 0:
                return entry
            k = superbasics.best_pivot(self.free, superbasics.find_pivots(position))
            if k >= 0:
                superbasics.exchange(position, k)
                return -1 if superbasics.was_repaired else k
            test.rate[entry] = 0.0  # it only seemed to move

    def _advance(self, length: float) -> None:
        test = self.ratio_test
        for k in range(test.count):
            self.direction[test.variable[k]] += length * test.rate[k]
        test.move(length)

    def _pin(self, k: int, length: float) -> None:
        superbasics, workspace = self.superbasics, self.workspace
        j = self.leaving = superbasics.variable[k]
        bound = workspace.upper[j] if self.ratio_test.blocking_rate > 0.0 else workspace.lower[j]
        if length > 0.0:
            self.end[j], self.direction[j] = bound, bound - workspace.x[j]
        for other in range(self.free):  # the model's gradient falls in proportion along its step
            superbasics.model_slope[other] *= 1.0 - length
        self.free -= 1
        self.pins += 1
        superbasics.swap(k, self.free)
