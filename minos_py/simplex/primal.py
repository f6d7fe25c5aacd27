"""The bounded primal simplex method."""

import math

import numpy as np

from minos_py.linalg.work_vector import WorkVector
from minos_py.model.state import AT_LOWER, AT_UPPER
from minos_py.model.status import Exit
from minos_py.simplex.breakpoints import Breakpoints
from minos_py.simplex.primal_phase import PrimalPhase
from minos_py.simplex.primal_pricing import PrimalPricing
from minos_py.simplex.ratio_test import RatioTest
from minos_py.simplex.step import MOVED, NO_BLOCK, NO_CANDIDATE, RETRY, STALE, STOPPED
from minos_py.simplex.tableau_row import TableauRow
from minos_py.simplex.workspace import Workspace

INFINITY = float("inf")
STALL = 30  # degenerate steps in a row before the bounds are perturbed
MOST_TROUBLES = 100


class Primal:
    """Cycling is prevented by EXPAND (Gill et al., 1989), and stalling by perturbed bounds."""

    def __init__(self, workspace: Workspace, row: TableauRow) -> None:
        self.workspace, self.row = workspace, row
        self.phase = PrimalPhase(workspace)
        self.pricing = PrimalPricing(workspace, row)
        self.test = RatioTest(workspace.x, self.phase.floor, self.phase.ceiling)
        self.breakpoints = Breakpoints(workspace.row_count)
        self.column = WorkVector(workspace.row_count)
        self.inverse_row = WorkVector(workspace.row_count)
        self.changes = WorkVector(workspace.row_count)
        self.period = workspace.options.expand_frequency
        self.phase.first_weight = workspace.options.weight_on_linear_objective
        self.age = self.stalled = self.troubles = self.steps = self.rejected = self.idle = 0
        self.best_objective = INFINITY
        self.may_perturb = self.is_desperate = self.leaves_at_upper = False
        self.first_tolerance = 1e-9  # on phase 1's reduced costs, which must prove infeasibility
        self.reason = "start"

    def run(self, feasibility_only: bool, may_perturb: bool) -> Exit:
        """Iterate from a factorized basis. The caller puts the nonbasics back on their bounds.

        So OPTIMAL is a claim about a slightly different problem, which the caller checks.
        """
        workspace, phase = self.workspace, self.phase
        self.may_perturb = may_perturb and self.period > 0
        self.troubles, self.best_objective = 0, INFINITY
        self._start_period()
        self.pricing.reset_weights()
        while self.troubles < MOST_TROUBLES:
            self._refresh()
            if self._is_circling():
                break
            if feasibility_only and not phase.is_first:
                return Exit.OPTIMAL
            if workspace.is_review_due() and workspace.gives_way(self.pricing.ranking.count()):
                return Exit.UNFINISHED
            ending = self._iterate()
            while ending == MOVED or ending == RETRY:
                ending = self._iterate()
            if ending == STOPPED or (ending == STALE and workspace.is_interrupted()):
                return workspace.stopped or Exit.INTERRUPTED
            if ending == NO_CANDIDATE and self.rejected == 0 and not phase.is_first:
                if workspace.trusts_updates:  # the caller looks at fresh values anyway
                    self.steps = 0
                    return Exit.OPTIMAL
            if ending == STALE or self.steps > 0:
                continue
            if ending == NO_CANDIDATE and self.rejected > 0 and not self.is_desperate:
                self.is_desperate = True
            elif phase.lighten():
                self.best_objective = INFINITY
            elif ending == NO_BLOCK:
                return Exit.UNBOUNDED
            elif self.rejected > 0 and not phase.is_first:
                break
            else:
                return Exit.INFEASIBLE if phase.is_first else Exit.OPTIMAL
        return Exit.NUMERICAL

    def _start_period(self) -> None:
        self.phase.restore_bounds()
        self.workspace.place_nonbasics()
        self.age = self.stalled = 0

    def _refresh(self) -> None:
        workspace, phase = self.workspace, self.phase
        if workspace.needs_factors(self.reason):
            if workspace.factorize(self.reason) > 0:
                self._note_trouble()
                self.pricing.reset_weights()
        expects_feasible = self.reason == "feasible" or not phase.is_first
        self.reason = "confirmation"
        if self.age >= self.period > 0:
            self.age = 0
            if not phase.is_perturbed:
                self._start_period()
        workspace.compute_basics()
        if self.troubles > 0:
            workspace.refine_basics()
        was_first = phase.is_first
        phase.classify_all()
        if phase.is_first and expects_feasible and self.steps > 0:
            self.troubles += 1
        workspace.compute_duals(phase.cost)
        self.row.partition(workspace.lower, workspace.upper)
        self.pricing.tolerance = (
            self.first_tolerance if phase.is_first else workspace.dual_tolerance
        )
        self.pricing.rank_all()
        if phase.is_first != was_first:
            self.best_objective = INFINITY
        self.idle += self.steps
        self.steps = self.rejected = 0

    def _is_circling(self) -> bool:
        """Rounding error can defeat any rule against cycling."""
        objective = self.phase.objective()
        if objective < self.best_objective:
            self.best_objective, self.idle = objective, 0
        return self.idle > 100 + 10 * self.workspace.row_count

    def _note_trouble(self) -> None:
        self.troubles += 1
        self.reason = "inaccuracy"
        self.workspace.tighten_pivoting()

    def _iterate(self) -> int:
        workspace, test = self.workspace, self.test
        entering = self.pricing.choose()
        if entering < 0:
            return NO_CANDIDATE
        workspace.solve_column(entering, self.column)
        if not self._confirm_gain(entering):
            return STOPPED if workspace.is_interrupted() else RETRY
        reduced = workspace.reduced[entering]
        self._find_step(entering, reduced)
        if test.blocking < 0:
            return self._follow_ray(entering)
        if workspace.must_stop():
            return STOPPED
        leaving = test.blocking
        if leaving == entering:
            test.move(test.step)
            workspace.state[entering] = AT_UPPER if reduced < 0.0 else AT_LOWER
            self.pricing.rank(entering)
        else:
            ending = self._exchange(entering, leaving)
            if ending != MOVED:
                return ending
        self._count_step()
        if workspace.count_iteration() and workspace.observer is not None:
            phase = 1 if self.phase.is_first else 2
            workspace.observer(phase, entering, leaving, test.step, test.blocking_rate, reduced)
        return self._prepare_next()

    def _confirm_gain(self, entering: int) -> bool:
        """The column gives a more accurate reduced cost than the updates did."""
        workspace, column, phase = self.workspace, self.column, self.phase
        reduced = phase.cost[entering]
        for k in range(column.count):
            position = column.index[k]
            reduced -= phase.cost[workspace.basic[position]] * column.values[position]
        workspace.reduced[entering] = reduced
        self.pricing.measure_edge(entering, column)
        if workspace.dual_infeasibility(entering) > 0.5 * self.pricing.tolerance:
            return True
        self.pricing.rank(entering)
        return False

    def _find_step(self, entering: int, reduced: float) -> None:
        workspace, test = self.workspace, self.test
        direction = 1.0 if reduced < 0.0 else -1.0
        test.clear()
        test.add(entering, direction)
        test.add_basics(self.column, workspace.basic, -direction)
        growth = 0.4 * workspace.primal_tolerance / self.period if self.period > 0 else 0.0
        tolerance = 0.5 * workspace.primal_tolerance + min(self.age + 1, self.period) * growth
        test.run(tolerance, max(workspace.pivot_tolerance, 1e-9), growth)
        if test.blocking < 0 and not self.phase.is_first:
            test.run(tolerance, workspace.pivot_tolerance, growth)
        self.leaves_at_upper = test.blocking_rate > 0.0
        if self.phase.is_first:
            self._stop_at_least_infeasibility(math.fabs(reduced))

    def _stop_at_least_infeasibility(self, gain: float) -> None:
        """Shorten the step to where the variables that became feasible leave nothing to gain."""
        test, phase, points = self.test, self.phase, self.breakpoints
        points.count = 0
        for k in range(test.count):
            j = test.variable[k]
            speed = -phase.violation[j] * test.rate[k]
            if speed > self.workspace.pivot_tolerance:
                bound = phase.upper[j] if phase.violation[j] > 0 else phase.lower[j]
                ratio = (bound - test.x[j]) / test.rate[k]
                if ratio <= test.step:
                    points.add(j, ratio, speed, speed)
        passed = points.pass_while_gaining(gain * (1.0 - 1e-9))
        if points.count == 0 or (passed == points.count and math.fabs(test.blocking_rate) > 1e-5):
            return
        best = points.choose(passed, 0.5 * self.workspace.primal_tolerance)
        test.blocking, test.step = points.variable[best], points.ratio[best]
        test.blocking_rate = -phase.violation[test.blocking] * points.pivot[best]
        self.leaves_at_upper = phase.violation[test.blocking] > 0

    def _follow_ray(self, entering: int) -> int:
        if self.phase.is_first and self.phase.weight == 0.0:  # the gain was rounding error
            self.pricing.ranking.set(entering, 0.0)
            return RETRY
        ray = np.zeros(self.workspace.variable_count)
        for k in range(self.test.count):
            ray[self.test.variable[k]] = self.test.rate[k]
        self.workspace.ray = ray
        return NO_BLOCK

    def _exchange(self, entering: int, leaving: int) -> int:
        workspace, phase = self.workspace, self.phase
        position = workspace.position[leaving]
        pivot = self.column.values[position]
        workspace.lu.inverse_row(position, self.inverse_row)
        error = math.fabs(workspace.dot(entering, self.inverse_row) / pivot - 1.0)
        if workspace.lu.updates > 0 and (error > 1e-7 or math.fabs(pivot) < 1e-7):
            self.reason = "inaccuracy"
            return STALE
        if (error > 1e-6 or math.fabs(pivot) < 1e-7) and not self.is_desperate:
            self.pricing.ranking.set(entering, 0.0)
            self.rejected += 1
            return RETRY
        self.is_desperate = False
        self.row.compute(self.inverse_row)
        self.pricing.update(entering, leaving, pivot)
        self.test.move(self.test.step)
        movable = workspace.lower[leaving] < workspace.upper[leaving]
        state = AT_UPPER if self.leaves_at_upper and movable else AT_LOWER
        workspace.replace(position, entering, pivot, state)
        self.row.set_movable(entering, False)
        self.row.set_movable(leaving, movable)
        workspace.reduced[leaving] -= phase.violation[leaving]
        phase.classify(leaving, 0)
        self.pricing.rank(leaving)
        if phase.is_perturbed:
            phase.perturb(entering)
        return MOVED

    def _count_step(self) -> None:
        self.steps += 1
        self.age += 1
        if self.test.step * math.fabs(self.test.blocking_rate) > self.workspace.primal_tolerance:
            self.stalled = 0
            return
        self.workspace.degenerate_steps += 1
        self.stalled += 1
        if self.stalled > STALL and self.may_perturb and not self.phase.is_perturbed:
            self.phase.perturb_basics()

    def _prepare_next(self) -> int:
        workspace = self.workspace
        if workspace.wants_fresh_factors():
            self.reason = "updates"
            return STALE
        if self.age >= self.period > 0:
            self.reason = "anti-cycling"
            return STALE
        if workspace.is_check_due() and workspace.row_error(workspace.x) > 1e-9:
            self.reason = "row check"
            return STALE
        if self.phase.is_first:
            self._reclassify()
            if self.phase.infeasibilities == 0:
                self.reason = "feasible"
                return STALE
        return MOVED

    def _reclassify(self) -> None:
        phase, column, changes = self.phase, self.column, self.changes
        changes.clear()
        for k in range(column.count):
            position = column.index[k]
            j = self.workspace.basic[position]
            side = phase.side_of(j)
            if side != phase.violation[j]:
                changes.add(position, side - phase.violation[j])
                phase.classify(j, side)
        if changes.count > 0:
            self.pricing.change_basic_costs(changes)
