import re

import numpy as np
import pytest
from reducible import assert_basic, assert_optimal, peer_answer, random_problem

from minos_py import MinorIteration, Note, Options, Problem, solve

INF = np.inf


def solve_logged(problem, options=None, **arguments):
    """The result, and the rows and columns that presolve left (None if it did not run)."""
    events = []
    result = solve(problem, options, listener=events.append, **arguments)
    text = " ".join(event.text for event in events if isinstance(event, Note))
    sizes = re.search(r"Presolve leaves (\d+) of \d+ rows, (\d+) of", text)
    return result, sizes and (int(sizes[1]), int(sizes[2]))


@pytest.mark.parametrize("spoiled", [False, True])
@pytest.mark.parametrize(("largest", "count"), [(12, 250), (60, 50)])
def test_random_problems_agree_with_highs(largest, count, spoiled):
    statuses = set()
    for seed in range(count):
        problem = random_problem(seed, largest, spoiled)
        status, objective = peer_answer(problem)
        statuses.add(status)
        for presolve in (True, False):
            for simplex in ("primal", "dual"):
                result = solve(problem, Options(presolve=presolve, simplex=simplex))
                assert result.status == status, (seed, presolve, simplex)
                assert_basic(problem, result)
                if status == "optimal":
                    assert result.objective == pytest.approx(objective, abs=1e-7), seed
                    assert_optimal(problem, result)
                    assert not result.statistics.get("postsolve_iterations"), seed
    assert len(statuses) == (3 if spoiled else 1)


# Three rows and four columns that presolve leaves alone. Each case adds something for it to find.
CORE = [[2, 1, 1, 3], [1, 3, 2, 1], [3, 2, 4, 1]]


def extended(rows=(), columns=()):
    """Columns are (cost, lower, upper, entries in the core); rows (lower, upper, entries)."""
    matrix = np.column_stack([CORE, *(column[3] for column in columns)])
    return Problem.from_arrays(
        [-3, -4, -5, -3.5, *(column[0] for column in columns)],
        np.vstack([matrix, *(row[2] for row in rows)]),
        column_lower=[0, 0, 0, 0, *(column[1] for column in columns)],
        column_upper=[3, 3, 3, 3, *(column[2] for column in columns)],
        row_lower=[-INF, -INF, -INF, *(row[0] for row in rows)],
        row_upper=[10, 11, 14, *(row[1] for row in rows)],
    )


CASES = {
    "empty row": extended([(-1, 1, [0, 0, 0, 0])]),
    "singleton row": extended([(-INF, 1, [0, 0, 2, 0])]),
    "redundant row": extended([(-INF, 9, [1, 2, -1, 0])]),
    "parallel row": extended([(-18, INF, [-4, -2, -2, -6])]),
    "forcing row": extended(
        [(-INF, 0, [0, 0, 0, 0, 1, 2])], [(-9, 0, 5, [1, 0, 1]), (-9, 0, 5, [0, 1, 1])]
    ),
    "fixed column": extended([], [(1, 0.5, 0.5, [1, 1, -1])]),
    "unlocked column": extended([], [(1, 0, 4, [1, 2, 1])]),
    "column that escapes": extended([(5, INF, [1, -1, 1, 0, 2])], [(0, 0, INF, [0, 0, 0])]),
    "parallel column": extended([], [(-6, 0, 1, [4, 2, 6])]),
    "doubleton equation": extended([(2, 2, [0, 1, 0, 0, 1])], [(-1, 0.5, 1.5, [1, 1, -1])]),
    "implied free column": extended([(0, 0, [1, 1, 1, 0, -1])], [(1, 0, INF, [1, 0, 0.5])]),
    "column with one lock": extended([(0, INF, [-1, -1, 0, -1, 1])], [(1, 0, INF, [0, 0, 0])]),
}


@pytest.mark.parametrize("name", CASES)
def test_each_reduction_is_found_and_undone(name):
    problem = CASES[name]
    result, sizes = solve_logged(problem)
    assert sizes[0] <= 3 and sizes[1] <= 4
    assert result.objective == pytest.approx(peer_answer(problem)[1])
    assert result.statistics["postsolve_iterations"] == 0
    assert_basic(problem, result)
    assert_optimal(problem, result)


def test_a_column_is_dominated_through_the_bounds_on_the_duals():
    # The last two columns cap the duals at 1, so the first cannot be worth its cost of 5.
    matrix = [[1, 3, 1, 1, 0], [2, 1, 4, 0, 1]]
    problem = Problem.from_arrays([5, 1, 1, 1, 1], matrix, row_lower=[6, 7])
    result, sizes = solve_logged(problem)
    assert sizes[1] < 5 and result.columns.state[0] == "LL"
    assert_optimal(problem, result)


def test_presolve_is_off_by_option_and_from_a_basis():
    problem = CASES["singleton row"]
    first, sizes = solve_logged(problem, Options(presolve=False))
    assert sizes is None
    again, sizes = solve_logged(problem, start=first)
    assert sizes is None and again.iterations.minor == 0


def padded_packing(size=60):
    """Much of it survives presolve, but fixed columns and doubletons shift the objective."""
    random = np.random.default_rng(1)
    matrix = random.uniform(0.5, 2, (size, 2 * size)) * (random.random((size, 2 * size)) < 0.12)
    matrix[:5] = np.eye(5, 2 * size) + np.eye(5, 2 * size, 5)
    lower = np.where(np.arange(2 * size) >= 2 * size - 5, 0.1, 0.0)
    return Problem.from_arrays(
        random.uniform(1, 2, 2 * size),
        matrix,
        row_lower=[1.0] * 5 + [-INF] * (size - 5),
        row_upper=[1.0] * 5 + [9.0] * (size - 5),
        column_lower=lower,
        column_upper=np.where(lower > 0, lower, INF),
        maximize=True,
        constant=100.0,
    )


def test_the_log_shows_the_users_objective():
    events = []
    options = Options(print_frequency=1, simplex="primal")
    result = solve(padded_packing(), options, listener=events.append)
    steps = [event for event in events if isinstance(event, MinorIteration)]
    assert [step.iteration for step in steps] == list(range(1, result.iterations.minor + 1))
    assert steps[-1].objective == pytest.approx(result.objective, rel=1e-5)


@pytest.mark.parametrize("simplex", ["primal", "dual"])
@pytest.mark.parametrize("limit", [0, 1, 15])
def test_a_limit_leaves_a_basis_of_the_original(limit, simplex):
    problem = padded_packing()
    stopped, sizes = solve_logged(problem, Options(iterations_limit=limit, simplex=simplex))
    assert sizes is not None
    assert (stopped.status, stopped.iterations.minor) == ("limit", limit)
    assert_basic(problem, stopped)
    assert solve(problem, start=stopped).objective == pytest.approx(peer_answer(problem)[1])


def test_a_time_limit_of_zero_leaves_a_basis():
    problem = padded_packing()
    result = solve(problem, Options(time_limit=0))
    assert result.status == "limit"
    assert_basic(problem, result)


def test_periodic_saves_are_bases_of_the_original(tmp_path):
    problem, path, saves = padded_packing(), tmp_path / "run.bas", []

    def keep(event):
        if path.exists():
            saves.append(path.read_bytes())

    options = Options(new_basis_file=path, save_frequency=10, print_frequency=1)
    result = solve(problem, options, listener=keep)
    assert len(set(saves)) >= 2
    for save in (saves[0], saves[-1]):
        path.write_bytes(save)
        resumed = solve(problem, start=path)
        assert resumed.objective == pytest.approx(result.objective) and not resumed.warnings
    assert resumed.iterations.minor < result.iterations.minor


@pytest.mark.parametrize("rate", [0.1, 10.0])
def test_a_long_chain_of_growth_does_not_overflow(rate):
    # Substituting all the way along it would give coefficients of 1e400 or 1e-400.
    n = 400
    chain = rate * np.eye(n - 1, n) - np.eye(n - 1, n, 1)
    matrix = np.vstack((chain, np.ones(n), np.arange(n) % 2 + 1))
    problem = Problem.from_arrays(
        np.ones(n),
        matrix,
        row_lower=[0] * (n - 1) + [-INF] * 2,
        row_upper=[0] * (n - 1) + [10, 100],
        maximize=True,
    )
    result = solve(problem)
    assert result.status == "optimal" and result.objective == pytest.approx(10)


def test_crossed_bounds_are_infeasible():
    problem = CASES["fixed column"].copy()
    problem.column_lower[0] = 4
    assert solve(problem).status == "infeasible"
