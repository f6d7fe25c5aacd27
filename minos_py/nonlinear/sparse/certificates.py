"""Proofs that linear rows are infeasible, or that a quadratic objective falls without limit."""

import numpy as np

from minos_py.model.arrays import Mask, Reals
from minos_py.model.matrix import SparseMatrix
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.status import Exit
from minos_py.nonlinear.linear_rows import solve_linear_rows
from minos_py.nonlinear.sparse.program import Program, largest
from minos_py.nonlinear.sparse.progress import Progress

ROUNDING = 1e-12


def check_linear_rows(progress: Progress) -> Outcome:
    """A point that satisfies the bounds and the linear rows, or the reason why there is none."""
    outcome = solve_linear_rows(
        progress.problem, progress.options, progress.monitor, progress.minors
    )
    progress.minors, outcome.major_iterations = outcome.minor_iterations, progress.majors
    return outcome


def find_ray(program: Program, progress: Progress) -> Reals | None:
    """An unscaled direction without curvature that keeps feasibility and lowers the objective."""
    n, m, hessian, jacobian = program.n, program.m, program.hessian, program.jacobian
    beside = hessian.row != hessian.column
    matrix = SparseMatrix.from_entries(
        m + n,
        n,
        np.concatenate([jacobian.row, m + hessian.row, m + hessian.column[beside]]),
        np.concatenate([jacobian.column, hessian.column, hessian.row[beside]]),
        np.concatenate([jacobian.value, hessian.value, hessian.value[beside]]),
    )
    no_lower: Mask = np.concatenate([np.isinf(program.lower), np.zeros(n, bool)])
    no_upper: Mask = np.concatenate([np.isinf(program.upper), np.zeros(n, bool)])
    cone = Problem(
        cost=program.cost,
        column_lower=np.where(no_lower[:n], -1.0, 0.0),
        column_upper=np.where(no_upper[:n], 1.0, 0.0),
        row_lower=np.where(no_lower[n:], -np.inf, 0.0),
        row_upper=np.where(no_upper[n:], np.inf, 0.0),
        column_names=[""] * n,
        row_names=[""] * (m + n),
        _matrix=matrix,
    )
    limit = progress.options.iterations_limit
    found = _solve(cone, Options(feasibility_tolerance=1e-10, iterations_limit=limit), progress)
    ray = np.clip(found.x, cone.column_lower, cone.column_upper)
    ray[np.abs(ray) < ROUNDING] = 0.0
    change = matrix.times(ray)
    noise = ROUNDING * matrix.magnitudes().times(np.abs(ray))
    is_ray = (
        found.exit is Exit.OPTIMAL
        and program.cost @ ray < -1e-9 * (np.abs(program.cost) @ np.abs(ray))
        and np.all((change >= cone.row_lower - noise) & (change <= cone.row_upper + noise))
    )
    return ray * program.unit[:n] if is_ray else None


def concave_ray(program: Program, direction: Reals) -> Reals | None:
    """An unscaled feasible direction of negative curvature close to the given one.

    The program must have linear rows and a constant Hessian.
    """
    n, ray = program.n, direction / largest(direction)
    is_held = (np.abs(ray) < 1e-5) | np.isfinite(np.where(ray > 0.0, program.upper, program.lower))
    ray[is_held] = 0.0
    program.system.factorize(np.where(is_held, np.inf, 1.0), 1e-10, False)
    for _ in range(3):
        ray += program.system.solve(np.zeros(len(ray)), program.row_change(ray), 1e-14)[0]
    product = np.zeros(len(ray))
    program.hessian.add_symmetric(ray, product)
    is_ray = (
        np.all(np.isinf(np.where(ray > 0.0, program.upper, program.lower)) | (ray == 0.0))
        and np.all(np.abs(program.row_change(ray)) <= ROUNDING * program.row_sizes(ray))
        and ray @ product < -1e-7 * (program.gradient_terms(ray) @ np.abs(ray))
    )
    return ray[:n] * program.unit[:n] if is_ray else None


def _solve(problem: Problem, options: Options, progress: Progress) -> Outcome:
    from minos_py.simplex.solve import solve_linear  # most runs never need it

    outcome = solve_linear(problem, options, progress.monitor.muted(), None, progress.minors)
    progress.minors, outcome.major_iterations = outcome.minor_iterations, progress.majors
    return outcome
