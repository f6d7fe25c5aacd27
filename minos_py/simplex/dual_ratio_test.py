"""The bound-flipping ratio test of the dual simplex."""

from minos_py.model import allocate
from minos_py.simplex.breakpoints import Breakpoints
from minos_py.simplex.dual_phase import DualPhase
from minos_py.simplex.tableau_row import TableauRow
from minos_py.simplex.workspace import Workspace


class DualRatioTest:
    """The step passes boxed variables, which go to their other bounds, while it still gains."""

    def __init__(self, workspace: Workspace, phase: DualPhase, row: TableauRow) -> None:
        self.workspace, self.phase, self.row = workspace, phase, row
        self.points = Breakpoints(workspace.variable_count)
        self.candidates = allocate.blank_ints(workspace.variable_count + 1)
        self.flips = allocate.blank_ints(workspace.variable_count + 1)
        self.flip_count = 0
        self.pivot = self.step = 0.0

    def run(self, side: float, violation: float, smallest_pivot: float) -> int:
        """Return the entering variable, or -1. `side` is 1 if the leaving one is too high, or -1.

        This sets `pivot`, the entering variable's entry in the row, `step` >= 0 and `flips`.
        """
        points = self.points
        self._collect(side, violation, smallest_pivot)
        passed = points.pass_while_gaining(violation - 0.5 * self.workspace.primal_tolerance)
        if passed == points.count:
            return -1
        best = points.choose(passed, self.workspace.dual_tolerance)
        entering: int = points.variable[best]
        self.pivot = side * self.phase.move[entering] * points.pivot[best]
        self.step = max(points.ratio[best], 0.0)
        self.flip_count = 0
        for k in range(passed):
            if points.ratio[k] < points.ratio[best] and self.step > 0.0:
                self.flips[self.flip_count] = points.variable[k]
                self.flip_count += 1
                if points.ratio[k] < 0.0:  # else its flip would lose ground, and could cycle
                    self.phase.shift_cost(points.variable[k], 0.0)
        return entering

    def _collect(self, side: float, violation: float, smallest_pivot: float) -> None:
        """List the breakpoints up to the first that would end the step on its own."""
        workspace, phase, row, points = self.workspace, self.phase, self.row, self.points
        if phase.loose_count > 0:
            for k in range(row.count):
                if phase.is_loose[row.variable[k]]:
                    phase.move[row.variable[k]] = side if row.entry[k] > 0.0 else -side
        count = 0
        for k in range(row.count):
            self.candidates[count] = k
            count += side * row.entry[k] * phase.move[row.variable[k]] > smallest_pivot
        reach, tolerance = 1e300, workspace.dual_tolerance
        points.count = 0
        for place in range(count):
            k = self.candidates[place]
            j = row.variable[k]
            pivot = side * row.entry[k] * phase.move[j]
            slack = workspace.reduced[j] * phase.move[j]
            if slack <= reach * pivot:
                loss = pivot * phase.width[j]
                points.add(j, slack / pivot, pivot, loss)
                if loss >= violation:
                    reach = min((slack + tolerance) / pivot, reach)
        count = 0
        for k in range(points.count):
            points.variable[count], points.pivot[count] = points.variable[k], points.pivot[k]
            points.ratio[count], points.loss[count] = points.ratio[k], points.loss[k]
            count += points.ratio[k] <= reach
        points.count = count
