"""The generalized reduced gradient method, after Lasdon and Waren's GRG-2."""

from collections.abc import Mapping

import numpy as np

from minos_py.methods.binding_rows import BindingRows
from minos_py.methods.conjugate import ConjugateGradient
from minos_py.methods.method import Method
from minos_py.methods.patience import Patience
from minos_py.methods.phase_one import ViolatedRows
from minos_py.methods.pivoting import make_loose_rows_basic
from minos_py.methods.reduced_objective import ReducedObjective
from minos_py.model.outcome import Outcome
from minos_py.model.state import AT_LOWER, AT_UPPER
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.curvature_model import QUASI_NEWTON_DIMENSION
from minos_py.nonlinear.opening import revisit
from minos_py.nonlinear.reduced_gradient import ReducedGradient
from minos_py.nonlinear.reduced_hessian import DenseHessian

WINDOW = 200
MOST_IDLE = 8
EXACT_SEARCH = 0.1  # the Linesearch tolerance that conjugate directions need
MOST_ESCAPES = 10


class GeneralizedReducedGradient(Method):
    """Every iterate satisfies the rows, but for those that phase 1 is still working on."""

    @classmethod
    def statistics(cls, counts: Mapping[str, int]) -> dict[str, float]:
        names = ("one_dimensional_searches", "newton_calls", "newton_iterations")
        average = counts["newton_iterations"] / max(1, counts["newton_calls"])
        return {**{name: counts[name] for name in names}, "newton_average": average}

    def prepare(self) -> None:
        workspace, options = self.workspace, self.options
        self.objective = ReducedObjective(self.model, workspace.variable_count)
        # Of the minor iterations, only the parts are used: pricing, R, the path and the search.
        minor = self.minor = ReducedGradient(workspace, self.objective, self.progress)
        self.subproblem.minor = minor
        self.superbasics, self.search_tolerance = minor.superbasics, minor.search.tolerance
        minor.curvature.uses_newton = False
        if options.hessian_dimension is None:
            minor.curvature.dimension = QUASI_NEWTON_DIMENSION
        self.binding = BindingRows(self.progress, self.rows, self.superbasics, self.counts)
        self.objective.binding = self.binding
        self.violated = ViolatedRows(self.rows, self.objective.cost)
        self.x, self.states = np.asarray(workspace.x), np.asarray(workspace.state)
        self.lower, self.upper = np.asarray(workspace.lower), np.asarray(workspace.upper)
        self.upper[self.rows.gap : self.rows.first_row] = 0.0
        self.window = WINDOW + 5 * (self.model.column_count + self.model.row_count)
        self.escapes = 0
        self._reset_curvature()

    def run(self) -> Outcome:
        minor, n = self.minor, self.model.column_count
        self._begin()
        while not (self._is_stationary() and not self._leaves_saddle()):
            self.progress.begin_major()
            self.progress.before_minor(minor)
            x, gradient = self.x[:n].copy(), np.array(self.model.gradient)
            is_progress = self._step()
            self.progress.after_minor(minor)
            self._log()
            if self.objective.weight and self.is_unbounded(self.x[:n] - x, gradient):
                return self.outcome(Exit.UNBOUNDED)
            if not (is_progress or self._recover()):
                return self.last_word(Exit.CANNOT_IMPROVE)
            if self.patience.is_spent(self.objective.value, minor.error):
                if not self._take_up_second_derivatives():
                    return self.last_word(Exit.STALLED)
        return self.outcome(Exit.OPTIMAL if self.objective.weight else Exit.CANNOT_IMPROVE)

    def remeasure(self) -> None:
        self.objective.rebase()
        self._measure()

    def reprice(self) -> float:
        self._measure()
        self.minor.watch.restart(self.objective.value, self.minor.error)
        return self.minor.error

    def _measure(self) -> None:
        objective = self.objective
        self.minor.error = self.minor.pricing.measure_for(objective.value, objective.full_gradient)

    def _begin(self) -> None:
        """Phase 1 is spared if Newton's method reaches the rows from the start."""
        self.binding.linearize()
        self.binding.rebase()
        point, states = self.x.copy(), self.rows.states()
        reach = self.minor.damping * (1.0 + np.abs(point).max())
        if self.binding.restore(point, reach) and self.model.differentiate():
            self.x[:] = point
        else:
            revisit(self.model, self.x)
            self.violated.relax(self.subproblem.x.copy(), states)
            self.binding.residuals[:] = 0.0
            self._reset_curvature()
        self._begin_phase()

    def _begin_phase(self) -> None:
        self.objective.weight = 0.0 if self.violated.count() else 1.0
        self.minor.pricing.assume(self.least_scale if self.objective.weight else 1.0)
        self.minor.curvature.uses_newton = False
        self.patience = Patience(self.window)
        self.binding.linearize()
        self._settle_basis()
        self._reset_curvature()
        self.remeasure()
        self.minor.watch.restart(self.objective.value, self.minor.error)

    def _is_stationary(self) -> bool:
        if self.objective.weight:
            return self.is_optimal(self.minor.error)
        return self.minor.error <= self.optimality_aim

    def _step(self) -> bool:
        """One direction, and one search along it. False if that brought nothing."""
        minor, objective = self.minor, self.objective
        minor.iterations += 1
        if not minor.price(self.optimality_aim):
            raise Stop(Exit.SUPERBASICS_LIMIT, str(self.options.superbasics_limit))
        self._model_curvature()
        size = np.abs(self.x * objective.curved).max(initial=0.0)
        minor.path.follow(minor.damping * (1.0 + size), self.long_move)
        self.remeasure()
        before, noise = objective.value, minor.search.noise()
        direction = np.asarray(minor.path.direction)
        slope, minor.step = minor.search.slope(direction), 0.0
        if slope < 0.0:
            farthest = 100.0 * (self.long_move + size) / np.abs(direction).max()
            longest = min(max(1.0, minor.path.longest_step()), farthest)
            self.counts["one_dimensional_searches"] += 1
            minor.step = minor.search.search(self.x, direction, longest)
        gain = before - objective.value if minor.step > 0.0 else 0.0
        if minor.step > 0.0:
            minor.curvature.learn(np.asarray(minor.search.trial) - self.x, 1.0, minor.step >= 1.0)
            self.x[:] = minor.search.trial
        if self._after_move():
            minor.watch.restart(objective.value, minor.error)
            return True
        return minor.is_progress(gain, noise, slope, MOST_IDLE)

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
        minor.search.tolerance = self.search_tolerance
        if superbasics.count > minor.curvature.dimension:
            variant = self.options.conjugate_gradient
            superbasics.hessian = ConjugateGradient(len(self.x), variant)
            superbasics.hessian.truncate(superbasics.count)
            if self.options.linesearch_tolerance is None:
                minor.search.tolerance = EXACT_SEARCH
            if was_dense:
                text = f"Past the Hessian dimension: using conjugate gradients ({variant})"
                self.progress.monitor.note(text, detail=True)

    def _after_move(self) -> bool:
        """Return whether a violated row has come to hold."""
        has_reached = self.violated.reinstate(1e-3 * self.feasibility_aim * self.binding.sizes)
        if has_reached and self.violated.count() == 0:
            self._begin_phase()
        else:
            self._settle_basis()
            self.remeasure()
        return has_reached

    def _settle_basis(self) -> None:
        """Keep B well conditioned, and leave only the binding rows for Newton's method."""
        superbasics = self.superbasics
        is_resting = (self.states == AT_LOWER) | (self.states == AT_UPPER)
        for j in np.flatnonzero(
            is_resting & (self.x > self.lower) & (self.x < self.upper)
        ).tolist():
            superbasics.add(j, superbasics.hessian.typical_curvature)
        superbasics.remove_those_on_bounds()
        if self.workspace.row_count == 0:
            return
        if isinstance(superbasics.hessian, DenseHessian) or self.progress.minors % 20 == 0:
            superbasics.improve_basis(self.minor.swap_tolerance)
            superbasics.remove_those_on_bounds()
        make_loose_rows_basic(superbasics, self.binding.is_nonlinear)
        superbasics.remove_those_on_bounds()

    def _recover(self) -> bool:
        """Try the next remedy for a search that failed."""
        if self.refine_differences():
            return True
        failures = self.minor.watch.count_failure()
        if failures > 4 or self.minor.error <= 10.0 * self.optimality_aim:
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
        minor.curvature.uses_newton, minor.curvature.radius = True, 1.0
        return True

    def _leaves_saddle(self) -> bool:
        minor, uses_newton = self.minor, self.minor.curvature.uses_newton
        if self.escapes >= MOST_ESCAPES or not self.model.has_hessian:
            return False
        minor.curvature.uses_newton = True
        has_left = minor.leave_saddle(self.options.optimality_tolerance)
        minor.curvature.uses_newton = uses_newton
        self._after_move()
        self._reset_curvature()
        self.escapes += 1
        if has_left:
            self.progress.monitor.note("Left a saddle point along negative curvature")
        return has_left or not self._is_stationary()

    def _log(self) -> None:
        self.log(
            self.model.violation(),
            self.minor.error,
            step=self.minor.step,
            infeasibilities=self.violated.count(),
            swaps=self.superbasics.swaps,
        )
        self.superbasics.swaps = 0
