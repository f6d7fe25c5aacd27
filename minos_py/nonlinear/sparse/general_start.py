"""The first point of a general program, cold or from a basis."""

from typing import NamedTuple

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.sparse.function_program import FunctionProgram
from minos_py.nonlinear.sparse.newton_barrier import NewtonBarrier
from minos_py.nonlinear.sparse.program import Point, largest
from minos_py.nonlinear.sparse.progress import Progress
from minos_py.nonlinear.sparse.projection import LEAST_MARGIN, project, pushed_inside
from minos_py.nonlinear.sparse.resume import resume
from minos_py.nonlinear.sparse.scaling import scale_by_derivatives
from minos_py.nonlinear.sparse.warm_start import first_columns, warm_point

FIRST_MU = 0.1
MARGIN = 0.01
MOVES = 8  # away from an undefined start


class Warmth(NamedTuple):
    """How a barrier run should start from a point that is nearly optimal."""

    y: Reals
    mu: float
    margin: float


COLD = Warmth(np.zeros(0), 0.01, MARGIN)  # for the projection


def restart(
    program: FunctionProgram, progress: Progress, basis: Basis, saved: Reals
) -> tuple[Warmth | None, Point | None]:
    """The solution, if active-set steps reach it; otherwise a warm start, if the basis is good."""
    x = first_columns(program, progress, basis, saved)
    if x is None or not program.move_to(np.concatenate([x, np.zeros(program.m)])):
        return None, None
    scale_by_derivatives(program, progress)
    point = warm_point(program, progress, basis, x)
    if point is None:
        return None, None
    solution, distance = resume(program, progress, point)
    if solution is not None or not distance < 0.1:
        return None, solution
    mu = max(1e-8, 1e-2 * distance)
    return Warmth(point.y, mu, min(MARGIN, 10.0 * mu)), None


def start_barrier(
    program: FunctionProgram, progress: Progress, x: Reals, warm: Warmth | None
) -> NewtonBarrier:
    n, problem = program.n, program.problem
    v = _defined_point(program, progress, x)
    if warm is None:
        program.unscale()
        program.move_to(v)
        scale_by_derivatives(program, progress)
        program.evaluate(v)
    # The linear rows hold already, and must go on holding.
    margin = np.where(program.is_linear_row, LEAST_MARGIN, (warm or COLD).margin)
    v[n:] = pushed_inside(program.residual, program.lower[n:], program.upper[n:], margin)
    program.move_to(v)
    program.widen(v, progress.widening)
    if warm is not None:
        barrier = NewtonBarrier(program, progress, v, warm.y, warm.mu)
        bounds = barrier.bounds
        saved = bounds.sign * barrier.reduced_costs[bounds.variable]
        bounds.multiplier[:] = np.clip(saved, warm.mu / bounds.gap, 1e4 * warm.mu / bounds.gap)
        return barrier
    y = np.zeros(program.m)
    if problem._start is not None and problem._start.duals is not None:
        y = progress.scaled_duals(np.nan_to_num(problem._start.duals, posinf=0.0, neginf=0.0))
    barrier = NewtonBarrier(program, progress, v, y, FIRST_MU)
    if not largest(y):
        barrier.estimate_duals()
    return barrier


def _defined_point(program: FunctionProgram, progress: Progress, x: Reals) -> Reals:
    """The point, or else the first of some seeded ones further and further from it."""
    problem = program.problem
    trial: Reals | None = pushed_inside(x, problem.column_lower, problem.column_upper, LEAST_MARGIN)
    for move in range(MOVES + 1):
        if trial is not None:
            v = np.concatenate([trial, np.zeros(program.m)])
            if program.move_to(v):
                return v
        if move == 0:
            progress.monitor.note("The functions are undefined at the start; moving it.")
        offset = np.random.default_rng(move).uniform(-1.0 if move % 2 else 0.5, 1.0, len(x))
        moved = x + 0.1 * 2.0**move * np.maximum(1.0, np.abs(x)) * offset
        trial = project(program, progress, moved, 10.0 * MARGIN, FIRST_MU)
    row = program.evaluator.undefined_row
    culprit = "the objective" if row < 0 else f"row {problem.row_names[row]}"
    raise Stop(
        Exit.UNDEFINED, f"{culprit} is undefined at the start and at each point tried nearby"
    )
