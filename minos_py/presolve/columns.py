"""Columns that no row stops from moving the way that their cost likes."""

from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN
from minos_py.presolve.constants import ESCAPING_COLUMN, INFINITY
from minos_py.presolve.fixing import fix_column
from minos_py.presolve.point import Point, mirrored
from minos_py.presolve.rows import drop_row
from minos_py.presolve.trail import Trail
from minos_py.presolve.working import WorkingProblem


def remove_if_unlocked(work: WorkingProblem, column: int) -> bool:
    columns = work.columns
    cost = work.cost[column]
    may_fall, may_rise = cost >= 0, cost <= 0
    entry = columns.head[column]
    while entry >= 0 and (may_fall or may_rise):
        row = columns.across[entry]
        no_lower, no_upper = work.row_lower[row] == -INFINITY, work.row_upper[row] == INFINITY
        may_fall = may_fall and (no_lower if work.value[entry] > 0 else no_upper)
        may_rise = may_rise and (no_upper if work.value[entry] > 0 else no_lower)
        entry = columns.next[entry]
    if may_fall and (cost > 0 or work.lower[column] > -INFINITY):
        fix_column(work, column, AT_LOWER)
    elif may_rise and (cost < 0 or work.upper[column] < INFINITY):
        fix_column(work, column, AT_UPPER)
    elif may_fall and may_rise:
        fix_column(work, column, BETWEEN)
    elif may_fall or may_rise:
        _escape(work, column, 1.0 if may_rise else -1.0)
    else:
        return False
    return True


def _escape(work: WorkingProblem, column: int, direction: float) -> None:
    """The column can go far enough, at no cost, to satisfy all its rows: they go with it."""
    columns, trail = work.columns, work.trail
    trail.begin(ESCAPING_COLUMN)
    trail.put(column)
    trail.put(direction)
    trail.put(work.lower[column] if direction > 0 else work.upper[column])
    trail.cursor = trail.size
    trail.put_line(columns, column, -1)
    entry = columns.head[column]
    while entry >= 0:
        row = columns.across[entry]
        trail.put(work.row_lower[row] if direction * work.value[entry] > 0 else work.row_upper[row])
        entry = columns.next[entry]
    work.remove_column(column)
    for _ in range(trail.take_index()):
        drop_row(work, trail.take_index())
        trail.take()


def undo_escaping_column(trail: Trail, point: Point) -> None:
    """Move it no further than needed. The row that needs most leaves the basis."""
    column = trail.take_index()
    direction = trail.take()
    x = trail.take()
    count = trail.take_index()
    entries = trail.cursor
    binding, side = -1, mirrored(AT_LOWER, direction)
    for place in range(count):
        variable = point.first_row + trail.take_index()
        value = trail.take()
        needed = (trail.numbers[entries + 2 * count + place] - point.value[variable]) / value
        if direction * needed > direction * x:
            x, binding, side = needed, variable, mirrored(AT_LOWER, direction * value)
    trail.cursor = entries
    for _ in range(count):
        variable = point.first_row + trail.take_index()
        point.value[variable] += trail.take() * x
    point.value[column], point.state[column] = x, BASIC
    point.state[binding if binding >= 0 else column] = side
