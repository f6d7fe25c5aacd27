"""One solve: choose the method, run it, check its answer and make the Result."""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.relevance import idle_options_note
from minos_py.model.result import Evaluations, Result, Seconds
from minos_py.model.status import Exit, Status, Stop
from minos_py.optimality.assessment import FINEST_TOLERANCE, Assessment
from minos_py.optimality.verdict import FinalCheck
from minos_py.report import make_result

if TYPE_CHECKING:
    from minos_py.functions.evaluator import Evaluator

# Opening the functions is apart from running, so that their counts outlive a failure.
Opener = Callable[[Problem, Options, Monitor, Basis | None], "Evaluator | None"]
Method = Callable[[FinalCheck, Monitor, Basis | None], Outcome]


def solve(
    problem: Problem, options: Options, monitor: Monitor, basis: Basis | None = None
) -> Result:
    open_functions, method = _load(problem, options)
    began = time.perf_counter()
    problem._validate()
    monitor.start_clock(options.time_limit)
    earlier_warnings = len(monitor.warnings)
    options = _attainable(options, monitor)
    evaluator = outcome = None
    try:
        if note := idle_options_note(options, not problem._nonlinear):
            monitor.note(note)
        evaluator = open_functions(problem, options, monitor, basis)
        if evaluator is not None and basis is not None:
            from minos_py.restart import with_basic_values

            basis = with_basic_values(problem, evaluator, options, monitor, basis)
        final_check = FinalCheck(problem, evaluator, options)
        outcome = method(final_check, monitor, basis)
        if evaluator is not None:
            _keep_within_bounds(problem, outcome)
        if outcome.exit is not Exit.OPTIMAL:
            final_check.probes.forbid()
        check = final_check.assess(outcome.x, outcome.duals)
        _confirm(outcome, check)
        result = make_result(problem, options, outcome, check)
        if evaluator is not None and outcome.exit is not Exit.USER_STOP:
            evaluator.finish(outcome.exit.inform)
    except Stop as stop:
        result = _stopped(problem, options, outcome, stop)
    except MemoryError:
        result = _stopped(problem, options, None, Stop(Exit.OUT_OF_MEMORY))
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


def _load(problem: Problem, options: Options) -> tuple[Opener, Method]:
    """Import only what this problem needs: start-up is most of the time of a small solve."""
    if options.method != "minos":
        from minos_py.methods.choice import method_named
        from minos_py.nonlinear import frame

        return frame.open_functions, method_named(options.method)
    if not problem._nonlinear:
        from minos_py.linear import solve_linear_program

        return lambda *_: None, solve_linear_program
    from minos_py.nonlinear.attempts import Attempts
    from minos_py.nonlinear.frame import open_functions, solve_with

    return open_functions, partial(solve_with, Attempts)


def _attainable(options: Options, monitor: Monitor) -> Options:
    for name in ("feasibility_tolerance", "optimality_tolerance", "row_tolerance"):
        if getattr(options, name) < FINEST_TOLERANCE:
            monitor.warn(
                f"{getattr(Options, name).keyword} {getattr(options, name):g} is finer than double"
                f" precision can confirm; {FINEST_TOLERANCE:g} is used."
            )
            options = options.replace(**{name: FINEST_TOLERANCE})
    return options


def _keep_within_bounds(problem: Problem, outcome: Outcome) -> None:
    """Phase 1 may end outside them, where the functions must not be called."""
    lower, upper = problem.column_lower, problem.column_upper
    if (lower <= upper).all():
        outcome.x = outcome.x.clip(lower, upper)


def _confirm(outcome: Outcome, check: Assessment) -> None:
    """No method is taken at its word."""
    if outcome.exit is Exit.OPTIMAL and not check.is_optimal():
        outcome.exit, outcome.detail = Exit.NUMERICAL, check.failure()
    elif outcome.exit is Exit.UNBOUNDED and not check.is_feasible():
        outcome.exit = Exit.NUMERICAL
        outcome.detail = "the objective improves without limit, but no feasible point was found"


def _stopped(problem: Problem, options: Options, outcome: Outcome | None, stop: Stop) -> Result:
    """The functions can no longer be called, but a point that was reached is kept."""
    if outcome is None:
        text = stop.exit.explained(stop.detail)
        return Result(name=problem.name, method=options.method, message=text, _exit=stop.exit)
    if outcome.exit is not Exit.USER_STOP:
        outcome.exit, outcome.detail = stop.exit, stop.detail
    check = FinalCheck(problem, None, options).assess(outcome.x, outcome.duals)
    for part in problem._nonlinear:
        check.activities[part.rows()] = float("nan")
        check.violations[problem.column_count + part.rows()] = 0.0  # they are not known
    result = make_result(problem, options, outcome, check._replace(objective=float("nan")))
    result.residuals = result.residuals._replace(dual=float("nan"))
    return result
