"""Find a point near a guess that satisfies the linear rows and lies inside the bounds."""

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.interior.function_program import FunctionProgram, entries_in_rows, limits
from minos_py.interior.iterates import Iterates
from minos_py.interior.mehrotra import PredictorCorrector
from minos_py.interior.program import Program
from minos_py.interior.scaling import equilibrate
from minos_py.interior.triplets import Triplets
from minos_py.model.arrays import Reals
from minos_py.model.loops import largest_size


def pushed_inside(v: Reals, lower: Reals, upper: Reals, margin: Reals | float) -> Reals:
    """Keep a share `margin` of its size, or of its range, between each variable and its bounds."""
    v = np.minimum(np.maximum(v, lower), upper)
    room = margin * np.minimum(np.maximum(1.0, np.abs(v)), upper - lower)
    return np.minimum(np.maximum(v, lower + room), upper - room)


def project(
    program: FunctionProgram, iterates: Iterates, guess: Reals, margin: float, mu: float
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
    identity = Triplets(columns, columns, np.ones(n))
    distance = Program(-x, identity, jacobian, *limits(problem, rows), iterates.progress.poll)
    if iterates.options.scale_option:
        equilibrate(distance, False, False, 0.5)
    v = np.concatenate([x, np.zeros(len(rows))])
    v[n:] = pushed_inside(distance.row_change(v), distance.lower[n:], distance.upper[n:], margin)
    is_movable = distance.lower < distance.upper  # the rows may leave them no interior
    distance.widen_bounds(iterates.widening * is_movable / np.maximum(1.0, distance.unit))
    barrier = PredictorCorrector(distance)
    barrier.move(v, np.zeros(len(rows)))
    barrier.bounds.slack[:] = barrier.bounds.distances(v)
    barrier.bounds.multiplier[:] = mu / barrier.bounds.slack
    if not _reach_rows(barrier, iterates, mu, INTERIOR.near_steps, np.inf):
        iterates.begin_minor("projection_iterations")
        barrier.start_cold(v)
        if not _reach_rows(barrier, iterates, mu, INTERIOR.cold_steps, 10.0 * mu):
            return None
    x = barrier.v[:n]
    return pushed_inside(x, problem.column_lower, problem.column_upper, INTERIOR.least_margin)


def _reach_rows(
    barrier: PredictorCorrector, iterates: Iterates, mu: float, steps: int, most_mu: float
) -> bool:
    program, bounds = barrier.program, barrier.bounds
    tolerance = INTERIOR.projection_tolerance * iterates.options.feasibility_tolerance
    feasible_steps, short_steps, previous = 0, 0, np.inf
    for _ in range(steps):
        bounds.measure_mismatch(barrier.v)
        error = largest_size(program.residual / np.maximum(1.0, program.row_sizes(barrier.v)))
        error = max(error, largest_size(bounds.mismatch / np.maximum(1.0, np.abs(bounds.slack))))
        # Nearly dependent rows are left as they are, once they hold well within the tolerance.
        is_slow, previous = error > INTERIOR.slow_projection * previous, error
        if error <= INTERIOR.projection_residual or (is_slow and error <= tolerance):
            feasible_steps += 1
            is_centred = bounds.average_complementarity(0.0, 0.0) <= most_mu
            if is_centred or feasible_steps > INTERIOR.centring_steps:
                return True
        iterates.begin_minor("projection_iterations")
        if not barrier.step(mu):
            break
        short_steps = short_steps + 1 if barrier.length < INTERIOR.short_projection else 0
        if short_steps > steps // 5:
            break
    return error <= tolerance
