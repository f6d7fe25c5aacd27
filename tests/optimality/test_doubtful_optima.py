"""Points that meet the first-order conditions, though a lower one lies near."""

import numpy as np
import pytest
from curve_fits import FITS
from pytest import approx
from scipy import optimize

import minos_py

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
WAYS = ["traced", "given", "differenced"]
CUBIC_ROW = optimize.NonlinearConstraint(lambda x: x[1] - x[0] ** 3, 0, np.inf)
INFLECTIONS = {
    "at the start": (lambda x: x[0] ** 3, [0], (), -27),
    "on the way": (lambda x: x[0] ** 3 + 1000, [1], (), 973),
    "fifth power": (lambda x: x[0] ** 5 + 1, [1], (), -242),
    "fourth powers": (lambda x: x[0] ** 4 - x[1] ** 4, [0, 0], (), -625),
    "oblique": (lambda x: (x[0] + x[1]) ** 3 + (x[0] - x[1]) ** 2, [1, 0.5], (), -216),
    "along a row": (lambda x: x[1], [0, 0], CUBIC_ROW, -3),
    "many": (lambda x: np.sum(x**3), np.zeros(60), (), -27 * 60),
}


def least(function, start, way, **more):
    def gradient(x):  # by complex steps
        return [function(x + 1e-40j * unit).imag * 1e40 for unit in np.eye(len(x))]

    fun = function if way == "traced" else lambda x: float(function(x))
    jac = gradient if way == "given" else None
    result = optimize.minimize(fun, start, jac=jac, method=minos_py.minimize, **more)
    assert result.success, result.message
    return result.fun


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("name", INFLECTIONS)
def test_an_inflection_is_no_optimum(name, way):
    function, start, rows, right = INFLECTIONS[name]
    bounds = [(-3, 5)] * len(start)
    assert least(function, start, way, bounds=bounds, constraints=rows) == approx(right)


@pytest.mark.parametrize(
    ("name", "start", "way", "hessian"),
    [
        ("growth", "far", "given", "exact"),
        ("fine decays", "far", "given", "exact"),
        ("three decays", "near", "differenced", "quasi-newton"),
    ],
)
def test_a_fit_reaches_the_floor_of_its_valley(name, start, way, hessian):
    fit, options = FITS[name], {"hessian": hessian}
    residuals = fit.residuals()
    found = least(lambda p: np.sum(residuals(p) ** 2), getattr(fit, start), way, options=options)
    assert found == approx(fit.best()[1], rel=2e-6, abs=0)


@pytest.mark.parametrize("way", ["given", "differenced"])
def test_so_does_one_of_many_variables(way):
    random = np.random.default_rng(40)
    left, right = (np.linalg.qr(random.normal(size=(rows, 40)))[0] for rows in (80, 40))
    table = left * np.geomspace(1, 1e-5, 40) @ right
    data = table @ random.uniform(1, 2, 40) + 1e-6 * random.normal(size=80)
    found = least(lambda x: np.sum((table @ x - data) ** 2), np.ones(40), way)
    assert found == approx(np.linalg.lstsq(table, data, rcond=None)[1][0], rel=1e-5, abs=0)


def test_an_optimum_with_an_infinite_slope_is_on_its_bound():
    assert least(lambda x: x[0] ** 0.3, [0], "traced", bounds=[(0, 5)]) == 0
    split = {"bounds": [(0, 5)] * 2, "constraints": optimize.LinearConstraint([1, 1], 1, 1)}
    found = least(lambda x: x[0] ** 0.3 + 2 * x[1] ** 0.3, [0.6, 0.4], "traced", **split)
    assert found == approx(1, rel=1e-9)
