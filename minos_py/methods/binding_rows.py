"""GRG's way back to the constraints: Newton's method in the basic variables."""

import math

import numpy as np

from minos_py.methods.constants import METHODS
from minos_py.methods.pivoting import exchange, tableau_row
from minos_py.minos.linearization import Linearization
from minos_py.minos.superbasics import Superbasics
from minos_py.model.arrays import Reals
from minos_py.model.state import SUPERBASIC
from minos_py.nlp.progress import Progress
from minos_py.optimality.feasibility import Feasibility


class BindingRows:
    """A row that does not bind has its own variable in the basis, and only has to be watched.

    Newton's steps keep to the bounds and the linear rows. A basic variable that would pass a bound
    stops on it, and leaves the basis.
    """

    def __init__(self, progress: Progress, rows: Linearization, superbasics: Superbasics) -> None:
        self.progress, self.model, self.counts = progress, progress.model, progress.counts
        self.superbasics = superbasics
        self.aim = METHODS.newton_aim * progress.options.row_tolerance
        workspace = self.workspace = rows.workspace
        self.first_row = rows.first_row
        self.lower, self.upper = np.asarray(workspace.lower), np.asarray(workspace.upper)
        self.basic, self.position = np.asarray(workspace.basic), np.asarray(workspace.position)
        self.activities = np.asarray(self.model.activities)
        self.matrix = self.model.matrix()
        self.entries = np.asarray(workspace.value)[: len(self.matrix.value)]
        self.is_nonlinear = np.asarray(self.model.is_nonlinear_row) > 0
        self.curved_columns = np.flatnonzero(self.model.is_nonlinear_column)
        self.residuals = np.zeros(workspace.row_count)
        self.sizes = np.ones(workspace.row_count)
        self.base = self.entries.copy()  # the Jacobian with which each restoration starts
        model, base = self.model, self.matrix._replace(value=self.base)
        unit = np.concatenate([model.column_scale, 1.0 / np.asarray(model.row_scale)])
        self.feasibility = Feasibility(base, model.lower, model.upper, unit, model.is_nonlinear_row)
        if self.is_nonlinear.any():
            x, duals = np.array(model.x), np.zeros(model.row_count)
            curvature = model.check.probes.at_unit_size(x, duals).rows
            self.feasibility.set_curvature(curvature * model.row_scale)
        self.is_at_base = True
        self.exchanges: list[tuple[int, int]] = []  # the last restoration's: position, leaving

    def linearize(self) -> None:
        """Factorize B where the model was last differentiated."""
        if not (self.workspace.is_factorized and np.array_equal(self.entries, self.matrix.value)):
            self.entries[:] = self.matrix.value
            self.superbasics.factorize("new linearization")
            self.is_at_base = False

    def rebase(self) -> None:
        """Every restoration starts with the present basis and Jacobian, until the next call."""
        self.base[:], self.is_at_base = self.entries, True
        self.exchanges.clear()
        self._set_sizes(np.asarray(self.workspace.x))

    def restore(self, point: Reals, reach: float) -> bool:
        """Move the basics of a point until the rows hold, by at most `reach` in one step.

        After True the model is evaluated there.
        """
        tolerance, earlier = self.progress.options.row_tolerance, math.inf
        is_fresh = False
        self._return_to_base()
        for iteration in range(METHODS.newton_iterations + 1):
            if not self.model.evaluate(point):
                return False
            error = self._measure(point)
            if error <= self.aim:
                return True
            is_early = iteration < METHODS.chord_iterations
            rate = METHODS.chord_rate if is_early else METHODS.late_chord_rate
            is_slow = error > rate * earlier
            has_failed = is_fresh and not error < METHODS.newton_rate * earlier
            if has_failed or iteration == METHODS.newton_iterations:
                break
            self.progress.monitor.check()
            is_loose = self.is_nonlinear & (self.position[self.first_row :] >= 0)
            is_newly_binding = bool(self.residuals[is_loose].any())
            if is_fresh := is_slow or is_newly_binding:
                if not self.model.differentiate():
                    return False
                self.linearize()
            self.counts["newton_iterations"] += 1
            if not self._correct(point, reach):
                break
            earlier = error
        return error <= METHODS.newton_acceptable * tolerance

    def _return_to_base(self) -> None:
        while self.exchanges:
            position, leaving = self.exchanges.pop()
            if self.workspace.state[leaving] == SUPERBASIC:
                exchange(self.superbasics, position, leaving)
        if not self.is_at_base:
            self.entries[:], self.is_at_base = self.base, True
            self.superbasics.factorize("new linearization")

    def _set_sizes(self, point: Reals) -> None:
        """The final check's scales, with so much of its rounding that the aim can be met."""
        found, n = self.feasibility, self.model.column_count
        found.measure(np.concatenate([point[:n], self.activities]))
        rounding = np.asarray(found.rounding)[n:] / self.aim
        self.sizes = np.maximum(np.asarray(found.scale)[n:] + rounding, 1e-300)

    def _measure(self, point: Reals) -> float:
        first = self.first_row
        if len(self.residuals) == 0:
            return 0.0
        nearest = np.minimum(np.maximum(self.activities, self.lower[first:]), self.upper[first:])
        np.copyto(point[first:], nearest, where=self.position[first:] >= 0)
        np.subtract(self.activities, point[first:], out=self.residuals)
        self._set_sizes(point)
        return float((np.abs(self.residuals) / self.sizes).max())

    def _correct(self, point: Reals, reach: float) -> bool:
        """One Newton step. After False the point is as it was."""
        workspace, basic, target = self.workspace, self.basic, point.copy()
        step = -self.residuals
        workspace.solve_dense(step)
        target[basic] += step
        allowed = METHODS.on_bound * (1.0 + np.abs(point))
        allowed[self.first_row :] = 0.5 * self.aim * self.sizes
        for _ in range(METHODS.newton_exchanges + len(basic) // 2):
            nearest = np.minimum(np.maximum(target, self.lower), self.upper)
            excess = np.abs(nearest - target) - allowed
            j = int(excess.argmax())
            if not excess[j] > 0.0:
                moved = np.abs(nearest - point)[self.curved_columns]
                if not moved.max(initial=0.0) <= reach:
                    return False
                point[:] = nearest
                return True
            if self.position[j] < 0 or not self._replace(j, nearest[j] - target[j], target):
                return False
            self.progress.monitor.check()
            column = self.superbasics.column
            workspace.solve_column(j, column)
            target[basic] -= (nearest[j] - target[j]) * np.asarray(column.values)
            target[j] = nearest[j]
        return False

    def _replace(self, leaving: int, change: float, point: Reals) -> bool:
        """Make basic a variable that has the room to bring about this change in a basic one."""
        superbasics, workspace, position = self.superbasics, self.workspace, self.position[leaving]
        pivots = tableau_row(workspace, position) * (self.position < 0)
        room = np.where(pivots * change < 0.0, self.upper - point, point - self.lower)
        merits = np.abs(pivots) * np.minimum(np.abs(pivots) * room / abs(change), 1.0)
        merits[(pivots == 0.0) | ~(room > 0.0)] = 0.0
        members = np.asarray(superbasics.variable)
        merits[members[: superbasics.count]] *= METHODS.superbasic_preference
        entering = int(merits.argmax())
        if not merits[entering] > 0.0:
            return False
        if workspace.state[entering] != SUPERBASIC:
            superbasics.slope[superbasics.count] = workspace.reduced[entering]
            superbasics.add(entering, superbasics.hessian.typical_curvature)
        self.exchanges.append((position, leaving))
        exchange(superbasics, position, entering)
        return bool(self.position[leaving] < 0)
