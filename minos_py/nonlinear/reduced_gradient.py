"""Minor iterations: minimize an objective subject to a workspace's rows and bounds."""

from minos_py.nonlinear.curvature_model import CurvatureModel
from minos_py.nonlinear.finish import Finish, Observer
from minos_py.nonlinear.line_search import LineSearch
from minos_py.nonlinear.objective import Objective
from minos_py.nonlinear.path import Path
from minos_py.nonlinear.pricing import Pricing
from minos_py.nonlinear.reduced_hessian import DenseHessian
from minos_py.nonlinear.stall_watch import StallWatch
from minos_py.nonlinear.superbasics import Superbasics
from minos_py.simplex.workspace import Workspace

CREEPING = 4  # short steps with an indefinite Hessian, after which a saddle is suspected
MOST_UNDECIDED = 30
EAGERNESS = 10.0  # Newton's step copes with far more new superbasics than BFGS's


class ReducedGradient:
    """The workspace's point must be feasible."""

    def __init__(self, workspace: Workspace, objective: Objective, observer: Observer) -> None:
        options = workspace.options
        self.workspace, self.objective, self.observer = workspace, objective, observer
        self.superbasics = Superbasics(workspace)
        self.pricing = Pricing(self.superbasics, objective, options)
        self.path = Path(self.superbasics, objective.curved)
        self.search = LineSearch(
            objective, workspace.lower, workspace.upper, options, workspace.monitor
        )
        self.curvature = CurvatureModel(self.superbasics, objective)
        self.watch = StallWatch(100 + 5 * workspace.variable_count)
        self.damping = options.minor_damping_parameter
        self.swap_tolerance = options.lu_swap_tolerance
        self.longest_move = options.unbounded_step_size
        self.lowest_value = -options.unbounded_objective_value
        self.error = self.step = self.gain = 0.0
        self.entering = -1
        self.iterations = self.creeping = 0
        self.may_hand_over = self.is_refined = False

    def minimize(self, tolerance: float, limit: int) -> Finish:
        if not self.begin():
            return Finish.UNDEFINED
        for iteration in range(limit):
            if self.error <= tolerance and self._survives_refinement(tolerance):
                if iteration == 0 or not self._promises_more(tolerance):
                    return Finish.OPTIMAL
            is_moved = iteration > 0 and self.step > 0.0
            if is_moved and self.objective.is_enough(self.pricing.rough_error):
                return Finish.ENOUGH
            if is_moved and self.gain <= self.search.noise() and self.pricing.may_pass(tolerance):
                return Finish.ENOUGH
            self.observer.before_minor(self)
            if not self.price(tolerance):
                return Finish.FULL
            if self.may_hand_over and self.curvature.is_crowded():
                return Finish.CROWDED
            is_quadratic = self.objective.is_quadratic
            self.curvature.prepare(self.longest_move if is_quadratic else self.curvature.radius)
            self.path.follow(self._reach(), 10.0 * self.longest_move)
            is_progress = self._take_step()
            is_progress = self._slides_off_ridge(tolerance) or is_progress
            self.observer.after_minor(self)
            if self._is_unbounded():
                return Finish.UNBOUNDED
            if self.step * self._span() > self.longest_move:
                return Finish.ENOUGH
            if not (is_progress or self._recover(tolerance)):
                return Finish.STALLED
            if self.watch.is_crawling(self.objective.value):
                return Finish.STALLED
        return Finish.OPTIMAL if self.error <= tolerance else Finish.LIMIT

    def begin(self) -> bool:
        """Evaluate at the workspace's point, and set the duals and `error`."""
        if not self.workspace.is_factorized:
            self.superbasics.factorize("start")
        if not (self.objective.evaluate(self.workspace.x) and self.objective.differentiate()):
            return False
        self._measure()
        self.watch.restart(self.objective.value, self.error)
        return True

    def leave_saddle(self, tolerance: float) -> bool:
        """At a stationary point, go down along negative curvature if there is any."""
        superbasics, path, model = self.superbasics, self.path, self.curvature
        if not model.uses_newton or model.is_crowded() or not self.objective.update_hessian():
            return False
        most = min(MOST_UNDECIDED, model.superbasics_limit - superbasics.count)
        for k in range(self.pricing.choose_undecided(tolerance, max(most, 0))):
            model.release(self.pricing.chosen[k])
        scale = max(self.pricing.least_scale, abs(self.objective.value))
        curvature = model.newton.find_negative_curvature(1e-6 * scale, path.step)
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
        is_creeping = self.curvature.is_exact and self.curvature.newton.is_near_saddle
        self.creeping = self.creeping + 1 if is_creeping else 0
        if self.creeping < CREEPING:
            return False
        has_left = self.leave_saddle(tolerance)
        self.creeping = 0 if has_left else -4 * CREEPING
        self._measure()
        return has_left

    def _measure(self) -> None:
        self.workspace.compute_duals(self.objective.gradient)
        self.error = self.pricing.measure()

    def _promises_more(self, tolerance: float) -> bool:
        """Along a valley, a gradient that is small beside its terms can still gain much.

        This is the Newton decrement, from the last step's reduced Hessian.
        """
        superbasics, workspace, step = self.superbasics, self.workspace, self.path.step
        if not isinstance(superbasics.hessian, DenseHessian) or not self.gain > 0.0:
            return False
        for k in range(superbasics.count):
            step[k] = workspace.reduced[superbasics.variable[k]]
        superbasics.hessian.solve(superbasics.count, step)
        gain = length = 0.0
        for k in range(superbasics.count):
            j = superbasics.variable[k]
            gain += 0.5 * step[k] * workspace.reduced[j]
            length = max(length, abs(step[k]) / max(1.0, abs(workspace.x[j])))
        size = max(abs(self.objective.value), tolerance * self.pricing.least_scale)
        least_gain = max(tolerance * size, self.search.noise())
        return gain > least_gain and length > tolerance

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

    def price(self, tolerance: float) -> bool:
        """False if only the superbasics limit stands in the way."""
        pricing, curvature = self.pricing, self.curvature
        room = max(curvature.superbasics_limit - self.superbasics.count, 0)
        if self.watch.may_be_cycling():
            count = min(pricing.choose_at_random(tolerance, self.iterations), room)
        else:
            count = pricing.choose(tolerance, EAGERNESS if curvature.uses_newton else 1.0, room)
        self.entering = pricing.chosen[0] if count > 0 else -1
        for k in range(count):
            curvature.release(pricing.chosen[k])
        return not (room == 0 and pricing.subspace_error <= tolerance < pricing.nonbasic_error)

    def _reach(self) -> float:
        if self.objective.is_quadratic:
            return 10.0 * self.longest_move
        size = 0.0
        for j in range(self.workspace.variable_count):
            size = max(size, self.objective.curved[j] * abs(self.workspace.x[j]))
        return self.damping * (1.0 + size)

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
        self.gain = before - objective.value
        self.search.review(self.step, slope, before)
        if self.step > 0.0:
            is_trusted = self.step >= 1.0 or -slope < 100.0 * noise
            self.curvature.learn(path.direction, self.step, is_trusted)
        self._tidy()
        return self.is_progress(self.gain, noise, slope, 3 if self.curvature.is_exact else 10)

    def is_progress(self, gain: float, noise: float, slope: float, most_idle: int) -> bool:
        """Judge the step just taken. A change of basis alone will do, for a while."""
        if self.watch.is_gain(gain, noise, self.error):
            return True
        if self.path.pins > 0 and (self.step >= 1.0 or not slope < -noise):
            self.workspace.degenerate_steps += 1
            return self.watch.allows_degenerate_step()
        return self.step > 0.0 and self.watch.allows_idle_step(most_idle)

    def _span(self) -> float:
        span = 1e-100
        for j in range(self.workspace.variable_count):
            span = max(span, abs(self.path.direction[j]))
        return span

    def _move(self) -> None:
        for j in range(self.workspace.variable_count):
            self.workspace.x[j] = self.search.trial[j]

    def _tidy(self) -> None:
        """Drop the superbasics on bounds, and keep B well conditioned and the rows satisfied."""
        workspace, superbasics = self.workspace, self.superbasics
        superbasics.remove_those_on_bounds()
        if workspace.row_count > 0 and self.iterations % (workspace.check_frequency or 30) == 0:
            superbasics.improve_basis(self.swap_tolerance)
            superbasics.remove_those_on_bounds()
            if superbasics.restore_rows(1e-11):
                self.objective.evaluate(workspace.x)
                self.objective.differentiate()
            workspace.compute_duals(self.objective.gradient)
        self.error = self.pricing.measure()

    def _recover(self, tolerance: float) -> bool:
        """Try the next remedy for a failed step."""
        if self._refine():
            return True
        failures = self.watch.count_failure()
        if failures > 3 or self.error <= 10.0 * tolerance:
            return False
        if failures != 2 and self.search.allow_more_noise():
            return True
        if failures <= 2:
            self.workspace.monitor.note("Recovery: refactorize the basis", detail=True)
            self.superbasics.factorize("no progress")
            self.superbasics.improve_basis(0.5)
            self.superbasics.remove_those_on_bounds()
            self._measure()
        self.workspace.monitor.note("Recovery: reset the Hessian", detail=True)
        self.curvature.distrust()
        self.curvature.reset()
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
        return value < -self.pricing.least_scale and drop < 0.1 * value and drop < -0.9 * self.gain
