"""Random linear programs whose answer is planted, so that it is known however they are scaled."""

from typing import NamedTuple

import numpy as np

from minos_py import Problem


class Planted(NamedTuple):
    problem: Problem
    matrix: np.ndarray
    status: str
    objective: float


def _limits(rng, values, multipliers):
    """Limits of every kind around the values, met wherever a multiplier's sign needs it."""
    gaps = [0.0, 0.0, 1.0, 3.0, np.inf, np.inf, np.inf]
    lower = values - np.where(multipliers > 0, 0.0, rng.choice(gaps, len(values)))
    upper = values + np.where(multipliers < 0, 0.0, rng.choice(gaps, len(values)))
    return lower, upper


def _sparse_integers(rng, shape, density):
    return rng.integers(-4, 5, shape) * (rng.random(shape) < density).astype(float)


def planted_program(seed, size=12, spread=0.0):
    """Degenerate and often rank-deficient. Rows and columns are scaled by up to 10**spread."""
    rng = np.random.default_rng(seed)
    m, n = rng.integers(0, size + 1), rng.integers(1, 2 * size)
    matrix = _sparse_integers(rng, (m, n), rng.choice([0.6, 3 / size, 6 / size]))
    if m > 2 and rng.random() < 0.5:
        matrix[0] = matrix[1] - 2 * matrix[2]
    if n > 2 and rng.random() < 0.5:
        matrix[:, 0] = matrix[:, 1] + matrix[:, 2]
    x = _sparse_integers(rng, n, rng.choice([0.1, 0.5, 1]))
    share = rng.choice([0, 0.2, 0.7])
    duals, reduced = _sparse_integers(rng, m, share), _sparse_integers(rng, n, share)
    status = rng.choice(["optimal", "optimal", "infeasible", "unbounded"]) if m else "optimal"
    if status == "infeasible":
        duals[0] = 1.0
        reduced = -matrix.T @ duals
    cost = matrix.T @ duals + reduced
    lower, upper = _limits(rng, np.r_[x, matrix @ x], np.r_[reduced, duals])
    if status == "infeasible":  # the duals pin row 0 to its lower limit, which now rises
        lower[n], upper[n] = lower[n] + 1, upper[n] + 1
        cost = _sparse_integers(rng, n, share)
    if status == "unbounded":
        ray = _sparse_integers(rng, n, 0.3)
        ray[0] = 1.0
        cost[0] -= cost @ ray + 1
        rates = np.r_[ray, matrix @ ray]
        lower[rates < 0], upper[rates > 0] = -np.inf, np.inf
    units = 10.0 ** rng.uniform(-spread, spread, n + m)
    matrix = matrix * units[n:, None] / units[:n]
    lower, upper, sign = lower * units, upper * units, rng.choice([1, -1])
    problem = Problem.from_arrays(
        sign * cost / units[:n],
        matrix,
        column_lower=lower[:n],
        column_upper=upper[:n],
        row_lower=lower[n:],
        row_upper=upper[n:],
        maximize=bool(sign < 0),
    )
    return Planted(problem, matrix, str(status), sign * cost @ x)
