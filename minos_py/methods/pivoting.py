"""Changes of basis, as rg and grg make them."""

import numpy as np

from minos_py.methods.constants import METHODS
from minos_py.minos.superbasics import Superbasics
from minos_py.model.arrays import Mask, Reals
from minos_py.model.state import SUPERBASIC
from minos_py.simplex.workspace import Workspace


def tableau_row(workspace: Workspace, position: int) -> Reals:
    """How fast the basic at a position falls as each variable rises."""
    inverse_row = np.zeros(workspace.row_count)
    inverse_row[position] = 1.0
    workspace.solve_dense(inverse_row, True)
    row = np.concatenate([workspace.matrix.transposed_times(inverse_row), -inverse_row])
    return np.where(np.abs(row) > workspace.pivot_tolerance * np.abs(inverse_row).max(), row, 0.0)


def exchange(superbasics: Superbasics, position: int, entering: int) -> None:
    """Make a superbasic variable the basic at a position, unless the pivot is negligible."""
    k = int((np.asarray(superbasics.variable)[: superbasics.count] == entering).argmax())
    if superbasics.find_pivots(position) < abs(superbasics.pivots[k]):
        superbasics.exchange(position, k)


def make_loose_rows_basic(superbasics: Superbasics, is_wanted: Mask) -> None:
    """The variable of each such row that is superbasic takes the place of a basic column."""
    workspace = superbasics.workspace
    first, basic = workspace.column_count, np.asarray(workspace.basic)
    is_superbasic = np.asarray(workspace.state)[first:] == SUPERBASIC
    for j in (first + np.flatnonzero(is_wanted & is_superbasic)).tolist():
        workspace.solve_column(j, superbasics.column)
        rates = np.abs(superbasics.column.values) * (basic < first)
        if workspace.state[j] == SUPERBASIC and rates.max() > METHODS.least_pivot:
            exchange(superbasics, int(rates.argmax()), j)
