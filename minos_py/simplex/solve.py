"""Solve a linear program by the simplex method, and confirm the verdict without the scaling."""

from collections.abc import Callable

import numpy as np

from minos_py.model.arrays import as_codes, as_reals
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.status import Exit
from minos_py.optimality.verdict import FinalCheck
from minos_py.simplex.crash import crash
from minos_py.simplex.optimize import optimize
from minos_py.simplex.precise import PreciseSimplex, is_plainly_optimal
from minos_py.simplex.scaled_problem import ScaledProblem
from minos_py.simplex.workspace import Workspace

CLAIMS = (Exit.OPTIMAL, Exit.INFEASIBLE, Exit.UNBOUNDED, Exit.NUMERICAL)
FEW = 5  # precise iterations, after which the fast method is given these tolerances
POLISHED = 1e-12

Optimizer = Callable[[Workspace, str], Exit]  # keeps the promises of `optimize`


def solve_linear(
    problem: Problem,
    options: Options,
    monitor: Monitor,
    basis: Basis | None = None,
    iterations: int = 0,
    check: FinalCheck | None = None,
    is_final: bool = True,
    optimizer: Optimizer = optimize,
) -> Outcome:
    """`iterations` have been spent already; the count and its limit go on from there.

    The verdict is exact but for the rounding of the data, unless it is not `is_final`. So a problem
    may be infeasible by less than the tolerances. A caller that will check the answer lends its
    `check`, which remembers it. The `optimizer` does the bulk of the work.
    """
    scaled = ScaledProblem(problem, options, monitor)
    return solve_scaled(scaled, basis, iterations, check, is_final, optimizer)


def solve_scaled(
    scaled: ScaledProblem,
    basis: Basis | None,
    iterations: int,
    check: FinalCheck | None,
    is_final: bool,
    optimizer: Optimizer,
) -> Outcome:
    """`solve_linear`, for a caller that has the scaled problem."""
    problem, workspace = scaled.problem, scaled.workspace
    options, monitor, n = workspace.options, workspace.monitor, problem.column_count
    workspace.iterations = iterations
    exit = _solve_fast(scaled, options, basis, optimizer)
    if exit in CLAIMS and is_final and not workspace.has_crossed_bounds():
        exit = _confirmed(scaled, check or FinalCheck(problem, None, options), exit)
    if exit is Exit.NUMERICAL and options.scale_option > 0:
        monitor.note("Numerical trouble; trying again without scaling.")
        unscaled = options.replace(scale_option=0, scale_print=False)
        return solve_linear(problem, unscaled, monitor, None, workspace.iterations, check, is_final)
    if exit is not Exit.OPTIMAL and exit is not Exit.INFEASIBLE:
        workspace.compute_duals(workspace.cost)
        if workspace.abandoned is not None:
            workspace.set_basis(workspace.abandoned.states, workspace.abandoned.values)
    ray = workspace.ray if exit is Exit.UNBOUNDED else None
    return Outcome(
        exit,
        scaled.columns(exit in (Exit.OPTIMAL, Exit.UNBOUNDED)),
        scaled.duals(),
        np.array(workspace.state),
        workspace.iterations,
        ray=None if ray is None else (ray * np.asarray(scaled.unit))[:n],
        statistics={
            "degenerate_steps": workspace.degenerate_steps,
            "factorizations": workspace.factorizations,
        },
    )


def _solve_fast(
    scaled: ScaledProblem, options: Options, basis: Basis | None, optimizer: Optimizer
) -> Exit:
    problem, workspace = scaled.problem, scaled.workspace
    method = _method(options, basis is None and problem._start is None)
    has_far_bounds = scaled.set_aside_far_bounds(as_codes(basis.states) if basis else None)
    if basis is None:
        start, unit = problem._start, np.asarray(scaled.unit)[: problem.column_count]
        crash(workspace, start and start._replace(values=start.values / unit), method == "dual")
    else:
        scaled.start_from(as_codes(basis.states), as_reals(basis.values))
    exit = optimizer(workspace, method)
    if has_far_bounds:
        scaled.restore_bounds()
        if exit in (Exit.OPTIMAL, Exit.UNBOUNDED, Exit.NUMERICAL):
            exit = optimize(workspace)
    return exit


def _confirmed(scaled: ScaledProblem, check: FinalCheck, claim: Exit) -> Exit:
    workspace = scaled.workspace
    if claim is Exit.OPTIMAL and is_plainly_optimal(workspace):
        if check.assess(scaled.columns(True), scaled.duals()).is_optimal():
            return claim
    precise, exit = _briefly_precise(workspace, claim)
    if exit is Exit.NUMERICAL and claim is Exit.OPTIMAL:  # many small errors: mend most fast
        workspace.primal_tolerance = workspace.dual_tolerance = POLISHED
        claim = optimize(workspace)
        if claim not in CLAIMS:
            return claim
        precise, exit = _briefly_precise(workspace, claim)
    if exit is Exit.NUMERICAL and claim is Exit.OPTIMAL:  # and those that no tolerance can reach
        from minos_py.simplex.correction import mend_small_errors

        mend_small_errors(scaled)
        if workspace.stopped is not None:
            return workspace.stopped
    if exit is Exit.NUMERICAL:
        precise = PreciseSimplex(workspace)
        exit = precise.run(claim)
    while exit in (Exit.OPTIMAL, Exit.UNBOUNDED):
        found = check.assess(scaled.columns(True), scaled.duals())
        if found.is_optimal() if exit is Exit.OPTIMAL else found.is_feasible():
            break
        exit = precise.run(exit) if precise.demand_more() else Exit.NUMERICAL
    return exit


def _briefly_precise(workspace: Workspace, claim: Exit) -> tuple[PreciseSimplex, Exit]:
    """An unfinished try is undone: its phase 1 ignores the costs, and so spoils an optimum."""
    states, values, first = np.array(workspace.state), np.array(workspace.x), workspace.iterations
    precise = PreciseSimplex(workspace)
    exit = precise.run(claim, FEW)
    if exit is Exit.NUMERICAL and claim is Exit.OPTIMAL and workspace.iterations > first:
        workspace.set_basis(states, values)
        workspace.factorize("refinement")
        workspace.compute_basics()
    return precise, exit


def _method(options: Options, is_cold: bool) -> str:
    """Only the primal phase 1 can give the objective a weight."""
    if options.simplex != "auto":
        return options.simplex
    if options.weight_on_linear_objective > 0.0:
        return "primal"
    return "dual" if is_cold else "auto"
