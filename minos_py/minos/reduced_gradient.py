"""The steps of a minor iteration, which minimize an objective on a workspace's rows and bounds.

This is the reduced-gradient algorithm of Murtagh and Saunders (1978), section 3. We depart from it
in pricing several variables at once, and in searching along a path that may meet many bounds.
"""

import math
from typing import NamedTuple

from minos_py.minos.constants import MINOS
from minos_py.minos.curvature_model import CurvatureModel
from minos_py.minos.finish import Finish, TooManySuperbasics
from minos_py.minos.line_search import LineSearch
from minos_py.minos.log import Tally
from minos_py.minos.objective import Objective
from minos_py.minos.path import Path
from minos_py.minos.pricing import Pricing
from minos_py.minos.superbasics import Superbasics
from minos_py.model.arrays import Reals
from minos_py.model.status import Exit, Stop
from minos_py.nlp.stall import IdleCount, Patience
from minos_py.simplex.workspace import Workspace

RUNNING = Finish.RUNNING


class Steps(NamedTuple):
    use_newton: bool = True  # where there are second derivatives
    may_hand_over: bool = False  # raise TooManySuperbasics instead of going to limited memory
    may_stop: bool = True  # raise Stop if only the Superbasics limit is in the way


USUAL = Steps()


class ReducedGradient:
    """The workspace's point must be feasible. `error` is the largest relative reduced gradient."""

    def __init__(
        self, workspace: Workspace, objective: Objective, log: Tally, steps: Steps = USUAL
    ) -> None:
        options = workspace.options
        self.workspace, self.objective, self.log = workspace, objective, log
        self.may_hand_over, self.may_stop = steps.may_hand_over, steps.may_stop
        self.superbasics = Superbasics(workspace)
        self.pricing = Pricing(self.superbasics, objective, options)
        self.path = Path(self.superbasics, objective.curved)
        self.search = LineSearch(
            objective, workspace.lower, workspace.upper, options, workspace.monitor
        )
        self.curvature = CurvatureModel(self.superbasics, objective, steps.use_newton)
        self.idle, self.patience = IdleCount(0.5), Patience(MINOS.window, MINOS.least_gain)
        self.damping = options.minor_damping_parameter
        self.swap_tolerance = options.lu_swap_tolerance
        self.set_horizon(options.unbounded_step_size, -options.unbounded_objective_value)
        self.finish, self.entering, self.leaving = RUNNING, -1, -1
        self.tolerance = self.error = self.step = self.gain = 0.0
        self.iterations = self.steps_left = self.creeping = self.degenerate_run = self.failures = 0
        self.is_refined = self.has_progressed = False

    def set_horizon(self, longest_move: float, lowest_value: float) -> None:
        """Beyond these, a run ends so that the caller can test for a ray."""
        self.longest_move, self.lowest_value = longest_move, lowest_value

    def minimize(self, tolerance: float, limit: int) -> Finish:
        """The inner loop of `m5solv`, for the other users of these steps."""
        self.start(tolerance, limit)
        while not self.is_finished():
            self.price()
            self.find_direction()
            if self.is_linear_step():
                self.simplex_step()
            else:
                self.reduced_gradient_step()
            self.recover_and_test()
        return self.finish

    def start(self, tolerance: float, limit: int) -> None:
        self.tolerance, self.steps_left = tolerance, limit
        self.finish = self._test_convergence(False) if self.evaluate() else Finish.UNDEFINED

    def is_finished(self) -> bool:
        return self.finish is not RUNNING

    def price(self) -> None:
        self.check_limits()
        self.release_nonbasics(self.tolerance)
        if self.may_hand_over and self.curvature.has_too_many():
            raise TooManySuperbasics

    def find_direction(self) -> None:
        farthest = MINOS.overshoot * self.longest_move
        is_quadratic = self.objective.is_quadratic
        self.curvature.prepare(self.longest_move if is_quadratic else self.curvature.radius)
        self.path.follow(farthest if is_quadratic else self.reach(), farthest)

    def is_linear_step(self) -> bool:
        """Whether the path ends on a bound, and the objective falls along it at a steady rate."""
        path, objective = self.path, self.objective
        if path.pins == 0 or path.free > 0 or not objective.is_linear_along(path.direction):
            return False
        return self.search.slope(path.direction) < 0.0

    def simplex_step(self) -> None:
        """The ratio test has found the step and changed the basis, so there is no line search."""
        before, noise = self.objective.value, self.search.noise()
        slope = self.search.slope(self.path.direction)
        self.step = self.search.take(self.workspace.x, self.path.direction, 1.0)
        self._move()
        self._end_step(before, noise, slope)

    def reduced_gradient_step(self) -> None:
        """Search along the path's direction, and update the reduced Hessian."""
        path, search = self.path, self.search
        before, noise, slope = self.objective.value, search.noise(), search.slope(path.direction)
        self.search_along(slope, MINOS.search_overshoot * self.longest_move)
        if slope < 0.0 and search.met_undefined and self.step < 1.0 and path.pins > 0:
            path.back_off_bounds()
        self._move()
        search.review(self.step, slope, before)
        if self.step > 0.0:
            is_trusted = self.step >= 1.0 or -slope < MINOS.level * noise
            self.curvature.learn(path.direction, self.step, is_trusted)
        self._end_step(before, noise, slope)

    def recover_and_test(self) -> None:
        """After a step: count it, try a remedy if it failed, and set `finish`."""
        has_progressed = self._leave_ridge() or self.has_progressed
        self.count_step(self.step, self.entering, self.path.leaving)
        self.steps_left -= 1
        self.patience.record(self.objective.value, math.inf)
        if self._is_unbounded():
            self.finish = Finish.UNBOUNDED
        elif self.step * self.path.length() > self.longest_move:
            self.finish = Finish.ENOUGH
        elif not (has_progressed or self._recover()):
            self.finish = Finish.STALLED
        elif self.patience.is_spent and self.degenerate_run == 0:
            self.finish = Finish.STALLED
        else:
            self.finish = self._test_convergence(True)

    def evaluate(self) -> bool:
        """Begin afresh at the workspace's point: set the objective, the duals and `error`."""
        if not self.workspace.is_factorized:
            self.superbasics.factorize("start")
        if not (self.objective.evaluate(self.workspace.x) and self.objective.differentiate()):
            return False
        self._measure()
        self.forget_stalls()
        return True

    def measure_for(self, gradient: Reals) -> None:
        """Set `error` from the reduced gradients that the workspace already has."""
        self.error = self.pricing.measure_for(self.objective.value, gradient)

    def check_limits(self) -> None:
        self.log.check_limits()
        self.search.log_trials(self.log.wants_trials())

    def count_step(self, step: float, entering: int, leaving: int) -> None:
        self.step, self.entering, self.leaving = step, entering, leaving
        self.log.count(self)

    def release_nonbasics(self, tolerance: float) -> None:
        pricing, curvature = self.pricing, self.curvature
        room = max(curvature.superbasics_limit - self.superbasics.count, 0)
        is_held_back = room == 0 and pricing.subspace_error <= tolerance < pricing.nonbasic_error
        if is_held_back and self.may_stop:
            raise Stop(Exit.SUPERBASICS_LIMIT, str(curvature.superbasics_limit))
        if self.degenerate_run > MINOS.cycling_steps:
            count = min(pricing.choose_at_random(tolerance, self.iterations), room)
        else:
            eagerness = MINOS.eagerness if curvature.uses_newton else 1.0
            count = pricing.choose(tolerance, eagerness, room)
        self.iterations += 1
        self.entering = pricing.chosen[0] if count > 0 else -1
        for k in range(count):
            curvature.release(pricing.chosen[k])

    def reach(self) -> float:
        """How far the Minor damping parameter lets a nonlinear variable move."""
        size = 0.0
        for j in range(self.workspace.variable_count):
            size = max(size, self.objective.curved[j] * abs(self.workspace.x[j]))
        return self.damping * (1.0 + size)

    def search_along(self, slope: float, farthest: float) -> None:
        """Set `step`, which may pass the end of the path, but moves no variable beyond this."""
        self.step = 0.0
        if slope < 0.0:
            longest = min(max(1.0, self.path.longest_step()), farthest / self.path.length())
            self.step = self.search.search(self.workspace.x, self.path.direction, longest)

    def leave_saddle(self, tolerance: float) -> bool:
        """At a stationary point, go down along negative curvature if there is any."""
        superbasics, path, model = self.superbasics, self.path, self.curvature
        if model.has_too_many() or not self.objective.update_hessian():
            return False
        most = min(MINOS.most_undecided, model.superbasics_limit - superbasics.count)
        for k in range(self.pricing.choose_undecided(tolerance, max(most, 0))):
            model.release(self.pricing.chosen[k])
        scale = max(self.pricing.least_scale, abs(self.objective.value))
        curvature = model.newton.find_negative_curvature(MINOS.least_curvature * scale, path.step)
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

    def forget_stalls(self) -> None:
        self.idle.restart(self.error)
        self.patience = Patience(MINOS.window, MINOS.least_gain)
        self.degenerate_run = self.failures = 0

    def judge_step(self, gain: float, noise: float, slope: float, most_idle: int) -> bool:
        """Record the step just taken, and return whether to go on without a remedy.

        Near an optimum the objective cannot show progress, but the error still can. A change of
        basis alone will do for a while.
        """
        if gain > noise or self.idle.is_progress(self.error):
            self.idle.restart(self.error)
            self.degenerate_run = 0
            self.failures -= self.failures > 0 and gain > MINOS.clear_gain * noise
            return True
        if self.path.pins > 0 and (self.step >= 1.0 or not slope < -noise):
            self.workspace.degenerate_steps += 1
            self.degenerate_run += 1
            most = MINOS.degenerate_steps_per_variable * self.workspace.variable_count
            return self.degenerate_run < MINOS.degenerate_steps + most
        self.idle.record(self.error)
        return self.step > 0.0 and self.idle.count < most_idle

    def count_failure(self) -> int:
        """Return how many remedies have been needed since the last clear gain."""
        self.idle.restart(self.idle.reference)
        self.failures += 1
        return self.failures

    def _test_convergence(self, has_stepped: bool) -> Finish:
        tolerance = self.tolerance
        if self.steps_left <= 0:
            return Finish.OPTIMAL if self.error <= tolerance else Finish.LIMIT
        if self.error <= tolerance and not self.is_refined:
            self._refine()  # forward differences are too rough to certify an optimum
        if self.error <= tolerance and not (has_stepped and self._predicts_decrease()):
            return Finish.OPTIMAL
        if has_stepped and self.step > 0.0:
            is_level = self.gain <= self.search.noise() and self.pricing.may_pass(tolerance)
            if is_level or self.objective.is_enough(self.pricing.normwise_error):
                return Finish.ENOUGH
        return RUNNING

    def _predicts_decrease(self) -> bool:
        """Along a valley, a gradient that is small beside its terms can still gain much."""
        size = max(abs(self.objective.value), self.tolerance * self.pricing.least_scale)
        least = max(self.tolerance * size, self.search.noise())
        return self.gain > 0.0 and self.curvature.predicted_decrease(self.tolerance) > least

    def _leave_ridge(self) -> bool:
        """Shifted Newton steps creep to a saddle if no part of the gradient leads away."""
        is_creeping = self.curvature.is_exact and self.curvature.newton.is_near_saddle
        self.creeping = self.creeping + 1 if is_creeping else 0
        if self.creeping < MINOS.creeping_steps:
            return False
        has_left = self.leave_saddle(self.tolerance)
        self.creeping = 0 if has_left else -MINOS.creeping_pause
        self._measure()
        return has_left

    def _measure(self) -> None:
        self.workspace.compute_duals(self.objective.gradient)
        self.measure_for(self.objective.gradient)

    def _refine(self) -> bool:
        if not (self.objective.is_differenced and self.objective.refine()):
            return False
        self.is_refined = True
        return self.evaluate()

    def _move(self) -> None:
        for j in range(self.workspace.variable_count if self.step > 0.0 else 0):
            self.workspace.x[j] = self.search.trial[j]
        self.workspace.compute_duals(self.objective.gradient)

    def _end_step(self, before: float, noise: float, slope: float) -> None:
        """Drop the superbasics on bounds, and keep B well conditioned and the rows satisfied."""
        workspace, superbasics = self.workspace, self.superbasics
        self.gain = before - self.objective.value
        superbasics.remove_those_on_bounds()
        frequency = workspace.check_frequency or MINOS.check_frequency
        if workspace.row_count > 0 and self.iterations % frequency == 0:
            superbasics.improve_basis(self.swap_tolerance)
            if superbasics.restore_rows(MINOS.row_drift):
                self.objective.evaluate(workspace.x)
                self.objective.differentiate()
            workspace.compute_duals(self.objective.gradient)
        self.measure_for(self.objective.gradient)
        most = MINOS.idle_newton_steps if self.curvature.is_exact else MINOS.idle_quasi_newton_steps
        self.has_progressed = self.judge_step(self.gain, noise, slope, most)

    def _recover(self) -> bool:
        """Try the next remedy for a failed step. False if none is left."""
        if self._refine():
            return True
        failures = self.count_failure()
        if failures > MINOS.most_failures or self.error <= MINOS.near_enough * self.tolerance:
            return False
        if failures != 2 and self.search.allow_more_noise():
            return True
        if failures <= 2:
            self.workspace.monitor.note("Recovery: refactorize the basis", detail=True)
            self.superbasics.factorize("no progress")
            self.superbasics.improve_basis(0.5)
            self._measure()
        self.workspace.monitor.note("Recovery: reset the Hessian", detail=True)
        self.curvature.distrust()
        self.curvature.reset()
        return True

    def _is_unbounded(self) -> bool:
        if self.step == 0.0:
            return False
        value = self.objective.value
        if value < self.lowest_value:
            return True
        if self.step * self.path.length() <= self.longest_move or self.path.is_blocked():
            return False
        # A long step counts only if the objective is well below zero, and falls as fast as ever.
        drop = self.step * self.search.slope(self.path.direction)
        is_steady = drop < MINOS.ray_share * value and drop < -MINOS.steady_slope * self.gain
        return value < -self.pricing.least_scale and is_steady
