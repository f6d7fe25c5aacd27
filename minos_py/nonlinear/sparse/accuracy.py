"""How far a scaled point is from optimal, in the user's units."""

import math

from minos_py.model.arrays import Reals

INFINITY = math.inf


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
        self.primal = self.excess = self.dual = self.gap = 0.0  # `excess` counts in tolerances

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
        primal = excess = dual = gap = check = 0.0
        for j in range(len(v)):
            value = v[j] if j < n else v[j] + residual[j - n]
            size = max(1.0 / self.unit[j], abs(value) if j < n else row_sizes[j - n])
            above, below = value - self.lower[j], self.upper[j] - value
            if min(above, below) < 0.0:
                violation = -min(above, below) / size
                primal, excess = max(primal, violation), max(excess, violation / self.tolerance[j])
            multiplier = abs(reduced_costs[j])
            distance = above if reduced_costs[j] > 0.0 else below
            if distance > dual * size and multiplier > dual * scale * self.unit[j]:
                dual = min(distance / size, multiplier / (scale * self.unit[j]))
            gap += multiplier * min(abs(distance), size)
            check += value + multiplier
        self.primal, self.excess, self.dual = primal, excess, dual
        self.gap = gap / max(1.0 / self.objective_unit, abs(objective))
        if not abs(check + objective) < INFINITY:
            self.primal = self.excess = self.dual = self.gap = INFINITY
