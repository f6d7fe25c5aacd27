"""What is inside each element of the gradient: the size of its terms, and their rounding error.

A gradient that should be zero cannot be held against itself. Its terms are found from the Hessian
H of the Lagrangian, as in the gradient c + Hx of a quadratic.
"""

import math

from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals
from minos_py.optimality.feasibility import Feasibility

LAST_BITS = 8 * 2.0**-52  # of a variable; no representable point has a smaller gradient
# Multiples of the gradient sqrt(|objective| * curvature), whose Newton step gains the objective.
GAIN_FLOOR = 30.0  # at the default tolerance, this passes a gain of a billionth
GAIN_ROUNDING = 1e-8  # gains less than the objective's last bit
# Next to a singularity, as of x log x at 0, huge curvature says nothing of rounding error. So what
# it suggests is limited to this, or to its square times a large objective.
MOST_SUPPOSED = 1e-4
# Where |g_j| is below this share of (|H||x|)_j, the absolute tolerance is up to this much looser.
NEARLY_LEVEL, NEARLY_EXHAUSTED = 1e-3, 1e6
VANISHED, LOST = 1e-11, 1e-17  # shares of `curved_size`: see `relent`
MOST_ROUNDING = 0.01  # the share of a large objective that may be rounding error


class GradientTerms:
    """For each column, `floor` is the size of the terms and `noise` their rounding error.

    `objective_floor` is the largest of the objective's own terms, and `curved_size` the same with
    no variable below its unit size. `one` is a true 1 in the units of the objective.
    """

    def __init__(self, feasibility: Feasibility, objective_unit: float) -> None:
        self.unit_size, self.one = feasibility.unit_size, 1.0 / objective_unit
        self.floor: Reals = allocate.reals(feasibility.column_count)
        self.noise: Reals = allocate.reals(feasibility.column_count)
        self.objective_floor = self.curved_size = 0.0
        self.is_lost = False  # so far out on a ray that rounding swamps the slope

    def assume(self, size: float) -> None:
        """Before the curvature is known, take every gradient to have terms of this size."""
        self.objective_floor = size
        for j in range(len(self.floor)):
            self.floor[j], self.noise[j] = size, 0.0

    def adopt(self, other: "GradientTerms", weight: float, columns: Reals, most: float) -> None:
        """Take those of the unscaled problem, up to `most`. `weight` and `columns` are scales."""
        self.objective_floor = min(most, weight * other.objective_floor)
        for j in range(len(columns)):
            self.floor[j] = min(most, weight * columns[j] * other.floor[j])
            self.noise[j] = weight * columns[j] * other.noise[j]

    def set_hessian(
        self, x: Reals, objective: float, start: Ints, row: Ints, value: Reals, exhausted: float
    ) -> None:
        """From the lower triangle of H, by columns."""
        n = len(self.floor)
        terms, norms, diagonal = allocate.reals(n), allocate.reals(n), allocate.reals(n)
        for j in range(n):
            for k in range(start[j], start[j + 1]):
                i, entry = row[k], abs(value[k])
                terms[i] += entry * abs(x[j])
                norms[i] += entry * max(abs(x[j]), self.unit_size[j])
                if i == j:
                    diagonal[j] = entry
                else:
                    terms[j] += entry * abs(x[i])
                    norms[j] += entry * max(abs(x[i]), self.unit_size[i])
        self.set(x, objective, terms, norms, diagonal, exhausted)

    def set(
        self,
        x: Reals,
        objective: float,
        terms: Reals,
        norms: Reals,
        diagonal: Reals,
        exhausted: float,
    ) -> None:
        """`terms` is |H||x|, and `norms` the same with no variable below its unit size.

        A stiff coupling has large terms that hide a gentle slope along its valley, so beyond a
        true size of 1 only their rounding error counts. `exhausted` is as in `Tolerances`.
        """
        self.objective_floor, self.curved_size = 0.0, exhausted / LAST_BITS
        rounding, most = 0.0, MOST_SUPPOSED * max(self.one, MOST_SUPPOSED * abs(objective))
        for j in range(len(self.floor)):
            size = max(abs(x[j]), self.unit_size[j])
            natural = math.sqrt(abs(objective) * diagonal[j])
            self.floor[j] = min(max(terms[j], GAIN_FLOOR * natural), self.one / self.unit_size[j])
            supposed = min(LAST_BITS * norms[j] + GAIN_ROUNDING * natural, most / size)
            nearly = min(NEARLY_EXHAUSTED * exhausted / size, NEARLY_LEVEL * terms[j])
            self.noise[j] = LAST_BITS * terms[j] + supposed
            self.noise[j] += max(exhausted / size, nearly) if norms[j] > 0.0 else 0.0
            self.curved_size = max(self.curved_size, min(norms[j] * size, self.one))
            self.objective_floor = max(self.objective_floor, terms[j] * abs(x[j]))
            rounding += LAST_BITS * terms[j] * abs(x[j])
        self.is_lost = objective < 0.0 and rounding > max(self.one, -MOST_ROUNDING * objective)

    def add_noise(self, errors: Reals) -> None:
        for j in range(len(self.noise)):
            self.noise[j] += errors[j]

    def relent(self, objective_size: float) -> bool:
        """Also forgive what is lost in the rounding of the objective's terms at unit size.

        Where every variable and the objective vanish together, there is nothing else left. But a
        fit of tiny parameters looks the same until it has been tried, so a method must have stopped
        gaining first. False if the objective has not vanished, and nothing changes.
        """
        if objective_size > VANISHED * self.curved_size:
            return False
        for j in range(len(self.noise)):
            if self.noise[j] > 0.0:
                self.noise[j] += LOST * self.curved_size / self.unit_size[j]
        return True
