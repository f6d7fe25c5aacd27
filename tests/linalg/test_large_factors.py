"""What only large symmetric systems use: nested dissection, pairs, threads and the memory limit."""

import os
import subprocess
import sys
import threading

import numpy as np
import pytest
import scipy.sparse as sp
from threadpoolctl import threadpool_info, threadpool_limits

from minos_py.linalg import blas, dissection, memory, subtrees
from minos_py.linalg.elimination_tree import EliminationTree
from minos_py.linalg.ordering import minimum_degree
from minos_py.linalg.symmetric import SymmetricSystem
from minos_py.linalg.team import threads


def laplacian(*sides):
    matrix = sp.csr_array((1, 1))
    for side in sides:
        line = sp.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(side, side))
        matrix = sp.kronsum(matrix, line)
    return matrix


def system_of(matrix, poll=lambda: None, **settings):
    lower = sp.tril(matrix, format="coo")
    rows, columns = np.int32(lower.row), np.int32(lower.col)
    return SymmetricSystem(matrix.shape[0], rows, columns, poll, **settings), lower.data


def solution(system, values, threshold=1e-8):
    system.factorize(values, np.zeros(system.size), threshold)
    x = np.ones(system.size)
    system.solve(x, np.inf)
    return x


@pytest.fixture
def many_cores(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 4)
    monkeypatch.setattr(subtrees, "LEAST_TASK_COST", 1e4)


def test_nested_dissection_is_used_where_it_pays():
    matrix = laplacian(24, 24, 24)
    once, _ = system_of(matrix, factorizations=1)
    often, values = system_of(matrix, factorizations=100)
    assert often.predicted_work < 0.8 * once.predicted_work
    assert matrix @ solution(often, values) == pytest.approx(np.ones(24**3))


def test_a_process_of_its_own_gives_the_same_dissection_and_can_be_stopped(monkeypatch):
    mesh = sp.block_array([[laplacian(30, 30), None], [np.ones((1, 900)), [[1.0]]]], format="coo")
    graph = 901, np.int32(mesh.row), np.int32(mesh.col)
    order = dissection.nested_dissection(*graph, lambda: None)
    assert order[-1] == 900 and sorted(order) == list(range(901))
    monkeypatch.setattr(dissection, "LONG_RUN", 0)
    monkeypatch.setattr(dissection, "_order", None)
    assert list(dissection.nested_dissection(*graph, lambda: None)) == list(order)
    polls = iter(range(2))
    with pytest.raises(StopIteration):
        dissection.nested_dissection(*graph, lambda: next(polls))


def test_a_zero_diagonal_is_ordered_in_pairs_once_delays_have_cost_enough():
    block = laplacian(12, 12, 12)
    matrix = sp.block_array([[None, block], [block, None]])
    system, values = system_of(matrix)
    sizes = []
    for _ in range(5):
        x = solution(system, values, 1e-4)
        sizes.append(system.factor_nonzeros)
    assert sizes[-1] < 0.7 * sizes[0]
    assert (system.negatives, system.zeros) == (12**3, 0)
    assert matrix @ x == pytest.approx(np.ones(len(x)))


@pytest.mark.parametrize("count", [2, 3])
def test_threads_change_no_bit(count, many_cores):
    block = laplacian(13, 13, 13)
    diagonal = sp.diags_array(np.random.default_rng(0).choice([0.0, 1.0], 13**3))
    matrix = sp.block_array([[diagonal, block], [block, None]])
    alone, values = system_of(matrix)
    with threads(count):
        shared, _ = system_of(matrix)
        for _ in range(3):
            assert np.array_equal(solution(shared, values), solution(alone, values))
            assert shared.negatives == alone.negatives == 13**3
        assert threading.active_count() > 1
        shared.factorize(values, np.zeros(shared.size), 1e-8, 5)
        assert shared.negatives > 5


def test_threads_stop_when_told_and_leave_the_system_usable(many_cores):
    matrix, polls, before = laplacian(20, 20, 20), [], threading.active_count()

    def poll():
        if polls and polls.pop():
            raise KeyboardInterrupt

    with threads(2):
        system, values = system_of(matrix, poll, factorizations=1)
        polls[:] = [True, False, False]
        with pytest.raises(KeyboardInterrupt):
            solution(system, values)
        assert matrix @ solution(system, values) == pytest.approx(np.ones(8000))
    assert threading.active_count() == before


@pytest.fixture(params=["numpy", "scipy"])
def either_blas(request, monkeypatch):
    """Only numpy's wheels have a BLAS that we can reach."""
    if request.param == "scipy":
        monkeypatch.setattr(blas, "_numpy_library", lambda: None)
    blas.routines.cache_clear()
    blas._thread_limiter.cache_clear()
    yield
    blas.routines.cache_clear()
    blas._thread_limiter.cache_clear()


def test_blas_is_held_to_one_thread_and_then_restored(either_blas):
    def counts():
        return {each["num_threads"] for each in threadpool_info() if each["user_api"] == "blas"}

    seen = set()
    matrix = laplacian(16, 16, 16)
    system, values = system_of(matrix, lambda: seen.add(min(counts())))
    with threadpool_limits(2):
        before = counts()
        seen.clear()
        assert matrix @ solution(system, values) == pytest.approx(np.ones(16**3))
        assert (seen, counts()) == ({1}, before)


def test_a_small_system_loads_no_library_and_a_large_one_leaves_scipy_whole():
    code = """if True:
        import sys, numpy as np
        from minos_py.linalg import blas
        from minos_py.linalg.symmetric import SymmetricSystem
        blas._numpy_library = lambda: None
        for n in (60, 500):
            rows, columns = map(np.int32, np.tril_indices(n))
            system = SymmetricSystem(n, rows, columns, lambda: None)
            system.factorize(np.ones(len(rows)), np.ones(n), 0.01)
            print(sorted({"scipy", "scipy.linalg", "pymetis"} & set(sys.modules)))
        import scipy.linalg.cython_blas
        print(scipy.linalg.cython_blas.__name__, scipy.linalg.det(np.eye(2)))
    """
    lines = subprocess.check_output([sys.executable, "-c", code], text=True).splitlines()
    assert lines == ["[]", "['scipy']", "scipy.linalg.cython_blas 1.0"]


def test_a_factor_beyond_the_memory_is_refused_with_its_size(monkeypatch):
    monkeypatch.setattr(memory, "usable_bytes", lambda: 1e8)
    rows, columns = np.random.default_rng(0).integers(0, 12_000, (2, 60_000), dtype=np.int32)
    order = minimum_degree(12_000, rows, columns, lambda: None)
    entries = EliminationTree(rows, columns, order).entry_count + 12_000
    with pytest.raises(MemoryError, match=rf"{entries:,} entries would take 0\.\d GB, and 0\.1 GB"):
        SymmetricSystem(12_000, rows, columns, lambda: None, factorizations=0)
