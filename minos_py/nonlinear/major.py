"""Major iterations, after MINOS's M5SOLV: linearize, solve the subproblem, test, adjust."""

import math
from typing import NamedTuple

import numpy as np

from minos_py.model.arrays import INFINITE_BOUND, Codes, Reals
from minos_py.model.loops import largest_size
from minos_py.model.options import UNLIMITED
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.divergence import GROWTH, Divergence
from minos_py.nonlinear.finish import Finish
from minos_py.nonlinear.opening import FEASIBILITY_AIM, OPTIMALITY_AIM, open_subproblem, revisit
from minos_py.nonlinear.penalties import Penalties
from minos_py.nonlinear.progress import Progress
from minos_py.nonlinear.scaling import Scaler

PARTIAL_COMPLETION = 0.2  # the share of its error that an early subproblem may leave
REACH = 1.0  # the relative move after which an early subproblem is linearized again
DIVERGED = 1e15  # so far out, a small gradient says nothing
FAR = 1e7
VISIBLE = 1e-4  # times the Row tolerance: a relative error that the printed objective shows
MOST_DRIFT = 300.0  # of the scales, before they are renewed
PATIENCE = 60  # major iterations without a better objective or a smaller error
TOO_SLOW = "progress is too slow to reach an optimum"


class Crowded(Exception):
    """The superbasics have passed the Hessian dimension."""


class Centre(NamedTuple):
    """The last accepted point, scaled."""

    x: Reals
    states: Codes
    objective: float
    violation: float
    error: float


class MajorIterations:
    """One attempt, from a point that satisfies the linear rows and where all is defined."""

    def __init__(self, progress: Progress, scaler: Scaler, least_scale: float) -> None:
        self.progress, self.scaler, self.least_scale = progress, scaler, least_scale
        self.model, self.options = progress.model, progress.options
        self.has_nonlinear_rows = len(self.model.nonlinear_rows) > 0
        self.nonlinear_rows = np.asarray(self.model.nonlinear_rows)
        self.optimality_aim = OPTIMALITY_AIM * self.options.optimality_tolerance
        self.feasibility_aim = FEASIBILITY_AIM * self.options.row_tolerance
        self.may_hand_over = self.is_refined = self.is_polished = False
        self.may_use_newton, self.majors_left = True, UNLIMITED
        self.divergence = Divergence(self.model, self.options.unbounded_step_size)
        self.verified: Outcome | None = None
        self.error = self.departure = self.best_error = self.best_objective = math.inf
        self.rescales = self.escapes = self.idle = self.stalls = 0

    def run(self) -> Outcome:
        while True:
            self.progress.begin_major()
            self._set_up_subproblem()
            finish = self._solve_subproblem()
            self._measure(finish)
            if self._is_converged(finish):
                if self._is_worth_another(finish):
                    self._accept()
                elif not self._leaves_saddle():
                    break
            elif self._has_found_ray(finish):
                return self.subproblem.outcome(Exit.UNBOUNDED)  # the caller sees to feasibility
            elif (end := self._dead_end(finish)) is not None:
                return self.verified or end
            elif self._is_acceptable(finish):
                self._accept()
            else:
                self._reject()
        assert self.verified is not None
        return self.verified

    def start(self, x: Reals, states: Codes, duals: Reals | None, is_warm: bool = False) -> None:
        """Scale the problem at this unscaled point, where the model has been differentiated."""
        subproblem, self.multipliers = open_subproblem(
            self.progress, self.scaler, x, states, duals, is_warm
        )
        self.subproblem, self.progress.snapshot = subproblem, subproblem.outcome
        subproblem.minor.may_hand_over = self.may_hand_over
        subproblem.minor.curvature.uses_newton &= self.may_use_newton
        subproblem.minor.curvature.reset()
        subproblem.minor.pricing.assume(self._floor())
        self.penalties = Penalties(self.options, self.model.violation())
        self._set_centre(math.inf)

    def _set_up_subproblem(self) -> None:
        subproblem, penalties, options = self.subproblem, self.penalties, self.options
        subproblem.linearize()
        largest = largest_size(self.multipliers[self.nonlinear_rows])
        multipliers = self.multipliers if options.lagrangian else 0.0 * self.multipliers
        subproblem.set_terms(multipliers, penalties.penalty, penalties.elastic_weight(largest))
        subproblem.minor.pricing.assume(max(self._floor(), largest))
        subproblem.minor.longest_move = max(options.unbounded_step_size, self.model.size())
        subproblem.minor.curvature.radius = max(subproblem.minor.curvature.radius, 0.1)
        objective, is_partial = subproblem.objective, options.completion == "partial"
        objective.acceptable_violation = penalties.allowed
        objective.ceiling = 10.0 * penalties.allowed
        objective.target_error = (
            PARTIAL_COMPLETION * min(1.0, self.centre.error) if is_partial else 0.0
        )
        objective.reach = options.major_damping_parameter or (REACH if is_partial else math.inf)
        if not self.has_nonlinear_rows:  # pause only to see whether the point is running away
            objective.reach = max(GROWTH, FAR / (1.0 + self.model.size()))

    def _solve_subproblem(self) -> Finish:
        size = self.model.column_count + self.model.row_count
        limit = min(self.majors_left * (10 + size), UNLIMITED)
        if self.has_nonlinear_rows:
            superbasics = self.subproblem.minor.superbasics.count
            limit = self.options.minor_iterations_limit or 40 + 2 * superbasics
        finish = self.subproblem.minor.minimize(self.optimality_aim, limit)
        if finish is Finish.CROWDED:
            raise Crowded
        if finish is Finish.FULL:
            raise Stop(Exit.SUPERBASICS_LIMIT, str(self.options.superbasics_limit))
        return finish

    def _measure(self, finish: Finish) -> None:
        subproblem = self.subproblem
        self.previous, self.previous_departure = max(self.error, self.departure), self.departure
        self.violation, self.departure = self.model.violation(), subproblem.rows.departure()
        self.estimate = subproblem.multipliers()
        self.error = subproblem.optimality(self.estimate)
        self.rough_error = subproblem.minor.pricing.rough_error
        self.is_elastic = subproblem.rows.elastic_sum() > self.feasibility_aim
        mark = {Finish.UNBOUNDED: "U", Finish.LIMIT: "T"}.get(finish, "")
        mark = mark or ("I" if self.is_elastic else "")
        self.progress.log_major(
            self.violation,
            self.error,
            superbasics=subproblem.minor.superbasics.count,
            penalty=self.penalties.penalty,
            step=subproblem.minor.step,
            factor_nonzeros=subproblem.workspace.lu.nonzeros(),
            swaps=subproblem.minor.superbasics.swaps,
            mark=mark if self._is_acceptable(finish) else "R",
        )
        subproblem.minor.superbasics.swaps = 0

    def _is_converged(self, finish: Finish) -> bool:
        """The aims are met, or the tolerances are and the last iteration brought no more."""
        aim, pricing = self.optimality_aim, self.subproblem.minor.pricing
        is_met = (
            self.error <= aim or pricing.may_pass(aim)
        ) and self.departure <= self.feasibility_aim
        worst = max(self.error, self.departure)
        is_stuck = finish is Finish.STALLED and (not self.has_nonlinear_rows or self.stalls > 0)
        if not (is_met or is_stuck or 0.9 * self.previous < worst < 1e3 * self.optimality_aim):
            return False
        if not is_met and self.model.size() > DIVERGED:
            return False
        if not self.is_refined and self.model.evaluator.refine_differences():
            self.is_refined = True
            revisit(self.model, self.subproblem.x)
            return False
        if self._verify():
            return True
        error = self.subproblem.optimality(self.estimate)  # with what the check has found
        if is_met and error <= self.optimality_aim:  # in scaled terms only
            self.optimality_aim *= 0.1
            self.feasibility_aim *= 0.1
        elif error > self.error:
            self.error, self.best_error = error, math.inf
        return False

    def _is_worth_another(self, finish: Finish) -> bool:
        """While convergence is quadratic, one more major clears the objective of violation."""
        is_quick = 100.0 * self.departure <= self.previous_departure < math.inf
        effect = self.departure * largest_size(self.estimate)
        size = max(self.model.objective_scale, abs(self.model.objective))
        is_visible = effect > VISIBLE * self.options.row_tolerance * size
        has_room = self.progress.majors + 1 < self.options.major_iterations_limit
        has_room = has_room and 2 * self.progress.minors < self.options.iterations_limit
        if self.is_polished or not (is_quick and is_visible and has_room):
            return False
        self.is_polished = True
        return self._is_acceptable(finish)

    def is_solved_already(self) -> bool:
        """A restart from an optimum ends at once, even from one that could not meet the aims."""
        if self.subproblem.rows.departure() > 10.0 * self.options.row_tolerance:
            return False
        self._set_up_subproblem()
        is_begun = self.subproblem.minor.begin()
        if not is_begun or self.model.evaluator.is_differenced:
            return False
        if self._verify(0.01):
            return True
        if self._verify():  # it would do, so a better point is worth only a short search
            self.majors_left, self.is_polished = 2, True
        return False

    def _verify(self, share: float = 1.0) -> bool:
        """Apply the final check, with this share of the tolerance on nonlinear rows."""
        outcome = self.subproblem.outcome(Exit.OPTIMAL)
        check = self.progress.assess(outcome, self.least_scale)
        if check.is_feasible() and not check.is_stationary():
            self.subproblem.learn_from(check)
        if check.nonlinear_error <= share * self.options.row_tolerance:
            self.verified = outcome if check.is_optimal() else self.verified
        return self.verified is outcome

    def _leaves_saddle(self) -> bool:
        if self.escapes >= 10 or not self.subproblem.minor.curvature.uses_newton:
            return False
        self.multipliers = self.estimate
        self._set_centre(self.error)
        if self.has_nonlinear_rows:
            self._set_up_subproblem()
            self.subproblem.minor.begin()
        if not self.subproblem.minor.leave_saddle(self.options.optimality_tolerance):
            return False
        self.progress.monitor.note("Left a saddle point along negative curvature")
        self.escapes += 1
        self.idle = self.stalls = 0
        self.violation, self.error, self.best_error = self.model.violation(), 1.0, math.inf
        self.penalties.allowed = max(self.penalties.allowed, self.violation)
        self._set_centre(self.error)
        return True

    def _has_found_ray(self, finish: Finish) -> bool:
        if not self._is_acceptable(finish):
            return False
        is_steady = self.divergence.is_steady()
        if not (is_steady or finish is Finish.UNBOUNDED):
            return False
        x, direction = self.subproblem.x, np.asarray(self.subproblem.minor.path.direction)
        moves = [direction[: len(x)], x - self.centre.x]
        moves += [self.divergence.last_move() / self.model.column_scale] if is_steady else []
        return any(self.progress.is_unbounded(x, move) for move in moves)

    def _dead_end(self, finish: Finish) -> Outcome | None:
        outcome, model = self.subproblem.outcome, self.model
        self.stalls = self.stalls + 1 if finish in (Finish.STALLED, Finish.UNDEFINED) else 0
        worst = max(self.error, self.departure)
        gain = self.best_objective - model.objective
        is_lower = self.violation <= self.penalties.allowed and gain > 1e-9 * abs(model.objective)
        self.idle = 0 if is_lower or worst < 0.9 * self.best_error else self.idle + 1
        self.best_error = min(self.best_error, worst)
        self.best_objective = model.objective if is_lower else self.best_objective
        if model.size() > INFINITE_BOUND and self._is_acceptable(finish):
            return outcome(Exit.CANNOT_IMPROVE, "a variable grows without limit")
        self.majors_left -= 1
        if self.majors_left == 0 or (finish is Finish.LIMIT and not self.has_nonlinear_rows):
            return outcome(Exit.STALLED, TOO_SLOW)
        if self.stalls > (6 if self.has_nonlinear_rows else 0) or self.idle > PATIENCE:
            return outcome(Exit.CANNOT_IMPROVE)
        return outcome(Exit.STALLED) if self.penalties.is_exhausted() else None

    def _is_objective_plunging(self) -> bool:
        """The objective itself, that is, and not just the multiplier terms added to it."""
        objective = self.model.objective
        return objective < min(-self._floor(), 0.5 * self.subproblem.objective.value)

    def _is_acceptable(self, finish: Finish) -> bool:
        """A subproblem that is unbounded only in its multiplier terms needs a larger penalty."""
        if finish is Finish.UNBOUNDED and not self._is_objective_plunging():
            return False
        return self.violation <= self.penalties.allowed

    def _accept(self) -> None:
        is_descent = self.model.objective < self.centre.objective
        self.penalties.accept(self.violation, is_descent, self.is_elastic, self.rough_error)
        self.multipliers = self._damped(self.estimate)
        self._set_centre(max(self.rough_error, self.departure))
        if self.has_nonlinear_rows and self.rescales < 10 and self.scaler.drift() > MOST_DRIFT:
            self.rescales += 1
            self.progress.monitor.note("Recovery: rescale", detail=True)
            point = self.subproblem.outcome(Exit.STALLED)
            self.start(point.x, point.states, point.duals, is_warm=True)
            self.best_error = self.best_objective = math.inf

    def _reject(self) -> None:
        """Keep the multipliers, and the point too unless the new one is more feasible."""
        self.penalties.reject()
        if self.violation <= self.centre.violation:
            self._set_centre(self.centre.error)
            return
        revisit(self.model, self.centre.x)
        self.subproblem.rows.start_from(self.centre.x, self.centre.states)
        self.subproblem.minor.curvature.reset()

    def _damped(self, multipliers: Reals) -> Reals:
        damping, change = self.options.major_damping_parameter, multipliers - self.multipliers
        if damping is None:
            return multipliers
        limit = damping * (1.0 + np.abs(self.multipliers).max(initial=0.0))
        return self.multipliers + change * float(limit / np.abs(change).max(initial=limit))

    def _set_centre(self, error: float) -> None:
        subproblem, model = self.subproblem, self.model
        x, states = subproblem.x.copy(), subproblem.rows.states()
        self.centre = Centre(x, states, model.objective, model.violation(), error)

    def _floor(self) -> float:
        return self.least_scale * self.model.objective_scale
