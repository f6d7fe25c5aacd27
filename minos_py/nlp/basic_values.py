"""Find the basic values that a starting basis leaves out, as MINOS's own NEW BASIS files do.

A nonlinear method starts from the values. Without them it would move off the saved point.
"""

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.state import BASIC, SUPERBASIC
from minos_py.nlp.placement import first_guess
from minos_py.simplex.workspace import Workspace


def with_basic_values(
    problem: Problem, evaluator: Evaluator, options: Options, monitor: Monitor, basis: Basis
) -> Basis:
    n = problem.column_count
    is_missing = (basis.states[:n] == BASIC) & np.isnan(basis.values[:n])
    lower, upper = problem._bounds()
    if not is_missing.any() or (lower > upper).any():
        return basis
    x, terms = first_guess(problem, basis), np.zeros(len(lower))
    if curved := [part for part in problem._nonlinear if len(part.rows())]:
        if any(is_missing[part.columns()].any() for part in curved) or not evaluator.evaluate(x):
            return basis
        terms[n:] = evaluator.values
    # The nonlinear terms are constants here, and the basics that have values are held.
    states = basis.states.copy()
    states[:n][(states[:n] == BASIC) & ~is_missing] = SUPERBASIC
    cost, quiet = np.zeros(len(lower)), monitor.muted()
    workspace = Workspace(problem._matrix, cost, lower - terms, upper - terms, options, quiet)
    workspace.set_basis(states, np.concatenate((x, basis.values[n:])) - terms)
    workspace.factorize()
    workspace.compute_basics()
    values = basis.values.copy()
    values[:n][is_missing] = np.asarray(workspace.x)[:n][is_missing]
    return basis._replace(values=values)
