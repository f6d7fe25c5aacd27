"""The major iterations of SLP and SQP: a trust region, and the l1 penalty function as the merit."""

import math
from typing import ClassVar, NamedTuple

import numpy as np

from minos_py.methods.constants import METHODS
from minos_py.methods.method import Method
from minos_py.minos.constants import MINOS
from minos_py.model.arrays import Codes, Reals
from minos_py.model.outcome import Outcome
from minos_py.model.state import BASIC, SUPERBASIC
from minos_py.model.status import Exit
from minos_py.nlp.stall import IdleCount, Patience
from minos_py.optimality.assessment import Assessment


class Centre(NamedTuple):
    """The last accepted point."""

    x: Reals
    states: Codes
    activities: Reals
    gradient: Reals
    objective: float
    magnitude: float
    violation: float  # the sum over the nonlinear rows


class Step(NamedTuple):
    """The solution of a subproblem, with the objective's change and the violation it predicts."""

    x: Reals
    states: Codes
    multipliers: Reals
    change: float
    violation: float


class TrustRegion(Method):
    """Each nonlinear variable may move by `radius` times its entry of `widths`.

    The linearized rows are elastic, at the price `penalty`. A subclass minimizes its own model of
    the objective on them.
    """

    window: ClassVar[int]
    ray: Reals  # unscaled, along which the last model had no lower limit

    def minimize_model(self, weight: float, penalty: float) -> float | None:
        """Return the change in the model of the objective, or None if it has no lower limit."""
        raise NotImplementedError

    def update_model(self, earlier: Centre | None) -> None:
        """The centre is new. `earlier` is the one before it, unless the point is the same."""

    def prepare(self) -> None:
        model, options = self.model, self.options
        self.is_curved = np.asarray(model.is_nonlinear_column) > 0
        self.is_nonlinear = np.asarray(model.is_nonlinear_row) > 0
        self.lower, self.upper = np.asarray(model.lower), np.asarray(model.upper)
        self.matrix = model.matrix()
        self.largest_radius = options.major_damping_parameter or METHODS.largest_radius
        self.radius = min(1.0, self.largest_radius)
        self.shares = np.ones(model.column_count)
        largest = float(np.abs(self.multipliers).max(initial=0.0))
        self.penalty = max(options.penalty_parameter, 2.0 * largest, METHODS.least_penalty)
        self.precision = options.function_precision
        self.error = self.departure = math.inf
        self.idle = IdleCount(MINOS.progress_share)
        self.counts["rejected_steps"] += 0
        self.counts["second_order_corrections"] += 0
        self._set_centre(self.subproblem.x.copy(), self.rows.states())
        self.ceiling = MINOS.ceiling * max(1.0, self.centre.violation)
        self.update_model(None)

    def run(self) -> Outcome:
        if self.is_warm and self.test_optimality(self.error, self.departure):
            return self.outcome(Exit.OPTIMAL)
        patience = Patience(self.window, METHODS.least_gain)
        while True:
            self.progress.begin_major()
            if (step := self._steered_step()) is None:
                return self._after_ray()
            is_accepted = self._try(step)
            centre = self.centre
            mark = "R" if not is_accepted else "I" if step.violation > self.aims.feasibility else ""
            fields = {"penalty": self.penalty, "step": self.radius}
            self.log(self.model.violation(), self.error, mark=mark, **fields)
            if self.test_optimality(self.error, self.departure):
                return self.outcome(Exit.OPTIMAL)
            if is_accepted and self.search_for_ray():
                return self.outcome(Exit.UNBOUNDED)
            is_stuck = self.radius < METHODS.smallest_radius or self.idle.count > METHODS.idle_steps
            if is_stuck and not self._recover():
                return self.final_test(Exit.CANNOT_IMPROVE)
            value = centre.objective if centre.violation <= METHODS.nearly_feasible else math.inf
            patience.record(value, max(self.error, self.departure))
            if patience.is_spent:
                return self.final_test(Exit.UNFINISHED)

    def outcome(self, exit: Exit, detail: str = "") -> Outcome:
        model, problem, centre = self.model, self.model.problem, self.centre
        x = np.clip(centre.x * model.column_scale, problem.column_lower, problem.column_upper)
        duals = self.multipliers * model.row_scale / model.objective_scale
        duals[centre.states[len(x) :] == BASIC] = 0.0
        statistics = {"penalty": self.penalty}
        return Outcome(exit, x, duals, centre.states, detail=detail, statistics=statistics)

    def remeasure(self) -> None:
        self._set_centre(self.centre.x, self.centre.states)
        self.update_model(None)
        self.radius = max(self.radius, METHODS.fresh_radius)
        self.idle.restart(self.idle.reference)

    def reprice(self) -> float:
        self.error = super().reprice()
        self.idle.restart()
        return self.error

    def check(self) -> Assessment:
        """The check uses the evaluator's Hessian for its own ends."""
        check = super().check()
        self.model.revisit(self.centre.x)
        self.update_model(None)
        return check

    def widths(self) -> Reals:
        return np.maximum(1.0, np.abs(self.centre.x)) * self.shares

    def resize(self, earlier: Centre, ratio: float, length: float) -> None:
        """After a step that was accepted, and brought this share of what was predicted."""
        if ratio < METHODS.poor:
            self.radius = 0.5 * length
        elif ratio > METHODS.good:
            self.radius = min(max(self.radius, 2.0 * length), self.largest_radius)

    def _steered_step(self) -> Step | None:
        """Raise the penalty until the step gains a fair share of what feasibility could gain."""
        centre, attainable = self.centre, None
        negligible = METHODS.negligible_violation * self.aims.feasibility
        while True:
            step = self._solve(centre.activities, 1.0, self.penalty)
            if step is not None:
                gain = centre.violation - step.violation
                if step.violation <= max(0.5 * centre.violation, negligible):
                    break
                if attainable is None:
                    best = self._solve(centre.activities, 0.0, 1.0) or step
                    attainable = centre.violation - best.violation
                if gain >= 0.5 * attainable - METHODS.steering_rounding * centre.violation:
                    break
            if self.penalty >= METHODS.largest_penalty or not self.is_nonlinear.any():
                return step
            self.penalty *= MINOS.penalty_growth
        if gain > negligible:  # the merit must fall by a share of that gain
            needed = METHODS.penalty_margin * step.change / gain
            self.penalty = min(max(self.penalty, needed), METHODS.largest_penalty)
        return step

    def _solve(self, activities: Reals, weight: float, penalty: float) -> Step | None:
        """The rows are linearized about the centre, where they are taken to have these values."""
        centre, workspace, n = self.centre, self.workspace, len(self.centre.x)
        reach = np.where(self.is_curved, self.radius * self.widths(), np.inf)
        lower, upper = np.asarray(workspace.lower)[:n], np.asarray(workspace.upper)[:n]
        np.maximum(self.lower[:n], centre.x - reach, out=lower)
        np.minimum(self.upper[:n], centre.x + reach, out=upper)
        np.asarray(self.model.activities)[:] = activities
        self.rows.start_from(centre.x, centre.states)
        change = self.minimize_model(weight, penalty)
        lower[:], upper[:] = self.lower[:n], self.upper[:n]
        np.asarray(self.model.activities)[:] = centre.activities
        if change is None:
            return None
        x = np.clip(self.subproblem.x, lower, upper)
        violation = self._violation(activities + self.matrix.times(x - centre.x))
        return Step(x, self.rows.states(), np.array(workspace.duals), change, violation)

    def _try(self, step: Step) -> bool:
        """Move the centre if the merit falls enough, and adjust the radius."""
        centre, model = self.centre, self.model
        predicted = self.penalty * (centre.violation - step.violation) - step.change
        sizes = 1.0 + np.abs(centre.activities[self.is_nonlinear])
        noise = self.precision * (centre.magnitude + self.penalty * sizes.sum()) + 1e-300
        length = (np.abs(step.x - centre.x) / self.widths())[self.is_curved].max(initial=0.0)
        if predicted < -noise:  # holding the nonbasic rows at their limits made the step worse
            return self._release_rows(length)
        decrease = self._decrease(step)
        is_short = decrease + noise < METHODS.good * predicted
        if is_short and (corrected := self._corrected(step, decrease)):
            second = self._decrease(corrected)
            if second > decrease:
                step, decrease = corrected, second
            elif decrease + noise >= METHODS.acceptable * predicted:
                decrease = self._decrease(step)
        ratio = (decrease + 2.0 * noise) / (max(predicted, 0.0) + noise)
        if not (ratio >= METHODS.acceptable and model.differentiate()):
            self.radius = length * (0.5 if ratio > 0.0 else METHODS.radius_cut)
            self._return_to_centre()
            return False
        error = max(self.error, self.departure)
        self._accept(step, decrease > noise)
        if predicted < METHODS.rounding_margin * noise:  # so the error has to judge
            ratio = 0.0 if max(self.error, self.departure) > error else 1.0
        self.resize(centre, ratio, length)
        return True

    def _decrease(self, step: Step) -> float:
        model, centre = self.model, self.centre
        if not model.evaluate(step.x):
            return -math.inf
        violation = self._violation(np.asarray(model.activities))
        if violation > self.ceiling:
            return -math.inf
        return centre.objective - model.objective + self.penalty * (centre.violation - violation)

    def _corrected(self, step: Step, decrease: float) -> Step | None:
        """The second-order correction: solve again, with the rows' curvature along the step."""
        activities = np.array(self.model.activities)
        excess = self._violation(activities) - step.violation
        if not self.penalty * excess > METHODS.correction_share * abs(decrease):
            return None
        self.counts["second_order_corrections"] += 1
        activities -= self.matrix.times(step.x - self.centre.x)
        return self._solve(activities, 1.0, self.penalty)

    def _accept(self, step: Step, has_decreased: bool) -> None:
        earlier = self.centre
        self.multipliers = step.multipliers
        self._set_centre(step.x, step.states)
        self.update_model(earlier)
        self.idle.record(max(self.error, self.departure), has_decreased)
        needed = float(np.abs(self.multipliers[self.is_nonlinear]).max(initial=0.0))
        if self.penalty > METHODS.excess_penalty * needed:
            self.penalty = max(0.5 * self.penalty, METHODS.penalty_floor * self.least_scale)

    def _release_rows(self, length: float) -> bool:
        rows = self.centre.states[len(self.centre.x) :]
        is_held = self.is_nonlinear & (rows != BASIC) & (rows != SUPERBASIC)
        rows[is_held] = SUPERBASIC
        self.radius = min(self.radius, length) * 0.5
        self._return_to_centre()
        return False

    def _set_centre(self, x: Reals, states: Codes) -> None:
        """The model must be differentiated at x."""
        model, activities = self.model, np.array(self.model.activities)
        self.rows.start_from(x, states)
        values = model.objective, model.objective_magnitude, self._violation(activities)
        self.centre = Centre(x, self.rows.states(), activities, np.array(model.gradient), *values)
        self.error = self.subproblem.dual_error(self.multipliers)
        self.departure = self.rows.departure()

    def _return_to_centre(self) -> None:
        self.counts["rejected_steps"] += 1
        self.model.recall(self.centre.objective, self.centre.activities)
        self.rows.start_from(self.centre.x, self.centre.states)

    def _violation(self, activities: Reals) -> float:
        n = self.model.column_count
        beyond = np.maximum(self.lower[n:] - activities, activities - self.upper[n:])
        return float(np.maximum(beyond[self.is_nonlinear], 0.0).sum())

    def _recover(self) -> bool:
        if self.refine_differences():
            return True
        if self.precision >= MINOS.noisiest or self.check().is_optimal():
            return False
        self.progress.monitor.note("Recovery: allow for more rounding error", detail=True)
        self.precision = min(MINOS.noise_jump * self.precision, MINOS.noisiest)
        self.model.revisit(self.centre.x)
        self.remeasure()
        return True

    def _after_ray(self) -> Outcome:
        """Only linear variables are unlimited, so the ray is one of the problem itself."""
        is_ray = self.search_for_ray(self.ray)
        return self.outcome(Exit.UNBOUNDED if is_ray else Exit.CANNOT_IMPROVE)
