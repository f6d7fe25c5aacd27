"""The choice of a basis among many columns, against dense ranks and an independent LU."""

import numpy as np
import pytest
import scipy.sparse as sp
from scipy.sparse.linalg import splu

from minos_py.linalg import independent_columns
from minos_py.linalg.independent_columns import choose_basis
from minos_py.model.matrix import SparseMatrix


def chosen(matrix, **settings):
    """The basics, and their columns of [A -I]."""
    matrix = sp.csc_array(matrix)
    m, n = matrix.shape
    ours = SparseMatrix(m, *(np.int32(a) for a in (matrix.indptr, matrix.indices)), matrix.data)
    basic = choose_basis(ours, np.arange(n), **settings)
    assert len(set(basic)) == m
    return basic, sp.hstack([matrix, -sp.eye_array(m)], format="csc")[:, basic]


def laplacian(side):
    line = sp.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(side, side))
    return sp.kronsum(line, line)


@pytest.mark.parametrize("seed", range(40))
def test_fronts_find_the_rank_with_dependent_rows_and_dense_columns(seed, monkeypatch):
    monkeypatch.setattr(independent_columns, "SMALL_NUCLEUS", 0)
    random = np.random.default_rng(seed)
    m, n = 130, int(random.integers(60, 400))
    matrix = random.integers(-2, 3, (m, n)) * (random.random((m, n)) < random.uniform(0.01, 0.06))
    for i in random.integers(0, m, seed % 7):
        matrix[i] = matrix[random.integers(m)] - matrix[random.integers(m)]
    matrix = np.hstack([matrix, random.uniform(1, 2, (m, seed % 4))])
    basic, basis = chosen(matrix, weights=random.uniform(0.01, 1, matrix.shape[1]))
    assert np.count_nonzero(basic < matrix.shape[1]) == np.linalg.matrix_rank(matrix)
    assert np.linalg.cond(basis.toarray()) < 1e8


def test_a_network_gets_a_spanning_tree():
    step = sp.diags_array([-1.0, 1.0], offsets=[0, -1], shape=(40, 39))
    arcs = sp.hstack([sp.kron(step, sp.eye_array(40)), sp.kron(sp.eye_array(40), step)])
    basic, basis = chosen(arcs)
    assert np.count_nonzero(basic >= arcs.shape[1]) == 1
    assert set(abs(splu(basis).solve(np.eye(1600)[700])).round(9)) == {0, 1}


@pytest.mark.parametrize("growth", [3, 1 / 3])
def test_a_long_chain_is_solved_in_its_stable_direction(growth):
    chain = sp.diags_array([1.0, -growth], offsets=[0, 1], shape=(5000, 5001))
    _, basis = chosen(chain)
    assert abs(splu(basis).solve(np.ones(5000))).max() < 10


def test_a_basis_of_states_and_controls_is_well_conditioned():
    random = np.random.default_rng(0)
    states = laplacian(50).tocsc()[:, random.random(2500) < 0.8]
    matrix = sp.hstack([states, 0.01 * sp.eye_array(2500)])
    _, basis = chosen(matrix)
    assert abs(splu(basis).solve(matrix @ random.normal(size=matrix.shape[1]))).max() < 1e4


def test_a_long_choice_can_be_stopped_at_any_stage():
    matrix, polls = sp.hstack([laplacian(120), 1e-4 * sp.eye_array(14400)]), []
    chosen(matrix, poll=lambda: polls.append(None))
    assert len(polls) > 4

    def poll():
        polls.pop()
        if not polls:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        chosen(matrix, poll=poll)
