"""Changes to a problem between solves. One that is refused leaves the problem as it was."""

import numbers
from typing import Any

import numpy as np

from minos_py.model import validation
from minos_py.model.arrays import Ints, Reals, as_codes, as_ints, as_reals
from minos_py.model.basis import ELIGIBLE
from minos_py.model.errors import InputError
from minos_py.model.matrix import SparseMatrix
from minos_py.model.problem_data import ProblemData


def coefficient(problem: ProblemData, row: int | str, column: int | str) -> float:
    i, j, places = _locate(problem, row, column)
    if i == problem._objective_row:
        return float(validation.vector(problem.cost, problem.column_count, "cost")[j])
    return float(problem._matrix.value[places].sum())


def set_coefficient(problem: ProblemData, row: int | str, column: int | str, value: float) -> None:
    value = validation.coefficient(value, "the coefficient")
    i, j, places = _locate(problem, row, column)
    matrix = problem._matrix
    if i == problem._objective_row:
        problem.cost = validation.vector(problem.cost, problem.column_count, "cost")
        problem.cost[j] = value
    elif len(places) and value:
        matrix.value[places] = value
    elif len(places):
        start = as_ints(matrix.start - (np.arange(len(matrix.start)) > j))
        rows, values = np.delete(matrix.row, places), np.delete(matrix.value, places)
        problem._matrix = SparseMatrix(matrix.row_count, start, rows, values)
    elif value:
        problem._matrix = _with_entries(matrix, [i], [j], [value])


def add_column(
    problem: ProblemData, name: str, entries: Any, cost: float, lower: float, upper: float
) -> int:
    bounds = _checked_addition(problem, name, problem.column_names, lower, upper)
    rows, values = _sparse_vector(entries, problem.row_names, "row")
    linear = rows != problem._objective_row
    cost = validation.coefficient(cost, "cost")
    if cost and not linear.all():
        raise InputError("the cost is given twice", "Leave the objective row out of the entries.")
    j, rows = problem.column_count, rows[linear]
    problem._matrix = _with_entries(
        _widened(problem._matrix), rows, [j] * len(rows), values[linear]
    )
    problem.cost = np.append(problem.cost, cost + values[~linear].sum())
    problem.column_lower = np.append(problem.column_lower, bounds[0])
    problem.column_upper = np.append(problem.column_upper, bounds[1])
    problem.column_names = [*problem.column_names, name]
    if problem._jacobian_block is not None:
        problem._jacobian_block = _widened(problem._jacobian_block)
    if (start := problem._start) is not None:
        states = as_codes(np.append(start.states, ELIGIBLE))
        problem._start = start._replace(values=np.append(start.values, np.nan), states=states)
    return j


def add_row(problem: ProblemData, name: str, entries: Any, lower: float, upper: float) -> int:
    limits = _checked_addition(problem, name, problem.row_names, lower, upper)
    columns, values = _sparse_vector(entries, problem.column_names, "column")
    i = problem.row_count
    taller = problem._matrix._replace(row_count=i + 1)
    problem._matrix = _with_entries(taller, [i] * len(columns), columns, values)
    problem.row_lower = np.append(problem.row_lower, limits[0])
    problem.row_upper = np.append(problem.row_upper, limits[1])
    problem.row_names = [*problem.row_names, name]
    if problem._row_constants is not None:
        problem._row_constants = np.append(problem._row_constants, 0.0)
    if problem._jacobian_block is not None:
        problem._jacobian_block = problem._jacobian_block._replace(row_count=i + 1)
    if (start := problem._start) is not None and start.duals is not None:
        problem._start = start._replace(duals=np.append(start.duals, 0.0))
    return i


def _position(given: Any, names: list[str], what: str) -> int:
    if isinstance(given, str):
        try:
            return names.index(given)
        except ValueError:
            pass
    elif isinstance(given, numbers.Integral) and -len(names) <= int(given) < len(names):
        return int(given) % len(names)
    remedy = f"Give a name, or a position from 0 to {len(names) - 1}."
    raise InputError(f"there is no {what} {given!r}", remedy)


def _locate(problem: ProblemData, row: Any, column: Any) -> tuple[int, int, Ints]:
    """The positions of a row and a column, and the place of their entry if there is one."""
    matrix = problem._matrix
    if (len(problem.row_names), len(problem.column_names)) != (
        matrix.row_count,
        matrix.column_count,
    ):
        validation.validate(problem)
    i, j = (
        _position(row, problem.row_names, "row"),
        _position(column, problem.column_names, "column"),
    )
    first = matrix.start[j]
    return i, j, as_ints(first + np.flatnonzero(matrix.row[first : matrix.start[j + 1]] == i))


def _checked_addition(
    problem: ProblemData, name: Any, names: list[str], lower: float, upper: float
) -> tuple[Reals, Reals]:
    validation.validate(problem)
    if not isinstance(name, str) or not name.strip() or name in names:
        raise InputError(f"the name {name!r} is blank, taken or not text", "Choose another.")
    low = validation.limits(lower, [name], "lower", -np.inf)
    return low, validation.limits(upper, [name], "upper", np.inf)


def _sparse_vector(entries: Any, names: list[str], what: str) -> tuple[Ints, Reals]:
    if hasattr(entries, "toarray"):
        entries = entries.toarray()
    if entries is None or hasattr(entries, "items"):
        dense = np.zeros(len(names))
        pairs = [] if entries is None else list(entries.items())
        known = {name: k for k, name in enumerate(names)} if len(pairs) > 8 else {}
        for key, value in pairs:
            position = known[key] if key in known else _position(key, names, what)
            dense[position] += validation.coefficient(value, "an entry")
    else:
        dense = validation.coefficients(
            validation.vector(entries, len(names), "entries"), "entries"
        )
    return as_ints(np.flatnonzero(dense)), dense[dense != 0]


def _widened(matrix: SparseMatrix) -> SparseMatrix:
    return matrix._replace(start=np.append(matrix.start, matrix.start[-1:]))


def _with_entries(matrix: SparseMatrix, rows: Any, columns: Any, values: Any) -> SparseMatrix:
    """Fill empty positions, given in order of column."""
    ends = matrix.start[as_ints(columns) + 1]
    start = as_ints(matrix.start + np.searchsorted(columns, np.arange(len(matrix.start))))
    row = np.insert(matrix.row, ends, as_ints(rows))
    return SparseMatrix(
        matrix.row_count, start, row, np.insert(matrix.value, ends, as_reals(values))
    )
