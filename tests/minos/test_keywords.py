"""Each nonlinear keyword changes the run, and the run still ends at the optimum."""

import numpy as np
import pytest
from nonlinear_samples import WRIGHT_4_MINIMA, banana, model, solve, wright_4

import minos_py


def trace(problem, **settings):
    events = []
    result = solve(problem, listener=events.append, print_frequency=1, **settings)
    assert result.status == "optimal", result.message
    return result, [event for event in events if not isinstance(event, minos_py.Note)]


@pytest.mark.parametrize(
    "setting",
    [
        {"penalty_parameter": 100},
        {"penalty_parameter": 0},
        {"lagrangian": False},
        {"completion": "full"},
        {"radius_of_convergence": 1e-12},
        {"major_damping_parameter": 0.05},
        {"minor_damping_parameter": 0.01},
        {"minor_iterations_limit": 1},
        {"row_tolerance": 1e-2, "optimality_tolerance": 1e-2},
        {"linesearch_tolerance": 0.01},
        {"lu_swap_tolerance": 0.9},
        {"scale_option": 0},
        {"hessian": "quasi-newton"},
    ],
    ids=str,
)
def test_under_nonlinear_rows(setting):
    problem = wright_4([2, 2, 2, 2, 2])
    result, events = trace(problem, **setting)
    assert events != trace(problem)[1]
    assert result.objective == pytest.approx(
        WRIGHT_4_MINIMA[0], abs=setting.get("row_tolerance", 1e-6)
    )


@pytest.mark.parametrize(
    "setting",
    [{"multiple_price": 1}, {"subspace_tolerance": 1e-3}, {"hessian_dimension": 2}],
    ids=str,
)
def test_under_bounds(setting):
    problem = model(banana, np.zeros(6), lower=0)
    result, events = trace(problem, way="quasi-newton", **setting)
    assert events != trace(problem, way="quasi-newton")[1]
    assert result.objective == pytest.approx(0, abs=1e-9)


def test_the_sizes_taken_as_unbounded():
    problem = model(lambda x: x[0] ** 4 / 4e24 - x[0], [1])
    assert solve(problem).objective == pytest.approx(-7.5e7)
    assert solve(problem, unbounded_objective_value=1e3).status == "unbounded"
    assert solve(problem, unbounded_step_size=1e3).status == "unbounded"


def test_the_listing_shows_what_print_level_asks_for(tmp_path):
    path = tmp_path / "run.lst"
    solve(wright_4([2] * 5), print_file=path, print_level=11110, linesearch_debug=2)
    listing = path.read_text()
    for title in ("Jacobian", "Constraint functions", "Multiplier estimates", "Trial step"):
        assert title in listing
