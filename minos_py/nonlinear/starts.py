"""Other starting points, the same in every run."""

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.problem import Problem
from minos_py.nonlinear.scaled_model import ScaledModel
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


def off_flat_bounds(model: ScaledModel, x: Reals) -> Reals | None:
    """Move in the variables that lie on a bound where every derivative in them vanishes.

    Nothing would ever move them: a product of variables that start at zero is the usual case.
    The model must be differentiated at x. None means that there are no such variables.
    """
    lower, upper, matrix = model.problem.column_lower, model.problem.column_upper, model.matrix()
    is_flat = (np.asarray(model.is_nonlinear_column) > 0) & (np.asarray(model.gradient) == 0.0)
    is_flat &= (lower < upper) & ((x <= lower) | (x >= upper))
    if is_flat.any():
        is_flat[matrix.entry_columns()[matrix.value != 0.0]] = False
    if not is_flat.any():
        return None
    push = 0.1 * np.minimum(np.maximum(1.0, np.abs(x)), upper - lower)
    return np.where(is_flat, np.where(x <= lower, x + push, x - push), x)
