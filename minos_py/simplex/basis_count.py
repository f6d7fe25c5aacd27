"""Give a starting basis as many basics as there are rows."""

import numpy as np

from minos_py.linalg.independent_columns import choose_basis
from minos_py.model.arrays import Codes, Reals, as_codes, as_ints
from minos_py.model.matrix import SparseMatrix
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN


def with_full_count(
    matrix: SparseMatrix, states: Codes, x: Reals, lower: Reals, upper: Reals
) -> Codes:
    """Keep independent basics, first those away from their bounds, and add row variables."""
    is_basic = states == BASIC
    if np.count_nonzero(is_basic) == matrix.row_count:
        return states
    candidates = as_ints(np.flatnonzero(is_basic))
    resting = np.select(
        [(x <= lower) | (lower == upper), x >= upper], [AT_LOWER, AT_UPPER], BETWEEN
    )
    weights = np.where(resting[candidates] == BETWEEN, 1.0, 1e-2)
    states = as_codes(np.where(is_basic, resting, states))
    states[choose_basis(matrix, candidates, weights, multiplier_limit=10.0)] = BASIC
    return states
