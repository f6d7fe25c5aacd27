"""Minor iterations: minimize an objective subject to a workspace's rows and bounds."""

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.state import BETWEEN, SUPERBASIC
from minos_py.nonlinear.finish import Finish, Observer
from minos_py.nonlinear.limited_memory import LimitedMemoryHessian
from minos_py.nonlinear.line_search import LineSearch
from minos_py.nonlinear.newton import Newton
from minos_py.nonlinear.objective import Objective
from minos_py.nonlinear.path import Path
from minos_py.nonlinear.pricing import Pricing
from minos_py.nonlinear.reduced_hessian import DenseHessian
from minos_py.nonlinear.superbasics import Superbasics
from minos_py.simplex.workspace import Workspace

NEWTON_DIMENSION = 150
QUASI_NEWTON_DIMENSION = 700
LINEAR_CURVATURE = 1e-10
NOISIEST = 1e-8
CREEPING = 4
DEGENERATE_RUN = 20
WINDOW = 1000  # iterations that must show some progress between them


class ReducedGradient:
    """The workspace's point must be feasible."""

    def __init__(
        self,
        workspace: Workspace,
        objective: Objective,
        observer: Observer,
    ) -> None:
        options = self.options = workspace.options
        self.workspace, self.objective, self.observer = workspace, objective, observer
        self.superbasics = Superbasics(workspace)
        self.pricing = Pricing(self.superbasics, objective, options)
        self.path = Path(self.superbasics, objective.curved)
        self.search = LineSearch(
            objective, workspace.lower, workspace.upper, options, workspace.monitor
        )
        self.newton = Newton(self.superbasics, objective)
        self.uses_newton = objective.has_hessian
        self.dimension = NEWTON_DIMENSION if self.uses_newton else QUASI_NEWTON_DIMENSION
        if options.hessian_dimension is not None:
            self.dimension = options.hessian_dimension
        self.may_hand_over = False
        self.damping, self.swap_tolerance = (
            options.minor_damping_parameter,
            options.lu_swap_tolerance,
        )
        self.superbasics_limit = options.superbasics_limit
        self.longest_move = options.unbounded_step_size
        self.lowest_value = -options.unbounded_objective_value
        self.change: Reals = np.zeros(workspace.variable_count)
        self.radius = 1.0
        self.error = self.step = self.gain = self.best_error = self.window_value = 0.0
        self.entering = -1
        self.iterations = self.creeping = self.idle = self.failures = self.degenerate_run = 0
        self.is_full = self.is_refined = self.is_newton_step = False

    def minimize(self, tolerance: float, limit: int) -> Finish:
        if not self.begin():
            return Finish.UNDEFINED
        for iteration in range(limit):
            if self.error <= tolerance and self._survives_refinement(tolerance):
                return Finish.OPTIMAL
            if iteration > 0 and self.step > 0.0 and self.objective.is_enough(self.error):
                return Finish.ENOUGH
            self.observer.before_minor(self)
            self._price(tolerance)
            if self.is_full and self.pricing.subspace_error <= tolerance:
                return Finish.FULL
            if not self._model_curvature():
                return Finish.CROWDED
            self.path.follow(self._reach(), 10.0 * self.longest_move)
            is_progress = self._take_step()
            is_progress = self._slides_off_ridge(tolerance) or is_progress
            self.observer.after_minor(self)
            if self._is_unbounded():
                return Finish.UNBOUNDED
            if not (is_progress or self._recover(tolerance)) or self._is_crawling():
                return Finish.STALLED
        return Finish.OPTIMAL if self.error <= tolerance else Finish.LIMIT

    def begin(self) -> bool:
        """Evaluate at the workspace's point, and set the duals and `error`."""
        if not self.workspace.is_factorized:
            self.superbasics.factorize("start")
        if not (self.objective.evaluate(self.workspace.x) and self.objective.differentiate()):
            return False
        self._measure()
        self.idle = self.failures = self.degenerate_run = 0
        self.best_error, self.window_value = self.error, self.objective.value
        return True

    def adopt(self) -> None:
        """Start the superbasic set and its Hessian afresh from the workspace's states."""
        workspace, superbasics = self.workspace, self.superbasics
        wanted = 0
        for j in range(workspace.variable_count):
            wanted += workspace.state[j] == SUPERBASIC
        superbasics.count = 0
        if wanted > self.dimension:
            superbasics.hessian = LimitedMemoryHessian(workspace.variable_count)
        else:
            superbasics.hessian = DenseHessian(workspace.variable_count)
        for j in range(workspace.variable_count):
            if workspace.state[j] == SUPERBASIC and superbasics.count < self.superbasics_limit:
                superbasics.add(j, 1.0)
            elif workspace.state[j] == SUPERBASIC:
                workspace.state[j] = BETWEEN

    def release(self, j: int) -> None:
        """Make a variable superbasic, with a guess at the curvature along its column of Z."""
        workspace, column = self.workspace, self.superbasics.column
        spread = 1.0
        if not self.uses_newton:
            workspace.solve_column(j, column)
            spread = self.objective.curved[j] + LINEAR_CURVATURE
            for k in range(column.count):
                rate = column.values[column.index[k]]
                spread += self.objective.curved[workspace.basic[column.index[k]]] * rate * rate
        self.superbasics.add(j, spread * self.superbasics.hessian.typical_curvature)

    def leave_saddle(self, tolerance: float) -> bool:
        """At a stationary point, go down along negative curvature if there is any."""
        superbasics, path = self.superbasics, self.path
        if not self.uses_newton or superbasics.count > self.dimension:
            return False
        if not self.objective.update_hessian():
            return False
        most = min(30, self.superbasics_limit - superbasics.count)
        for k in range(self.pricing.choose_undecided(tolerance, max(most, 0))):
            self.release(self.pricing.chosen[k])
        scale = max(self.pricing.least_scale, abs(self.objective.value))
        curvature = self.newton.find_negative_curvature(1e-6 * scale, path.step)
        self.step = 0.0
        for _ in range(2 if curvature < 0.0 else 0):
            path.aim()
            x, longest = self.workspace.x, path.longest_step()
            self.step = self.search.search_curved(x, path.direction, longest, curvature)
            if self.step > 0.0:
                self._move()
                break
            for k in range(superbasics.count):
                path.step[k] = -path.step[k]
        superbasics.remove_those_on_bounds()
        return self.step > 0.0

    def _slides_off_ridge(self, tolerance: float) -> bool:
        """Shifted Newton steps creep to a saddle if no part of the gradient leads away."""
        self.creeping = (
            self.creeping + 1 if self.is_newton_step and self.newton.is_near_saddle else 0
        )
        if self.creeping < CREEPING:
            return False
        has_left = self.leave_saddle(tolerance)
        self.creeping = 0 if has_left else -4 * CREEPING
        self._measure()
        return has_left

    def _measure(self) -> None:
        self.workspace.compute_duals(self.objective.gradient)
        self.error = self.pricing.measure()

    def _survives_refinement(self, tolerance: float) -> bool:
        """Forward differences are too rough to certify an optimum."""
        if not self.is_refined:
            self._refine()
        return self.error <= tolerance

    def _refine(self) -> bool:
        if not (self.objective.is_differenced and self.objective.refine()):
            return False
        self.is_refined = True
        return self.begin()

    def _price(self, tolerance: float) -> None:
        pricing, room = self.pricing, self.superbasics_limit - self.superbasics.count
        self.is_full = room <= 0 and pricing.nonbasic_error > tolerance
        if self.degenerate_run > DEGENERATE_RUN:
            count = min(pricing.choose_at_random(tolerance, self.iterations), room)
        else:
            count = pricing.choose(tolerance, 10.0 if self.uses_newton else 1.0, max(room, 0))
        self.entering = pricing.chosen[0] if count > 0 else -1
        for k in range(count):
            self.release(pricing.chosen[k])

    def _model_curvature(self) -> bool:
        hessian = self.superbasics.hessian
        was_newton_step, self.is_newton_step = self.is_newton_step, False
        if self.superbasics.count > self.dimension:
            if self.may_hand_over:
                return False
            if isinstance(hessian, DenseHessian):
                self.workspace.monitor.note("Past the Hessian dimension: using limited memory")
                self.adopt()
        elif self.uses_newton:
            if not isinstance(hessian, DenseHessian):
                self.adopt()
            dense: DenseHessian = self.superbasics.hessian  # type: ignore[assignment]
            radius = self.longest_move if self.objective.is_quadratic else self.radius
            # BFGS takes over where second derivatives are undefined, as for x^1.5 at zero.
            if self.objective.update_hessian():
                self.is_newton_step = self.newton.refresh(dense.factor, radius)
                if not self.is_newton_step:
                    self.uses_newton = was_newton_step
                    self.adopt()
        return True

    def _reach(self) -> float:
        size = 0.0
        for j in range(self.workspace.variable_count):
            size = max(size, self.objective.curved[j] * abs(self.workspace.x[j]))
        return (
            10.0 * self.longest_move if self.objective.is_quadratic else self.damping * (1 + size)
        )

    def _take_step(self) -> bool:
        """Search along the path's direction, and update. False if that brought nothing."""
        path, objective = self.path, self.objective
        before, noise = objective.value, self.search.noise()
        slope = self.search.slope(path.direction)
        self.iterations += 1
        self.step = 0.0
        if slope < 0.0:
            longest = min(max(1.0, path.longest_step()), 100.0 * self.longest_move / self._span())
            self.step = self.search.search(self.workspace.x, path.direction, longest)
            if self.search.met_undefined and self.step < 1.0 and path.pins > 0:
                path.back_off_bounds()
        if self.step > 0.0:
            self._move()
        self._measure()
        if self.search.trials > 4 and 0.0 < -slope < NOISIEST * objective.magnitude:
            self.search.precision = min(30.0 * self.search.precision, NOISIEST)
        self.gain = objective.value - before
        is_plunge = self.step >= 1.0 and 0.0 < objective.value < 0.5 * before
        self.search.plunges = self.search.plunges + 1 if is_plunge else 0
        if self.step > 0.0:
            self._learn(slope < -100.0 * noise)
        self._tidy()
        if objective.value < before - noise or self.error < 0.5 * self.best_error:
            self.idle = self.degenerate_run = 0
            self.failures -= self.failures > 0 and objective.value < before - 1e4 * noise
            self.best_error = self.error
            return True
        if path.pins > 0 and (self.step >= 1.0 or not slope < -noise):
            self.degenerate_run += 1
            self.workspace.degenerate_steps += 1
            return self.degenerate_run < 100 + 5 * self.workspace.variable_count
        self.idle += 1
        return self.step > 0.0 and self.idle < (3 if self.is_newton_step else 10)

    def _span(self) -> float:
        span = 1e-100
        for j in range(self.workspace.variable_count):
            span = max(span, abs(self.path.direction[j]))
        return span

    def _move(self) -> None:
        for j in range(self.workspace.variable_count):
            self.workspace.x[j] = self.search.trial[j]

    def _learn(self, is_measurable: bool) -> None:
        superbasics, path = self.superbasics, self.path
        if self.is_newton_step:
            length = self.step * self.newton.length(path.direction)
            is_trusted = self.step >= 1.0 or not is_measurable
            self.radius = max(2.0 * length, self.radius if is_trusted else 0.1 * self.radius)
            self.radius = min(max(self.radius, 1e-8), 1e4)
        elif not superbasics.was_repaired and superbasics.count > 0:
            for k in range(superbasics.count):
                j = superbasics.variable[k]
                path.step[k] = self.step * path.direction[j]
                self.change[k] = self.workspace.reduced[j] - superbasics.slope[k]
            superbasics.hessian.update(path.step, self.change)

    def _tidy(self) -> None:
        """Drop the superbasics on bounds, and keep B well conditioned and the rows satisfied."""
        workspace, superbasics = self.workspace, self.superbasics
        superbasics.remove_those_on_bounds()
        if workspace.row_count > 0 and self.iterations % (workspace.check_frequency or 30) == 0:
            superbasics.improve_basis(self.swap_tolerance)
            superbasics.remove_those_on_bounds()
            if superbasics.restore_rows():
                self.objective.evaluate(workspace.x)
                self.objective.differentiate()
            workspace.compute_duals(self.objective.gradient)
        self.error = self.pricing.measure()

    def _recover(self, tolerance: float) -> bool:
        """Try the next remedy for a failed step."""
        if self._refine():
            return True
        self.failures += 1
        self.idle = 0
        if self.failures > 3 or self.error <= 10.0 * tolerance:
            return False
        if self.search.precision < NOISIEST and self.failures != 2:
            # Cancellation inside the functions is invisible here, so rely more on the slopes.
            self.search.precision = min(300.0 * self.search.precision, NOISIEST)
            self.workspace.monitor.note("Recovery: allow for more rounding error", detail=True)
            return True
        if self.failures <= 2:
            self.workspace.monitor.note("Recovery: refactorize the basis", detail=True)
            self.superbasics.factorize("no progress")
            self.superbasics.improve_basis(0.5)
            self.superbasics.remove_those_on_bounds()
            self._measure()
        self.workspace.monitor.note("Recovery: reset the Hessian", detail=True)
        self.radius = max(1e-3 * min(self.radius, 1.0), 1e-8)
        self.adopt()
        return True

    def _is_unbounded(self) -> bool:
        if self.step == 0.0:
            return False
        if self.objective.value < self.lowest_value:
            return True
        if self.step * self._span() <= self.longest_move or self.path.is_blocked():
            return False
        # A long step counts only if the objective is well below zero, and falls as fast as ever.
        drop = self.step * self.search.slope(self.path.direction)
        value = self.objective.value
        return value < -self.pricing.least_scale and drop < 0.1 * value and drop < 0.9 * self.gain

    def _is_crawling(self) -> bool:
        if self.iterations % WINDOW != 0:
            return False
        gain, self.window_value = self.window_value - self.objective.value, self.objective.value
        return self.degenerate_run == 0 and gain < 1e-9 * abs(self.objective.value)
