"""A trace gives the function's own values and derivatives, or there is no trace."""

import math
from functools import partial

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse as sp
import scipy.special
from function_samples import differences, rows_from
from numpy import zeros

from minos_py.model.status import Stop

START = np.array([0.3, 0.8, 0.5, 0.65, 0.2, 0.9])
ELSEWHERE = np.array([0.7, 0.25, 0.45, 0.15, 0.85, 0.55])
A = np.arange(18.0).reshape(3, 6) % 5 - 2


def filled_in_a_loop(x):
    out = np.zeros(len(x) - 1)
    for i in range(len(out)):
        out[i] = x[i] * x[i + 1]
        out[i] += np.exp(x[i]) / 2
    return out


def written_through_views(x):
    table = zeros((2, 6))
    row = table[1]
    row[:] = x**2
    table[0, ::2] = 3.0
    table *= x
    table.T[0] -= x[5]
    return table.ravel()


def changing_its_argument(x):
    x -= 1
    first = x[0]
    first += 5  # a scalar, so x stays
    x[2] = first * x[3]
    np.multiply(x, x, out=x)
    return x


def unpacking(x):
    a, b, *rest = np.asarray(x, dtype=float)
    return a * b, sum(c**3 for c in rest), 4


def with_parameter(x, scale):
    return np.array([scale * x[0] ** 2, x[1] / x[2]], dtype=float)


# The partial hides numpy's own `array` from the tracer, as another module's code would.
foreign_array = partial(np.array)

TRACED = [
    *(getattr(np, name) for name in "exp expm1 exp2 log log2 log10 log1p sqrt cbrt square".split()),
    *(getattr(np, name) for name in "sin cos tan arcsin arccos arctan sinh cosh tanh".split()),
    *(getattr(np, name) for name in "arcsinh arctanh reciprocal deg2rad sum prod mean".split()),
    *(getattr(np, name) for name in "max min std var cumsum cumprod diff trapezoid".split()),
    *(getattr(scipy.special, name) for name in "erf erfc ndtr expit logit".split()),
    np.linalg.norm,
    filled_in_a_loop,
    written_through_views,
    changing_its_argument,
    unpacking,
    partial(with_parameter, scale=3),
    lambda x: np.arccosh(1 + x) + 2**x + x**x + x**-1.5 - 1 / x,
    lambda x: np.arctan2(x, x[::-1]) + np.hypot(x, 2) + np.logaddexp(x, x[::-1]),
    lambda x: abs(x - 0.4) * np.maximum(x, 0.6) + np.clip(x, 0.22, 0.75) ** 2 + np.sign(x - 0.4),
    lambda x: np.where(x > 0.4, np.log(x - 0.4), x**2),
    lambda x: np.where((x >= 0.4) & ~(x > 0.75) | (x == 7), x**3, 1) + (x < 0.6) * x,
    lambda x: np.where(np.arange(6) < 2, x**2, 1) * np.select([x < 0.4, x < 0.6], [x, x**2], -x),
    lambda x: (A @ x) ** 2 + A.dot(x**2) + np.sin(x) @ A.T + np.dot(x, x) + x @ x,
    lambda x: (sp.csr_array(A) @ x**2) * (x @ sp.csc_matrix(A.T)) + sp.csr_matrix(A).dot(x),
    lambda x: x.reshape(2, 3) @ x.reshape(3, 2) + np.trace(np.outer(x, x)),
    lambda x: np.einsum("ij,j,kj->ik", A, x, x.reshape(1, 6)) + np.einsum("i,i", x, x),
    lambda x: np.concatenate([x[:2] ** 2, [1.0, x[0] * x[1]], np.append(x[4:], 2) ** 3]),
    lambda x: np.vstack([x, x**2]).prod(axis=0) + np.stack([x, x], 1).sum(1, keepdims=True).T,
    lambda x: np.roll(x, 1) * np.flip(x) * x[[0, 0, 3, 2, 1, 5]] * np.tile(x[:3], 2),
    lambda x: np.diag(x[:3]) @ np.triu(np.subtract.outer(x[3:], x[:3])),
    lambda x: np.multiply(*np.split(x, 2)) * np.pad(x[:1], 1) + x[np.arange(6) % 2 == 0] ** 2,
    lambda x: np.polyval([1, -2, 3], x) + np.polyval(x, 0.5) + np.linalg.norm(x, 3),
    lambda x: [x[0] * x[1], 2.0, x[2]],
    lambda x: np.r_[x[:2] ** 2, 1, x[3] * x[4]],
    lambda x: np.exp(foreign_array([x[0] * x[1], x[2]])) * foreign_array(x)[:2],
    lambda x: np.zeros_like(x) + np.ones(6) * x.copy().astype(float) ** 2 + x.tolist()[1],
]


@pytest.mark.filterwarnings("ignore:invalid value")
@pytest.mark.parametrize("function", TRACED)
def test_traced_functions_agree_with_real_calls(function):
    def real(x):
        return np.ravel(function(x.copy())).astype(float)

    functions = rows_from(function, START, len(real(START)))
    assert "is traced" in functions.notes[0]
    assert functions.values(ELSEWHERE)[1:] == pytest.approx(real(ELSEWHERE))
    slopes = functions.slopes(ELSEWHERE)
    assert slopes[1:] == pytest.approx(differences(real, ELSEWHERE), rel=1e-6, abs=1e-7)
    weights = np.cos(np.arange(len(slopes)))
    expected = differences(lambda x: weights @ functions.slopes(x), ELSEWHERE)
    assert functions.hessian(ELSEWHERE, weights) == pytest.approx(expected, rel=1e-5, abs=1e-6)


def branching(x):
    return x**2 if x[0] < 0.5 else x**3


def swallowing_errors(x):
    try:
        return x * math.exp(x[0])
    except Exception:
        return x


def masking(x):
    y = x.copy()
    y[x > 0.4] = 0.0
    return y * x


def filling_a_global(x, out=np.zeros(6)):  # noqa: B008
    out[:] = x**2
    out += x
    return out


def remembering(x, memory={}):  # noqa: B006
    if x.tobytes() not in memory:
        memory[x.tobytes()] = x**2
    return memory[x.tobytes()]


def sorting_in_place(x):
    x.sort()
    return x**2


UNTRACED = [
    branching,
    swallowing_errors,
    masking,
    filling_a_global,
    remembering,
    sorting_in_place,
    lambda x: x * max(x),
    lambda x: x * x[np.argmax(x)],
    lambda x: x**2 if isinstance(x, np.ndarray) else x**3,
    lambda x: x * float(str(x[0])),
    lambda x: np.interp(x, [0, 1], [1, 3]) * scipy.special.gamma(x),
    lambda x: scipy.linalg.solve(np.eye(6) + np.diag(x), x),
    lambda x: np.frombuffer(x) ** 2,
    lambda x: x * ((x > 0.4) + (x > 0.6)),
]


@pytest.mark.parametrize("function", UNTRACED)
def test_other_functions_are_differenced(function):
    def real(x):
        return np.array(function(x.copy()))

    functions = rows_from(function, START, 6)
    assert "is differenced" in functions.notes[0]
    assert functions.values(ELSEWHERE)[1:] == pytest.approx(real(ELSEWHERE))
    assert functions.slopes(ELSEWHERE)[1:] == pytest.approx(
        differences(real, ELSEWHERE), 1e-4, 1e-5
    )


def test_the_note_names_the_line_that_prevents_tracing():
    line = branching.__code__.co_firstlineno + 1
    note = rows_from(branching, START, 6).notes[0]
    assert "branches" in note and f"test_tracing.py, line {line}" in note


def test_the_module_has_its_own_numpy_again():
    rows_from(written_through_views, START, 12)
    assert np.__file__ and np.zeros is zeros and zeros.__name__ == "zeros"


def test_a_function_that_drifts_is_not_traced():
    calls = []

    def drifting(x):
        calls.append(None)
        return x * len(calls)

    assert "depends on more than x" in rows_from(drifting, START, 6).notes[0]


def test_a_function_that_changes_later_is_caught_at_once():
    calls = []

    def changing(x):
        calls.append(None)
        return x ** (2 if len(calls) < 8 else 3)

    functions = rows_from(changing, START, 6)
    with pytest.raises(Stop, match="depends on more than x"):
        for shift in range(10):
            assert functions.values(START + shift)[1:] == pytest.approx((START + shift) ** 2)


def test_a_function_that_keeps_state_is_called_at_every_point():
    calls = []

    def failing_once(x):
        calls.append(None)
        return x**2 / (len(calls) != 6)

    functions = rows_from(failing_once, START, 6)
    defined = [functions.values(START + shift) is not None for shift in (1, 2, 2, 3)]
    assert defined == [True, False, False, True] and "is traced" in functions.notes[0]


def test_a_traced_value_that_the_function_keeps_acts_as_a_number():
    total = [0.0]

    def summing(x):
        total[0] += x[0]
        return x**2

    rows_from(summing, START, 6)
    assert type(total[0]) is np.float64 and total[0] == pytest.approx(4 * START[0], rel=1e-3)


def test_cancellation_is_no_disagreement():
    functions = rows_from(lambda x: np.sum(x * 1e9) - 1e9 * x[::-1].sum() + x[0] ** 2, START, 1)
    assert "is traced" in functions.notes[0]
