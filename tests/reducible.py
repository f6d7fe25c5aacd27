"""Small random LPs, rich in what presolve looks for, and independent checks of their answers."""

import highspy
import numpy as np
import scipy.sparse

from minos_py import Problem


def random_problem(seed, largest=12, spoiled=False):
    """Built around a degenerate optimum. A spoiled one may be infeasible or unbounded instead."""
    random = np.random.default_rng(seed)
    m, n = random.integers(1, largest, 2)
    density = random.uniform(2, 6) / max(10, n)
    matrix = random.integers(-3, 4, (m, n)) * (random.random((m, n)) < density).astype(float)
    for lines in (matrix, matrix.T):
        for _ in range(random.integers(3)):
            copy, original = random.integers(len(lines), size=2)
            lines[copy] = lines[original] * random.choice([-2, -1, 0.5, 1])
    x = random.integers(-2, 4, n).astype(float)
    values = np.concatenate((x, matrix @ x))
    duals = random.integers(-2, 3, n + m) * (random.random(n + m) < 0.45)
    gaps = random.choice([0, 0, 1, 3, np.inf, np.inf], (2, n + m))
    gaps[0, duals > 0] = gaps[1, duals < 0] = 0
    gaps[:, n + np.flatnonzero(random.random(m) < 0.25)] = 0
    cost = duals[:n] + matrix.T @ duals[n:]
    if spoiled:
        values += random.integers(-3, 4, n + m) * (random.random(n + m) < random.choice([0, 0.3]))
        cost += random.integers(-3, 4, n) * (random.random(n) < 0.3)
    lower, upper = values - gaps[0], values + gaps[1]
    maximize = bool(seed % 2)
    return Problem.from_arrays(
        -cost if maximize else cost,
        matrix,
        column_lower=lower[:n],
        column_upper=upper[:n],
        row_lower=lower[n:],
        row_upper=upper[n:],
        maximize=maximize,
        constant=7.0,
    )


def dense(problem):
    matrix = np.zeros((problem.row_count, problem.column_count))
    rows, columns, values = problem.entries()
    matrix[rows, columns] = values
    return matrix


def bounds(problem):
    return (
        np.concatenate((problem.column_lower, problem.row_lower)),
        np.concatenate((problem.column_upper, problem.row_upper)),
    )


def minimum(cost, matrix, lower, upper):
    """By HiGHS: infinite if infeasible or unbounded. Bounds are for the columns, then the rows."""
    m, n = matrix.shape
    model, sparse = highspy.HighsLp(), scipy.sparse.csc_array(matrix)
    model.num_row_, model.num_col_, model.col_cost_ = m, n, cost
    model.col_lower_, model.row_lower_ = lower[:n], lower[n:]
    model.col_upper_, model.row_upper_ = upper[:n], upper[n:]
    entries = model.a_matrix_
    entries.start_, entries.index_, entries.value_ = sparse.indptr, sparse.indices, sparse.data
    for strategy in (1, 4):  # its dual simplex leaves a few unbounded problems undecided
        highs = highspy.Highs()
        settings = {"output_flag": False, "presolve": "off", "simplex_strategy": strategy}
        for key, value in settings.items():
            highs.setOptionValue(key, value)
        highs.passModel(model)
        highs.run()
        value = highs.getInfo().objective_function_value
        answers = {"kOptimal": value, "kInfeasible": np.inf, "kUnbounded": -np.inf}
        if highs.getModelStatus().name in answers:
            return answers[highs.getModelStatus().name]
    raise AssertionError("HiGHS gave no answer")


def peer_answer(problem):
    sign = -1 if problem.maximize else 1
    value = minimum(sign * problem.cost, dense(problem), *bounds(problem))
    status = "optimal" if np.isfinite(value) else "infeasible" if value > 0 else "unbounded"
    return status, sign * value + problem.constant


def assert_basic(problem, result):
    """The states name a nonsingular basis, and each nonbasic variable is where its state says."""
    states = np.array(result.columns.state + result.rows.state)
    matrix = np.hstack((dense(problem), -np.eye(problem.row_count)))
    assert (states == "BS").sum() == problem.row_count
    assert np.linalg.matrix_rank(matrix[:, states == "BS"]) == problem.row_count
    values = np.concatenate((result.columns.value, result.rows.activity))
    for state, bound in zip(("LL", "UL"), bounds(problem), strict=True):
        np.testing.assert_allclose(values[states == state], bound[states == state], atol=1e-7)


def assert_optimal(problem, result):
    matrix, (lower, upper) = dense(problem), bounds(problem)
    x, y = result.columns.value, result.rows.dual
    values = np.concatenate((x, matrix @ x))
    duals = (-1 if problem.maximize else 1) * np.concatenate((problem.cost - matrix.T @ y, y))
    assert (values >= lower - 1e-7).all() and (values <= upper + 1e-7).all()
    assert (values <= lower + 1e-7)[duals > 1e-7].all()
    assert (values >= upper - 1e-7)[duals < -1e-7].all()
