"""Bounds on x and on the duals that follow from several lines, and the reductions they allow.

A constraint that holds strictly at every feasible point can go, even if it helped to show that:
the feasible set is convex. One that may hold with equality can go only if it did not help.
"""

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Codes, Reals
from minos_py.model.state import AT_LOWER, AT_UPPER
from minos_py.presolve.activities import Activities
from minos_py.presolve.constants import INFINITY, MARGIN, TOLERANCE
from minos_py.presolve.fixing import fix_column
from minos_py.presolve.lines import Lines
from minos_py.presolve.rows import drop_limits, tighten_row
from minos_py.presolve.working import WorkingProblem

SWEEPS = 4
LARGEST_BOUND = 1e9
LEAST_GAIN = 0.01  # relative; smaller improvements of a bound can go on for ever


class Propagator:
    """Shrinks the box of some Activities. Afterwards every line is measured over the new box."""

    def __init__(self, activities: Activities, others: Lines) -> None:
        self.activities = activities
        self.lines = activities.lines
        self.others = others
        self.is_stale: Codes = np.array(self.lines.alive)
        self.has_helped = allocate.codes(self.lines.count)
        self.is_empty = False

    def run(self) -> None:
        for sweep in range(SWEEPS + 1):
            for line in range(self.lines.count):
                if self.is_stale[line] and not self.is_empty:
                    self.activities.measure(line)
                    if sweep < SWEEPS and self.activities.can_imply(line):
                        self._shrink(line)
                    else:
                        self.is_stale[line] = 0

    def _shrink(self, line: int) -> None:
        lines, activities = self.lines, self.activities
        self.is_stale[line] = 0
        entry = lines.head[line]
        while entry >= 0:
            variable = lines.across[entry]
            activities.imply(line, variable, lines.value[entry])
            floor, ceiling = activities.floor, activities.ceiling
            low, high = activities.low[variable], activities.high[variable]
            if floor > low + LEAST_GAIN * abs(floor) + MARGIN and abs(floor) < LARGEST_BOUND:
                self._set_box(line, variable, floor, high)
                low = activities.low[variable]
            if ceiling < high - LEAST_GAIN * abs(ceiling) - MARGIN and abs(ceiling) < LARGEST_BOUND:
                self._set_box(line, variable, low, ceiling)
            entry = lines.next[entry]

    def _set_box(self, line: int, variable: int, low: float, high: float) -> None:
        if low > high + MARGIN * (1 + abs(high)):
            self.is_empty = True
        self.activities.low[variable] = min(low, high)
        self.activities.high[variable] = max(low, high)
        self.has_helped[line] = 1
        entry = self.others.head[variable]
        while entry >= 0:
            self.is_stale[self.others.across[entry]] = 1
            entry = self.others.next[entry]

    def holds(self, line: int, room: float, limit: float, error: float) -> bool:
        """Whether a limit that the line clears by `room` is redundant."""
        if self.has_helped[line]:
            return room > error + MARGIN * (1 + abs(limit))
        return room >= -TOLERANCE


def propagate_primal(work: WorkingProblem) -> None:
    """Find implied bounds on x, and drop the row limits that they make redundant."""
    rows = work.rows
    low, high = work.implied_lower, work.implied_upper
    for column in range(work.columns.count):
        low[column], high[column] = work.lower[column], work.upper[column]
    activities = Activities(rows, work.row_lower, work.row_upper, low, high)
    propagator = Propagator(activities, work.columns)
    propagator.run()
    if propagator.is_empty:
        work.has_no_optimum = True
        return
    for row in range(rows.count):
        if rows.alive[row] and not work.is_equation(row):
            lower, upper = work.row_lower[row], work.row_upper[row]
            above, below = activities.least(row) - lower, upper - activities.most(row)
            drops_lower = propagator.holds(row, above, lower, activities.least_error[row])
            drops_upper = propagator.holds(row, below, upper, activities.most_error[row])
            drop_limits(work, row, drops_lower, drops_upper)


def propagate_dual(work: WorkingProblem) -> None:
    """Find bounds on the duals. Fix dominated columns, and make equations of binding rows."""
    rows, columns = work.rows, work.columns
    activities = _dual_constraints(work)
    propagator = Propagator(activities, rows)
    propagator.run()
    if propagator.is_empty:
        work.has_no_optimum = True
        return
    for column in range(columns.count):
        if columns.alive[column]:
            cost = work.cost[column]
            above, below = activities.least(column) - cost, cost - activities.most(column)
            if propagator.holds(column, below, cost, activities.most_error[column]):
                if work.lower[column] > -INFINITY:
                    fix_column(work, column, AT_LOWER)
            elif propagator.holds(column, above, cost, activities.least_error[column]):
                if work.upper[column] < INFINITY:
                    fix_column(work, column, AT_UPPER)
    for row in range(rows.count):
        if rows.alive[row] and not work.is_equation(row):
            if activities.low[row] > MARGIN and work.row_lower[row] > -INFINITY:
                tighten_row(work, row, AT_LOWER)
            elif activities.high[row] < -MARGIN and work.row_upper[row] < INFINITY:
                tighten_row(work, row, AT_UPPER)


def _dual_constraints(work: WorkingProblem) -> Activities:
    """A column that is never at its upper bound has a reduced cost of at least zero, and so on."""
    rows, columns = work.rows, work.columns
    lower: Reals = allocate.blank_reals(columns.count)
    upper: Reals = allocate.blank_reals(columns.count)
    for column in range(columns.count):
        lower[column] = work.cost[column] if work.never_at_lower(column) else -INFINITY
        upper[column] = work.cost[column] if work.never_at_upper(column) else INFINITY
    low: Reals = allocate.blank_reals(rows.count)
    high: Reals = allocate.blank_reals(rows.count)
    for row in range(rows.count):
        low[row] = -INFINITY if work.row_upper[row] < INFINITY else 0.0
        high[row] = INFINITY if work.row_lower[row] > -INFINITY else 0.0
    return Activities(columns, lower, upper, low, high)
