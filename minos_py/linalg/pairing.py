"""Pair the variables that have no usable diagonal, before a matrix is ordered.

A pair that stays together is a 2 x 2 pivot, where each alone would be delayed from front to front
(Duff and Pralet 2005). The matching is greedy, where theirs is of maximum weight.
"""

import numpy as np

from minos_py.model.arrays import Ints, Reals, as_ints

LEAST_STRENGTH = 1e-6  # of a link: its square, over the largest entries of its two variables
BOTH_WEAK = 4.0  # favours a link that serves two variables


def pair_weak_variables(
    rows: Ints, columns: Ints, values: Reals, diagonal: Reals, threshold: float
) -> Ints:
    """Each variable's partner, or itself. The entries are those off the diagonal, each once."""
    sizes, largest = np.abs(values), np.full(len(diagonal), 1e-300)
    np.maximum.at(largest, rows, sizes)
    np.maximum.at(largest, columns, sizes)
    is_weak = np.abs(diagonal) <= threshold * largest
    strength = (sizes / largest[rows]) * (sizes / largest[columns])
    links = np.flatnonzero((is_weak[rows] | is_weak[columns]) & (strength >= LEAST_STRENGTH))
    strength[is_weak[rows] & is_weak[columns]] *= BOTH_WEAK
    links = links[np.argsort(-strength[links], kind="stable")]
    partner = np.arange(len(diagonal), dtype=np.int32)
    match_greedily(as_ints(rows[links]), as_ints(columns[links]), partner)
    return partner


def match_greedily(rows: Ints, columns: Ints, partner: Ints) -> None:
    for k in range(len(rows)):
        i, j = rows[k], columns[k]
        if partner[i] == i and partner[j] == j:
            partner[i], partner[j] = j, i
