"""GRG's phase 1: minimize the sum of the violations, and keep each row that has come to hold."""

import numpy as np

from minos_py.minos.linearization import Linearization
from minos_py.model.arrays import Codes, Reals
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, SUPERBASIC


class ViolatedRows:
    """The variable of a violated row has one bound, the limit that it must reach, and a `cost` of
    1 or -1 that drives it there.
    """

    def __init__(self, rows: Linearization, cost: Reals) -> None:
        self.rows, self.model, self.cost = rows, rows.model, cost
        workspace, first = rows.workspace, rows.first_row
        self.values = np.asarray(workspace.x)[first:]
        self.lower = np.asarray(workspace.lower)[first:]
        self.upper = np.asarray(workspace.upper)[first:]

    def count(self) -> int:
        return int(np.count_nonzero(self.cost))

    def relax(self, x: Reals, states: Codes) -> None:
        """Start from this point, where the model must be differentiated."""
        lower, upper, activities = self.lower, self.upper, np.asarray(self.model.activities)
        is_nonlinear = np.asarray(self.model.is_nonlinear_row) > 0
        is_low, is_high = is_nonlinear & (activities < lower), is_nonlinear & (activities > upper)
        self.cost[:] = 1.0 * is_high - is_low
        upper[is_low], lower[is_low] = lower[is_low], -np.inf
        lower[is_high], upper[is_high] = upper[is_high], np.inf
        row_states = states[len(x) :]
        row_states[is_nonlinear & (row_states != BASIC)] = SUPERBASIC
        self.rows.start_from(x, states)

    def reinstate(self, margins: Reals) -> bool:
        """Give back their limits to the rows that have reached them. False if there are none."""
        if not self.cost.any():
            return False
        workspace, model, cost = self.rows.workspace, self.model, self.cost
        limits = np.where(cost > 0.0, self.lower, self.upper)
        reached = np.flatnonzero((cost != 0.0) & (cost * (self.values - limits) <= margins))
        for i in reached.tolist():
            j, own = self.rows.first_row + i, model.column_count + i
            self.lower[i], self.upper[i] = model.lower[own], model.upper[own]
            self.values[i], cost[i] = limits[i], 0.0
            if workspace.state[j] in (AT_LOWER, AT_UPPER):
                workspace.state[j] = workspace.resting_state(j)
        return len(reached) > 0
