"""Newton's method with a set of variables held on their bounds."""

import math

import numpy as np

from minos_py.model.arrays import as_codes
from minos_py.nonlinear.sparse.program import Point, Program
from minos_py.nonlinear.sparse.progress import Errors, Progress
from minos_py.nonlinear.sparse.subproblem import Subproblem

NEWTON_STEPS = 10
POLISH = 1e-4  # a goal for the end of a barrier run, when one more Newton step costs little


def settle(
    program: Program, progress: Progress, start: Point, changes: int, goal: float
) -> Point | None:
    """An optimal point, if there is one close by.

    This is sequential quadratic programming without a line search: fast from a good guess and
    unsafe from a poor one, so it gives up early. It changes the active set at most `changes` times,
    and goes on to a `goal` below 1 only while that comes quickly.
    """
    assert start.sides is not None
    subproblem = Subproblem(program, progress, changes)
    sides = as_codes(np.where(subproblem.movable, start.sides, -1))
    point: Point | None = Point(start.v, start.y, sides)
    best, least, previous = None, Errors(), math.inf
    for count in range(NEWTON_STEPS + 1):
        assert point is not None and point.sides is not None
        v = program.on_sides(program.clipped(point.v), point.sides)
        moved = program.on_linear_rows(v, point.sides != 0, progress.options.feasibility_tolerance)
        if moved is None or not program.move_to(moved):
            break
        sides = point.sides if moved is v else as_codes(point.sides * (moved == v))
        point = Point(moved, point.y, sides)
        reduced_costs = program.reduced_costs(point.y)
        errors = progress.errors(point.v, reduced_costs, in_full=True)
        if errors.goal < least.goal:
            best, least = point, errors
        is_slow = not errors.goal < 0.5 * previous and (count > 2 or least.goal <= 1.0)
        if errors.goal <= goal or is_slow or count == NEWTON_STEPS:
            break
        previous = errors.goal
        progress.count_major()
        point = (
            subproblem.solve(point, reduced_costs, goal) if program.set_hessian(point.y) else None
        )
        if point is None:
            break
    if best is None or least.goal > 1.0:
        return None
    if best is not point:
        program.move_to(best.v)
    progress.report(best, least)
    return best
