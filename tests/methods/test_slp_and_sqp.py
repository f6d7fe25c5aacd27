import numpy as np
import pytest
from method_samples import HS43, HS71, INF, majors, model, solve, with_derivatives

both = pytest.mark.parametrize("method", ["slp", "sqp"])


@both
def test_linearized_rows_that_conflict_are_elastic(method):
    problem = model(
        lambda x: (x[0] - 1) ** 2,
        [0.01],
        lower=0,
        upper=3,
        rows=lambda x: x**2,
        limits=[(4, INF)],
    )
    result, events = majors(problem, method)
    assert "I" in [event.mark for event in events]
    assert result.status == "optimal" and result.columns.value == pytest.approx([2])


@both
def test_a_penalty_that_is_too_low_is_raised(method):
    result = solve(HS71.problem(), method, penalty_parameter=1e-6)
    assert result.objective == pytest.approx(HS71.optimum) and result.statistics["penalty"] > 1e-3


@both
def test_the_major_damping_parameter_limits_the_radius(method):
    problem = model(lambda x: (x[0] - 0.9) ** 2, [0.0])
    result = solve(problem, method, major_damping_parameter=0.1, major_iterations_limit=3)
    assert result.columns.value == pytest.approx([0.3])


@both
def test_late_subproblems_start_warm(method):
    result, events = majors(HS43.problem(), method)
    assert result.status == "optimal" and max(event.minors for event in events[-3:]) <= 4


def test_slp_is_newtons_method_at_a_vertex():
    problem = model(
        lambda x: -x[1],
        [0.9, 0.6],
        rows=lambda x: np.array([x @ x, x[1] - x[0] ** 3]),
        limits=[(-INF, 2), (-INF, 0)],
    )
    result = solve(problem, "slp")
    assert result.columns.value == pytest.approx([1, 1]) and result.iterations.major <= 7


def test_sqp_corrects_for_the_maratos_effect():
    """Powell's example: Newton's step raises both the objective and the violation."""
    problem = model(
        lambda x: 2 * (x @ x - 1) - x[0],
        [np.cos(0.5), np.sin(0.5)],
        rows=lambda x: np.array([x @ x]),
        limits=[(1, 1)],
    )
    result = solve(problem, "sqp")
    assert result.columns.value == pytest.approx([1, 0], abs=1e-6)
    assert result.statistics["second_order_corrections"] > 0 and result.iterations.major <= 8


def test_sqp_takes_few_steps_on_a_quadratic_program():
    problem = model(lambda x: np.logspace(0, 4, 9) @ (x - 0.5) ** 2, [0.0] * 9)
    assert solve(problem, "sqp").iterations.major == 1
    assert solve(problem, "sqp", hessian="quasi-newton").iterations.major > 1


def test_sqp_with_limited_memory():
    result = solve(HS43.problem(with_derivatives), "sqp", hessian_dimension=0)
    assert result.status == "optimal" and result.objective == pytest.approx(-44)
