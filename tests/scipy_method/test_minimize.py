"""Every call goes through the real scipy.optimize.minimize."""

import math

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
from pytest import approx
from scipy.optimize import (
    Bounds,
    LinearConstraint,
    NonlinearConstraint,
    OptimizeWarning,
    rosen,
    rosen_der,
)

import minos_py

pytestmark = pytest.mark.filterwarnings("error")
START = [-1.2, 1.0]


def minimize(*arguments, **keywords):
    return scipy.optimize.minimize(*arguments, method=minos_py.minimize, **keywords)


def banana(x, a=1.0, b=100.0):
    return (a - x[0]) ** 2 + b * (x[1] - x[0] ** 2) ** 2


def slope(x, a=1.0, b=100.0):
    bend = 2 * b * (x[1] - x[0] ** 2)
    return [2 * (x[0] - a) - 2 * x[0] * bend, bend]


@pytest.mark.parametrize(
    ("fun", "jac"),
    [
        (banana, None),
        (banana, "3-point"),
        (banana, slope),
        (lambda x, *args: (banana(x, *args), slope(x, *args)), True),
        (lambda x, *args: math.fsum([banana(x, *args)]), None),
        (lambda x, *args: np.array([banana(x, *args)]), False),
    ],
)
def test_each_way_to_give_the_gradient(fun, jac):
    result = minimize(fun, START, args=(2.0, 10.0), jac=jac)
    assert isinstance(result, scipy.optimize.OptimizeResult)
    assert (result.success, result.status, result.maxcv, result.duals) == (True, 0, 0, [])
    assert result.x == approx([2, 4], rel=1e-4) and result.fun == approx(0, abs=1e-9)
    assert result.jac == approx(slope(result.x, 2, 10), abs=1e-5) and result.nit > 0


def test_a_direct_call_and_the_count_of_calls():
    calls = []

    def both(x, a):
        calls.append(x)
        return banana(x, a), slope(x, a)

    result = minos_py.minimize(both, [0, 0], 3, jac=True)
    assert result.x == approx([3, 9], rel=1e-4) and result.nfev == result.njev == len(calls)


@pytest.mark.parametrize(
    "bounds",
    [
        [(None, 0.5), (None, None)],
        Bounds(-np.inf, [0.5, 9]),
        Bounds(-2, 0.5),
        [(-2, 0.5)],
        [(np.array([-2]), 0.5), (None, np.array([9]))],
        np.array([[0.5, 0.5], [0, 1]]),
    ],
)
def test_bounds(bounds):
    assert minimize(rosen, START, bounds=bounds).x == approx([0.5, 0.25], abs=1e-5)


def product_slope(x):
    return np.prod(x) / x


@pytest.mark.parametrize(
    "constraints",
    [
        [NonlinearConstraint(np.prod, 25, np.inf), NonlinearConstraint(lambda x: x @ x, 40, 40)],
        NonlinearConstraint(lambda x: [np.prod(x), x @ x], [25, 40], [np.inf, 40]),
        NonlinearConstraint(
            lambda x: (np.prod(x), x @ x),
            [25, 40],
            [np.inf, 40],
            jac=lambda x: scipy.sparse.csr_array([product_slope(x), 2 * x]),
        ),
        (
            {"type": "ineq", "fun": lambda x: np.prod(x) - 25, "jac": product_slope},
            {"type": "EQ", "fun": lambda x, size: x @ x - size, "args": (40,)},
        ),
    ],
)
def test_hock_and_schittkowski_71(constraints):
    def fun(x):
        return x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2]

    result = minimize(fun, [1, 5, 5, 1], bounds=Bounds(1, 5), constraints=constraints)
    assert result.success and result.fun == approx(17.0140173) and result.maxcv < 1e-4
    assert np.concatenate(result.duals) == approx([0.5522937, -0.1614686], rel=1e-4)


@pytest.mark.parametrize("form", [np.array, scipy.sparse.csr_matrix])
def test_mixed_constraints_agree_with_slsqp(form):
    matrix = [[1, 2, 0], [2, 1, -1]]
    others = [{"type": "ineq", "fun": lambda x: 0.3 - x @ x}]
    linear = LinearConstraint(form(matrix), [-np.inf, 1], [1, 1])
    apart = [LinearConstraint(matrix[0], ub=1), LinearConstraint(matrix[1], 1, 1)]
    result = minimize(rosen, [0.5, 0, 0], constraints=[*others, linear])
    peer = scipy.optimize.minimize(rosen, [0.5, 0, 0], constraints=[*others, *apart], tol=1e-12)
    assert result.success and result.x == approx(peer.x, abs=1e-5)
    assert [len(duals) for duals in result.duals] == [1, 2]


def test_a_sparsity_pattern_saves_calls():
    def solve(pattern):
        calls = []

        def squares(x):
            calls.append(1)
            return [math.pow(value, 2) for value in x]

        rows = NonlinearConstraint(squares, 0, 4, finite_diff_jac_sparsity=pattern)
        assert minimize(np.sum, -np.ones(20), constraints=rows).x == approx(np.full(20, -2))
        return len(calls)

    assert 3 * solve(scipy.sparse.eye(20)) < solve(None)


def test_failures_are_results():
    never = minimize(rosen, START, bounds=Bounds(0, 1), constraints=LinearConstraint([1, 1], 3))
    assert (never.success, never.status, never.maxcv) == (False, 1, approx(1))
    assert minimize(lambda x: x[0] + x[1] ** 2, START).status == 2
    short = minimize(rosen, START, options={"maxiter": 3})
    assert (short.success, short.status, short.nit) == (False, 3, 3)
    wrong = minimize(rosen, START, jac=lambda x: -rosen_der(x))
    assert (wrong.success, wrong.status) == (False, 7)


def test_tolerances_and_options(capsys):
    def miss(**keywords):
        return abs(minimize(lambda x: np.sum(x ** [4, 6, 4]), [1, 2, -0.3], **keywords).jac).max()

    assert miss(tol=1e-10) < miss() < miss(tol=1e-2) <= 1e-2
    assert miss(tol=1e-10) <= 1e-10 and miss() <= 1e-6
    assert miss(tol=0) <= 1e-11
    assert miss(tol=1e-2, options={"gtol": 1e-10}) <= 1e-10
    assert miss(options={"optimality_tolerance": 1e-10}) <= 1e-10
    assert capsys.readouterr().out == ""
    miss(options={"disp": True})
    assert "EXIT -- optimal" in capsys.readouterr().out


def test_what_is_not_used_gives_a_warning():
    with pytest.warns(OptimizeWarning, match="Unknown solver options: maxcor") as caught:
        minimize(rosen, START, options={"maxcor": 3})
    assert caught[0].filename == __file__
    with pytest.warns(RuntimeWarning, match=r"constraints\[0\].keep_feasible"):
        minimize(rosen, START, constraints=NonlinearConstraint(np.sum, -9, 9, keep_feasible=True))


@pytest.mark.parametrize("size", [2, 310])
@pytest.mark.parametrize("is_constrained", [False, True])
def test_the_callback_sees_each_point_with_its_value(size, is_constrained):
    def fun(x):
        return np.sum(np.cosh(x - 2)) + np.sum((x[1:] - x[:-1] ** 2) ** 2)

    ball = [NonlinearConstraint(lambda x: x @ x, -np.inf, size / 2)] * is_constrained
    states, points = [], []
    result = minimize(
        fun,
        np.zeros(size),
        constraints=ball,
        callback=lambda intermediate_result: states.append(intermediate_result),
    )
    minimize(fun, np.zeros(size), constraints=ball, callback=points.append)
    assert len(states) > 2 and np.array_equal([state.x for state in states], points)
    assert [state.fun for state in states] == approx([fun(x) for x in points])
    assert result.success and np.array_equal(points[-1], result.x)


@pytest.mark.parametrize("style", range(3))
def test_the_callback_can_stop_the_solve(style):
    points = []

    def old(x):
        points.append(x)
        if len(points) == 3:
            raise StopIteration

    def new(*, intermediate_result):
        old(intermediate_result.x)

    def with_state(x, state):
        points.append(x)
        return state.nit == 3

    result = minimize(rosen, START, callback=(old, new, with_state)[style])
    assert (result.success, result.status, len(points)) == (False, 99, 3)
    assert result.x == approx(points[-1]) and result.fun == approx(rosen(result.x))


def test_exceptions_reach_the_caller():
    def fragile(x):
        if x[0] > 0:
            raise KeyError("mine")
        return rosen(x)

    for keywords in (
        {"fun": fragile},
        {"fun": rosen, "callback": fragile},
        {"fun": rosen, "constraints": {"type": "ineq", "fun": fragile}},
    ):
        with pytest.raises(KeyError, match="mine"):
            minimize(x0=START, **keywords)


def test_an_undefined_value_shortens_the_step():
    assert minimize(lambda x: 10 * x[0] - math.log(x[0]), 5).x == approx([0.1], rel=1e-4)
    undefined_at_first = {"type": "ineq", "fun": lambda x: math.log(x[0])}
    assert minimize(lambda x: x @ x, 0, constraints=undefined_at_first).x == approx([1], rel=1e-4)


@pytest.mark.parametrize(
    "keywords",
    [
        {"x0": [np.nan, 1]},
        {"bounds": [(0, 1)] * 3},
        {"bounds": [0, 1]},
        {"constraints": {"type": "le", "fun": np.sum}},
        {"constraints": {"type": "eq"}},
        {"constraints": [np.sum]},
        {"constraints": LinearConstraint([1, 1, 1], 0)},
        {"constraints": NonlinearConstraint(np.sum, [0, 0], 1)},
        {"tol": -1},
    ],
)
def test_bad_arguments(keywords):
    with pytest.raises(minos_py.InputError):
        minimize(rosen, **{"x0": START, **keywords})


def test_as_the_local_method_of_basinhopping():
    def wells(x):
        return (x[0] ** 2 - 1) ** 2 + 0.3 * x[0]

    local = {"method": minos_py.minimize}
    np.random.seed(0)
    assert scipy.optimize.basinhopping(wells, 1, 10, stepsize=2, minimizer_kwargs=local).x < -1
