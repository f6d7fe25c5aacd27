"""Find a point near a guess that satisfies the linear rows and lies inside the bounds."""

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.nonlinear.sparse.entries import Entries
from minos_py.nonlinear.sparse.function_program import FunctionProgram, entries_in_rows, limits
from minos_py.nonlinear.sparse.predictor_corrector import PredictorCorrector
from minos_py.nonlinear.sparse.program import Program, largest
from minos_py.nonlinear.sparse.progress import Progress
from minos_py.nonlinear.sparse.scaling import equilibrate

NEAR_STEPS = 20
COLD_STEPS = 150
LEAST_MARGIN = 1e-10  # for a variable that the rows force onto its bound
RESIDUAL = 1e-10


def pushed_inside(v: Reals, lower: Reals, upper: Reals, margin: Reals | float) -> Reals:
    """Keep a share `margin` of its size, or of its range, between each variable and its bounds."""
    v = np.minimum(np.maximum(v, lower), upper)
    room = margin * np.minimum(np.maximum(1.0, np.abs(v)), upper - lower)
    return np.minimum(np.maximum(v, lower + room), upper - room)


def project(
    program: FunctionProgram, progress: Progress, guess: Reals, margin: float, mu: float
) -> Reals | None:
    """The columns, unscaled like the guess. None if the search fails.

    This is a barrier run on the distance from the guess. It stops as soon as the rows hold, and
    keeps its parameter above mu, so that the point is well inside the bounds.
    """
    problem, n = program.problem, program.n
    x = pushed_inside(guess, problem.column_lower, problem.column_upper, margin)
    rows = program.rows[program.is_linear_row]
    if not len(rows):
        return x
    columns = np.arange(n, dtype=np.int32)
    jacobian, _ = entries_in_rows(problem._matrix, rows)
    identity = Entries(columns, columns, np.ones(n))
    distance = Program(-x, identity, jacobian, *limits(problem, rows), progress.poll)
    if progress.options.scale_option:
        equilibrate(distance, False, False, 0.5)
    v = np.concatenate([x, np.zeros(len(rows))])
    v[n:] = pushed_inside(distance.row_change(v), distance.lower[n:], distance.upper[n:], margin)
    # The rows may leave no interior.
    widening = (
        progress.widening * (distance.lower < distance.upper) / np.maximum(1.0, distance.unit)
    )
    distance.lower, distance.upper = distance.lower - widening, distance.upper + widening
    barrier = PredictorCorrector(distance)
    barrier.move(v, np.zeros(len(rows)))
    barrier.bounds.gap[:] = barrier.bounds.distances(v)
    barrier.bounds.multiplier[:] = mu / barrier.bounds.gap
    if not _reach_rows(barrier, progress, mu, NEAR_STEPS, np.inf):
        progress.count_minor()
        barrier.start_cold(v)
        if not _reach_rows(barrier, progress, mu, COLD_STEPS, 10.0 * mu):
            return None
    return pushed_inside(barrier.v[:n], problem.column_lower, problem.column_upper, LEAST_MARGIN)


def _reach_rows(
    barrier: PredictorCorrector, progress: Progress, mu: float, steps: int, most_mu: float
) -> bool:
    program, bounds = barrier.program, barrier.bounds
    tolerance = 0.3 * progress.options.feasibility_tolerance
    feasible_steps, short_steps, previous = 0, 0, np.inf
    for _ in range(steps):
        bounds.measure_mismatch(barrier.v)
        error = largest(program.residual / np.maximum(1.0, program.row_sizes(barrier.v)))
        error = max(error, largest(bounds.mismatch / np.maximum(1.0, np.abs(bounds.gap))))
        # Nearly dependent rows are left as they are, once they hold well within the tolerance.
        is_slow, previous = error > 0.1 * previous, error
        if error <= RESIDUAL or (is_slow and error <= tolerance):
            feasible_steps += 1
            if bounds.mean_product(0.0, 0.0) <= most_mu or feasible_steps > 10:
                return True
        progress.count_minor()
        if not barrier.step(mu):
            break
        short_steps = short_steps + 1 if barrier.length < 0.03 else 0
        if short_steps > steps // 5:
            break
    return error <= tolerance
