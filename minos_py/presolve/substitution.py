"""Using an equation to eliminate a column: doubleton equations and implied free columns."""

from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC
from minos_py.presolve.constants import INFINITY, SUBSTITUTION, TOLERANCE
from minos_py.presolve.merge import eliminate_cost
from minos_py.presolve.point import Point
from minos_py.presolve.rows import take_activity, tighten_row
from minos_py.presolve.trail import Trail
from minos_py.presolve.transfer import transfer_bounds
from minos_py.presolve.working import WorkingProblem

PIVOT_THRESHOLD = 0.01  # of the largest entry in the pivot's row or in its column
DOUBLETON_THRESHOLD = 1e-3
LARGEST_BLOCK = 2000.0  # positions that one substitution may have to look up


def _substitute(work: WorkingProblem, pivot: int) -> None:
    rows, columns, trail = work.rows, work.columns, work.trail
    row, column = columns.across[pivot], rows.across[pivot]
    limit = work.row_lower[row]
    trail.begin(SUBSTITUTION)
    trail.put(work.first_row + row)
    trail.put(column)
    trail.put(work.value[pivot])
    trail.put(limit)
    trail.put(work.cost[column])
    trail.put_line(rows, row, pivot)
    trail.put_line(columns, column, pivot)
    eliminate_cost(work, pivot)
    target = columns.head[column]
    while target >= 0:
        if target != pivot:
            other_row = columns.across[target]
            multiple = -work.value[target] / work.value[pivot]
            work.shift_limits(other_row, multiple * limit)
            entry = rows.head[row]
            while entry >= 0:
                if entry != pivot:
                    work.add(other_row, rows.across[entry], multiple * work.value[entry])
                entry = rows.next[entry]
        target = columns.next[target]
    work.remove_column(column)
    work.remove_row(row)


def undo_substitution(trail: Trail, point: Point) -> None:
    """The column is basic, and the row takes the dual that cancels the column's reduced cost."""
    variable = trail.take_index()
    column = trail.take_index()
    pivot = trail.take()
    limit = trail.take()
    reduced_cost = trail.take()
    point.value[column] = (limit - take_activity(trail, point)) / pivot
    for _ in range(trail.take_index()):
        other = point.first_row + trail.take_index()
        value = trail.take()
        reduced_cost -= value * point.dual[other]
        point.value[other] += value / pivot * limit
    point.value[variable], point.dual[variable] = limit, reduced_cost / pivot
    point.state[variable], point.state[column] = AT_LOWER, BASIC


def remove_doubleton_equation(work: WorkingProblem, row: int) -> None:
    """Eliminate the shorter column, unless its coefficient is far the smaller."""
    rows, columns = work.rows, work.columns
    pivot = rows.head[row]
    link = rows.next[pivot]
    if columns.length[rows.across[link]] < columns.length[rows.across[pivot]]:
        pivot, link = link, pivot
    if abs(work.value[pivot]) < DOUBLETON_THRESHOLD * abs(work.value[link]):
        pivot, link = link, pivot
    replace_by_multiple(work, pivot, link)


def replace_by_multiple(work: WorkingProblem, pivot: int, link: int) -> None:
    """Eliminate the pivot's column by its doubleton equation, if that is stable."""
    rows, columns = work.rows, work.columns
    row, column, kept = columns.across[pivot], rows.across[pivot], rows.across[link]
    if abs(work.value[pivot]) < DOUBLETON_THRESHOLD * abs(work.value[link]):
        return
    ratio, offset = -work.value[link] / work.value[pivot], work.row_lower[row] / work.value[pivot]
    if not work.has_room(columns.length[column]) or not _keeps_scale(work, pivot):
        return
    if transfer_bounds(work, column, kept, ratio, offset, link):
        _substitute(work, pivot)


def substitute_free_columns(work: WorkingProblem, longest: int, fill_limit: int) -> None:
    """Try each column of up to `longest` entries; the matrix may grow by `fill_limit` for each."""
    for row in range(work.rows.count):
        if work.rows.alive[row]:
            work.measure(row)
    for column in range(work.columns.count):
        if 0 < work.columns.length[column] <= longest and not work.should_stop():
            substitute_if_free(work, column, fill_limit)


def substitute_if_free(work: WorkingProblem, column: int, fill_limit: int) -> bool:
    if not _is_implied_free(work, column):
        return False
    pivot = _choose_pivot(work, column)
    if pivot < 0 or not _is_sparse_enough(work, pivot, fill_limit):
        return False
    if not _keeps_scale(work, pivot):
        return False
    row = work.columns.across[pivot]
    if not work.is_equation(row):
        direction = 1.0 if _only_lock(work, column, 1.0) == pivot else -1.0
        tighten_row(work, row, AT_UPPER if direction * work.value[pivot] > 0 else AT_LOWER)
    _substitute(work, pivot)
    return True


def _is_implied_free(work: WorkingProblem, column: int) -> bool:
    """Whether its rows, with the bounds of the other columns, keep it within its own bounds."""
    rows, columns, activities = work.rows, work.columns, work.activities
    has_lower, has_upper = not work.never_at_lower(column), not work.never_at_upper(column)
    entry = columns.head[column]
    while entry >= 0 and (has_lower or has_upper):
        row = columns.across[entry]
        if rows.drift[row] == 0 or rows.is_due(row, rows.drift[row]):
            work.measure(row)
            if activities.can_imply(row):
                activities.imply(row, column, work.value[entry])
                has_lower = has_lower and activities.floor < work.lower[column] - TOLERANCE
                has_upper = has_upper and activities.ceiling > work.upper[column] + TOLERANCE
        entry = columns.next[entry]
    return not has_lower and not has_upper


def _only_lock(work: WorkingProblem, column: int, direction: float) -> int:
    """The entry of the one row that stops a move which costs nothing or gains; otherwise -1.

    That row may be taken as binding, if the column is free.
    """
    if direction * work.cost[column] > 0:
        return -1
    columns = work.columns
    lock = -1
    entry = columns.head[column]
    while entry >= 0:
        row = columns.across[entry]
        limit = work.row_upper[row] if direction * work.value[entry] > 0 else work.row_lower[row]
        if abs(limit) < INFINITY:
            if lock >= 0:
                return -1
            lock = entry
        entry = columns.next[entry]
    return lock


def _choose_pivot(work: WorkingProblem, column: int) -> int:
    """A stable entry in the shortest row that is an equation or may be made one; or -1."""
    rows, columns = work.rows, work.columns
    up_lock, down_lock = _only_lock(work, column, 1.0), _only_lock(work, column, -1.0)
    largest = columns.largest(column, -1)
    best, shortest = -1, columns.count + 1
    entry = columns.head[column]
    while entry >= 0:
        row = columns.across[entry]
        is_binding = work.is_equation(row) or entry == up_lock or entry == down_lock
        if is_binding and rows.length[row] < shortest:
            size = abs(work.value[entry]) / PIVOT_THRESHOLD
            if size >= largest or (rows.length[row] < 100 and size >= rows.largest(row, -1)):
                best, shortest = entry, rows.length[row]
        entry = columns.next[entry]
    return best


def _keeps_scale(work: WorkingProblem, pivot: int) -> bool:
    rows, columns = work.rows, work.columns
    row, column = columns.across[pivot], rows.across[pivot]
    if columns.length[column] == 1:
        return True
    largest = rows.largest(row, pivot) * columns.largest(column, pivot) / work.value[pivot]
    return work.is_moderate(largest)


def _is_sparse_enough(work: WorkingProblem, pivot: int, fill_limit: int) -> bool:
    rows, columns = work.rows, work.columns
    row, column = columns.across[pivot], rows.across[pivot]
    block = (rows.length[row] - 1.0) * (columns.length[column] - 1.0)
    allowed: int = fill_limit + rows.length[row] + columns.length[column] - 1
    if block > LARGEST_BLOCK or not work.has_room(block):
        return False
    if block <= allowed:
        return True
    target = columns.head[column]
    while target >= 0 and allowed >= 0:
        entry = rows.head[row] if target != pivot else -1
        while entry >= 0:
            if entry != pivot and work.find(columns.across[target], rows.across[entry]) < 0:
                allowed -= 1
            entry = rows.next[entry]
        target = columns.next[target]
    return allowed >= 0
