"""What a user can count on whichever method runs."""

import subprocess
import sys

import numpy as np
import pytest
from command import INFEASIBLE, ROOT, UNBOUNDED, highs_objective, packing_problem, write
from command import solve as solve_command
from method_samples import (
    HS35,
    HS43,
    HS63,
    HS71,
    INF,
    METHODS,
    NONLINEAR_METHODS,
    model,
    solve,
    untraced,
    with_derivatives,
)

import minos_py

every_method = pytest.mark.parametrize("method", METHODS)
nonlinear_methods = pytest.mark.parametrize("method", NONLINEAR_METHODS)


def samples(method):
    return [HS35] if method == "rg" else [HS35, HS43, HS63, HS71]


@every_method
@pytest.mark.parametrize("wrap", [lambda function: function, with_derivatives, untraced])
def test_known_optima_from_every_kind_of_derivative(method, wrap):
    for sample in samples(method):
        result = solve(sample.problem(wrap), method)
        assert (result.status, result.method) == ("optimal", method)
        assert result.objective == pytest.approx(sample.optimum, rel=1e-6)


@nonlinear_methods
def test_duals_when_maximizing(method):
    """On a disc of squared radius b, the best x + y is sqrt(2b)."""
    problem = model(
        lambda x: x[0] + x[1],
        [1.5, 0.8],
        rows=lambda x: np.array([x @ x]),
        limits=[(-INF, 2)],
        lower=0,
        maximize=True,
    )
    result = solve(problem, method)
    assert result.objective == pytest.approx(2.0, abs=1e-6)
    assert result.rows.dual == pytest.approx([0.5], abs=1e-5)


@every_method
def test_functions_are_called_only_within_the_bounds_and_linear_rows(method):
    sample, visited = HS35 if method == "rg" else HS63, []
    problem = sample.problem(lambda function: with_derivatives(function, visited), start=[9, -4, 7])
    assert solve(problem, method, verify_level=-1).status == "optimal"
    entries, lower, upper = sample.data["linear"][0]
    activities = np.array(visited) @ entries
    assert np.min(visited) >= 0
    assert lower - 1e-8 <= activities.min() and activities.max() <= upper + 1e-8


@every_method
def test_undefined_points_shorten_the_step(method):
    result = solve(model(lambda x: 10 * x[0] - np.log(x[0]), [3.0]), method)
    assert result.status == "optimal" and result.columns.value == pytest.approx([0.1], abs=1e-6)


@every_method
def test_linear_programs(method):
    name = packing_problem("pack.mps", 12)
    (result,) = solve_command(name, "--method", method).results
    assert result["objective"] == pytest.approx(highs_objective(name), rel=1e-7)
    assert solve_command(write("no.mps", INFEASIBLE), "--method", method).code == 3
    assert solve_command(write("far.mps", UNBOUNDED), "--method", method).code == 4


@every_method
@pytest.mark.parametrize("seed", range(6))
def test_degenerate_convex_programs_with_a_planted_optimum(method, seed):
    random = np.random.default_rng(seed)
    best = random.integers(0, 3, 8).astype(float)
    matrix = random.integers(-1, 2, (7, 8)).astype(float)
    matrix[-1] = matrix[0] + matrix[1]
    duals, reduced = random.integers(0, 2, 7), random.integers(0, 2, 8) * (best == 0)
    cost = matrix.T @ duals + reduced - best
    problem = minos_py.Problem.from_arrays(
        cost, matrix, row_lower=matrix @ best, quadratic=np.eye(8), start=3 * random.random(8)
    )
    result = solve(problem, method)
    assert result.status == "optimal"
    assert result.objective == pytest.approx(cost @ best + best @ best / 2, abs=1e-6)


@every_method
def test_an_objective_that_falls_for_ever_is_unbounded(method):
    problem = model(lambda x: (x[0] - 1) ** 2 - x[1] ** 2, [0.0, 1.0], lower=0)
    assert solve(problem, method).status == "unbounded"


@every_method
def test_a_distant_optimum_is_not_called_unbounded(method):
    result = solve(model(lambda x: (x[0] / 1e6 - 1e6) ** 2, [1.0]), method)
    assert result.status == "optimal" and result.columns.value == pytest.approx([1e12], rel=1e-5)


@nonlinear_methods
def test_a_point_far_out_on_a_curved_ray_is_not_called_optimal(method):
    """Along the parabola the multiplier falls below any tolerance."""
    problem = model(
        lambda x: -x[0], [1e7, 1e14], rows=lambda x: x[1:] - x[:1] ** 2, limits=[(0, INF)]
    )
    assert solve(problem, method, major_iterations_limit=600).status != "optimal"


@nonlinear_methods
def test_rows_that_cannot_hold(method):
    problem = model(
        lambda x: x[0] + x[1] ** 2,
        [1.0, 1.0],
        rows=lambda x: np.array([x @ x, (x[0] - 3) ** 2 + x[1] ** 2]),
        limits=[(-INF, 1), (-INF, 1)],
    )
    assert solve(problem, method).status == ("error" if method == "robinson" else "infeasible")


@every_method
def test_a_hopeless_run_ends_by_itself(method):
    kinked = model(lambda x: abs(x[0] - 0.3) + x[1] ** 2, [1.0, 2.0])
    assert solve(kinked, method).status != "limit"
    problem = model(lambda x: (1 + x @ x, np.ones(2)), [1.0, 1.0])
    assert solve(problem, method, verify_level=-1).status == "error"


@every_method
def test_limits(method):
    problem = model(lambda x: np.sum((x - np.arange(6)) ** 4) + np.sum(x) ** 2, [9.0] * 6, lower=-9)
    result = solve(problem, method, iterations_limit=2)
    assert (result.status, result.iterations.minor) == ("limit", 2)
    assert solve(problem, method, major_iterations_limit=0).status == "limit"
    assert minos_py.solve(problem, minos_py.Options(method=method, time_limit=0)).inform == 19


@every_method
@pytest.mark.parametrize("start", [0.0, 0.3])
def test_the_superbasics_limit(method, start):
    problem = model(lambda x: np.sum((x - 0.5) ** 2), [start] * 4, lower=0)
    assert solve(problem, method, superbasics_limit=2).inform == 5


@every_method
def test_a_restart_from_its_own_basis_has_little_to_do(method):
    specs = ROOT / "specs" / ("chemical.spc" if method == "rg" else "manne.spc")
    common = "--specs", specs, "--method", method
    (cold,) = solve_command(*common, "--new-basis", "run.bas", "--print", "run.lst").results
    (warm,) = solve_command(*common, "--old-basis", "run.bas").results
    optimum = -47.76109086 if method == "rg" else 2.6700986272
    for result in (cold, warm):
        assert result["status"] == "optimal" and result["objective"] == pytest.approx(optimum)
    assert warm["iterations"]["major"] <= 2 and warm["iterations"]["minor"] <= 5


@every_method
def test_multistart(method):
    problem = model(lambda x: (x[0] ** 2 - 1) ** 2 + 0.3 * x[0], [1.1], lower=-2, upper=2)
    assert solve(problem, method, multistart=8).columns.value[0] < 0


@every_method
def test_the_default_method_is_not_even_loaded(method):
    line = [sys.executable, "-X", "importtime", "-m", "minos_py", "solve", "diet.mps", "-q"]
    run = subprocess.run([*line, "--method", method], capture_output=True, text=True, check=True)
    assert "minos_py.methods.method" in run.stderr
    for module in ("minos.m5solv", "minos.major", "minos_py.interior", "strategy.linear"):
        assert module not in run.stderr
