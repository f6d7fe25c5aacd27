"""Measure and log the iterates of one run, and take them back to the user's units."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.interior.function_program import bounded_rows
from minos_py.interior.program import Point, Program
from minos_py.model.arrays import Codes, Reals, as_codes
from minos_py.model.events import MinorIteration
from minos_py.model.options import UNLIMITED, Options
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Stop
from minos_py.nlp.engine import ODD_UNITS, TOO_SLOW, StartingPoint
from minos_py.nlp.placement import slack_states
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.optimality.assessment import FINEST_GAP
from minos_py.optimality.feasibility import Feasibility, larger
from minos_py.optimality.normwise import NormwiseErrors
from minos_py.optimality.stationarity import Stationarity

BLURRED = 5e-3  # where no finite duals exist, the check lets all but this share of the gap stay
NEWTON_PHASE = 4  # MINOS's number for a step without pricing


class Errors(NamedTuple):
    """The first three are normwise. The next two are ratios of the errors to their tolerances."""

    primal: float = math.inf
    dual: float = math.inf
    gap: float = math.inf
    strict: float = math.inf  # at most 1 when the point is optimal with room to spare
    acceptable: float = math.inf  # at most 1 when it would pass the final check
    is_feasible: bool = False


def widening(options: Options) -> float:
    """By how much bounds give way where there may be no interior."""
    tolerances = options.feasibility_tolerance, options.row_tolerance
    return INTERIOR.widening * min(INTERIOR.loosest_tolerance, *tolerances)


class Iterates:
    """A major iteration is a point with new derivatives; a minor one is a KKT step."""

    def __init__(self, model: ScaledModel, start: StartingPoint, progress: Progress) -> None:
        self.model, self.start, self.progress = model, start, progress
        options = self.options = progress.options
        lower, upper = np.asarray(model.row_lower), np.asarray(model.row_upper)
        self.problem = replace(model.problem, row_lower=lower, row_upper=upper)
        self.rows, self.last_major = bounded_rows(self.problem), progress.majors + start.majors
        self.review = progress.majors + start.review
        self.feasibility_tolerance = options.feasibility_tolerance
        self.row_tolerance = options.row_tolerance
        self.dual_tolerance = options.optimality_tolerance
        goal = INTERIOR.gap_goal * options.optimality_tolerance
        self.gap_goal = max(goal, INTERIOR.finest_gap_goal)
        self.gap_limit = max(0.5 * options.optimality_tolerance, FINEST_GAP)
        self.is_probed = False  # for the curvature of rows whose terms all vanish
        self.latest: Point | None = None
        self.summary = MinorIteration(0, math.nan)
        progress.follow(self.outcome)

    def watch(self, program: Program) -> None:
        """Take the program's scaling, which must be final, for measuring its points."""
        self.program, self.latest, n = program, None, program.n
        lower, upper, unit = program.lower, program.upper, program.unit
        row_scale = np.ones(self.problem.row_count)
        row_scale[self.rows] = 1.0 / unit[n:]
        self.progress.log_scales(row_scale, unit[:n])
        self.normwise = NormwiseErrors(lower, upper, unit, min(1.0, 1.0 / program.objective_unit))
        is_nonlinear = as_codes(np.asarray(self.model.is_nonlinear_row)[self.rows])
        self.feasibility = Feasibility(program.matrix(), lower, upper, unit, is_nonlinear)
        self.stationarity = Stationarity(self.feasibility, program.objective_unit)

    def errors(
        self, v: Reals, reduced_costs: Reals, in_full: bool = False, open_gap: float = 0.0
    ) -> Errors:
        """Measure the point at which the program was last differentiated.

        Unless `in_full`, a point that is plainly not optimal gets only the normwise measure. So
        does one with a wide duality gap, if a barrier's `open_gap` is as wide.
        """
        program, rough, far = self.program, self.normwise, INTERIOR.far
        objective, gradient = program.objective, program.gradient
        rough.measure(v, program.residual, program.row_sizes(v), objective, gradient, reduced_costs)
        tolerance, values = max(self.feasibility_tolerance, self.row_tolerance), rough.values
        distance = max(rough.primal / tolerance, rough.dual / self.dual_tolerance)
        distance = max(distance, BLURRED * rough.gap / self.gap_limit)
        is_early = min(rough.gap, open_gap / rough.objective_size) > INTERIOR.wide * self.gap_limit
        is_near = in_full or (distance <= far and not is_early)
        strict = acceptable = excess = math.inf
        if is_near or (rough.primal <= tolerance and not (is_early and program.is_quadratic)):
            excess = self._excess(values)
        if is_near:
            found = self._stationarity(values, reduced_costs)
            dual = found.error / self.dual_tolerance
            strict = max(excess / INTERIOR.primal_goal, 2.0 * dual, found.gap / self.gap_goal)
            if strict > 1.0 and not in_full and found.terms.relent(found.objective_size):
                found.measure(values, objective, gradient, reduced_costs)
                dual = found.error / self.dual_tolerance
            gap = found.firm_gap + found.violation_cost
            acceptable = max(INTERIOR.passing_margin * max(excess, dual), gap / self.gap_limit)
        if not strict <= far:  # they say little there, so the normwise errors rank such points
            strict = far + max(distance, rough.gap / self.gap_goal)
        acceptable = acceptable if acceptable <= far else far + distance
        return Errors(rough.primal, rough.dual, rough.gap, strict, acceptable, excess <= 1.0)

    def begin_minor(self, counted_as: str = "") -> None:
        progress = self.progress
        progress.check_limits()
        progress.count_minors()
        if counted_as:
            progress.counts[counted_as] += 1
        if self.latest is not None:
            if progress.is_log_due():
                progress.monitor.emit(self.summary._replace(iteration=progress.minors))
            progress.save_if_due(self._measure_latest)

    def begin_major(self) -> None:
        if self.last_major <= self.progress.majors < self.progress.major_iterations_limit:
            raise Stop(Exit.UNFINISHED, TOO_SLOW)
        self.progress.begin_major()

    def review_units(self) -> None:
        """A run that has taken long gives way, if scaling the columns may be the cure."""
        if self.progress.majors >= self.review:
            from minos_py.nlp.column_units import odd_units  # most runs end sooner

            self.review = UNLIMITED
            if odd_units(self.model, self.start.x) is not None:
                raise Stop(Exit.UNFINISHED, ODD_UNITS)

    def keep(self, point: Point) -> None:
        """It is the answer if the run ends here."""
        self.latest = point

    def report(self, point: Point, errors: Errors, step: float = 1.0, mark: str = "") -> None:
        """Keep and log the point at which the program was last evaluated."""
        self.latest, program = point, self.program
        if not self.progress.is_heard:
            return
        objective = self.model.sign * program.objective * program.objective_unit
        held = program.lower == program.upper if point.active_set is None else point.active_set
        superbasics = max(0, program.n - int(np.count_nonzero(held)))
        nonzeros = program.system.system.factor_nonzeros
        self.summary = MinorIteration(
            0, objective, 0, errors.primal, errors.dual, NEWTON_PHASE, superbasics, nonzeros
        )
        fields = {"objective": objective, "superbasics": superbasics, "factor_nonzeros": nonzeros}
        self.progress.log_major(errors.primal, errors.dual, step=step, mark=mark, **fields)

    def outcome(self, exit: Exit, detail: str = "") -> Outcome:
        """At the latest point, with the basis of the rows."""
        if self.latest is not None:
            return Outcome(exit, *self.unscaled(self.latest), detail=detail)
        x, duals = self.start.x, np.zeros(self.problem.row_count)
        return Outcome(exit, x, duals, slack_states(self.problem, x), detail=detail)

    def unscaled(self, point: Point) -> tuple[Reals, Reals, Codes]:
        """The columns, the duals, and the states of a basis of row variables."""
        program, n = self.program, self.program.n
        x = program.true_columns(point.v)
        duals = np.zeros(self.problem.row_count)
        duals[self.rows] = point.y * program.objective_unit / program.unit[n:]
        return x, duals, slack_states(self.problem, x)

    def own(self, entries: Any) -> Any:
        """From an array over all columns and rows, leave out the free rows."""
        n = self.problem.column_count
        return np.concatenate([entries[:n], entries[n:][self.rows]])

    def scaled_duals(self, duals: Reals) -> Reals:
        """From duals with the sign that a Result gives them."""
        program, sign = self.program, self.model.sign
        return sign * duals[self.rows] * program.unit[program.n :] / program.objective_unit

    def _measure_latest(self) -> tuple[float, Reals]:
        assert self.latest is not None
        activities = np.full(self.problem.row_count, np.nan)
        activities[self.rows] = (self.latest.v * self.program.unit)[self.program.n :]
        return self.summary.objective, activities

    def _excess(self, values: Reals) -> float:
        """The worst violation, in tolerances."""
        found = self.feasibility
        found.measure(values)
        is_near = self.normwise.primal < INTERIOR.nearly_vanished * self.row_tolerance
        if is_near and found.nonlinear_error > self.row_tolerance and not self.is_probed:
            self.is_probed, program = True, self.program
            x = program.true_columns(values)
            response = self.model.check.probes.at_unit_size(x, np.zeros(self.problem.row_count))
            found.set_curvature(response.rows[self.rows] / program.unit[program.n :])
            found.measure(values)
        linear = found.linear_error / self.feasibility_tolerance
        return larger(linear, found.nonlinear_error / self.row_tolerance)

    def _stationarity(self, values: Reals, reduced_costs: Reals) -> Stationarity:
        program, found, hessian = self.program, self.stationarity, self.program.hessian
        start = self.model.evaluator.hessian_start
        exhausted = self.model.check.tolerances.exhausted * self.normwise.one
        objective = program.objective
        found.terms.set_hessian(values, objective, start, hessian.row, hessian.value, exhausted)
        found.measure(values, objective, program.gradient, reduced_costs)
        return found
