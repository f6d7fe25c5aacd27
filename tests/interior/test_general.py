"""The barrier run and the active-set steps on problems that are not convex quadratics."""

import importlib.util
from pathlib import Path

import numpy as np
import pytest
from interior_samples import first_attempt, nonlinear, solve

import minos_py


def control_model(model, periods, folder, change=0.0):
    path = Path(__file__).parents[2] / "benchmarks" / "control_models.py"
    specification = importlib.util.spec_from_file_location("control_models", path)
    module = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    (options,) = minos_py.read_specs(module.write_model(model, periods, folder, change))
    return minos_py.read(options.mps_file, options, functions=options.functions_file)


def test_hock_schittkowski_71():
    problem = nonlinear(
        lambda x: x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2],
        [1, 5, 5, 1],
        lambda x: np.array([np.prod(x), x @ x]),
        row_lower=[25, 40], row_upper=[np.inf, 40], column_lower=1, column_upper=5,
    )  # fmt: skip
    result = solve(problem)
    assert result.objective == pytest.approx(17.0140172891, rel=1e-9)
    assert result.columns.value[0] == 1 and result.columns.state[0] == "LL"


def test_a_start_on_a_line_of_symmetry_leaves_the_saddle():
    result = solve(nonlinear(lambda x: x[0] ** 2 + (x[1] ** 2 - 1) ** 2, [1, 0]))
    assert result.objective == pytest.approx(0, abs=1e-10)


def test_a_concave_quadratic_ends_at_a_vertex():
    problem = minos_py.Problem.from_arrays(
        np.zeros(5), quadratic=-np.eye(5), column_lower=-1, column_upper=1
    )
    assert solve(problem).objective == -2.5


def test_the_example_of_waechter_and_biegler_needs_restoration():
    problem = nonlinear(
        lambda x: x[0] + 0 * x[1] ** 2,
        [-2, 1, 1],
        lambda x: np.array([x[0] ** 2 - x[1], x[0] - x[2] + 1e-30 * x[0] ** 2]),
        row_lower=[1, 0.5], row_upper=[1, 0.5], column_lower=[-np.inf, 0, 0],
    )  # fmt: skip
    result = minos_py.solve(problem)
    assert result.status == "optimal" and result.objective == pytest.approx(1)


@pytest.mark.parametrize("row", [lambda x: x @ x, lambda x: x[0] * x[1] * x[2]])
def test_vanishing_derivatives_are_not_taken_for_infeasibility(row):
    problem = nonlinear(
        lambda x: x @ x, [0, 0, 0], lambda x: np.array([row(x)]), row_lower=1, row_upper=1
    )
    assert first_attempt(problem).status == "optimal"


def test_two_discs_that_do_not_meet():
    problem = nonlinear(
        lambda x: x[1] ** 2 + x[0],
        [3, 2],
        lambda x: np.array([(x[0] - 2) ** 2 + x[1] ** 2, (x[0] + 2) ** 2 + x[1] ** 2]),
        row_upper=1,
    )
    result = first_attempt(problem)
    assert result.status == "infeasible" and result.columns.value == pytest.approx([0, 0], abs=1e-3)


def test_unbounded_inside_a_parabola():
    problem = nonlinear(
        lambda x: x[0] ** 2 - x[1], [1, 2], lambda x: np.array([x[0] ** 2 - x[1]]), row_upper=0
    )
    assert first_attempt(problem).status == "unbounded"


def test_complementarity_leaves_no_interior():
    problem = nonlinear(
        lambda x: (x[0] - 1) ** 2 + (x[1] - 2) ** 2,
        [0.5, 1],
        lambda x: np.array([x[0] * x[1]]),
        row_upper=0, column_lower=0,
    )  # fmt: skip
    assert solve(problem).columns.value == pytest.approx([0, 2], abs=1e-7)


def test_more_equations_than_unknowns():
    root = np.random.default_rng(0).normal(size=30)

    def rows(x):
        return np.concatenate([x * x[np.roll(np.arange(30), k)] + x for k in (1, 2, 3)])

    start = root + 0.2 * np.cos(np.arange(30))
    problem = nonlinear(lambda x: x @ x, start, rows, row_lower=rows(root), row_upper=rows(root))
    assert solve(problem).columns.value == pytest.approx(root)


def test_an_undefined_start_is_moved_and_undefined_steps_are_cut():
    problem = nonlinear(lambda x: 10 * x[0] - np.log(x[0]), [-0.05])
    assert first_attempt(problem).columns.value == pytest.approx([0.1])


def test_functions_see_only_points_within_the_bounds_and_on_the_linear_rows():
    points = []

    def entropy(x):
        if isinstance(x, np.ndarray) and x.dtype == float:
            points.append(x.copy())
        return np.sum(x * np.log(x + 1e-12)) + np.arange(6) @ x

    def solved(total, start=None):
        problem = nonlinear(
            entropy, [5] * 6, None, [[1] * 6], row_lower=total, row_upper=total, column_lower=0
        )
        points.clear()
        result = solve(problem, start=start)
        # Tracing makes one call beside the start.
        assert len(points) > 4 and np.min(points) >= 0
        assert np.sum(abs(np.sum(points, axis=1) - total) > 1e-5) <= 1
        weights = np.exp(-np.arange(6))
        assert result.columns.value == pytest.approx(total * weights / weights.sum(), rel=1e-5)
        return result

    solved(1.05, solved(1.0))


@pytest.mark.parametrize(("model", "optimum"), [("spring", 1186.38205), ("manne", 9.2875563787)])
def test_the_control_models(model, optimum, tmp_path):
    assert solve(control_model(model, 100, tmp_path)).objective == pytest.approx(optimum, rel=1e-7)


@pytest.mark.parametrize("periods", [600, 1300])
def test_rows_that_grow_huge_do_not_make_the_filter_cut_every_step(periods, tmp_path):
    result = solve(control_model("manne", periods, tmp_path))
    assert result.objective == pytest.approx(9.3540579, rel=1e-7)
    assert result.iterations.major < 90


@pytest.mark.parametrize("model", ["spring", "manne"])
def test_restarts_of_the_control_models(model, tmp_path):
    """Most of Manne's periods are discounted to nothing, and the spring is bang-bang."""
    problem, saved = control_model(model, 1000, tmp_path), tmp_path / "saved.bas"
    first = solve(problem, new_basis_file=str(saved))
    assert solve(problem, start=saved).iterations.major <= 2
    for change in (0.01, -0.01):
        changed = control_model(model, 1000, tmp_path, change)
        cold = solve(changed)
        for start in (first, saved):
            warm = solve(changed, start=start)
            assert warm.objective == pytest.approx(cold.objective, rel=1e-7)
            assert warm.iterations.major <= 3


def test_a_ray_of_negative_curvature():
    problem = minos_py.Problem.from_arrays(
        [0, 1, 0], [[1, -1, 1]], row_lower=1, row_upper=1, column_upper=[np.inf, np.inf, 1],
        quadratic=np.diag([-3.0, 1, 1]), start=[3, 2, 0],
    )  # fmt: skip
    result = first_attempt(problem)
    assert result.status == "unbounded"
    ray = result.explanation["ray"]
    assert ray["exact"] and [move["rate"] for move in ray["moves"]] == pytest.approx([1, 1])


def test_an_interrupted_run_leaves_a_basis_to_go_on_from(tmp_path):
    problem, saved, seen = control_model("spring", 100, tmp_path), tmp_path / "saved.bas", []

    def stop_at_ten(event):
        if getattr(event, "major", 0) == 10:
            seen.append(saved.exists())  # the periodic save has run by now
            raise StopIteration

    options = minos_py.Options(new_basis_file=str(saved), save_frequency=5)
    assert minos_py.solve(problem, options, listener=stop_at_ten).status == "interrupted"
    assert seen == [True]
    assert solve(problem, start=saved).objective == pytest.approx(1186.38205, rel=1e-7)


@pytest.mark.parametrize("seed", range(3))
def test_a_restart_updates_a_dear_factor_for_a_few_changes(seed):
    random = np.random.default_rng(seed)
    n, m = 400, 60
    factor = random.normal(size=(n, n))
    problem = minos_py.Problem.from_arrays(
        random.normal(size=n), random.normal(size=(m, n)), row_upper=1, column_lower=-1,
        column_upper=1, quadratic=factor @ factor.T / n + 0.1 * np.eye(n),
    )  # fmt: skip
    first = solve(problem)
    problem.cost += 0.03 * random.normal(size=n)
    warm, cold = solve(problem, start=first), solve(problem.copy())
    assert warm.statistics["factor_updates"] >= 1
    assert warm.statistics["factorizations"] < cold.statistics["factorizations"] / 2
    assert warm.columns.value == pytest.approx(cold.columns.value, abs=1e-8)


def test_a_very_large_function_is_first_called_without_simplex_steps(tmp_path):
    result = solve(control_model("manne_century", 4000, tmp_path))
    assert result.status == "optimal" and not result.statistics.get("phase_1_iterations")
    assert result.objective == pytest.approx(9.353, abs=1e-3)
