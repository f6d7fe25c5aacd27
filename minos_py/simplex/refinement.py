"""Solves with the basis that are accurate in every component, each with an estimate of its noise.

Iterative refinement with residuals in twice the precision gives the accuracy. The noise is what
rounding the data would do to each component. Solves with randomly signed perturbations estimate it,
as in Kenney and Laub, "Small-sample statistical condition estimates for general matrix functions"
(1994). Neither depends on the scaling, so they decide where a fixed tolerance cannot.
"""

import math

import numpy as np

from minos_py.linalg.compensated import subtract_product, subtract_transposed_product
from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.simplex.workspace import Workspace

PRECISION = 2.0**-52
MOST_REFINEMENTS = 5
MAGNIFICATION = 2.0**300  # the factors drop tiny values, which a row may yet need
LEAST_NOISE = 1e-12  # as a share of the largest: the estimate has rounding errors of its own
SETTLED = 1e-9  # a correction this small beside the solution leaves nothing for another to do


class Refinement:
    """The workspace's basis must be factorized. Vectors cover the columns and then the rows."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace, self.basic = workspace, workspace.basic
        self.start, self.row, self.value = workspace.start, workspace.row, workspace.value
        self.m, self.n = workspace.row_count, workspace.column_count
        # Right-hand sides.
        self.first, self.second = allocate.blank_reals(self.m), allocate.blank_reals(self.m)

    def complete(self, values: Reals) -> Reals:
        """Move the basics, in place, until Ax - r = 0. Returns the sizes of the rows' terms."""
        left, lost, sizes = self.first, self.second, allocate.blank_reals(self.m)
        for _ in range(MOST_REFINEMENTS):
            for i in range(self.m):
                left[i], lost[i] = values[self.n + i], 0.0
                sizes[i] = math.fabs(left[i])
            subtract_product(self.start, self.row, self.value, values[: self.n], left, lost, sizes)
            for i in range(self.m):
                left[i] += lost[i]
            self.solve(left, False)
            for position in range(self.m):
                values[self.basic[position]] += left[position]
                self.second[position] = values[self.basic[position]]
            if _is_settled(left, self.second):
                break
        return np.asarray(sizes)

    def value_noise(self, sizes: Reals) -> Reals:
        """Of the basics, by position, from the sizes that `complete` gave."""
        self._sample(sizes, False)
        noise = allocate.blank_reals(self.m)
        for position in range(self.m):
            noise[position] = math.fabs(self.first[position]) + math.fabs(self.second[position])
        return _floored(noise)

    def price(self, cost: Reals, duals: Reals) -> tuple[Reals, Reals]:
        """Refine the duals in place. Returns the reduced costs and the sizes of their terms."""
        n, correction = self.n, self.first
        reduced, sizes = allocate.blank_reals(n + self.m), allocate.blank_reals(n + self.m)
        for _ in range(MOST_REFINEMENTS):
            for j in range(n):
                reduced[j], sizes[j] = cost[j], math.fabs(cost[j])
            for i in range(self.m):
                reduced[n + i], sizes[n + i] = cost[n + i] + duals[i], math.fabs(duals[i])
            subtract_transposed_product(self.start, self.row, self.value, duals, reduced[:n], sizes)
            for position in range(self.m):
                correction[position] = reduced[self.basic[position]]
            self.solve(correction, True)
            for i in range(self.m):
                duals[i] += correction[i]
            if _is_settled(correction, duals):
                self._correct(reduced, correction)
                break
        for position in range(self.m):
            reduced[self.basic[position]] = 0.0
        return np.asarray(reduced), np.asarray(sizes)

    def _correct(self, reduced: Reals, correction: Reals) -> None:
        for j in range(self.n):
            total = 0.0
            for k in range(self.start[j], self.start[j + 1]):
                total += self.value[k] * correction[self.row[k]]
            reduced[j] -= total
        for i in range(self.m):
            reduced[self.n + i] += correction[i]

    def price_noise(self, sizes: Reals) -> Reals:
        """Of the reduced costs, from the sizes that `price` gave."""
        first, second, precision = self.first, self.second, PRECISION
        for position in range(self.m):
            first[position] = sizes[self.basic[position]]
        self._sample(first, True)
        noise = allocate.blank_reals(self.n + self.m)
        for j in range(self.n):
            one = other = 0.0
            for k in range(self.start[j], self.start[j + 1]):
                one += self.value[k] * first[self.row[k]]
                other += self.value[k] * second[self.row[k]]
            noise[j] = precision * sizes[j] + math.fabs(one) + math.fabs(other)
        for i in range(self.m):
            j = self.n + i
            noise[j] = precision * sizes[j] + math.fabs(first[i]) + math.fabs(second[i])
        return _floored(noise)

    def _sample(self, sizes: Reals, transposed: bool) -> None:
        """Solve for two perturbations of a right-hand side whose terms have these sizes."""
        precision = PRECISION
        for i in range(self.m):
            size = sizes[i]
            self.first[i] = precision * _uneven(1.0 + i) * size
            self.second[i] = precision * _uneven(1.0 + i + self.m) * size
        self.solve(self.first, transposed)
        self.solve(self.second, transposed)

    def solve(self, side: Reals, transposed: bool) -> None:
        """In place, with B or B', and with no refinement."""
        for i in range(self.m):
            side[i] *= MAGNIFICATION
        self.workspace.solve_dense(side, transposed)
        shrinking = 1.0 / MAGNIFICATION
        for i in range(self.m):
            side[i] *= shrinking


def _uneven(count: float) -> float:
    """Of either sign and a size from 1/2 to 1, so that no two cancel in every sample."""
    share = count * count * 0.6180339887
    share -= math.floor(share)
    return share if share > 0.5 else share - 1.0


def _is_settled(correction: Reals, solution: Reals) -> bool:
    """A component that should be zero shrinks for ever, so it counts beside the largest."""
    floor = 1e-14 * _largest(solution)
    for i in range(len(solution)):
        if not math.fabs(correction[i]) <= SETTLED * math.fabs(solution[i]) + floor:
            return False
    return True


def _floored(noise: Reals) -> Reals:
    floor = LEAST_NOISE * _largest(noise)
    for i in range(len(noise)):
        noise[i] = max(noise[i], floor)
    return np.asarray(noise)


def _largest(values: Reals) -> float:
    largest = 0.0
    for i in range(len(values)):
        largest = max(largest, math.fabs(values[i]))
    return largest
