"""Differences, gaps and the check of given derivatives, seen from the evaluator."""

import numpy as np
import pytest
import scipy.sparse as sp
from function_samples import rows_from

from minos_py.model.status import Exit, Stop


def opaque(function, points=None):
    """The same function, which cannot be traced and notes where it is called."""

    def call(x):
        x = np.array([float(value) for value in x])
        if points is not None:
            points.append(x)
        return function(x)

    return call


def test_central_differences_are_better_and_all_stay_within_the_bounds():
    lower, upper = np.array([0, 0, 1, 2, 1e-9]), np.array([1, 1, 1 + 1e-7, 2, 9])
    x, points = np.array([0, 1, 1, 2, 0.5]), []
    functions = rows_from(opaque(np.exp, points), x, 5, None, lower, upper)
    expected = np.exp(x) * (lower < upper)
    assert functions.evaluator.is_differenced and not functions.evaluator.has_hessian
    assert np.diag(functions.slopes(x)[1:]) == pytest.approx(expected, rel=2e-6)
    for _ in range(2):
        assert functions.evaluator.refine_differences()
        assert np.diag(functions.slopes(x)[1:]) == pytest.approx(expected, rel=5e-8)
    assert not functions.evaluator.refine_differences()
    assert all(((lower <= point) & (point <= upper)).all() for point in points)
    assert functions.evaluator.constraint_evaluations == len(points)


def test_the_intervals_are_options():
    options = {"difference_interval": 0.25, "central_difference_interval": 0.5}
    functions = rows_from(opaque(lambda x: x**3), [1.0], 1, **options)
    assert functions.slopes([1.0])[1, 0] == (1.5**3 - 1) / 0.5
    functions.evaluator.refine_differences()
    assert functions.slopes([1.0])[1, 0] == 4
    functions.evaluator.refine_differences()
    assert functions.slopes([1.0])[1, 0] == pytest.approx(3)


def test_columns_that_share_no_row_move_together():
    x, points = np.linspace(1, 2, 500), []
    pattern = sp.eye(499, 500) + sp.eye(499, 500, 1)
    function = opaque(lambda x: x[:-1] * x[1:], points)
    functions = rows_from(function, x, 499, pattern, verify_level=-1)
    functions.slopes(x)  # which chooses the intervals
    functions.values(x + 1)
    points.clear()
    assert np.diag(functions.slopes(x + 1)[1:]) == pytest.approx(x[1:] + 1) and len(points) == 2


def test_an_undefined_side_is_avoided():
    function = opaque(lambda x: x**2 if x[0] <= 1 <= x[1] else np.nan)
    functions = rows_from(function, [1.0, 1.0], 2, np.eye(2))
    assert functions.slopes([1.0, 1.0])[1:] == pytest.approx(2 * np.eye(2), rel=1e-5)


def product_with(jacobian):
    return lambda x: (x[:2] * x[1:], jacobian(np.array([[x[1], x[0], 0], [0, x[2], x[1]]])))


BAND = [[1, 1, 0], [0, 1, 1]]
X = np.array([2.0, 3.0, 5.0])


@pytest.mark.parametrize("pattern", [None, BAND])
@pytest.mark.parametrize(
    "form",
    [
        np.array,
        np.ndarray.tolist,
        np.asmatrix,
        sp.csr_matrix,
        sp.coo_array,
        lambda j: np.where(j == j[0, 0], np.nan, j),
        lambda j: sp.csc_array(np.where(j == j[0, 0], np.nan, j)),
        lambda j: None,
    ],
)
@pytest.mark.filterwarnings("ignore:the matrix subclass")
def test_forms_of_a_jacobian(form, pattern):
    functions = rows_from(product_with(form), X, 2, pattern)
    assert functions.slopes(X + 1)[1:] == pytest.approx(np.array([[4, 3, 0], [0, 6, 4]]))


def test_a_large_sparse_jacobian_keeps_its_own_pattern():
    x = np.zeros(2000)
    functions = rows_from(lambda x: (x**2, sp.diags_array(2 * x)), x, len(x))
    assert functions.values(x + 1) is not None and functions.evaluator.differentiate()
    assert np.asarray(functions.evaluator.jacobian).tolist() == [2] * len(x)


@pytest.mark.parametrize(
    "function",
    [product_with(np.array), product_with(sp.csr_array), opaque(lambda x: x[:2] * x[1:])],
)
def test_an_element_outside_the_pattern_is_named(function):
    with pytest.raises(Stop, match="row r1, column x1 is not zero"):
        rows_from(function, X, 2, [[1, 1, 0], [0, 0, 1]]).slopes(X)


def sum_of_squares(error):
    def function(x):
        gradient = 2 * x
        gradient[700] *= 1 + error
        return x @ x, gradient

    return function


@pytest.mark.parametrize("level", [0, 2])
def test_one_wrong_element_in_a_thousand_is_found(level):
    x = np.linspace(1, 2, 1000)
    with pytest.raises(Stop, match="row r0, column x700 is given as") as stop:
        rows_from(sum_of_squares(0.1), x, 1, verify_level=level).slopes(x)
    assert stop.value.exit is Exit.WRONG_JACOBIAN


@pytest.mark.parametrize(
    "options",
    [
        {"verify_level": -1},
        {"verify_level": 3, "start_constraint_check": 702},
        {"verify_level": 3, "start_constraint_check": 690, "stop_constraint_check": 700},
    ],
)
def test_columns_that_are_not_asked_for_are_not_checked(options):
    x = np.linspace(1, 2, 1000)
    assert rows_from(sum_of_squares(0.1), x, 1, **options).slopes(x) is not None


def test_a_slight_error_is_a_warning():
    x = np.linspace(1, 2, 1000)
    options = {"verify_level": 2, "start_constraint_check": 701, "stop_constraint_check": 701}
    functions = rows_from(sum_of_squares(1e-3), x, 1, **options)
    assert functions.slopes(x) is not None and "may be inaccurate" in functions.notes[-1]


@pytest.mark.parametrize(
    ("function", "slope", "x"),
    [
        (np.abs, np.sign, 0.0),
        (np.log, np.reciprocal, 1e-7),
        (lambda x: np.sin(1e6 * x), lambda x: 1e6 * np.cos(1e6 * x), 0.3),
        (lambda x: 1e12 + x**2, lambda x: 2 * x, 0.7),
        (lambda x: (1e11 + x**2) - 1e11, lambda x: 2 * x, 0.7),
        (lambda x: np.float32(1e4 + x**2), lambda x: 2 * x, 0.7),
        (lambda x: x**2 + 1e-7 * np.sin(1e12 * x), lambda x: 2 * x, 0.7),
        (lambda x: x**4, lambda x: 4 * x**3, 0.0),
    ],
)
def test_right_derivatives_are_never_accused(function, slope, x):
    for lower in (-np.inf, 1e-9) if x else (-np.inf,):
        functions = rows_from(
            lambda x: (function(x), slope(x)), [x], 1, None, lower, verify_level=3
        )
        assert functions.slopes([x]) is not None and "agree" in functions.notes[-1]
