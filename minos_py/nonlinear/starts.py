"""Starting points: one where the functions are defined, and others. Every run makes the same."""

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.status import Exit
from minos_py.nonlinear.linear_rows import LinearRows
from minos_py.nonlinear.progress import Progress
from minos_py.nonlinear.scaled_model import ScaledModel
from minos_py.simplex.noise import noise

NUDGES = (1e-6, 1e-3, 0.01, 0.1, 0.1, 0.5, 0.5, *[1.0] * 6, *[5.0] * 6, *[100.0] * 6)


def defined_start(
    progress: Progress, rows: LinearRows, guess: Reals, is_rough: bool = False
) -> Outcome:
    """OPTIMAL with a nearby point on the linear rows, where the model is differentiated."""
    model, problem = progress.model, progress.model.problem
    first = on_linear_rows(progress, rows, guess, is_rough)
    if first.exit is not Exit.OPTIMAL or is_defined(model, first.x):
        return first
    row = model.evaluator.undefined_row
    name = "the objective" if row < 0 else f"row {problem.row_names[row]}"
    for seed, distance in enumerate(NUDGES, 1):
        point = on_linear_rows(progress, rows, moved_start(problem, first.x, distance, seed))
        if point.exit is Exit.OPTIMAL and is_defined(model, point.x):
            progress.note_recovery(f"move the start, where {name} is undefined")
            return point
        progress.poll()
    first.exit = Exit.UNDEFINED
    first.detail = f"{name} has no value or no derivative at the start, or at points near it"
    return first


def is_defined(model: ScaledModel, x: Reals) -> bool:
    """Evaluate and differentiate at an unscaled point."""
    return model.evaluate(x / np.asarray(model.column_scale)) and model.differentiate()


def on_linear_rows(
    progress: Progress, rows: LinearRows, guess: Reals, is_rough: bool = False
) -> Outcome:
    exit, x, states = rows.nearest(guess, progress.minors, is_rough)
    progress.minors += rows.iterations
    if exit is Exit.INFEASIBLE:
        return Outcome(exit, x, rows.duals, states, detail="the bounds and linear rows conflict")
    if exit is Exit.OPTIMAL and rows.is_inexact:
        progress.model.loosen_rows(rows.problem._matrix.times(x))
    point = Outcome(exit, x, np.zeros(progress.model.row_count), states)
    progress.rest_at(point)
    return point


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
    if not model.has_flat_bound():
        return None
    lower, upper, matrix = model.problem.column_lower, model.problem.column_upper, model.matrix()
    is_flat = (np.asarray(model.is_nonlinear_column) > 0) & (np.asarray(model.gradient) == 0.0)
    is_flat &= (lower < upper) & ((x <= lower) | (x >= upper))
    is_flat[matrix.entry_columns()[matrix.value != 0.0]] = False
    if not is_flat.any():
        return None
    push = 0.1 * np.minimum(np.maximum(1.0, np.abs(x)), upper - lower)
    return np.where(is_flat, np.where(x <= lower, x + push, x - push), x)
