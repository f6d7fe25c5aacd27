"""Solves with the basis that are accurate in every component, each with an estimate of its noise.

Iterative refinement with residuals in twice the precision gives the accuracy. The noise is what
rounding the data would do to each component. Solves with randomly signed perturbations estimate it,
as in Kenney and Laub, "Small-sample statistical condition estimates for general matrix functions"
(1994). Neither depends on the scaling, so they decide where a fixed tolerance cannot.
"""

from functools import cached_property

import numpy as np

from minos_py.linalg.compensated import residual, transposed_residual
from minos_py.model.arrays import Reals, as_reals
from minos_py.simplex.workspace import Workspace

PRECISION = 2.0**-52
MOST_REFINEMENTS = 5
MAGNIFICATION = 2.0**300  # the factors drop tiny values, which a row may yet need
SAMPLES = 2
LEAST_NOISE = 1e-12  # as a share of the largest: the estimate has rounding errors of its own
SETTLED = 1e-9  # a correction this small beside the solution leaves nothing for another to do


class Refinement:
    """The workspace's basis must be factorized. Vectors cover the columns and then the rows."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace, self.matrix = workspace, workspace.matrix
        self.basic, self.n = np.asarray(workspace.basic), workspace.column_count

    @cached_property
    def perturbations(self) -> Reals:
        """Of sizes from 1/2 to 1, so that no two cancel in every sample."""
        counts = np.arange(1.0, 1 + SAMPLES * len(self.basic)).reshape(SAMPLES, -1)
        uneven = counts**2 * 0.6180339887 % 1.0
        return as_reals(PRECISION * np.where(uneven > 0.5, uneven, uneven - 1.0))

    def complete(self, values: Reals) -> Reals:
        """Move the basics, in place, until Ax - r = 0. Returns the sizes of the rows' terms."""
        for _ in range(MOST_REFINEMENTS):
            left, sizes = residual(self.matrix, values[: self.n], values[self.n :])
            if not left.any():
                break
            correction = self.solved(left, False)
            values[self.basic] += correction
            if _is_settled(correction, values[self.basic]):
                break
        return sizes

    def value_noise(self, sizes: Reals) -> Reals:
        """Of the basics, by position, from the sizes that `complete` gave."""
        return _floored(sum(np.abs(self.solved(p * sizes, False)) for p in self.perturbations))

    def price(self, cost: Reals, duals: Reals) -> tuple[Reals, Reals]:
        """Refine the duals in place. Returns the reduced costs and the sizes of their terms."""
        for _ in range(MOST_REFINEMENTS):
            reduced, sizes = self._reduced(cost, duals)
            if not reduced[self.basic].any():
                break
            correction = self.solved(reduced[self.basic], True)
            duals += correction
            if _is_settled(correction, duals):
                reduced[: self.n] -= self.matrix.transposed_times(correction)
                reduced[self.n :] += correction
                break
        reduced[self.basic] = 0.0
        return reduced, sizes

    def price_noise(self, sizes: Reals) -> Reals:
        """Of the reduced costs, from the sizes that `price` gave."""
        noise = PRECISION * sizes
        for perturbation in self.perturbations:
            change = self.solved(perturbation * sizes[self.basic], True)
            noise += np.abs(np.append(self.matrix.transposed_times(change), change))
        return _floored(noise)

    def _reduced(self, cost: Reals, duals: Reals) -> tuple[Reals, Reals]:
        n = self.n
        reduced, sizes = transposed_residual(self.matrix, duals, cost[:n])
        return np.append(reduced, cost[n:] + duals), np.append(sizes, np.abs(duals))

    def solved(self, side: Reals, transposed: bool) -> Reals:
        solution = side * MAGNIFICATION
        self.workspace.solve_dense(solution, transposed)
        return solution / MAGNIFICATION


def _is_settled(correction: Reals, solution: Reals) -> bool:
    """A component that should be zero shrinks for ever, so it counts beside the largest."""
    sizes = np.abs(solution)
    return bool((np.abs(correction) <= SETTLED * sizes + 1e-14 * sizes.max(initial=0.0)).all())


def _floored(noise: Reals | int) -> Reals:
    return as_reals(np.maximum(noise, LEAST_NOISE * np.max(noise, initial=0.0)))
