"""Polish a point: Newton's method with a set of variables held on their bounds."""

import math

import numpy as np

from minos_py.interior.active_set import ActiveSetQP
from minos_py.interior.constants import INTERIOR
from minos_py.interior.iterates import Errors, Iterates
from minos_py.interior.program import Point, Program
from minos_py.model.arrays import as_codes


def polish(
    program: Program, iterates: Iterates, start: Point, changes: int, goal: float
) -> Point | None:
    """An optimal point, if there is one close by.

    This is sequential quadratic programming without a line search: fast from a good guess and
    unsafe from a poor one, so it gives up early. It changes the active set at most `changes` times,
    and goes on to a `goal` below 1 only while that comes quickly.
    """
    assert start.active_set is not None
    subproblem = ActiveSetQP(program, iterates, changes)
    active_set = as_codes(np.where(subproblem.movable, start.active_set, -1))
    point: Point | None = Point(start.v, start.y, active_set)
    best, least, previous = None, Errors(), math.inf
    tolerance = iterates.options.feasibility_tolerance
    for count in range(INTERIOR.polish_steps + 1):
        assert point is not None and point.active_set is not None
        v = program.on_bounds(program.clipped(point.v), point.active_set)
        moved = program.on_linear_rows(v, point.active_set != 0, tolerance)
        if moved is None or not program.move_to(moved):
            break
        active_set = point.active_set if moved is v else as_codes(point.active_set * (moved == v))
        point = Point(moved, point.y, active_set)
        reduced_costs = program.reduced_costs(point.y)
        errors = iterates.errors(point.v, reduced_costs, in_full=True)
        if errors.strict < least.strict:
            best, least = point, errors
        is_slow = not errors.strict < 0.5 * previous and (count > 2 or least.strict <= 1.0)
        if errors.strict <= goal or is_slow or count == INTERIOR.polish_steps:
            break
        previous = errors.strict
        iterates.begin_major()
        if not program.set_hessian(point.y):
            break
        if (point := subproblem.solve(point, reduced_costs, goal)) is None:
            break
    if best is None or least.strict > 1.0:
        return None
    if best is not point:
        program.move_to(best.v)
    iterates.report(best, least)
    return best
