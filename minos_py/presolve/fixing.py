"""Removing a column whose value is known."""

from minos_py.model.state import AT_LOWER, AT_UPPER
from minos_py.presolve.constants import FIXED_COLUMN, INFINITY
from minos_py.presolve.point import Point
from minos_py.presolve.trail import Trail
from minos_py.presolve.working import WorkingProblem


def fix_column(work: WorkingProblem, column: int, state: int) -> None:
    """Fix it at the bound that the state names, or at zero if it names none."""
    columns = work.columns
    x = 0.0
    if state == AT_LOWER or state == AT_UPPER:
        x = work.lower[column] if state == AT_LOWER else work.upper[column]
    if abs(x) == INFINITY:  # the objective pulls it there
        work.has_no_optimum = True
        return
    trail = work.trail
    trail.begin(FIXED_COLUMN)
    trail.put(column)
    trail.put(state)
    trail.put(x)
    trail.put(work.cost[column])
    trail.put_line(columns, column, -1)
    if x != 0:
        work.constant += work.cost[column] * x
        entry = columns.head[column]
        while entry >= 0:
            work.shift_limits(columns.across[entry], -work.value[entry] * x)
            entry = columns.next[entry]
    work.remove_column(column)


def undo_fixed_column(trail: Trail, point: Point) -> None:
    column = trail.take_index()
    point.state[column] = trail.take_index()
    x = trail.take()
    reduced_cost = trail.take() + point.dual[column]  # which holds any nonlinear slope
    for _ in range(trail.take_index()):
        variable = point.first_row + trail.take_index()
        value = trail.take()
        reduced_cost -= value * point.dual[variable]
        point.value[variable] += value * x
    point.value[column], point.dual[column] = x, reduced_cost
