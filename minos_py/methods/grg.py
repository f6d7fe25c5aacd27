"""The generalized reduced gradient method, after GRG2 of Lasdon, Waren, Jain and Ratner (1978)."""

import numpy as np

from minos_py.methods.binding_rows import BindingRows
from minos_py.methods.conjugate import ConjugateGradient
from minos_py.methods.constants import METHODS
from minos_py.methods.method import Method
from minos_py.methods.pivoting import make_loose_rows_basic
from minos_py.methods.reduced_objective import ReducedObjective
from minos_py.methods.violated_rows import ViolatedRows
from minos_py.minos.constants import MINOS
from minos_py.model.outcome import Outcome
from minos_py.model.state import AT_LOWER, AT_UPPER
from minos_py.model.status import Exit
from minos_py.nlp.reduced_hessian import DenseHessian
from minos_py.nlp.stall import Patience

COUNTS = ("one_dimensional_searches", "newton_calls", "newton_iterations", "newton_average")


class GeneralizedReducedGradient(Method):
    """Every iterate satisfies the rows, but for those that phase 1 is still working on."""

    name = "grg"

    def prepare(self) -> None:
        workspace = self.workspace
        for name in COUNTS:
            self.counts[name] += 0
        self.objective = ReducedObjective(self.model, workspace.variable_count)
        # Of the minor iterations, only the parts are used: pricing, R, the path and the search.
        minor = self.minor = self.subproblem.minimize_instead(self.objective, use_newton=False)
        self.superbasics, self.search_tolerance = minor.superbasics, minor.search.tolerance
        self.binding = BindingRows(self.progress, self.rows, self.superbasics)
        self.objective.bind(self.binding)
        self.violated = ViolatedRows(self.rows, self.objective.cost)
        self.x, self.states = np.asarray(workspace.x), np.asarray(workspace.state)
        self.lower, self.upper = np.asarray(workspace.lower), np.asarray(workspace.upper)
        self.upper[self.rows.artificial : self.rows.first_row] = 0.0
        size = self.model.column_count + self.model.row_count
        self.window = METHODS.grg_window + METHODS.grg_window_per_variable * size
        self.escapes = 0
        self._reset_curvature()

    def run(self) -> Outcome:
        minor = self.minor
        self._begin()
        while not self._test_stationarity() or self._leave_saddle():
            self.progress.begin_major()
            minor.check_limits()
            is_progress = self._step()
            minor.count_step(minor.step, minor.entering, minor.path.leaving)
            self._log()
            if self.objective.weight and self.search_for_ray():
                return self.outcome(Exit.UNBOUNDED)
            if not (is_progress or self._recover()):
                return self.final_test(Exit.CANNOT_IMPROVE)
            self.patience.record(self.objective.value, minor.error)
            if self.patience.is_spent and not self._take_up_second_derivatives():
                return self.final_test(Exit.UNFINISHED)
        return self.outcome(Exit.OPTIMAL if self.objective.weight else Exit.CANNOT_IMPROVE)

    def outcome(self, exit: Exit, detail: str = "") -> Outcome:
        counts = self.counts
        counts["newton_average"] = counts["newton_iterations"] / max(1, counts["newton_calls"])
        return super().outcome(exit, detail)

    def remeasure(self) -> None:
        self.objective.rebase()
        self.minor.measure_for(self.objective.full_gradient)

    def reprice(self) -> float:
        self.minor.measure_for(self.objective.full_gradient)
        self.minor.forget_stalls()
        return self.minor.error

    def _begin(self) -> None:
        """Phase 1 is spared if Newton's method reaches the rows from the start."""
        self.binding.linearize()
        self.binding.rebase()
        point, states = self.x.copy(), self.rows.states()
        reach = self.minor.damping * (1.0 + np.abs(point).max())
        if self.binding.restore(point, reach) and self.model.differentiate():
            self.x[:] = point
        else:
            self.model.revisit(self.x)
            self.violated.relax(self.subproblem.x.copy(), states)
            self.binding.residuals[:] = 0.0
            self._reset_curvature()
        self._begin_phase()

    def _begin_phase(self) -> None:
        self.objective.set_phase(self.violated.count() == 0)
        self.minor.pricing.assume(self.least_scale if self.objective.weight else 1.0)
        self.minor.curvature.use_newton(False)
        self.patience = Patience(self.window, METHODS.least_gain)
        self.binding.linearize()
        self._improve_basis()
        self._reset_curvature()
        self.remeasure()
        self.minor.forget_stalls()

    def _test_stationarity(self) -> bool:
        if self.objective.weight:
            return self.test_optimality(self.minor.error)
        return self.minor.error <= self.aims.optimality

    def _step(self) -> bool:
        """One direction, and one search along it. False if that brought nothing."""
        minor, objective = self.minor, self.objective
        minor.release_nonbasics(self.aims.optimality)
        self._model_curvature()
        minor.path.follow(minor.reach(), self.farthest_move() / MINOS.search_overshoot)
        self.remeasure()
        before, noise = objective.value, minor.search.noise()
        slope = minor.search.slope(minor.path.direction)
        self.counts["one_dimensional_searches"] += slope < 0.0
        minor.search_along(slope, self.farthest_move())
        gain = before - objective.value if minor.step > 0.0 else 0.0
        if minor.step > 0.0:
            minor.curvature.learn(np.asarray(minor.search.trial) - self.x, 1.0, minor.step >= 1.0)
            self.x[:] = minor.search.trial
        if self._after_move():
            minor.forget_stalls()
            return True
        return minor.judge_step(gain, noise, slope, METHODS.grg_idle_steps)

    def _model_curvature(self) -> None:
        minor, superbasics = self.minor, self.superbasics
        is_dense = isinstance(superbasics.hessian, DenseHessian)
        if is_dense != (superbasics.count <= minor.curvature.dimension):
            self._reset_curvature()
        minor.curvature.prepare(minor.curvature.radius)

    def _reset_curvature(self) -> None:
        minor, superbasics = self.minor, self.superbasics
        was_dense = isinstance(superbasics.hessian, DenseHessian)
        minor.curvature.reset()
        minor.search.demand(self.search_tolerance)
        if superbasics.count > minor.curvature.dimension:
            variant = self.options.conjugate_gradient
            superbasics.restart(ConjugateGradient(len(self.x), variant), superbasics.count)
            if self.options.linesearch_tolerance is None:
                minor.search.demand(METHODS.exact_search)
            if was_dense:
                text = f"Past the Hessian dimension: using conjugate gradients ({variant})"
                self.progress.monitor.note(text, detail=True)

    def _after_move(self) -> bool:
        """Return whether a violated row has come to hold."""
        margins = METHODS.reached * self.aims.feasibility * self.binding.sizes
        has_reached = self.violated.reinstate(margins)
        if has_reached and self.violated.count() == 0:
            self._begin_phase()
        else:
            self._improve_basis()
            self.remeasure()
        return has_reached

    def _improve_basis(self) -> None:
        """Keep B well conditioned, and leave only the binding rows for Newton's method."""
        superbasics = self.superbasics
        is_resting = (self.states == AT_LOWER) | (self.states == AT_UPPER)
        has_moved = is_resting & (self.x > self.lower) & (self.x < self.upper)
        for j in np.flatnonzero(has_moved).tolist():
            superbasics.add(j, superbasics.hessian.typical_curvature)
        superbasics.remove_those_on_bounds()
        if self.workspace.row_count == 0:
            return
        is_due = self.progress.minors % METHODS.swap_frequency == 0
        if is_due or isinstance(superbasics.hessian, DenseHessian):
            superbasics.improve_basis(self.minor.swap_tolerance)
        make_loose_rows_basic(superbasics, self.binding.is_nonlinear)
        superbasics.remove_those_on_bounds()

    def _recover(self) -> bool:
        """Try the next remedy for a search that failed."""
        if self.refine_differences():
            return True
        failures = self.minor.count_failure()
        is_near = self.minor.error <= MINOS.near_enough * self.aims.optimality
        if is_near or failures > METHODS.grg_failures:
            return False
        if failures % 2 == 0 and self.minor.search.allow_more_noise():
            return True
        if not self._take_up_second_derivatives():
            self.progress.monitor.note("Recovery: reset the Hessian", detail=True)
            self.minor.curvature.distrust()
            self._reset_curvature()
        return True

    def _take_up_second_derivatives(self) -> bool:
        minor = self.minor
        if minor.curvature.uses_newton or not self.model.has_hessian:
            return False
        if self.superbasics.count > minor.curvature.dimension:
            return False
        self.progress.monitor.note("Recovery: make R from second derivatives", detail=True)
        minor.curvature.use_newton(True)
        return True

    def _leave_saddle(self) -> bool:
        minor = self.minor
        if self.escapes >= MINOS.most_escapes or not self.model.has_hessian:
            return False
        has_left = minor.leave_saddle(self.options.optimality_tolerance)
        self._after_move()
        self._reset_curvature()
        self.escapes += 1
        if has_left:
            self.progress.monitor.note("Left a saddle point along negative curvature")
        return has_left or not self._test_stationarity()

    def _log(self) -> None:
        self.log(
            self.model.violation(),
            self.minor.error,
            step=self.minor.step,
            infeasibilities=self.violated.count(),
            swaps=self.superbasics.take_swaps(),
        )


run = GeneralizedReducedGradient.engine
