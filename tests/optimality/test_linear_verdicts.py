"""Linear programs with big-M rows and odd units, against answers in rational arithmetic."""

import re

import numpy as np
import pytest
from exact_programs import INF, depots, exact_answer, sequencing, spread
from method_samples import METHODS
from other_units import KINDS, restated, units
from planted_programs import planted_program

import minos_py
from minos_py import Options, Problem
from minos_py.functions.attach import attach_callable

every_method = pytest.mark.parametrize("method", ["minos", *METHODS])


def assert_answer(result, problem, status, objective, factor=1.0, least=1e-7):
    assert result.status == status, result.message
    if status == "optimal":
        assert result.objective / factor == pytest.approx(objective, rel=1e-6, abs=least)
        x = result.columns.value
        assert (problem.column_lower <= x).all() and (x <= problem.column_upper).all()
        assert result.residuals.primal <= 1e-6


@pytest.mark.parametrize("settings", [{}, {"presolve": False, "simplex": "primal"}])
@pytest.mark.parametrize(("low", "high"), [(-6, 9), (-12, 12)])
def test_widely_spread_data(low, high, settings):
    statuses = set()
    for seed in (*range(120), 183, 764):
        problem = spread(seed, low, high)
        status, objective = exact_answer(problem)
        if exact_answer(problem, loosening=1e-5)[0] == status:
            statuses.add(status)
            result = minos_py.solve(problem, Options(**settings))
            assert_answer(result, problem, status, objective, least=0.0)
    assert statuses == {"optimal", "infeasible", "unbounded"}


@every_method
@pytest.mark.parametrize("is_curved", [False, True])
@pytest.mark.parametrize("family", [depots, sequencing])
def test_big_m_columns_fixed_one_at_a_time(family, is_curved, method):
    for seed in range(3, 7):
        problem, rng, result = family(seed), np.random.default_rng(seed), None
        for j in (None, *np.flatnonzero(problem.column_upper == 1)):
            if j is not None:
                problem.column_lower[j] = problem.column_upper[j] = rng.integers(2)
            given = with_a_square(problem) if is_curved else problem
            result = minos_py.solve(given, Options(method=method), start=result)
            assert_answer(result, given, *exact_answer(problem))


def with_a_square(problem):
    """The same optimum, in a nonlinear problem."""
    problem = problem.copy()
    j = problem.add_column("free", lower=-INF)
    return attach_callable(problem, lambda x: (x[j] - 3) ** 2, "objective")


@pytest.mark.parametrize("kind", KINDS)
def test_other_units(kind):
    for seed in range(60):
        problem, _, status, objective = planted_program(seed)
        new = units(kind, problem.column_count, problem.row_count, seed)
        problem = restated(problem, new)
        first = minos_py.solve(problem)
        for result in (first, minos_py.solve(problem, start=first)):
            assert_answer(result, problem, status, objective, new.objective)


def test_rounding_error_stays_in_the_row_that_has_it():
    problem = sequencing(80)
    problem.column_lower[3:] = problem.column_upper[3:] = np.random.default_rng(80).integers(
        2, size=3
    )
    given = restated(problem, units("columns", 6, 6, 80))
    assert_answer(minos_py.solve(given), given, *exact_answer(problem))


def thirds():
    """Three shares of 0.333333 at most make up a whole."""
    return Problem.from_arrays([1, 2, 3], [[1, 1, 1]], row_lower=1, column_upper=0.333333)


@every_method
@pytest.mark.parametrize("is_curved", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_rounded_data_still_solve(kind, is_curved, method):
    blend = Problem.from_arrays(
        [1, 1],
        [[1, 0], [3, 0], [0.666667, -1]],
        row_lower=[0.333333, 1, 0],
        row_upper=[0.333333, 1, 0],
    )
    for problem, objective in ((thirds(), 2), (blend, 5 / 9)):
        new = units(kind, problem.column_count, problem.row_count)
        given = restated(problem, new._replace(column=np.minimum(new.column, 1) ** -1))
        result = minos_py.solve(
            with_a_square(given) if is_curved else given, Options(method=method)
        )
        assert result.status == "optimal", result.message
        assert result.objective / new.objective == pytest.approx(objective, rel=1e-5)


def test_a_finer_tolerance_makes_rounded_data_infeasible():
    assert minos_py.solve(thirds(), Options(feasibility_tolerance=1e-8)).status == "infeasible"


def test_a_slope_far_below_the_tolerance_is_followed_to_its_end():
    problem = Problem.from_arrays([-1e-14, 1], [[1, -1e-3]], row_upper=1e15)
    assert minos_py.solve(problem).objective == pytest.approx(-10)


def test_rows_that_are_all_but_parallel_meet():
    problem = Problem.from_arrays([-1, 0], [[1, -1], [-1, 1 + 2.0**-42]], row_upper=[0, 1])
    assert minos_py.solve(problem).objective == pytest.approx(-(2.0**42))


def test_the_listing_shows_no_infeasibility_beside_an_optimum(minos, tmp_path):
    """The row's terms are 1e17, so its rounding error alone is above 1."""
    (tmp_path / "huge.mps").write_text(
        "NAME\nROWS\n N cost\n E row\nCOLUMNS\n x cost 1 row 0.7\n y row -1e7\nRHS\n b row 2.3\n"
        "BOUNDS\n LO b y 3333333333.33\nENDATA\n"
    )
    minos("solve", "huge.mps", "--print", "huge.out", "--solution", "huge.sol")
    listing = (tmp_path / "huge.out").read_text()
    assert "optimal solution found" in listing
    assert float(re.search(r"Max Primal infeas +\d+ +(\S+)", listing)[1]) <= 1e-6
    assert not re.search(r" [IN] +(BS|EQ|LL|UL) ", (tmp_path / "huge.sol").read_text())
