"""Convex quadratic programs, against planted optima and PIQP."""

import numpy as np
import piqp
import pytest
import scipy.sparse as sp
from interior_samples import dense_matrix, planted_qp, solve

import minos_py
from minos_py import Problem


def assert_true_basis(problem, result):
    m = problem.row_count
    states = np.array(result.columns.state + result.rows.state)
    values = np.r_[result.columns.value, result.rows.activity]
    multipliers = np.r_[result.columns.reduced_cost, result.rows.dual]
    lower = np.r_[problem.column_lower, problem.row_lower]
    upper = np.r_[problem.column_upper, problem.row_upper]
    basis = np.c_[dense_matrix(problem), -np.eye(m)][:, states == "BS"]
    assert basis.shape == (m, m) and (not m or np.linalg.matrix_rank(basis) == m)
    for state, bound in (("LL", lower), ("UL", upper)):
        assert values[states == state] == pytest.approx(bound[states == state], abs=1e-6)
        held = np.flatnonzero(states[: problem.column_count] == state)
        assert np.array_equal(values[held], bound[held])
    free = np.isin(states, ["BS", "SBS"])
    assert abs(multipliers[free]).max(initial=0) <= 1e-6 * max(1, abs(multipliers).max())


@pytest.mark.parametrize("seed", [*range(120), 721, 1094])
def test_planted_optimum_and_its_restart(seed):
    problem, optimum = planted_qp(seed)
    result = solve(problem)
    assert result.status == "optimal"
    assert result.objective == pytest.approx(optimum, rel=1e-7, abs=1e-7)
    assert_true_basis(problem, result)
    again = solve(problem, start=result)
    assert again.status == "optimal" and again.iterations.major <= 2


@pytest.mark.parametrize("seed", range(12))
def test_a_changed_problem_agrees_with_piqp_warm_and_cold(seed, tmp_path):
    random = np.random.default_rng(seed)
    n, m = 300, 120
    matrix = sp.random_array((m, n), density=0.02, rng=random).tocsc()
    factor = sp.random_array((n, n), density=0.004, rng=random)
    hessian = (factor.T @ factor + sp.diags_array(random.random(n) * (seed % 2))).tocsc()
    cost, activity = random.normal(size=n), matrix @ random.random(n)
    lower, upper = activity - random.random(m), activity + 0.05

    def problem():
        return Problem.from_arrays(
            cost, matrix, quadratic=hessian, row_lower=lower, row_upper=upper, column_upper=1
        )

    first = solve(problem(), new_basis_file=str(tmp_path / "first.bas"))
    cost *= random.uniform(0.99, 1.01, n)
    upper *= random.uniform(0.99, 1.01, m)
    peer = piqp.SparseSolver()
    peer.settings.eps_duality_gap_rel = 1e-10
    peer.setup(
        sp.csc_matrix(hessian), cost, None, None, sp.csc_matrix(matrix), lower, upper,
        np.zeros(n), np.ones(n),
    )  # fmt: skip
    assert peer.solve() == piqp.PIQP_SOLVED
    for start in (None, first, tmp_path / "first.bas"):
        result = solve(problem(), start=start)
        assert result.objective == pytest.approx(peer.result.info.primal_obj, rel=1e-7)
        assert_true_basis(problem(), result)


def test_thousands_of_superbasics():
    n = 20_000
    problem = Problem.from_arrays(
        np.zeros(n), np.ones((1, n)), row_lower=n, quadratic=sp.diags_array(np.linspace(1, 2, n))
    )
    result = solve(problem)
    assert result.objective == pytest.approx(n**2 / 2 / (1 / np.linspace(1, 2, n)).sum(), rel=1e-10)
    assert result.columns.state.count("SBS") == n - 1


def test_rows_that_are_nearly_dependent():
    """A convex fit to concave data is a line, with every second difference active."""
    n = 3000
    t = np.linspace(0, 1, n)
    rows = sp.diags_array([1.0, -2.0, 1.0], offsets=[0, 1, 2], shape=(n - 2, n))
    problem = Problem.from_arrays(
        -np.sqrt(t), rows, row_lower=0, column_lower=-np.inf, quadratic=sp.eye_array(n)
    )
    line = np.polyval(np.polyfit(t, np.sqrt(t), 1), t)
    assert solve(problem).columns.value == pytest.approx(line, abs=1e-6)


def test_huge_bounds_do_no_harm():
    problem = Problem.from_arrays(
        [-1, -2], [[1, 1]], row_upper=1, column_lower=-1e15, column_upper=1e18, quadratic=np.eye(2)
    )
    assert solve(problem).columns.value == pytest.approx([0, 1], abs=1e-9)


def test_conflicting_rows():
    problem = Problem.from_arrays(
        [0, 0], [[1, 1], [1, 1]], row_lower=[2, 0], row_upper=[3, 1], quadratic=np.eye(2)
    )
    assert solve(problem).status == "infeasible"


@pytest.mark.parametrize(("curvature", "status"), [(0.0, "unbounded"), (1e-7, "optimal")])
def test_a_ray_has_no_curvature(curvature, status):
    hessian = np.array([[1.0, -1], [-1, 1]]) + curvature * np.eye(2)
    problem = Problem.from_arrays([-1, 0], [[1, -2]], row_upper=1, quadratic=hessian)
    assert solve(problem).status == status


@pytest.mark.parametrize("option", [0, 1, 2])
def test_each_scale_option_gives_the_optimum(option):
    problem, optimum = planted_qp(3)
    assert solve(problem, scale_option=option).objective == pytest.approx(optimum, rel=1e-7)


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ({"iterations_limit": 3}, "too many iterations"),
        ({"major_iterations_limit": 2}, "too many major"),
        ({"superbasics_limit": 1}, "superbasics limit"),
        ({"time_limit": 0}, "time limit"),
    ],
)
def test_a_limit_leaves_a_point_to_go_on_from(setting, words):
    problem = Problem.from_arrays(-np.arange(1.0, 9), [[1] * 8], row_upper=20, quadratic=np.eye(8))
    stopped = minos_py.solve(problem, minos_py.Options(**setting))
    assert stopped.status == "limit" and words in stopped.message
    assert stopped.iterations.minor <= setting.get("iterations_limit", 100)
    assert solve(problem, start=stopped).objective == pytest.approx(solve(problem).objective)


@pytest.mark.parametrize("seed", [150, 522])
def test_a_point_lost_in_rounding_far_along_a_ray_is_not_optimal(seed):
    problem, _ = planted_qp(seed)
    first = solve(problem)
    change = np.random.default_rng(seed).normal(size=problem.column_count)
    problem.cost += 0.1 * change * (abs(problem.cost) + 0.01)
    assert solve(problem).status == solve(problem, start=first).status == "unbounded"


def test_the_basis_prefers_a_column_that_is_far_from_its_bounds():
    """Columns on their bounds come first, so that the candidates are not the first variables."""
    target = np.array([-1.0, -1.0, 5.0, 0.02])
    matrix = [[0.0, 0.0, 1.0, 1.0]]
    for order in ([0, 1, 2, 3], [0, 1, 3, 2]):
        problem = minos_py.Problem.from_arrays(
            -target[order], matrix, row_lower=5.02, row_upper=5.02, quadratic=np.eye(4)
        )
        result = solve(problem, presolve=False)
        assert result.columns.value == pytest.approx(target[order].clip(0.0))
        assert result.columns.state[order.index(2)] == "BS"
