"""Convex quadratic programs: how to recognize one, and its barrier run."""

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.interior.convergence import Convergence
from minos_py.interior.iterates import Iterates
from minos_py.interior.mehrotra import PredictorCorrector
from minos_py.interior.program import Point, Program
from minos_py.interior.restart import resume
from minos_py.interior.warm_start import warm_point
from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.nlp.stall import IdleCount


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
    is_movable = program.lower[:n] < program.upper[:n]
    shift[:n] = np.where(is_movable, INTERIOR.regularization * sums + 1e-100, np.inf)
    return program.system.factorize_if_convex(shift, 0.0) == 0


def solve_convex(
    program: Program, iterates: Iterates, guess: Reals, basis: Basis | None
) -> Point | None:
    """None if the iterates do not converge, as on an infeasible or unbounded problem."""
    point = None if basis is None else warm_point(program, iterates, basis, guess)
    if point is not None:
        solution, distance = resume(program, iterates, point)
        if solution is None and distance < INTERIOR.warm_distance:
            barrier = PredictorCorrector(program)
            size = max(1.0, float(np.abs(point.v).mean() * np.abs(program.gradient).mean()))
            mu = max(INTERIOR.warm_mu * distance, INTERIOR.least_warm_mu)
            barrier.start_near(point.v, point.y, mu * size)
            solution = _converge(barrier, iterates)
        if solution is not None:
            return solution
    barrier = PredictorCorrector(program)
    iterates.begin_major()
    iterates.begin_minor()
    barrier.start_cold(np.concatenate([guess, np.zeros(program.m)]) / program.unit)
    return _converge(barrier, iterates)


def _converge(barrier: PredictorCorrector, iterates: Iterates) -> Point | None:
    convergence = Convergence(barrier.program, iterates)
    idle = IdleCount(INTERIOR.convex_progress)
    for _ in range(INTERIOR.convex_steps):
        solution = convergence.test(
            barrier.v, barrier.y, barrier.reduced_costs, barrier.bounds, barrier.length
        )
        if solution is not None:
            return solution
        idle.record(convergence.product + convergence.errors.primal)
        if min(idle.count, convergence.idle.count) > INTERIOR.convex_patience:
            break
        iterates.begin_major()
        iterates.begin_minor()
        if not barrier.step():
            break
    return convergence.salvage()
