"""The check itself: for each kind of false verdict, a wrong point that it must reject."""

import numpy as np
import pytest
from method_samples import INF, model, untraced, with_derivatives

from minos_py import Options, Problem
from minos_py.functions.open import open_evaluator
from minos_py.model.monitor import Monitor
from minos_py.optimality.verdict import FinalCheck

every_way = pytest.mark.parametrize("wrap", [lambda function: function, with_derivatives, untraced])


def assess(problem, x, duals=None, **settings):
    options, x = Options(**settings), np.array(x, float)
    evaluator = open_evaluator(problem, options, Monitor()) if problem._nonlinear else None
    while evaluator and evaluator.evaluate(x) and evaluator.differentiate():
        if not evaluator.refine_differences():
            break
    duals = np.zeros(problem.row_count) if duals is None else np.array(duals, float)
    return FinalCheck(problem, evaluator, options).assess(x, duals)


def test_a_large_dual_hides_no_slope_elsewhere():
    problem = Problem.from_arrays(
        [-6, 1e8, 0],
        [[0, 1, 1]],
        row_lower=1,
        row_upper=1,
        column_upper=[INF, INF, 1],
        quadratic=np.diag([2.0, 0, 0]),
    )
    assert not assess(problem, [0, 0, 1], [1e8]).is_optimal()
    assert assess(problem, [3, 0, 1], [1e8]).is_optimal()


def test_large_duals_that_cancel_hide_no_cost_beside_them():
    # The second column carries the flow for 1 less than the first, and no shortage is paid.
    matrix = [[1, 1, 1, 0], [-1, -1, 0, 1]]
    problem = Problem.from_arrays(
        [3, 2, 1e8, 0], matrix, row_lower=[1, 0], row_upper=[1, 0], column_upper=[INF, INF, INF, 1]
    )
    assert not assess(problem, [1, 0, 0, 1], [1e8, 1e8 - 3]).is_optimal()
    assert assess(problem, [0, 1, 0, 1], [1e8, 1e8 - 2]).is_optimal()


@pytest.mark.parametrize("factor", [1e-9, 1.0, 1e9])
def test_a_big_m_term_hides_no_violation(factor):
    matrix = factor * np.array([[-1, 1, 1e8]])
    problem = Problem.from_arrays([0, 0, 0], matrix, row_upper=factor * (1e8 - 18))
    assert not assess(problem, [0, 0, 1]).is_feasible()
    assert not assess(problem, [17.999, 0, 1]).is_feasible()
    assert assess(problem, [18, 0, 1]).is_feasible()


@pytest.mark.parametrize("distance", [1e3, 1e5, 1e6])
def test_a_distant_origin_hides_no_violation(distance):
    problem = model(None, [1, 1], rows=lambda x: x[:1] ** 2 - x[1:] ** 2, limits=[(1, INF)])
    assert not assess(problem, [distance, distance]).is_feasible()
    assert assess(problem, [np.hypot(distance, 1), distance]).is_feasible()


def test_a_bound_is_judged_by_what_it_does_to_the_rows():
    problem = Problem.from_arrays([0, 0], [[1, -1e9]], row_upper=0, column_upper=[INF, 0])
    assert not assess(problem, [40, 4e-8]).is_feasible()


@every_way
def test_a_small_objective_is_held_to_its_own_size(wrap):
    problem = model(wrap(lambda x: 1e-18 * (x[0] - 2) ** 2), [1.0])
    assert not assess(problem, [1.0]).is_optimal() and not assess(problem, [1.999]).is_optimal()
    assert assess(problem, [2 + 1e-9]).is_optimal()


@every_way
def test_a_large_constant_hides_no_slope(wrap):
    problem = model(wrap(lambda x: 1e6 + (x[0] - 2) ** 2), [1.0])
    assert not assess(problem, [1.9]).is_optimal() and assess(problem, [2.0]).is_optimal()


def test_a_small_row_is_held_to_its_own_size():
    problem = model(None, [1, 1], rows=lambda x: x[:1] * x[1:] ** 3 / 12 - 3e-7, limits=[(0, INF)])
    assert not assess(problem, [1e-3, 1e-3]).is_feasible()
    assert assess(problem, [0.0036, 0.1]).is_feasible()


@every_way
def test_a_gentle_slope_counts_for_a_large_variable(wrap):
    problem = model(wrap(lambda x: (x[0] / 1e8 - 1) ** 2), [0.0])
    assert not assess(problem, [0.0]).is_optimal() and assess(problem, [1e8]).is_optimal()


def test_a_stiff_coupling_hides_no_slope_along_its_valley():
    problem = model(lambda x: 1e12 * (x[0] - x[1]) ** 2 + (x[0] - 1e4 - 3) ** 2, [0.0, 0.0])
    assert not assess(problem, [1e4, 1e4]).is_optimal()
    assert assess(problem, [1e4 + 3, 1e4 + 3]).is_optimal()


def test_huge_curvature_beside_a_singularity_hides_no_slope():
    assert not assess(model(lambda x: x[0] * np.log(x[0]), [1.0]), [1e-20]).is_optimal()


def test_a_small_cost_counts_for_a_long_move():
    problem = Problem.from_arrays([-5e-11, 1], column_lower=[0, 1], column_upper=[1e13, 1])
    assert not assess(problem, [0, 1]).is_optimal() and assess(problem, [1e13, 1]).is_optimal()


def test_many_small_errors_add_up():
    problem = Problem.from_arrays(np.ones(1000), column_lower=np.r_[1.0, np.zeros(999)])
    assert not assess(problem, np.r_[1, np.full(999, 5e-7)]).is_optimal()


def test_a_violation_must_not_buy_the_objective():
    problem = Problem.from_arrays(
        [1e9, 1], [[1, 0]], row_lower=1, column_lower=[0, 1], constant=-1e9
    )
    check = assess(problem, [1 - 1e-7, 1], [1e9])
    assert check.is_feasible() and not check.is_optimal()


def test_the_tolerances_are_the_users():
    problem = Problem.from_arrays([0], [[1]], row_lower=1)
    assert assess(problem, [1 - 1e-7]).is_feasible()
    assert not assess(problem, [1 - 1e-7], feasibility_tolerance=1e-8).is_feasible()
    assert assess(problem, [1 - 1e-4], feasibility_tolerance=1e-3).is_feasible()


def test_an_undefined_point_passes_nothing():
    problem = model(lambda x: np.sqrt(x[0]), [1.0], rows=np.log, limits=[(-INF, 0)])
    check = assess(problem, [-1.0])
    assert not check.is_feasible() and not check.is_stationary()
