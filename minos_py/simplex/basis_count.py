"""Give a starting basis as many basics as there are rows."""

import numpy as np

from minos_py.linalg.independent_columns import choose_basis
from minos_py.model.arrays import Codes, Reals, as_ints
from minos_py.model.matrix import SparseMatrix
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN


def correct_count(
    matrix: SparseMatrix, states: Codes, x: Reals, lower: Reals, upper: Reals
) -> None:
    """Keep independent basics, first those away from their bounds, and add row variables."""
    candidates = as_ints(np.flatnonzero(states == BASIC))
    resting = np.select(
        [(x <= lower) | (lower == upper), x >= upper], [AT_LOWER, AT_UPPER], BETWEEN
    )
    weights = np.where(resting[candidates] == BETWEEN, 1.0, 1e-2)
    states[candidates] = resting[candidates]
    states[choose_basis(matrix, candidates, weights, multiplier_limit=10.0)] = BASIC
