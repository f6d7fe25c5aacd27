"""The rows of a subproblem: the nonlinear ones linearized, and made elastic (MINOS's M8SETJ)."""

import numpy as np

from minos_py.minos.constants import MINOS
from minos_py.minos.superbasics import Superbasics
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Ints, Reals
from minos_py.model.matrix import SparseMatrix
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, SUPERBASIC
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.simplex.workspace import Workspace

INFINITY = float("inf")


class Linearization:
    """A workspace whose columns are the problem's, then `constant`, `artificial` and the elastics.

    `constant` is fixed at 1 and carries f - Jx. Each nonlinear row has a pair of elastics. The
    artificial variable is the mix of elastics that the centre needs, in a single column. So every
    subproblem starts feasible with one more superbasic, and taking it to zero is Newton's step for
    the rows.
    """

    def __init__(self, model: ScaledModel, options: Options, monitor: Monitor) -> None:
        n, m, count = model.column_count, model.row_count, len(model.nonlinear_rows)
        self.model = model
        self.constant, self.artificial, self.first_row = n, n + 1, n + 2 + 2 * count
        size, entries = self.first_row + m, len(model.row) + 4 * count
        start, row = np.empty(self.first_row + 1, np.int32), np.empty(entries, np.int32)
        matrix = SparseMatrix(m, start, row, np.zeros(entries))
        self._lay_out(start, row, matrix.value)
        lower, upper = np.zeros(size), np.zeros(size)
        self._set_bounds(lower, upper)
        self.workspace = Workspace(matrix, np.zeros(size), lower, upper, options, monitor)
        limit = options.lu_factor_tolerance or MINOS.multiplier_limit
        self.workspace.rules.multiplier_limit = limit
        self.row_work: Reals = allocate.reals(m)
        self.artificial_weight = 0.0  # the sum of the elastics in one unit of `artificial`

    def _lay_out(self, start: Ints, row: Ints, value: Reals) -> None:
        model = self.model
        own, count = len(model.row), len(model.nonlinear_rows)
        for j in range(model.column_count + 1):
            start[j] = model.start[j]
        start[self.artificial] = own + count
        for k in range(2 * count + 1):
            start[self.artificial + 1 + k] = own + 2 * count + k
        for k in range(own):
            row[k] = model.row[k]
        for k in range(4 * count):
            row[own + k] = model.nonlinear_rows[k % count]
            value[own + k] = 0.0 if k < 2 * count else 1.0 if k < 3 * count else -1.0

    def _set_bounds(self, lower: Reals, upper: Reals) -> None:
        model, n = self.model, self.model.column_count
        for j in range(len(model.lower)):
            place = j if j < n else j - n + self.first_row
            lower[place], upper[place] = model.lower[j], model.upper[j]
        lower[self.constant] = upper[self.constant] = 1.0
        for j in range(self.artificial + 1, self.first_row):
            upper[j] = INFINITY

    def start_from(self, x: Reals, states: Codes) -> None:
        """Take a basis of the problem, and a scaled x at which the model is differentiated."""
        model, workspace, n = self.model, self.workspace, self.model.column_count
        wide = allocate.codes(workspace.variable_count)
        values = allocate.reals(workspace.variable_count)
        for j in range(n):
            wide[j], values[j] = states[j], x[j]
        for i in range(model.row_count):
            wide[self.first_row + i] = states[n + i]
            values[self.first_row + i] = model.activities[i]
        self._copy_jacobian()
        workspace.set_basis(wide, values)
        for j in range(n):
            self._place(j, x[j])
        for i in range(model.row_count):
            if not model.is_nonlinear_row[i] or workspace.state[self.first_row + i] > AT_UPPER:
                self._place(self.first_row + i, model.activities[i])

    def states(self) -> Codes:
        """A basis of the problem itself: a row stands in for each of its basic elastics."""
        workspace, n = self.workspace, self.model.column_count
        answer = np.empty(n + workspace.row_count, np.int8)
        states = answer
        for j in range(len(states)):
            states[j] = workspace.state[j if j < n else j - n + self.first_row]
        for j in range(self.artificial, self.first_row):
            if workspace.position[j] >= 0:
                states[n + self._stand_in(j)] = BASIC
        return answer

    def drop_elastics(self, superbasics: Superbasics) -> None:
        """Make them all nonbasic at zero. The next step is to `linearize`."""
        workspace = self.workspace
        for j in range(self.artificial, self.first_row):
            position = workspace.position[j]
            if position >= 0:
                entering = self.first_row + self._stand_in(j)
                if workspace.state[entering] != SUPERBASIC:
                    superbasics.add(entering, superbasics.hessian.typical_curvature)
                k = superbasics.count - 1
                while superbasics.variable[k] != entering:
                    k -= 1
                superbasics.find_pivots(position)
                superbasics.exchange(position, k)
            workspace.x[j] = 0.0
        superbasics.remove_those_on_bounds()

    def linearize(self) -> None:
        """At the workspace's x, where the model must be differentiated."""
        model, workspace, product = self.model, self.workspace, self.row_work
        self._copy_jacobian()
        for i in range(model.row_count):
            product[i] = 0.0
        model.add_jacobian_times(workspace.x, product)
        constants, artificials = workspace.start[self.constant], workspace.start[self.artificial]
        largest = total = 0.0
        for k in range(len(model.nonlinear_rows)):
            i = model.nonlinear_rows[k]
            j, activity = self.first_row + i, model.activities[i]
            if workspace.state[j] > AT_UPPER:
                workspace.x[j] = min(max(activity, workspace.lower[j]), workspace.upper[j])
            artificial = workspace.x[j] - activity
            workspace.value[constants + k] = activity - product[i]
            workspace.value[artificials + k] = artificial
            largest, total = max(largest, abs(artificial)), total + abs(artificial)
        if largest > 0.0:
            for k in range(len(model.nonlinear_rows)):
                workspace.value[artificials + k] /= largest
        self.artificial_weight = total / largest if largest > 0.0 else 0.0
        workspace.x[self.artificial] = workspace.upper[self.artificial] = largest
        workspace.state[self.artificial] = AT_UPPER if largest > 0.0 else AT_LOWER
        workspace.is_factorized = False

    def elastic_sum(self) -> float:
        total: float = self.artificial_weight * self.workspace.x[self.artificial]
        for j in range(self.artificial + 1, self.first_row):
            total += self.workspace.x[j]
        return total

    def departure(self) -> float:
        """How far a nonlinear row is from its limits or, if it is nonbasic, from its own limit."""
        model, workspace = self.model, self.workspace
        largest = model.violation()
        for k in range(len(model.nonlinear_rows)):
            i = model.nonlinear_rows[k]
            if workspace.state[self.first_row + i] <= AT_UPPER:
                largest = max(largest, abs(model.activities[i] - workspace.x[self.first_row + i]))
        return largest

    def price(self, multipliers: Reals, gradient: Reals) -> None:
        """Overwrite the reduced costs, and `gradient`, with the problem's own."""
        model, workspace = self.model, self.workspace
        for i in range(model.row_count):
            workspace.reduced[self.first_row + i] = multipliers[i]
        for j in range(self.first_row):
            workspace.reduced[j] = gradient[j] = (
                model.gradient[j] if j < model.column_count else 0.0
            )
        model.subtract_transposed_times(multipliers, workspace.reduced)

    def _copy_jacobian(self) -> None:
        for k in range(len(self.model.jacobian)):
            self.workspace.value[k] = self.model.jacobian[k]

    def _place(self, j: int, value: float) -> None:
        """Give a variable its value. A nonbasic that is then off its bounds becomes superbasic."""
        workspace = self.workspace
        lower, upper = workspace.lower[j], workspace.upper[j]
        workspace.x[j] = min(max(value, lower), upper)
        if workspace.position[j] >= 0:
            return
        is_near = min(value - lower, upper - value) <= MINOS.on_limit * (1 + abs(value))
        if is_near and j >= self.first_row:
            workspace.x[j] = lower if value - lower < upper - value else upper
        workspace.state[j] = workspace.resting_state(j)
        if workspace.state[j] > AT_UPPER:
            workspace.state[j] = SUPERBASIC

    def _stand_in(self, j: int) -> int:
        """The row whose own variable best replaces a basic elastic."""
        workspace = self.workspace
        if j > self.artificial:
            return int(workspace.row[workspace.start[j]])
        for i in range(workspace.row_count):
            self.row_work[i] = i == workspace.position[j]
        if not workspace.is_factorized:
            workspace.factorize("start")
        workspace.solve_dense(self.row_work, True)
        return int(np.argmax(np.abs(self.row_work)))
