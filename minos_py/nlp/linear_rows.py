"""Let the simplex method decide whether the bounds and the linear rows can hold together."""

from dataclasses import replace

import numpy as np

from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.status import Exit


def solve_linear_rows(
    problem: Problem, options: Options, monitor: Monitor, iterations: int
) -> Outcome:
    """A feasible point, or the proof that there is none. `iterations` have been spent already."""
    from minos_py.simplex.elastic import confirm_infeasible  # most runs never need these
    from minos_py.simplex.solve import solve_linear

    lower, upper = problem.row_lower.copy(), problem.row_upper.copy()
    for part in problem._nonlinear:
        lower[part.rows()], upper[part.rows()] = -np.inf, np.inf
    cost = np.zeros(problem.column_count)
    linear = replace(problem, cost=cost, row_lower=lower, row_upper=upper, _nonlinear=())
    options, quiet = options.replace(scale_print=False), monitor.muted()
    outcome = solve_linear(linear, options, quiet, None, iterations)
    if outcome.exit in (Exit.INFEASIBLE, Exit.NUMERICAL):
        outcome = confirm_infeasible(linear, options, quiet, outcome)
    if outcome.exit is Exit.INFEASIBLE:
        return outcome.with_exit(outcome.exit, "the bounds and linear rows conflict")
    return outcome
