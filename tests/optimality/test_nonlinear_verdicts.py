"""Nonlinear problems in other units, with penalty costs, and with answers that are far off."""

import numpy as np
import pytest
from interior_samples import planted_qp
from method_samples import HS35, HS43, HS63, HS71, INF, METHODS, model, untraced, with_derivatives
from other_units import KINDS, restated, restated_sample, units

import minos_py
from minos_py import Options, Problem
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit
from minos_py.strategy import tables

WRAPS = {"traced": lambda function: function, "given": with_derivatives, "differenced": untraced}
every_way = pytest.mark.parametrize("way", WRAPS)
every_kind = pytest.mark.parametrize("kind", KINDS)
every_method = pytest.mark.parametrize("method", ["minos", "barrier", *METHODS])


def solve(problem, method="minos", start=None):
    settings = {"hessian_dimension": 0} if method == "barrier" else {"method": method}
    return minos_py.solve(problem, Options(time_limit=60, **settings), start=start)


def assert_optimum(result, objective, factor=1.0, **tolerance):
    assert result.status == "optimal", result.message
    assert result.objective / factor == pytest.approx(objective, **tolerance or {"rel": 1e-6})


@every_kind
@every_method
def test_every_method_in_other_units(method, kind):
    for sample in (HS35,) if method == "rg" else (HS35, HS63, HS71):
        problem, factor = restated_sample(sample, kind, seed=1)
        first = solve(problem, method)
        for result in (first, solve(problem, method, first)):
            assert_optimum(result, sample.optimum, factor)


@every_kind
@every_way
def test_every_kind_of_derivative_in_other_units(way, kind):
    for sample in (HS35, HS43, HS63, HS71):
        problem, factor = restated_sample(sample, kind, WRAPS[way])
        assert_optimum(solve(problem), sample.optimum, factor)


@every_kind
@pytest.mark.parametrize("method", ["minos", "barrier", "sqp"])
def test_planted_quadratic_programs_in_other_units(method, kind):
    for seed in range(8):
        problem, objective = planted_qp(seed)
        (part,), half = problem._nonlinear, np.zeros((problem.column_count,) * 2)
        np.add.at(half, (part.first, part.second), part.coefficient)
        new = units(kind, problem.column_count, problem.row_count, seed)
        problem = restated(problem, new, half + half.T)
        first = solve(problem, method)
        for result in (first, solve(problem, method, first)):
            assert_optimum(result, objective, new.objective, rel=1e-5, abs=1e-5)


@every_method
@pytest.mark.parametrize("is_paid", [False, True])
def test_a_penalty_hides_no_other_part(is_paid, method):
    problem = Problem.from_arrays(
        [-6, 1e8, 0],
        [[0, 1, 1]],
        row_lower=1 + is_paid,
        column_upper=[INF, INF, 1],
        quadratic=np.diag([2.0, 0, 0]),
    )
    result = solve(problem, method)
    assert result.status == "optimal" and result.columns.value[0] == pytest.approx(3, abs=1e-3)


@every_way
@pytest.mark.parametrize("price", [1e4, 1e8, 1e12])
@pytest.mark.parametrize("is_paid", [False, True])
def test_a_penalty_in_a_nonlinear_row(is_paid, price, way):
    """Leaving the unit disc costs `price`, and a bound may force that."""
    problem = model(
        WRAPS[way](lambda x: (x[0] - 3) ** 2 + (x[2] - 5) ** 2),
        [0, 0, 0],
        lower=[2 if is_paid else -INF, 0, -INF],
        rows=WRAPS[way](lambda x: x[:1] ** 2 - x[1:2]),
        limits=[(-INF, 1)],
    )
    problem.cost[1] = price
    result = solve(problem)
    assert result.status == "optimal", result.message
    assert result.columns.value == pytest.approx([2, 3, 5] if is_paid else [1, 0, 5], abs=1e-3)


@every_method
def test_a_restart_with_a_tiny_objective(method):
    def problem(target):
        return Problem.from_arrays([-2e-12 * target], quadratic=np.array([[2e-12]]))

    result = solve(problem(3), method, solve(problem(1), method))
    assert result.status == "optimal" and result.columns.value[0] == pytest.approx(3)


@every_way
@pytest.mark.parametrize("size", [1e-9, 1e-19])
def test_a_fit_to_tiny_data(size, way):
    times = np.linspace(0, 5, 30)
    data = 2 * size * np.exp(-times / 1.3)
    misfit = WRAPS[way](lambda p: np.sum((size * p[0] * np.exp(-times / p[1]) - data) ** 2))
    result = solve(model(misfit, [1, 1]))
    assert result.status == "optimal" and result.columns.value == pytest.approx([2, 1.3], rel=1e-5)


@pytest.mark.parametrize("way", ["traced", "given"])
@pytest.mark.parametrize("start", [1.0, 1e-9])
def test_a_fit_of_a_tiny_parameter(start, way):
    times = np.linspace(0, 5, 30)
    data = 2e-9 * np.exp(-times / 1.3)
    misfit = WRAPS[way](lambda p: np.sum((p[0] * np.exp(-times / p[1]) - data) ** 2))
    result = solve(model(misfit, [start, 1], lower=[-INF, 0.1], upper=[INF, 10]))
    assert result.status == "optimal"
    assert result.columns.value == pytest.approx([2e-9, 1.3], rel=1e-4, abs=0)


@pytest.mark.parametrize("method", ["minos", "barrier", "grg", "sqp"])
@pytest.mark.parametrize("metre", [1e-3, 1.0, 1e3])
def test_a_beam_in_any_unit_of_length(metre, method):
    problem = model(
        lambda x: x[0] * x[1],
        [0.1 * metre] * 2,
        1e-3 * metre,
        0.2 * metre,
        lambda x: x[:1] * x[1:] ** 3 / 12 - 3e-7 * metre**4,
        [(0, INF)],
        [([4, -1], 0, INF)],
    )
    assert_optimum(solve(problem, method), 9e-7**0.5, metre**2, rel=1e-5)


@pytest.mark.parametrize("distance", [1e2, 1e5, 1e6])
def test_a_hyperbola_never_meets_its_asymptote(distance):
    problem = model(
        lambda x: x[0] + x[1],
        [distance] * 2,
        distance,
        2 * distance,
        lambda x: x[:1] ** 2 - x[1:] ** 2,
        [(1, INF)],
        [([1, -1], -INF, 0)],
    )
    assert solve(problem).status == "infeasible"


def test_no_ray_counts_where_only_rounding_makes_it_feasible():
    rows, linear = (lambda x: x[:1] ** 2 - x[1:] ** 2), [([1, -1], -INF, 0)]
    problem = model(lambda x: -x[0] - x[1], [1, 1], 0, INF, rows, [(1, INF)], linear)
    assert solve(problem).status == "infeasible"


@every_method
@pytest.mark.parametrize("budget", [1e12, 1e17])
@pytest.mark.parametrize("is_linear", [False, True])
def test_a_large_budget_is_a_limit(is_linear, budget, method):
    limit = {"rows": lambda x: budget - x[:1] - x[1:], "limits": [(0, INF)]}
    if is_linear or method == "rg":
        limit = {"linear": [([1, 1], -INF, budget)]}
    assert_optimum(
        solve(model(lambda x: -x[0] - 2 * x[1], [1, 1], 0, **limit), method), -2 * budget
    )


@every_method
@pytest.mark.parametrize("far", [1e12, 1e16])
def test_a_far_minimum_is_found(far, method):
    assert_optimum(solve(model(lambda x: x[0] ** 2 / (2 * far) - x[0], [1.0], 0), method), -far / 2)


def test_curvature_in_a_row_lies_ahead_too():
    rows = lambda x: x[:1] - x[:1] ** 2 / 2e12 - x[1:]  # noqa: E731
    assert_optimum(solve(model(lambda x: -x[1], [1, 0], 0, rows=rows, limits=[(0, 0)])), -5e11)


@pytest.mark.parametrize("method", ["minos", "barrier"])
def test_a_huge_objective_is_not_unbounded_for_its_size(method):
    problem = model(lambda x: x[0] ** 2 - 1e12 * x[1], [1, 1], upper=1e12)
    assert_optimum(solve(problem, method), -1e24)
    given = minos_py.solve(problem, Options(unbounded_objective_value=1e15))
    assert given.status == "unbounded"


@every_method
@pytest.mark.parametrize("factor", [1e-9, 1.0, 1e9])
def test_a_true_ray_is_unbounded_in_any_units(factor, method):
    linear = [([1, -1, 0], -INF, 5)]
    problem = model(lambda x: factor * ((x[2] - 1) ** 2 - x[0]), [1, 1, 0], 0, linear=linear)
    assert solve(problem, method).status == "unbounded"


def test_a_retry_that_ends_worse_is_not_optimal(monkeypatch):
    """The first attempt is made to fail at a point that is better than the nearest minimum."""
    problem = model(lambda x: (x[0] ** 2 - 1) ** 2 + 0.3 * x[0], [1.0])

    def failing(*_):
        return Outcome(Exit.CANNOT_IMPROVE, np.array([-0.9]), np.zeros(0), np.array([2], np.int8))

    monkeypatch.setattr(
        tables, "SMALL", (tables.FIRST_M5SOLV._replace(engine=failing), tables.FIRST_M5SOLV)
    )
    result = solve(problem)
    assert result.status == "error" and result.columns.value[0] == -0.9
