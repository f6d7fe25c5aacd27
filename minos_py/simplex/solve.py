"""Solve a linear program by the simplex method, and confirm the verdict without the scaling."""

import numpy as np

from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.state import BETWEEN, SUPERBASIC
from minos_py.model.status import Exit
from minos_py.simplex.confirmation import confirm_infeasible, confirm_optimal
from minos_py.simplex.crash import crash
from minos_py.simplex.optimize import optimize
from minos_py.simplex.scaled_problem import ScaledProblem


def solve_linear(
    problem: Problem,
    options: Options,
    monitor: Monitor,
    basis: Basis | None = None,
    iterations: int = 0,
    least_violation: bool = True,
) -> Outcome:
    """`iterations` have been spent already; the count and its limit go on from there.

    Without `least_violation`, an infeasible problem is left at the point where that was proved.
    """
    scaled = ScaledProblem(problem, options, monitor)
    workspace, n = scaled.workspace, problem.column_count
    workspace.iterations = iterations
    method = _method(options, basis is None and problem._start is None)
    if basis is None:
        start = problem._start
        start = start and start._replace(values=start.values / scaled.unit[:n])
        crash(workspace, start, method == "dual")
    else:
        states = np.where(basis.states == SUPERBASIC, BETWEEN, basis.states)
        workspace.set_basis(states, basis.values / scaled.unit)
    exit = optimize(workspace, method)
    if exit is Exit.INFEASIBLE and least_violation and not workspace.has_crossed_bounds():
        exit = confirm_infeasible(scaled)
    if exit is Exit.OPTIMAL:
        exit = confirm_optimal(scaled)
    if exit is not Exit.OPTIMAL and exit is not Exit.INFEASIBLE:
        workspace.compute_duals(workspace.cost)
    ray = workspace.ray if exit is Exit.UNBOUNDED else None
    return Outcome(
        exit,
        scaled.values()[:n],
        scaled.duals(),
        np.array(workspace.state),
        workspace.iterations,
        ray=None if ray is None else (ray * scaled.unit)[:n],
        statistics={
            "degenerate_steps": workspace.degenerate_steps,
            "factorizations": workspace.factorizations,
        },
    )


def _method(options: Options, is_cold: bool) -> str:
    """Settings that only the primal method has ask for that method."""
    if options.simplex != "auto":
        return options.simplex
    if options.weight_on_linear_objective > 0.0 or options.partial_price is not None:
        return "primal"
    return "dual" if is_cold else "auto"
