"""The entries of the matrix that a linear program's Newton equations lead to."""

import numpy as np

from minos_py.interior.linear.normal_matrix import NormalMatrix
from minos_py.model.arrays import Ints, Mask, as_ints
from minos_py.model.matrix import SparseMatrix


class Pattern:
    """First come those of the normal equations, and then the `border` of the kept columns."""

    def __init__(self, matrix: SparseMatrix, is_kept: Mask) -> None:
        self.kept = np.flatnonzero(is_kept)
        self.size = matrix.row_count + len(self.kept)
        self.normal = NormalMatrix(_only(matrix, ~is_kept))
        self.border = _only(matrix, is_kept)
        place = matrix.row_count - 1 + np.cumsum(is_kept)
        self.rows: Ints = np.concatenate([self.normal.row, self.border.row])
        self.columns = as_ints(
            np.concatenate([self.normal.column, place[self.border.entry_columns()]])
        )
        self.order: Ints | None = None  # by minimum degree, once it is known


def _only(matrix: SparseMatrix, is_wanted: Mask) -> SparseMatrix:
    """The other columns are left empty."""
    if is_wanted.all():
        return matrix
    start = as_ints(np.append(0, np.cumsum(np.diff(matrix.start) * is_wanted)))
    entries = is_wanted[matrix.entry_columns()]
    return SparseMatrix(matrix.row_count, start, matrix.row[entries], matrix.value[entries])
