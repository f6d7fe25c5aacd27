"""The tape's values agree with plain Python, and its derivatives with differences."""

import itertools
import math
import operator
import random

import numpy as np
import pytest
from function_samples import Functions, differences, nl_file

from minos_py import Options, Problem
from minos_py.formats.nl.read import read_nl
from minos_py.functions.attach import attach_callable
from minos_py.model.arrays import as_ints
from minos_py.model.nonlinear_part import QuadraticPart

UNARY = {
    15: abs, 16: operator.neg, 37: math.tanh, 38: math.tan, 39: math.sqrt, 40: math.sinh,
    41: math.sin, 42: math.log10, 43: math.log, 44: math.exp, 45: math.cosh, 46: math.cos,
    47: math.atanh, 49: math.atan, 50: math.asinh, 51: math.asin, 52: math.acosh, 53: math.acos,
    77: lambda a: a * a,
}  # fmt: skip
BINARY = {
    0: operator.add, 1: operator.sub, 2: operator.mul, 3: operator.truediv, 5: math.pow,
    6: lambda a, b: max(a - b, 0), 48: math.atan2, 4: math.fmod,
}  # fmt: skip
LISTS = {11: min, 12: max, 54: lambda *terms: sum(terms)}
TESTS = {22: operator.lt, 23: operator.le, 28: operator.ge, 29: operator.gt, 30: operator.ne}
MEANINGS = UNARY | BINARY | LISTS | TESTS | {35: lambda test, a, b: a if test else b}


def functions_of(*arguments, **keywords):
    return Functions(read_nl(nl_file(*arguments, **keywords), "sample.nl", Options()))


def value_of(expression, variables):
    if isinstance(expression, tuple):
        value = MEANINGS[expression[0]](*(value_of(item, variables) for item in expression[1:]))
        return value if abs(value) < 50 else math.log(-1)
    return variables[int(expression[1:])] if isinstance(expression, str) else expression


def random_expression(rng, variables, depth):
    """One that is defined at `variables`. Sums and products are common, as in real models."""
    if depth == 0 or rng.random() < 0.1:
        constant = rng.choice([0, 1, 2, 3, 0.5, -1, rng.uniform(-2, 2)])
        return constant if rng.random() < 0.25 else f"v{rng.randrange(len(variables))}"
    while True:
        code = rng.choice([*UNARY, *BINARY, *LISTS, 35, *[0, 1, 2, 2, 3, 5, 54] * 3])
        count = 1 if code in UNARY else 2 if code in BINARY else 3
        operands = [random_expression(rng, variables, depth - 1) for _ in range(count)]
        if code == 35:
            operands[0] = (rng.choice([*TESTS]), operands[0], 0.123)
        try:
            value_of((code, *operands), variables)
            value_of((code, *operands), [value + 1e-3 for value in variables])
        except (ArithmeticError, ValueError):
            continue
        return (code, *operands)


def test_random_models_with_shared_expressions():
    smooth = 0
    for seed in range(300):
        rng = random.Random(seed)
        x = np.array([rng.uniform(0.1, 1.5) for _ in range(4)])
        variables, defined = x.tolist(), []
        for _ in range(rng.randrange(4)):
            terms = [(rng.randrange(4), 0.5)] * rng.randrange(2)
            defined.append((terms, random_expression(rng, variables, 2)))
            variables.append(
                value_of(defined[-1][1], variables) + sum(a * variables[j] for j, a in terms)
            )
        expressions = [random_expression(rng, variables, 3) for _ in range(4)]
        functions = functions_of(4, expressions[:1], expressions[1:], defined)
        expected = [value_of(expression, variables) for expression in expressions]
        assert functions.values(x) == pytest.approx(expected, abs=1e-7), seed

        weights = np.array([rng.uniform(-1, 1) for _ in range(4)])
        if functions.slopes(x) is None or functions.hessian(x, weights) is None:
            continue  # such as sqrt(abs(0 * v1 + v0 - v0))
        smooth += 1
        slopes = differences(functions.values, x, 1e-6)
        assert functions.slopes(x) == pytest.approx(slopes, rel=1e-5, abs=1e-5), seed
        bends = differences(lambda x, f=functions, w=weights: w @ f.slopes(x), x, 1e-6)
        assert functions.hessian(x, weights) == pytest.approx(bends, rel=1e-4, abs=1e-4), seed
    assert smooth > 270


LOG_IF_POSITIVE = (35, (29, "v0", 0), (43, "v0"), (2, "v1", "v1"))
GUARDED = (35, (21, (29, "v0", 0), (22, (43, "v0"), 1)), (39, "v0"), (2, "v1", "v1"))


@pytest.mark.parametrize(
    ("expression", "x", "gradient", "diagonal"),
    [
        ((5, "v0", 2), [0, 1], [0, 0], [2, 0]),
        ((5, "v0", 3), [0, 1], [0, 0], [0, 0]),
        ((5, "v0", 2.5), [0, 1], [0, 0], [0, 0]),
        ((5, "v0", 5), [-1, 1], [5, 0], [-20, 0]),
        ((5, "v0", "v1"), [0, 2], [0, 0], [2, 0]),
        ((77, (39, (0, (77, "v0"), (77, "v1")))), [0, 0], [0, 0], [2, 2]),
        ((5, (39, (0, (77, "v0"), (77, "v1"))), 4), [0, 1], [0, 4], [4, 12]),
        (LOG_IF_POSITIVE, [0, 3], [0, 6], [0, 2]),
        (LOG_IF_POSITIVE, [-1, 3], [0, 6], [0, 2]),
        (GUARDED, [-1, 3], [0, 6], [0, 2]),
        ((12, (39, "v0"), "v1"), [0, 1], [0, 1], [0, 0]),
        ((0, (2, 0, (39, "v0")), (77, "v1")), [0, 1], [0, 2], [0, 2]),
    ],
)
def test_no_needless_nan(expression, x, gradient, diagonal):
    functions = functions_of(2, [expression])
    assert functions.slopes(x).tolist() == [gradient]
    assert np.diag(functions.hessian(x, [1])).tolist() == diagonal


@pytest.mark.parametrize(
    "expression", [(39, "v0"), (39, (2, "v0", "v1")), (2, (5, "v0", 0.3), (5, "v1", 0.7))]
)
def test_a_zero_does_not_hide_an_infinite_slope(expression):
    functions = functions_of(2, rows=[(77, "v0"), expression])
    assert functions.values([0, 0]).tolist() == [0, 0, 0]
    assert functions.slopes([0, 0]) is None and functions.evaluator.undefined_row == 1


def test_infinite_curvature_counts_only_under_a_weight():
    functions = functions_of(1, [(77, "v0")], [(5, "v0", 1.5)])
    assert functions.hessian([0], [1, 1]) is None
    assert functions.hessian([0], [1, 0]).tolist() == [[2]]


def test_an_undefined_value_names_its_row_and_is_forgotten():
    functions = functions_of(1, [(39, "v0")], [(77, "v0"), (43, (1, 2, "v0"))])
    assert functions.values([3]) is None and functions.evaluator.undefined_row == 1
    assert functions.values([-1]) is None and functions.evaluator.undefined_row == -1
    assert functions.values([1]).tolist() == functions.values([1]).tolist() == [1, 1, 0]
    assert functions.evaluator.objective_evaluations == 3


def test_constant_hessians_follow_the_weights():
    product = (2, (0, "v0", 1), (1, "v1", "v0"))
    for rows in ([], [(77, "v1")]):
        functions = functions_of(2, [product], rows)
        assert functions.evaluator.is_quadratic
        for weight in (1, -3, -3, 0):
            expected = weight * np.array([[-2, 1], [1, 2 * len(rows)]])
            assert (functions.hessian([weight, 2], [weight] * (1 + len(rows))) == expected).all()
    assert not functions_of(2, [(2, product, "v0")]).evaluator.is_quadratic


def test_the_hessian_is_sparse_or_is_refused():
    size = 300
    names = [f"v{j}" for j in range(size)]
    chain = (54, *((41, (1, a, b)) for a, b in itertools.pairwise(names)))
    sparse, dense = (functions_of(size, [f]).evaluator for f in (chain, (77, (54, *names))))
    assert sparse.prepare_hessian(2 * size) and len(sparse.hessian) == 2 * size - 1
    assert not dense.prepare_hessian(2 * size) and dense.prepare_hessian(size**2)


def test_a_long_recurrence_costs_only_its_length():
    """Every state depends on all the earlier controls, and two rows use them all."""
    size = 20_000
    defined = [([], "v0"), *(([(t, 1)], (41, f"v{size + t - 1}")) for t in range(1, size))]
    states = [f"v{size + t}" for t in range(size)]
    rows = [(54, *states), (54, *((77, state) for state in states))]
    functions = functions_of(size, rows[1:], rows, defined)
    assert functions.slopes(np.zeros(size))[1].tolist() == list(range(size, 0, -1))
    assert not functions.evaluator.prepare_hessian(10**6)


def test_quadratic_terms_and_a_function_add_up():
    rng = np.random.default_rng(0)
    row, (first, second) = rng.integers(-1, 2, 12), rng.integers(0, 4, (2, 12))
    coefficient = rng.normal(size=12)
    problem = Problem.from_arrays(np.zeros(4), np.zeros((3, 4)), column_lower=-9)
    problem._nonlinear = (QuadraticPart(*map(as_ints, (row, first, second)), coefficient),)
    both = attach_callable(problem, lambda x: np.sin(x[:2] * x[3]), "rows", [1, 2])
    x, weights = rng.normal(size=(2, 4))
    quadratic = np.bincount(row + 1, coefficient * x[first] * x[second], 4)
    for model, extra in ((problem, 0), (both, np.r_[0, 0, np.sin(x[:2] * x[3])])):
        functions = Functions(model)
        assert functions.values(x) == pytest.approx(quadratic + extra)
        assert functions.slopes(x) == pytest.approx(differences(functions.values, x), abs=1e-8)
        bends = differences(lambda x, f=functions: weights @ f.slopes(x), x)
        assert functions.hessian(x, weights) == pytest.approx(bends, abs=1e-8)


def test_columns_and_rows_may_be_added_after_reading():
    problem = read_nl(nl_file(2, [(2, "v0", "v1")], [(44, "v1")]), "sample.nl", Options())
    problem.add_column("NEW", cost=2)
    assert Functions(problem).slopes([3, 0, 1]).tolist() == [[0, 3, 2], [0, 1, 0]]
