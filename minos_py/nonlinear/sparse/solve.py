"""Solve a problem with second derivatives by Newton steps on its sparse KKT system."""

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.state import SUPERBASIC
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.placement import has_crossed_limits, slack_states
from minos_py.nonlinear.sparse.certificates import check_linear_rows, find_ray
from minos_py.nonlinear.sparse.convex import is_convex, solve_convex
from minos_py.nonlinear.sparse.function_program import FunctionProgram, quadratic_program
from minos_py.nonlinear.sparse.general import solve_general
from minos_py.nonlinear.sparse.general_start import COLD, restart, start_barrier
from minos_py.nonlinear.sparse.homotopy import Homotopy
from minos_py.nonlinear.sparse.partition import partition
from minos_py.nonlinear.sparse.program import Point, Program
from minos_py.nonlinear.sparse.progress import Progress
from minos_py.nonlinear.sparse.projection import project
from minos_py.nonlinear.sparse.scaling import scale_quadratic
from minos_py.nonlinear.sparse.warm_start import saved_columns
from minos_py.optimality.curvature import HESSIAN_ENTRY_LIMIT
from minos_py.optimality.verdict import FinalCheck


def solve_sparse(
    final_check: FinalCheck,
    problem: Problem,
    evaluator: Evaluator,
    options: Options,
    monitor: Monitor,
    basis: Basis | None = None,
    iterations: int = 0,
    by_homotopy: bool = False,
) -> Outcome:
    """`iterations` have been spent already; the count and its limit go on from there.

    After an error exit another method may go on from the Outcome, whose basis is then the rows.
    """
    progress = Progress(final_check, problem, evaluator, options, monitor, iterations)
    guess = np.zeros(problem.column_count)
    if problem._start is not None:
        guess = np.where(np.isfinite(problem._start.values), problem._start.values, 0.0)
    if basis is not None:
        guess = saved_columns(problem, basis, guess)
    try:
        with np.errstate(all="ignore"):  # overflow is found where it matters, as a bad step
            return _solve(progress, guess, basis, by_homotopy)
    except Stop as stop:
        return _unfinished(progress, guess, stop)
    except MemoryError:
        return _unfinished(progress, guess, Stop(Exit.OUT_OF_MEMORY, "the KKT factors are too big"))


def _solve(progress: Progress, guess: Reals, basis: Basis | None, by_homotopy: bool) -> Outcome:
    problem, evaluator = progress.problem, progress.evaluator
    lower, upper = problem._bounds()
    if has_crossed_limits(lower, upper):
        raise Stop(Exit.INFEASIBLE, "a lower limit is above its upper limit")
    if not evaluator.prepare_hessian(HESSIAN_ENTRY_LIMIT):
        raise Stop(Exit.OUT_OF_MEMORY, "the Hessian is too big to store")
    quadratic = quadratic_program(problem, evaluator, progress.rows, progress.poll)
    if quadratic is not None:
        scale_quadratic(quadratic, progress)
        if is_convex(quadratic):
            outcome = _solve_convex(quadratic, progress, guess, basis)
            if outcome is not None:
                return outcome
            progress.monitor.note("The predictor-corrector steps stalled; adding a line search.")
            basis = None
    return _solve_general(progress, guess, basis, by_homotopy)


def _solve_convex(
    program: Program, progress: Progress, guess: Reals, basis: Basis | None
) -> Outcome | None:
    solution = solve_convex(program, progress, guess, basis)
    if solution is not None:
        return _optimal(program, progress, solution, basis)
    outcome = check_linear_rows(progress)
    if outcome.exit is Exit.OPTIMAL:
        outcome.exit, outcome.ray = Exit.UNBOUNDED, find_ray(program, progress)
        outcome.minor_iterations = progress.minors
        return None if outcome.ray is None else outcome
    return outcome


def _solve_general(
    progress: Progress, guess: Reals, basis: Basis | None, by_homotopy: bool
) -> Outcome:
    program = FunctionProgram(progress.problem, progress.evaluator, progress.rows, progress.poll)
    warm = None
    if basis is not None:
        warm, solution = restart(program, progress, basis, guess)
        if solution is not None:
            return _optimal(program, progress, solution, basis)
    x = project(program, progress, guess, (warm or COLD).margin, (warm or COLD).mu)
    if x is None:
        outcome = check_linear_rows(progress)
        if outcome.exit is not Exit.OPTIMAL:
            return outcome
        x = outcome.x
    barrier = start_barrier(program, progress, x, warm)
    if by_homotopy:
        Homotopy(barrier).follow()
    return _optimal(program, progress, solve_general(barrier, program, progress), None)


def _optimal(program: Program, progress: Progress, solution: Point, basis: Basis | None) -> Outcome:
    progress.latest = program, solution
    x, duals, states = partition(program, progress, solution, basis)
    outcome = Outcome(Exit.OPTIMAL, x, duals, states, progress.minors, progress.majors)
    superbasics = int(np.count_nonzero(states == SUPERBASIC))
    if superbasics > progress.options.superbasics_limit:
        outcome.exit = Exit.SUPERBASICS_LIMIT
        outcome.detail = f"the solution found has {superbasics} superbasics"
    outcome.statistics["factorizations"] = program.system.factorizations
    return outcome


def _unfinished(progress: Progress, guess: Reals, stop: Stop) -> Outcome:
    problem = progress.problem
    if progress.latest is None:
        x = np.minimum(np.maximum(guess, problem.column_lower), problem.column_upper)
        duals = np.zeros(problem.row_count)
        states = slack_states(problem, x)
    else:
        x, duals, states = progress.unscaled(*progress.latest)
    counts = progress.minors, progress.majors
    return Outcome(stop.exit, x, duals, states, *counts, stop.detail, progress.ray)
