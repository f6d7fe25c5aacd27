"""The primal half of the KKT errors: each violation, on the scale of its own row."""

import math

from minos_py.model import allocate
from minos_py.model.arrays import Codes, Reals
from minos_py.model.matrix import SparseMatrix

INFINITY = math.inf
ROUNDING = 32 * 2.0**-52  # of a sum, relative to the sizes of its terms
# A row's scale is at most what a move of this length in its weakest variable does to it. So a
# big-M term or a distant origin hides nothing, and 0.333333 still passes for a third.
SHORT_MOVE = 4.0
# Where all of a row's terms vanish, what is left of them is the rounding error of a solve. This
# share of its coefficients is forgiven, which still holds x to 1e-6 where x^2 = 0.
VANISHING = 1e-12
# A row whose limit is zero too has no size of its own. It takes this share of what its
# coefficients make of the largest variable.
BORROWED = 0.01


class Feasibility:
    """Arrays cover the columns and then the rows. A true value is `unit` times the one given.

    A row may be off by the tolerance times its `scale`, plus its `rounding`. It is measured with
    the columns moved into their bounds, so a bound's violation also counts by what it does there.
    A NaN anywhere makes the errors NaN, which no test passes.
    """

    def __init__(
        self, jacobian: SparseMatrix, lower: Reals, upper: Reals, unit: Reals, is_nonlinear: Codes
    ) -> None:
        """The values of `jacobian` may change between measurements."""
        self.column_count, self.row_count = n, m = jacobian.column_count, jacobian.row_count
        self.start, self.row, self.value = jacobian.start, jacobian.row, jacobian.value
        self.lower, self.upper, self.is_nonlinear = lower, upper, is_nonlinear
        # A true 1, or less if the bounds allow only less.
        self.unit_size: Reals = allocate.blank_reals(n + m)
        self._set_unit_sizes(unit)
        self.size: Reals = allocate.reals(n + m)  # of a column's value; the sum of a row's terms
        self.scale: Reals = allocate.reals(n + m)
        self.rounding: Reals = allocate.reals(n + m)
        self.violations: Reals = allocate.reals(n + m)
        # By rows: the extreme coefficients, and what a move into the bounds adds.
        self.weakest: Reals = allocate.reals(m)
        self.strongest: Reals = allocate.reals(m)
        self.shift: Reals = allocate.reals(m)
        self.curvature: Reals = allocate.reals(m)  # for a row whose derivatives may all vanish
        self.extent = 0.0  # the largest column beside its unit size
        self.linear_error = self.nonlinear_error = self.nonlinear_violation = 0.0

    def _set_unit_sizes(self, unit: Reals) -> None:
        for j in range(len(unit)):
            extent = max(abs(self.lower[j]), abs(self.upper[j])) if j < self.column_count else 0.0
            self.unit_size[j] = extent if 0.0 < extent * unit[j] < 1.0 else 1.0 / unit[j]

    def set_curvature(self, curvature: Reals) -> None:
        for i in range(self.row_count):
            self.curvature[i] = curvature[i]

    def measure(self, values: Reals) -> None:
        self.measure_terms(values)
        self.linear_error = self.nonlinear_error = self.nonlinear_violation = 0.0
        for j in range(len(self.size)):
            i = j - self.column_count
            violation = self.violations[j] = self._violation(j, values[j])
            if i < 0:
                self.scale[j] = self.unit_size[j]
                self.rounding[j] = ROUNDING * self.size[j] + VANISHING * self.unit_size[j]
            else:
                violation = larger(violation, self._violation(j, values[j] + self.shift[i]))
                self._scale_row(i, values[j])
            if not violation <= self.rounding[j]:
                error = (violation - self.rounding[j]) / max(self.scale[j], 1e-300)
                if i >= 0 and self.is_nonlinear[i]:
                    self.nonlinear_error = larger(self.nonlinear_error, error)
                    self.nonlinear_violation = max(self.nonlinear_violation, violation)
                else:
                    self.linear_error = larger(self.linear_error, error)

    def measure_terms(self, values: Reals) -> None:
        """Set `size`, `weakest` and `strongest`. A fixed column is a constant, not a variable."""
        n, self.extent = self.column_count, 0.0
        for i in range(self.row_count):
            self.size[n + i] = self.strongest[i] = self.shift[i] = 0.0
            self.weakest[i] = INFINITY
        for j in range(n):
            size = self.size[j] = abs(values[j])
            move = min(max(values[j], self.lower[j]), self.upper[j]) - values[j]
            unit_size = self.unit_size[j] if self.lower[j] < self.upper[j] else 0.0
            self.extent = max(self.extent, size / self.unit_size[j])
            for k in range(self.start[j], self.start[j + 1]):
                i, entry = self.row[k], abs(self.value[k])
                self.size[n + i] += entry * size
                if move != 0.0:
                    self.shift[i] += self.value[k] * move
                entry *= unit_size
                if entry > 0.0:
                    self.weakest[i] = min(self.weakest[i], entry)
                    self.strongest[i] = max(self.strongest[i], entry)

    def _scale_row(self, i: int, activity: float) -> None:
        j = self.column_count + i
        nearest, one = min(max(activity, self.lower[j]), self.upper[j]), self.unit_size[j]
        size, coefficient = max(self.size[j], abs(nearest)), self.strongest[i]
        most = SHORT_MOVE * self.weakest[i]
        if self.is_nonlinear[i]:  # one derivative may be small by chance, and says nothing
            coefficient = max(coefficient, self.curvature[i])
            most = min(SHORT_MOVE * coefficient, one)
        borrowed = (
            BORROWED * min(coefficient, one) * min(self.extent, 1.0) if nearest == 0.0 else 0.0
        )
        self.scale[j] = min(max(size, borrowed), most if coefficient > 0.0 else one)
        self.rounding[j] = ROUNDING * size + VANISHING * min(coefficient, one)

    def _violation(self, j: int, value: float) -> float:
        return larger(0.0, larger(self.lower[j] - value, value - self.upper[j]))


def larger(first: float, second: float) -> float:
    """NaN if either is."""
    return second if second > first or math.isnan(second) else first
