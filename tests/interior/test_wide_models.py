"""Models with very many columns, on which some phase could take quadratic time or memory."""

from unittest import mock

import numpy as np
import pytest
import scipy.sparse as sp
from interior_samples import dense_matrix, nonlinear, solve

from minos_py.interior import crossover


@pytest.mark.parametrize("groups", [1, 4])
def test_a_basis_comes_from_a_sample_of_the_free_columns(groups):
    """Sinkhorn's iteration gives the optimum. Flows between groups are too small to be drawn."""
    k = 100
    group = np.arange(k) % groups
    cost = np.random.default_rng(0).uniform(0, 1, (k, k)) + 6 * (group[:, None] != group)
    matrix = sp.vstack([sp.kron(sp.eye(k), np.ones((1, k))), sp.kron(np.ones((1, k)), sp.eye(k))])
    problem = nonlinear(
        lambda x: np.sum(x * (np.log(x) + cost.ravel())), np.full(k * k, 0.1), None, matrix,
        row_lower=10, row_upper=10, column_lower=0,
    )  # fmt: skip
    with mock.patch.object(crossover, "choose_basis", wraps=crossover.choose_basis) as spy:
        result = solve(problem)
    assert len(spy.call_args.args[1]) < k * k / 4

    plan = np.exp(-cost)
    for _ in range(2000):
        plan = (10 * plan / plan.sum(axis=0)).T
    assert result.columns.value == pytest.approx(plan.ravel(), abs=1e-6)
    is_basic = np.array([*result.columns.state, *result.rows.state]) == "BS"
    basis = np.hstack([dense_matrix(problem), -np.eye(2 * k)])[:, is_basic]
    assert basis.shape[1] == np.linalg.matrix_rank(basis) == 2 * k
    assert np.count_nonzero(is_basic[k * k :]) == 1  # one row depends on the others
    assert solve(problem, result).iterations.minor <= 1


def test_a_long_sum_of_equal_terms_is_traced():
    """Their rounding errors all have one sign, and numpy adds them in another order."""
    problem = nonlinear(lambda x: np.sum((x - 1) ** 2), np.full(100_000, 0.1))
    result = solve(problem, time_limit=20)
    assert result.status == "optimal" and result.columns.value == pytest.approx(1)
    assert result.evaluations.objective < 20
