"""Choose a well-conditioned basis among given columns of [A -I]: MINOS's BS factorization.

Singletons come first. What they leave goes to a Markowitz elimination if it is small, and otherwise
to the frontal elimination of tournament.py, whose cost is known beforehand.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from minos_py.linalg.assembly_tree import AssemblyTree
from minos_py.linalg.elimination import Elimination
from minos_py.linalg.elimination_tree import EliminationTree, Groups
from minos_py.linalg.memory import require
from minos_py.linalg.ordering import product_order
from minos_py.linalg.pivots import PivotRules
from minos_py.linalg.tournament import Tournament
from minos_py.model.arrays import Ints, Mask, Reals, as_ints
from minos_py.model.matrix import SparseMatrix

SMALL_NUCLEUS = 3000  # entries, for which an analysis would cost more than it can save
# If A A' takes more work than this for each entry of A, its fronts may be mostly zeros. Markowitz's
# rule is then tried first, for a share of that work.
HEAVY_WORK = 5000.0
TRIAL_SHARE = 0.5
# A column is kept out of the fronts if it is long for the matrix, as in the minimum degree order,
# or if it is one of a few that are far longer than the rest.
LONG_FOR_MATRIX = 10.0  # times the root of the number of rows
LONG_FOR_REST = 10.0  # times the median
FEW_COLUMNS = 100


class Nonzeros(NamedTuple):
    """Sorted by column."""

    row: Ints
    column: Ints
    value: Reals

    def part(self, is_kept: Mask) -> "Nonzeros":
        return Nonzeros(self.row[is_kept], self.column[is_kept], self.value[is_kept])


def choose_basis(
    matrix: SparseMatrix,
    candidates: Ints,
    weights: Reals | None = None,
    multiplier_limit: float = 2.0,
    singularity: float = 1e-9,
    poll: Callable[[], None] = lambda: None,
) -> Ints:
    """Return m variables: independent candidates, and row variables for the rows left over.

    The transpose is factorized with small multipliers, so each row takes one of its largest
    remaining entries. `weights` scales the candidates, so that heavy ones are preferred.
    `singularity` is relative to the largest entry that a row has among the candidates. `poll` is
    called during long work, and may raise.
    """
    candidates = as_ints(candidates)
    nonzeros = _scaled_nonzeros(matrix, candidates, weights)
    choice = _Choice(
        matrix.row_count, len(candidates), PivotRules(multiplier_limit, singularity), poll
    )
    choice.choose(nonzeros)
    uncovered = matrix.column_count + np.flatnonzero(~choice.is_covered)
    return as_ints(np.concatenate([candidates[choice.is_chosen], uncovered]))


def _scaled_nonzeros(matrix: SparseMatrix, candidates: Ints, weights: Reals | None) -> Nonzeros:
    """Those of the candidates, with a largest of 1 in each row."""
    n, m = matrix.column_count, matrix.row_count
    start = np.concatenate([matrix.start, matrix.start[n] + np.arange(1, m + 1)])
    first = start[candidates]
    lengths = start[candidates + 1] - first
    places = np.repeat(first - np.cumsum(lengths) + lengths, lengths) + np.arange(lengths.sum())
    column = np.repeat(np.arange(len(candidates), dtype=np.int32), lengths)
    row = np.concatenate([matrix.row[: start[n]], np.arange(m, dtype=np.int32)])[places]
    value = np.concatenate([matrix.value[: start[n]], np.full(m, -1.0)])[places]
    if weights is not None:
        value *= weights[column]
    row, column, value = Nonzeros(row, column, value).part(value != 0.0)
    largest = np.zeros(m)
    np.maximum.at(largest, row, np.abs(value))
    return Nonzeros(row, column, value / largest[row])


class _Choice:
    """The columns that have a pivot, and the rows that they cover."""

    def __init__(
        self, row_count: int, column_count: int, rules: PivotRules, poll: Callable[[], None]
    ) -> None:
        self.rules, self.poll = rules, poll
        self.is_covered: Mask = np.zeros(row_count, bool)
        self.is_chosen: Mask = np.zeros(column_count, bool)

    def choose(self, nonzeros: Nonzeros) -> None:
        if len(nonzeros.value) > SMALL_NUCLEUS:
            elimination = self._loaded(nonzeros)
            elimination.take_singletons()
            self._accept(elimination)
            is_done = self.is_covered[nonzeros.row] | self.is_chosen[nonzeros.column]
            nonzeros = nonzeros.part(~is_done)
            self.poll()
        if len(nonzeros.value) > SMALL_NUCLEUS:
            self._by_fronts(nonzeros)
        elif len(nonzeros.value):
            self._by_markowitz(nonzeros, math.inf)

    def _loaded(self, nonzeros: Nonzeros) -> Elimination:
        """The elimination is that of the transpose."""
        elimination = Elimination(len(self.is_chosen), len(self.is_covered), self.rules)
        elimination.begin()
        entries = elimination.matrix
        entries.row, entries.column = nonzeros.column.copy(), nonzeros.row.copy()
        entries.value, entries.count = nonzeros.value.copy(), len(nonzeros.value)
        return elimination

    def _accept(self, elimination: Elimination) -> None:
        self.is_chosen |= np.asarray(elimination.pivots.row_step) >= 0
        self.is_covered |= np.asarray(elimination.pivots.column_step) >= 0

    def _by_markowitz(self, nonzeros: Nonzeros, budget: float) -> bool:
        """False, with nothing chosen, if it takes more work than the budget."""
        elimination = self._loaded(nonzeros)
        pivots = elimination.pivots

        def is_over_budget() -> bool:
            self.poll()
            return pivots.work > budget

        self.rules.stop, pivots.next_poll = is_over_budget, 0
        try:
            elimination.run()
        finally:
            self.rules.stop = None
        if not pivots.stopped:
            self._accept(elimination)
        return not pivots.stopped

    def _by_fronts(self, nonzeros: Nonzeros) -> None:
        rows, row = _numbered(nonzeros.row, len(self.is_covered))
        columns, column = _numbered(nonzeros.column, len(self.is_chosen))
        is_dense = _is_dense(as_ints(np.bincount(column)), len(rows))
        whole = Nonzeros(row, column, nonzeros.value)
        sparse, dense = whole.part(~is_dense[column]), whole.part(is_dense[column])
        order = product_order(len(rows), len(columns), sparse.row, sparse.column, self.poll)
        # Joining each column's first row to its others gives the same factor as A A' has.
        first = order[_first_rows(sparse, _inverse(order), len(columns))[sparse.column]]
        tree = EliminationTree(first, sparse.row, order)
        work = tree.work + np.count_nonzero(is_dense) * float(tree.entry_count + len(rows))
        if work > HEAVY_WORK * len(row) and self._by_markowitz(nonzeros, TRIAL_SHARE * work):
            return
        fronts = AssemblyTree(first, sparse.row, tree, np.zeros(len(rows), np.int8), False)
        rows, position = rows[fronts.order], _inverse(np.asarray(fronts.order))
        long = np.flatnonzero(is_dense)
        require(8.0 * len(long) * len(rows), "choosing a basis")
        block = np.zeros((len(long), len(rows)))
        block[np.searchsorted(long, dense.column), position[dense.row]] = dense.value
        tournament = Tournament(fronts, block, self.rules.singularity, self.poll)
        short = as_ints(np.flatnonzero(~is_dense))
        by_row = Groups(short, _first_rows(sparse, position, len(columns)), len(rows))
        start = as_ints(np.searchsorted(sparse.column, np.arange(len(columns) + 1)))
        tournament.run(by_row, start, position[sparse.row], sparse.value)
        chosen = np.asarray(tournament.chosen)
        self.is_covered[rows[chosen >= 0]] = True
        self.is_chosen[columns[chosen[chosen >= 0]]] = True
        block[:, chosen >= 0] = 0.0
        j, i = np.nonzero(block)
        if len(i):
            self._by_markowitz(Nonzeros(rows[i], columns[long[j]], block[j, i]), math.inf)


def _numbered(indices: Ints, count: int) -> tuple[Ints, Ints]:
    """The indices that occur, and the place of each given one among those."""
    occurs = np.zeros(count, bool)
    occurs[indices] = True
    return as_ints(np.flatnonzero(occurs)), (np.cumsum(occurs, dtype=np.int32) - 1)[indices]


def _inverse(order: Ints) -> Ints:
    position = np.empty(len(order), np.int32)
    position[order] = np.arange(len(order), dtype=np.int32)
    return position


def _first_rows(nonzeros: Nonzeros, position: Ints, column_count: int) -> Ints:
    first = np.full(column_count, len(position), np.int32)
    np.minimum.at(first, nonzeros.column, position[nonzeros.row])
    return first


def _is_dense(lengths: Ints, row_count: int) -> Mask:
    is_dense: Mask = lengths > LONG_FOR_MATRIX * math.sqrt(row_count)
    stands_out: Mask = (
        lengths > LONG_FOR_REST * np.partition(lengths, len(lengths) // 2)[len(lengths) // 2]
    )
    return is_dense | stands_out if np.count_nonzero(stands_out) <= FEW_COLUMNS else is_dense
