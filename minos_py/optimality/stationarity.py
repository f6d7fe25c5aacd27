"""The dual half of the KKT errors: each reduced gradient, on the scale of its own column."""

import math

from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.optimality.feasibility import Feasibility, larger
from minos_py.optimality.gradient_terms import GradientTerms

UNDEFINED = float("nan")
TINY = 1e-300  # stands for a size of zero
LAST_BITS = 8 * 2.0**-52  # of a variable of unit size
DUAL_ROUNDING = 1e-14  # of a dual from a solve, relative to itself or to the objective
# Duals far larger than the objective cancel one another, as under a penalty that is not paid.
# They would hide the costs beside them, so only this share of them counts towards a scale.
CANCELLING = 1e-4
# One part may make the objective large. So in judging another, it counts up to a true size of 1,
# and beyond that only with this share.
LARGE_SHARE = 1e-6
NEGLIGIBLE_GAIN = 1e-3  # times the tolerance: a gain on the way to a bound that needs no more proof
# At nonlinear rows no finite duals may exist, and then no gap can be closed. What moving their
# limits by BLUR would gain counts only with the share BLURRED.
BLUR, BLURRED = 1e-9, 5e-3


class Stationarity:
    """Arrays cover the columns and then the rows, in the units of `feasibility`.

    `errors[j]` is a reduced gradient, less its `rounding`, over its `scale`; or less, if the
    variable is all but on the bound that the sign calls for. A column's scale is the largest of its
    own terms: the gradient, those inside it, and each dual times its entry. A row's is the dual
    that its most delicate column would notice.

    `gap` is the duality gap: what the reduced gradients could gain if each variable moved by its
    `reach`, to that bound or by its own size. It is relative to `objective_size`, and its parts are
    `gains`. Less the blur of nonlinear rows, it is `firm_gap` plus `violation_cost`. `forgiven` is
    the largest such gain from a slope that was taken for rounding error.
    """

    def __init__(self, feasibility: Feasibility, objective_unit: float) -> None:
        self.feasibility = feasibility
        self.terms = GradientTerms(feasibility, objective_unit)
        count = feasibility.column_count + feasibility.row_count
        self.scale: Reals = allocate.reals(count)
        self.rounding: Reals = allocate.reals(count)
        self.errors: Reals = allocate.reals(count)
        self.reach: Reals = allocate.reals(count)
        self.gains: Reals = allocate.reals(count)
        self.dual_size: Reals = allocate.reals(feasibility.row_count)
        self.error = self.gap = self.firm_gap = self.violation_cost = self.forgiven = 0.0
        self.objective_size = self.negligible_gain = 1.0

    def measure(self, values: Reals, objective: float, gradient: Reals, reduced: Reals) -> None:
        """Of a minimization. The rows' part of `reduced` holds the duals.

        `feasibility` must have measured this point.
        """
        self.measure_scales(values, objective, gradient, reduced)
        self.error = self.gap = self.firm_gap = self.violation_cost = self.forgiven = 0.0
        total = objective
        for j in range(len(self.errors)):
            self._measure_variable(j, values[j], reduced[j])
            total += reduced[j]
        if self.terms.is_lost:
            self.gap = self.firm_gap = max(self.gap, 1.0)
        if math.isnan(self.gap) or not math.isfinite(total):
            self.error = self.gap = self.firm_gap = self.violation_cost = UNDEFINED

    def _measure_variable(self, j: int, value: float, reduced: float) -> None:
        feasibility, i = self.feasibility, j - self.feasibility.column_count
        bound = feasibility.lower[j] if reduced > 0.0 else feasibility.upper[j]
        distance, size = abs(value - bound), max(feasibility.size[j], abs(value))
        blur = LAST_BITS * feasibility.unit_size[j] if i < 0 else feasibility.rounding[j]
        self.reach[j] = max(min(distance, size) - blur, 0.0)
        self.errors[j] = self.gains[j] = 0.0
        if reduced == 0.0 or distance <= (0.0 if i < 0 else blur):
            return
        slope, size = abs(reduced) - self.rounding[j], max(size, self._unit_move(j))
        if abs(reduced) > LARGE_SHARE * self.scale[j]:
            excused = min(abs(reduced), self.rounding[j]) * min(distance, size)
            self.forgiven = max(self.forgiven, excused / self.gain_size())
        if slope <= 0.0:
            return
        self.gains[j] = gain = slope * self.reach[j] / self.objective_size
        self.gap += gain
        if i >= 0 and feasibility.is_nonlinear[i]:
            gain = max(BLURRED * gain, gain - slope * BLUR * size / self.objective_size)
        if feasibility.lower[j] == feasibility.upper[j] or (value - bound) * reduced < 0.0:
            self.violation_cost += gain
            return
        self.firm_gap += gain
        nearness = min(distance / size, slope * distance / self.negligible_gain)
        self.errors[j] = min(slope / self.scale[j], nearness)
        self.error = larger(self.error, self.errors[j])

    def gain_size(self) -> float:
        """What a gain by a move of unit size is held against."""
        return max(self.objective_size, self.terms.curved_size)

    def measure_scales(
        self, values: Reals, objective: float, gradient: Reals, reduced: Reals
    ) -> None:
        """Set `scale`, `rounding` and `objective_size`."""
        feasibility, n = self.feasibility, self.feasibility.column_count
        size = max(abs(objective), self.terms.objective_floor, TINY)
        for j in range(n):
            size = max(size, abs(gradient[j] * values[j]))
        modest = min(size, self.terms.one)
        self.objective_size = max(abs(objective), modest)
        self.negligible_gain = max(NEGLIGIBLE_GAIN * modest, LARGE_SHARE * abs(objective))
        per_unit = size / max(feasibility.extent, 1.0)  # it may be large only because x is
        for i in range(feasibility.row_count):
            dual, move = abs(reduced[n + i]), self._unit_move(n + i)
            self.dual_size[i] = max(min(dual, size / move), CANCELLING * dual)
            span = feasibility.size[n + i] if feasibility.size[n + i] else move * feasibility.extent
            self.scale[n + i] = max(modest, LARGE_SHARE * per_unit) / max(move, span)
            self.rounding[n + i] = DUAL_ROUNDING * dual + min(dual, DUAL_ROUNDING * per_unit / move)
        for j in range(n):
            self._scale_column(j, gradient[j])
        for j in range(n):
            if reduced[j] != 0.0 and gradient[j] == 0.0:
                self._borrow_scale(j)

    def _scale_column(self, j: int, gradient: float) -> None:
        feasibility, n = self.feasibility, self.feasibility.column_count
        scale = max(abs(gradient), self.terms.floor[j], TINY)
        rounding = self.terms.noise[j] + DUAL_ROUNDING * scale
        for k in range(feasibility.start[j], feasibility.start[j + 1]):
            i, entry = feasibility.row[k], abs(feasibility.value[k])
            scale = max(scale, entry * self.dual_size[i])
            rounding += entry * self.rounding[n + i]
        self.scale[j], self.rounding[j] = scale, rounding
        if gradient == 0.0 or feasibility.lower[j] == feasibility.upper[j]:
            return
        noticed = max(scale, self.terms.noise[j] / LARGE_SHARE)
        for k in range(feasibility.start[j], feasibility.start[j + 1]):
            i, entry = feasibility.row[k], abs(feasibility.value[k])
            if entry * self.scale[n + i] > noticed:
                self.scale[n + i] = noticed / entry

    def _borrow_scale(self, j: int) -> None:
        """A column with no part in the objective has only duals for terms, and they may vanish."""
        feasibility, n = self.feasibility, self.feasibility.column_count
        for k in range(feasibility.start[j], feasibility.start[j + 1]):
            term = abs(feasibility.value[k]) * self.scale[n + feasibility.row[k]]
            self.scale[j] = max(self.scale[j], term)

    def _unit_move(self, j: int) -> float:
        """For a row, the most that a move of unit size in one column does to it."""
        feasibility, i = self.feasibility, j - self.feasibility.column_count
        move: float = 0.0 if i < 0 else max(feasibility.strongest[i], feasibility.curvature[i])
        return move if move > 0.0 else feasibility.unit_size[j]
