"""Solve a linear program by the simplex method, and confirm the verdict without the scaling."""

import numpy as np

from minos_py.model.arrays import as_codes, as_reals
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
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
    has_far_bounds = scaled.set_aside_far_bounds(as_codes(basis.states) if basis else None)
    if basis is None:
        start = problem._start
        start = start and start._replace(values=start.values / np.asarray(scaled.unit)[:n])
        crash(workspace, start, method == "dual")
    else:
        scaled.start_from(as_codes(basis.states), as_reals(basis.values))
    exit = optimize(workspace, method)
    if has_far_bounds:
        scaled.restore_bounds()
        if exit in (Exit.OPTIMAL, Exit.UNBOUNDED, Exit.NUMERICAL):
            exit = optimize(workspace)
    if exit is Exit.INFEASIBLE and least_violation and not workspace.has_crossed_bounds():
        exit = confirm_infeasible(scaled)
    if exit is Exit.OPTIMAL:
        exit = confirm_optimal(scaled)
    if exit is Exit.NUMERICAL and options.scale_option > 0:
        monitor.note("Numerical trouble; trying again without scaling.")
        unscaled = options.replace(scale_option=0, scale_print=False)
        return solve_linear(problem, unscaled, monitor, None, workspace.iterations, least_violation)
    if exit is not Exit.OPTIMAL and exit is not Exit.INFEASIBLE:
        workspace.compute_duals(workspace.cost)
        if workspace.abandoned is not None:
            workspace.set_basis(workspace.abandoned.states, workspace.abandoned.values)
    ray = workspace.ray if exit is Exit.UNBOUNDED else None
    return Outcome(
        exit,
        scaled.values()[:n],
        scaled.duals(),
        np.array(workspace.state),
        workspace.iterations,
        ray=None if ray is None else (ray * np.asarray(scaled.unit))[:n],
        statistics={
            "degenerate_steps": workspace.degenerate_steps,
            "factorizations": workspace.factorizations,
        },
    )


def _method(options: Options, is_cold: bool) -> str:
    """Only the primal phase 1 can give the objective a weight."""
    if options.simplex != "auto":
        return options.simplex
    if options.weight_on_linear_objective > 0.0:
        return "primal"
    return "dual" if is_cold else "auto"
