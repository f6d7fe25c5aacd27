"""The Newton equations of a linear program, with all but the kept columns eliminated."""

import math
from collections.abc import Callable

import numpy as np

from minos_py.interior.linear.conjugate_gradients import ConjugateGradients
from minos_py.interior.linear.constants import LINEAR
from minos_py.interior.linear.pattern import Pattern
from minos_py.linalg.analysis import Analysis
from minos_py.linalg.symmetric import SymmetricSystem
from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.model.loops import add_product, fill_transposed_product, largest_size
from minos_py.model.matrix import SparseMatrix

Steps = tuple[Reals, Reals]  # of the variables and of the duals


class NewtonSystem:
    """Solves D dv - K'dy = right_side and K dv = -residual, where K is [A, -I].

    What is factorized is [K W K', C; C', -D]. C has the kept columns, and W is the inverse of D
    for the other variables. That is quasi-definite, so any order will do (Vanderbei 1995).

    An `iterative` solver stands in for the factors, until it first fails.
    """

    def __init__(
        self,
        matrix: SparseMatrix,
        pattern: Pattern,
        poll: Callable[[], None],
        iterative: ConjugateGradients | None = None,
    ) -> None:
        self.iterative = iterative
        self.m, self.n = matrix.row_count, matrix.column_count
        self.start, self.column, self.value = matrix.transposed()[1:]
        self.kept, self.normal = pattern.kept, pattern.normal
        self.values = np.concatenate([np.zeros(len(self.normal.row)), pattern.border.value])
        graph = pattern.size, pattern.rows, pattern.columns
        analysis = Analysis(*graph, poll, LINEAR.expected_steps, order=pattern.order)
        self.factors = SymmetricSystem(*graph, poll, LINEAR.expected_steps, analysis)
        # Kept columns make the factors less stable, and their equations do not hold of themselves.
        self.tolerance = LINEAR.solve_tolerance if len(self.kept) else math.inf
        self.weight: Reals = allocate.reals(self.n + self.m)

    def times(self, v: Reals) -> Reals:
        """Both products go by rows, which are the longer lines."""
        product = allocate.blank_reals(self.m)
        fill_transposed_product(self.start, self.column, self.value, v, product)
        for i in range(self.m):
            product[i] -= v[self.n + i]
        return np.asarray(product)

    def transposed_times(self, y: Reals) -> Reals:
        product = allocate.reals(self.n + self.m)
        self.add_transposed(y, product)
        return np.asarray(product)

    def add_transposed(self, y: Reals, total: Reals) -> None:
        add_product(self.start, self.column, self.value, y, total)
        for i in range(self.m):
            total[self.n + i] -= y[i]

    def factorize(self, diagonal: Reals) -> None:
        """An infinite entry of D holds its variable still."""
        self.weight = weight = 1.0 / diagonal
        if self.iterative is not None:
            self.diagonal = diagonal
            self.iterative.set_weights(weight)
            return
        kept = np.asarray(self.kept)
        weight[kept] = 0.0
        pivots = np.concatenate([np.empty(self.m), -diagonal[kept]])
        self.normal.fill(weight, self.values, pivots)
        pivots[: self.m] += weight[self.n :]
        pivots[: self.m] *= 1.0 + LINEAR.diagonal_lift
        if len(self.kept):
            pivots[: self.m] += LINEAR.quasi_definite
        self.factors.factorize_definite(self.values, pivots, self.m, LINEAR.tiny_pivot, math.inf)

    def solve(self, right_side: Reals, residual: Reals) -> Steps:
        step, m = allocate.blank_reals(len(right_side)), self.m
        kept_count = len(self.kept) if self.iterative is None else 0
        vector = allocate.blank_reals(m + kept_count)
        for j in range(len(step)):
            step[j] = self.weight[j] * right_side[j]
        fill_transposed_product(self.start, self.column, self.value, step, vector)
        for i in range(m):
            vector[i] = -residual[i] - (vector[i] - step[self.n + i])
        for k in range(kept_count):
            vector[m + k] = -right_side[self.kept[k]]
        if self.iterative is None:
            self.factors.solve(vector, self.tolerance)
        elif not self.iterative.solve(vector):
            self.iterative = None
            self.factorize(self.diagonal)
            return self.solve(right_side, residual)
        step[:] = right_side
        self.add_transposed(vector, step)
        for j in range(len(step)):
            step[j] *= self.weight[j]
        for k in range(kept_count):
            step[self.kept[k]] = vector[m + k]
        return np.asarray(step), np.asarray(vector[:m])

    def refinement(self, step: Reals, residual: Reals, tolerance: float) -> Steps | None:
        """What to add so that the step meets the rows within the tolerance, or more nearly.

        Refining the unreduced equations recovers what the large entries of W have rounded away.
        """
        if self.iterative is not None:  # later steps remove what it leaves
            return None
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
