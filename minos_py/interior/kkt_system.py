"""The KKT system of a Newton step, with the row variables eliminated."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.interior.triplets import Triplets
from minos_py.linalg.symmetric import SymmetricSystem
from minos_py.model import allocate
from minos_py.model.arrays import Mask, Reals, as_ints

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
        rows = np.concatenate([hessian.row, jacobian.row + self.n])
        columns = np.concatenate([hessian.column, jacobian.column])
        if fixed.any():  # their entries move onto their infinite diagonal, and cause no fill
            rows = np.where(fixed[columns], columns, rows)
            columns = np.where(np.concatenate([fixed, np.zeros(m, bool)])[rows], rows, columns)
        self.system = SymmetricSystem(
            self.n + m, as_ints(rows), as_ints(columns), poll, earlier=kept.pop("analysis", None)
        )
        kept["analysis"] = self.system.analysis
        self.threshold = INTERIOR.first_threshold
        self.dual_regularization = self.error = 0.0
        self.factorizations = self.sets = 0
        self.values: Reals = allocate.reals(0)
        self.diagonal: Reals = allocate.reals(0)
        self.condensed: Reals = allocate.reals(self.n + m)
        self.vector: Reals = allocate.reals(self.n + m)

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
        self.diagonal, self.dual_regularization = diagonal, dual_regularization
        self.sets = (len(diagonal) - n) // max(1, m)
        values = np.concatenate([self.hessian.value, self.jacobian.value])
        if not with_hessian:
            values[: len(self.hessian.value)] = 0.0
        self.values = values
        for j in range(n):
            self.condensed[j] = self.diagonal[j]
        for i in range(m):
            total = dual_regularization
            for k in range(self.sets):
                j = n + k * m + i
                total += 1.0 / self.diagonal[j] if self.diagonal[j] > 0.0 else INFINITY
            self.condensed[n + i] = -total

    def refactorize(self, most_negatives: int) -> int:
        self.factorizations += 1
        self.system.factorize(self.values, self.condensed, self.threshold, most_negatives)
        if self.system.negatives > self.m:
            return 1
        return -1 if self.system.zeros or self.system.negatives < self.m else 0

    def use_static_pivots(self) -> None:
        self.threshold = INTERIOR.static_threshold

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
        self,
        right_side: Reals,
        residual: Reals,
        tolerance: float,
        may_tighten: bool = True,
        rough: tuple[Reals, Reals] | None = None,
    ) -> tuple[Reals, Reals]:
        """The steps of the variables and of the duals. `error` says how well they fit.

        `rough` is what a solve without refinement gave, if there has been one.
        """
        n, m = self.n, self.m
        guess = None if rough is None else np.concatenate([rough[0][:n], -rough[1]])
        while True:
            self.condense(right_side, residual)
            self.error = self.system.solve(self.vector, tolerance, guess)
            if self.error <= INTERIOR.accurate_solve or not (may_tighten and self.tighten()):
                break
            self.refactorize(-1)
            guess = None
        step, dual_step = allocate.reals(len(right_side)), allocate.blank_reals(m)
        for j in range(n):
            step[j] = self.vector[j]
        self.jacobian.add_product(step, step[n:])
        for i in range(m):
            dual_step[i] = -self.vector[n + i]
            # The freest variable takes what the row leaves: dividing by its entry would lose it.
            rest = step[n + i] + residual[i] + self.dual_regularization * dual_step[i]
            freest, least = -1, 1.0
            for k in range(self.sets):
                j = n + k * m + i
                if self.diagonal[j] < least:
                    freest, least = j, self.diagonal[j]
            for k in range(self.sets):
                j = n + k * m + i
                if j != freest:
                    step[j] = (right_side[j] - dual_step[i]) / self.diagonal[j]
                    rest -= step[j]
            if freest >= 0:
                step[freest] = rest
        return np.asarray(step), np.asarray(dual_step)

    def refined(
        self, steps: tuple[Reals, Reals], right_side: Reals, residual: Reals, tolerance: float
    ) -> tuple[Reals, Reals]:
        return self.solve(right_side, residual, tolerance, True, steps)

    def condense(self, right_side: Reals, residual: Reals) -> None:
        n, m = self.n, self.m
        for j in range(n):
            self.vector[j] = right_side[j]
        for i in range(m):
            total = -residual[i]
            for k in range(self.sets):
                j = n + k * m + i
                if self.diagonal[j] > 0.0:
                    total += right_side[j] / self.diagonal[j]
            self.vector[n + i] = total
