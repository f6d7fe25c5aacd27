"""One solve: give the problem to a strategy, check the answer and make the Result."""

from __future__ import annotations

import time
from dataclasses import replace
from typing import TYPE_CHECKING, Protocol

import numpy as np

from minos_py.linalg.memory import TooLargeError
from minos_py.linalg.team import threads
from minos_py.model.arrays import Reals, as_codes
from minos_py.model.basis import Basis
from minos_py.model.loops import state_words
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.relevance import idle_options_note
from minos_py.model.result import Columns, Evaluations, Iterations, Residuals, Result, Rows, Seconds
from minos_py.model.state import BASIC
from minos_py.model.status import Exit, Status, Stop
from minos_py.optimality.assessment import FINEST_TOLERANCE, Assessment
from minos_py.optimality.ordered_sets import conflict_with_sets
from minos_py.optimality.verdict import FinalCheck

if TYPE_CHECKING:
    from minos_py.functions.evaluator import Evaluator

_FINEST_REFINED = 1e-100  # corrections far below a tolerance must still fit in a double


class Solver(Protocol):
    def open_functions(self) -> Evaluator | None: ...
    def solve(self, check: FinalCheck) -> Outcome: ...


def solve(
    problem: Problem,
    options: Options,
    monitor: Monitor,
    basis: Basis | None = None,
    is_validated: bool = False,
) -> Result:
    earlier_warnings = len(monitor.warnings)
    options = _attainable(options, _is_linear_program(problem, options), monitor)
    solver = _solver_for(problem, options, monitor, basis)
    began = time.perf_counter()
    if not is_validated:
        problem._validate()
    monitor.start_clock(options.time_limit)
    evaluator = outcome = None
    try:
        if note := idle_options_note(options, not problem._nonlinear):
            monitor.note(note)
        evaluator = solver.open_functions()
        final_check = FinalCheck(problem, evaluator, options)
        # What overflows is caught as a step that fails.
        with np.errstate(all="ignore"), threads(options.threads):
            outcome = solver.solve(final_check)
        outcome, check = _confirmed(outcome, final_check)
        result = _make_result(problem, options, outcome, check)
        if outcome.residuals is not None:
            from minos_py.strategy.extended import add_digits

            add_digits(result, outcome)
        if evaluator is not None and outcome.exit is not Exit.USER_STOP:
            evaluator.finish(outcome.exit.inform)
    except Stop as stop:
        result = _stopped(problem, options, outcome, stop)
    except MemoryError as error:
        detail = str(error) if isinstance(error, TooLargeError) else ""
        result = _stopped(problem, options, None, Stop(Exit.OUT_OF_MEMORY, detail))
    if evaluator is not None:
        counts = evaluator.objective_evaluations, evaluator.constraint_evaluations
        result.evaluations = Evaluations(*counts)
    result.seconds = Seconds(problem._read_seconds, time.perf_counter() - began)
    added = [text for text in monitor.warnings[earlier_warnings:] if text not in problem.warnings]
    result.warnings = [*problem.warnings, *added]
    if result.status is not Status.OPTIMAL or options.ranging:
        from minos_py.explain.explain import explain

        result.explanation = explain(problem, options, monitor, outcome, result)
    if outcome is not None and outcome.optima:
        result.explanation["optima"] = outcome.optima
    return result


def _solver_for(
    problem: Problem, options: Options, monitor: Monitor, basis: Basis | None
) -> Solver:
    """Import only what this problem needs: start-up is most of the time of a small solve."""
    if _is_linear_program(problem, options):
        if min(options.feasibility_tolerance, options.optimality_tolerance) < FINEST_TOLERANCE:
            from minos_py.strategy.extended import ExtendedSolver

            return ExtendedSolver(options, monitor, basis)
        from minos_py.strategy.linear import LinearSolver

        return LinearSolver(monitor, basis)
    from minos_py.strategy.nonlinear import NonlinearSolver

    return NonlinearSolver(problem, options, monitor, basis)


def _is_linear_program(problem: Problem, options: Options) -> bool:
    return options.method == "minos" and not problem._nonlinear


def _attainable(options: Options, can_refine: bool, monitor: Monitor) -> Options:
    finest = _FINEST_REFINED if can_refine else FINEST_TOLERANCE
    means = "refinement" if can_refine else "double precision"
    for name in ("feasibility_tolerance", "optimality_tolerance", "row_tolerance"):
        if getattr(options, name) < finest:
            monitor.warn(
                f"{getattr(Options, name).keyword} {getattr(options, name):g} is finer than {means}"
                f" can confirm; {finest:g} is used."
            )
            options = options.replace(**{name: finest})
    return options


def _confirmed(outcome: Outcome, final_check: FinalCheck) -> tuple[Outcome, Assessment]:
    """No engine is taken at its word."""
    lower, upper = final_check.problem.column_lower, final_check.problem.column_upper
    if final_check.evaluator is not None and outcome.exit is not Exit.OPTIMAL:
        final_check.probes.forbid()
        if (lower <= upper).all():  # phase 1 may end where the functions must not be called
            outcome = replace(outcome, x=outcome.x.clip(lower, upper))
    check = final_check.assess(outcome.x, outcome.duals)
    if outcome.exit is Exit.OPTIMAL and not check.is_optimal():
        outcome = outcome.with_exit(Exit.NUMERICAL, check.failure())
    elif outcome.exit is Exit.UNBOUNDED and not check.is_feasible():
        detail = "the objective improves without limit, but no feasible point was found"
        outcome = outcome.with_exit(Exit.NUMERICAL, detail)
    tolerance = final_check.options.feasibility_tolerance
    if conflict := conflict_with_sets(final_check.problem, outcome, tolerance):
        outcome = outcome.with_exit(Exit.SETS_BROKEN, conflict)
    return outcome, check


def _stopped(problem: Problem, options: Options, outcome: Outcome | None, stop: Stop) -> Result:
    """The functions can no longer be called, but a point that was reached is kept."""
    if outcome is None:
        text = stop.exit.explained(stop.detail)
        return Result(name=problem.name, method=options.method, message=text, _exit=stop.exit)
    if outcome.exit is not Exit.USER_STOP:
        outcome = outcome.with_exit(stop.exit, stop.detail)
    check = FinalCheck(problem, None, options).assess(outcome.x, outcome.duals)
    for part in problem._nonlinear:
        check.activities[part.rows()] = float("nan")
        check.violations[problem.column_count + part.rows()] = 0.0  # they are not known
    result = _make_result(problem, options, outcome, check._replace(objective=float("nan")))
    result.residuals = result.residuals._replace(dual=float("nan"))
    return result


def _make_result(problem: Problem, options: Options, outcome: Outcome, check: Assessment) -> Result:
    sign = -1.0 if problem.maximize else 1.0
    if outcome.exit is Exit.INFEASIBLE:  # the duals then belong to the infeasibility
        duals, reduced_costs = outcome.duals.copy(), -check.jacobian.transposed_times(outcome.duals)
    else:  # adding zero clears the sign of -0.0
        duals, reduced_costs = sign * check.duals + 0.0, sign * check.reduced_costs + 0.0
    activities = check.activities.copy()
    if problem._objective_row is not None:
        activities[problem._objective_row] = problem.cost @ outcome.x
    n, states = problem.column_count, as_codes(outcome.states)
    is_optimal = outcome.exit is Exit.OPTIMAL
    if is_optimal and not problem._nonlinear:
        reduced_costs[outcome.states[:n] == BASIC] = 0.0
    column_states = state_words(states[:n], problem.column_lower, problem.column_upper)
    row_states = state_words(states[n:], problem.row_lower, problem.row_upper)
    # Copies, since a short array of the solver's would keep its whole chunk in memory.
    x, gradient = outcome.x.copy(), check.gradient.copy()
    violations = _infeasibilities(options, outcome, check)
    shown = activities if problem._row_constants is None else activities + problem._row_constants
    return Result(
        name=problem.name,
        method=options.method,
        message=outcome.exit.explained(outcome.detail),
        objective=check.objective,
        iterations=Iterations(outcome.major_iterations, outcome.minor_iterations),
        residuals=Residuals(check.primal_error, check.dual_error),
        columns=Columns(list(problem.column_names), x, reduced_costs, column_states),
        rows=Rows(list(problem.row_names), shown, duals, row_states),
        statistics=outcome.statistics,
        _exit=outcome.exit,
        _basis=Basis(states.copy(), np.concatenate([x, activities]), duals),
        _gradient=gradient,
        _errors=check.errors() if is_optimal else None,
        _infeasibilities=len(violations),
        _infeasibility_sum=float(violations.sum()),
    )


def _infeasibilities(options: Options, outcome: Outcome, check: Assessment) -> Reals:
    if outcome.exit is not Exit.INFEASIBLE and check.is_feasible():
        return np.zeros(0)
    threshold = min(options.feasibility_tolerance, 0.5 * check.violations.max(initial=0.0))
    return check.violations[check.violations > threshold]
