"""Nonlinear functions of long sums, whose Hessians would be dense."""

import numpy as np
import pytest
import scipy.sparse as sp
from interior_samples import nonlinear

import minos_py
from minos_py.functions.attach import attach_callable
from minos_py.strategy import engines, starts, tables

N = 700
WEIGHTS = np.random.default_rng(0).uniform(1, 2, N)
FACTORS = np.random.default_rng(1).normal(size=(4, N))


def solve(problem, **options):
    """The result, whether the problem was lifted, and the events."""
    events = []
    result = minos_py.solve(problem, listener=events.append, **options)
    return result, any("their own columns" in getattr(e, "text", "") for e in events), events


def portfolio():
    """It has a traced objective and row, a quadratic term, linear rows and bounds."""
    problem = minos_py.Problem.from_arrays(
        WEIGHTS, np.vstack([np.zeros(N), np.ones(N)]), quadratic=-sp.eye(N), maximize=True,
        row_lower=[-np.inf, 1], row_upper=[0.1, 1], column_upper=0.05,
    )  # fmt: skip
    problem = attach_callable(problem, lambda x: -np.sum((FACTORS @ x - 0.3) ** 2), "objective")
    return attach_callable(problem, lambda x: np.sqrt(np.sum(x**2))[None], "rows", np.arange(1))


def recursion():
    def objective(x):
        state = total = 0.0
        for value in x:
            state = 0.9 * state + np.sin(value)
            total = total + (state - 2) ** 2 + value**2
        return total

    return nonlinear(objective, np.zeros(N))


def smooth_maximum():
    def objective(x):
        return N * np.log(np.sum(np.exp(x))) + np.sum((x - WEIGHTS) ** 2)

    return nonlinear(objective, np.zeros(N), column_lower=1)


@pytest.mark.parametrize("model", [portfolio, recursion, smooth_maximum])
def test_it_gives_the_answer_of_the_dense_hessian(model, monkeypatch):
    result, is_lifted, _ = solve(model())
    assert result.status == "optimal" and is_lifted
    assert result.statistics["interior_point_runs"] == 1
    assert "projected_lagrangian_runs" not in result.statistics
    assert result.evaluations.objective >= result.iterations.major
    assert [*result.columns.state, *result.rows.state].count("BS") == len(result.rows.state)
    again = solve(model(), start=result)[0]
    assert again.status == "optimal" and again.iterations.minor <= 1

    monkeypatch.setattr(tables, "LIFTED_ENTRIES", np.inf)
    dense, is_lifted, _ = solve(model())
    assert dense.status == "optimal" and not is_lifted
    assert result.columns.value == pytest.approx(dense.columns.value, abs=1e-5)
    assert result.rows.dual == pytest.approx(dense.rows.dual, rel=1e-4, abs=1e-6)


def squared_sum(n):
    target = np.linspace(1, 2, n)
    problem = nonlinear(lambda x: np.sum(x) ** 2 / n + np.sum((x - target) ** 2), np.zeros(n))
    return problem, target - target.mean() / 2


def test_a_hessian_too_large_to_form_is_not_needed():
    problem, optimum = squared_sum(50_000)
    result, is_lifted, _ = solve(problem)
    assert is_lifted and result.iterations.minor < 5
    assert result.columns.value == pytest.approx(optimum)


def test_a_lifted_run_that_fails_leaves_the_problem_to_the_usual_engine(monkeypatch):
    monkeypatch.setattr(engines, "LIFTED_RUN", 0)
    problem, optimum = squared_sum(2000)
    result, is_lifted, _ = solve(problem)
    assert is_lifted and result.statistics["projected_lagrangian_runs"] == 1
    assert result.columns.value == pytest.approx(optimum, abs=1e-5)


def test_a_limit_and_a_checkpoint_give_points_of_the_users_problem(tmp_path, monkeypatch):
    monkeypatch.setattr(starts, "ROOMY_LIMIT", 0)
    path, saved = tmp_path / "run.bas", []
    result = minos_py.solve(
        portfolio(), iterations_limit=7, save_frequency=2, new_basis_file=path,
        listener=lambda event: path.exists() and saved.append(path.read_text()),
    )  # fmt: skip
    assert result.status == "limit" and len(result.columns.value) == N
    assert saved[0] != path.read_text()
    path.write_text(saved[0])
    resumed, cold = solve(portfolio(), old_basis_file=path)[0], solve(portfolio())[0]
    assert resumed.status == "optimal" and resumed.objective == pytest.approx(cold.objective)


def test_a_function_that_keeps_state_is_called_at_every_point_so_it_is_not_lifted():
    calls = []

    def objective(x):
        calls.append(1)
        return np.sum(x) ** 2 + np.sum((x - WEIGHTS) ** 2)

    result, is_lifted, _ = solve(nonlinear(objective, np.zeros(N)))
    assert result.status == "optimal" and not is_lifted


def test_an_unbounded_problem_gets_a_ray_in_its_own_columns():
    problem = nonlinear(lambda x: np.sum(x) ** 2 + x[0], np.zeros(N))
    result, is_lifted, _ = solve(problem)
    assert is_lifted and result.status == "unbounded"


def test_a_tight_limit_is_left_to_the_usual_engine():
    """At the apex of a norm, a lifted run cannot succeed."""
    problem = nonlinear(lambda x: np.sqrt(np.sum((x - WEIGHTS) ** 2)), np.zeros(N))
    result, is_lifted, _ = solve(problem, major_iterations_limit=100)
    assert result.status == "optimal" and not is_lifted


@pytest.mark.parametrize("seed", [7, 14, 15])
def test_a_degenerate_vertex_gets_a_whole_basis_that_fits_its_duals(seed):
    random = np.random.default_rng(seed)
    x, sums = 1.0 * (random.random(N) < 0.5), 1.0 * (random.random((4, N)) < 0.7)
    duals = -random.uniform(0.5, 1, 4) * (random.random(4) < 0.7)
    cost = sums.T @ (duals * (sums @ x) / 50) + (1 - 2 * x) * random.random(N)
    limits = (sums @ x) ** 2 / 100
    problem = nonlinear(
        lambda y: cost @ y, np.full(N, 0.5), lambda y: (sums @ y) ** 2 / 100,
        row_lower=limits, row_upper=limits, column_lower=0, column_upper=1,
    )  # fmt: skip
    result, is_lifted, _ = solve(problem)
    assert is_lifted and result.objective == pytest.approx(cost @ x)
    assert [*result.columns.state, *result.rows.state].count("BS") == 4
    assert result.rows.dual[np.array(result.rows.state) == "BS"] == pytest.approx(0, abs=1e-8)
