"""Sparse symmetric systems with a fixed pattern: factors, inertia and refined solutions."""

import math
from collections.abc import Callable

import numpy as np

from minos_py.linalg.analysis import Analysis
from minos_py.linalg.balance import balance
from minos_py.linalg.factors import Factors
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals

REFINEMENTS = 8
# When delayed pivots make it worth ordering the matrix anew. Work is in multiplications.
TOLERATED_GROWTH = 1.5  # of the work
ANALYSIS_COST = 1000.0  # for each variable and entry
LEAST_WASTE = 1e7
PATIENCE_GROWTH = 4.0  # after each try, so that tries that fail cost little in all
WEAK_DIAGONAL = 1e-3  # of its column: it may not pass as a pivot once the threshold has risen
NEGLIGIBLE = 1e-200
INFINITY = math.inf


class SymmetricSystem:
    """Entries may lie in either triangle, and those at the same position add up.

    An infinite diagonal entry takes its variable out of the system: its solution is 0, and its
    sign counts in the inertia. `poll` is called during long work, and may raise.

    Making one only analyses the pattern. `predicted_entries` is then the size of L and D, and
    `predicted_work` the multiplications of a factorization, if no pivot is delayed. A factor that
    cannot fit in memory raises MemoryError. The number of `factorizations` that the caller expects
    says how much a better order is worth. An `earlier` system's `analysis` is used if it fits.
    """

    def __init__(
        self,
        size: int,
        rows: Ints,
        columns: Ints,
        poll: Callable[[], None],
        factorizations: int = 25,
        earlier: Analysis | None = None,
    ) -> None:
        self.size, self.rows, self.columns = size, rows, columns
        self.poll, self.factorizations = poll, factorizations
        if earlier is None or not earlier.is_of(size, rows, columns):
            earlier = Analysis(size, rows, columns, poll, factorizations)
        self.analysis = earlier
        self.adopt(earlier)
        self.last_work = 0.0
        self.wasted_work = 0.0  # on delayed pivots
        self.patience = ANALYSIS_COST * (size + len(rows)) + LEAST_WASTE
        self.negatives = 0  # eigenvalues
        self.zeros = 0  # pivots; their variables are left out of the solution
        self.replaced = 0  # pivots of a definite factorization
        self.factor_nonzeros = 0
        self.weight: Reals = allocate.reals(size)  # a variable's scale; 0 if it is left out
        self.is_balanced = False  # scales cost time, so they are 1 until pivots have been delayed
        self.diagonal: Reals = allocate.reals(size)
        self.target: Reals = allocate.reals(size)
        self.solution: Reals = allocate.reals(size)
        self.residual: Reals = allocate.reals(size)
        self.magnitude: Reals = allocate.reals(size)
        self.other: Reals = allocate.reals(size)  # the solution before or after a refinement
        self.refinements = 0  # in the last solve that was measured

    def adopt(self, analysis: Analysis) -> None:
        self.tree = analysis.fronts
        self.factors = Factors(self.tree, self.poll)
        self.predicted_entries, self.predicted_work = analysis.entry_count, analysis.work

    def factorize(
        self, values: Reals, diagonal: Reals, threshold: float, most_negatives: int = -1
    ) -> None:
        """Factorize the entries plus `diagonal`, with multipliers up to about 1 / threshold.

        Past `most_negatives` negative pivots, if that is given, the work stops: solve nothing then.
        """
        self.load(values, diagonal)
        if self.wasted_work > self.patience and self.order_in_pairs(threshold):
            self.load(values, diagonal)
        most_negatives = self.size if most_negatives < 0 else most_negatives
        self.factors.blocks.is_definite, self.factors.blocks.threshold = False, threshold
        self.factors.factorize(most_negatives)
        self.negatives, self.zeros, self.replaced = self.factors.negatives, self.factors.zeros, 0
        self.factor_nonzeros = self.factors.entry_count()
        if self.negatives <= most_negatives:
            self.last_work = self.factors.work
            self.wasted_work += max(0.0, self.last_work - TOLERATED_GROWTH * self.tree.work)
            self.is_balanced |= self.wasted_work > 0.0

    def order_in_pairs(self, threshold: float) -> bool:
        """Delays have cost as much as an analysis. Make one that foresees them, if it is better."""
        from minos_py.linalg.pairing import pair_weak_variables

        order, matrix = np.asarray(self.tree.order), np.asarray(self.factors.matrix)
        rows, columns = np.asarray(self.tree.row), np.asarray(self.tree.column)
        n, weakness = self.size, max(WEAK_DIAGONAL, threshold)
        partner = np.empty(n, np.int32)
        partner[order] = order[
            pair_weak_variables(rows[n:], columns[n:], matrix[n:], matrix[:n], weakness)
        ]
        left = self.factorizations // 2
        analysis = Analysis(n, self.rows, self.columns, self.poll, left, partner)
        self.patience = PATIENCE_GROWTH * self.wasted_work
        self.wasted_work = 0.0
        if TOLERATED_GROWTH * analysis.work >= self.last_work:
            return False
        self.adopt(analysis)
        return True

    def factorize_definite(
        self, values: Reals, diagonal: Reals, positives: int, tiny: float, replacement: float
    ) -> None:
        """Factorize a positive definite or quasi-definite matrix, with no search for pivots.

        The first `positives` variables should have positive pivots, and the rest negative ones.
        A pivot of the wrong sign, or of no more than `tiny` times its diagonal entry, is given the
        right sign and the size `replacement`. If that is infinite, its variable's solution is 0.
        """
        self.load(values, diagonal)
        blocks = self.factors.blocks
        blocks.is_definite, blocks.replacement = True, replacement
        if len(blocks.sign) != self.size:
            blocks.sign, blocks.least = allocate.reals(self.size), allocate.reals(self.size)
        for j in range(self.size):
            blocks.sign[j] = 1.0 if self.tree.order[j] < positives else -1.0
            blocks.least[j] = max(tiny * abs(self.diagonal[j]), NEGLIGIBLE)
            if self.weight[j] == 0.0:
                self.factors.matrix[j] = blocks.sign[j] * INFINITY
        self.factors.factorize(self.size)
        self.negatives, self.zeros, self.replaced = self.factors.negatives, 0, self.factors.zeros
        self.factor_nonzeros = self.factors.entry_count()

    def load(self, values: Reals, diagonal: Reals) -> None:
        tree, matrix = self.tree, self.factors.matrix
        if len(values) != len(tree.slot) or len(diagonal) != self.size:
            raise ValueError("the values do not fit the pattern")
        for j in range(self.size):
            matrix[j] = diagonal[tree.order[j]]
        for k in range(self.size, len(matrix)):
            matrix[k] = 0.0
        for k in range(len(values)):
            matrix[tree.slot[k]] += values[k]
        is_whole = True
        for j in range(self.size):
            present = abs(matrix[j]) < INFINITY
            self.weight[j] = 1.0 if present else 0.0
            self.diagonal[j] = matrix[j] if present else 0.0
            is_whole &= present
        if self.is_balanced:
            balance(tree, matrix, self.weight, self.magnitude)
            for j in range(self.size):
                if self.weight[j] != 0.0:
                    matrix[j] = self.diagonal[j] = matrix[j] * self.weight[j] * self.weight[j]
        if self.is_balanced or not is_whole:
            for k in range(self.size, len(matrix)):
                matrix[k] *= self.weight[tree.row[k]] * self.weight[tree.column[k]]

    def solve(self, vector: Reals, tolerance: float, guess: Reals | None = None) -> float:
        """Overwrite `vector` with the solution, and return its backward error.

        Refinement goes on while that is above `tolerance` and falling. An infinite tolerance
        skips the measurement, and gives 0. A `guess` is a solution that is only to be refined.
        """
        if len(vector) != self.size:
            raise ValueError("the vector does not fit the matrix")
        order, side = self.tree.order, self.residual if tolerance == INFINITY else self.target
        for j in range(self.size):
            side[j] = vector[order[j]] * self.weight[j] if self.weight[j] != 0.0 else 0.0
        if guess is not None:
            for j in range(self.size):
                self.solution[j] = (
                    guess[order[j]] / self.weight[j] if self.weight[j] != 0.0 else 0.0
                )
        else:
            if tolerance < INFINITY:
                self.residual[:] = self.target
            self.factors.solve(self.residual, self.solution)
        error = self.refine(tolerance) if tolerance < INFINITY else 0.0
        for j in range(self.size):
            vector[order[j]] = self.solution[j] * self.weight[j]
        return error

    def refine(self, tolerance: float) -> float:
        error, self.refinements = self.measure(), 0
        while not error <= tolerance and self.refinements < REFINEMENTS:
            self.refinements += 1
            self.factors.solve(self.residual, self.other)
            for j in range(self.size):
                self.other[j] += self.solution[j]
            self.solution, self.other = self.other, self.solution
            before, error = error, self.measure()
            if not error < before:
                self.solution, self.other, error = self.other, self.solution, before
            if not error < 0.5 * before:
                break
        return error

    def measure(self) -> float:
        """Set the residual. Each equation is measured against the size of its own terms."""
        tree, matrix = self.tree, self.factors.matrix
        x, residual, magnitude = self.solution, self.residual, self.magnitude
        largest = 0.0
        for j in range(self.size - 1, -1, -1):
            term = self.diagonal[j] * x[j]
            remainder, total = self.target[j] - term, abs(self.target[j]) + abs(term)
            for k in range(tree.start[j], tree.start[j + 1]):
                i = tree.row[k]
                term = matrix[k] * x[i]
                remainder -= term
                total += abs(term)
                term = matrix[k] * x[j]
                residual[i] -= term
                magnitude[i] += abs(term)
            residual[j], magnitude[j] = remainder, total
            if not total < INFINITY:
                return INFINITY
            largest = max(largest, total)
        # An equation whose terms all but vanish cannot be met to full relative accuracy.
        floor = 1e-6 * largest + 1e-300
        error = 0.0
        for j in range(self.size):
            if abs(residual[j]) > error * (magnitude[j] + floor):
                error = abs(residual[j]) / (magnitude[j] + floor)
        return error
