"""Ties, kinks and harmless infinities, in problems whose optima are worked by hand."""

import numpy as np
import pytest
from function_samples import nl_file
from nonlinear_samples import INF, model, solve
from pytest import approx
from scipy import optimize, special

import minos_py

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
POSITIVE_PARTS = {
    "abs": lambda v: (abs(v) + v) / 2,
    "maximum": lambda v: np.maximum(0, v),
    "minimum": lambda v: -np.minimum(0, -v),
    "where": lambda v: np.where(v > 0, v, 0),
    "clip": lambda v: np.clip(v, 0, 99),
    "hypot": lambda v: (np.hypot(v, 0) + v) / 2,
    "mask": lambda v: v * (v > 0),
    "times its sign": lambda v: (v * np.sign(v) + v) / 2,
    "sign": lambda v: v * (np.sign(v) + 1) / 2,
}
KINKS = [name for name in POSITIVE_PARTS if name != "sign"]
ENTROPIES = {
    "where": lambda p: np.where(p > 0, p * np.log(p), 0),
    "inner": lambda p: p * np.log(np.where(p > 0, p, 1)),
    "clip": lambda p: p * np.log(np.clip(p, 1e-12, 1)),
    "xlogy": lambda p: special.xlogy(p, p),
    "mask": lambda p: p[p > 0] * np.log(p[p > 0]),
}


def least(*arguments, **keywords):
    result = solve(model(*arguments, **keywords))
    assert result.status == "optimal", result.message
    return approx(result.objective, rel=1e-7, abs=1e-8)


@pytest.mark.parametrize("way", ["traced", "differenced"])
@pytest.mark.parametrize("name", POSITIVE_PARTS)
def test_a_tie_hides_no_way_down(name, way):
    part = POSITIVE_PARTS[name]
    assert least(lambda x: x[0] + x[0] ** 2 - 3 * part(x[0]), [0], lower=0, way=way) == -1
    assert least(lambda x: x[0] ** 2 - x[0] - 3 * part(-x[0]), [0], upper=0, way=way) == -1
    assert least(lambda x: (x[0] - 7) ** 2 - 2 * part(7 - x[0]), [7], way=way) == -1
    line = [(0, [1, 1], 0)]
    assert least(lambda x: x @ x - 2 * part(x[0] - x[1]), [0, 0], linear=line, way=way) == -2
    row = {"rows": lambda x: x[1] - 2 * part(x[:1]), "limits": [(-INF, 0)], "way": way}
    assert least(lambda x: x[0] ** 2 - x[1], [0, 0], **row) == -1


@pytest.mark.parametrize("name", KINKS)
def test_an_optimum_at_a_kink(name):
    part = POSITIVE_PARTS[name]
    assert least(lambda x: x[0] ** 2 - x[0] + 3 * part(x[0]), [0], lower=0) == 0
    assert least(lambda x: (x[0] - 2) ** 2 + 5 * part(x[0] - 1) + (x[1] - x[0]) ** 2, [3, 0]) == 1
    row = {"rows": lambda x: x[1] - 3 * part(x[:1]) - part(-x[:1]), "limits": [(0, INF)]}
    assert least(lambda x: (x[0] - 1) ** 2 + (x[1] + 2) ** 2, [3, 4], **row) == 5


def test_a_way_down_that_needs_several_variables():
    assert least(lambda x: 2 * abs(x[0] - x[1]) - abs(x[0] + x[1]) + x @ x, [0, 0]) == -0.5
    assert least(lambda x: np.maximum(x[0], x[1]) + 0.05 * x @ x, [1, 1]) == -2.5
    assert least(lambda x: x @ x - 2 * np.linalg.norm(x), [0, 0, 0]) == -1
    assert least(lambda x: np.sum(x**2 - 2 * abs(x)), np.zeros(120)) == -120


def test_a_jump_at_a_bound():
    assert least(lambda x: np.where(x[0] > 0, -5 - 2 * x[0], 0) + x[0] ** 2, [0], lower=0) == -6
    # The other local optimum, 4.75, is worse than the start.
    assert least(lambda x: np.where(x[0] > 0, 5 - x[0], 0) + x[0] ** 2, [0], lower=0) == 0


@pytest.mark.parametrize("size", [abs, lambda v: np.where(v > 0, v, -v)])
def test_least_deviations_agree_with_a_linear_program(size):
    random = np.random.default_rng(0)
    table, data, unit = random.normal(size=(20, 3)), random.normal(size=20), np.eye(20)
    cost, bounds = np.r_[np.zeros(3), np.ones(40)], [(None, None)] * 3 + [(0, None)] * 40
    right = optimize.linprog(cost, A_eq=np.c_[table, unit, -unit], b_eq=data, bounds=bounds).fun
    assert least(lambda x: np.sum(size(table @ x - data)), np.zeros(3)) == right


@pytest.mark.parametrize("way", ["traced", "differenced"])
def test_a_norm_that_reaches_zero(way):
    t = np.linspace(0, 5, 30)

    def error(p):
        return np.sqrt(np.mean((p[0] * np.exp(-t / p[1]) - 2 * np.exp(-t / 1.3)) ** 2))

    assert least(error, [1, 1], way=way) == 0
    assert least(lambda x: np.linalg.norm(x), [1, 2, 3], way=way) == 0
    assert least(lambda x: np.linalg.norm(x - [1, 2], 1), [0, 0], way=way) == 0
    assert least(lambda x: np.hypot(x[0] - 1, x[1] - 2), [1, 2], way=way) == 0


def test_a_depot_that_is_best_placed_at_a_customer():
    def cost(x):
        return np.hypot(x[0] - np.array([0, 4, 0]), x[1] - np.array([0, 0, 3])) @ [5, 1, 1]

    assert least(cost, [4, 0]) == 7


@pytest.mark.parametrize("name", ENTROPIES)
def test_a_guarded_entropy(name):
    def entropy(p):
        return np.sum(ENTROPIES[name](p))

    rate = optimize.brentq(lambda r: special.softmax(r * np.arange(6)) @ np.arange(6) - 4, 0, 2)
    right = entropy(special.softmax(rate * np.arange(6)))
    die = {"linear": [(1, np.ones(6), 1), (4, np.arange(6), 4)], "lower": 0, "upper": 1}
    assert least(entropy, np.full(6, 1 / 6), **die) == right == least(entropy, np.eye(6)[4], **die)
    forced = [(1, [1, 1, 1], 1), (1, [1, 1, 0], 1)]
    assert least(entropy, [1, 0, 0], linear=forced, lower=0) == -np.log(2)


DAYS, DOSE = np.linspace(0, 2000, 81), np.array([0, 0.1, 0.3, 1, 3, 10, 30])


@pytest.mark.parametrize(
    ("curve", "true", "start"),
    [
        (lambda p: p[0] / (1 + np.exp(-p[1] * (DAYS - p[2]))), [1, 0.05, 1500], [1, 1, 1490]),
        (lambda p: p[0] * np.tanh(p[1] * (DAYS - p[2])), [1, 0.02, 1500], [1, 1, 1490]),
        (lambda p: p[0] / (1 + (p[1] / DOSE) ** p[2]), [95, 2, 0.7], [100, 1, 1]),
        (lambda p: p[0] / (1 + (DOSE / p[1]) ** -p[2]), [95, 2, 0.7], [100, 1, 1]),
        (lambda p: special.expit(p[1] * (np.log(DOSE) - p[0])), [0.5, 0.7], [0, 1]),
        (lambda p: 1 - np.exp(-((DOSE / p[0]) ** p[1])), [3, 0.6], [1, 1]),
        (lambda p: p[0] * np.exp(-p[1] / DAYS), [50, 1200], [10, 500]),
    ],
)
def test_an_infinity_that_changes_nothing(curve, true, start):
    data, notes = curve(np.array(true)), []
    result = solve(model(lambda p: np.sum((curve(p) - data) ** 2), start), listener=notes.append)
    assert result.status == "optimal" and result.columns.value == approx(true, rel=1e-6)
    assert "is traced" in notes[0].text


def test_a_nan_that_numpy_passes_over():
    assert least(lambda x: (x[0] + 1) ** 2 + np.fmax(np.log(x[0]), 0), [2]) == 0
    assert least(lambda x: (x[0] + 1) ** 2 + np.where(np.sqrt(x[0]) > 1, x[0] - 1, 0), [2]) == 0


def test_the_limit_at_a_pole():
    forced = {"linear": [(1, [1, 1], 1)], "lower": [0, 1]}
    result = solve(model(lambda x: (x[1] - 2) ** 2 - 4 / (1 + 1 / x[0]), [0, 1], **forced))
    assert result.status == "optimal" and result.objective == approx(1)
    assert np.diff(result.columns.reduced_cost) == approx(2)  # the slopes are -4 and -2
    assert least(lambda x: x[0] + np.exp(-1 / x[0]), [1], lower=0) == 0
    assert least(lambda x: x[0] + np.sqrt(x[0]), [0], lower=0) == 0


@pytest.mark.parametrize("bounds", [("0", 0.0, 5.0), ("3",)], ids=["on a bound", "inside"])
@pytest.mark.parametrize(
    "size", [(15, "v0"), (12, "v0", (16, "v0")), (35, (29, "v0", 0), "v0", (16, "v0"))]
)
def test_ties_in_an_nl_file(size, bounds, tmp_path):
    square, path = (77, "v0"), tmp_path / "tie.nl"
    for objective, right in (
        ((1, square, (2, 2, size)), -1),
        ((0, (77, (1, "v0", 1)), (2, 3, size)), 1),
    ):
        path.write_bytes(nl_file(1, [objective], bounds=[bounds]))
        result = minos_py.solve(path)
        assert result.status == "optimal" and result.objective == approx(right)
