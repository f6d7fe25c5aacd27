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
from minos_py.model.arrays import Reals
from minos_py.model.outcome import Outcome
from minos_py.model.state import AT_LOWER, AT_UPPER
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.reduced_gradient import QUASI_NEWTON_DIMENSION, ReducedGradient
from minos_py.nonlinear.reduced_hessian import DenseHessian

WINDOW = 200
DEGENERATE_RUN = 20
EXACT_SEARCH = 0.1  # the Linesearch tolerance that conjugate directions need
NOISIEST = 1e-8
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
        self.superbasics, self.search_tolerance = minor.superbasics, minor.search.tolerance
        minor.uses_newton = False
        if options.hessian_dimension is None:
            minor.dimension = QUASI_NEWTON_DIMENSION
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
        self.minor.error = self.minor.pricing.measure()

    def _begin(self) -> None:
        """Phase 1 is spared if Newton's method reaches the rows from the start."""
        self.binding.linearize()
        self.binding.rebase()
        point, states = self.x.copy(), self.rows.states()
        reach = self.minor.damping * (1.0 + np.abs(point).max())
        if self.binding.restore(point, reach) and self.model.differentiate():
            self.x[:] = point
        else:
            self.visit(self.x)
            self.violated.relax(self.subproblem.x.copy(), states)
            self.binding.residuals[:] = 0.0
            self._reset_curvature()
        self._begin_phase()

    def _begin_phase(self) -> None:
        self.objective.weight = 0.0 if self.violated.count() else 1.0
        self.minor.pricing.least_scale = self.least_scale if self.objective.weight else 1.0
        self.minor.uses_newton = False
        self.patience = Patience(self.window)
        self.idle = self.failures = self.degenerate_run = 0
        self.binding.linearize()
        self._settle_basis()
        self._reset_curvature()
        self.remeasure()
        self.best_error = self.minor.error

    def _is_stationary(self) -> bool:
        if self.objective.weight:
            return self.is_optimal(self.minor.error)
        return self.minor.error <= self.optimality_aim

    def _step(self) -> bool:
        """One direction, and one search along it. False if that brought nothing."""
        minor, objective = self.minor, self.objective
        self._price()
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
            self._learn(np.asarray(minor.search.trial) - self.x)
            self.x[:] = minor.search.trial
        if self._after_move() or gain > noise or minor.error < 0.5 * self.best_error:
            self.idle = self.degenerate_run = 0
            self.failures -= self.failures > 0 and gain > 1e4 * noise
            self.best_error = minor.error
            return True
        if minor.path.pins > 0 and (minor.step >= 1.0 or not slope < -noise):
            self.degenerate_run += 1
            self.workspace.degenerate_steps += 1
            return self.degenerate_run < self.window
        self.idle += 1
        return minor.step > 0.0 and self.idle < 8

    def _price(self) -> None:
        minor, pricing, aim = self.minor, self.minor.pricing, self.optimality_aim
        room = max(0, self.options.superbasics_limit - self.superbasics.count)
        if room == 0 and pricing.subspace_error <= aim < pricing.nonbasic_error:
            raise Stop(Exit.SUPERBASICS_LIMIT, str(self.options.superbasics_limit))
        if self.degenerate_run > DEGENERATE_RUN:
            count = min(room, pricing.choose_at_random(aim, self.progress.minors))
        else:
            count = pricing.choose(aim, 1.0, room)
        minor.entering = pricing.chosen[0] if count else -1
        for k in range(count):
            minor.release(pricing.chosen[k])

    def _model_curvature(self) -> None:
        minor, superbasics = self.minor, self.superbasics
        is_dense = isinstance(superbasics.hessian, DenseHessian)
        if is_dense != (superbasics.count <= minor.dimension):
            self._reset_curvature()
        hessian = superbasics.hessian
        if minor.uses_newton and isinstance(hessian, DenseHessian):
            if not minor.newton.refresh(hessian.factor, minor.radius):
                self._reset_curvature()

    def _reset_curvature(self) -> None:
        minor, superbasics = self.minor, self.superbasics
        was_dense = isinstance(superbasics.hessian, DenseHessian)
        minor.adopt()
        minor.search.tolerance = self.search_tolerance
        if superbasics.count > minor.dimension:
            variant = self.options.conjugate_gradient
            superbasics.hessian = ConjugateGradient(len(self.x), variant)
            superbasics.hessian.truncate(superbasics.count)
            if self.options.linesearch_tolerance is None:
                minor.search.tolerance = EXACT_SEARCH
            if was_dense:
                text = f"Past the Hessian dimension: using conjugate gradients ({variant})"
                self.progress.monitor.note(text, detail=True)

    def _learn(self, move: Reals) -> None:
        minor, superbasics = self.minor, self.superbasics
        if minor.uses_newton:
            least = minor.radius if minor.step >= 1.0 else 0.1 * minor.radius
            minor.radius = min(max(2.0 * minor.newton.length(move), least, 1e-8), 1e4)
        if superbasics.count > 0 and not superbasics.was_repaired:
            members = np.asarray(superbasics.variable)[: superbasics.count]
            slopes = np.asarray(superbasics.slope)[: superbasics.count]
            superbasics.hessian.update(
                move[members], np.asarray(self.workspace.reduced)[members] - slopes
            )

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
        self.failures += 1
        self.idle = self.degenerate_run = 0
        if self.failures > 4 or self.minor.error <= 10.0 * self.optimality_aim:
            return False
        if self.failures % 2 == 0 and self.minor.search.precision < NOISIEST:
            self.minor.search.precision = min(300.0 * self.minor.search.precision, NOISIEST)
            self.progress.monitor.note("Recovery: allow for more rounding error", detail=True)
        elif not self._take_up_second_derivatives():
            self.progress.monitor.note("Recovery: reset the Hessian", detail=True)
            self.minor.radius *= 1e-3
            self._reset_curvature()
        return True

    def _take_up_second_derivatives(self) -> bool:
        minor = self.minor
        if minor.uses_newton or not self.model.has_hessian:
            return False
        if self.superbasics.count > minor.dimension:
            return False
        self.progress.monitor.note("Recovery: make R from second derivatives", detail=True)
        minor.uses_newton, minor.radius = True, 1.0
        return True

    def _leaves_saddle(self) -> bool:
        minor, uses_newton = self.minor, self.minor.uses_newton
        if self.escapes >= MOST_ESCAPES or not self.model.has_hessian:
            return False
        minor.uses_newton = True
        has_left = minor.leave_saddle(self.options.optimality_tolerance)
        minor.uses_newton = uses_newton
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
