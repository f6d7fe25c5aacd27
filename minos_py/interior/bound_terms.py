"""The bounds as a barrier method sees them: each finite one has a slack and a multiplier."""

import math

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Reals

INFINITY = math.inf
LARGE_PRODUCT = 1e100  # times any slack, it is still far from overflow


class BoundTerms:
    """Term k asks for sign[k] * (v[variable[k]] - limit[k]) = slack[k] > 0.

    Fixed variables have no terms. The slacks are unknowns of their own, so that a tiny one keeps
    its digits, and so that a point may lie outside its bounds by `mismatch`. A Newton step aims the
    product of slack and multiplier at `target`, which is `mu` but for the correctors' changes.
    """

    def __init__(self, lower: Reals, upper: Reals) -> None:
        self._list_terms(lower, upper)
        self._slack = self.slack = np.asarray(allocate.reals(self.count, 1.0))
        self._multiplier = self.multiplier = np.asarray(allocate.reals(self.count, 1.0))
        self._target = self.target = np.zeros(self.count)
        self._mismatch = self.mismatch = np.zeros(self.count)
        self._slack_step = self.slack_step = np.zeros(self.count)
        self._multiplier_step = self.multiplier_step = np.zeros(self.count)
        self.variable, self.sign = np.asarray(self._variable), np.asarray(self._sign)
        self.fixed_diagonal = np.asarray(self._fixed_diagonal)
        self._damping = allocate.reals(self.count)  # a cost on each slack, over mu
        self.mu, self.undecided = 0.0, 0
        self.longest_primal = self.longest_dual = 0.0  # the steps at which something reaches zero

    def _list_terms(self, lower: Reals, upper: Reals) -> None:
        """The lower bounds come first. `partner` is the term of the other bound, or -1."""
        size, below = len(lower), 0
        self.count, self._fixed_diagonal = 0, allocate.reals(size)
        for j in range(size):
            if lower[j] < upper[j]:
                below += lower[j] > -INFINITY
                self.count += upper[j] < INFINITY
            else:
                self._fixed_diagonal[j] = INFINITY
        self.count += below
        self._variable, self.partner = allocate.ints(self.count), allocate.ints(self.count, -1)
        self._sign, self._limit = allocate.reals(self.count, 1.0), allocate.reals(self.count)
        low, high = 0, below
        for j in range(size):
            has_lower = -INFINITY < lower[j] < upper[j]
            if has_lower:
                self._variable[low], self._limit[low] = j, lower[j]
                low += 1
            if lower[j] < upper[j] < INFINITY:
                self._variable[high], self._limit[high], self._sign[high] = j, upper[j], -1.0
                if has_lower:
                    self.partner[low - 1], self.partner[high] = high, low - 1
                high += 1

    def add_damping(self, width: Reals) -> None:
        """Keep a variable from being pushed far from its only near bound (IPOPT's damping)."""
        for k in range(self.count):
            room = width[self._variable[k]]
            if room * INTERIOR.damping > 1.0 and self._slack[k] < 0.5 * room:
                self._damping[k] = INTERIOR.damping

    def distances(self, v: Reals) -> Reals:
        distance = allocate.blank_reals(self.count)
        for k in range(self.count):
            distance[k] = self._sign[k] * (v[self._variable[k]] - self._limit[k])
        return np.asarray(distance)

    def measure_mismatch(self, v: Reals) -> None:
        for k in range(self.count):
            distance = self._sign[k] * (v[self._variable[k]] - self._limit[k])
            self._mismatch[k] = distance - self._slack[k]

    def diagonal(self, shift: float = 0.0) -> Reals:
        """What the terms add to the Hessian, plus a shift; infinite for a fixed variable."""
        diagonal = allocate.blank_reals(len(self._fixed_diagonal))
        for j in range(len(diagonal)):
            diagonal[j] = self._fixed_diagonal[j] + shift
        for k in range(self.count):
            diagonal[self._variable[k]] += self._multiplier[k] / self._slack[k]
        return np.asarray(diagonal)

    def right_side(self, reduced_costs: Reals) -> Reals:
        side = allocate.blank_reals(len(reduced_costs))
        self.fill_right_side(reduced_costs, side)
        return np.asarray(side)

    def fill_right_side(self, reduced_costs: Reals, side: Reals) -> None:
        for j in range(len(side)):
            side[j] = -reduced_costs[j]
        for k in range(self.count):
            term = (self._target[k] - self._multiplier[k] * self._mismatch[k]) / self._slack[k]
            side[self._variable[k]] += self._sign[k] * (term - self.mu * self._damping[k])

    def dual_residual(self, reduced_costs: Reals) -> Reals:
        residual, fixed = allocate.blank_reals(len(reduced_costs)), self._fixed_diagonal
        for j in range(len(residual)):
            residual[j] = 0.0 if fixed[j] else reduced_costs[j]
        for k in range(self.count):
            residual[self._variable[k]] -= self._sign[k] * self._multiplier[k]
        return np.asarray(residual)

    def follow(self, step: Reals) -> None:
        """Find the steps of the slacks and multipliers that go with a step of the variables."""
        primal = dual = 1e-30
        for k in range(self.count):
            slack, multiplier = self._slack[k], self._multiplier[k]
            change = self._sign[k] * step[self._variable[k]] + self._mismatch[k]
            self._slack_step[k] = change
            if -change > primal * slack:
                primal = -change / slack
            change = (self._target[k] - multiplier * change) / slack - multiplier
            self._multiplier_step[k] = change
            if -change > dual * multiplier:
                dual = -change / multiplier
        self.longest_primal, self.longest_dual = 1.0 / primal, 1.0 / dual

    def average_complementarity(self, primal: float, dual: float) -> float:
        """The mean of slack times multiplier, after steps of these lengths."""
        total = 0.0
        for k in range(self.count):
            slack = self._slack[k] + primal * self._slack_step[k]
            total += slack * (self._multiplier[k] + dual * self._multiplier_step[k])
        return total / max(1, self.count)

    def complementarity_error(self, mu: float) -> float:
        error = 0.0
        for k in range(self.count):
            error = max(error, abs(self._slack[k] * self._multiplier[k] - mu))
        return error

    def barrier(self, slack: Reals) -> float:
        """The barrier and damping terms, over mu. One logarithm serves a run of slacks."""
        total, product = 0.0, 1.0
        for k in range(self.count):
            total += self._damping[k] * slack[k]
            product *= slack[k]
            if not 1.0 / LARGE_PRODUCT < product < LARGE_PRODUCT:
                if not product > 0.0:
                    return INFINITY
                total, product = total - math.log(product), 1.0
        return total - math.log(product)

    def barrier_slope(self) -> float:
        """Along the step last followed."""
        slope = 0.0
        for k in range(self.count):
            slope += (self._damping[k] - 1.0 / self._slack[k]) * self._slack_step[k]
        return slope

    def aim_at(self, mu: float) -> None:
        self.mu = mu
        for k in range(self.count):
            self._target[k] = mu

    def aim_past(self, mu: float, weight: float) -> None:
        """Aim at mu, allowing for the second-order term of the last step."""
        self.mu = mu
        for k in range(self.count):
            self._target[k] = mu - weight * self._slack_step[k] * self._multiplier_step[k]

    def aim_at_centre(self, mu: float, primal: float, dual: float) -> None:
        """Gondzio's corrector: move the targets of products that these steps leave far from mu."""
        least, most = mu / INTERIOR.centrality, mu * INTERIOR.centrality
        for k in range(self.count):
            slack = self._slack[k] + primal * self._slack_step[k]
            product = slack * (self._multiplier[k] + dual * self._multiplier_step[k])
            if product < least:
                self._target[k] += least - product
            elif product > most:
                self._target[k] += max(most - product, -most)

    def advance(self, primal: float, dual: float) -> None:
        for k in range(self.count):
            self._slack[k] += primal * self._slack_step[k]
            self._multiplier[k] += dual * self._multiplier_step[k]

    def accept(self, slack: Reals, dual: float) -> None:
        """Take these slacks, and keep each multiplier near its central value."""
        for k in range(self.count):
            self._slack[k] = slack[k]
            multiplier = self._multiplier[k] + dual * self._multiplier_step[k]
            product, spread = multiplier * slack[k], INTERIOR.multiplier_spread
            if product * spread < self.mu or product > spread * self.mu:
                multiplier = min(max(product, self.mu / spread), spread * self.mu) / slack[k]
            self._multiplier[k] = multiplier

    def correct_signs(self, y: Reals, n: int) -> None:
        """An inequality's dual with the wrong sign would make a convex row look concave, so it
        gives way to the multiplier of its limits. The rows' variables follow n columns."""
        for k in range(self.count):
            i, other = self._variable[k] - n, self.partner[k]
            if i >= 0 and other < k:
                opposed = self._multiplier[other] if other >= 0 else 0.0
                dual = self._sign[k] * (self._multiplier[k] - opposed)
                if y[i] * dual < 0.0:
                    y[i] = dual

    def active_set(self, earlier_ratio: Reals | None, sizes: Reals) -> Codes:
        """-1 or 1 for a variable that is heading for its lower or upper bound, else 0.

        As mu falls, so does the ratio of an active slack to its multiplier, and that of an inactive
        one rises. Unlike the ratio itself, its trend does not depend on the units.
        A bound that is heading that way, but is not yet near, counts as `undecided`.
        """
        active_set, self.undecided = allocate.codes(len(self._fixed_diagonal)), 0
        for k in range(self.count):
            j, slack = self._variable[k], self._slack[k]
            ratio = 1.0 if earlier_ratio is None else max(earlier_ratio[k], INTERIOR.plain_ratio)
            if not slack < ratio * self._multiplier[k]:
                continue
            if not slack < INTERIOR.near * sizes[j]:
                self.undecided += 1
            elif active_set[j] == 0 or slack < self._slack[self.partner[k]]:
                active_set[j] = -1 if self._sign[k] > 0.0 else 1
        return np.asarray(active_set)

    def absorb(self, v: Reals, slack: Reals, residual: Reals, rows: Codes) -> None:
        """Move these rows' variables to their activities, where that keeps most of each slack.

        Then the curvature of a row that is far from binding counts as no violation.
        """
        n = len(v) - len(residual)
        for k in range(self.count):
            i, other = self._variable[k] - n, self.partner[k]
            if i < 0 or not rows[i] or other > k:
                continue
            change = self._sign[k] * residual[i]
            if -change < INTERIOR.absorbed * slack[k] and (
                other < 0 or change < INTERIOR.absorbed * slack[other]
            ):
                slack[k] += change
                if other >= 0:
                    slack[other] -= change
                v[n + i] += residual[i]
                residual[i] = 0.0
