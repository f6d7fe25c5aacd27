"""The dual half of the KKT errors: each reduced gradient, on the scale of its own column."""

import math

import numpy as np

from minos_py.model.arrays import Ints, Reals
from minos_py.optimality.feasibility import Feasibility, larger

UNDEFINED = float("nan")
LAST_BITS = 8 * 2.0**-52  # of a variable; no representable point has a smaller gradient
DUAL_ROUNDING = 1e-14  # of a dual from a solve, relative to itself or to the objective
# Shares of the gradient sqrt(|objective| * curvature), whose Newton step gains the objective.
GAIN_ROUNDING = 1e-8
GAIN_FLOOR = 30.0  # at the default tolerance, this passes a gain of a billionth
NEGLIGIBLE_GAIN = 1e-3  # times the tolerance: likewise, for the gain on the way to a bound
# Next to a singularity, as of x log x at 0, huge curvature says nothing of rounding error. So what
# it suggests is limited to this share of the objective.
MOST_SUPPOSED = 1e-4
# Duals far larger than the objective cancel one another, as under a penalty that is not paid.
# They would hide the costs beside them, so only this share of them counts towards a scale.
CANCELLING = 1e-4
LARGE_SHARE = 1e-6  # of a large objective, which may stand in for the floor of 1
MOST_DOUBT = 0.01  # the share of a large objective that may be rounding error
# At nonlinear rows no finite duals may exist, and then no gap can be closed. What moving their
# limits by BLUR would gain counts only with the share BLURRED.
BLUR, BLURRED = 1e-9, 5e-3


class Stationarity:
    """Arrays cover the columns and then the rows, in the units of `feasibility`.

    `errors[j]` is a reduced gradient, less its `rounding`, over its `scale`. A column's scale is
    the largest of its own terms: the gradient, each dual times its entry, and `floor`. A row's
    is the dual that its most delicate column would notice.

    `gap` is the duality gap: what the reduced gradients could gain if each variable went to the
    bound that its sign calls for, or moved by its own size, relative to `objective_size`.
    """

    def __init__(self, feasibility: Feasibility, objective_unit: float) -> None:
        self.feasibility, self.one = feasibility, 1.0 / objective_unit
        n, m = feasibility.column_count, feasibility.row_count
        # What is inside each gradient: the size of its terms, and their rounding error.
        self.floor: Reals = np.zeros(n)
        self.noise: Reals = np.zeros(n)
        self.objective_floor = self.curved_size = 0.0  # its terms at x; and at a unit size
        self.scale: Reals = np.zeros(n + m)
        self.rounding: Reals = np.zeros(n + m)
        self.errors: Reals = np.zeros(n + m)
        self.reach: Reals = np.zeros(n + m)  # the moves that `gap` supposes
        self.gains: Reals = np.zeros(n + m)  # its parts
        self.dual_size: Reals = np.zeros(m)
        self.error = self.gap = self.firm_gap = self.violation_cost = 0.0
        self.objective_size = self.modest_size = self.one  # the latter is not swollen by one part
        self.is_lost = False
        self.forgiven = (
            0.0  # the most that a slope taken for rounding error would gain by its variable's size
        )

    def assume(self, least_scale: float) -> None:
        """Before the curvature is known, take every gradient to have terms of this size."""
        self.objective_floor = least_scale
        for j in range(len(self.floor)):
            self.floor[j], self.noise[j] = least_scale, 0.0

    def set_hessian(
        self,
        values: Reals,
        objective: float,
        start: Ints,
        row: Ints,
        value: Reals,
        exhausted: float,
    ) -> None:
        """From the lower triangle of the Lagrangian's Hessian, by columns."""
        unit_size, terms, norms = (
            self.feasibility.unit_size,
            self.scale,
            self.rounding,
        )  # as scratch
        for j in range(len(self.floor)):
            terms[j] = norms[j] = self.errors[j] = 0.0
        for j in range(len(self.floor)):
            for k in range(start[j], start[j + 1]):
                i, entry = row[k], abs(value[k])
                terms[i] += entry * abs(values[j])
                norms[i] += entry * max(abs(values[j]), unit_size[j])
                if i == j:
                    self.errors[j] = entry
                else:
                    terms[j] += entry * abs(values[i])
                    norms[j] += entry * max(abs(values[i]), unit_size[i])
        self.set_curvature(values, objective, terms, norms, self.errors, exhausted)

    def add_noise(self, errors: Reals) -> None:
        for j in range(len(self.noise)):
            self.noise[j] += errors[j]

    def set_curvature(
        self,
        values: Reals,
        objective: float,
        terms: Reals,
        norms: Reals,
        diagonal: Reals,
        exhausted: float,
    ) -> None:
        """`terms` is |H||x|, and `norms` the same with no variable below its unit size.

        A stiff coupling has large terms that hide a gentle slope along its valley, so beyond a
        true size of 1 only their rounding error counts.
        """
        unit_size = self.feasibility.unit_size
        self.objective_floor, self.curved_size = 0.0, exhausted / LAST_BITS
        doubt, most = 0.0, MOST_SUPPOSED * max(self.one, CANCELLING * abs(objective))
        for j in range(len(self.floor)):
            size = max(abs(values[j]), unit_size[j])
            natural = math.sqrt(abs(objective) * diagonal[j])
            self.floor[j] = min(max(terms[j], GAIN_FLOOR * natural), self.one / unit_size[j])
            supposed = min(LAST_BITS * norms[j] + GAIN_ROUNDING * natural, most / size)
            self.noise[j] = LAST_BITS * terms[j] + supposed
            self.noise[j] += exhausted / size if norms[j] > 0.0 else 0.0
            self.curved_size = max(self.curved_size, min(norms[j] * size, self.one))
            self.objective_floor = max(self.objective_floor, terms[j] * abs(values[j]))
            doubt += LAST_BITS * terms[j] * abs(values[j])
        # Far out on a ray, rounding swamps the slope, and any point looks stationary.
        self.is_lost = objective < 0.0 and doubt > max(self.one, -MOST_DOUBT * objective)

    def measure(self, values: Reals, objective: float, gradient: Reals, reduced: Reals) -> None:
        """Of a minimization. The rows' part of `reduced` holds the duals.

        `feasibility` must have measured this point.
        """
        self.measure_scales(values, objective, gradient, reduced)
        feasibility = self.feasibility
        self.error = self.gap = self.firm_gap = self.violation_cost = 0.0
        total, self.forgiven = objective, 0.0
        for j in range(len(self.errors)):
            slope = abs(reduced[j]) - self.rounding[j]
            total += reduced[j]
            self.errors[j] = self.gains[j] = 0.0
            bound = feasibility.lower[j] if reduced[j] > 0.0 else feasibility.upper[j]
            distance = max(abs(values[j] - bound) - feasibility.rounding[j], 0.0)
            if j < feasibility.column_count:  # it can be put on its bound exactly
                distance = abs(values[j] - bound)
            size = max(feasibility.size[j], abs(values[j]))
            self.reach[j] = min(distance, size)
            if abs(reduced[j]) > LARGE_SHARE * self.scale[j]:
                excused = min(abs(reduced[j]), self.rounding[j]) * min(
                    distance, max(size, self._unit_move(j))
                )
                self.forgiven = max(self.forgiven, excused / self.gain_size())
            if slope <= 0.0 or distance == 0.0:
                continue
            is_fixed = feasibility.lower[j] == feasibility.upper[j]
            room = 0.0 if is_fixed or (values[j] - bound) * reduced[j] < 0.0 else distance
            self.errors[j] = min(slope / self.scale[j], room / max(size, self._unit_move(j)))
            self.errors[j] = min(
                self.errors[j], slope * room / (NEGLIGIBLE_GAIN * self.modest_size)
            )
            self.gains[j] = gain = slope * self.reach[j] / self.objective_size
            self.error, self.gap = larger(self.error, self.errors[j]), self.gap + gain
            i = j - feasibility.column_count
            if i >= 0 and feasibility.is_nonlinear[i]:
                firm = max(self.reach[j] - BLUR * max(size, self._unit_move(j)), 0.0)
                gain = max(BLURRED * gain, slope * firm / self.objective_size)
            if room > 0.0:
                self.firm_gap += gain
            else:
                self.violation_cost += gain
        if self.is_lost:
            self.gap = self.firm_gap = max(self.gap, 1.0)
        if math.isnan(self.gap) or not math.isfinite(total):
            self.error = self.gap = self.firm_gap = self.violation_cost = UNDEFINED

    def gain_size(self) -> float:
        """What a gain by a move of unit size is held against."""
        return max(self.objective_size, self.curved_size)

    def measure_scales(
        self, values: Reals, objective: float, gradient: Reals, reduced: Reals
    ) -> None:
        """Set `scale`, `rounding` and `objective_size`."""
        feasibility, n = self.feasibility, self.feasibility.column_count
        size = max(abs(objective), self.objective_floor)
        for j in range(n):
            size = max(size, abs(gradient[j] * values[j]))
        size = max(size, 1e-300)
        self.objective_size = max(abs(objective), min(size, self.one), 1e-300)
        per_unit = size / max(feasibility.extent, 1.0)  # it may be large only because x is
        self.modest_size = max(min(size, self.one), LARGE_SHARE * per_unit)
        for i in range(feasibility.row_count):
            dual, move = abs(reduced[n + i]), self._unit_move(n + i)
            self.dual_size[i] = max(min(dual, size / move), CANCELLING * dual)
            span = feasibility.size[n + i] if feasibility.size[n + i] else move * feasibility.extent
            self.scale[n + i] = self.modest_size / max(move, span)
            self.rounding[n + i] = DUAL_ROUNDING * dual + min(dual, DUAL_ROUNDING * per_unit / move)
        for j in range(n):
            self._scale_column(j, gradient[j])
        for j in range(n):
            if reduced[j] != 0.0 and gradient[j] == 0.0:
                self._borrow_scale(j)

    def _scale_column(self, j: int, gradient: float) -> None:
        own = max(abs(gradient), self.floor[j])
        feasibility, n = self.feasibility, self.feasibility.column_count
        start, row, value = feasibility.start, feasibility.row, feasibility.value
        scale, rounding = max(own, 1e-300), self.noise[j] + DUAL_ROUNDING * own
        for k in range(start[j], start[j + 1]):
            scale = max(scale, abs(value[k]) * self.dual_size[row[k]])
            rounding += abs(value[k]) * self.rounding[n + row[k]]
        self.scale[j], self.rounding[j] = scale, rounding
        if gradient != 0.0 and feasibility.lower[j] < feasibility.upper[j]:
            noticed = max(scale, self.noise[j] / LARGE_SHARE)
            for k in range(start[j], start[j + 1]):
                if abs(value[k]) * self.scale[n + row[k]] > noticed:
                    self.scale[n + row[k]] = noticed / abs(value[k])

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
