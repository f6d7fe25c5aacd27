"""Tolerances beyond double precision, checked in rational arithmetic."""

import json
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
from exact_programs import dense, exact_answer, spread

import minos_py
from minos_py import Options, Problem
from minos_py.formats.json_file import format_record

FINE = Options(feasibility_tolerance=1e-20, optimality_tolerance=1e-20)
TENTHS = """NAME
ROWS
 N COST
 E X
 E Y
 E SUM
COLUMNS
 A COST 1 X 1
 A SUM 1
 B COST 1 Y 1
 B SUM 1
RHS
 R X 0.1 Y 0.2
 R SUM 0.3
ENDATA
"""


def rational(array):
    return np.vectorize(Fraction, [object])(array)


def solved(matrix, side):
    table = np.column_stack([matrix, side])
    for k in range(len(table)):
        pivot = k + np.flatnonzero(table[k:, k])[0]
        table[[k, pivot]] = table[[pivot, k]]
        row = table[k] / table[k, k]
        table -= np.outer(table[:, k], row)
        table[k] = row
    return table[:, -1]


def error_of_basis(problem, result):
    """The largest violation or wrong reduced cost at the exact vertex that the states name."""
    m, states = problem.row_count, np.array(result.columns.state + result.rows.state)
    matrix = rational(np.hstack([dense(problem), -np.eye(m)]))
    cost = rational(np.r_[problem.cost, np.zeros(m)])
    lower, upper = problem._bounds()
    basic = states == "BS"
    x = rational(np.select([states == "UL", (states == "LL") | (states == "EQ")], [upper, lower]))
    x[basic] = solved(matrix[:, basic], -matrix @ x)
    reduced = cost - solved(matrix[:, basic].T, cost[basic]) @ matrix
    errors = [Fraction(b) - v for b, v in zip(lower, x, strict=True) if np.isfinite(b)]
    errors += [v - Fraction(b) for b, v in zip(upper, x, strict=True) if np.isfinite(b)]
    return max(0, *errors, *-reduced[states == "LL"], *reduced[states == "UL"])


def near_ties(seed):
    """Nearly every vertex is optimal but for rounding, and the units span twelve orders."""
    rng = np.random.default_rng(seed)
    m, n = 5, 8
    matrix = rng.integers(1, 30, (m, n)) / 10 * 10.0 ** rng.integers(-3, 4, (m, 1))
    matrix *= (units := 10.0 ** rng.integers(-3, 4, n))
    x = rng.integers(1, 9, n) / 10 * (np.arange(n) < 3) / units
    return Problem.from_arrays(-rng.random(m) @ matrix, matrix, row_upper=matrix @ x)


def test_the_final_basis_is_optimal_where_the_default_one_is_not():
    missed = 0
    for problem in map(near_ties, range(25)):
        result = minos_py.solve(problem, FINE)
        assert result.status == "optimal" and not result.warnings
        assert max(result.residuals) <= 1e-20 and error_of_basis(problem, result) <= 1e-20
        missed += error_of_basis(problem, minos_py.solve(problem)) > 1e-20
    assert missed >= 5


def test_verdicts_agree_with_rational_arithmetic():
    for problem in map(spread, range(80)):
        status, objective = exact_answer(problem)
        result = minos_py.solve(problem, FINE)
        assert result.status == status
        if status == "optimal":
            assert result.objective == pytest.approx(objective, rel=1e-15)
            assert error_of_basis(problem, result) <= 1e-20


def test_the_residuals_are_those_of_the_extended_values():
    problem = near_ties(3)
    result = minos_py.solve(problem, FINE)
    extended, matrix = result.extended, rational(dense(problem))
    assert list(matrix @ extended.value) == extended.activity
    assert list(rational(problem.cost) - extended.dual @ matrix) == extended.reduced_cost
    assert float(max(extended.activity - rational(problem.row_upper))) <= result.residuals.primal
    assert float(-min(extended.reduced_cost)) <= result.residuals.dual


@pytest.mark.parametrize("digits", [12, 20, 45])
def test_the_extra_digits_reach_the_user(digits):
    problem = Problem.from_arrays([1], [[3]], row_upper=1, constant=2, maximize=True)
    result = minos_py.solve(problem, Options(feasibility_tolerance=10.0**-digits))
    record = json.loads(format_record(result))["extended"]
    for found, truth in ((record["value"][0], 1), (record["dual"][0], 1), (record["objective"], 7)):
        assert abs(Fraction(found) - Fraction(truth, 3)) < 10.0**-digits
    assert minos_py.solve(problem).extended is None


def test_rows_that_conflict_by_rounding_are_neither_optimal_nor_infeasible():
    limits = [0.1, 0.2, 0.3]
    matrix = [[1, 0], [0, 1], [1, 1]]
    problem = Problem.from_arrays([1, 1], matrix, row_lower=limits, row_upper=limits)
    result = minos_py.solve(problem, FINE)
    assert result.status == "error" and "cannot be reached" in result.message
    assert 1e-18 < result.residuals.primal < 1e-16
    assert result.columns.value == pytest.approx([0.1, 0.2])
    assert minos_py.solve(problem, Options(feasibility_tolerance=2e-17)).status == "optimal"


def test_the_decimals_of_a_file_stand_in_for_doubles_that_conflict(tmp_path):
    (path := tmp_path / "tenths.mps").write_text(TENTHS)
    result = minos_py.solve(path, FINE)
    assert result.status == "optimal" and "decimals as written" in result.warnings[-1]
    assert abs(result.extended.objective - Fraction(3, 10)) < 1e-20


@pytest.mark.parametrize("cost", [0, -1])
def test_a_conflict_below_the_default_tolerance_is_infeasible(cost):
    limits = {"row_lower": [1 + 1e-13, -np.inf], "row_upper": [np.inf, 1]}
    problem = Problem.from_arrays([1, cost], [[1, 0], [1, 0]], **limits)
    assert minos_py.solve(problem).status == ("unbounded" if cost else "optimal")
    assert minos_py.solve(problem, FINE).status == "infeasible"


def test_a_limit_stops_the_refinement():
    problems = map(near_ties, range(25))
    problem = next(p for p in problems if error_of_basis(p, minos_py.solve(p)) > 1e-20)
    start = minos_py.solve(problem)
    result = minos_py.solve(problem, FINE.replace(iterations_limit=0), start=start)
    assert result.status == "limit" and max(result.residuals) > 1e-20


def multiscale_network(rows, seed):
    """A tree carries fluxes from 1 down to 2^-50 to its nodes. Other arcs cost a little more.

    Demands, gains and prices are short binary numbers, so the planted optimum is exact.
    """
    rng = np.random.default_rng(seed)
    nodes = np.arange(rows)
    parent = (nodes - rng.integers(1, 400, rows)).clip(min=0)
    demand = rng.integers(8, 16, rows) * 2.0 ** -(3 + 50 * nodes // (rows - 1))
    gain, flux = 2.0 ** rng.integers(-1, 2, rows), demand.copy()
    for node in nodes[::-1]:
        flux[node] /= gain[node]
        flux[parent[node]] += flux[node] * (node > 0)
    tails = np.r_[parent, nodes, nodes]
    others = parent[np.r_[nodes, nodes]] + rng.integers(-3, 4, 2 * rows)
    heads = np.r_[nodes, others.clip(0, rows - 1)]
    arcs, gains = np.arange(3 * rows), np.r_[gain, np.ones(2 * rows)]
    entries = np.r_[gains, -1.0 * (arcs > 0)], (np.r_[heads, tails], np.r_[arcs, arcs])
    matrix = scipy.sparse.csc_array(entries)
    margins = np.r_[np.zeros(rows), 2.0 ** -rng.integers(0, 40, 2 * rows)]
    cost = rng.integers(1, 100, rows) @ matrix + margins
    limits = {"row_lower": demand, "row_upper": demand, "column_upper": 1000 * flux.max()}
    return Problem.from_arrays(cost, matrix, **limits), flux


@pytest.mark.parametrize(("rows", "options"), [(10_000, FINE), (3000, Options())])
def test_the_smallest_flux_of_a_multiscale_network_is_right(rows, options):
    problem, flux = multiscale_network(rows, 1)
    result = minos_py.solve(problem, options)
    assert result.status == "optimal" and flux.max() > 1e15 * flux.min()
    assert np.abs(result.columns.value[: len(flux)] / flux - 1).max() < 1e-6
    assert not result.columns.value[len(flux) :].any()
