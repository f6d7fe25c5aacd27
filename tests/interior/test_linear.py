"""The interior-point method for linear programs, its crossover, and the choice of method."""

import numpy as np
import pytest
import scipy.sparse as sp
from planted_programs import planted_program

import minos_py
from minos_py import Problem
from minos_py.interior.linear import newton_system
from minos_py.linalg.memory import TooLargeError


def solve(problem, **settings):
    """The result, and the notes of its log."""
    events = []
    result = minos_py.solve(problem, listener=events.append, **settings)
    return result, " ".join(getattr(event, "text", "") for event in events)


def random_matrix(m, n, density):
    matrix = sp.random(m, n, density, format="csc", random_state=1)
    matrix.data -= 0.5
    return matrix


def packing(m=300, n=3000):
    """The simplex method needs many dear iterations, and the factor is small."""
    cost = -1.0 - np.random.default_rng(0).random(n)
    return Problem.from_arrays(cost, abs(random_matrix(m, n, 0.03)), row_upper=1, column_upper=1)


def least_absolute_fit(m, n, density):
    """The coefficients are free, and their columns are long."""
    rng = np.random.default_rng(0)
    matrix = sp.hstack([random_matrix(m, n, density), sp.identity(m), -sp.identity(m)])
    data = rng.standard_normal(m)
    cost, lower = np.repeat([0.0, 1.0], [n, 2 * m]), np.repeat([-np.inf, 0.0], [n, 2 * m])
    return Problem.from_arrays(cost, matrix, row_lower=data, row_upper=data, column_lower=lower)


def assert_is_optimal_vertex(problem, result):
    assert result.status == "optimal"
    states = [*result.columns.state, *result.rows.state]
    assert states.count("BS") == problem.row_count and "SBS" not in states
    restarted = minos_py.solve(problem.copy(), start=result, lp_method="interior")
    assert restarted.iterations.minor == 0
    assert "interior_point_runs" not in restarted.statistics


@pytest.mark.parametrize("presolve", [True, False])
@pytest.mark.parametrize(("size", "spread", "count"), [(8, 0, 60), (15, 4, 40), (90, 1, 15)])
def test_the_planted_answer_is_found(presolve, size, spread, count):
    crossovers = 0
    for seed in range(count):
        problem, _, status, objective = planted_program(seed, size, spread)
        result = minos_py.solve(problem, lp_method="interior", presolve=presolve)
        assert result.status == status, seed
        if status == "optimal":
            assert result.objective == pytest.approx(objective, rel=1e-7, abs=1e-7), seed
            assert_is_optimal_vertex(problem, result)
            crossovers += "crossover_iterations" in result.statistics
    assert crossovers > 0


def test_the_crossover_alone_finds_a_vertex_of_a_degenerate_face():
    """The costs tie, so the centre of the optimal face is far from any assignment."""
    size = 25
    cost = np.random.default_rng(0).integers(0, 3, size * size)
    matrix = sp.vstack(
        [sp.kron(sp.identity(size), np.ones(size)), sp.hstack([sp.identity(size)] * size)]
    )
    problem = Problem.from_arrays(cost, matrix, row_lower=1, row_upper=1)
    result = minos_py.solve(problem, lp_method="interior", presolve=False)
    assert_is_optimal_vertex(problem, result)
    assert set(np.round(result.columns.value, 9)) == {0.0, 1.0}
    assert result.statistics["crossover_iterations"] > size
    assert result.iterations.minor == result.statistics["interior_point_iterations"]


@pytest.mark.parametrize(
    ("shape", "form"),
    [
        ((200, 50, 0.03), "on the normal equations."),
        ((600, 5, 1.0), "with 5 dense columns apart"),
        ((700, 150, 0.07), "on the augmented system"),
    ],
)
def test_the_cheapest_form_of_the_equations_is_used(shape, form):
    problem = least_absolute_fit(*shape)
    result, log = solve(problem, lp_method="interior", presolve=False)
    assert form in log
    assert result.iterations.minor == result.statistics["interior_point_iterations"] < 30
    assert result.objective == pytest.approx(minos_py.solve(problem, simplex="dual").objective)


def test_a_dear_simplex_run_hands_over_at_the_same_point_each_time():
    (first, log), (second, _) = solve(packing()), solve(packing())
    assert "the interior-point method promises to be faster" in log
    assert_is_optimal_vertex(packing(), first)
    assert first.statistics == second.statistics and first.iterations == second.iterations
    assert np.array_equal(first.columns.value, second.columns.value)


@pytest.mark.parametrize(
    "setting", [{"lp_method": "simplex"}, {"simplex": "dual"}, {"crash_option": 0}]
)
def test_simplex_options_keep_the_simplex_method(setting):
    result = minos_py.solve(packing(), **setting)
    assert result.status == "optimal" and "interior_point_runs" not in result.statistics


def test_a_stalled_dual_gives_way_to_the_primal():
    matrix, rng = random_matrix(300, 3000, 0.03), np.random.default_rng(0)
    cost = matrix.T @ (rng.standard_normal(300) * (rng.random(300) < 0.6))
    problem = Problem.from_arrays(cost, matrix, row_lower=-1, row_upper=1, column_upper=100)
    result, log = solve(problem, lp_method="simplex")
    dual = minos_py.solve(problem, simplex="dual")
    assert "the primal has finished first" in log
    assert result.statistics["primal_trial_iterations"] < result.iterations.minor
    assert result.iterations.minor < dual.iterations.minor
    assert result.objective == pytest.approx(dual.objective)


def test_the_simplex_method_goes_on_if_the_factor_does_not_fit(monkeypatch):
    def refuse(*arguments):
        raise TooLargeError("a factor")

    expected = minos_py.solve(packing()).objective
    monkeypatch.setattr(newton_system, "SymmetricSystem", refuse)
    result, log = solve(packing())
    assert "does not fit in memory" in log and result.objective == pytest.approx(expected)


@pytest.mark.parametrize("limit", [{"iterations_limit": 4}, {"time_limit": 0}])
def test_a_limit_leaves_a_basis_to_restart_from(limit):
    problem = packing(60, 300)
    stopped = minos_py.solve(problem, lp_method="interior", **limit)
    assert stopped.status == "limit" and stopped.iterations.minor <= 4
    assert minos_py.solve(problem, start=stopped).status == "optimal"


def test_only_a_problem_that_needs_the_method_imports_it(minos, tmp_path):
    packing(60, 300).write(tmp_path / "small.mps")
    watch = {"PYTHONPROFILEIMPORTTIME": "1"}
    assert "minos_py.interior" not in minos("solve", "small.mps", env=watch).stderr
    forced = minos("solve", "small.mps", "-o", "LP method interior", env=watch)
    assert "minos_py.interior" in forced.stderr and "the crossover to a basis" in forced.stdout


def test_conjugate_gradients_stand_in_for_the_first_dear_factorizations():
    """The matrix is very sparse, and yet its normal equations fill in."""
    m, n = 1200, 4000
    rng, matrix = np.random.default_rng(0), random_matrix(m, n, 4 / m)
    x, slack = np.maximum(rng.standard_normal((2, n)), 0.0)
    cost, limit = matrix.T @ rng.standard_normal(m) + (x == 0.0) * slack, matrix @ x
    problem = Problem.from_arrays(cost, matrix, row_lower=limit, row_upper=limit)
    result, notes = solve(problem, lp_method="interior", print_level=1)
    assert 0 < notes.count("needed no factorization") < notes.count("Interior-point step")
    assert result.objective == pytest.approx(cost @ x, rel=1e-9)
    assert_is_optimal_vertex(problem, result)


def test_the_search_for_the_least_violation_may_change_method_too():
    """One corner of a grid must send 50 to the other, and has two arcs that carry 3 each."""
    k = 100
    line = sp.diags_array([1.0, -1.0], offsets=[0, 1], shape=(k - 1, k))
    arcs = sp.vstack([sp.kron(line, sp.eye(k)), sp.kron(sp.eye(k), line)]).T.tocsc()
    supply = arcs @ np.random.default_rng(0).uniform(-0.5, 0.5, arcs.shape[1])
    supply[0], supply[-1] = supply[0] + 50, supply[-1] - 50
    problem = minos_py.Problem.from_arrays(
        np.zeros(arcs.shape[1]), arcs, row_lower=supply, row_upper=supply,
        column_lower=-3, column_upper=3,
    )  # fmt: skip
    result = minos_py.solve(problem)
    simplex = minos_py.solve(problem, lp_method="simplex")
    assert result.status == "infeasible" and result.iterations.minor < simplex.iterations.minor / 2
    violation = np.abs(result.rows.activity - supply).sum()
    assert violation == pytest.approx(2 * (max(supply[0], -supply[-1]) - 6))
