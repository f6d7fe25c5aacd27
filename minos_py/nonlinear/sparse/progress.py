"""The record of one run: counts, limits, events, and the way back to the user's units."""

import math
from typing import Any, NamedTuple

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.model.arrays import Codes, Reals, as_codes
from minos_py.model.basis import Basis
from minos_py.model.events import Checkpoint, MajorIteration, MinorIteration, Vector
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.placement import slack_states
from minos_py.nonlinear.sparse.accuracy import Accuracy
from minos_py.nonlinear.sparse.function_program import bounded_rows
from minos_py.nonlinear.sparse.program import Point, Program
from minos_py.optimality.assessment import FINEST_GAP
from minos_py.optimality.feasibility import Feasibility
from minos_py.optimality.stationarity import Stationarity
from minos_py.optimality.verdict import FinalCheck

FAR = 1e4  # times the tolerances
NEARLY_VANISHED = 0.01  # of the tolerance
BLURRED = 5e-3  # where no finite duals exist, only this share of the gap may have to close


class Errors(NamedTuple):
    primal: float = math.inf
    dual: float = math.inf
    gap: float = math.inf
    goal: float = math.inf  # at most 1 when the point is optimal with room to spare
    passing: float = math.inf  # at most 1 when it would do, if nothing better can be had
    is_feasible: bool = False


class Progress:
    """A major iteration is a point with new derivatives; a minor one is a KKT step."""

    def __init__(
        self,
        final_check: FinalCheck,
        problem: Problem,
        evaluator: Evaluator,
        options: Options,
        monitor: Monitor,
        iterations: int,
    ) -> None:
        self.final_check, self.problem, self.evaluator = final_check, problem, evaluator
        self.options, self.monitor = options, monitor
        self.rows = bounded_rows(problem)
        self.sign = -1.0 if problem.maximize else 1.0
        self.minors = self.reported_minors = iterations
        self.majors = 0
        self.is_probed = False  # for the curvature of rows whose terms all vanish
        self.is_at_saved_point = False  # which was found optimal as it stands
        self.ray: Reals | None = None
        self.widening = 0.01 * min(1e-6, options.feasibility_tolerance, options.row_tolerance)
        self.gap_goal = max(0.02 * options.optimality_tolerance, 1e-12)
        self.gap_limit = max(0.5 * options.optimality_tolerance, FINEST_GAP)
        self.latest: tuple[Program, Point] | None = None
        self.summary = MinorIteration(iterations, math.nan)

    def watch(self, program: Program) -> None:
        """Take the program's scaling, which must be final, for measuring its points."""
        options, n = self.options, program.n
        nonlinear = np.zeros(self.problem.row_count, bool)
        nonlinear[np.asarray(self.evaluator.jacobian_row)] = True
        self.program = program
        if options.scale_print:
            problem, names = self.problem, [self.problem.row_names[i] for i in self.rows]
            self.monitor.emit(Vector("Row scales", names, 1.0 / program.unit[n:]))
            self.monitor.emit(Vector("Column scales", problem.column_names, program.unit[:n]))
        lower, upper, unit = program.lower, program.upper, program.unit
        self.accuracy = Accuracy(lower, upper, unit, min(1.0, 1.0 / program.objective_unit))
        is_nonlinear = as_codes(nonlinear[self.rows])
        self.feasibility = Feasibility(program.matrix(), lower, upper, unit, is_nonlinear)
        self.stationarity = Stationarity(self.feasibility, program.objective_unit)

    def poll(self) -> None:
        exit = self.monitor.poll()
        if exit is not None:
            raise Stop(exit)

    def errors(self, v: Reals, reduced_costs: Reals, in_full: bool = False) -> Errors:
        """Measure the point at which the program was last differentiated.

        Unless `in_full`, a point that is plainly not optimal gets only the rough measure.
        """
        program, rough, options = self.program, self.accuracy, self.options
        sizes = program.row_sizes(v)
        rough.measure(
            v, program.residual, sizes, program.objective, program.gradient, reduced_costs
        )
        tolerance = max(options.feasibility_tolerance, options.row_tolerance)
        distance = max(rough.primal / tolerance, rough.dual / options.optimality_tolerance)
        distance = max(distance, BLURRED * rough.gap / self.gap_limit)
        is_near = distance <= FAR or in_full
        values = np.concatenate([v[: program.n], v[program.n :] + program.residual])
        excess = self._excess(values) if is_near or rough.primal <= tolerance else math.inf
        goal = passing = math.inf
        if is_near:
            found = self._stationarity(values, reduced_costs)
            dual = found.error / options.optimality_tolerance
            goal = max(10.0 * excess, 2.0 * dual, found.gap / self.gap_goal)
            if goal > 1.0 and not in_full and found.terms.relent(found.objective_size):
                found.measure(values, program.objective, program.gradient, reduced_costs)
                dual = found.error / options.optimality_tolerance
            gap = found.firm_gap + found.violation_cost
            passing = max(1.01 * excess, 1.01 * dual, gap / self.gap_limit)
        if not goal <= FAR:  # they say little there, so the rough measure ranks such points
            goal = FAR + max(distance, rough.gap / self.gap_goal)
        passing = passing if passing <= FAR else FAR + distance
        return Errors(rough.primal, rough.dual, rough.gap, goal, passing, excess <= 1.0)

    def _excess(self, values: Reals) -> float:
        """The worst violation, in tolerances."""
        found, options = self.feasibility, self.options
        found.measure(values)
        is_near = self.accuracy.primal < NEARLY_VANISHED * options.row_tolerance
        if is_near and found.nonlinear_error > options.row_tolerance and not self.is_probed:
            self.is_probed, program = True, self.program
            x = program.clipped(values)[: program.n] * program.unit[: program.n]
            response = self.final_check.probes.at_unit_size(x, np.zeros(self.problem.row_count))
            found.set_curvature(response.rows[self.rows] / program.unit[program.n :])
            found.measure(values)
        linear = found.linear_error / options.feasibility_tolerance
        return float(np.maximum(linear, found.nonlinear_error / options.row_tolerance))

    def _stationarity(self, values: Reals, reduced_costs: Reals) -> Stationarity:
        program, found = self.program, self.stationarity
        start, hessian = np.asarray(self.evaluator.hessian_start), program.hessian
        exhausted = self.final_check.tolerances.exhausted * self.accuracy.one
        found.terms.set_hessian(
            values, program.objective, start, hessian.row, hessian.value, exhausted
        )
        found.measure(values, program.objective, program.gradient, reduced_costs)
        return found

    def count_minor(self) -> None:
        """Call this before each KKT step."""
        self.poll()
        if self.minors >= self.options.iterations_limit:
            raise Stop(Exit.ITERATION_LIMIT)
        self.minors += 1
        monitor, summary = self.monitor, self.summary
        if monitor.log_frequency and self.latest and self.minors % monitor.log_frequency == 0:
            monitor.emit(summary._replace(iteration=self.minors))
        if monitor.save_frequency and self.latest and self.minors % monitor.save_frequency == 0:
            x, duals, states = self.unscaled(*self.latest)
            values = np.concatenate([x, np.full(len(duals), np.nan)])
            values[len(x) + self.rows] = (self.latest[1].v * self.latest[0].unit)[len(x) :]
            basis = Basis(states, values, self.sign * duals)
            monitor.emit(Checkpoint(self.minors, summary.objective, 0, 0.0, basis))

    def count_major(self) -> None:
        """Call this before working from a point."""
        if self.majors >= self.options.major_iterations_limit:
            raise Stop(Exit.MAJOR_LIMIT)
        self.majors += 1

    def report(self, point: Point, errors: Errors, step: float = 1.0, mark: str = "") -> None:
        program, evaluator = self.program, self.evaluator
        self.latest = program, point
        objective = self.sign * program.objective * program.objective_unit
        held = program.lower == program.upper if point.sides is None else point.sides
        superbasics = max(0, program.n - int(np.count_nonzero(held)))
        nonzeros = program.system.system.factor_nonzeros
        self.summary = MinorIteration(
            self.minors, objective, 0, errors.primal, errors.dual, 4, superbasics, nonzeros
        )
        self.monitor.emit(
            MajorIteration(
                self.majors,
                self.minors - self.reported_minors,
                self.minors,
                objective,
                errors.primal,
                errors.dual,
                superbasics,
                max(evaluator.objective_evaluations, evaluator.constraint_evaluations),
                step=step,
                factor_nonzeros=nonzeros,
                mark=mark,
            )
        )
        self.reported_minors = self.minors

    def unscaled(self, program: Program, point: Point) -> tuple[Reals, Reals, Codes]:
        """The columns, the duals, and the states of a basis of row variables."""
        n, problem = program.n, self.problem
        x = program.clipped(point.v)[:n] * program.unit[:n]
        duals = np.zeros(problem.row_count)
        duals[self.rows] = point.y * program.objective_unit / program.unit[n:]
        return x, duals, slack_states(problem, x)

    def own(self, entries: Any) -> Any:
        """From an array over all columns and rows, leave out the free rows."""
        n = self.problem.column_count
        return np.concatenate([entries[:n], entries[n:][self.rows]])

    def scaled_duals(self, duals: Reals) -> Reals:
        """From duals with the sign that a Result gives them."""
        program = self.program
        return self.sign * duals[self.rows] * program.unit[program.n :] / program.objective_unit
