"""Presolve of large nonlinear problems must leave no trace in the answer."""

import numpy as np
import pytest
from interior_samples import nonlinear

import minos_py

N = 150


def planted(seed, curved):
    """Every reduction applies. The first N columns are nonlinear, and ten rows may be."""
    random = np.random.default_rng(seed)
    n, curved_rows = 3 * N, 10 * curved
    x = random.uniform(1, 2, n)
    lower, upper = np.zeros(n), np.full(n, 4.0)
    fixed = random.choice(n, 30, replace=False)
    lower[fixed] = upper[fixed] = x[fixed]

    def row(count):
        entries = np.zeros(n)
        entries[random.choice(n, count, replace=False)] = random.uniform(0.5, 2, count)
        return entries * random.choice([-1, 1], n)

    rows = [row(count) for count in [4] * curved_rows + [1] * 40 + [2] * 80 + [5] * 60]
    matrix = np.array(rows + [-2 * entries for entries in rows[-20:]])
    activity = matrix @ x
    activity[:curved_rows] += x[:curved_rows] ** 2
    room = random.uniform(0, 0.3, (2, len(matrix)))
    room[:, curved_rows + 40 : curved_rows + 120] = 0
    room[0, :curved_rows] = np.inf
    sign, target = (-1 if seed % 2 else 1), random.uniform(0, 4, N)
    problem = nonlinear(
        lambda x: sign * np.sum((x[:N] - target) ** (4 if curved else 2)), np.ones(n),
        rows=(lambda x: x[:10] ** 2) if curved else None, matrix=matrix,
        row_lower=activity - room[0], row_upper=activity + room[1],
        column_lower=lower, column_upper=upper,
    )  # fmt: skip
    problem.cost, problem.maximize = sign * random.normal(size=n), sign < 0
    return problem


def solve(problem, start=None, **options):
    notes = []
    options = minos_py.Options(**options)
    result = minos_py.solve(problem, options, start=start, listener=notes.append)
    return result, [note.text for note in notes if "Presolve" in getattr(note, "text", "")]


@pytest.mark.parametrize("curved", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_the_answer_is_that_of_the_original(seed, curved):
    model = planted(seed, curved)
    plain, silence = solve(model, presolve=False)
    result, notes = solve(model)
    assert result.status == plain.status == "optimal" and len(notes) == 1 and not silence
    assert result.statistics["interior_point_runs"] == 1
    assert result.objective == pytest.approx(plain.objective, rel=1e-8)
    assert result.columns.value[:N] == pytest.approx(plain.columns.value[:N], abs=1e-2)
    assert (result.columns.state + result.rows.state).count("BS") == len(result.rows.state)
    assert solve(model, start=result)[0].iterations.minor <= 1


def test_a_run_that_is_stopped_saves_the_whole_problem(tmp_path):
    model, saved = planted(0, True), tmp_path / "saved.bas"
    stopped, _ = solve(model, iterations_limit=12, save_frequency=1, new_basis_file=saved)
    assert stopped.status == "limit" and stopped.iterations.minor == 12
    assert len(stopped.columns.value) == 3 * N
    finished = solve(model, start=saved)[0]
    assert finished.objective == pytest.approx(solve(model)[0].objective, rel=1e-7)


def test_infeasibility_is_decided_on_the_original():
    problem = planted(1, False)
    row = len(problem.row_lower) - 1  # a multiple of an earlier row
    problem.row_lower[row] = problem.row_upper[row] = problem.row_upper[row] + 5
    assert solve(problem)[0].status == "infeasible"
