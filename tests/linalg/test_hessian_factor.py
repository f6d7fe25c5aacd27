"""Each update of R gives the factor of the matrix that dense algebra says it should."""

import numpy as np
import pytest

from minos_py.linalg.hessian_factor import HessianFactor


def product(factor):
    triangle = np.asarray(factor.entries)[: factor.size, : factor.size]
    assert not np.tril(triangle, -1).any()
    return triangle.T @ triangle


@pytest.mark.parametrize("seed", range(10))
def test_a_run_of_updates(seed):
    random, factor = np.random.default_rng(seed), HessianFactor()
    size = int(random.integers(2, 20))
    root = random.normal(size=(size, size))
    expected = root.T @ root + np.eye(size)
    factor.resize(size)
    assert factor.factorize(0, size, expected) == -1
    for _ in range(10):
        first, second = sorted(map(int, random.choice(size, 2, replace=False)))
        change = np.eye(size)
        change[:, [first, second]] = change[:, [second, first]]
        factor.swap(first, second)
        expected = change.T @ expected @ change
        change = np.eye(size)
        change[second] = random.normal(size=size) * (random.random(size) < 0.6)
        change[second, second] = 1.5
        factor.substitute(second, change[second])
        expected = change.T @ expected @ change
        assert product(factor) == pytest.approx(expected, abs=1e-11 * abs(expected).max())


def test_an_indefinite_matrix_names_its_column():
    factor = HessianFactor()
    factor.resize(3)
    assert factor.factorize(0, 3, np.array([[1.0, 0, 0], [2, 1, 0], [0, 0, 1]])) == 1
