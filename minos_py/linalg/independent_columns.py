"""Choose a well-conditioned basis among given columns of [A -I]: MINOS's BS factorization."""

import numpy as np

from minos_py.linalg.elimination import Elimination
from minos_py.linalg.pivots import PivotRules
from minos_py.model.arrays import Ints, Reals, as_ints
from minos_py.model.matrix import SparseMatrix


def choose_basis(
    matrix: SparseMatrix,
    candidates: Ints,
    weights: Reals | None = None,
    multiplier_limit: float = 2.0,
    singularity: float = 1e-9,
) -> Ints:
    """Return m variables: independent candidates, and row variables for the rows left over.

    The transpose is factorized with small multipliers, so each row takes one of its largest
    remaining entries. `weights` scales the candidates, so that heavy ones are preferred.
    `singularity` is relative to the largest entry that a row has among the candidates.
    """
    row_count, column_count = matrix.row_count, matrix.column_count
    candidates = as_ints(candidates)
    structural = np.flatnonzero(candidates < column_count)
    logical = np.flatnonzero(candidates >= column_count)
    first = matrix.start[candidates[structural]]
    lengths = matrix.start[candidates[structural] + 1] - first
    places = np.repeat(first - np.cumsum(lengths) + lengths, lengths) + np.arange(lengths.sum())
    owner = np.concatenate([np.repeat(structural, lengths), logical])
    row = np.concatenate([matrix.row[places], candidates[logical] - column_count])
    value = np.concatenate([matrix.value[places], np.full(len(logical), -1.0)])
    if weights is not None:
        value *= weights[owner]
    kept = value != 0.0
    owner, row, value = owner[kept], row[kept], value[kept]
    largest = np.zeros(row_count)
    np.maximum.at(largest, row, np.abs(value))

    elimination = Elimination(len(candidates), row_count, PivotRules(multiplier_limit, singularity))
    elimination.begin()
    entries = elimination.matrix
    entries.row, entries.column, entries.value = as_ints(owner), as_ints(row), value / largest[row]
    entries.count = len(value)
    elimination.run()
    chosen = candidates[np.asarray(elimination.pivots.row_step) >= 0]
    uncovered = np.flatnonzero(np.asarray(elimination.pivots.column_step) < 0)
    return as_ints(np.concatenate([chosen, column_count + uncovered]))
