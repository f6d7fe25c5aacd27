import numpy as np
import pytest
from method_samples import HS43, HS63, HS71, INF, majors, model, solve

import minos_py

VARIANTS = minos_py.Options.conjugate_gradient.choices


@pytest.mark.parametrize("sample", [HS43, HS63, HS71])
def test_once_feasible_it_stays_feasible_and_improves(sample):
    total, feasible = solve(sample.problem(), "grg").iterations.minor, []
    for limit in range(1, total + 1):
        result = solve(sample.problem(), "grg", iterations_limit=limit)
        lower, upper = np.transpose(sample.data["limits"])
        rows = sample.rows(result.columns.value)
        is_feasible = np.maximum(lower - rows, rows - upper).max() <= 1e-6
        assert is_feasible or not feasible
        feasible += [result.objective] * bool(is_feasible)
    assert len(feasible) >= 2 and np.diff(feasible).max() <= 1e-7


def test_phase_one_keeps_the_rows_that_it_has_satisfied():
    problem = HS43.problem(start=[30.0, -20, 10, 40], limits=[(7, 8), (-INF, 10), (-INF, 5)])
    result, events = majors(problem, "grg", minor_damping_parameter=0.05)
    counts = [event.infeasibilities for event in events]
    assert counts[0] > 0 and counts[-1] == 0 and counts == sorted(counts, reverse=True)
    assert result.objective == pytest.approx(-44)


def test_the_thesis_statistics():
    result = solve(HS71.problem(), "grg")
    counts = result.statistics
    assert 0 < counts["one_dimensional_searches"] <= result.iterations.minor
    assert counts["newton_average"] == counts["newton_iterations"] / counts["newton_calls"] > 0
    linear = model(lambda x: np.sum((x - 2) ** 4), [0.0, 1.0], linear=[([1, 1], 1, 1)])
    assert solve(linear, "grg").statistics["newton_average"] == 0


def test_only_binding_rows_leave_the_basis():
    assert solve(HS43.problem(), "grg").rows.state == ["UL", "BS", "UL"]


def test_a_row_with_no_slope_at_the_start_stops_the_step():
    """The tangent cannot see these discs coming, so Newton's method has to change the basis."""
    weights = np.arange(1.0, 7.0)
    problem = model(
        lambda x: -weights @ x,
        [1e-4] * 6,
        rows=lambda x: x[:3] ** 2 + x[3:] ** 2,
        limits=[(-INF, 1)] * 3,
    )
    result = solve(problem, "grg")
    assert result.objective == pytest.approx(-np.hypot(weights[:3], weights[3:]).sum())


def test_a_degenerate_vertex():
    """Three rows and a bound meet at the start, in two variables."""
    problem = model(
        lambda x: (x[0] - 2) ** 2 + x[1] ** 2,
        [0.0, 0.0],
        lower=[-INF, 0],
        rows=lambda x: np.array([x[1] - x[0] ** 2, x[1] - x[0] ** 3 / 2, x[0] - x[1] ** 2]),
        limits=[(0, INF)] * 3,
    )
    x = solve(problem, "grg").columns.value
    assert 2 * x[0] ** 3 + x[0] - 2 == pytest.approx(0, abs=1e-5)


@pytest.mark.parametrize("variant", VARIANTS)
def test_each_conjugate_gradient_variant_ends_a_quadratic_in_about_n_steps(variant):
    """Steepest descent would need thousands. One DFP update makes only the last two conjugate."""
    curvatures = np.logspace(0, 3, 6)
    problem = model(lambda x: curvatures @ (x - 1) ** 2, [0.0] * 6)
    settings = {"hessian_dimension": 0, "conjugate_gradient": variant, "linesearch_tolerance": 1e-6}
    result = solve(problem, "grg", **settings)
    assert result.status == "optimal" and result.iterations.minor <= (
        400 if variant == "dfp" else 25
    )


def test_the_variants_differ_and_all_solve_a_curved_problem():
    problem = model(
        lambda x: np.sum(np.arange(1, 9) * (x - 1) ** 4) + x[0] * x[1],
        np.linspace(0, 0.5, 8),
        rows=lambda x: np.array([x @ x]),
        limits=[(-INF, 3)],
    )
    truth = solve(problem, "minos").objective
    results = [solve(problem, "grg", hessian_dimension=0, conjugate_gradient=v) for v in VARIANTS]
    assert [result.objective for result in results] == pytest.approx([truth] * 5)
    assert len({tuple(result.columns.value) for result in results}) == 5


def test_it_leaves_a_saddle_point():
    result = solve(model(lambda x: x[0] ** 2 + (x[1] ** 2 - 1) ** 2, [1.0, 0.0]), "grg")
    assert result.objective == pytest.approx(0, abs=1e-9)
