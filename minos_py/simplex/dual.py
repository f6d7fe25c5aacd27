"""The dual simplex method."""

import math

from minos_py.linalg.work_vector import WorkVector
from minos_py.model.state import AT_LOWER, AT_UPPER
from minos_py.model.status import Exit
from minos_py.simplex.dual_phase import DualPhase
from minos_py.simplex.dual_pricing import DualPricing
from minos_py.simplex.dual_ratio_test import DualRatioTest
from minos_py.simplex.step import MOVED, NO_BLOCK, NO_CANDIDATE, RETRY, STALE, STOPPED
from minos_py.simplex.tableau_row import TableauRow
from minos_py.simplex.workspace import Workspace

STALL = 100  # iterations without gain before the costs are perturbed more
MOST_TROUBLES = 50


class Dual:
    def __init__(self, workspace: Workspace, row: TableauRow) -> None:
        self.workspace, self.row = workspace, row
        self.phase = DualPhase(workspace)
        self.pricing = DualPricing(workspace, self.phase)
        self.test = DualRatioTest(workspace, self.phase, row)
        self.column = WorkVector(workspace.row_count)
        self.inverse_row = WorkVector(workspace.row_count)
        self.flipped = WorkVector(workspace.row_count)
        self.steps = self.rejected = self.troubles = self.idle = 0
        self.perturbation = self.best_objective = 0.0
        self.is_desperate = self.has_duals = False
        self.reason = "start"

    def run(self, perturbation: float) -> Exit:
        """Iterate from a factorized basis. OPTIMAL means feasible, and optimal for nearby costs.

        The caller computes the basics. After INFEASIBLE the workspace's duals are the proof.
        """
        workspace, phase = self.workspace, self.phase
        self.troubles = 0
        self.pricing.reset_weights(workspace.trusts_updates)
        self.perturbation = perturbation
        phase.begin(False)
        phase.restore_costs()
        phase.perturb_costs(perturbation)
        workspace.compute_duals(phase.cost)
        self.has_duals = phase.count_dual_infeasibilities() == 0
        if not self.has_duals:
            phase.begin(True)
            exit = self._run_phase()
            workspace.place_nonbasics()
            if workspace.stopped is not None:
                return exit
            phase.begin(False)
        return self._run_phase()

    def _run_phase(self) -> Exit:
        workspace = self.workspace
        self.row.partition(self.phase.lower, self.phase.upper)
        self.best_objective, self.idle = -1e308, 0
        exit = Exit.NUMERICAL
        while self.troubles < MOST_TROUBLES:
            self._refresh()
            if self._is_stalled():
                self._perturb_more()
            if self.phase.is_first and self.phase.count_dual_infeasibilities() == 0:
                break
            if workspace.is_review_due() and workspace.gives_way(self.pricing.ranking.count()):
                exit = Exit.UNFINISHED
                break
            ending = self._iterate()
            while ending == MOVED or ending == RETRY:
                ending = self._iterate()
            if ending == STOPPED or (ending == STALE and workspace.is_interrupted()):
                exit = workspace.stopped or Exit.INTERRUPTED
            elif ending == NO_CANDIDATE and self.rejected == 0:
                exit = Exit.OPTIMAL  # the next phase, or the caller, starts from fresh values
            elif ending == STALE or self.steps > 0:
                continue
            elif ending == NO_BLOCK:
                exit = Exit.INFEASIBLE
            elif not self.is_desperate:
                self.is_desperate = True
                continue
            break
        self.steps = 0
        return exit

    def _refresh(self) -> None:
        workspace, phase = self.workspace, self.phase
        if self.steps > 0:
            self.pricing.store()
        if workspace.needs_factors(self.reason):
            self.has_duals = False
            if workspace.factorize(self.reason) > 0:
                self._recover_from_repair()
        self.reason = "confirmation"
        if not self.has_duals:
            workspace.compute_duals(phase.cost)
        self.has_duals = False
        phase.restore_dual_feasibility()
        workspace.solve_for_basics(phase.x)
        self.pricing.load()
        self.idle += self.steps
        self.steps = self.rejected = 0

    def _is_stalled(self) -> bool:
        objective = self.phase.objective()
        if objective > self.best_objective + 1e-13 * math.fabs(objective):
            self.best_objective, self.idle = objective, 0
        return self.idle > STALL

    def _perturb_more(self) -> None:
        self.troubles += 1
        self.perturbation = min(max(4.0 * self.perturbation, 1e-7), 1e-3)
        self.phase.perturb_costs(self.perturbation)
        self._refresh()
        self.best_objective, self.idle = self.phase.objective(), 0

    def _recover_from_repair(self) -> None:
        workspace, phase = self.workspace, self.phase
        self.troubles += 1
        workspace.tighten_pivoting()
        workspace.place_nonbasics()
        phase.begin(phase.is_first)
        self.row.partition(phase.lower, phase.upper)
        self.pricing.reset_weights(False)

    def _iterate(self) -> int:
        workspace, pricing, test = self.workspace, self.pricing, self.test
        position = pricing.ranking.best()
        if position < 0:
            return NO_CANDIDATE
        workspace.lu.inverse_row(position, self.inverse_row)
        if not pricing.confirm(position, self.inverse_row):
            return STOPPED if workspace.is_interrupted() else RETRY
        side = 1.0 if pricing.value[position] > pricing.upper[position] else -1.0
        bound = pricing.upper[position] if side > 0.0 else pricing.lower[position]
        violation = side * (pricing.value[position] - bound)
        self.row.compute(self.inverse_row)
        entering = test.run(side, violation, self._smallest_pivot())
        if entering < 0:
            for i in range(workspace.row_count):
                workspace.duals[i] = side * self.inverse_row.values[i]
            return NO_BLOCK
        if workspace.must_stop():
            return STOPPED
        workspace.solve_column(entering, self.column)
        pivot = self.column.values[position]
        ending = self._judge_pivot(position, pivot)
        if ending != MOVED:
            return ending
        leaving = workspace.basic[position]
        self._update_duals(entering, leaving, side)
        self._flip_bounds()
        step = (pricing.value[position] - bound) / pivot
        pricing.update(position, self.column, step, self.inverse_row)
        self._exchange(position, entering, step, side > 0.0)
        if workspace.count_iteration():
            self._report(entering, leaving, step, pivot)
        return self._prepare_next()

    def _smallest_pivot(self) -> float:
        """Old factors are less to be trusted with a small entry."""
        updates = self.workspace.lu.updates
        smallest = 1e-9 if updates < 10 else 3e-8 if updates < 20 else 1e-6
        return max(smallest, self.workspace.pivot_tolerance)

    def _judge_pivot(self, position: int, pivot: float) -> int:
        """The row and the column must agree on it."""
        error = math.fabs(pivot / self.test.pivot - 1.0)
        if error < 1e-7 and math.fabs(pivot) > 1e-7:
            return MOVED
        if self.workspace.lu.updates > 0:
            if self.workspace.lu.updates < 20 and not error < 1e-7:
                self.workspace.tighten_pivoting()
            self.workspace.is_factorized = False
            self.reason = "inaccuracy"
            return STALE
        if self.is_desperate and error < 0.1:
            self.is_desperate = False
            return MOVED
        self.pricing.ranking.set(position, 0.0)
        self.rejected += 1
        return RETRY

    def _update_duals(self, entering: int, leaving: int, side: float) -> None:
        workspace, row = self.workspace, self.row
        step = side * self.test.step
        if step == 0.0:
            self.phase.shift_cost(entering, 0.0)
            workspace.degenerate_steps += 1
        else:
            for k in range(row.count):
                workspace.reduced[row.variable[k]] -= step * row.entry[k]
        workspace.reduced[entering], workspace.reduced[leaving] = 0.0, -step

    def _flip_bounds(self) -> None:
        phase, flipped = self.phase, self.flipped
        if self.test.flip_count == 0:
            return
        flipped.clear()
        for k in range(self.test.flip_count):
            j = self.test.flips[k]
            self.workspace.add_column(j, phase.move[j] * phase.width[j], flipped)
            phase.rest(j, phase.move[j] > 0.0)
        self.workspace.lu.solve(flipped)
        self.pricing.move(flipped, 1.0)

    def _exchange(self, position: int, entering: int, step: float, at_upper: bool) -> None:
        workspace, phase = self.workspace, self.phase
        leaving = workspace.basic[position]
        self.pricing.seat(position, entering, phase.x[entering] + step)
        phase.release(entering)
        phase.move[entering] = 0.0
        phase.rest(leaving, at_upper)
        state = AT_UPPER if phase.move[leaving] < 0.0 else AT_LOWER
        workspace.replace(position, entering, self.column.values[position], state)
        self.row.set_movable(entering, False)
        self.row.set_movable(leaving, phase.width[leaving] > 0.0)
        self.steps += 1

    def _prepare_next(self) -> int:
        workspace = self.workspace
        if workspace.wants_fresh_factors():
            self.reason = "updates"
            return STALE
        if workspace.is_check_due():
            self.pricing.store()
            if workspace.row_error(self.phase.x) > 1e-9:
                self.reason = "row check"
                return STALE
        return MOVED

    def _report(self, entering: int, leaving: int, step: float, pivot: float) -> None:
        """Show the observer the point that this basis gives for the true bounds."""
        workspace = self.workspace
        if not self.phase.is_first:
            self.pricing.store()
        elif workspace.is_factorized:
            workspace.peek_at_basics()
        if workspace.observer is not None:
            phase = 1 if self.phase.is_first else 2
            workspace.observer(phase, entering, leaving, step, pivot, self.test.step * pivot)
