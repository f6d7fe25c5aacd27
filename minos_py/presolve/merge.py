"""Folding a column into a variable that it is parallel to: another column, or a row's slack."""

from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN
from minos_py.presolve.constants import COST_SHIFT, INFINITY, MERGE
from minos_py.presolve.point import Point, mirrored
from minos_py.presolve.trail import Trail
from minos_py.presolve.working import WorkingProblem, cancelling_sum


def merge_column(work: WorkingProblem, column: int, kept: int, ratio: float) -> None:
    """From now on `kept` stands for kept + ratio * column. Their costs must be in that ratio."""
    at_lower, at_upper = ratio * work.lower[column], ratio * work.upper[column]
    least, most = min(at_lower, at_upper), max(at_lower, at_upper)
    lower, upper = work.lower[kept], work.upper[kept]
    trail = work.trail
    trail.begin(MERGE)
    trail.put(column)
    trail.put(kept)
    trail.put(ratio)
    trail.put(least)
    trail.put(most)
    trail.put(lower)
    trail.put(upper)
    work.remove_column(column)
    work.set_bounds(kept, lower + least, upper + most)
    if kept < work.first_row:
        work.implied_lower[kept], work.implied_upper[kept] = -INFINITY, INFINITY


def undo_merge(trail: Trail, point: Point) -> None:
    """Split the sum so that one part rests on a bound, and the other takes the sum's state."""
    column = trail.take_index()
    kept = trail.take_index()
    ratio = trail.take()
    least = trail.take()
    most = trail.take()
    lower = trail.take()
    upper = trail.take()
    total = point.value[kept]
    state = point.side(kept, lower + least == upper + most)
    kept_state = part_state = state
    if state == AT_LOWER or state == AT_UPPER:
        part = least if state == AT_LOWER else most
    elif lower == upper or (upper < INFINITY and total - upper >= least):
        part, kept_state = total - upper, AT_UPPER
    elif least > -INFINITY and total - least >= lower:
        part, part_state = least, AT_LOWER
    elif lower > -INFINITY and total - lower <= most:
        part, kept_state = total - lower, AT_LOWER
    elif most < INFINITY:
        part, part_state = most, AT_UPPER
    else:
        part, part_state = 0.0, BETWEEN
    point.value[kept] = total - part
    point.value[column] = part / ratio
    point.dual[column] = ratio * point.dual[kept]
    point.state[kept] = kept_state
    at_bound = part_state != BASIC and part_state != BETWEEN
    point.state[column] = mirrored(part_state, ratio) if at_bound else part_state


def eliminate_cost(work: WorkingProblem, entry: int) -> float:
    """Subtract the multiple of the entry's equation that cancels its column's cost."""
    rows = work.rows
    row = work.columns.across[entry]
    multiple: float = work.cost[rows.across[entry]] / work.value[entry]
    if multiple != 0:
        work.constant += multiple * work.row_lower[row]
        entry = rows.head[row]
        while entry >= 0:
            column = rows.across[entry]
            work.cost[column] = cancelling_sum(work.cost[column], -multiple * work.value[entry])
            work.columns.touch(column)
            entry = rows.next[entry]
    return multiple


def make_slack(work: WorkingProblem, column: int) -> None:
    """Fold a singleton column into its row. Only an equation can take a column with a cost."""
    entry = work.columns.head[column]
    variable = work.first_row + work.columns.across[entry]
    if work.cost[column] != 0:
        multiple = eliminate_cost(work, entry)
        work.trail.begin(COST_SHIFT)
        work.trail.put(variable)
        work.trail.put(multiple)
    merge_column(work, column, variable, -work.value[entry])


def undo_cost_shift(trail: Trail, point: Point) -> None:
    variable = trail.take_index()
    point.dual[variable] += trail.take()
