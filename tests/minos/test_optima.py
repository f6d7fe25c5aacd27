"""The default method reaches optima that are known independently."""

from pathlib import Path

import numpy as np
import piqp
import pytest
import scipy.sparse
from nonlinear_samples import INF, WAYS, WRIGHT_4_MINIMA, banana, hock_71, model, solve, wright_4

import minos_py

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
every_way = pytest.mark.parametrize("way", WAYS)


def assert_optimum(result, objective, tolerance=1e-6):
    assert result.status == "optimal", result.message
    assert result.objective == pytest.approx(objective, rel=tolerance, abs=tolerance)


@every_way
def test_unconstrained(way):
    result = solve(model(banana, [-1.2, 1], way=way), way)
    assert_optimum(result, 0)
    assert result.columns.value == pytest.approx([1, 1], abs=1e-5)


@every_way
def test_a_dual_is_the_rate_of_change_of_the_optimum(way):
    problem = hock_71(way)
    result = solve(problem, way)
    assert_optimum(result, 17.0140173)
    problem.row_lower[0] += 1e-3
    change = solve(problem, way).objective - result.objective
    assert result.rows.dual[0] == pytest.approx(change / 1e-3, rel=1e-3)


@every_way
def test_any_start_leads_to_a_local_minimum(way):
    for start in np.random.default_rng(1).normal(0, 10, (12, 5)):
        result = solve(wright_4(start, way), way)
        assert result.status == "optimal", (start, result.message)
        assert min(abs(result.objective / value - 1) for value in WRIGHT_4_MINIMA) < 1e-5


@every_way
def test_an_infeasible_linearization_is_not_the_end(way):
    # At the origin the row's gradient vanishes, so its linearization says 0 = 4.
    problem = model(
        lambda x: (x[0] - 3) ** 2 + (x[1] - 4) ** 2,
        [0, 0],
        lambda x: np.array([np.sum(x * x)]),
        [(4, 4)],
        way=way,
    )
    assert_optimum(solve(problem, way), 9)


@pytest.mark.parametrize("objective_unit", [1e-8, 1, 1e9])
@pytest.mark.parametrize("row_unit", [1e-4, 1, 1e10])
def test_units_do_not_matter(objective_unit, row_unit):
    problem = model(
        lambda x: objective_unit * (x[0] + x[1]),
        [3, 1],
        lambda x: np.array([row_unit * np.sum(x * x)]),
        [(-INF, 2 * row_unit)],
    )
    result = solve(problem)
    assert result.status == "optimal"
    assert result.columns.value == pytest.approx([-1, -1], abs=1e-4)


def test_a_saddle_point_is_left():
    assert_optimum(solve(model(lambda x: x[0] ** 2 + (x[1] ** 2 - 1) ** 2, [1, 0])), 0)


def test_a_maximum_on_the_constraint_is_left():
    circle = lambda x: np.array([np.sum(x * x)])  # noqa: E731
    assert_optimum(solve(model(lambda x: x[0] + 0 * x[1], [1, 0], circle, [(1, 1)])), -1)


@every_way
def test_a_product_of_variables_that_start_at_zero(way):
    problem = model(lambda x: -x[0] * x[1] * x[2], [0, 0, 0], lower=0, upper=2, way=way)
    assert_optimum(solve(problem, way), -8)


@pytest.mark.parametrize("way", WAYS[:2])
def test_an_optimum_where_a_derivative_is_infinite(way):
    problem = model(lambda x: np.sqrt(x[0]) + banana(x[1:]), [0.5, -1.2, 1], lower=[0, -9, -9])
    assert_optimum(solve(problem, way), 0, 1e-4)


def test_second_derivatives_that_are_undefined_on_a_bound():
    problem = model(lambda x: x[0] ** 1.5 + x[0] + banana(x[1:]), [1, -1.2, 1], lower=[0, -9, -9])
    result = solve(problem)
    assert_optimum(result, 0)
    assert result.evaluations.objective < 300


@every_way
def test_undefined_values_shorten_the_step_and_move_the_start(way):
    for start in (50, -1, 0):
        assert_optimum(solve(model(lambda x: x[0] - np.log(x[0]), [start], way=way), way), 1)


def test_a_huge_first_value():
    assert_optimum(solve(model(lambda x: np.exp(x[0]) - x[0], [200])), 1)


def test_functions_are_called_within_the_bounds_and_linear_rows():
    points = []

    def entropy(x):
        points.append(np.array(x, float))
        return float(np.sum(x * np.log(x))), np.log(x) + 1

    linear = [(1, [1, 1, 1, 1], 1), (0.2, [1, -1, 0, 0], INF)]
    result = solve(model(entropy, [5, 5, 5, 5], linear=linear, lower=1e-6), verify_level=-1)
    assert result.status == "optimal" and result.rows.activity[1] == pytest.approx(0.2)
    points = np.array(points)
    assert points.min() >= 1e-6 and abs(points.sum(axis=1) - 1).max() < 1e-7
    assert (points[:, 0] - points[:, 1]).min() > 0.2 - 1e-7


@pytest.mark.parametrize("way", WAYS[:2])
def test_past_the_hessian_dimension(way):
    target = np.linspace(-1, 2, 120)
    problem = model(lambda x: np.sum(np.cosh(x - target)), np.zeros(120), lower=0, upper=1)
    events = []
    result = solve(problem, way, listener=events.append, hessian_dimension=10)
    assert_optimum(result, np.sum(np.cosh(np.clip(target, 0, 1) - target)))
    assert any("Hessian dimension" in getattr(event, "text", "") for event in events)


def test_multistart_lists_the_distinct_optima_and_repeats_itself():
    problem = wright_4([-1, 3, -0.5, -2, -3])
    result = solve(problem, multistart=25)
    assert_optimum(result, WRIGHT_4_MINIMA[0])
    found = [optimum["objective"] for optimum in result.explanation["optima"]]
    assert len(found) >= 3 and np.diff(found).min() > 1
    assert all(min(abs(one / value - 1) for value in WRIGHT_4_MINIMA) < 1e-5 for one in found)
    assert solve(problem, multistart=25).explanation == result.explanation


@pytest.mark.parametrize("kind", ["new_basis_file", "punch_file", "dump_file"])
@every_way
def test_a_restart_from_the_optimum(kind, way, tmp_path):
    path = tmp_path / "saved"
    first = solve(hock_71(way), way, **{kind: path})
    again = solve(hock_71(way), way, start=path)
    assert_optimum(again, first.objective)
    assert again.iterations.major <= (2 if kind == "new_basis_file" else 3)
    assert again.columns.state == first.columns.state


@pytest.mark.parametrize("way", WAYS[:2])
@pytest.mark.parametrize("seed", range(40))
def test_random_convex_quadratics_agree_with_piqp(seed, way):
    random = np.random.default_rng(seed)
    n, m = random.integers(2, 25), random.integers(1, 15)
    root = random.integers(-2, 3, (random.integers(1, n + 1), n)).astype(float)
    matrix = random.integers(-2, 3, (m, n)) * (random.random((m, n)) < 0.5).astype(float)
    matrix[-1] = matrix[0]  # dependent rows, and a degenerate vertex, are the hard cases
    inside = random.integers(0, 3, n).astype(float)
    row_lower = matrix @ inside - random.integers(0, 2, m)
    row_upper = matrix @ inside + random.integers(0, 2, m)
    cost, lower, upper = random.normal(0, 5, n), np.zeros(n), np.full(n, 4.0)
    peer = piqp.DenseSolver()
    peer.settings.eps_abs = 1e-9
    quadratic, rows = np.asfortranarray(root.T @ root), np.asfortranarray(matrix)
    peer.setup(quadratic, cost, None, None, rows, row_lower, row_upper, lower, upper)
    peer.solve()
    limits = {"row_lower": row_lower, "row_upper": row_upper, "column_upper": upper}
    problem = minos_py.Problem.from_arrays(cost, matrix, quadratic=quadratic, **limits)
    assert_optimum(solve(problem, way), peer.result.info.primal_obj)


@pytest.mark.parametrize("coupling", ["chain", "arrow", "dense"])
def test_given_gradients_of_a_large_problem_yield_a_hessian_if_it_is_sparse(coupling):
    n = 1100
    target, stiffness = np.linspace(-1, 1, n), 0.01 if coupling == "dense" else 1e3
    spread = {
        "chain": np.eye(n)[1:] - np.eye(n)[:-1],
        "arrow": np.eye(n)[1:] - np.eye(n)[:1],
        "dense": np.ones((1, n)),
    }[coupling]
    spread = scipy.sparse.csr_array(spread)

    def objective(x):
        error = x - target
        stretch = spread @ error
        value = np.sum(np.cosh(error)) + stiffness * stretch @ stretch / 2
        return value, np.sinh(error) + stiffness * spread.T @ stretch

    events = []
    result = solve(model(objective, np.full(n, 0.5)), listener=events.append)
    assert_optimum(result, n)
    assert result.columns.value == pytest.approx(target, abs=1e-5)
    is_estimated = any("are sparse" in getattr(event, "text", "") for event in events)
    assert is_estimated == (coupling != "dense")
    assert result.evaluations.objective < 200


def test_no_violation_shows_in_the_printed_objective():
    specs = Path(__file__).parents[2] / "specs" / "manne.spc"
    (options,) = minos_py.read_specs(specs)
    problem = minos_py.read(options.mps_file, options, functions=options.functions_file)
    assert minos_py.solve(problem, options).objective == pytest.approx(2.6700986272, abs=1e-10)
