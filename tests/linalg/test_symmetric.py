"""The contract of the sparse symmetric factorization, against numpy's dense routines."""

import numpy as np
import pytest
import scipy.sparse as sp

from minos_py.linalg.ordering import minimum_degree
from minos_py.linalg.symmetric import SymmetricSystem


def factorized(matrix, diagonal=None, threshold=0.01, poll=lambda: None):
    lower = sp.tril(sp.coo_array(matrix))
    size = lower.shape[0]
    system = SymmetricSystem(size, lower.row.astype(np.int32), lower.col.astype(np.int32), poll)
    system.factorize(lower.data, np.zeros(size) if diagonal is None else diagonal, threshold)
    return system


def saddle(random, n, m, density):
    """Indefinite, with a zero block and some zeros on the rest of the diagonal."""
    hessian = random.normal(size=(n, n)) * (random.random((n, n)) < density)
    hessian += np.diag(np.r_[np.zeros(m), random.normal(size=n - m)])
    rows = random.normal(size=(m, n)) * (random.random((m, n)) < density) + np.eye(m, n)
    return np.block([[hessian + hessian.T, rows.T], [rows, np.zeros((m, m))]])


def grid(side):
    line = sp.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(side, side))
    return sp.kronsum(line, line)


@pytest.mark.parametrize("seed", range(40))
def test_solution_and_inertia(seed):
    random = np.random.default_rng(seed)
    n = int(random.integers(1, 200))
    matrix = saddle(random, n, int(random.integers(0, n + 1)), random.choice([0.005, 0.02, 0.3]))
    system = factorized(matrix)
    assert (system.negatives, system.zeros) == ((np.linalg.eigvalsh(matrix) < 0).sum(), 0)
    target = random.normal(size=len(matrix))
    x = target.copy()
    assert system.solve(x, 1e-14) < 1e-12
    assert abs(matrix @ x - target).max() < 1e-11 * max(1, abs(x).max())


def test_an_infinite_diagonal_takes_a_variable_out():
    random = np.random.default_rng(0)
    matrix = saddle(random, 60, 20, 0.1) + np.diag(random.normal(size=80))
    diagonal = random.choice([0, 0, np.inf, -np.inf], 80)
    kept = diagonal == 0
    system, x = factorized(matrix, diagonal), np.ones(80)
    system.solve(x, 1e-14)
    inner = matrix[kept][:, kept]
    assert x[kept] == pytest.approx(np.linalg.solve(inner, np.ones(kept.sum())))
    assert not x[~kept].any()
    assert system.negatives == (np.linalg.eigvalsh(inner) < 0).sum() + (diagonal < 0).sum()


def test_entries_add_up_from_either_triangle():
    rows, columns = np.array([[0, 1, 0, 0, 1], [1, 0, 1, 0, 1]], np.int32)
    system = SymmetricSystem(2, rows, columns, lambda: None)
    system.factorize(np.array([1.0, 1.0, 1.0, 1.0, -2.0]), np.array([1.0, 0.0]), 0.01)
    x = np.array([8.0, -1.0])
    system.solve(x, 1e-14)
    assert x == pytest.approx([1, 2])


def test_a_singular_matrix_is_reported():
    system = factorized(np.array([[1.0, 1, 0], [1, 1, 0], [0, 0, 0]]))
    assert system.zeros == 2
    assert system.solve(np.array([1.0, 2, 3]), 1e-14) > 0.1


def test_an_empty_matrix():
    assert factorized(np.zeros((0, 0))).solve(np.zeros(0), 1e-14) == 0


@pytest.mark.parametrize("positives, density", [(150, 0.02), (90, 0.02), (90, 0.5), (0, 0.1)])
def test_a_quasi_definite_matrix_needs_no_pivoting(positives, density):
    random = np.random.default_rng(positives)
    signs = np.where(np.arange(150) < positives, 1.0, -1.0)
    matrix = np.tril(random.normal(size=(150, 150)) * (random.random((150, 150)) < density), -1)
    matrix += matrix.T
    own_block = abs(matrix) * np.equal.outer(signs, signs)
    diagonal = signs * (own_block.sum(axis=1) + 0.1)
    lower = sp.tril(sp.coo_array(matrix))
    system = SymmetricSystem(150, lower.row, lower.col, lambda: None)
    system.factorize_definite(lower.data, diagonal, positives, 1e-14, 1.0)
    x = np.ones(150)
    system.solve(x, 1e-14)
    assert x == pytest.approx(np.linalg.solve(matrix + np.diag(diagonal), np.ones(150)))
    assert (system.negatives, system.replaced) == (150 - positives, 0)


def test_normal_equations_of_dependent_rows_are_solved_by_dropping_pivots():
    random = np.random.default_rng(1)
    rows = random.normal(size=(40, 90)) * (random.random((40, 90)) < 0.2)
    rows = np.vstack([rows, rows[:3] + rows[3:6], np.zeros(90)])
    matrix = rows @ rows.T
    lower = sp.tril(sp.coo_array(matrix))
    system = SymmetricSystem(44, lower.row, lower.col, lambda: None)
    system.factorize_definite(lower.data, np.zeros(44), 44, 1e-10, np.inf)
    target = matrix @ random.normal(size=44)
    x = target.copy()
    system.solve(x, 1e-14)
    assert system.replaced == np.count_nonzero(x == 0) == 4
    assert matrix @ x == pytest.approx(target)


def test_a_pivot_of_the_wrong_sign_is_replaced():
    none = np.zeros(0, np.int32)
    system = SymmetricSystem(4, none, none, lambda: None)
    system.factorize_definite(np.zeros(0), np.array([2.0, -1.0, -4.0, 0.0]), 2, 1e-14, 0.125)
    x = np.ones(4)
    system.solve(x, np.inf)
    assert (list(x), system.replaced) == ([0.5, 8, -0.25, -8], 2)


@pytest.mark.parametrize("seed", range(5))
def test_the_prediction_is_the_count_of_a_dense_elimination(seed):
    random = np.random.default_rng(seed)
    rows, columns = random.integers(0, 80, (2, 40 + 50 * seed), dtype=np.int32)
    system = SymmetricSystem(80, rows, columns, lambda: None)
    order = minimum_degree(80, rows, columns, lambda: None)
    pattern = np.zeros((80, 80), bool)
    pattern[rows, columns] = pattern[columns, rows] = True
    pattern = pattern[order][:, order]
    for j in range(80):
        pattern[j + 1 :, j + 1 :] |= np.outer(pattern[j + 1 :, j], pattern[j + 1 :, j])
    below = np.tril(pattern, -1).sum(axis=0)
    assert system.predicted_entries == 80 + below.sum()
    assert system.predicted_work == (below * (below + 1) / 2).sum()


def test_large_fronts_give_the_solution_and_inertia():
    matrix = saddle(np.random.default_rng(0), 500, 300, 0.02)
    system, x = factorized(matrix), np.ones(800)
    assert system.factors.uses_blas
    assert system.negatives == (np.linalg.eigvalsh(matrix) < 0).sum()
    system.solve(x, np.inf)
    assert matrix @ x == pytest.approx(np.ones(800), abs=1e-7)


@pytest.mark.parametrize("width, height", [(20, 101), (45, 300), (130, 1300)])
def test_many_long_rows_over_few_columns(width, height):
    random = np.random.default_rng(width)
    rows = random.normal(size=(height, width)) * (random.random((height, width)) < 0.85)
    weights = random.choice([1.0, 2.0, 1e-12], height, p=[0.5, 0.49, 0.01])
    matrix = sp.block_array([[sp.eye_array(width), rows.T], [rows, sp.diags_array(-weights)]])
    system, x = factorized(matrix, threshold=1e-6), np.ones(width + height)
    system.solve(x, np.inf)
    assert system.negatives == height
    assert matrix @ x == pytest.approx(np.ones(width + height), abs=1e-7)


def test_the_order_limits_fill_on_a_grid():
    side = 60
    assert factorized(grid(side)).factor_nonzeros < 0.35 * side**3  # a band would hold side**3


def test_dense_rows_come_last():
    size = 3000
    rows = np.r_[np.arange(size), np.arange(size - 1)].astype(np.int32)
    columns = np.r_[np.full(size, 7), np.arange(1, size)].astype(np.int32)
    order = minimum_degree(size, rows, columns, lambda: None)
    assert order[-1] == 7 and sorted(order) == list(range(size))


def test_delays_cannot_make_the_factor_dense():
    size = 3000
    arrow = sp.coo_array((np.ones(size), (np.full(size, size), np.arange(size))), (size + 1,) * 2)
    assert factorized(arrow, np.r_[np.full(size, 1e-9), 0], 1e-6).factor_nonzeros < 4 * size


def test_a_long_factorization_can_be_stopped():
    def poll():
        raise TimeoutError

    with pytest.raises(TimeoutError):
        factorized(np.ones((600, 600)) + np.eye(600), poll=poll)


@pytest.mark.parametrize("zeros", [0, 3, 200])
def test_a_wide_panel_may_exchange_rows_that_are_ahead_with_those_behind(zeros):
    random = np.random.default_rng(zeros)
    matrix = random.normal(size=(700, 700))
    matrix += matrix.T + np.diag(random.choice([-300.0, 300.0], 700))
    weak = random.choice(700, zeros, replace=False)
    matrix[weak, weak] = 0.0
    system, x = factorized(matrix), np.ones(700)
    assert system.negatives == (np.linalg.eigvalsh(matrix) < 0).sum()
    system.solve(x, np.inf)
    assert matrix @ x == pytest.approx(np.ones(700), abs=1e-8)


def test_scaling_ends_the_delays_that_a_huge_hessian_causes():
    n = 600
    bend = sp.diags_array([1.0, -2.0, 1.0], offsets=[0, 1, 2], shape=(n - 2, n))
    hessian = sp.diags_array([1e8, 1.0, 1e8], offsets=[-1, 0, 1], shape=(n, n))
    matrix = sp.block_array([[hessian, bend.T], [bend, None]])
    system = factorized(matrix)
    delayed = system.factor_nonzeros
    system.factorize(sp.tril(sp.coo_array(matrix)).data, np.zeros(2 * n - 2), 0.01)
    assert system.factor_nonzeros < delayed / 2
    assert system.negatives == (np.linalg.eigvalsh(matrix.toarray()) < 0).sum()
    target = matrix @ np.ones(2 * n - 2)
    x = target.copy()
    system.solve(x, 1e-14)
    assert matrix @ x == pytest.approx(target, rel=1e-9, abs=1e-9)


def test_a_short_row_pairs_with_a_dense_one():
    random = np.random.default_rng(0)
    hessian, rows = random.normal(size=(300, 300)), np.kron(np.eye(100), [1.0, 2.0, 3.0])
    matrix = np.block([[hessian + hessian.T, rows.T], [rows, np.zeros((100, 100))]])
    system, x = factorized(matrix), np.ones(400)
    system.solve(x, np.inf)
    assert system.negatives == (np.linalg.eigvalsh(matrix) < 0).sum()
    assert x == pytest.approx(np.linalg.solve(matrix, np.ones(400)), rel=1e-6, abs=1e-8)


def test_many_zero_pivots_on_one_variable_do_not_make_a_dense_front():
    """As in the Hessian of x[0] * sum(x) at the origin. Its rank is 2."""
    size = 200_000
    star = sp.coo_array((np.ones(size), (np.arange(size), np.zeros(size, int))), (size, size))
    system = factorized(star)
    assert (system.negatives, system.zeros) == (1, size - 2)
