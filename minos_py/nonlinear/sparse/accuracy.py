"""How far a scaled point is from optimal, in the user's units."""

import math

import numpy as np

from minos_py.model.arrays import Reals

INFINITY = math.inf
BLUR = 1e-9


class Accuracy:
    """`primal` and `dual` are the errors of the driver's final check.

    Those alone would let large duals hide a poor objective, so `gap` estimates its relative error:
    each multiplier times its variable's distance from the bound that its sign calls for.
    """

    def __init__(
        self, lower: Reals, upper: Reals, unit: Reals, tolerance: Reals, objective_unit: float
    ) -> None:
        self.lower, self.upper, self.unit, self.tolerance = lower, upper, unit, tolerance
        self.objective_unit = objective_unit
        self.row_share = 1.0  # of a variable's size that its tolerance is relative to
        self.primal = self.excess = self.dual = self.gap = 0.0  # `excess` counts in tolerances
        self.firm_gap = 0.0  # the gap if the limits may move by BLUR, relatively
        self.dual_scale = self.objective_size = 1.0  # what `dual` and `gap` are relative to
        # For each variable, scaled: its size, that distance (at most its size), its dual error.
        self._sizes = self.sizes = np.ones(len(unit))
        self._reaches = self.reaches = np.ones(len(unit))
        self._dual_errors = self.dual_errors = np.zeros(len(unit))

    def measure(
        self,
        v: Reals,
        residual: Reals,
        row_sizes: Reals,
        objective: float,
        gradient: Reals,
        reduced_costs: Reals,
    ) -> None:
        n = len(v) - len(residual)
        scale = 1.0 / self.objective_unit
        for j in range(len(v)):
            scale = max(scale, abs(gradient[j] if j < n else reduced_costs[j]) / self.unit[j])
        primal = excess = dual = gap = firm_gap = check = 0.0
        for j in range(len(v)):
            value = v[j] if j < n else v[j] + residual[j - n]
            size = max(1.0 / self.unit[j], abs(value) if j < n else row_sizes[j - n])
            above, below = value - self.lower[j], self.upper[j] - value
            if min(above, below) < 0.0:
                violation = -min(above, below)
                allowed = self.tolerance[j] * max(1.0 / self.unit[j], self.row_share * size)
                primal, excess = max(primal, violation / size), max(excess, violation / allowed)
            multiplier = abs(reduced_costs[j])
            distance = above if reduced_costs[j] > 0.0 else below
            self._sizes[j], self._reaches[j] = size, min(abs(distance), size)
            self._dual_errors[j] = min(distance / size, multiplier / (scale * self.unit[j]))
            dual = max(dual, self._dual_errors[j])
            gap += multiplier * self._reaches[j]
            firm_gap += multiplier * max(0.0, self._reaches[j] - BLUR * size)
            check += value + multiplier
        self.primal, self.excess, self.dual = primal, excess, dual
        self.dual_scale, self.objective_size = scale, max(1.0 / self.objective_unit, abs(objective))
        self.gap, self.firm_gap = gap / self.objective_size, firm_gap / self.objective_size
        if not abs(check + objective) < INFINITY:
            self.primal = self.excess = self.dual = self.gap = INFINITY
