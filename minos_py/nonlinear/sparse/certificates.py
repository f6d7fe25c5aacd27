"""Why a barrier run on linear rows failed. The simplex method supplies the proofs."""

import dataclasses

import numpy as np

from minos_py.model.arrays import Mask, Reals
from minos_py.model.matrix import SparseMatrix
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.status import Exit
from minos_py.nonlinear.sparse.program import Program
from minos_py.nonlinear.sparse.progress import Progress

ROUNDING = 1e-12


def check_linear_rows(progress: Progress) -> Outcome:
    """A point that satisfies the bounds and the linear rows, or the reason why there is none."""
    problem = progress.problem
    is_nonlinear = np.zeros(problem.row_count, bool)
    is_nonlinear[np.asarray(progress.evaluator.jacobian_row)] = True
    linear = dataclasses.replace(
        problem,
        cost=np.zeros(problem.column_count),
        row_lower=np.where(is_nonlinear, -np.inf, problem.row_lower),
        row_upper=np.where(is_nonlinear, np.inf, problem.row_upper),
        _nonlinear=(),
    )
    return _solve(linear, progress.options, progress)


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
    noise = ROUNDING * matrix._replace(value=np.abs(matrix.value)).times(np.abs(ray))
    is_ray = (
        found.exit is Exit.OPTIMAL
        and program.cost @ ray < -1e-9 * (np.abs(program.cost) @ np.abs(ray))
        and np.all((change >= cone.row_lower - noise) & (change <= cone.row_upper + noise))
    )
    return ray * program.unit[:n] if is_ray else None


def _solve(problem: Problem, options: Options, progress: Progress) -> Outcome:
    from minos_py.simplex.solve import solve_linear  # most runs never need it

    outcome = solve_linear(problem, options, _Silent(progress.monitor), None, progress.minors)
    progress.minors, outcome.major_iterations = outcome.minor_iterations, progress.majors
    return outcome


class _Silent(Monitor):
    """The log and the checkpoints of an auxiliary problem would mislead."""

    def __init__(self, monitor: Monitor) -> None:
        super().__init__()
        self.monitor = monitor

    def poll(self) -> Exit | None:
        return self.monitor.poll()
