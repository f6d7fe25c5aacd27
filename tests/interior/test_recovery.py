"""What follows a failed barrier run or a restart, and what replaces a barrier that is too dear."""

import numpy as np
import pytest
from interior_samples import first_attempt, nonlinear, planted_qp, solve

import minos_py
from minos_py import driver
from minos_py.model.monitor import Monitor
from minos_py.strategy import engines, tables


def test_a_homotopy_goes_round_folds():
    # From the right, descent stops at x = 1, where the cubic has a minimum above zero.
    problem = nonlinear(
        lambda x: 0 * x[0] ** 2, [2.0], lambda x: x**3 - 3 * x, row_lower=-5, row_upper=-5
    )
    (root,) = [root.real for root in np.roots([1, 0, -3, 5]) if abs(root.imag) < 1e-9]
    assert first_attempt(problem, engines.homotopy).columns.value[0] == pytest.approx(root)


@pytest.mark.parametrize("damkoehler", [0.135, 0.2])
def test_a_tubular_reactor_that_must_ignite(damkoehler):
    count = 200
    h = 1 / (count - 1)

    def balance(w, peclet, source):
        inside = (w[:-2] - 2 * w[1:-1] + w[2:]) / (peclet * h * h) - (w[1:-1] - w[:-2]) / h
        return [inside + source, w[1:2] - w[:1] - peclet * h * (w[:1] - 1), w[-1:] - w[-2:-1]]

    def rows(x):
        mass, heat = x[:count], x[count:]
        rate = damkoehler * mass[1:-1] * np.exp(25 - 25 / heat[1:-1])
        return np.concatenate(balance(mass, 1, -rate) + balance(heat, 5, 0.5 * rate))

    limits = {"row_lower": 0, "row_upper": 0, "column_lower": np.repeat([0, 1e-7], count)}
    problem = nonlinear(lambda x: 0 * x[0] ** 2, np.ones(2 * count), rows, **limits)
    result = minos_py.solve(problem)
    assert result.status == "optimal" and abs(rows(result.columns.value)).max() < 1e-3


def test_equations_without_a_solution_stay_infeasible():
    problem = nonlinear(lambda x: 0 * x[0] ** 2, [2.0], lambda x: x**2, row_lower=-1, row_upper=-1)
    assert minos_py.solve(problem).status == "infeasible"


@pytest.mark.parametrize("seed", range(0, 40, 4))
def test_a_saved_optimum_is_kept_when_the_active_set_steps_fail(seed, monkeypatch):
    problem, optimum = planted_qp(seed)
    first = solve(problem)
    first.rows.dual[:] = 0.0
    monkeypatch.setattr("minos_py.interior.restart.polish", lambda *_: None)
    again = solve(problem, start=first)
    assert again.status == "optimal" and again.iterations.major == 0
    assert again.objective == pytest.approx(optimum, rel=1e-7, abs=1e-7)


def test_a_saved_point_that_is_only_feasible_is_not_kept(monkeypatch):
    def nearest(target):
        return minos_py.Problem.from_arrays(
            -np.array(target), np.ones((1, 2)), quadratic=np.eye(2), row_lower=1, row_upper=1
        )

    first = solve(nearest([1.0, 1.0]))
    monkeypatch.setattr("minos_py.interior.restart.polish", lambda *_: None)
    assert solve(nearest([1.0, 1.2]), start=first).columns.value == pytest.approx([0.4, 0.6])


def test_a_dense_hessian_goes_to_limited_memory_first(monkeypatch):
    monkeypatch.setattr(tables, "DENSE_ENTRIES", 1000)
    target = np.linspace(0, 1, 200)
    problem = nonlinear(lambda x: np.sum((x - target) ** 2) + np.sum(x - target) ** 4, np.ones(200))
    result = solve(problem)
    assert result.columns.value == pytest.approx(target, abs=1e-5)
    assert "factorizations" not in result.statistics


@pytest.mark.parametrize("seed", range(40))
def test_the_finish_of_a_large_factor_may_stiffen_instead_of_pivoting(seed, monkeypatch):
    monkeypatch.setattr("minos_py.interior.kkt_system.LARGE_FACTOR", 0)
    problem, optimum = planted_qp(seed)
    assert solve(problem).objective == pytest.approx(optimum, rel=1e-7, abs=1e-7)


@pytest.mark.parametrize("large", [0, 300])
def test_scale_print_shows_that_a_steep_row_shrinks(large, monkeypatch):
    monkeypatch.setattr(tables, "LARGE_SIZE", large)
    problem = nonlinear(lambda x: x @ x, [1, 1], lambda x: 1e6 * x[:1] * x[1:], row_lower=1e6)
    events = []
    driver.solve(problem, minos_py.Options(scale_print=True), Monitor([events.append]))
    scales = next(event for event in events if getattr(event, "title", "") == "Row scales")
    assert scales.values[0] < 1e-3
