"""The KKT system of a Newton step, with the row variables eliminated."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.interior.triplets import Triplets
from minos_py.linalg.symmetric import SymmetricSystem
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Ints, Mask, Reals, as_codes

LARGE_FACTOR = 1_000_000  # entries; a smaller one is cheap even with delayed pivots
INFINITY = math.inf


class KKTSystem:
    """Solves (H + D) dv - K'dy = right_side and K dv + delta dy = -residual.

    K is [J, -I], and delta is the dual regularization.

    The variables are the n columns and then one or more sets of m row variables. An infinite entry
    of D holds its variable still. A row variable whose entry is zero absorbs its row, whose dual
    then stays as it is. So one symbolic factorization serves every barrier step and active set.
    """

    def __init__(
        self,
        hessian: Triplets,
        jacobian: Triplets,
        fixed: Mask,
        m: int,
        poll: Callable[[], None],
        kept: dict[str, Any],
    ) -> None:
        self.n, self.m = len(fixed), m
        self.hessian, self.jacobian = hessian, jacobian
        rows, columns = self.pattern(as_codes(fixed))
        self.system = SymmetricSystem(
            self.n + m, rows, columns, poll, earlier=kept.pop("analysis", None)
        )
        kept["analysis"] = self.system.analysis
        self.threshold = INTERIOR.first_threshold
        self.dual_regularization = self.error = 0.0
        self.factorizations = self.sets = 0
        self.values: Reals = allocate.blank_reals(len(rows))
        self.condensed: Reals = allocate.reals(self.n + m)
        self.vector: Reals = allocate.reals(self.n + m)
        self.guess: Reals = allocate.reals(self.n + m)
        self.inverse: Reals = allocate.reals(0)  # of the row variables' entries of D, or 0
        # The freest variable of a row takes what the row leaves, since dividing by its entry would
        # lose it. These are the rows that have one, and that variable.
        self.loose_rows: Ints = allocate.blank_ints(m)
        self.freest: Ints = allocate.blank_ints(m)
        self.change: Reals = allocate.blank_reals(m)
        self.loose_count = 0

    def pattern(self, fixed: Codes) -> tuple[Ints, Ints]:
        """The entries of a fixed column move onto its infinite diagonal, and cause no fill."""
        hessian, jacobian = self.hessian, self.jacobian
        first = len(hessian._row)
        rows = allocate.copy_ints(hessian._row, len(jacobian._row))
        columns = allocate.copy_ints(hessian._column, len(jacobian._row))
        for k in range(first):
            if fixed[columns[k]]:
                rows[k] = columns[k]
            elif fixed[rows[k]]:
                columns[k] = rows[k]
        for k in range(len(jacobian._row)):
            j = columns[first + k] = jacobian._column[k]
            rows[first + k] = j if fixed[j] else self.n + jacobian._row[k]
        return np.asarray(rows), np.asarray(columns)

    def factorize(
        self, diagonal: Reals, dual_regularization: float, with_hessian: bool = True
    ) -> int:
        """Return 0 for the m negative eigenvalues of a minimizer, 1 for more, and -1 if there
        are fewer or the matrix is singular."""
        self.load(diagonal, dual_regularization, with_hessian)
        return self.refactorize(-1)

    def factorize_if_convex(self, diagonal: Reals, dual_regularization: float) -> int:
        """The same, but after 1 there are no factors. That saves finishing them."""
        self.load(diagonal, dual_regularization, True)
        return self.refactorize(self.m)

    def load(self, diagonal: Reals, dual_regularization: float, with_hessian: bool) -> None:
        n, m = self.n, self.m
        self.dual_regularization, self.loose_count = dual_regularization, 0
        self.sets = (len(diagonal) - n) // max(1, m)
        first = len(self.hessian._value)
        for k in range(first):
            self.values[k] = self.hessian._value[k] if with_hessian else 0.0
        self.values[first:] = self.jacobian._value
        self.condensed[:n] = diagonal[:n]
        if len(self.inverse) != self.sets * m:
            self.inverse = allocate.blank_reals(self.sets * m)
        for i in range(m):
            total, freest, least = dual_regularization, -1, 1.0
            for k in range(self.sets):
                j = n + k * m + i
                self.inverse[j - n] = 1.0 / diagonal[j] if diagonal[j] > 0.0 else 0.0
                total += self.inverse[j - n] if diagonal[j] > 0.0 else INFINITY
                if diagonal[j] < least:
                    freest, least = j, diagonal[j]
            self.condensed[n + i] = -total
            self.loose_rows[self.loose_count], self.freest[self.loose_count] = i, freest
            self.loose_count += freest >= 0

    def refactorize(self, most_negatives: int) -> int:
        self.factorizations += 1
        self.system.factorize(self.values, self.condensed, self.threshold, most_negatives)
        if self.system.negatives > self.m:
            return 1
        return -1 if self.system.zeros or self.system.negatives < self.m else 0

    def use_static_pivots(self) -> None:
        self.threshold = INTERIOR.static_threshold

    def restore_threshold(self, threshold: float) -> None:
        """A wrong active set needs careful pivots, which would only slow the barrier's steps."""
        self.threshold = threshold

    def tighten(self) -> bool:
        """Pivot more carefully from the next factorization on. False if that is at its end."""
        if self.threshold >= INTERIOR.last_threshold:
            return False
        grown = max(INTERIOR.first_threshold, INTERIOR.threshold_growth * self.threshold)
        self.threshold = min(INTERIOR.last_threshold, grown)
        return True

    def is_dear_to_tighten(self) -> bool:
        """Delayed pivots can make a large factor ten times slower than one without pivoting."""
        return (
            self.threshold < INTERIOR.first_threshold and self.system.factor_nonzeros > LARGE_FACTOR
        )

    def solve(
        self, right_side: Reals, residual: Reals, tolerance: float, may_tighten: bool = True
    ) -> tuple[Reals, Reals]:
        """The steps of the variables and of the duals. `error` says how well they fit."""
        step, dual_step = allocate.blank_reals(len(right_side)), allocate.blank_reals(self.m)
        self.solve_condensed(right_side, residual, tolerance, may_tighten)
        self.expand(right_side, residual, step, dual_step)
        return np.asarray(step), np.asarray(dual_step)

    def solve_condensed(
        self, right_side: Reals, residual: Reals, tolerance: float, may_tighten: bool
    ) -> None:
        while True:
            self.condense(right_side, residual)
            self.error = self.system.solve(self.vector, tolerance)
            if self.error <= INTERIOR.accurate_solve or not (may_tighten and self.tighten()):
                return
            self.refactorize(-1)

    def refine(
        self, right_side: Reals, residual: Reals, tolerance: float, step: Reals, dual_step: Reals
    ) -> bool:
        """Improve steps that were solved for without refinement. False if they need no change."""
        self.guess[: self.n] = step[: self.n]
        for i in range(self.m):
            self.guess[self.n + i] = -dual_step[i]
        self.condense(right_side, residual)
        self.error = self.system.solve(self.vector, tolerance, self.guess)
        if self.system.refinements == 0:
            return False
        if not self.error <= INTERIOR.accurate_solve and self.tighten():
            self.refactorize(-1)
            self.solve_condensed(right_side, residual, tolerance, True)
        self.expand(right_side, residual, step, dual_step)
        return True

    def condense(self, right_side: Reals, residual: Reals) -> None:
        n, m = self.n, self.m
        self.vector[:n] = right_side[:n]
        for i in range(m):
            self.vector[n + i] = -residual[i]
        for k in range(self.sets):
            for i in range(m):
                self.vector[n + i] += right_side[n + k * m + i] * self.inverse[k * m + i]

    def expand(self, right_side: Reals, residual: Reals, step: Reals, dual_step: Reals) -> None:
        """From the solution of the condensed system."""
        n, m = self.n, self.m
        step[:n] = self.vector[:n]
        for i in range(m):
            dual_step[i] = -self.vector[n + i]
        for k in range(self.sets):
            for i in range(m):
                j = n + k * m + i
                step[j] = (right_side[j] - dual_step[i]) * self.inverse[j - n]
        if self.loose_count == 0:
            return
        self.change[:] = residual
        self.jacobian.add_product(step, self.change)
        for p in range(self.loose_count):
            i, freest = self.loose_rows[p], self.freest[p]
            rest, step[freest] = self.change[i] + self.dual_regularization * dual_step[i], 0.0
            for k in range(self.sets):
                rest -= step[n + k * m + i]
            step[freest] = rest
