"""Go on from a saved point, without a barrier run."""

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.interior.iterates import Errors, Iterates
from minos_py.interior.mehrotra import PredictorCorrector
from minos_py.interior.polish import polish
from minos_py.interior.program import Point, Program
from minos_py.interior.triplets import Triplets
from minos_py.model.arrays import Reals
from minos_py.model.loops import largest_size
from minos_py.nlp.stall import IdleCount


def resume(program: Program, iterates: Iterates, point: Point) -> tuple[Point | None, float]:
    """The solution, if it is the saved point or near it; and that point's error."""
    errors = iterates.errors(point.v, program.reduced_costs(point.y))
    distance = max(errors.primal, errors.dual)
    iterates.keep(point)
    if not errors.acceptable <= 1.0 < errors.strict:
        solution = polish(program, iterates, point, INTERIOR.restart_changes, 1.0)
        if solution is not None or not errors.is_feasible:
            return solution, distance
        point, errors = _with_best_duals(program, iterates, point)
        if errors.acceptable > 1.0:
            return None, distance
    point = point._replace(is_saved=True)
    iterates.report(point, errors)
    return point, distance


def _with_best_duals(program: Program, iterates: Iterates, point: Point) -> tuple[Point, Errors]:
    """At a degenerate optimum, the duals of the saved basis may not be those that prove it.

    The duals that leave the least duality gap are those of a linear program: the best step on the
    linearized rows that moves no variable by more than its size.
    """
    best, least, idle = point, Errors(), IdleCount(INTERIOR.progress_share)
    if not program.move_to(point.v):
        return best, least
    linear = _linearized(program, point.v)
    barrier = PredictorCorrector(linear)
    barrier.start_cold(np.zeros(len(point.v)))
    for _ in range(INTERIOR.dual_steps):
        iterates.begin_minor()
        if not barrier.step():
            break
        errors = iterates.errors(point.v, program.reduced_costs(barrier.y))
        idle.record(errors.acceptable)
        if errors.acceptable < least.acceptable:
            best, least = point._replace(y=barrier.y), errors
        if least.strict <= INTERIOR.plainly_optimal or (
            idle.count >= INTERIOR.dual_patience and least.acceptable <= 1.0
        ):
            break
        residual = np.abs(linear.row_change(linear.clipped(barrier.v)))
        gain = -linear.objective - 100.0 * float(np.abs(barrier.y) @ residual)
        is_clear = gain > INTERIOR.clear_gain * iterates.normwise.objective_size
        if is_clear and largest_size(residual) <= INTERIOR.blur:
            break
    return best, least


def _linearized(program: Program, v: Reals) -> Program:
    v = program.clipped(v)
    sizes = np.concatenate([np.abs(v[: program.n]), program.row_sizes(v)])
    sizes = np.maximum(1.0 / program.unit, sizes)
    lower, upper = np.maximum(program.lower - v, -sizes), np.minimum(program.upper - v, sizes)
    no_hessian = Triplets(np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0))
    cost = program.gradient[: program.n].copy()
    return Program(cost, no_hessian, program.jacobian, lower, upper, program.poll)
