"""Turn a method's Outcome and its check into the Result that the user sees."""

import numpy as np

from minos_py.model.arrays import Codes, Reals
from minos_py.model.basis import Basis
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.result import Columns, Iterations, Residuals, Result, Rows
from minos_py.model.state import BASIC
from minos_py.model.status import Exit
from minos_py.optimality.assessment import Assessment

_STATE_WORDS = np.array(["LL", "UL", "SBS", "BS", "FR", "EQ", "EQ", "SBS", "BS", "EQ"], object)
_FIXED = 5  # where the words for a fixed variable begin


def make_result(problem: Problem, options: Options, outcome: Outcome, check: Assessment) -> Result:
    sign = -1.0 if problem.maximize else 1.0
    if outcome.exit is Exit.INFEASIBLE:  # the duals then belong to the infeasibility
        duals, reduced_costs = outcome.duals.copy(), -check.jacobian.transposed_times(outcome.duals)
    else:  # adding zero clears the sign of -0.0
        duals, reduced_costs = sign * check.duals + 0.0, sign * check.reduced_costs + 0.0
    activities = check.activities.copy()
    if problem._objective_row is not None:
        activities[problem._objective_row] = problem.cost @ outcome.x
    n = problem.column_count
    is_optimal = outcome.exit is Exit.OPTIMAL
    if is_optimal and not problem._nonlinear:
        reduced_costs[outcome.states[:n] == BASIC] = 0.0
    column_states = _words(outcome.states[:n], problem.column_lower, problem.column_upper)
    row_states = _words(outcome.states[n:], problem.row_lower, problem.row_upper)
    violations = _infeasibilities(options, outcome, check)
    shown = activities if problem._row_constants is None else activities + problem._row_constants
    return Result(
        name=problem.name,
        method=options.method,
        message=outcome.exit.explained(outcome.detail),
        objective=check.objective,
        iterations=Iterations(outcome.major_iterations, outcome.minor_iterations),
        residuals=Residuals(check.primal_error, check.dual_error),
        columns=Columns(list(problem.column_names), outcome.x, reduced_costs, column_states),
        rows=Rows(list(problem.row_names), shown, duals, row_states),
        statistics=outcome.statistics,
        _exit=outcome.exit,
        _basis=Basis(outcome.states, np.concatenate([outcome.x, activities]), duals),
        _gradient=check.gradient,
        _errors=check.errors() if is_optimal else None,
        _infeasibilities=len(violations),
        _infeasibility_sum=float(violations.sum()),
    )


def _words(states: Codes, lower: Reals, upper: Reals) -> list[str]:
    return list(_STATE_WORDS.take(states + _FIXED * (lower == upper)).tolist())


def _infeasibilities(options: Options, outcome: Outcome, check: Assessment) -> Reals:
    if outcome.exit is not Exit.INFEASIBLE and check.is_feasible():
        return np.zeros(0)
    threshold = min(options.feasibility_tolerance, 0.5 * check.violations.max(initial=0.0))
    return check.violations[check.violations > threshold]
