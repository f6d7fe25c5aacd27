"""A rough, normwise measure of how far a scaled point is from optimal."""

import math

import numpy as np

from minos_py.model.arrays import Reals

INFINITY = math.inf


class NormwiseErrors:
    """It steers a run, and never ends one.

    The errors of `optimality` are each relative to their own terms, so they stay near 1 until the
    last few steps. These fall steadily. Sizes below `one` count as that.
    """

    def __init__(self, lower: Reals, upper: Reals, unit: Reals, one: float) -> None:
        self.lower, self.upper, self.unit, self.one = lower, upper, unit, one
        self.primal = self.dual = self.gap = 0.0
        self.objective_size = 1.0  # what `gap` is relative to
        self._sizes = self.sizes = np.ones(len(unit))  # of each variable, scaled
        self._values = self.values = np.zeros(len(unit))  # the columns and the rows' activities
        self.true_one: Reals = 1.0 / unit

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
        scale = self.one
        for j in range(len(v)):
            scale = max(scale, abs(gradient[j] if j < n else reduced_costs[j]) * self.true_one[j])
        primal = dual = gap = check = 0.0
        for j in range(len(v)):
            value = v[j] if j < n else v[j] + residual[j - n]
            size = max(self.true_one[j], abs(value) if j < n else row_sizes[j - n])
            above, below = value - self.lower[j], self.upper[j] - value
            if -min(above, below) > primal * size:
                primal = -min(above, below) / size
            multiplier = abs(reduced_costs[j])
            distance = above if reduced_costs[j] > 0.0 else below
            self._sizes[j], self._values[j] = size, value
            if min(distance - dual * size, multiplier - dual * scale * self.unit[j]) > 0.0:
                dual = min(distance / size, multiplier / (scale * self.unit[j]))
            gap += multiplier * min(abs(distance), size)
            check += value + multiplier
        self.objective_size = max(self.one, abs(objective))
        self.primal, self.dual, self.gap = primal, dual, gap / self.objective_size
        if not abs(check + objective) < INFINITY:
            self.primal = self.dual = self.gap = INFINITY
