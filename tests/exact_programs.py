"""Small linear programs with big-M rows or widely spread data, and their exact answers."""

from fractions import Fraction

import numpy as np

from minos_py import Problem

INF = np.inf


def _rounded(rng, low, high, shape=None):
    """Two digits, of a size between these powers of ten."""
    sizes = 10.0 ** rng.uniform(low, high, shape)
    return np.vectorize(lambda size: float(f"{size:.1e}"))(sizes)


def depots(seed):
    """Customers are served from depots that are open, or at a higher price from outside."""
    rng = np.random.default_rng(seed)
    count, customers, big = rng.integers(2, 4), rng.integers(1, 4), 10.0 ** rng.integers(4, 11)
    demand = np.hstack([np.tile(np.eye(customers), count + 1), np.zeros((customers, count))])
    flows = np.kron(np.eye(count), np.ones(customers))
    opening = np.hstack([flows, np.zeros((count, customers)), -big * np.eye(count)])
    prices = rng.integers(1, 20, count * customers), rng.integers(30, 60, customers)
    return Problem.from_arrays(
        np.concatenate([*prices, rng.integers(100, 2000, count)]),
        np.vstack([demand, opening]),
        row_lower=np.r_[rng.integers(5, 90, customers), [-INF] * count],
        row_upper=np.r_[[INF] * customers, [0] * count],
        column_upper=np.r_[[INF] * (count + 1) * customers, [1] * count],
    )


def sequencing(seed):
    """Jobs on one machine. A switch for each pair says which comes first."""
    rng = np.random.default_rng(seed)
    jobs, big = 3, 10.0 ** rng.integers(4, 10)
    lengths, pairs = rng.integers(3, 25, jobs), [(0, 1), (0, 2), (1, 2)]
    matrix, limits = np.zeros((6, 6)), []
    for k, (a, b) in enumerate(pairs):
        matrix[2 * k, [a, b, jobs + k]] = 1, -1, big
        matrix[2 * k + 1, [a, b, jobs + k]] = -1, 1, -big
        limits += [big - lengths[a], -lengths[b]]
    return Problem.from_arrays(
        np.r_[rng.integers(1, 6, jobs), 0, 0, 0],
        matrix,
        row_upper=limits,
        column_upper=np.r_[rng.integers(10, 60, jobs), 1, 1, 1],
    )


def spread(seed, low=-6, high=9):
    rng = np.random.default_rng(seed)
    m, n = rng.integers(1, 7, 2)
    matrix = _rounded(rng, low, high, (m, n)) * rng.choice([-1, 0, 1], (m, n))
    limits, kinds = _rounded(rng, low, high, m), rng.choice(list("LLGE"), m)
    return Problem.from_arrays(
        _rounded(rng, low, high, n) * rng.choice([-1, 1], n),
        matrix,
        row_lower=np.where(kinds == "L", -INF, limits),
        row_upper=np.where(kinds == "G", INF, limits),
        column_upper=np.where(rng.random(n) < 0.4, _rounded(rng, low, high, n), INF),
    )


def dense(problem):
    rows, columns, values = problem.entries()
    matrix = np.zeros((problem.row_count, problem.column_count))
    matrix[rows, columns] = values
    return matrix


def exact_answer(problem, loosening=0):
    """The status and the objective, by a two-phase tableau in rational arithmetic.

    Lower bounds must be finite. Each limit of a row moves out by `loosening` times its size.
    """
    n, lower = problem.column_count, [Fraction(v) for v in problem.column_lower]
    lines = np.vstack([dense(problem), -dense(problem), np.eye(n)])
    limits = np.r_[problem.row_upper, -problem.row_lower, problem.column_upper]
    rows = []
    for k in np.flatnonzero(np.isfinite(limits)):
        line, limit = [Fraction(a) for a in lines[k]], Fraction(limits[k])
        limit += abs(limit) * Fraction(loosening) * (k < 2 * problem.row_count)
        rows.append((line, limit - sum(a * b for a, b in zip(line, lower, strict=True))))
    m = len(rows)
    # One artificial variable, the last, relaxes every row.
    table = [
        [*line, *(Fraction(i == k) for k in range(m)), Fraction(-1), limit]
        for i, (line, limit) in enumerate(rows)
    ]
    basis, artificial = list(range(n, n + m)), n + m
    if m and min(row[-1] for row in table) < 0:
        _pivot(table, basis, min(range(m), key=lambda i: table[i][-1]), artificial)
        if _minimum(table, basis, [0] * artificial + [1], artificial + 1) > 0:
            return "infeasible", None
        if artificial in basis:
            i = basis.index(artificial)
            _pivot(table, basis, i, next(j for j in range(artificial) if table[i][j]))
    cost = [Fraction(c) for c in problem.cost]
    least = _minimum(table, basis, cost + [0] * (m + 1), artificial)
    if least is None:
        return "unbounded", None
    return "optimal", float(least + sum(c * b for c, b in zip(cost, lower, strict=True)))


def _minimum(table, basis, cost, width):
    """By Bland's rule. None if there is no limit."""
    while True:
        priced = [(cost[j], row) for j, row in zip(basis, table, strict=True) if cost[j]]
        gains = (j for j in range(width) if cost[j] < sum(c * row[j] for c, row in priced))
        if (j := next(gains, None)) is None:
            return sum(c * row[-1] for c, row in priced)
        ratios = [(row[-1] / row[j], basis[i], i) for i, row in enumerate(table) if row[j] > 0]
        if not ratios:
            return None
        _pivot(table, basis, min(ratios)[2], j)


def _pivot(table, basis, i, j):
    table[i], basis[i] = [a / table[i][j] for a in table[i]], j
    for k, row in enumerate(table):
        if k != i and row[j]:
            table[k] = [a - row[j] * b for a, b in zip(row, table[i], strict=True)]
