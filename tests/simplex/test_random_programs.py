import dataclasses

import highspy
import numpy as np
import pytest
from planted_programs import planted_program

import minos_py
from minos_py import Options
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.status import Exit
from minos_py.simplex.solve import solve_linear

METHODS = pytest.mark.parametrize("simplex", ["primal", "dual"])


def assert_answer(result, status, objective, seed):
    assert result.status == status, seed
    if status == "optimal":
        assert result.objective == pytest.approx(objective, rel=1e-7, abs=1e-7), seed


def highs_answer(problem, matrix):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("presolve", "off")  # it may not tell infeasible from unbounded
    n, sign = problem.column_count, -1 if problem.maximize else 1
    highs.addVars(n, problem.column_lower, problem.column_upper)
    for row, lower, upper in zip(matrix, problem.row_lower, problem.row_upper, strict=True):
        highs.addRow(lower, upper, n, np.arange(n), row)
    highs.changeColsCost(n, np.arange(n), sign * problem.cost)
    highs.run()
    return highs.modelStatusToString(
        highs.getModelStatus()
    ).lower(), sign * highs.getObjectiveValue()


@METHODS
@pytest.mark.parametrize("presolve", [True, False])
@pytest.mark.parametrize(("size", "spread", "count"), [(8, 0, 150), (15, 4, 80), (90, 1, 25)])
def test_the_planted_answer_is_found(simplex, presolve, size, spread, count):
    for seed in range(count):
        problem, _, status, objective = planted_program(seed, size, spread)
        result = minos_py.solve(problem, Options(simplex=simplex, presolve=presolve))
        assert_answer(result, status, objective, seed)


@METHODS
@pytest.mark.parametrize("presolve", [True, False])
def test_with_other_costs_the_answer_is_that_of_highs(simplex, presolve):
    for seed in range(100):
        problem, matrix, _, _ = planted_program(seed, 10)
        problem.cost[:] = np.random.default_rng(seed).integers(-3, 4, problem.column_count)
        result = minos_py.solve(problem, Options(simplex=simplex, presolve=presolve))
        assert_answer(result, *highs_answer(problem, matrix), seed)


@pytest.mark.parametrize(
    "settings",
    [
        {"scale_option": 0, "crash_option": 0},
        {"scale_option": 1, "crash_option": 1, "crash_tolerance": 1.0},
        {"lu_pivoting": "rook", "lu_factor_tolerance": 1.0, "lu_density_tolerance": 2.0},
        {"lu_pivoting": "complete", "lu_update_tolerance": 1.0},
        {"factorization_frequency": 1, "expand_frequency": 2},
        {"check_frequency": 1, "expand_frequency": 0, "partial_price": 10},
        {"weight_on_linear_objective": 100.0},
        {"feasibility_tolerance": 1e-11, "optimality_tolerance": 1e-11},
    ],
    ids=lambda settings: next(iter(settings)),
)
@METHODS
def test_no_setting_changes_the_answer(simplex, settings):
    for seed in range(15):
        problem, _, status, objective = planted_program(seed, 60)
        result = minos_py.solve(problem, Options(simplex=simplex, presolve=False, **settings))
        assert_answer(result, status, objective, seed)


@METHODS
def test_the_proofs_hold_on_the_unscaled_problem(simplex):
    for seed in range(100):
        problem, matrix, status, _ = planted_program(seed, 15, 1)
        outcome = solve_linear(problem, Options(simplex=simplex), Monitor())
        lower = np.r_[problem.column_lower, problem.row_lower]
        upper = np.r_[problem.column_upper, problem.row_upper]
        if status == "infeasible":
            y = outcome.duals / abs(outcome.duals).max()
            slopes = np.r_[matrix.T @ y, -y]
            assert slopes[slopes > 1e-9] @ upper[slopes > 1e-9] < -(
                slopes[slopes < -1e-9] @ lower[slopes < -1e-9]
            )
        if status == "unbounded":
            ray = outcome.ray / abs(outcome.ray).max()
            rates, point = np.r_[ray, matrix @ ray], np.r_[outcome.x, matrix @ outcome.x]
            assert np.isinf(upper[rates > 1e-9]).all() and np.isinf(lower[rates < -1e-9]).all()
            assert (lower - 1e-6 <= point).all() and (point <= upper + 1e-6).all()
            assert (problem.cost @ ray > 0) == problem.maximize


def test_any_starting_basis_will_do():
    for seed in range(150):
        problem, _, status, objective = planted_program(seed, 15, 1)
        rng = np.random.default_rng(seed)
        count = problem.column_count + problem.row_count
        states = rng.integers(0, 5, count).astype(np.int8)
        if seed % 2:  # the right count, but most likely singular
            states[states == 3] = 0
            states[rng.permutation(count)[: problem.row_count]] = 3
        values = rng.choice([np.nan, np.inf, 0.0, 2.5, -1e3], count)
        outcome = solve_linear(problem, Options(), Monitor(), Basis(states, values))
        assert outcome.exit.status == status, seed
        assert np.count_nonzero(outcome.states == 3) == problem.row_count
        if outcome.exit is Exit.OPTIMAL:
            assert problem.cost @ outcome.x == pytest.approx(objective, abs=1e-6), seed


def test_a_restart_needs_no_iteration_and_after_a_change_agrees_with_highs():
    for seed in range(60):
        problem, matrix, status, _ = planted_program(seed, 30)
        if status != "optimal":
            continue
        first = minos_py.solve(problem)
        assert minos_py.solve(problem, start=first).iterations.minor == 0
        rng = np.random.default_rng(seed)
        shift = matrix @ rng.integers(-1, 2, problem.column_count) * (seed % 2)
        changed = dataclasses.replace(
            problem,
            cost=problem.cost + (rng.random(problem.column_count) < 0.1) * (seed % 3),
            row_lower=problem.row_lower + shift,
            row_upper=problem.row_upper + shift,
        )
        assert_answer(minos_py.solve(changed, start=first), *highs_answer(changed, matrix), seed)
