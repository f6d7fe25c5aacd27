"""Problems for the interior-point method, and a way to hold the driver to that method."""

from unittest import mock

import numpy as np
import scipy.sparse as sp

import minos_py
from minos_py.functions.attach import attach_callable
from minos_py.strategy import engines, starts, tables


def solve(problem, start=None, **settings):
    """Fail if the default method had to fall back on anything else."""
    notes = []
    result = minos_py.solve(
        problem,
        minos_py.Options(**settings),
        start=start,
        listener=lambda event: notes.append(getattr(event, "text", "")),
    )
    assert not [note for note in notes if note.startswith("Recovery")], result.message
    return result


def first_attempt(problem, engine=engines.interior, **settings):
    """The result of one engine, without the recovery steps."""
    table = (tables.Attempt(engine, starts.given, 5000),)
    with mock.patch("minos_py.strategy.attempts.table_for", lambda model: table):
        return minos_py.solve(problem, minos_py.Options(**settings))


def nonlinear(objective, start, rows=None, matrix=None, **limits):
    """`rows` gives terms for the first rows of `matrix`, which is all zero unless given."""
    start = np.array(start, float)
    count = 0 if rows is None else len(rows(start))
    matrix = np.zeros((count, len(start))) if matrix is None else matrix
    limits.setdefault("column_lower", -np.inf)
    problem = minos_py.Problem.from_arrays(np.zeros(len(start)), matrix, start=start, **limits)
    if count:
        problem = attach_callable(problem, rows, "rows", np.arange(count))
    return attach_callable(problem, objective, "objective")


def planted_qp(seed):
    """A convex QP with a known optimum: degenerate, rank-deficient and, at times, badly scaled."""
    random = np.random.default_rng(seed)
    n, m = int(random.integers(1, 50)), int(random.integers(0, 40))
    matrix = random.integers(-4, 5, (m, n)) * (random.random((m, n)) < random.uniform(0.05, 0.5))
    if m > 3:
        matrix[-1] = matrix[0] + matrix[1]
    factor = random.normal(size=(random.integers(1, n + 2), n)) * (random.random(n) < 0.7)
    factor[0, 0] = 1.0
    x = random.normal(size=n)
    values = np.r_[x, matrix @ x]
    side = random.choice([-1, 0, 0, 1, 2], n + m)  # 2 is fixed
    room = np.where(random.random((2, n + m)) < 0.5, np.inf, random.uniform(0.1, 3, (2, n + m)))
    lower = values - np.where((side == -1) | (side == 2), 0, room[0])
    upper = values + np.where(side > 0, 0, room[1])
    multipliers = -side * random.random(n + m) * (random.random(n + m) < 0.8)
    hessian = factor.T @ factor
    cost = multipliers[:n] + matrix.T @ multipliers[n:] - hessian @ x
    unit = 10.0 ** random.integers(-2, 3, n + m) if seed % 3 == 0 else np.ones(n + m)
    lower, upper, sign = lower / unit, upper / unit, -1 if seed % 5 == 0 else 1
    problem = minos_py.Problem.from_arrays(
        sign * cost * unit[:n],
        matrix * unit[:n] / unit[n:, None],
        quadratic=sign * hessian * np.outer(unit[:n], unit[:n]),
        column_lower=lower[:n],
        column_upper=upper[:n],
        row_lower=lower[n:],
        row_upper=upper[n:],
        maximize=sign < 0,
    )
    return problem, sign * (cost @ x + x @ hessian @ x / 2)


def dense_matrix(problem):
    matrix = problem._matrix
    shape = problem.row_count, problem.column_count
    return sp.csc_array((matrix.value, matrix.row, matrix.start), shape).toarray()
