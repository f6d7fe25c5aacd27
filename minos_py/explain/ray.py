"""The direction in which an unbounded problem improves. The functions are not called again."""

from __future__ import annotations

from typing import Any

import numpy as np

from minos_py.explain.variables import label, plain
from minos_py.model.arrays import Reals
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.status import Exit
from minos_py.optimality.verdict import FinalCheck
from minos_py.strategy.linear import solve_linear_program

NEGLIGIBLE_MOVE = 1e-11  # in a ray whose largest entry is one
FAR = 1e4  # a column this large has run off, as has one that accounts for this share of the gain
SHARE = 0.01


def find_ray(
    problem: Problem, options: Options, monitor: Monitor, result: Result, ray: Reals | None
) -> dict[str, Any]:
    """`ray` is the method's own, if it has one."""
    gradient = problem.cost if result._gradient is None else result._gradient
    if ray is None:
        ray = _ray_of_linear_columns(problem, options, monitor)
    is_exact = ray is not None
    if ray is None:
        ray = _heading(problem, result, gradient)
    largest = float(np.abs(ray).max(initial=0.0))
    if not 0 < largest < np.inf:
        return {}
    ray = ray / largest
    rate = plain(float(gradient[ray != 0] @ ray[ray != 0]))
    return {"ray": {"exact": is_exact, "objective_rate": rate, "moves": _moves(problem, ray)}}


def _ray_of_linear_columns(problem: Problem, options: Options, monitor: Monitor) -> Reals | None:
    """With the nonlinear columns held, the moves that meet no limit are a linear program's."""
    lower, upper = (np.where(np.isinf(limits), limits, 0.0) for limits in problem._bounds())
    for part in problem._nonlinear:
        lower[part.columns()] = upper[part.columns()] = 0.0
    n = problem.column_count
    cone = Problem(
        cost=problem.cost,
        maximize=problem.maximize,
        column_lower=lower[:n],
        column_upper=upper[:n],
        row_lower=lower[n:],
        row_upper=upper[n:],
        column_names=problem.column_names,
        row_names=problem.row_names,
        _matrix=problem._matrix,
    )
    settings = Options(optimality_tolerance=options.optimality_tolerance)
    outcome = solve_linear_program(FinalCheck(cone, None, settings), monitor.muted(), None)
    return outcome.ray if outcome.exit is Exit.UNBOUNDED else None


@np.errstate(all="ignore")
def _heading(problem: Problem, result: Result, gradient: Reals) -> Reals:
    """The values of the columns that have run off with no bound ahead, and zero for the rest."""
    x = result.columns.value
    gain = (1.0 if problem.maximize else -1.0) * gradient * x
    has_run_off = (np.abs(x) > FAR) | (gain > SHARE * abs(result.objective))
    is_open = np.isinf(np.where(x > 0, problem.column_upper, problem.column_lower))
    is_moving = has_run_off & is_open
    return np.where(is_moving & (gain[is_moving].sum() > 0), x, 0.0)


def _moves(problem: Problem, ray: Reals) -> list[dict[str, Any]]:
    """The largest come first. Only a linear row's activity is sure to move at a constant rate."""
    matrix = problem._matrix
    activities = matrix.times(ray)
    sizes = matrix.magnitudes().times(np.abs(ray))
    activities[np.abs(activities) <= 1e-9 * sizes] = 0.0
    for part in problem._nonlinear:
        activities[part.rows()] = 0.0
    moves = []
    for offset, rates in ((0, ray), (problem.column_count, activities)):
        moving = np.flatnonzero(np.abs(rates) > NEGLIGIBLE_MOVE)
        for index in moving[np.argsort(-np.abs(rates[moving]), kind="stable")].tolist():
            moves.append({**label(problem, offset + index), "rate": plain(rates[index])})
    return moves
