"""The reduced Hessian as R'R, kept up to date by BFGS as superbasics come, go and swap.

The updates of R are those of Murtagh and Saunders (1978), section 3.
"""

import math

import numpy as np

from minos_py.linalg.hessian_factor import HessianFactor
from minos_py.model import allocate
from minos_py.model.arrays import Reals

DAMPING = 0.8  # Powell's (1978): the update keeps a fifth of the modelled curvature
FIRST_SHRINKAGE, SHRINKAGE = 1e-4, 0.7  # the least factors for the whole model, at one update
CURVATURE_RANGE = 1e6  # of a guess, either way from 1


class ReducedHessian:
    """A positive definite model of Z'HZ, with one coordinate for each superbasic."""

    def __init__(self, capacity: int) -> None:
        self.size = 0
        self.typical_curvature = 1.0  # for coordinates of which nothing is known

    def append(self, curvature: float) -> None:
        raise NotImplementedError

    def truncate(self, size: int) -> None:
        raise NotImplementedError

    def swap(self, first: int, second: int) -> None:
        """Exchange two coordinates, with first < second."""
        raise NotImplementedError

    def substitute(self, position: int, weights: Reals) -> None:
        """Change coordinates: the old one at `position` is weights' times the new ones."""
        raise NotImplementedError

    def solve(self, count: int, vector: Reals) -> None:
        """In place, with only the first `count` coordinates free to move."""
        raise NotImplementedError

    def update(self, step: Reals, change: Reals) -> None:
        """Learn from a step and the change in the reduced gradient along it."""
        raise NotImplementedError

    def times(self, vector: Reals) -> Reals:
        raise NotImplementedError

    def condition(self) -> float:
        return 1.0


class DenseHessian(ReducedHessian):
    def __init__(self, capacity: int) -> None:
        super().__init__(capacity)
        self.factor = HessianFactor()
        self.updates = 0
        self.left: Reals = allocate.reals(capacity)
        self.right: Reals = allocate.reals(capacity)

    def append(self, curvature: float) -> None:
        self.size += 1
        self.factor.resize(self.size)
        self.factor.entries[self.size - 1, self.size - 1] = math.sqrt(curvature)

    def truncate(self, size: int) -> None:
        self.size = size
        self.factor.resize(size)

    def swap(self, first: int, second: int) -> None:
        self.factor.swap(first, second)

    def substitute(self, position: int, weights: Reals) -> None:
        self.factor.substitute(position, weights)

    def solve(self, count: int, vector: Reals) -> None:
        self.factor.solve_transposed(count, vector)
        self.factor.solve(count, vector)

    def update(self, step: Reals, change: Reals) -> None:
        left, right = self.left, self.right
        self.factor.times(step, left)
        modelled = observed = length = 0.0
        for k in range(self.size):
            modelled += left[k] * left[k]
            observed += step[k] * change[k]
        if not (modelled > 0.0 and math.isfinite(observed)):
            return
        if observed > 0.0 and (self.updates == 0 or observed < modelled):
            modelled = self._rescale(observed / modelled, modelled)
        length = math.sqrt(modelled)
        for k in range(self.size):
            left[k] /= length
        self.factor.transposed_times(left, right)
        # Powell's damping keeps the model positive definite where the function is not convex.
        share = 1.0 if observed > 0.0 else DAMPING * modelled / (modelled - observed)
        root = math.sqrt(share * observed + (1.0 - share) * modelled)
        for k in range(self.size):
            right[k] = (share * change[k] + (1.0 - share) * length * right[k]) / root - right[k]
        self.factor.add_outer_product(left, right, self.size - 1)
        self.updates += 1

    def times(self, vector: Reals) -> Reals:
        product = np.empty(self.size)
        self.factor.times(vector, self.left)
        self.factor.transposed_times(self.left, product)
        return product

    def _rescale(self, ratio: float, modelled: float) -> float:
        """BFGS is slow to unlearn too much curvature, so shrink the whole model with it."""
        ratio = max(ratio, FIRST_SHRINKAGE if self.updates == 0 else SHRINKAGE)
        root = math.sqrt(ratio)
        self.factor.scale(root)
        for k in range(self.size):
            self.left[k] *= root
        typical = max(self.typical_curvature * ratio, 1.0 / CURVATURE_RANGE)
        self.typical_curvature = min(typical, CURVATURE_RANGE)
        return modelled * ratio

    def condition(self) -> float:
        return self.factor.condition()
