"""The interior-point engine, for problems with second derivatives.

A convex quadratic program goes to Mehrotra's method, whose loop is in `convex.py`. Any other goes
to the loop in `filter_line_search.py`. Both end in active-set steps and a crossover to a basis.
A restart tries those steps first.
"""

from dataclasses import replace

import numpy as np

from minos_py.interior.convex import is_convex, solve_convex
from minos_py.interior.crossover import crossover
from minos_py.interior.filter_line_search import filter_line_search
from minos_py.interior.function_program import FunctionProgram, quadratic_program
from minos_py.interior.homotopy import Homotopy
from minos_py.interior.iterates import Iterates
from minos_py.interior.program import Point, Program
from minos_py.interior.projection import project
from minos_py.interior.rays import FoundRay, flat_ray
from minos_py.interior.scaling import scale_quadratic
from minos_py.interior.start import COLD, restart, start_barrier
from minos_py.interior.warm_start import saved_columns
from minos_py.linalg.memory import TooLargeError
from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Stop
from minos_py.nlp.engine import StartingPoint
from minos_py.nlp.linear_rows import solve_linear_rows
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel

OWN_EXITS = (Exit.INFEASIBLE, Exit.UNBOUNDED, Exit.CANNOT_IMPROVE, Exit.UNFINISHED, Exit.UNDEFINED)


def interior_point(
    model: ScaledModel, start: StartingPoint, progress: Progress, by_homotopy: bool = False
) -> Outcome:
    progress.begin_run("homotopy" if by_homotopy else "interior_point")
    iterates, basis = Iterates(model, start, progress), start.basis
    x = start.x if basis is None else saved_columns(iterates.problem, basis, start.x)
    try:
        quadratic = quadratic_program(
            model, iterates.problem, iterates.rows, progress.monitor.check
        )
        if quadratic is not None:
            scale_quadratic(quadratic, iterates)
            if is_convex(quadratic):
                if (outcome := _convex(quadratic, iterates, x, basis)) is not None:
                    return outcome
                progress.monitor.note("Mehrotra's method has stalled; adding a line search.")
                basis = None
        return _general(iterates, x, basis, by_homotopy)
    except FoundRay as found:
        return replace(iterates.outcome(found.exit, found.detail), ray=found.ray)
    except Stop as stop:
        if stop.exit not in OWN_EXITS:
            raise
        return iterates.outcome(stop.exit, stop.detail)
    except MemoryError as error:
        detail = str(error) if isinstance(error, TooLargeError) else "the KKT factors are too big"
        if (warning := f"No interior-point method: {detail}.") not in progress.monitor.warnings:
            progress.monitor.warn(warning)
        return iterates.outcome(Exit.OUT_OF_MEMORY, detail)
    finally:
        if start.units is not None:  # the other users of the model's Hessian expect no units
            model.set_scales(model.objective_scale, model.row_scale, np.ones(model.column_count))


def _convex(program: Program, iterates: Iterates, x: Reals, basis: Basis | None) -> Outcome | None:
    """None if there is no optimum in sight, and yet no proof that none exists."""
    solution = solve_convex(program, iterates, x, basis)
    if solution is not None:
        return _cross_over(iterates, solution, basis)
    outcome = _linear_rows(iterates)
    if outcome.exit is not Exit.OPTIMAL:
        return outcome
    ray = flat_ray(program, iterates.progress)
    return None if ray is None else replace(outcome, exit=Exit.UNBOUNDED, ray=ray)


def _general(iterates: Iterates, guess: Reals, basis: Basis | None, by_homotopy: bool) -> Outcome:
    poll = iterates.progress.monitor.check
    program = FunctionProgram(iterates.model, iterates.problem, iterates.rows, poll)
    warm = None
    if basis is not None:
        warm, solution = restart(program, iterates, basis, guess)
        if solution is not None:
            return _cross_over(iterates, solution, basis)
    x = project(program, iterates, guess, (warm or COLD).margin, (warm or COLD).mu)
    if x is None:
        outcome = _linear_rows(iterates)
        if outcome.exit is not Exit.OPTIMAL:
            return outcome
        x = outcome.x
    barrier = start_barrier(program, iterates, x, warm)
    if by_homotopy:
        Homotopy(barrier).follow()
    return _cross_over(iterates, filter_line_search(barrier, program, iterates), None)


def _linear_rows(iterates: Iterates) -> Outcome:
    progress, spent = iterates.progress, iterates.progress.minors
    outcome = solve_linear_rows(iterates.problem, iterates.options, progress.monitor, spent)
    progress.counts["phase_1_iterations"] += outcome.minor_iterations - spent
    progress.count_minors(outcome.minor_iterations - spent)
    return outcome


def _cross_over(iterates: Iterates, solution: Point, basis: Basis | None) -> Outcome:
    program = iterates.program
    iterates.keep(solution)
    found = crossover(program, iterates, solution, basis)
    statistics: dict[str, float] = {"factorizations": program.system.factorizations}
    return Outcome(Exit.OPTIMAL, *found, statistics=statistics)
