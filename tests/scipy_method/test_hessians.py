"""Given second derivatives, and the forms of the other arguments that scipy's own methods take."""

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse as sp
from pytest import approx
from scipy.optimize import BFGS, NonlinearConstraint, rosen, rosen_der, rosen_hess, rosen_hess_prod
from scipy.sparse.linalg import aslinearoperator

import minos_py

pytestmark = pytest.mark.filterwarnings("error")
START = np.array([-1.2, 1, 0.5, 2])
FORMS = {
    "dense": {"hess": rosen_hess},
    "lists": {"hess": lambda x: rosen_hess(x).tolist()},
    "sparse": {"hess": lambda x: sp.csr_matrix(rosen_hess(x))},
    "operator": {"hess": lambda x: aslinearoperator(rosen_hess(x))},
    "products": {"hessp": rosen_hess_prod},
}


def minimize(*arguments, **keywords):
    return scipy.optimize.minimize(*arguments, method=minos_py.minimize, **keywords)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("start", [START, np.full(320, 1.3)], ids=["small", "large"])
def test_a_hessian_gives_the_steps_of_a_traced_function(form, start):
    traced = minimize(lambda x: np.sum(100 * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2), start)
    result = minimize(rosen, start, jac=rosen_der, **FORMS[form])
    assert result.success and result.x == approx(traced.x)
    assert result.nit == traced.nit and 0 < result.nhev < 40 * result.nit + 100


def test_differences_of_the_gradient_and_updates_can_be_asked_for():
    newton = minimize(rosen, START, jac=rosen_der, hess=rosen_hess)
    assert minimize(rosen, START, jac=rosen_der, hess="2-point").nit == approx(newton.nit, abs=2)
    updated = minimize(rosen, START, jac=rosen_der, hess=BFGS())
    assert updated.success and updated.minos.statistics["hessian_evaluations"] == 0


def test_a_hessian_leads_away_from_a_saddle_point():
    result = minimize(
        lambda x, a: float(x[0] ** 4 - a * x[0] ** 2),
        [0.0],
        args=(2,),
        jac=lambda x, a: 4 * x**3 - 2 * a * x,
        hess=lambda x, a: 12 * x**2 - 2 * a,
    )
    assert result.success and result.fun == approx(-1)


@pytest.mark.parametrize("given", ["both", "objective", "row", "no gradients"])
def test_the_hessian_of_a_constraint(given):
    weights = []

    def row_hessian(x, v):
        weights.append(v[0])
        return 2 * v[0] * np.eye(2)

    row = NonlinearConstraint(
        lambda x: float(x @ x),
        -np.inf,
        1,
        "2-point" if given == "no gradients" else lambda x: 2 * x,
        None if given == "objective" else row_hessian,
    )
    more = {"jac": None if given == "no gradients" else rosen_der}
    more["hess"] = None if given == "row" else rosen_hess
    result = minimize(lambda x: float(rosen(x)), [0.1, 0], constraints=row, **more)
    assert result.success and result.x == approx([0.7864152, 0.6176983])
    assert result.minos.statistics["hessian_evaluations"] > 0
    assert given == "objective" or weights[-1] > 0  # as in scipy, for an upper limit


@pytest.mark.parametrize("jac", [rosen_der, None])
@pytest.mark.parametrize(
    "factor", [lambda x: 0.3, lambda x: 3, lambda x: 1e14, lambda x: 1 if x[0] < -1.1 else 1e16]
)
def test_a_wrong_hessian_is_dropped(factor, jac):
    with pytest.warns(scipy.optimize.OptimizeWarning, match="hess disagrees with differences"):
        result = minimize(
            lambda x: float(rosen(x)), [-1.2, 1], jac=jac, hess=lambda x: factor(x) * rosen_hess(x)
        )
    assert result.success and result.x == approx([1, 1], abs=1e-5)


@pytest.mark.parametrize(
    ("hess", "text"),
    [
        (lambda x: np.eye(3), r"shape (3, 3) in place of (4, 4)"),
        (lambda x: np.tril(rosen_hess(x)), "give both triangles"),
        (lambda x: None, "return statement"),
    ],
)
def test_a_faulty_hessian_is_named(hess, text):
    result = minimize(rosen, START, jac=rosen_der, hess=hess)
    assert not result.success and "hess " in result.message and text in result.message


def test_an_exception_in_a_hessian_reaches_the_caller():
    with pytest.raises(KeyError):
        minimize(rosen, START, jac=rosen_der, hess=lambda x: {}[0])
    with pytest.raises(minos_py.InputError, match="hess is 'exact'"):
        minimize(rosen, START, jac=rosen_der, hess="exact")


@pytest.mark.parametrize(
    "more",
    [
        {"options": {"ftol": 0}},
        {"options": {"ftol": 0, "gtol": 1e-8}},
        {"options": {"gtol": 1e-30, "maxiter": 1e4}},
        {"options": {"maxiter": np.inf}},
        {"options": {"eps": [1e-6, 1e-7]}},
        {"options": {"finite_diff_rel_step": 1e-7}},
        {"bounds": np.array([(0, None), (None, 3)], float)},
        {"bounds": scipy.optimize.Bounds([0, np.nan], [np.nan, 3])},
    ],
)
@pytest.mark.parametrize("cast", [float, np.sum])
def test_arguments_that_scipy_takes(more, cast):
    result = minimize(lambda x: cast((x[0] - 1) ** 2 + (x[1] - 2) ** 2), [0, 0], **more)
    assert result.success and result.x == approx([1, 2])


def test_each_variable_takes_its_own_eps():
    points = []
    minimize(
        lambda x: points.append([*map(float, x)]) or x @ x, [1, 1], options={"eps": [0.25, 0.5]}
    )
    assert [1.5, 1] in points and [1, 2] in points


@pytest.mark.parametrize("is_given", [True, False])
def test_the_right_hessian_of_a_narrow_peak_is_kept(is_given):
    def jac(x):
        return 2 * (x - 1e6) / (1 + (x - 1e6) ** 2) ** 2

    result = minimize(
        lambda x: -1 / (1 + (float(x[0]) - 1e6) ** 2),
        [1e6 + 0.3],
        jac=jac if is_given else None,
        hess=lambda x: (2 - 6 * (x - 1e6) ** 2) / (1 + (x - 1e6) ** 2) ** 3,
    )
    assert result.success and result.fun == approx(-1)
