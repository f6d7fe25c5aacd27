"""What a problem keeps between restarts never changes a verdict or an optimum."""

import copy
import gc
import pickle
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse as sp
from exact_programs import dense

from minos_py import Options, Problem, solve


def packing(m=12, n=30, seed=0):
    rng = np.random.default_rng(seed)
    matrix = rng.uniform(0.1, 9, (m, n)) * (rng.random((m, n)) < 0.3)
    limits = matrix @ rng.random(n)
    return Problem.from_arrays(
        rng.normal(size=n), matrix, row_lower=0.8 * limits, row_upper=limits, column_upper=2
    )


def assert_right(problem, result):
    sign = -1 if problem.maximize else 1
    truth = scipy.optimize.milp(
        sign * problem.cost,
        constraints=(dense(problem), problem.row_lower, problem.row_upper),
        bounds=(problem.column_lower, problem.column_upper),
        options={"presolve": False},
    )
    assert result.status == {0: "optimal", 2: "infeasible", 3: "unbounded"}[truth.status]
    if truth.status == 0:
        assert result.objective == pytest.approx(sign * truth.fun, rel=1e-7, abs=1e-9)


def restarted(problem, options=None):
    return solve(problem, options, start=solve(problem, options))


def change(problem, rng):
    i, j = rng.integers(problem.row_count), rng.integers(problem.column_count)
    match rng.integers(8):
        case 0:
            problem.cost[:] = rng.normal(size=problem.column_count) * 10.0 ** rng.integers(-3, 4)
        case 1:
            problem.column_upper[j] = rng.choice([0, 0.5, 2, 1e9, np.inf])
        case 2:
            problem.row_lower[i] = rng.choice([-np.inf, problem.row_upper[i]])
        case 3:
            problem.set_coefficient(i, j, rng.uniform(0, 9))
        case 4:
            problem.maximize = not problem.maximize
        case 5:
            factor = 100.0 if problem.row_upper.max() < 1 else 0.01
            for limits in (problem.row_lower, problem.row_upper, problem.column_upper):
                limits *= factor
        case 6:
            problem._matrix.value[rng.integers(len(problem._matrix.value))] *= 2
        case 7:
            problem.add_column(f"new{problem.column_count}", {i: 1.0}, cost=rng.normal(), upper=1)


@pytest.mark.parametrize("scale_option", [0, 1, 2])
def test_any_run_of_changes_gives_the_right_answers(scale_option):
    problem, rng = packing(seed=scale_option), np.random.default_rng(scale_option)
    options = Options(scale_option=scale_option)
    results = [solve(problem, options)]
    for _ in range(80):
        change(problem, rng)
        start = results[-1 if rng.random() < 0.8 else 0]
        results.append(solve(problem, options, start=start))
        assert_right(problem, results[-1])


def test_the_factors_are_kept_until_the_matrix_or_an_option_changes():
    problem, options = packing(), Options()
    result = restarted(problem, options)
    problem.cost[0] -= 5
    problem.row_upper[0] += 1
    result = solve(problem, options, start=result)
    assert result.iterations.minor > 0 and result.statistics["factorizations"] == 0
    options.lu_pivoting = "rook"
    assert solve(problem, options, start=result).statistics["factorizations"] == 1
    problem.set_coefficient(0, 0, 1.5)
    assert solve(problem, options, start=result).statistics["factorizations"] > 0


def test_limits_and_listeners_belong_to_one_solve():
    problem, heard = packing(), []
    result = restarted(problem)
    problem.cost *= -1
    stopped = solve(problem, Options(iterations_limit=2), start=result, listener=heard.append)
    assert stopped.status == "limit" and stopped.iterations.minor == 2 and heard
    heard.clear()
    assert_right(problem, solve(problem, start=stopped))
    assert not heard


def test_an_exception_leaves_nothing_half_done():
    problem = packing()
    result = restarted(problem)
    problem.cost *= -1
    with pytest.raises(ZeroDivisionError):
        solve(problem, start=result, listener=lambda _: 1 / 0)
    assert_right(problem, solve(problem, start=result))


@pytest.mark.parametrize("twin", [copy.copy, Problem.copy, lambda p: pickle.loads(pickle.dumps(p))])
def test_a_copy_goes_its_own_way(twin):
    problem = packing()
    result = restarted(problem)
    other = twin(problem)
    other.cost = -other.cost
    for each in (other, problem, other):
        assert_right(each, solve(each, start=result))


def test_a_later_solve_changes_no_earlier_result():
    problem = packing()
    result = restarted(problem)
    before = pickle.dumps(result)
    problem.cost = -problem.cost
    solve(problem, start=result)
    assert pickle.dumps(result) == before


def test_two_threads_may_restart_one_problem():
    problem = packing(40, 100)
    start = restarted(problem)
    senses = [Options(maximize=bool(k % 2)) for k in range(40)]
    truths = [solve(problem, options).objective for options in senses[:2]]
    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(lambda options: solve(problem, options, start=start), senses))
    assert [result.objective for result in found] == pytest.approx(20 * truths)


def test_the_kept_work_does_not_keep_its_problem_alive():
    problem = packing()
    restarted(problem)
    gc.disable()
    try:
        reference = weakref.ref(problem)
        del problem
        assert reference() is None
    finally:
        gc.enable()


def test_a_short_search_finds_the_least_violation():
    problem = packing()
    result = restarted(problem)
    problem.row_lower[0] = problem.row_upper[0] = 1e3
    least = solve(problem).explanation["violation_sum"]
    for _ in range(2):
        result = solve(problem, start=result)
        assert result.explanation["violation_sum"] == pytest.approx(least)


def test_an_infeasible_restart_does_not_lose_the_way_back():
    problem = packing()
    result, upper = restarted(problem), problem.row_upper.copy()
    problem.row_lower[0] = problem.row_upper[0] = 1e3
    result = solve(problem, start=result)
    problem.row_lower[0], problem.row_upper[0] = 0.8 * upper[0], upper[0]
    back = solve(problem, start=result)
    assert_right(problem, back)
    assert back.iterations.minor < solve(problem.copy(), start=result).iterations.minor


def test_a_long_search_for_the_least_violation_is_cut_short():
    problem, notes = packing(150, 300), []
    result = solve(problem)
    problem.row_lower[::2] = problem.row_upper[::2] = 1e3
    result = solve(problem, start=result, listener=notes.append)
    assert result.status == "infeasible" and result.explanation["violations"]
    assert any("cut short" in getattr(note, "text", "") for note in notes)
    assert result.iterations.minor < solve(problem).iterations.minor


def test_a_restart_may_still_miss_a_row_within_the_tolerance():
    problem = Problem.from_arrays([1, 1], [[1, 1]], row_lower=1, column_upper=1)
    result = restarted(problem)
    problem.row_lower[0] = 2 + 5e-7
    assert solve(problem, start=result).status == "optimal"


def test_tiny_violations_of_a_degenerate_optimum_are_mended_without_losing_it():
    size, rng = 40, np.random.default_rng(0)
    ones, identity = np.ones(size), sp.identity(size)
    matrix = sp.vstack([sp.kron(identity, ones), sp.kron(ones, identity)])
    cost, limits = -rng.random(size * size), np.ones(2 * size)
    first = solve(Problem.from_arrays(cost, matrix, row_upper=1.0))
    limits[rng.choice(2 * size, 8)] += 1e-10 * rng.standard_normal(8)
    result = solve(Problem.from_arrays(cost, matrix, row_upper=limits), start=first)
    assert result.objective == pytest.approx(first.objective, rel=1e-9)
    assert result.iterations.minor < first.iterations.minor / 3
