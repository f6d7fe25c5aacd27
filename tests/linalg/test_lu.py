import numpy as np
import pytest
import scipy.sparse as sp

from minos_py.linalg.independent_columns import choose_basis
from minos_py.linalg.lu import LU
from minos_py.linalg.pivots import PivotRules
from minos_py.linalg.work_vector import WorkVector
from minos_py.model.matrix import SparseMatrix


def random_matrix(rng, rows, columns, per_column):
    count = columns * per_column
    places = rng.integers(0, rows, count), np.repeat(np.arange(columns), per_column)
    values = rng.choice([-1, 1], count) * rng.uniform(0.5, 2, count)
    return sp.csc_array((values, places), (rows, columns))


def ours(matrix):
    matrix = sp.csc_array(matrix)
    start, row = matrix.indptr.astype(np.int32), matrix.indices.astype(np.int32)
    return SparseMatrix(matrix.shape[0], start, row, matrix.data.astype(float))


def with_row_variables(matrix):
    return sp.hstack([matrix, -sp.eye_array(matrix.shape[0])], format="csc")


def solved(solve, values, *arguments):
    vector = WorkVector(len(values))
    vector.load(values)
    solve(vector, *arguments)
    solution = np.array(vector.values)
    assert sorted(vector.index[: vector.count]) == list(np.flatnonzero(solution))
    return solution


def assert_solves(lu, basis, rng):
    size = basis.shape[0]
    for share in (1.0, 2 / size):
        b = rng.normal(size=size) * (rng.random(size) < share)
        for solve, matrix in ((lu.solve, basis), (lu.solve_transposed, basis.T)):
            x = solved(solve, b)
            assert abs(matrix @ x - b).max() <= 1e-10 * (1 + abs(x).max())


@pytest.mark.parametrize("pivoting", ["partial", "rook", "complete"])
@pytest.mark.parametrize(("size", "per_column"), [(1, 1), (30, 20), (150, 4), (2500, 2)])
def test_solves_stay_accurate_through_many_updates(size, per_column, pivoting):
    rng = np.random.default_rng(size)
    matrix = random_matrix(rng, size, 3 * size, per_column)
    full, data = with_row_variables(matrix), ours(matrix)[1:]
    basic = choose_basis(ours(matrix), np.arange(3 * size))
    lu = LU(size, PivotRules(pivoting=pivoting), 300)
    assert lu.factorize(*data, basic) == 0
    for step in range(300):
        entering = rng.choice(np.setdiff1d(np.arange(4 * size), basic))
        column = solved(lu.solve, full[:, [entering]].toarray().ravel(), True)
        position = int(abs(column).argmax())
        if step % 2:  # the simplex has always done this, and the update then reuses its work
            lu.inverse_row(position, WorkVector(size))
        assert lu.update(position, column[position])
        basic[position] = entering
        if step % 50 == 49:
            assert_solves(lu, full[:, basic], rng)
    assert not lu.update(position, 1.0)  # full


@pytest.mark.parametrize("density", [0.01, 0.5, 2.0])
@pytest.mark.parametrize("seed", range(10))
def test_a_singular_basis_loses_only_its_dependent_columns(seed, density):
    rng = np.random.default_rng(seed)
    rank = rng.integers(0, 30)
    left, right = (
        rng.integers(-2, 3, shape) * (rng.random(shape) < 0.15)
        for shape in ((30, rank), (rank, 30))
    )
    matrix = left @ right
    basic = np.arange(30, dtype=np.int32)
    lu = LU(30, PivotRules(density=density), 10)
    assert lu.factorize(*ours(matrix)[1:], basic) == 30 - np.linalg.matrix_rank(matrix)
    assert all(j == position or j >= 30 for position, j in enumerate(basic))
    assert_solves(lu, with_row_variables(sp.csc_array(matrix))[:, basic], rng)


def test_an_update_that_would_make_the_basis_singular_is_refused():
    lu = LU(2, PivotRules(), 10)
    lu.factorize(*ours(np.eye(2))[1:], np.arange(2, dtype=np.int32))
    solved(lu.solve, np.array([1.0, 1e-13]), True)
    assert not lu.update(1, 1e-13)


def test_the_chosen_basis_is_well_conditioned_where_the_first_columns_are_not():
    size = 200  # x[i] = 3 x[i + 1]: one end of the chain gives a basis with condition 3**200
    chain = np.eye(size, size + 1) - 3 * np.eye(size, size + 1, 1)
    basic = choose_basis(ours(chain), np.arange(size + 1))
    assert np.linalg.cond(chain[:, basic]) < 10


def test_row_variables_complete_too_few_candidates():
    matrix = np.array([[1.0, 2, 0], [1, 2, 0], [0, 0, 0]])
    basic = choose_basis(ours(matrix), np.array([0, 1, 2]), weights=np.array([10.0, 1, 1]))
    assert basic[0] == 0 and basic[1] in (3, 4) and basic[2] == 5
