"""Models whose variables are in units that differ by many powers of ten."""

from types import SimpleNamespace

import numpy as np
import pytest
import scipy.sparse as sp
from hard_samples import wells_in_odd_units
from interior_samples import nonlinear, solve

import minos_py
from minos_py.functions.attach import attach_callable
from minos_py.strategy import starts

N = 400
UNITS = 10.0 ** np.random.default_rng(0).integers(-4, 5, N)


def shells(units):
    """Points on circles, with bounds, a linear row that binds, and a column that a row fixes."""
    target = 2 + np.sin(np.arange(N))

    def rows(y):
        x = y * units
        return x[:-2:2] ** 2 + x[1:-2:2] ** 2

    circles = N // 2 - 1
    linear = np.vstack([np.zeros((circles, N)), units, units * (np.arange(N) == N - 1)])
    matrix, limits = sp.csc_array(linear), np.append(np.ones(circles), [0.6 * N, 1.5])
    problem = nonlinear(
        lambda y: np.sum((y[:-1] * units[:-1] - target[:-1]) ** 2), 0.5 / units, None, matrix,
        row_lower=np.append(np.full(circles + 1, -np.inf), 1.5), row_upper=limits,
        column_lower=0.2 / units, column_upper=3 / units,
    )  # fmt: skip
    return attach_callable(problem, rows, "rows", np.arange(circles))


def notes_of(problem, **options):
    events = []
    result = minos_py.solve(problem, listener=events.append, **options)
    return result, [getattr(event, "text", "") for event in events]


def test_a_slow_run_gives_way_to_one_with_scaled_columns():
    result, notes = notes_of(wells_in_odd_units(N))
    assert result.status == "optimal" and result.objective == pytest.approx(0, abs=1e-9)
    assert result.iterations.major < 1.5 * starts.TRIAL_RUN
    assert "Recovery: scale the columns" in notes


@pytest.mark.parametrize("presolve", [True, False])
def test_scaled_columns_give_the_values_and_duals_of_natural_units(monkeypatch, presolve):
    natural = solve(shells(np.ones(N)))
    monkeypatch.setattr(starts, "TRIAL_RUN", 2)
    result, notes = notes_of(shells(UNITS), presolve=presolve)
    assert result.status == "optimal"
    assert [note for note in notes if "Recovery" in note] == ["Recovery: scale the columns"]
    assert result.columns.value * UNITS == pytest.approx(natural.columns.value, abs=1e-5)
    assert result.rows.dual == pytest.approx(natural.rows.dual, abs=1e-4)


@pytest.mark.parametrize(
    ("units", "options"),
    [(np.ones(N), {}), (UNITS, {"scale_option": 1}), (UNITS, {"major_iterations_limit": 500})],
)
def test_a_run_goes_on_if_the_units_are_alike_or_the_options_forbid(monkeypatch, units, options):
    monkeypatch.setattr(starts, "TRIAL_RUN", 2)
    assert solve(shells(units), **options).statistics["interior_point_runs"] == 1


def test_a_search_for_a_ray_sees_the_true_columns(monkeypatch):
    problem, seen = shells(UNITS), []
    monkeypatch.setattr(starts, "TRIAL_RUN", 2)
    search = SimpleNamespace(search=lambda x, objective: seen.append(x))
    monkeypatch.setattr("minos_py.interior.rays.Divergence", lambda check, x: search)
    result = minos_py.solve(problem, presolve=False)
    assert result.statistics["interior_point_runs"] == 2
    assert seen and all(0.19 < np.min(x * UNITS) < np.max(x * UNITS) < 3.01 for x in seen)
