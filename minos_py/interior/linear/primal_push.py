"""Move the nonbasic variables of an optimal point to their bounds, which makes it a vertex."""

import math

from minos_py.linalg.work_vector import WorkVector
from minos_py.model.state import AT_LOWER, AT_UPPER, BETWEEN
from minos_py.model.status import Exit, Stop
from minos_py.simplex.ratio_test import RatioTest
from minos_py.simplex.workspace import Workspace

MOST_SWEEPS = 3


class PrimalPush:
    """Their reduced costs are zero, so the objective stays as it is.

    If a basic meets a bound first, the two change places. The basics are never computed afresh:
    an ill-conditioned basis on the way would magnify the point's small residual.
    """

    def __init__(self, workspace: Workspace, smallest_pivot: float) -> None:
        self.workspace, self.smallest_pivot = workspace, smallest_pivot
        self.test = RatioTest(workspace.x, workspace.lower, workspace.upper)
        self.column = WorkVector(workspace.row_count)
        self.pushes = 0

    def run(self) -> int:
        """Return the number of pushes. A limit or an interruption raises Stop."""
        for _ in range(MOST_SWEEPS):
            if self._sweep() == 0:
                break
        return self.pushes

    def _sweep(self) -> int:
        """Return how many dependent basics were dropped, which may need a push of their own."""
        workspace = self.workspace
        dropped = 0
        for j in range(workspace.variable_count):
            if workspace.state[j] == BETWEEN and workspace.wants_fresh_factors():
                dropped += workspace.factorize("updates")
            if workspace.is_interrupted():
                raise Stop(workspace.stopped or Exit.INTERRUPTED)
            if workspace.state[j] == BETWEEN:
                self._push(j)
                self.pushes += 1
        return dropped

    def _push(self, j: int) -> None:
        """Towards the nearer bound, or zero if there is none."""
        workspace, test = self.workspace, self.test
        x, lower, upper = workspace.x[j], workspace.lower[j], workspace.upper[j]
        target = lower if x - lower <= upper - x else upper
        target = target if math.isfinite(target) else 0.0
        direction = 1.0 if target > x else -1.0
        workspace.solve_column(j, self.column)
        test.clear()
        test.add_basics(self.column, workspace.basic, -direction)
        test.run(0.1 * workspace.primal_tolerance, self.smallest_pivot)
        if test.step >= math.fabs(target - x):
            test.move(math.fabs(target - x))
            workspace.x[j] = target
            workspace.state[j] = workspace.resting_state(j)
            return
        test.move(test.step)
        workspace.x[j] += direction * test.step
        leaving = test.blocking
        at_upper = test.blocking_rate > 0.0 and workspace.lower[leaving] < workspace.upper[leaving]
        position = workspace.position[leaving]
        state = AT_UPPER if at_upper else AT_LOWER
        workspace.replace(position, j, self.column.values[position], state)
