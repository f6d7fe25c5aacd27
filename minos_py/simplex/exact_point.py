"""The primal and dual values of a basis to any accuracy, and their errors with no rounding."""

import math
from collections.abc import Callable
from fractions import Fraction

import numpy as np

from minos_py.linalg.fixed_point import (
    ExactMatrix,
    Integers,
    bits_needed,
    decimals_to_integers,
    to_integers,
    to_reals,
)
from minos_py.model.arrays import Reals
from minos_py.model.result import Extended, Residuals
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC
from minos_py.simplex.refinement import Refinement
from minos_py.simplex.scaled_problem import ScaledProblem

SPARE = 1e-6  # a basis is solved to this share of the tolerance, so that it meets that itself
GUARD_BITS = 128  # beyond that accuracy, for what large entries make of a value's last bit
MOST_SOLVES = 30  # each gains the digits of a double, less those of the basis's condition
SLOWEST_GAIN = 0.5  # corrections that shrink less than this show a basis too ill conditioned
REMAINS = 1e-3  # a value this far below the last correction is what is left of a zero
SPARE_DIGITS = 20  # are shown beyond the tolerance, for values far above 1


class ExactPoint:
    """The columns `x` and the duals `y` are unscaled, and of the minimization.

    The activities and reduced costs follow from them exactly. `values` and `reduced` cover the
    columns and then the rows, and like the data they have the `fine` number of bits.
    `as_written` takes the data for decimals, which it holds to far below the tolerance.
    """

    def __init__(
        self, scaled: ScaledProblem, x: Reals, duals: Reals, tolerance: float, as_written: bool
    ) -> None:
        problem = self.problem = scaled.problem
        self.workspace, self.n = scaled.workspace, problem.column_count
        self.unit, entries = np.asarray(scaled.unit), problem._matrix.value
        self.digits = SPARE_DIGITS - math.floor(math.log10(tolerance))
        self.accuracy = SPARE * tolerance
        lower, upper = problem._bounds()
        needed = bits_needed(np.concatenate((lower, upper, problem.cost)))
        self.bits = max(needed, GUARD_BITS - math.frexp(self.accuracy)[1])
        convert = decimals_to_integers if as_written else to_integers
        entry_bits = bits_needed(entries) + (self.bits if as_written else 0)
        self.matrix = ExactMatrix(problem._matrix, convert(entries, entry_bits), entry_bits)
        self.fine = self.bits + entry_bits
        self.has_lower, self.has_upper = np.isfinite(lower), np.isfinite(upper)
        self.is_fixed = lower == upper
        self.true_limits = convert(lower, self.fine), convert(upper, self.fine)
        self.lower, self.upper = self.true_limits
        self.cost = convert(scaled.sign * problem.cost, self.fine)
        self.states = np.array(self.workspace.state)
        self._set_columns(to_integers(x, self.bits))
        self._set_duals(to_integers(duals, self.bits))

    def loosen_rows(self, amount: float) -> None:
        """The residuals are still those of the true limits."""
        room = to_integers(np.where(np.arange(len(self.unit)) < self.n, 0.0, amount), self.fine)
        self.lower, self.upper = self.lower - room, self.upper + room

    def follow_basis(self) -> None:
        """Take the workspace's basis, which must be factorized, and solve for its values."""
        workspace, n, unit = self.workspace, self.n, self.unit
        solves, basic = Refinement(workspace), np.asarray(workspace.basic)
        states = self.states = np.array(workspace.state)
        resting = np.select(
            [states == AT_LOWER, states == AT_UPPER], [self.lower, self.upper], self.values
        )
        self._set_columns(resting[:n] >> self.matrix.bits)

        def column_step() -> Reals:
            left = to_reals(resting[n:] - self.values[n:], self.fine) * (states[n:] != BASIC)
            step = np.zeros(len(unit))
            left /= unit[n:]
            solves.solve(left, False)
            step[basic] = left
            return step[:n]

        def dual_step() -> Reals:
            left = to_reals(self.reduced[basic], self.fine) * unit[basic]
            solves.solve(left, True)
            return left

        is_basic, largest, least = states[:n] == BASIC, unit.max(initial=1), unit.min(initial=1)
        self._converge(self.x, unit[:n], is_basic, largest, column_step, self._set_columns)
        self._converge(self.y, 1.0 / unit[n:], True, 1.0 / least, dual_step, self._set_duals)

    def _converge(
        self,
        vector: Integers,
        unit: Reals,
        may_move: np.ndarray | bool,
        largest_unit: float,
        scaled_step: Callable[[], Reals],
        assign: Callable[[Integers], None],
    ) -> None:
        """Wilkinson's iterative refinement."""
        previous = math.inf
        for _ in range(MOST_SOLVES):
            step = scaled_step()
            size = float(np.abs(step).max(initial=0.0))
            if not 0.0 < size < SLOWEST_GAIN * previous:
                return
            vector, previous = vector + to_integers(step * unit, self.bits), size
            if size * largest_unit <= self.accuracy:
                vector[may_move & (np.abs(to_reals(vector, self.bits)) < REMAINS * size * unit)] = 0
                return assign(vector)
            assign(vector)

    def _set_columns(self, x: Integers) -> None:
        self.x, self.values = x, np.concatenate((x << self.matrix.bits, self.matrix.times(x)))

    def _set_duals(self, y: Integers) -> None:
        columns = self.cost - self.matrix.transposed_times(y)
        self.y, self.reduced = y, np.concatenate((columns, y << self.matrix.bits))

    def room(self, limits: tuple[Integers, Integers] | None = None) -> tuple[Reals, Reals]:
        """Each variable's limits, less its value."""
        lower, upper = limits or (self.lower, self.upper)
        return (
            np.where(self.has_lower, to_reals(lower - self.values, self.fine), -np.inf),
            np.where(self.has_upper, to_reals(upper - self.values, self.fine), np.inf),
        )

    def slopes(self) -> tuple[Reals, Reals]:
        """The reduced costs, and the size of each that its variable's state does not allow."""
        reduced = to_reals(self.reduced, self.fine)
        is_allowed = self.states == np.where(reduced > 0.0, AT_LOWER, AT_UPPER)
        return reduced, np.where(is_allowed | self.is_fixed, 0.0, np.abs(reduced))

    def residuals(self) -> Residuals:
        """Absolute. A nonbasic row's distance from its limit counts as a violation."""
        below, above = self.room(self.true_limits)
        off = np.select([self.states == AT_LOWER, self.states == AT_UPPER], [below, above], 0.0)
        primal = np.max([below, -above, np.abs(off)], initial=0.0) + 0.0
        return Residuals(float(primal), float(self.slopes()[1].max(initial=0.0)))

    def extended(self) -> Extended:
        """In the user's sense, like the rest of a Result."""
        problem, n, one = self.problem, self.n, 1 << self.fine
        sign = -1 if problem.maximize else 1
        values = [Fraction(value, one) for value in self.values]
        reduced = [Fraction(sign * value, one) for value in self.reduced]
        linear = Fraction(sign * sum(self.cost * self.x), one << self.bits)
        activities = values[n:]
        if problem._objective_row is not None:
            activities[problem._objective_row] = linear
        if problem._row_constants is not None:
            constants = map(Fraction, problem._row_constants.tolist())
            activities = [a + b for a, b in zip(activities, constants, strict=True)]
        objective = linear + Fraction(problem.constant)
        return Extended(objective, values[:n], reduced[:n], activities, reduced[n:], self.digits)
