"""Building a problem from arrays or pysmps, changing it, and refusing what cannot be solved."""

import numpy as np
import pytest
import scipy.sparse as sp
from format_samples import FROZEN, content, dense
from pysmps.smps_loader import load_mps

import minos_py
from minos_py import InputError, Problem

INF = np.inf
MATRIX = np.array([[1, 1, 1, 1], [1, -1, 0, 0], [0, 1, 2, 0]])
LIMITS = {
    "row_lower": [10, -INF, -1e30],
    "row_upper": [INF, 2, 12],
    "column_upper": [INF, 1e20, INF, 2],
}


@pytest.fixture
def tiny():
    return minos_py.read(FROZEN / "tiny.mps")


@pytest.mark.parametrize(
    "form", [np.array, np.ndarray.tolist, sp.csr_array, sp.csc_matrix, sp.lil_array]
)
def test_from_arrays(form):
    problem = Problem.from_arrays([2, 3, 5, 1], form(MATRIX), constant=100, **LIMITS)
    assert (problem.row_lower[2], problem.column_upper[1]) == (-INF, INF)
    result = minos_py.solve(problem)
    assert (result.objective, result.columns.name[0], result.rows.name[2]) == (121, "x0", "r2")


def test_repeated_entries_add_up_and_the_input_is_copied():
    cost, matrix = np.ones(2), sp.coo_array(([1.0, 2, 4, -4], ([0] * 4, [0, 0, 1, 1])))
    problem = Problem.from_arrays(cost, matrix)
    cost[:] = matrix.data[:] = 0
    assert [part.tolist() for part in problem.entries()] == [[0], [0], [3]]
    assert problem.cost.tolist() == [1, 1]


def test_a_quadratic_objective_has_a_half():
    problem = Problem.from_arrays(
        [-4, -5], quadratic=sp.csr_array([[2, 1], [1, 2]]), start=[3, None]
    )
    result = minos_py.solve(problem)
    assert result.objective == pytest.approx(-7)
    assert result.columns.value == pytest.approx([1, 2], abs=1e-5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"cost": [1, np.nan]}, "cost holds nan"),
        ({"cost": [[1, 2], [3, 4]]}, "cost has the shape"),
        ({"cost": [1j, 2]}, "real numbers"),
        ({"matrix": [[1, 2], [3]]}, "real numbers"),
        ({"matrix": [[1, 2, 3]]}, "with 2 columns"),
        ({"matrix": sp.csr_array([[1, INF]])}, "matrix holds inf"),
        ({"matrix": [[1, 2]], "row_upper": [1, 2]}, "row_upper has the shape"),
        ({"column_lower": [0, None]}, "column_lower is nan for 'x1'"),
        ({"column_lower": 1e30}, "column_lower is inf"),
        ({"quadratic": [[1, 1], [0, 1]]}, "not symmetric"),
        ({"quadratic": [[1, 1]]}, "square"),
        ({"start": [0, INF]}, "start holds inf"),
        ({"column_names": ["a", "a"]}, "repeated name"),
        ({"column_names": "ab"}, "not a list of 2 names"),
        ({"maximize": "no"}, "True or False"),
    ],
)
def test_bad_arrays_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        Problem.from_arrays(**{"cost": [1, 2], **arguments})


def test_whatever_is_assigned_is_checked_before_a_solve(tiny):
    tiny.cost, tiny.column_lower = [2, 3, 5, 1], 0
    tiny.row_upper = np.array([1e30, 0, 2, 0, 12, 0, 1e30, 0], np.float32)[::2]
    tiny.column_upper.flags.writeable = False
    assert minos_py.solve(tiny).objective == 21
    for attribute, value in (
        ("cost", [1, 2]),
        ("row_lower", np.nan),
        ("row_upper", 50),
        ("row_names", []),
    ):
        changed = tiny.copy()
        setattr(changed, attribute, value)
        with pytest.raises(InputError):
            minos_py.solve(changed)


def test_coefficients_change_as_in_a_dense_matrix(tiny):
    before, problem, random = content(tiny), tiny.copy(), np.random.default_rng(3)
    expected = np.vstack([MATRIX, tiny.cost])
    for i, j, value in random.integers(0, 4, (200, 3)):
        problem.set_coefficient(problem.row_names[i], j, value)
        expected[i, j] = value
        assert problem.coefficient(i, problem.column_names[j]) == value
        assert np.array_equal(np.vstack([dense(problem)[:3], problem.cost]), expected)
    assert len(problem.entries()[2]) == np.count_nonzero(expected[:3])
    assert content(tiny) == before


def test_columns_and_rows_are_added_between_solves(tiny):
    first = minos_py.solve(tiny)
    assert tiny.add_column("V", {"DEMAND": 1, "COST": 0.5}, upper=4) == 4
    second = minos_py.solve(tiny, start=first)
    assert second.objective == pytest.approx(21 - 4 * 2)
    assert tiny.add_row("LIMIT", [0, 0, 0, 1, 1], upper=5) == 4
    assert minos_py.solve(tiny, start=second).objective == pytest.approx(13 + 1.5)


def test_a_nonlinear_problem_takes_a_column_and_a_row():
    problem = Problem.from_arrays([-4], quadratic=[[2]], start=[1])
    problem.add_column("y", cost=1)
    problem.add_row("link", {"x0": 1, "y": -1}, upper=0)
    assert minos_py.solve(problem).objective == pytest.approx(-2.25)


def test_a_refused_change_changes_nothing(tiny):
    before = content(tiny)
    for change in (
        lambda: tiny.add_column("X"),
        lambda: tiny.add_column("V", {"NOWHERE": 1}),
        lambda: tiny.add_column("V", {"COST": 1}, cost=2),
        lambda: tiny.add_column("V", lower=np.nan),
        lambda: tiny.add_row("R", [1, 2]),
        lambda: tiny.set_coefficient(0, 4, 1),
        lambda: tiny.set_coefficient(0, 0, INF),
    ):
        with pytest.raises(InputError):
            change()
        assert content(tiny) == before


@pytest.mark.parametrize("seed", range(10))
def test_pysmps_reads_the_same_problem(tmp_path, seed):
    random = np.random.default_rng(seed)
    lines = [
        "NAME p",
        "ROWS",
        *(f" {random.choice(list('LGE'))} r{i}" for i in range(6)),
        " N c",
        "COLUMNS",
    ]
    for j in range(8):
        rows = ["c", *(f"r{i}" for i in random.permutation(6)[:3])]
        lines += [f" x{j} {row} {random.normal()}" for row in rows]
    lines += ["RHS", *(f" {name} r{i} {random.normal()}" for name in "ab" for i in range(4))]
    kinds = random.choice(["LO", "UP", "FX", "FR"], 6)
    lines += ["BOUNDS", *(f" {kind} b x{j} {random.random()}" for j, kind in enumerate(kinds))]
    (tmp_path / "p.mps").write_text("\n".join([*lines, "ENDATA"]))
    rhs = [None, "b"][seed % 2]
    ours = content(minos_py.read(tmp_path / "p.mps", minos_py.Options(rhs=rhs)))
    for by_row in (1, 6, 7, 8):
        ours[by_row].pop()  # pysmps leaves the objective out of the rows
    assert content(Problem.from_pysmps(load_mps(tmp_path / "p.mps"), rhs=rhs)) == ours


def test_from_pysmps_refuses_what_it_cannot_use():
    with pytest.raises(InputError, match="load_mps"):
        Problem.from_pysmps("tiny.mps")
    with pytest.raises(InputError, match="no RHS set"):
        Problem.from_pysmps(load_mps(FROZEN / "tiny.mps"), rhs="other")
