"""Reductions of one row: empty, redundant, singleton and forcing rows."""

from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC
from minos_py.presolve.constants import (
    CANCELLED,
    DROPPED_ROW,
    FORCING_ROW,
    INFINITY,
    TIGHTENED_ROW,
    TOLERANCE,
)
from minos_py.presolve.fixing import fix_column
from minos_py.presolve.point import Point, mirrored
from minos_py.presolve.trail import Trail
from minos_py.presolve.transfer import transfer_bounds
from minos_py.presolve.working import WorkingProblem


def drop_row(work: WorkingProblem, row: int) -> None:
    work.trail.begin(DROPPED_ROW)
    work.trail.put(work.first_row + row)
    work.trail.put_line(work.rows, row, -1)
    work.remove_row(row)


def undo_dropped_row(trail: Trail, point: Point) -> None:
    variable = trail.take_index()
    point.value[variable] = take_activity(trail, point)


def take_activity(trail: Trail, point: Point) -> float:
    activity = 0.0
    for _ in range(trail.take_index()):
        column = trail.take_index()
        activity += trail.take() * point.value[column]
    return activity


def drop_limits(work: WorkingProblem, row: int, drops_lower: bool, drops_upper: bool) -> None:
    """Forget the limits that cannot be violated, and the row if none is left."""
    lower = -INFINITY if drops_lower else work.row_lower[row]
    upper = INFINITY if drops_upper else work.row_upper[row]
    if lower == -INFINITY and upper == INFINITY:
        drop_row(work, row)
    elif not work.is_equation(row) and (lower < work.row_lower[row] or upper > work.row_upper[row]):
        work.set_bounds(work.first_row + row, lower, upper)


def remove_singleton_row(work: WorkingProblem, row: int) -> None:
    entry = work.rows.head[row]
    column = work.rows.across[entry]
    if transfer_bounds(work, work.first_row + row, column, work.value[entry], 0.0, -1):
        drop_row(work, row)


def compare_activity(work: WorkingProblem, row: int, may_force: bool) -> None:
    """See whether the bounds of its columns make a row redundant, forcing or impossible."""
    work.measure(row)
    activities = work.activities
    least, most = activities.least(row), activities.most(row)
    least_error, most_error = activities.least_error[row], activities.most_error[row]
    lower, upper = work.row_lower[row], work.row_upper[row]
    if least - least_error > upper + TOLERANCE or most + most_error < lower - TOLERANCE:
        work.has_no_optimum = True
    elif least >= lower - TOLERANCE and most <= upper + TOLERANCE:
        drop_row(work, row)
    elif may_force and least + min(least_error, TOLERANCE) >= upper:
        _force(work, row, AT_UPPER)
    elif may_force and most - min(most_error, TOLERANCE) <= lower:
        _force(work, row, AT_LOWER)
    else:
        drop_limits(work, row, least >= lower - TOLERANCE, most <= upper + TOLERANCE)


def _force(work: WorkingProblem, row: int, side: int) -> None:
    """The row can only just reach this limit, with every column at a bound."""
    trail = work.trail
    trail.begin(FORCING_ROW)
    trail.put(work.first_row + row)
    trail.put(side)
    trail.cursor = trail.size
    trail.put_line(work.rows, row, -1)
    work.remove_row(row)
    for _ in range(trail.take_index()):
        column = trail.take_index()
        fix_column(work, column, mirrored(side, -trail.take()))


def undo_forcing_row(trail: Trail, point: Point) -> None:
    """Give the row the smallest dual that mends the signs of all its reduced costs."""
    variable = trail.take_index()
    side = trail.take_index()
    sign = 1.0 if side == AT_LOWER else -1.0
    entries = trail.cursor
    point.value[variable] = take_activity(trail, point)
    dual, entering = 0.0, -1
    trail.cursor = entries
    for _ in range(trail.take_index()):
        column = trail.take_index()
        needed = point.dual[column] / trail.take()
        if sign * needed > sign * dual and abs(point.dual[column]) > CANCELLED:
            dual, entering = needed, column
    if entering < 0:
        return
    trail.cursor = entries
    for _ in range(trail.take_index()):
        column = trail.take_index()
        point.dual[column] -= dual * trail.take()
    point.dual[entering], point.state[entering] = 0.0, BASIC
    point.dual[variable], point.state[variable] = dual, side


def tighten_row(work: WorkingProblem, row: int, side: int) -> None:
    """Make an equation of a row whose dual is known to have the sign for this side."""
    work.trail.begin(TIGHTENED_ROW)
    work.trail.put(work.first_row + row)
    work.trail.put(side)
    limit = work.row_lower[row] if side == AT_LOWER else work.row_upper[row]
    work.set_bounds(work.first_row + row, limit, limit)


def undo_tightened_row(trail: Trail, point: Point) -> None:
    variable = trail.take_index()
    if point.state[variable] != BASIC:
        point.state[variable] = trail.take_index()
