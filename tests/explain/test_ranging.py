import numpy as np
import pytest
from reducible import peer_answer, random_problem

from minos_py import Options, Problem, solve

STEP = 1e-3


def generic_problem(seed):
    """Its optimum is not degenerate, so the basis must change just outside each range."""
    random = np.random.default_rng(seed)
    m, n = 5, 7
    matrix = random.normal(size=(m, n)) * (random.random((m, n)) < 0.7)
    matrix *= 10.0 ** random.integers(-1, 2, (m, 1))
    activities = matrix @ random.uniform(0, 1, n)
    below, above = random.uniform(0.1, 1, (2, m)) * [[0, 1, 1, np.inf, 1], [0, 1, np.inf, 1, 1]]
    return Problem.from_arrays(
        random.normal(size=n),
        matrix,
        column_upper=random.uniform(1, 3, n),
        row_lower=activities - below,
        row_upper=activities + above,
        maximize=bool(seed % 2),
    )


def with_cost(problem, column, cost):
    changed = problem.copy()
    changed.cost[column] = cost
    return changed


def with_limit(problem, row, side, limit):
    changed = problem.copy()
    if side != "upper":
        changed.row_lower[row] = limit
    if side != "lower":
        changed.row_upper[row] = limit
    return changed


def ends(part, key, index):
    """For each end: a value just inside, and one just outside or None."""
    now = part[key][index]
    for end, direction in ((part["from"][index], -1), (part["to"][index], 1)):
        if end is None:
            yield now + 100 * direction, None
        else:
            assert direction * (end - now) >= 0
            yield end + STEP * (now - end), end + STEP * direction


@pytest.mark.parametrize("seed", range(6))
def test_the_basis_holds_just_inside_each_range_and_changes_just_outside(seed):
    problem = generic_problem(seed)
    result = solve(problem, Options(ranging=True))
    costs, limits = (result.explanation["ranges"][part] for part in ("columns", "rows"))

    def keeps_basis(changed):
        again = solve(changed)
        states = again.columns.state, again.rows.state
        return again.status == "optimal" and states == (result.columns.state, result.rows.state)

    for column in range(problem.column_count):
        for inside, outside in ends(costs, "cost", column):
            assert keeps_basis(with_cost(problem, column, inside))
            assert outside is None or not keeps_basis(with_cost(problem, column, outside))
    for row, side in enumerate(limits["side"]):
        for inside, outside in ends(limits, "limit", row):
            assert keeps_basis(with_limit(problem, row, side, inside))
            assert outside is None or not keeps_basis(with_limit(problem, row, side, outside))


@pytest.mark.parametrize("seed", range(25))
def test_inside_the_ranges_of_a_degenerate_optimum_the_objective_is_linear(seed):
    problem = random_problem(seed)
    result = solve(problem, Options(ranging=True))
    costs, limits = (result.explanation["ranges"][part] for part in ("columns", "rows"))
    for column, x in enumerate(result.columns.value):
        for cost, _ in ends(costs, "cost", column):
            expected = result.objective + (cost - problem.cost[column]) * x
            assert peer_answer(with_cost(problem, column, cost))[1] == pytest.approx(expected)
    for row, side in enumerate(limits["side"]):
        for limit, _ in ends(limits, "limit", row) if side else ():
            expected = result.objective + (limit - limits["limit"][row]) * result.rows.dual[row]
            assert peer_answer(with_limit(problem, row, side, limit))[1] == pytest.approx(expected)


def test_the_command_prints_the_ranges_of_a_textbook_problem(minos, tmp_path):
    (tmp_path / "p.mps").write_text(
        "NAME\nOBJSENSE\n MAX\nROWS\n N GAIN\n L ONE\n L TWO\n L THREE\nCOLUMNS\n"
        " X GAIN 3 ONE 1\n X THREE 3\n Y GAIN 5 TWO 2\n Y THREE 2\n"
        "RHS\n B ONE 4 TWO 12\n B THREE 18\nENDATA\n"
    )
    words = " ".join(minos("solve", "p.mps", "--ranging").stdout.split())
    assert "X 3 0 7.5 Y 5 2 inf" in words
    assert "ONE upper 4 2 inf TWO upper 12 6 18 THREE upper 18 12 24" in words


def test_a_problem_without_rows_has_ranges():
    problem = Problem.from_arrays([2.0, -1.0], column_upper=1)
    costs = solve(problem, Options(ranging=True)).explanation["ranges"]["columns"]
    assert (costs["from"], costs["to"]) == ([0, None], [None, 0])


def test_a_nonlinear_problem_says_why_it_has_none():
    problem = Problem.from_arrays([-1.0], quadratic=[[1.0]])
    assert "linear programs" in solve(problem, Options(ranging=True)).explanation["note"]
