"""Starting points: one where the functions are defined, and others. Every run makes the same."""

from collections.abc import Callable

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.problem import Problem
from minos_py.model.status import Exit, Stop
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.simplex.noise import noise

# Relative distances. The first few only leave a singular point, such as the origin of a logarithm.
DISTANCES = (1e-6, 1e-3, 0.01, 0.1, 0.1, 0.5, 0.5, *[1.0] * 6, *[5.0] * 6, *[100.0] * 6)
CLEARANCE = 0.02  # of its interval, at each end, which a moved variable keeps out of
SEED_STRIDE = 7919  # a prime, so that the starts share no run of random numbers
PUSH = 0.1  # of its size, by which a variable leaves a bound where it has no slope


class UndefinedStart(Stop):
    """Another start may do better, so the strategy takes this as a failed attempt."""


def defined_start(
    x: Reals,
    is_defined: Callable[[Reals], bool],
    project: Callable[[Reals], Reals | None],
    progress: Progress,
) -> Reals:
    """x, or else the first of some seeded points, ever further off, that `is_defined`.

    `project` is the engine's way onto the linear rows, and gives None if it fails.
    """
    if is_defined(x):
        return x
    problem, row = progress.model.problem, progress.model.evaluator.undefined_row
    name = "the objective" if row < 0 else f"row {problem.row_names[row]}"
    for seed, distance in enumerate(DISTANCES, 1):
        moved = project(moved_start(problem, x, distance, seed))
        if moved is not None and is_defined(moved):
            progress.monitor.note(f"The start is moved, since {name} is undefined there.")
            return moved
        progress.monitor.check()
    detail = f"{name} has no value or no derivative at the start, or at points near it"
    raise UndefinedStart(Exit.UNDEFINED, detail)


def moved_start(problem: Problem, x: Reals, distance: float, seed: int) -> Reals:
    """A point inside the bounds, each variable up to `distance` times its size away from x."""
    reach = distance * np.maximum(1.0, np.abs(x))
    low = np.maximum(problem.column_lower, x - reach)
    high = np.minimum(problem.column_upper, x + reach)
    if seed % 2:  # logarithms and roots of free variables are usually defined for positive ones
        low = np.where((x >= 0.0) & (distance <= 0.5), x, low)
    shares = np.array([noise(SEED_STRIDE * (seed + 1) + j) for j in range(len(x))])
    return np.asarray(low + (CLEARANCE + (1.0 - 2.0 * CLEARANCE) * shares) * (high - low))


def off_flat_bounds(model: ScaledModel, x: Reals) -> Reals | None:
    """Move in the variables that lie on a bound where every derivative in them vanishes.

    Nothing would ever move them: a product of variables that start at zero is the usual case.
    The model must be differentiated at x. None means that there are no such variables.
    """
    if not model.has_flat_bound():
        return None
    lower, upper, matrix = model.problem.column_lower, model.problem.column_upper, model.matrix()
    is_flat = (np.asarray(model.is_nonlinear_column) > 0) & (np.asarray(model.gradient) == 0.0)
    is_flat &= (lower < upper) & ((x <= lower) | (x >= upper))
    is_flat[matrix.entry_columns()[matrix.value != 0.0]] = False
    if not is_flat.any():
        return None
    push = PUSH * np.minimum(np.maximum(1.0, np.abs(x)), upper - lower)
    return np.where(is_flat, np.where(x <= lower, x + push, x - push), x)
