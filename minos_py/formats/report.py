"""The Report file: the matrix, or a part of it, as lines of a row, a column and a value."""

import numpy as np

from minos_py.formats.basis.slacks import final_basis
from minos_py.formats.numbers import e_fields
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.state import BASIC, SUPERBASIC

_STATES = {92: [BASIC], 93: [BASIC, SUPERBASIC]}


def format_report(problem: Problem, result: Result, unit: int) -> str:
    """Unit 92 gives the columns of B, slacks included; 93 adds those of S; any other gives A."""
    matrix, n, m = problem._matrix, problem.column_count, problem.row_count
    entries = [(matrix.row, matrix.entry_columns(), matrix.value)]
    if problem._objective_row is not None:
        costed = np.flatnonzero(problem.cost).astype(np.int32)
        entries.append((np.full_like(costed, problem._objective_row), costed, problem.cost[costed]))
    slacks = np.arange(m, dtype=np.int32)
    entries.append((slacks, n + slacks, np.ones(m)))
    rows, variables, values = (np.concatenate(part) for part in zip(*entries, strict=True))

    chosen = np.arange(n)
    if unit in _STATES:
        states = final_basis(result).states
        chosen = np.concatenate([np.flatnonzero(states == state) for state in _STATES[unit]])
    numbers = np.zeros(n + m, np.int64)
    numbers[chosen] = np.arange(1, len(chosen) + 1)
    columns = numbers[variables]
    order = np.lexsort((rows, columns))[np.count_nonzero(columns == 0) :]
    texts = e_fields(values[order], 24, 14)
    lines = zip((rows[order] + 1).tolist(), columns[order].tolist(), texts, strict=True)
    return "".join(map("%10d%10d%s\n".__mod__, lines))
