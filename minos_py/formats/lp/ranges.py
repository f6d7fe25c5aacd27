"""Rows with two limits, which few readers of LP files accept.

As CPLEX and GLPK do, the writer makes such a row an equation with a bounded column of its own.
The reader knows that column by its name, and puts the row together again.
"""

import dataclasses

import numpy as np

from minos_py.model.arrays import as_ints
from minos_py.model.matrix import SparseMatrix
from minos_py.model.nonlinear_part import QuadraticPart
from minos_py.model.problem import Problem

RANGE_PREFIX = "~range"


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
