"""Convex quadratic programs: how to recognize one, and its barrier run."""

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.nonlinear.sparse.convergence import Convergence
from minos_py.nonlinear.sparse.predictor_corrector import PredictorCorrector
from minos_py.nonlinear.sparse.program import Point, Program
from minos_py.nonlinear.sparse.progress import Progress
from minos_py.nonlinear.sparse.resume import resume
from minos_py.nonlinear.sparse.warm_start import warm_point

MOST_STEPS = 300
PATIENCE = 30


def is_convex(program: Program) -> bool:
    """Whether the Hessian is positive semidefinite, rounding apart, on the movable columns."""
    hessian, n = program.hessian, program.n
    on_diagonal = hessian.row == hessian.column
    diagonal = np.bincount(hessian.row, hessian.value * on_diagonal, n)
    beside = np.abs(hessian.value) * ~on_diagonal
    sums = np.bincount(hessian.row, beside, n) + np.bincount(hessian.column, beside, n)
    if np.all(diagonal * (1.0 + 1e-12) >= sums):
        return True
    shift = np.zeros(n + program.m)
    shift[:n] = np.where(program.lower[:n] < program.upper[:n], 1e-10 * sums + 1e-100, np.inf)
    return program.system.factorize_if_convex(shift, 0.0) == 0


def solve_convex(
    program: Program, progress: Progress, guess: Reals, basis: Basis | None
) -> Point | None:
    """None if the iterates do not converge, as on an infeasible or unbounded problem."""
    point = None if basis is None else warm_point(program, progress, basis, guess)
    if point is not None:
        solution, distance = resume(program, progress, point)
        if solution is None and distance < 0.1:
            barrier = PredictorCorrector(program)
            size = max(1.0, float(np.abs(point.v).mean() * np.abs(program.gradient).mean()))
            barrier.start_near(point.v, point.y, 1e-2 * max(distance, 1e-6) * size)
            solution = _converge(barrier, progress)
        if solution is not None:
            return solution
    barrier = PredictorCorrector(program)
    progress.count_major()
    progress.count_minor()
    barrier.start_cold(np.concatenate([guess, np.zeros(program.m)]) / program.unit)
    return _converge(barrier, progress)


def _converge(barrier: PredictorCorrector, progress: Progress) -> Point | None:
    convergence = Convergence(barrier.program, progress)
    least, idle = np.inf, 0
    for _ in range(MOST_STEPS):
        solution = convergence.judge(
            barrier.v, barrier.y, barrier.reduced_costs, barrier.bounds, barrier.length
        )
        if solution is not None:
            return solution
        merit = barrier.bounds.mean_product(0.0, 0.0) + convergence.errors.primal
        least, idle = (merit, 0) if merit < 0.8 * least else (least, idle + 1)
        if min(idle, convergence.idle) > PATIENCE:
            break
        progress.count_major()
        progress.count_minor()
        if not barrier.step():
            break
    return convergence.salvage()
