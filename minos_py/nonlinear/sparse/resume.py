"""Go on from a saved point, without a barrier run."""

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.nonlinear.sparse.active_set import settle
from minos_py.nonlinear.sparse.entries import Entries
from minos_py.nonlinear.sparse.predictor_corrector import PredictorCorrector
from minos_py.nonlinear.sparse.program import Point, Program, largest
from minos_py.nonlinear.sparse.progress import Errors, Progress

SIDE_CHANGES = 30
MOST_STEPS = 60
PATIENCE = 5  # steps without gain, once the duals would do
CLEAR_GAIN = 1e-4  # relative to the objective


def resume(program: Program, progress: Progress, point: Point) -> tuple[Point | None, float]:
    """The solution, if it is the saved point or near it; and that point's error."""
    errors = progress.errors(point.v, program.reduced_costs(point.y))
    progress.latest, distance = (program, point), max(errors.primal, errors.dual)
    if not errors.passing <= 1.0 < errors.goal:
        solution = settle(program, progress, point, SIDE_CHANGES, 1.0)
        if solution is not None or not errors.is_feasible:
            return solution, distance
        point, errors = _with_best_duals(program, progress, point)
        if errors.passing > 1.0:
            return None, distance
    progress.is_at_saved_point = True
    progress.report(point, errors)
    return point, distance


def _with_best_duals(program: Program, progress: Progress, point: Point) -> tuple[Point, Errors]:
    """At a degenerate optimum, the duals of the saved basis may not be those that prove it.

    The duals that leave the least duality gap are those of a linear program: the best step on the
    linearized rows that moves no variable by more than its size.
    """
    best, least, idle = point, Errors(), 0
    if not program.move_to(point.v):
        return best, least
    linear = _linearized(program, point.v)
    barrier = PredictorCorrector(linear)
    barrier.start_cold(np.zeros(len(point.v)))
    for _ in range(MOST_STEPS):
        progress.count_minor()
        if not barrier.step():
            break
        errors = progress.errors(point.v, program.reduced_costs(barrier.y))
        idle = 0 if errors.passing < 0.7 * least.passing else idle + 1
        if errors.passing < least.passing:
            best, least = point._replace(y=barrier.y), errors
        if least.goal <= 0.5 or (idle >= PATIENCE and least.passing <= 1.0):
            break
        residual = np.abs(linear.row_change(linear.clipped(barrier.v)))
        gain = -linear.objective - 100.0 * float(np.abs(barrier.y) @ residual)
        if largest(residual) <= 1e-9 and gain > CLEAR_GAIN * progress.accuracy.objective_size:
            break
    return best, least


def _linearized(program: Program, v: Reals) -> Program:
    v = program.clipped(v)
    sizes = np.concatenate([np.abs(v[: program.n]), program.row_sizes(v)])
    sizes = np.maximum(1.0 / program.unit, sizes)
    lower, upper = np.maximum(program.lower - v, -sizes), np.minimum(program.upper - v, sizes)
    no_hessian = Entries(np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0))
    cost = program.gradient[: program.n].copy()
    return Program(cost, no_hessian, program.jacobian, lower, upper, program.poll)
