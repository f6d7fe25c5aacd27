"""A triangular starting basis."""

import math

import numpy as np

from minos_py.linalg.entries import Lines
from minos_py.linalg.markowitz import Buckets
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Reals
from minos_py.model.basis import ELIGIBLE, Start
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN
from minos_py.simplex.workspace import Workspace

MOST_GROWTH = 1e6  # of a squared row of the inverse; a triangle can still be ill conditioned


def crash(workspace: Workspace, start: Start | None = None, for_dual: bool = False) -> None:
    """Give the workspace a first point and basis. `start.values` are in its units.

    A column with no value starts at the bound nearest zero. `for_dual` keeps out the columns that
    have a cost, which would spoil the signs of the reduced costs, and leaves inequalities alone.
    """
    n, option = workspace.column_count, workspace.options.crash_option
    chooser = Crash(workspace)
    if start is None:
        chooser.place_columns(np.full(n, np.nan), np.full(n, ELIGIBLE, np.int8), for_dual)
    else:
        chooser.place_columns(start.values, start.states, for_dual)
    if option > 0:
        chooser.cover_rows(True, option == 1 and not for_dual)
    if option > 1 and not for_dual:
        chooser.cover_rows(False, True)
    workspace.set_basis(workspace.state)


class Crash:
    """Each step takes the row with the fewest candidates, makes its best one basic, and rules out
    the others. No later column then has an entry in that row, so the basis is triangular.

    A triangle can still be very ill-conditioned. `growth` estimates the squared norm of each row
    of its inverse, and a pivot that would make that large is refused.
    """

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.tolerance = workspace.options.crash_tolerance
        self.priority = allocate.reals(workspace.column_count)  # 0 rules a column out
        # Smaller entries are never pivots.
        self.cutoff = allocate.blank_reals(workspace.column_count)
        self.growth = allocate.reals(workspace.row_count, 1.0)
        self.activity = allocate.reals(workspace.row_count)
        self.length = allocate.ints(workspace.row_count)  # 0 in a row that is not wanted
        self.rows = Lines(workspace.row_count, 0)
        self.buckets = Buckets(workspace.row_count, workspace.column_count)

    def place_columns(self, values: Reals, wishes: Codes, for_dual: bool) -> None:
        workspace = self.workspace
        for j in range(workspace.column_count):
            lower, upper, wish = workspace.lower[j], workspace.upper[j], wishes[j]
            value = values[j]
            if not math.isfinite(value):
                at_upper = wish == AT_UPPER or (wish != AT_LOWER and -lower > math.fabs(upper))
                value = upper if at_upper and math.isfinite(upper) else lower
                value = value if math.isfinite(value) else 0.0
            workspace.x[j] = min(max(value, lower), upper)
            workspace.state[j] = workspace.resting_state(j)
            largest = 0.0
            for k in range(workspace.start[j], workspace.start[j + 1]):
                largest = max(math.fabs(workspace.value[k]), largest)
                self.activity[workspace.row[k]] += workspace.value[k] * workspace.x[j]
            self.cutoff[j] = max(min(self.tolerance, 0.999) * largest, 1e-7)
            if lower < upper and (wish == ELIGIBLE or wish == BASIC):
                self.priority[j] = self._priority(j, wish == BASIC, for_dual)
        for j in range(workspace.column_count, workspace.variable_count):
            workspace.state[j] = BASIC

    def _priority(self, j: int, preferred: bool, for_dual: bool) -> float:
        """Room to move counts most, and then a short column."""
        workspace = self.workspace
        priority: float = 1.0 + 1.0 / (1.0 + workspace.start[j + 1] - workspace.start[j])
        priority += 1.0 if math.isinf(workspace.lower[j]) else 0.0
        priority += 1.0 if math.isinf(workspace.upper[j]) else 0.0
        priority += 1.0 if workspace.state[j] == BETWEEN else 0.0
        if preferred:
            return priority + 10.0
        return 0.0 if for_dual and workspace.cost[j] != 0.0 else priority

    def cover_rows(self, equalities: bool, inequalities: bool) -> None:
        """An inequality is covered only if it is violated, or has a preferred column."""
        workspace, rows, buckets = self.workspace, self.rows, self.buckets
        self._list_candidates()
        buckets.reset()
        for i in range(workspace.row_count):
            j = workspace.column_count + i
            wanted = equalities
            if workspace.lower[j] < workspace.upper[j]:
                wanted = self._needs_cover(i, inequalities)
            wanted = wanted and workspace.state[j] == BASIC
            self.length[i] = rows.end[i] - rows.begin[i] if wanted else 0
            buckets.insert(i, self.length[i])
        length = 1
        while length <= workspace.column_count:
            i = buckets.after[workspace.row_count + length]
            length = min(length, self._cover(i)) if i < workspace.row_count else length + 1

    def _needs_cover(self, i: int, if_violated: bool) -> bool:
        lower = self.workspace.lower[self.workspace.column_count + i]
        upper = self.workspace.upper[self.workspace.column_count + i]
        if if_violated and not lower <= self.activity[i] <= upper:
            return True
        for k in range(self.rows.begin[i], self.rows.end[i]):
            if self.priority[self.rows.index[k]] > 10.0:
                return math.isfinite(lower) or math.isfinite(upper)
        return False

    def _list_candidates(self) -> None:
        workspace, rows = self.workspace, self.rows
        rows.start_counting()
        for k in range(workspace.start[workspace.column_count]):
            rows.limit[workspace.row[k]] += 1
        rows.lay_out(0)
        for j in range(workspace.column_count):
            if self.priority[j] > 0.0:
                for k in range(workspace.start[j], workspace.start[j + 1]):
                    if workspace.value[k] != 0.0:
                        rows.push(workspace.row[k], j, math.fabs(workspace.value[k]))

    def _cover(self, i: int) -> int:
        """Return a lower limit on the lengths that this changed."""
        workspace, rows = self.workspace, self.rows
        best, shortest = -1, workspace.column_count
        pivot, priority = 0.0, 0.0
        least = math.sqrt(self.growth[i] / MOST_GROWTH)
        for k in range(rows.begin[i], rows.end[i]):
            j = rows.index[k]
            if self.priority[j] > priority and rows.value[k] > max(self.cutoff[j], least):
                best, pivot, priority = j, rows.value[k], self.priority[j]
        if best < 0:
            self.length[i] = 0
            self.buckets.remove(i)
            return shortest
        growth = self.growth[i] / (pivot * pivot)
        for k in range(workspace.start[best], workspace.start[best + 1]):
            self.growth[workspace.row[k]] += growth * workspace.value[k] * workspace.value[k]
        for k in range(rows.begin[i], rows.end[i]):
            if self.priority[rows.index[k]] > 0.0:
                shortest = min(shortest, self._rule_out(rows.index[k]))
        j = workspace.column_count + i
        nearer_upper = workspace.upper[j] - self.activity[i] < self.activity[i] - workspace.lower[j]
        workspace.state[best], workspace.state[j] = BASIC, AT_UPPER if nearer_upper else AT_LOWER
        return shortest

    def _rule_out(self, j: int) -> int:
        workspace = self.workspace
        shortest = workspace.column_count
        self.priority[j] = 0.0
        for k in range(workspace.start[j], workspace.start[j + 1]):
            i = workspace.row[k]
            if self.length[i] > 0 and workspace.value[k] != 0.0:
                self.length[i] -= 1
                self.buckets.remove(i)
                self.buckets.insert(i, self.length[i])
                shortest = min(shortest, max(self.length[i], 1))
        return shortest
