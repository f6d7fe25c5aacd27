"""Rows with two limits, where a format cannot hold both exactly.

As CPLEX and GLPK do, the writers make such a row an equation with a bounded column of its own.
The readers know that column by its name, and put the row together again.
"""

import dataclasses

import numpy as np

from minos_py.model.arrays import as_ints
from minos_py.model.matrix import SparseMatrix
from minos_py.model.nonlinear_part import QuadraticPart
from minos_py.model.problem import Problem

RANGE_PREFIX = "~RG"


def with_range_columns(problem: Problem, rows: list[int]) -> Problem:
    """The last columns are new, one for each of these rows."""
    count, matrix = len(rows), problem._matrix
    row_lower, row_upper = problem.row_lower.copy(), problem.row_upper.copy()
    row_lower[rows] = row_upper[rows] = 0.0
    return dataclasses.replace(
        problem,
        cost=np.append(problem.cost, np.zeros(count)),
        column_lower=np.append(problem.column_lower, problem.row_lower[rows]),
        column_upper=np.append(problem.column_upper, problem.row_upper[rows]),
        column_names=problem.column_names + [f"{RANGE_PREFIX}{k + 1}" for k in range(count)],
        row_lower=row_lower,
        row_upper=row_upper,
        _matrix=SparseMatrix(
            matrix.row_count,
            as_ints(np.append(matrix.start, len(matrix.row) + np.arange(1, count + 1))),
            as_ints(np.append(matrix.row, rows)),
            np.append(matrix.value, np.full(count, -1.0)),
        ),
    )


def with_ranges_restored(problem: Problem) -> Problem:
    """A column goes only if that changes nothing, whatever has been done to the file."""
    named = [j for j, name in enumerate(problem.column_names) if name.startswith(RANGE_PREFIX)]
    matrix, columns = problem._matrix, as_ints(named)
    columns = columns[(np.diff(matrix.start)[columns] == 1) & (problem.cost[columns] == 0)]
    if not len(columns) or len(columns) == problem.column_count:
        return problem
    rows = matrix.row[matrix.start[columns]]
    fits = (matrix.value[matrix.start[columns]] == -1) & (np.bincount(rows)[rows] == 1)
    fits &= (problem.row_lower[rows] == 0) & (problem.row_upper[rows] == 0)
    for part in problem._nonlinear:
        fits &= ~np.isin(columns, part.columns())
    rows, columns = rows[fits], columns[fits]
    problem.row_lower[rows] = problem.column_lower[columns]
    problem.row_upper[rows] = problem.column_upper[columns]

    kept = np.ones(problem.column_count, np.bool_)
    kept[columns] = False
    place, owner = as_ints(np.cumsum(kept) - 1), matrix.entry_columns()
    entries = matrix.row[kept[owner]], place[owner[kept[owner]]], matrix.value[kept[owner]]
    return dataclasses.replace(
        problem,
        cost=problem.cost[kept],
        column_lower=problem.column_lower[kept],
        column_upper=problem.column_upper[kept],
        column_names=[problem.column_names[j] for j in np.flatnonzero(kept).tolist()],
        _matrix=SparseMatrix.from_entries(problem.row_count, int(kept.sum()), *entries),
        _nonlinear=tuple(
            QuadraticPart(part.row, place[part.first], place[part.second], part.coefficient)
            for part in problem._nonlinear
            if isinstance(part, QuadraticPart)
        ),
    )
