"""Lay a wide matrix out on the fronts of A A', and let tournament.py choose among its columns."""

import math
from collections.abc import Callable

import numpy as np

from minos_py.linalg.assembly_tree import AssemblyTree
from minos_py.linalg.elimination_tree import EliminationTree, Groups
from minos_py.linalg.memory import require
from minos_py.linalg.nonzeros import Nonzeros
from minos_py.linalg.ordering import product_order
from minos_py.linalg.tournament import Tournament
from minos_py.model.arrays import Ints, Mask, as_ints

# A column is kept out of the fronts if it is long for the matrix, as in the minimum degree order,
# or if it is one of a few that are far longer than the rest.
LONG_FOR_MATRIX = 10.0  # times the root of the number of rows
LONG_FOR_REST = 10.0  # times the median
FEW_COLUMNS = 100


class FrontalChoice:
    """Making one only analyses the pattern, and predicts the `work`."""

    def __init__(self, nonzeros: Nonzeros, poll: Callable[[], None]) -> None:
        self.poll = poll
        self.rows, row = _numbered(nonzeros.row)
        self.columns, column = _numbered(nonzeros.column)
        m, n = len(self.rows), len(self.columns)
        self.is_dense = _is_dense(as_ints(np.bincount(column)), m)
        whole, is_apart = Nonzeros(row, column, nonzeros.value), self.is_dense[column]
        self.sparse, self.dense = whole.part(~is_apart), whole.part(is_apart)
        order = product_order(m, n, self.sparse.row, self.sparse.column, poll)
        # Joining each column's first row to its others gives the same factor as A A' has.
        self.first = order[self._first_rows(_inverse(order))[self.sparse.column]]
        self.tree = EliminationTree(self.first, self.sparse.row, order)
        dense_count = int(np.count_nonzero(self.is_dense))
        self.work = self.tree.work + dense_count * float(self.tree.entry_count + m)

    def run(self, singularity: float) -> tuple[Ints, Ints, Nonzeros]:
        """The rows and columns of the pivots, and what the dense columns have left elsewhere."""
        sparse, dense, m = self.sparse, self.dense, len(self.rows)
        fronts = AssemblyTree(self.first, sparse.row, self.tree, np.zeros(m, np.int8), False)
        rows, position = self.rows[fronts.order], _inverse(np.asarray(fronts.order))
        long, short = np.flatnonzero(self.is_dense), as_ints(np.flatnonzero(~self.is_dense))
        require(8.0 * len(long) * m, "choosing a basis")
        block = np.zeros((len(long), m))
        block[np.searchsorted(long, dense.column), position[dense.row]] = dense.value
        tournament = Tournament(fronts, block, singularity, self.poll)
        start = as_ints(np.searchsorted(sparse.column, np.arange(len(self.columns) + 1)))
        by_row = Groups(short, self._first_rows(position), m)
        tournament.run(by_row, start, position[sparse.row], sparse.value)
        chosen = np.asarray(tournament.chosen)
        has_pivot = chosen >= 0
        block[:, has_pivot] = 0.0
        j, i = np.nonzero(block)
        left = Nonzeros(rows[i], self.columns[long[j]], block[j, i])
        return rows[has_pivot], self.columns[chosen[has_pivot]], left

    def _first_rows(self, position: Ints) -> Ints:
        first = np.full(len(self.columns), len(position), np.int32)
        np.minimum.at(first, self.sparse.column, position[self.sparse.row])
        return first


def _numbered(indices: Ints) -> tuple[Ints, Ints]:
    """The indices that occur, and the place of each given one among those."""
    occurs = np.zeros(int(indices.max()) + 1, bool)
    occurs[indices] = True
    return as_ints(np.flatnonzero(occurs)), (np.cumsum(occurs, dtype=np.int32) - 1)[indices]


def _inverse(order: Ints) -> Ints:
    position = np.empty(len(order), np.int32)
    position[order] = np.arange(len(order), dtype=np.int32)
    return position


def _is_dense(lengths: Ints, row_count: int) -> Mask:
    middle = len(lengths) // 2
    stands_out: Mask = lengths > LONG_FOR_REST * np.partition(lengths, middle)[middle]
    is_dense: Mask = lengths > LONG_FOR_MATRIX * math.sqrt(row_count)
    return is_dense | stands_out if np.count_nonzero(stands_out) <= FEW_COLUMNS else is_dense
