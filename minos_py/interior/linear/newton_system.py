"""The Newton equations of a linear program, with all but the kept columns eliminated."""

import math
from collections.abc import Callable

import numpy as np

from minos_py.interior.linear.constants import LINEAR
from minos_py.interior.linear.normal_matrix import NormalMatrix
from minos_py.linalg.symmetric import SymmetricSystem
from minos_py.model.arrays import Mask, Reals, as_ints
from minos_py.model.loops import largest_size
from minos_py.model.matrix import SparseMatrix

Steps = tuple[Reals, Reals]  # of the variables and of the duals


class NewtonSystem:
    """Solves D dv - K'dy = right_side and K dv = -residual, where K is [A, -I].

    What is factorized is [K W K', C; C', -D]. C has the kept columns, and W is the inverse of D
    for the other variables. That is quasi-definite, so any order will do (Vanderbei 1995).
    """

    def __init__(self, matrix: SparseMatrix, is_kept: Mask, poll: Callable[[], None]) -> None:
        self.matrix, self.by_rows = matrix, matrix.transposed()
        self.m, self.n = matrix.row_count, matrix.column_count
        self.kept = np.flatnonzero(is_kept)
        self.normal = NormalMatrix(_only(matrix, ~is_kept))
        border = _only(matrix, is_kept)
        rows = np.concatenate([self.normal.row, border.row])
        place = self.m - 1 + np.cumsum(is_kept)
        columns = as_ints(np.concatenate([self.normal.column, place[border.entry_columns()]]))
        self.values = np.concatenate([np.zeros(len(self.normal.row)), border.value])
        size = self.m + len(self.kept)
        self.factors = SymmetricSystem(size, rows, columns, poll, LINEAR.expected_steps)
        # Kept columns make the factors less stable, and their equations do not hold of themselves.
        self.tolerance = LINEAR.solve_tolerance if len(self.kept) else math.inf
        self.weight = np.zeros(self.n + self.m)

    def times(self, v: Reals) -> Reals:
        return self.by_rows.transposed_times(v[: self.n]) - v[self.n :]

    def transposed_times(self, y: Reals) -> Reals:
        return np.concatenate([self.matrix.transposed_times(y), -y])

    def factorize(self, diagonal: Reals) -> None:
        """An infinite entry of D holds its variable still."""
        self.weight = 1.0 / diagonal
        self.weight[self.kept] = 0.0
        pivots = np.concatenate([np.empty(self.m), -diagonal[self.kept]])
        self.normal.fill(self.weight, self.values, pivots)
        pivots[: self.m] += self.weight[self.n :]
        pivots[: self.m] *= 1.0 + LINEAR.diagonal_lift
        if len(self.kept):
            pivots[: self.m] += LINEAR.quasi_definite
        self.factors.factorize_definite(self.values, pivots, self.m, LINEAR.tiny_pivot, math.inf)

    def solve(self, right_side: Reals, residual: Reals) -> Steps:
        vector = -residual - self.times(self.weight * right_side)
        vector = np.concatenate([vector, -right_side[self.kept]])
        self.factors.solve(vector, self.tolerance)
        dual_step = vector[: self.m]
        step = self.transposed_times(dual_step)
        step += right_side
        step *= self.weight
        step[self.kept] = vector[self.m :]
        return step, dual_step

    def refinement(self, step: Reals, residual: Reals, tolerance: float) -> Steps | None:
        """What to add so that the step meets the rows within the tolerance, or more nearly.

        Refining the unreduced equations recovers what the large entries of W have rounded away.
        """
        left = residual + self.times(step)
        total, nothing = None, np.zeros(len(step))
        for _ in range(LINEAR.refinements):
            error = largest_size(left)
            if error <= tolerance:
                break
            more = self.solve(nothing, left)
            left = left + self.times(more[0])
            if largest_size(left) < error:
                total = more if total is None else (total[0] + more[0], total[1] + more[1])
            if not largest_size(left) < LINEAR.refinement_gain * error:
                break
        return total


def _only(matrix: SparseMatrix, is_wanted: Mask) -> SparseMatrix:
    """The other columns are left empty."""
    start = as_ints(np.append(0, np.cumsum(np.diff(matrix.start) * is_wanted)))
    entries = is_wanted[matrix.entry_columns()]
    return SparseMatrix(matrix.row_count, start, matrix.row[entries], matrix.value[entries])
