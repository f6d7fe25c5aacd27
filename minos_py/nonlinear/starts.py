"""Other starting points, the same in every run."""

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.problem import Problem
from minos_py.simplex.noise import noise


def moved_start(problem: Problem, x: Reals, distance: float, seed: int) -> Reals:
    """A point inside the bounds, each variable up to `distance` times its size away from x."""
    reach = distance * np.maximum(1.0, np.abs(x))
    low = np.maximum(problem.column_lower, x - reach)
    high = np.minimum(problem.column_upper, x + reach)
    if seed % 2:  # logarithms and roots of free variables are usually defined for positive ones
        low = np.where((x >= 0.0) & (distance <= 0.5), x, low)
    shares = np.array([noise(7919 * (seed + 1) + j) for j in range(len(x))])
    return np.asarray(low + (0.02 + 0.96 * shares) * (high - low))
