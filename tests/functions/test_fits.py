"""Differenced functions, whose variables have any scale, against answers found otherwise."""

import numpy as np
import pytest
from curve_fits import FITS
from nonlinear_samples import model
from pytest import approx
from scipy import optimize, special

import minos_py

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
SLOW = (
    "offset decays",
    "thermistor",
    "cubic ratio",
    "three decays",
    "fine decays",
    "magnetization",
)


def minimize(function, start, **more):
    return optimize.minimize(lambda x: float(function(x)), start, method=minos_py.minimize, **more)


@pytest.mark.parametrize("name", FITS)
def test_a_fit_from_a_near_start(name):
    residuals, (best, least) = FITS[name].residuals(), FITS[name].best()
    result = minimize(lambda p: np.sum(residuals(p) ** 2), FITS[name].near)
    assert result.success and result.fun == approx(least, rel=1e-6, abs=0)
    assert np.sort(result.x) == approx(np.sort(best), rel=1e-3, abs=0)  # terms may swap places


@pytest.mark.parametrize("name", [name for name in FITS if name not in SLOW])
def test_an_optimum_from_a_far_start_is_a_true_one(name):
    """It may be another local minimum, from which Levenberg and Marquardt gain nothing either."""
    fit = FITS[name]
    residuals = fit.residuals()
    result = minos_py.solve(model(lambda p: np.sum(residuals(p) ** 2), fit.far, way="differenced"))
    _, least = fit.best(result.columns.value)
    assert result.status == "optimal" and result.objective == approx(least, rel=1e-6, abs=0)


@pytest.mark.parametrize("count", [3, 40])
def test_a_regression_on_raw_income(count):
    random = np.random.default_rng(2)
    scales = 10.0 ** np.resize([0, 5, 1, -4], count)
    table = random.normal(1, 0.5, (400, count)) * scales
    chosen = random.random(400) < 0.4
    best = np.zeros(count)
    for _ in range(20):  # Newton's method
        p = special.expit(table @ best)
        best -= np.linalg.solve((table.T * p * (1 - p)) @ table, table.T @ (p - chosen))

    def loss(w):
        return -np.sum(special.log_expit((2 * chosen - 1) * (table @ w)))

    result = minimize(loss, np.zeros(count))
    assert result.success and result.fun == approx(loss(best), rel=1e-7)


def test_a_plateau_is_no_optimum():
    dose = np.array([0.1, 0.3, 1, 3, 10, 30])
    data = special.ndtr(np.log(dose / 3) / 0.6)
    result = minimize(
        lambda p: np.sum((special.ndtr(np.log(dose / p[0]) / p[1]) - data) ** 2), [1, 1]
    )
    assert result.success and result.x == approx([3, 0.6])


@pytest.mark.parametrize("name", ["oxygen", "slow rise"])
def test_nor_is_one_that_a_given_gradient_leads_to(name):
    residuals = FITS[name].residuals()

    def gradient(p):  # by complex steps
        return [np.sum(residuals(p + 1e-40j * unit) ** 2).imag * 1e40 for unit in np.eye(2)]

    result = minimize(lambda p: np.sum(residuals(p) ** 2), FITS[name].near, jac=gradient)
    assert result.success and result.fun == approx(FITS[name].best()[1])


def test_sqp_solves_differenced_rosenbrock():
    result = minimize(optimize.rosen, [-1.2, 1], options={"method": "sqp"})
    assert result.success and result.x == approx([1, 1], abs=1e-5)


@pytest.mark.parametrize(
    ("function", "slope", "start", "bounds", "least"),
    [
        (lambda x: x - np.log(x), lambda x: 1 - 1 / x, 1e-9, (1e-9, 10), 1),
        (lambda x: x + 1 / x, lambda x: 1 - 1 / x**2, 1e-8, (1e-8, 10), 2),
        (
            lambda x: np.exp(-1e9 * x) + x,
            lambda x: 1 - 1e9 * np.exp(-1e9 * x),
            0,
            (0, 1),
            2.172327e-8,
        ),
        (lambda x: x + x**2 - 3 * abs(x), lambda x: 1 + 2 * x - 3 * np.sign(x), 0, (0, 5), -1),
    ],
)
def test_a_right_gradient_is_not_called_wrong(function, slope, start, bounds, least):
    result = minimize(lambda x: function(x[0]), [start], jac=slope, bounds=[bounds])
    assert result.success and result.fun == approx(least, rel=1e-6, abs=0)
